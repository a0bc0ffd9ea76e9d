package io.steamlens.analytics.physics.valve;

/**
 * A control valve's capacity for steam by [IEC 60534-2-1], for turbulent flow and no reducers:
 * W [kg/h] = 3.16·Kv·Y·√(x·p₁ [kPa]·ρ₁), with x = Δp/p₁ up to F·xT, where the flow chokes, and Y = 1 − x/(3·F·xT).
 */
public record Trim(double kv, Characteristic characteristic, double rangeability, double xt) {
    public static final double KV_PER_CV = 0.865;

    /** F = γ/1.4, with γ = 1.3 for steam. */
    private static final double HEAT_RATIO_FACTOR = 1.3 / 1.4;

    /** Our own choice: an equal-percentage curve never reaches zero, so it is brought to the seat in a straight line from this travel. */
    private static final double SEATING = 0.05;

    public enum Characteristic {
        LINEAR,
        EQUAL_PERCENTAGE,
        QUICK_OPENING
    }

    /** The share of the full Kv at a travel from 0 to 1. */
    public double opening(double position) {
        double travel = Math.max(0, Math.min(1, position));
        return switch (characteristic) {
            case LINEAR -> travel;
            case EQUAL_PERCENTAGE -> Math.pow(rangeability, travel - 1) * Math.min(1, travel / SEATING);
            case QUICK_OPENING -> Math.sqrt(travel);
        };
    }

    /** In kg/s when fully open. */
    public double capacity(double inletPressure, double outletPressure, double density) {
        double choking = HEAT_RATIO_FACTOR * xt;
        double ratio = Math.max(0, Math.min(choking, 1 - outletPressure / inletPressure));
        return 3.16 * kv * (1 - ratio / (3 * choking)) * Math.sqrt(ratio * inletPressure / 1000 * density) / 3600;
    }
}
