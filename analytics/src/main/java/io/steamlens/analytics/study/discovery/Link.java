package io.steamlens.analytics.study.discovery;

import static io.steamlens.analytics.units.Dimension.NORMAL_FLOW;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * Two gauges with a flow between them: a line, or a pump. A good fit alone shows neither, since all of a plant follows its load.
 * What shows one is that the outlet also follows the inlet's own wanderings, and that the difference is of a size that physics allows.
 *
 * @param liquid the fit of inlet less outlet at a constant density
 * @param gas that with the density in proportion to the mean pressure
 * @param joined whether what the inlet does apart from the flow is seen to reach the outlet
 */
record Link(TagHistory flow, TagHistory inlet, TagHistory outlet, Law liquid, Law gas, boolean joined, boolean pump) {
    /** Our own choices, as shares of the inlet's pressure: the most that a line loses, and what two gauges may differ by. */
    private static final double MOST_LOST = 0.5;

    private static final double GAUGES = 0.03;
    private static final double GAUGES_IF_NOT_JOINED = 0.006;

    /** Turbine stages also lose as the flow's square over the pressure, but a larger share than this, of a pressure that follows the flow. */
    private static final double STAGE = 0.15;

    /** In standard errors. Only a few pairs for each gauge come this far, so it takes less than for the fit. */
    private static final double BEYOND_CHANCE = 3.5;

    /** In Pa: 50 m of water, and the least that a pump gives. */
    private static final double HIGHEST_COLUMN = 5e5;

    private static final double LEAST_HEAD = 1e5;

    /** Whether a drop with that offset and loss, or that rise, could be a line's or a pump's at all. */
    static boolean conceivable(double inletPressure, double offset, double loss) {
        return loss > 0
                && (couldBeAPump(offset, loss)
                        || (loss < MOST_LOST * inletPressure
                                && Math.abs(offset) < GAUGES * inletPressure + HIGHEST_COLUMN + loss / 2));
    }

    /** A pump's head falls from its shut-off one by some per cent at the least, and by half at the most. */
    private static boolean couldBeAPump(double offset, double loss) {
        return offset + loss < -LEAST_HEAD && loss > -0.02 * offset && loss < -0.5 * offset;
    }

    static Optional<Link> between(TagHistory flow, int[] running, TagHistory inlet, TagHistory outlet) {
        IntToDoubleFunction drop = row -> inlet.values[row] - outlet.values[row];
        Law liquid = Law.fit(running, row -> flow.values[row] * flow.values[row], drop)
                .orElse(null);
        if (liquid == null || !conceivable(inlet.usual, liquid.offset(), liquid.loss())) {
            return Optional.empty();
        }
        Law gas = Law.fit(
                        running,
                        row -> flow.values[row] * flow.values[row] / (inlet.values[row] + outlet.values[row]),
                        drop)
                .orElse(liquid);

        double[] flows = flow.at(liquid.rows());
        double[] bend = Statistics.without(flows, Statistics.of(flows.length, row -> flows[row] * flows[row]));
        double[] inlets = inlet.at(liquid.rows());
        double[] ownIn = Statistics.without(bend, Statistics.without(flows, inlets));
        double[] ownOut = Statistics.without(bend, Statistics.without(flows, outlet.at(liquid.rows())));
        double real = Statistics.persistence(ownIn);
        double gain = Statistics.slope(ownIn, ownOut);
        boolean joined =
                gain > 0.6 * Math.max(0.3, real) && gain < 1.6 && Statistics.moveTogether(ownIn, ownOut, BEYOND_CHANCE);
        boolean followsFlow = Statistics.slope(flows, inlets) * Statistics.mean(flows) > 0.5 * Statistics.mean(inlets);
        if ((!joined && real > 0.5) || (followsFlow && liquid.difference() > STAGE * inlet.usual)) {
            return Optional.empty();
        }

        boolean pump = couldBeAPump(liquid.offset(), liquid.loss());
        Link link = new Link(flow, inlet, outlet, liquid, gas, joined, pump);
        boolean fits = pump
                ? (joined || inlet.hints.nearLoop(outlet.hints)) && !followsFlow && flow.dimension != NORMAL_FLOW
                : link.needsNoColumn()
                        || (joined && flow.dimension != NORMAL_FLOW && Math.abs(liquid.offset()) < HIGHEST_COLUMN);
        return fits ? Optional.of(link) : Optional.empty();
    }

    /** Whether the drop comes to nothing at no flow, but for the gauges' errors. */
    boolean needsNoColumn() {
        return Math.min(Math.abs(liquid.offset()), Math.abs(gas.offset()))
                < (joined ? GAUGES : GAUGES_IF_NOT_JOINED) * inlet.usual + 0.2 * liquid.loss();
    }

    double scatter() {
        return Math.min(liquid.scatter(), gas.scatter());
    }
}
