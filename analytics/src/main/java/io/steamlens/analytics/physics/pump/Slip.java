package io.steamlens.analytics.physics.pump;

/**
 * A displacement pump sweeps a fixed volume per turn. What leaks back through its clearances is laminar, and so goes as the
 * pressure rise over the viscosity , as in any narrow gap.
 *
 * @param ratedFlow in m³/s, delivered at the rated speed against the rated rise in Pa
 * @param ratedShare of the swept flow that leaks back there
 */
public record Slip(double ratedFlow, double ratedRise, double ratedShare) {
    /** In m³/s, at a share of the rated speed. */
    public double swept(double speed) {
        return ratedFlow / (1 - ratedShare) * speed;
    }

    /** In m³/s, at a share of the rated viscosity. It does not depend on the speed. */
    public double leakage(double rise, double viscosityShare) {
        return swept(1) * ratedShare * Math.max(0, rise) / ratedRise / viscosityShare;
    }
}
