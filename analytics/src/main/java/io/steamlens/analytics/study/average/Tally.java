package io.steamlens.analytics.study.average;

/** The sums behind a {@link Summary}. Times are in milliseconds. */
final class Tally {
    long covered;
    double twiceTheIntegral;
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;

    /** Takes a stretch over which the signal goes straight from one value to another. */
    void add(long length, double first, double last) {
        covered += length;
        twiceTheIntegral += (first + last) * (double) length;
        include(first);
        if (last != first) {
            include(last);
        }
    }

    void include(double level) {
        if (level < min) {
            min = level;
        }
        if (level > max) {
            max = level;
        }
    }

    Summary summary(long from, long to) {
        return covered == 0
                ? Summary.empty(from, to)
                : new Summary(from, to, covered / 1000.0, twiceTheIntegral / 2000, min, max);
    }

    Tally copy() {
        Tally copy = new Tally();
        copy.covered = covered;
        copy.twiceTheIntegral = twiceTheIntegral;
        copy.min = min;
        copy.max = max;
        return copy;
    }

    void clear() {
        covered = 0;
        twiceTheIntegral = 0;
        min = Double.POSITIVE_INFINITY;
        max = Double.NEGATIVE_INFINITY;
    }
}
