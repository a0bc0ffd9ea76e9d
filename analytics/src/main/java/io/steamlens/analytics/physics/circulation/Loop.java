package io.steamlens.analytics.physics.circulation;

import io.steamlens.analytics.numerics.Roots;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Finds the circulating flow at which the risers take what the downcomers bring. All share the bottom header's pressure, and
 * the feed water, mixed into the drum, subcools what comes down.
 */
public final class Loop {
    /** In m/s of water: the flows searched lie between these, and the downcomers are tried first at the last. */
    private static final double CREEPING = 1e-4;

    private static final double FASTEST = 40;
    private static final double USUAL = 2.5;

    public final TwoPhase fluid = new TwoPhase();
    public final TwoPhase.Model model;
    public final double[] flows;
    public double downflow;
    double subcooling;
    double header;

    private final Tubes[] downcomers;
    private final Tubes[] risers;
    private final DoubleUnaryOperator surplus = this::surplus;
    private final DoubleUnaryOperator misfit = this::misfit;
    private double steamFlow;
    private double duty;
    private double feedDeficit;
    private Tubes tried;
    private double first;

    /** Whether each riser's flow is sought only near its last. The answer is then checked by a full search. */
    private boolean near;

    public Loop(TwoPhase.Model model, Tubes[] downcomers, Tubes[] risers) {

        this.model = model;
        this.downcomers = downcomers;
        this.risers = risers;
        flows = new double[risers.length];
        tried = downcomers[0];
    }

    /** Says whether there is a solution in which the circulating flow exceeds the steam flow. A like loop that is solved makes it quicker. */
    public boolean solve(double pressure, double steamFlow, double feedEnthalpy, @Nullable Loop like) {
        fluid.at(pressure);
        this.steamFlow = steamFlow;
        feedDeficit = steamFlow * (fluid.liquidEnthalpy - feedEnthalpy);
        duty = feedDeficit + steamFlow * fluid.latentHeat;
        double area = 0;
        for (Tubes group : downcomers) {
            area += group.area;
        }
        double least = downcomers[0].area / area * steamFlow;
        double unit = fluid.liquidDensity * downcomers[0].area;
        if (like == null) {
            surplus(USUAL * unit);
        } else {
            System.arraycopy(like.flows, 0, flows, 0, flows.length);
        }
        near = true;
        double found = Roots.near(surplus, like == null ? USUAL * unit : like.first);
        near = false;
        return (found > least && balancesAt(found)) || balancesAt(Roots.between(surplus, least, FASTEST * unit));
    }

    private boolean balancesAt(double flow) {
        first = flow;
        return !Double.isNaN(flow) && Math.abs(surplus(flow)) < 1e-3 * downflow;
    }

    /** What the risers take over what comes down, when the first downcomers carry this flow. */
    private double surplus(double inFirst) {
        header = downcomers[0].demand(fluid, model, -inFirst, 0, 0);
        subcooling = 0;
        downflow = inFirst;
        for (int group = 1; group < downcomers.length; group++) {
            downflow -= flow(downcomers[group], -1);
        }
        subcooling = feedDeficit / downflow;
        header = downcomers[0].demand(fluid, model, -inFirst, 0, subcooling);
        double upflow = 0;
        for (int group = 0; group < risers.length; group++) {
            tried = risers[group];
            double up = near && flows[group] > 0 ? Roots.near(misfit, flows[group]) : Double.NaN;
            up = Double.isNaN(up) ? flow(risers[group], 1) : up;
            flows[group] = up > 0 || risers[group].heatShare > 0 ? up : flow(risers[group], -1);
            upflow += flows[group];
        }
        return upflow - downflow;
    }

    /** The largest flow in that direction that meets the header's pressure; zero if none does. */
    private double flow(Tubes group, int direction) {
        tried = group;
        double unit = direction * fluid.liquidDensity * group.area;
        for (double velocity = FASTEST; velocity > CREEPING; velocity /= 2.5) {
            if (direction * misfit(velocity * unit) < 0) {
                return velocity == FASTEST
                        ? velocity * unit
                        : Roots.between(misfit, velocity * unit, 2.5 * velocity * unit);
            }
        }
        return 0;
    }

    private double misfit(double flow) {
        return tried.demand(fluid, model, flow, duty, subcooling) - header;
    }

    public double steamFlow() {
        return steamFlow;
    }

    public double duty() {
        return duty;
    }

    public double exitQuality(int group) {
        return Math.max(0, risers[group].exitQuality(fluid, flows[group], duty, subcooling));
    }

    /** Whether the header's pressure is so low that water could run down this heated group. */
    public boolean canReverse(int group) {
        return flow(risers[group], -1) < 0;
    }

    /** Ledinegg's criterion, from half to twice the present flow. */
    public boolean demandFalls(int group) {
        tried = risers[group];
        for (double times = 0.5; times < 2; times *= 1.1) {
            if (misfit(1.1 * times * flows[group]) < misfit(times * flows[group])) {
                return true;
            }
        }
        return false;
    }
}
