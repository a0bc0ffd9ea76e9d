package io.steamlens.analytics.numerics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A {@link Correction} that has been fitted to healthy readings. Its band comes from predicting each day with a fit that has not
 * seen it, so it holds the fit's own error and whatever wanders from day to day.
 *
 * @param days how many days have readings; with under three, parts of days stood in for them
 * @param rms of the fit's errors, without spikes
 * @param heldOutRms the same for the days that were left out in turn
 * @param spikes the share of the readings that were set aside
 * @param drift the change in the error from the first third of the readings to the last
 * @param oddest the start and end of a spell that was too far off to be healthy; empty if there was none
 */
public record CorrectionFit(
        Correction correction,
        double factorDeviation,
        int days,
        double rms,
        double heldOutRms,
        double spikes,
        double drift,
        List<Long> oddest) {
    /** Fewer readings than this cannot show their own scatter. */
    public static final int FEWEST_READINGS = 30;

    /** Fewer days than this cannot show how the errors wander from one to the next. */
    public static final int FEWEST_DAYS = 3;

    private static final int MOST_FOLDS = 10;
    private static final double NORMAL = 1.96;

    /**
     * Readings in time order, with times in milliseconds.
     *
     * @param covariate empty if there is none
     */
    @SuppressWarnings("ArrayRecordComponent") // They are never compared.
    public record Readings(double[] times, double[] model, double[] measured, double[] covariate) {}

    /**
     * What is known beforehand.
     *
     * @param resolution the least that the instruments can tell apart in the measured value
     * @param statedAccuracy of the measured value
     * @param covariateDeviation the standard deviation expected of the covariate's slope
     */
    public record Expectation(
            RobustLine.Prior factor,
            Extrapolation extrapolation,
            double resolution,
            double statedAccuracy,
            double covariateDeviation) {}

    /** How far off the factor may be outside the loads seen, at 95 %: a share of itself, and at least so much. */
    public record Extrapolation(double share, double least) {
        public double of(double factor) {
            return Math.max(least, share * Math.abs(factor));
        }
    }

    public static CorrectionFit of(Readings readings, Expectation expected) {
        double[] x = readings.model;
        int[] days = days(readings.times);
        int dayCount = days[days.length - 1] + 1;
        int[] folds = IntStream.range(0, x.length)
                .map(row -> dayCount < FEWEST_DAYS
                        ? row * 4 / x.length
                        : days[row] * Math.min(dayCount, MOST_FOLDS) / dayCount)
                .toArray();
        RobustLine line = new RobustLine(x, readings.measured, folds, expected.factor);
        double[] errors =
                IntStream.range(0, x.length).mapToDouble(line::residual).toArray();
        double[] heldOut = line.heldOut();
        double sure = student(folds[folds.length - 1]);
        Correction.Covariate covariate = Correction.Covariate.NONE;

        if (readings.covariate.length > 0) {
            double spread = Quantiles.of(readings.covariate, 0.95) - Quantiles.of(readings.covariate, 0.05);
            double range = Quantiles.of(x, 0.95) - Quantiles.of(x, 0.05);
            RobustLine usual = new RobustLine(
                    x, readings.covariate, folds, new RobustLine.Prior(0, range > 0 ? spread / range : 0, 0));
            double[] departures =
                    IntStream.range(0, x.length).mapToDouble(usual::residual).toArray();
            RobustLine second = new RobustLine(
                    departures, errors.clone(), folds, new RobustLine.Prior(0, expected.covariateDeviation, 0));

            for (int row = 0; row < x.length; row++) {
                heldOut[row] -= second.slope() * departures[row];
                errors[row] -= second.slope() * departures[row];
            }
            covariate = new Correction.Covariate(
                    second.slope(),
                    sure * second.slopeDeviation(),
                    usual.intercept() + usual.slope() * line.centre(),
                    usual.slope());
        }
        Scatter scatter = Scatter.of(readings.times, x, heldOut);
        int[] kept = IntStream.range(0, x.length)
                .filter(row -> !scatter.spikes().get(row))
                .toArray();
        // Between the loads seen, the errors of the days left out hold the factor's own error already.
        Correction.Reach reach = new Correction.Reach(
                line.centre(),
                0,
                Quantiles.of(x, 0.01),
                Quantiles.of(x, 0.99),
                Math.hypot(sure * line.slopeDeviation(), expected.extrapolation.of(line.slope())));
        double tails = Quantiles.of(
                Arrays.stream(kept)
                        .mapToDouble(row -> Math.abs(heldOut[row])
                                / Math.sqrt(scatter.fast().squaredAt(x[row])
                                        + scatter.slow().squaredAt(x[row])))
                        .filter(Double::isFinite)
                        .toArray(),
                0.95);
        // Errors with heavier tails than the normal distribution's get a wider band, up to what a few bad hours could
        // explain.
        Correction.Spread fast = times(scatter.fast(), tails > NORMAL ? Math.min(tails, 3) : NORMAL);
        Correction.Spread slow = atLeast(
                times(scatter.slow(), student(scatter.freedom())),
                expected.resolution * expected.resolution - fast.fixed() * fast.fixed());
        Correction.Spread whole =
                new Correction.Spread(Math.hypot(fast.fixed(), slow.fixed()), Math.hypot(fast.share(), slow.share()));
        int third = x.length / 3;
        return new CorrectionFit(
                new Correction(
                        line.slope(),
                        line.intercept(),
                        whole,
                        slow,
                        scatter.slowMillis(),
                        reach,
                        covariate,
                        Lag.of(readings.times, x, heldOut, whole, line.slope()),
                        Correction.Ageing.of((long) readings.times[x.length - 1], expected.statedAccuracy)),
                line.slopeDeviation(),
                dayCount,
                rms(kept, errors),
                rms(kept, heldOut),
                1 - (double) kept.length / x.length,
                Quantiles.median(Arrays.copyOfRange(errors, x.length - third, x.length))
                        - Quantiles.median(Arrays.copyOf(errors, third)),
                scatter.oddest());
    }

    /** By row: the number of its day, counting only days with readings. A day is 24 hours from its first reading. */
    private static int[] days(double[] times) {
        int[] days = new int[times.length];
        double start = times[0];
        for (int row = 1; row < times.length; row++) {
            boolean next = times[row] - start >= Scatter.DAY;
            days[row] = days[row - 1] + (next ? 1 : 0);
            start = next ? times[row] : start;
        }
        return days;
    }

    /** Student's t at 95 %, by the first terms of its series: 3.16 for a true 3.18 at three degrees of freedom, closer above. */
    static double student(double freedom) {
        return NORMAL + 2.372 / freedom + 2.823 / (freedom * freedom) + 2.556 / (freedom * freedom * freedom);
    }

    private static Correction.Spread times(Correction.Spread spread, double factor) {
        return new Correction.Spread(factor * spread.fixed(), factor * spread.share());
    }

    /** A reading that noise does not shake from one digit to the next is wrong by the same amount for hours. */
    private static Correction.Spread atLeast(Correction.Spread spread, double square) {
        return new Correction.Spread(Math.max(spread.fixed(), Math.sqrt(Math.max(0, square))), spread.share());
    }

    private static double rms(int[] rows, double[] errors) {
        return Math.sqrt(Arrays.stream(rows)
                .mapToDouble(row -> errors[row] * errors[row])
                .average()
                .orElse(0));
    }
}
