package io.steamlens.analytics.kinds.filter;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.checkpoint.Stateful;
import io.steamlens.analytics.numerics.Slope;
import java.util.Arrays;

/**
 * The rate at which the logarithm of a filter's drop grows, per second of running. It is followed over spans from minutes to
 * weeks at once. The surest span counts, among those that agree with all the shorter ones [Lepski 1990], so a slow clogging is
 * seen through the noise, and a sudden one is not averaged away.
 */
final class Growth implements Stateful {
    /** In seconds, each four times the last: from 11 minutes to 32 days. */
    private static final double[] SPANS = {675, 2700, 10_800, 43_200, 172_800, 691_200, 2_764_800};

    /** Our own choices. A drop that moves by this much of its logarithm, or falls by a third, has jumped. */
    private static final double JUMP = 0.4;

    /** A jump that is over within this many seconds and three steps was a spike. A fall that lasts is a new element. */
    private static final double SPIKE = 600;

    /** Spans agree if their rates are within this many of their uncertainties. */
    private static final double AGREEING = 1.5;

    private final Slope[] slopes = Arrays.stream(SPANS).mapToObj(Slope::new).toArray(Slope[]::new);
    private final double step;
    private double lastLogarithm = Double.NaN;
    private double unseen;
    private double jumped;
    private double rate = Double.NaN;
    private double uncertainty;

    /** In seconds. */
    Growth(double step) {
        this.step = step;
    }

    /** Takes a step at which the filter may be running, but its drop is not known. It goes on clogging meanwhile. */
    void miss() {
        unseen += step;
    }

    void observe(double drop) {
        double logarithm = Math.log(drop);
        double gain = logarithm - lastLogarithm;
        if (Math.abs(gain) > JUMP && jumped < Math.max(SPIKE, 3 * step)) {
            jumped += step;
            rate = Double.NaN;
            return;
        }
        for (Slope slope : slopes) {
            if (gain >= -JUMP) {
                slope.add(gain, step + unseen + jumped);
            } else {
                slope.forget();
            }
        }
        lastLogarithm = logarithm;
        unseen = jumped = 0;
        choose();
    }

    private void choose() {
        double lowest = Double.NEGATIVE_INFINITY;
        double highest = Double.POSITIVE_INFINITY;
        rate = Double.NaN;
        uncertainty = Double.POSITIVE_INFINITY;
        for (int span = 0; span < slopes.length; span++) {
            if (slopes[span].ready() && SPANS[span] >= 4 * step) {
                double own = slopes[span].uncertainty(0);
                lowest = Math.max(lowest, slopes[span].rate() - AGREEING * own);
                highest = Math.min(highest, slopes[span].rate() + AGREEING * own);
                if (lowest <= highest && own < uncertainty) {
                    rate = slopes[span].rate();
                    uncertainty = own;
                }
            }
        }
    }

    /** NaN while there is too little history, or the drop has just jumped. */
    double rate() {
        return rate;
    }

    double uncertainty() {
        return uncertainty;
    }

    /** The span of three hours keeps the name that it had when it was the only one. */
    @Override
    public void checkpoint(Checkpoint state) {
        for (int span = 0; span < slopes.length; span++) {
            state.part(SPANS[span] == 10_800 ? "growth" : "growth over " + (long) SPANS[span] + " s", slopes[span]);
        }
        lastLogarithm = state.field("lastLogarithm", lastLogarithm);
        unseen = state.field("unseen", unseen);
        jumped = state.field("jumped", jumped);
    }
}
