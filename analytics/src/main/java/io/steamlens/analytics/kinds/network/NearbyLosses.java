package io.steamlens.analytics.kinds.network;

/**
 * The last loss that each plain branch's path gave, for flows so close that its local power of the flow is as good. Most of
 * Newton's iterations move a flow less than that, and in a large network following a path is slow for the memory that it takes.
 */
final class NearbyLosses {
    /** The power changes by under 1 as the flow doubles, but at the kinks of the friction law, so this errs by under 10⁻⁶. */
    private static final double NEAR = 1e-3;

    private static final int FLOW = 0;
    private static final int FLUID = 1;
    private static final int FACTOR = 2;
    private static final int LOSS = 3;
    private static final int ACCELERATION = 4;
    private static final int SLOPE = 5;
    private static final int POWER = 6;
    private static final int FIGURES = 7;

    /** As in {@link Branch}, but signed, once {@link #finds} has said yes. */
    double loss;

    double acceleration;
    double slope;

    private final double[] known;

    NearbyLosses(int branches) {
        known = new double[FIGURES * branches];
    }

    /** Takes what a branch has just worked out. The fluid is any figure that changes when its inlet's state does. */
    void keep(int branch, Branch model, double flow, double fluid, double factor) {
        int at = FIGURES * branch;
        known[at + FLOW] = model.isSmoothAt(flow) ? flow : 0;
        known[at + FLUID] = fluid;
        known[at + FACTOR] = factor;
        known[at + LOSS] = Math.signum(flow) * model.loss;
        known[at + ACCELERATION] = Math.signum(flow) * model.acceleration;
        known[at + SLOPE] = model.slope;
        known[at + POWER] = 2 - model.viscousExponent;
    }

    void forget(int branch) {
        known[FIGURES * branch + FLOW] = 0;
    }

    boolean finds(int branch, double flow, double fluid, double factor) {
        int at = FIGURES * branch;
        double share = flow / known[at + FLOW] - 1;
        if (!(Math.abs(share) < NEAR) || fluid != known[at + FLUID] || factor != known[at + FACTOR]) {
            return false;
        }
        double power = known[at + POWER];
        loss = known[at + LOSS] * (1 + power * share * (1 + (power - 1) * share / 2));
        acceleration = known[at + ACCELERATION] * (1 + share) * (1 + share);
        slope = known[at + SLOPE] * (1 + (power - 1) * share);
        return true;
    }
}
