package io.steamlens.analytics.numerics;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A straight line through readings, by least squares reweighted with Tukey's biweight, so that spikes have no say. Its slope is
 * weighed against what was expected of it: where the load varied too little to tell, the expectation stands. It is then fitted
 * again without each fold of the readings in turn, which shows how well it predicts and how sure the slope is.
 */
public final class RobustLine {
    /** Tukey's cut-off in standard deviations, for 95 % efficiency on normal errors. */
    static final double CUT_OFF = 4.685;

    private static final int ROUNDS = 12;

    /** Our own choice: an x that varies by under this share of itself says nothing of the slope, however exact the readings look. */
    private static final double LEAST_SPREAD = 1e-3;

    /**
     * What is expected of the slope.
     *
     * @param deviation its standard deviation
     * @param noiseSlope about how much y strays when x alone is misread. Such noise flattens a fitted line, the more so the
     *     less x really varies.
     */
    public record Prior(double slope, double deviation, double noiseSlope) {}

    /** Weighted sums, taken about a fixed point so that they keep their digits. */
    private record Sums(double weight, double x, double y, double xx, double xy) {
        static final Sums NONE = new Sums(0, 0, 0, 0, 0);

        Sums plus(Sums other, int times) {
            return new Sums(
                    weight + times * other.weight,
                    x + times * other.x,
                    y + times * other.y,
                    xx + times * other.xx,
                    xy + times * other.xy);
        }

        double leverage() {
            return xx - x * x / weight;
        }

        double slope() {
            return (xy - x * y / weight) / leverage();
        }
    }

    private final double[] x;
    private final double[] y;
    private final int[] folds;
    private final Prior prior;
    private final double origin;
    private final double[] weights;
    private final double[] heldOut;
    private double slope;
    private double intercept;
    private double slopeVariance;
    private double centre;

    /** The readings are in time order, and the folds are numbered from zero in that order. */
    RobustLine(double[] x, double[] y, int[] folds, Prior prior) {
        this.x = x;
        this.y = y;
        this.folds = folds;
        this.prior = prior;
        origin = Quantiles.median(x);
        weights = new double[x.length];
        heldOut = new double[x.length];
        start();
        for (int round = 0; round < ROUNDS; round++) {
            reweigh();
            solve();
        }
    }

    /** From the line through the medians of the lowest and highest thirds, or the expected one if that fits better. */
    private void start() {
        int[] byX = Quantiles.order(x);
        int[] low = Arrays.copyOf(byX, x.length / 3);
        int[] high = Arrays.copyOfRange(byX, x.length - x.length / 3, x.length);
        double resistant = (Quantiles.median(high, row -> y[row]) - Quantiles.median(low, row -> y[row]))
                / (Quantiles.median(high, row -> x[row]) - Quantiles.median(low, row -> x[row]));
        startAt(
                Double.isFinite(resistant) && misfit(resistant, byX) < misfit(prior.slope, byX) / 2
                        ? resistant
                        : prior.slope,
                byX);
    }

    private void startAt(double trial, int[] rows) {
        slope = trial;
        intercept = Quantiles.median(rows, row -> y[row] - trial * x[row]);
    }

    private double misfit(double trial, int[] rows) {
        startAt(trial, rows);
        return Quantiles.median(rows, row -> Math.abs(residual(row)));
    }

    private void reweigh() {
        double[] residuals =
                IntStream.range(0, x.length).mapToDouble(this::residual).toArray();
        Correction.Spread deviation = Scatter.byLoad(x, residuals);
        double least = 1e-9 * Math.abs(intercept + slope * origin) + Double.MIN_NORMAL;
        for (int row = 0; row < x.length; row++) {
            double variance = deviation.squaredAt(x[row]) + least * least + 1e-30;
            double nearness = Math.max(0, 1 - residuals[row] * residuals[row] / (CUT_OFF * CUT_OFF * variance));
            weights[row] = nearness * nearness / variance;
        }
    }

    private void solve() {
        Sums[] byFold = new Sums[folds[folds.length - 1] + 1];
        Arrays.fill(byFold, Sums.NONE);
        double steps = 0;
        for (int row = 0; row < x.length; row++) {
            double across = x[row] - origin;
            double w = weights[row];
            byFold[folds[row]] = byFold[folds[row]].plus(
                    new Sums(w, w * across, w * y[row], w * across * across, w * across * y[row]), 1);
            steps += row == 0 ? 0 : Math.min(w, weights[row - 1]) * Math.pow(x[row] - x[row - 1], 2) / 2;
        }
        Sums all = Arrays.stream(byFold).reduce(Sums.NONE, (sum, fold) -> sum.plus(fold, 1));
        // The noise in x is no more than its steps from reading to reading, nor than would explain all the scatter.
        double noise = Math.min(steps, x.length / (prior.noiseSlope * prior.noiseSlope));
        double flattening = prior.noiseSlope * noise / all.leverage();
        double variance = Math.max(1 / all.leverage(), jackknife(all, byFold)) + flattening * flattening;
        double expected = priorVariance(all, variance);
        slope = weighed(all, variance, expected);
        slopeVariance = tells(all, variance) ? 1 / (1 / variance + 1 / expected) : expected;
        centre = origin + all.x / all.weight;
        intercept = all.y / all.weight - slope * centre;
        for (int row = 0; row < x.length; row++) {
            Sums rest = all.plus(byFold[folds[row]], -1);
            Sums used = rest.weight > 1e-6 * all.weight ? rest : all;
            heldOut[row] = y[row]
                    - used.y / used.weight
                    - weighed(used, variance * all.leverage() / used.leverage(), expected)
                            * (x[row] - origin - used.x / used.weight);
        }
    }

    /** Readings of one day share their slow error, so the slope is only as sure as it is steady from fold to fold. */
    private static double jackknife(Sums all, Sums[] byFold) {
        double squares = Arrays.stream(byFold)
                .mapToDouble(fold -> Math.pow(all.plus(fold, -1).slope() - all.slope(), 2))
                .filter(Double::isFinite)
                .sum();
        return squares * (byFold.length - 1) / byFold.length;
    }

    private boolean tells(Sums sums, double variance) {
        return sums.leverage() > sums.weight * Math.pow(LEAST_SPREAD * origin, 2)
                && variance > 0
                && Double.isFinite(variance + sums.slope());
    }

    /** An expectation that the readings plainly contradict, as with a gauge in the wrong unit, is widened to fit them. */
    private double priorVariance(Sums all, double variance) {
        double surprise = tells(all, variance) ? Math.pow(all.slope() - prior.slope, 2) - 4 * variance : 0;
        return Math.max(prior.deviation * prior.deviation, surprise) + Double.MIN_NORMAL;
    }

    private double weighed(Sums sums, double variance, double expected) {
        return tells(sums, variance)
                ? prior.slope + (sums.slope() - prior.slope) * expected / (expected + variance)
                : prior.slope;
    }

    double residual(int row) {
        return y[row] - slope * x[row] - intercept;
    }

    /** By row: the error of the line that was fitted without that row's fold. */
    double[] heldOut() {
        return heldOut.clone();
    }

    double slope() {
        return slope;
    }

    double intercept() {
        return intercept;
    }

    double slopeDeviation() {
        return Math.sqrt(slopeVariance);
    }

    /** The x at which the line is best known. */
    double centre() {
        return centre;
    }
}
