package io.steamlens.analytics.numerics;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Order statistics, which outliers do not move. */
public final class Quantiles {
    private Quantiles() {}

    /** The value that this share of the others lie under; NaN if there are none. */
    public static double of(double[] values, double share) {
        if (values.length == 0) {
            return Double.NaN;
        }
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        double position = share * (sorted.length - 1);
        int below = (int) position;
        return sorted[below] + (position - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
    }

    public static double median(double[] values) {
        return of(values, 0.5);
    }

    /** The median of a function over some row numbers. */
    public static double median(int[] rows, IntToDoubleFunction value) {
        return median(Arrays.stream(rows).mapToDouble(value).toArray());
    }
}
