package io.steamlens.analytics.numerics;

import java.util.function.DoubleUnaryOperator;

/** The Illinois form of the method of false position. */
public final class Roots {
    private static final int BUDGET = 100;
    private static final double TOLERANCE = 1e-8;

    private static final int NEAR_BUDGET = 10;

    /** Of the last step, which leaves an error under the other tolerance. */
    private static final double NEAR_TOLERANCE = 1e-6;

    private Roots() {}

    /** NaN unless the function changes sign between the two, and the root is found within the budget. */
    public static double between(DoubleUnaryOperator function, double from, double to) {
        double kept = from;
        double latest = to;
        double atKept = function.applyAsDouble(kept);
        double atLatest = function.applyAsDouble(latest);
        if (!(atKept * atLatest <= 0)) {
            return Double.NaN;
        }
        for (int iteration = 0; atLatest != 0 && Math.abs(latest - kept) > TOLERANCE * Math.abs(latest); iteration++) {
            if (iteration == BUDGET) {
                return Double.NaN;
            }
            double next = latest - atLatest * (latest - kept) / (atLatest - atKept);
            double atNext = function.applyAsDouble(next);
            if (atNext * atLatest < 0) {
                kept = latest;
                atKept = atLatest;
            } else {
                atKept /= 2;
            }
            latest = next;
            atLatest = atNext;
        }
        return Double.isNaN(atLatest) ? Double.NaN : latest;
    }

    /** The secant method from a guess. NaN unless it closes in within a factor of two of that, in a few steps. */
    public static double near(DoubleUnaryOperator function, double guess) {
        double before = guess;
        double atBefore = function.applyAsDouble(before);
        double latest = 1.01 * guess;
        for (int iteration = 0; iteration < NEAR_BUDGET && latest / guess > 0.5 && latest / guess < 2; iteration++) {
            double atLatest = function.applyAsDouble(latest);
            double step = atLatest * (latest - before) / (atLatest - atBefore);
            before = latest;
            atBefore = atLatest;
            latest -= step;
            if (Math.abs(step) < NEAR_TOLERANCE * Math.abs(latest)) {
                return latest;
            }
        }
        return Double.NaN;
    }
}
