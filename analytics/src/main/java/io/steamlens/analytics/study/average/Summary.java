package io.steamlens.analytics.study.average;

/**
 * One signal over one period. With no good data, its figures are NaN.
 *
 * @param seconds for how long it had good data
 * @param integral its value times seconds, over that time
 */
public record Summary(long from, long to, double seconds, double integral, double min, double max) {
    static Summary empty(long from, long to) {
        return new Summary(from, to, 0, 0, Double.NaN, Double.NaN);
    }

    public double mean() {
        return integral / seconds;
    }

    public double coverage() {
        return Math.min(1, 1000 * seconds / (double) (to - from));
    }

    /** This period's figures, with those of a part of it added. */
    Summary plus(Summary part) {
        return new Summary(
                from,
                to,
                seconds + part.seconds,
                integral + part.integral,
                min < part.min || Double.isNaN(part.min) ? min : part.min,
                max > part.max || Double.isNaN(part.max) ? max : part.max);
    }
}
