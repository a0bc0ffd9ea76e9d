package io.steamlens.analytics.physics.pump;

/**
 * What a viscous liquid takes from a centrifugal pump's performance on water, by [HI 9.6.7]. It holds up to B = 40, where
 * B = 16.5·ν^0.5·H^0.0625/(Q^0.375·N^0.25), with ν in cSt, and a stage's H in m and Q in m³/h at the best efficiency, at N rpm.
 */
public final class Viscous {
    public static final double MOST = 40;

    private Viscous() {}

    /** From SI units and turns per second. It is never under 1, at which nothing is lost. */
    public static double parameter(double viscosity, double head, double flow, double speed) {
        return Math.max(
                1,
                16.5
                        * Math.sqrt(1e6 * viscosity)
                        * Math.pow(head, 0.0625)
                        / (Math.pow(3600 * flow, 0.375) * Math.pow(60 * speed, 0.25)));
    }

    /** C_Q = 2.71^(−0.165·(log B)^3.15). */
    public static double flowFactor(double b) {
        return Math.pow(2.71, -0.165 * Math.pow(Math.log10(b), 3.15));
    }

    /** C_H = 1 − (1 − C_Q)·q^0.75, where q is the flow on water over that of best efficiency. */
    public static double headFactor(double flowFactor, double share) {
        return 1 - (1 - flowFactor) * Math.pow(Math.max(0, share), 0.75);
    }

    /** C_η = B^(−0.0547·B^0.69). */
    public static double efficiencyFactor(double b) {
        return Math.pow(b, -0.0547 * Math.pow(b, 0.69));
    }
}
