package io.steamlens.analytics.physics.pump;

/**
 * A radial pump bought for a peak duty, with the usual shape of {@link Curve#around}: H ∝ 1.25 − q²/4 and η ∝ 2q − q². Flows
 * are in m³/s, heads in m and powers in W at the terminals.
 *
 * @param efficiency of pump and motor together, at the peak
 * @param weight the liquid's ρ·g
 */
public record SizedPump(double peakFlow, double peakHead, double efficiency, double weight) {
    /** Our own choice of the share of its power that a variable-speed drive passes on. */
    private static final double DRIVE_EFFICIENCY = 0.96;

    /** Slowed by the affinity laws to just the head that the system needs. */
    public double powerWithSpeedControl(double flow, double head) {
        double share = Math.min(1.5, flow / peakFlow);
        double speed = Math.sqrt((head / peakHead + share * share / 4) / 1.25);
        return flow > 0
                ? weight
                        * peakFlow
                        * speed
                        * head
                        / (efficiency * DRIVE_EFFICIENCY * (2 - Math.min(1.5, share / speed)))
                : 0;
    }

    /** At full speed, with a valve taking the surplus head. */
    public double powerThrottled(double flow) {
        double share = Math.min(1, flow / peakFlow);
        return flow > 0 ? weight * peakFlow * peakHead * (1.25 - share * share / 4) / (efficiency * (2 - share)) : 0;
    }
}
