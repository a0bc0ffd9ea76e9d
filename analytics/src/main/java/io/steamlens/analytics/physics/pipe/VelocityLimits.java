package io.steamlens.analytics.physics.pipe;

/** The velocities in m/s above which a line is noisy and erodes. */
public final class VelocityLimits {
    /** Our own choices, at twice what such lines are usually sized for. */
    public static final double GAS = 40;

    public static final double LIQUID = 5;
    public static final double FLASHING = 30;

    /** Our own choices: the tops of the ranges that such lines are usually sized for, 25 to 40 and 35 to 100 m/s. */
    private static final double SATURATED_STEAM = 40;

    private static final double SUPERHEATED_STEAM = 100;

    /** In K. Our own choice of the superheat at which steam carries no drops, so that the limit has no step in it. */
    private static final double DRY = 20;

    private VelocityLimits() {}

    /** At a superheat in K. NaN is none. */
    public static double steam(double superheat) {
        return SATURATED_STEAM
                + (superheat > 0 ? Math.min(1, superheat / DRY) * (SUPERHEATED_STEAM - SATURATED_STEAM) : 0);
    }
}
