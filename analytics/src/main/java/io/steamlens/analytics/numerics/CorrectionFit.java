package io.steamlens.analytics.numerics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Fits a {@link Correction} by least squares reweighted with Tukey's biweight, which gives spikes no say at all. It
 * starts from the line through the medians of the lowest and highest thirds of the load.
 *
 * @param offsetFitted false if the load varied too little to tell an offset from a factor; the offset is then zero
 * @param outliers the share of the readings that were set aside
 * @param rms the root mean square error of the others
 * @param drift the change from the first third of the period to the last, as a share of the corrected model
 */
public record CorrectionFit(Correction correction, boolean offsetFitted, double outliers, double rms, double drift) {
    /** Fewer readings than this cannot show their own scatter. */
    public static final int FEWEST_READINGS = 30;

    /** Tukey's cut-off in standard deviations, for 95 % efficiency on normal errors. */
    private static final double CUT_OFF = 4.685;

    private static final double MEDIAN_TO_DEVIATION = 1.4826;
    private static final double SPREAD_FOR_AN_OFFSET = 0.3;
    private static final int ROUNDS = 15;

    /**
     * Fits readings given in time order.
     *
     * @param fixedError the 95 % limit of the instruments' own offset, which remains where none can be fitted
     */
    public static CorrectionFit of(double[] model, double[] readings, double fixedError) {
        return new Solver(model, readings).solve(fixedError);
    }

    private static final class Solver {
        private final double[] x;
        private final double[] y;
        private final int[] all;
        private final int[] light;
        private final int[] heavy;
        private final double typical;
        private final boolean offsetFitted;

        private double factor;
        private double offset;
        private double fixedVariance;
        private double proportionalVariance;
        private double centre;
        private double leverage;

        Solver(double[] x, double[] y) {
            this.x = x;
            this.y = y;
            all = IntStream.range(0, x.length).toArray();
            int[] byLoad = Arrays.stream(all)
                    .boxed()
                    .sorted(Comparator.comparingDouble(row -> Math.abs(x[row])))
                    .mapToInt(Integer::intValue)
                    .toArray();
            light = Arrays.copyOf(byLoad, x.length / 3);
            heavy = Arrays.copyOfRange(byLoad, x.length - x.length / 3, x.length);
            typical = Quantiles.median(all, row -> Math.abs(x[row]));
            offsetFitted = Quantiles.of(x, 0.9) - Quantiles.of(x, 0.1) > SPREAD_FOR_AN_OFFSET * typical;
        }

        CorrectionFit solve(double fixedError) {
            start();
            for (int round = 0; round < ROUNDS; round++) {
                measureScatter();
                reweigh();
            }
            measureScatter();

            int[] kept = Arrays.stream(all)
                    .filter(row -> Math.abs(score(row)) < CUT_OFF)
                    .toArray();
            double coverage = Quantiles.of(
                    Arrays.stream(kept).mapToDouble(row -> Math.abs(score(row))).toArray(), 0.95);
            double factorUncertainty =
                    offsetFitted ? coverage * Math.sqrt(dependence(kept) / leverage) : fixedError / typical;
            Correction correction = new Correction(
                    factor,
                    offset,
                    coverage * Math.sqrt(fixedVariance),
                    coverage * Math.sqrt(proportionalVariance),
                    centre,
                    factorUncertainty);
            double rms = Math.sqrt(Arrays.stream(kept)
                    .mapToDouble(row -> residual(row) * residual(row))
                    .average()
                    .orElse(0));
            int third = x.length / 3;
            double drift = relativeError(Arrays.copyOfRange(all, x.length - third, x.length))
                    - relativeError(Arrays.copyOf(all, third));
            return new CorrectionFit(correction, offsetFitted, 1 - (double) kept.length / x.length, rms, drift);
        }

        private void start() {
            double run = Quantiles.median(heavy, row -> x[row]) - Quantiles.median(light, row -> x[row]);
            if (offsetFitted && Math.abs(run) > SPREAD_FOR_AN_OFFSET / 2 * typical) {
                factor = (Quantiles.median(heavy, row -> y[row]) - Quantiles.median(light, row -> y[row])) / run;
                offset = Quantiles.median(all, row -> y[row] - factor * x[row]);
            } else {
                factor = Quantiles.median(all, row -> y[row] / x[row]);
            }
        }

        /** Variance = fixed + proportional·x², through the scatter of the light and of the heavy third. */
        private void measureScatter() {
            double lightVariance = variance(light);
            double heavyVariance = variance(heavy);
            double lightSquare = Quantiles.median(light, row -> x[row] * x[row]);
            double heavySquare = Quantiles.median(heavy, row -> x[row] * x[row]);
            if (offsetFitted && heavyVariance > lightVariance && heavySquare > 1.5 * lightSquare) {
                proportionalVariance = (heavyVariance - lightVariance) / (heavySquare - lightSquare);
                fixedVariance = Math.max(lightVariance - proportionalVariance * lightSquare, lightVariance / 2);
            } else {
                proportionalVariance = 0;
                fixedVariance = variance(all);
            }
        }

        /** The floor stands for a reading's last digit, and keeps noiseless data from having no band at all. */
        private double variance(int[] rows) {
            double deviation = Math.max(
                    MEDIAN_TO_DEVIATION * Quantiles.median(rows, row -> Math.abs(residual(row))), 1e-3 * typical);
            return deviation * deviation;
        }

        private void reweigh() {
            double weights = 0;
            double sumX = 0;
            double sumY = 0;
            double sumXx = 0;
            double sumXy = 0;
            for (int row : all) {
                double nearness = Math.max(0, 1 - Math.pow(score(row) / CUT_OFF, 2));
                double weight = nearness * nearness / varianceAt(row);
                weights += weight;
                sumX += weight * x[row];
                sumY += weight * y[row];
                sumXx += weight * x[row] * x[row];
                sumXy += weight * x[row] * y[row];
            }
            centre = sumX / weights;
            leverage = Math.max(sumXx - centre * sumX, 1e-9 * sumXx);
            factor = offsetFitted ? (sumXy - centre * sumY) / leverage : sumXy / sumXx;
            offset = offsetFitted ? (sumY - factor * sumX) / weights : 0;
        }

        /** How many successive readings are worth one independent one: (1 + r)/(1 − r), r their autocorrelation. */
        private double dependence(int[] rows) {
            double lagged = 0;
            double squares = Double.MIN_NORMAL;
            for (int index = 1; index < rows.length; index++) {
                lagged += score(rows[index]) * score(rows[index - 1]);
                squares += score(rows[index]) * score(rows[index]);
            }
            double correlation = Math.max(0, Math.min(0.999, lagged / squares));
            return Math.min((1 + correlation) / (1 - correlation), rows.length / 3.0);
        }

        private double relativeError(int[] rows) {
            return Quantiles.median(
                    rows, row -> residual(row) / (factor * x[row] + (offset * x[row] > 0 ? offset : 0)));
        }

        private double residual(int row) {
            return y[row] - factor * x[row] - offset;
        }

        private double varianceAt(int row) {
            return fixedVariance + proportionalVariance * x[row] * x[row];
        }

        private double score(int row) {
            return residual(row) / Math.sqrt(varianceAt(row));
        }
    }
}
