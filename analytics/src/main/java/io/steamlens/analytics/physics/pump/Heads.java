package io.steamlens.analytics.physics.pump;

import io.steamlens.analytics.physics.pipe.PathFlow;

/** Heads in m of a liquid whose weight ρ·g is in N/m³, by Bernoulli's equation. */
public final class Heads {
    public static final double LEAST_MARGIN = 0.6;

    private Heads() {}

    /** The total head at a gauge: p/ρg + z + v²/2g, for a flow in m³/s. With an area of NaN, the last term is left out. */
    public static double total(double pressure, double weight, double height, double flow, double area) {
        return pressure / weight
                + height
                + (Double.isNaN(area) ? 0 : flow * flow / (2 * PathFlow.GRAVITY * area * area));
    }

    /** The NPSH to have at hand: that required, and on top the greater of a share of it and 0.6 m, as is usual. */
    public static double withMargin(double npshRequired, double share) {
        return npshRequired + Math.max(LEAST_MARGIN, share * npshRequired);
    }
}
