package io.steamlens.analytics.study.discovery;

import io.steamlens.analytics.numerics.Quantiles;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Plain statistics of readings that have no gaps. */
final class Statistics {
    /** Our own choice: so many standard errors do not come by chance in the millions of pairs of a large plant. */
    private static final double BEYOND_CHANCE = 6;

    private Statistics() {}

    static double mean(double[] x) {
        double sum = 0;
        for (double value : x) {
            sum += value;
        }
        return sum / x.length;
    }

    static double covariance(double[] x, double[] y) {
        double meanX = mean(x);
        double meanY = mean(y);
        double sum = 0;
        for (int row = 0; row < x.length; row++) {
            sum += (x[row] - meanX) * (y[row] - meanY);
        }
        return sum / x.length;
    }

    static double variance(double[] x) {
        return covariance(x, x);
    }

    static double slope(double[] x, double[] y) {
        double variance = variance(x);
        return variance > 0 ? covariance(x, y) / variance : 0;
    }

    static double correlation(double[] x, double[] y) {
        return covariance(x, y) / Math.sqrt(variance(x) * variance(y));
    }

    static double[] of(int length, IntToDoubleFunction value) {
        double[] series = new double[length];
        Arrays.setAll(series, value);
        return series;
    }

    /** What is left of y after its least-squares line in x. */
    static double[] without(double[] x, double[] y) {
        double slope = slope(x, y);
        double offset = mean(y) - slope * mean(x);
        return of(y.length, row -> y[row] - offset - slope * x[row]);
    }

    /** The share of its variance that lasts from one reading to the next, and so is no noise. */
    static double persistence(double[] x) {
        return correlation(Arrays.copyOf(x, x.length - 1), Arrays.copyOfRange(x, 1, x.length));
    }

    /** Whether the two rise and fall together, beyond chance. Any two slow drifts correlate, so it goes by their changes. */
    static boolean moveTogether(double[] x, double[] y) {
        return moveTogether(x, y, BEYOND_CHANCE);
    }

    static boolean moveTogether(double[] x, double[] y, double standardErrors) {
        for (int lag = 1; x.length / lag > 15; lag *= 2) {
            int span = lag;
            double together = correlation(
                    of(x.length - span, row -> x[row + span] - x[row]),
                    of(x.length - span, row -> y[row + span] - y[row]));
            if (Math.log((1 + together) / (1 - together)) / 2 * Math.sqrt((double) x.length / span)
                    > standardErrors * (span == 1 ? 1.25 : 1)) {
                return true;
            }
        }
        return false;
    }

    /** The rows at which a residual is not far off the rest. */
    static int[] sound(double[] residuals) {
        double middle = Quantiles.median(residuals);
        double limit = 6 * Quantiles.median(of(residuals.length, row -> Math.abs(residuals[row] - middle)));
        return IntStream.range(0, residuals.length)
                .filter(row -> limit == 0 || Math.abs(residuals[row] - middle) <= limit)
                .toArray();
    }

    static double[] at(double[] x, int[] rows) {
        return of(rows.length, row -> x[rows[row]]);
    }
}
