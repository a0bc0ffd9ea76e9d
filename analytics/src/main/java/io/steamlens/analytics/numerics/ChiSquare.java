package io.steamlens.analytics.numerics;

/** The chi-square distribution. */
public final class ChiSquare {
    private ChiSquare() {}

    /**
     * The value that is exceeded as seldom as a normal variable exceeds so many standard deviations [Wilson and Hilferty 1931].
     * At 3.09 it is 3 % high for one degree of freedom, and closer for more.
     */
    public static double quantile(int freedom, double deviations) {
        double variance = 2.0 / (9 * freedom);
        return freedom * Math.pow(1 - variance + deviations * Math.sqrt(variance), 3);
    }
}
