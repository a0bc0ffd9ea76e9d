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

    /** The row numbers, from that of the lowest value to that of the highest. */
    public static int[] order(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        int[] taken = new int[values.length];
        int[] order = new int[values.length];
        for (int row = 0; row < values.length; row++) {
            int first = 0;
            for (int last = sorted.length; first < last; ) {
                int middle = (first + last) >>> 1;
                if (sorted[middle] < values[row]) {
                    first = middle + 1;
                } else {
                    last = middle;
                }
            }
            order[first + taken[first]++] = row;
        }
        return order;
    }
}
