package io.steamlens.analytics.physics.pipe;

/** A filter's drop: Δp ∝ Qⁿ·μ^(2−n). That is Darcy's law for n = 1, a loss coefficient for n = 2, and our own blend between. */
public final class FilterDrop {
    private FilterDrop() {}

    /** The drop at the rated point, from one at a flow and a viscosity that are given as shares of the rated ones. */
    public static double atRating(double drop, double flowShare, double viscosityShare, double exponent) {
        return drop * Math.pow(flowShare, -exponent) * Math.pow(viscosityShare, exponent - 2);
    }
}
