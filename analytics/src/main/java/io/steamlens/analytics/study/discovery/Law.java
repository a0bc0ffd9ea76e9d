package io.steamlens.analytics.study.discovery;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * A difference of pressure fitted as offset + factor·flow²/density, without the readings that lie far off.
 *
 * @param rows the steps that were kept
 * @param loss the flow's part, on average
 * @param scatter the standard deviation that is left
 * @param explained the share of the variance that the flow explains
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and its rows are many.
record Law(int[] rows, double offset, double loss, double scatter, double explained) {
    /** Our own choices of the least share of the readings that must fit, and of the variance that must be explained. */
    private static final double LEAST_KEPT = 0.75;

    private static final double LEAST_EXPLAINED = 0.6;

    /** The two functions give the model and the difference at a step. Empty if the flow does not account for it. */
    static Optional<Law> fit(int[] steps, IntToDoubleFunction model, IntToDoubleFunction difference) {
        int[] known = Arrays.stream(steps)
                .filter(row -> Double.isFinite(model.applyAsDouble(row) + difference.applyAsDouble(row)))
                .toArray();
        if (known.length < Survey.FEWEST) {
            return Optional.empty();
        }
        double[] allX = Statistics.of(known.length, row -> model.applyAsDouble(known[row]));
        double[] allY = Statistics.of(known.length, row -> difference.applyAsDouble(known[row]));
        int[] kept = Statistics.sound(Statistics.without(allX, allY));
        double rough = Statistics.slope(Statistics.at(allX, kept), Statistics.at(allY, kept));
        kept = Statistics.sound(Statistics.of(allX.length, row -> allY[row] - rough * allX[row]));
        double[] x = Statistics.at(allX, kept);
        double[] y = Statistics.at(allY, kept);
        double factor = Statistics.slope(x, y);
        double left = Statistics.variance(Statistics.without(x, y));
        double explained = 1 - left / Statistics.variance(y);
        return kept.length < LEAST_KEPT * known.length
                        || !(explained > LEAST_EXPLAINED)
                        || !Statistics.moveTogether(Statistics.of(x.length, row -> factor * x[row]), y)
                ? Optional.empty()
                : Optional.of(new Law(
                        Arrays.stream(kept).map(row -> known[row]).toArray(),
                        Statistics.mean(y) - factor * Statistics.mean(x),
                        factor * Statistics.mean(x),
                        Math.sqrt(left),
                        explained));
    }

    double difference() {
        return offset + loss;
    }
}
