package io.steamlens.analytics.kinds.network;

/**
 * The last loss that each plain branch's path gave, scaled to a flow and a state so close by that its local powers of them are as
 * good. Most of Newton's iterations move a branch less than that, and following its path again would be most of their work.
 */
final class NearbyLosses {
    /** What is left out is of the second order, so this errs by about 10⁻⁶. */
    private static final double NEAR = 1e-3;

    /** A smaller network is quick enough without, and its results then owe nothing to the steps before. */
    static final int FEWEST_BRANCHES = 200;

    private static final int FLOW = 0;
    private static final int PRESSURE = 1;
    private static final int DENSITY = 2;
    private static final int VISCOSITY = 3;
    private static final int FACTOR = 4;
    private static final int LOSS = 5;
    private static final int ACCELERATION = 6;
    private static final int SLOPE = 7;
    private static final int POWER = 8;
    private static final int FIGURES = 9;

    /** As in {@link Branch}, but signed, once {@link #finds} has said yes. */
    double loss;

    double acceleration;
    double slope;

    private final double[] known;
    private final Mixing mixing;

    NearbyLosses(int branches, Mixing mixing) {
        known = new double[FIGURES * branches];
        this.mixing = mixing;
    }

    /** Takes what a branch has just worked out from that node, at which the potential grows by so much per Pa. */
    void keep(int branch, Branch model, double flow, int inlet, double perPascal, double factor) {
        int at = FIGURES * branch;
        known[at + FLOW] = known.length >= FIGURES * FEWEST_BRANCHES && model.isSmoothAt(flow) ? flow : 0;
        known[at + PRESSURE] = perPascal;
        known[at + DENSITY] = mixing.density[inlet];
        known[at + VISCOSITY] = mixing.viscosity[inlet];
        known[at + FACTOR] = factor;
        known[at + LOSS] = Math.signum(flow) * model.loss;
        known[at + ACCELERATION] = Math.signum(flow) * model.acceleration;
        known[at + SLOPE] = model.slope;
        known[at + POWER] = 2 - model.viscousExponent;
    }

    void forget(int branch) {
        known[FIGURES * branch + FLOW] = 0;
    }

    boolean finds(int branch, double flow, int inlet, double perPascal, double factor) {
        int at = FIGURES * branch;
        double more = flow / known[at + FLOW] - 1;
        double higher = perPascal / known[at + PRESSURE] - 1;
        double denser = mixing.density[inlet] / known[at + DENSITY] - 1;
        double thicker = mixing.viscosity[inlet] / known[at + VISCOSITY] - 1;
        if (!(Math.abs(more) + Math.abs(higher) + Math.abs(denser) + Math.abs(thicker) < NEAR)
                || factor != known[at + FACTOR]) {
            return false;
        }
        double power = known[at + POWER];
        double thinning = (1 + higher) / (1 + denser);
        loss = known[at + LOSS] * thinning * (1 + power * more * (1 + (power - 1) * more / 2) + (2 - power) * thicker);
        acceleration = known[at + ACCELERATION] * thinning * (1 + more) * (1 + more);
        slope = known[at + SLOPE] * (1 + (power - 1) * more);
        return true;
    }
}
