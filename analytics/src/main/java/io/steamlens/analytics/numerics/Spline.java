package io.steamlens.analytics.numerics;

import java.util.stream.IntStream;

/** The monotone cubic of [Steffen 1990]: smooth, exact for a parabola where it can be, and never beyond neighbouring points. */
public final class Spline {
    public static final Spline NONE = new Spline(new double[0], new double[0]);

    /** A flow this far past an end, as a share of the last, still counts as at that end. */
    private static final double MARGIN = 0.01;

    private final double[] xs;
    private final double[] ys;
    private final double[] slopes;

    /** The first array must rise, and have no points or at least two. */
    public Spline(double[] xs, double[] ys) {
        this.xs = xs;
        this.ys = ys;
        slopes = IntStream.range(0, xs.length).mapToDouble(this::slope).toArray();
    }

    private double secant(int from) {
        return (ys[from + 1] - ys[from]) / (xs[from + 1] - xs[from]);
    }

    private double slope(int point) {
        if (xs.length == 2) {
            return secant(0);
        }
        int middle = Math.max(1, Math.min(xs.length - 2, point));
        double parabola = secant(middle - 1)
                + (secant(middle) - secant(middle - 1))
                        * (2 * xs[point] - xs[middle - 1] - xs[middle])
                        / (xs[middle + 1] - xs[middle - 1]);
        double before = secant(Math.max(0, point - 1));
        double after = secant(Math.min(xs.length - 2, point));
        return before * after <= 0 || parabola * after <= 0
                ? 0
                : Math.copySign(Math.min(Math.abs(parabola), 2 * Math.min(Math.abs(before), Math.abs(after))), after);
    }

    public boolean isEmpty() {
        return xs.length == 0;
    }

    public double first() {
        return xs[0];
    }

    public double last() {
        return xs[xs.length - 1];
    }

    /** NaN outside the points. */
    public double at(double x) {
        if (isEmpty() || !(x >= first() - MARGIN * last() && x <= (1 + MARGIN) * last())) {
            return Double.NaN;
        }
        int from = 0;
        while (from < xs.length - 2 && xs[from + 1] < x) {
            from++;
        }
        double width = xs[from + 1] - xs[from];
        double t = Math.max(0, Math.min(1, (x - xs[from]) / width));
        double secant = secant(from);
        return ys[from]
                + width
                        * t
                        * (slopes[from]
                                + t
                                        * (3 * secant
                                                - 2 * slopes[from]
                                                - slopes[from + 1]
                                                + t * (slopes[from] + slopes[from + 1] - 2 * secant)));
    }

    /** Where the parabola through the highest point and its neighbours peaks; NaN if that point is an end. */
    public double peak() {
        int top = IntStream.range(0, ys.length)
                .reduce((best, point) -> ys[point] > ys[best] ? point : best)
                .orElse(0);
        if (top == 0 || top == ys.length - 1) {
            return Double.NaN;
        }
        return (xs[top - 1] + xs[top]) / 2
                + secant(top - 1) / (secant(top - 1) - secant(top)) * (xs[top + 1] - xs[top - 1]) / 2;
    }
}
