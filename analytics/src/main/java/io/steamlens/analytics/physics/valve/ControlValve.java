package io.steamlens.analytics.physics.valve;

/**
 * The drop across a valve in a pipe by [IEC 60534-2-1], for turbulent flow, with the factors Fp, FLP and xTP of its reducers.
 *
 * @param recovery the liquid pressure recovery factor FL
 * @param size the valve's own bore in m, and the next two those of the pipes before and after it
 */
public record ControlValve(Trim trim, double recovery, double size, double inletBore, double outletBore) {
    /** The valve's Reynolds number under which the flow is not fully turbulent. */
    public static final double TURBULENT = 10_000;

    private static final double N2 = 0.0016;
    private static final double N5 = 0.0018;

    /** The style modifier Fd of an ordinary globe valve. */
    private static final double STYLE = 0.46;

    public ControlValve reversed() {
        return new ControlValve(trim, recovery, size, outletBore, inletBore);
    }

    /** ζ₁ + ζB₁: the inlet reducer's loss, and its gain of velocity head. */
    private double inletCoefficient() {
        double ratio = Math.min(1, size * size / (inletBore * inletBore));
        return 0.5 * (1 - ratio) * (1 - ratio) + 1 - ratio * ratio;
    }

    /** (Kv/d²)², with d in mm. */
    private double relativeSize(double kv) {
        return Math.pow(kv / (1e6 * size * size), 2);
    }

    /** Fp². */
    private double piping(double kv) {
        double ratio = Math.min(1, size * size / (outletBore * outletBore));
        return 1 / (1 + (inletCoefficient() + (1 - ratio) * (1 - ratio) - (1 - ratio * ratio)) / N2 * relativeSize(kv));
    }

    public double reynolds(double kv, double massFlow, double viscosity) {
        return 0.0707 * STYLE * 3600 * massFlow / (viscosity * Math.sqrt(kv * recovery));
    }

    /** In Pa, or NaN if the flow is more than passes once it cavitates. The head room is p₁ − FF·pv, or NaN if it is not known. */
    public double liquidDrop(double kv, double massFlow, double density, double headRoom) {
        double drop = 1e5 * density / 999.1 * Math.pow(3600 * massFlow / (density * kv), 2) / piping(kv);
        double choking = recovery
                * recovery
                / (1 + recovery * recovery * inletCoefficient() / N2 * relativeSize(kv))
                / piping(kv)
                * headRoom;
        return drop > choking ? Double.NaN : drop;
    }

    /**
     * In Pa, or NaN if the flow is more than passes choked. With s = √(x/(F·xTP)), the flow's share of the choked one is
     * s·(3 − s²)/2, whose inverse is 2·sin(arcsin(share)/3).
     */
    public double gasDrop(double kv, double massFlow, double pressure, double density, double exponent) {
        double choking = Math.min(
                1,
                exponent / 1.4 * trim.xt() / piping(kv) / (1 + trim.xt() * inletCoefficient() / N5 * relativeSize(kv)));
        double most = 3.16 * kv * 2 / 3 * Math.sqrt(piping(kv) * choking * pressure / 1000 * density) / 3600;
        return pressure * choking * Math.pow(2 * Math.sin(Math.asin(massFlow / most) / 3), 2);
    }
}
