package io.steamlens.analytics.study.average;

import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * A signal's values at up to 8192 moments, one from each of as many equal spans of time. Each lies at a random place in
 * its span, so that a cycle in the plant cannot bias them. Every signal gets the same moments, and spans double as needed.
 */
final class Sampling {
    private static final int MOST = 8192;

    private final float[] values = new float[MOST];

    /** A span is 2^level milliseconds, and spans are numbered from the epoch. */
    private int level;

    private long first = Long.MIN_VALUE;
    private long next = Long.MIN_VALUE;

    Sampling() {
        Arrays.fill(values, Float.NaN);
    }

    void add(long start, long end, double atStart, double atEnd) {
        if (end > next) {
            fill(start, end, atStart, atEnd);
        }
    }

    private void fill(long start, long end, double atStart, double atEnd) {
        if (first == Long.MIN_VALUE) {
            first = start;
        }
        while ((end >> level) - first >= MOST) {
            coarsen();
        }
        long span = start >> level;
        for (next = moment(level, span); next < end; next = moment(level, ++span)) {
            if (next >= start) {
                values[(int) (span - first)] =
                        (float) (atStart + (atEnd - atStart) * (double) (next - start) / (double) (end - start));
            }
        }
    }

    /** A span's moment is that of one of its halves, so coarsening only has to choose. */
    private void coarsen() {
        float[] fine = values.clone();
        for (int index = 0; index < MOST; index++) {
            long half = half(level + 1, (first >> 1) + index) - first;
            values[index] = half >= 0 && half < MOST ? fine[(int) half] : Float.NaN;
        }
        level++;
        first >>= 1;
    }

    private static long half(int level, long span) {
        long mixed = (64 * span + level) * 0x9E3779B97F4A7C15L;
        return 2 * span + (((mixed ^ (mixed >>> 32)) * 0xBF58476D1CE4E5B9L) >>> 63);
    }

    private static long moment(int level, long span) {
        return level == 0 ? span : moment(level - 1, half(level, span));
    }

    /** The values at the moments of a period, which are the same for every signal. NaN where there is none. */
    double[] over(long from, long to) {
        int common = 0;
        while ((to >> common) - (from >> common) >= MOST) {
            common++;
        }
        int wanted = common;
        return LongStream.rangeClosed(from >> wanted, to >> wanted)
                .mapToDouble(span -> {
                    long index = (moment(wanted, span) >> level) - first;
                    return first != Long.MIN_VALUE && index >= 0 && index < MOST ? values[(int) index] : Double.NaN;
                })
                .toArray();
    }
}
