package io.steamlens.service.store;

import io.steamlens.analytics.model.plant.Screen;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;

/** A series reduced to equal spans of time, each with its lowest, highest and mean value, so that no peak is hidden. */
public final class Trend {
    /** A span that has data. Its figures are NaN if all of that is gaps. */
    public record Point(long time, double min, double mean, double max) {}

    private final long from;
    private final long width;
    private final long[] times;
    private final long[] counts;
    private final double[] sums;
    private final double[] lows;
    private final double[] highs;

    Trend(long from, long to, int spans) {
        width = Math.max(1, (to - from + spans - 1) / spans);
        this.from = Math.floorDiv(from, width) * width;
        times = new long[spans + 1];
        counts = new long[spans + 1];
        sums = new double[spans + 1];
        lows = new double[spans + 1];
        highs = new double[spans + 1];
        Arrays.fill(times, Long.MIN_VALUE);
        Arrays.fill(lows, Double.POSITIVE_INFINITY);
        Arrays.fill(highs, Double.NEGATIVE_INFINITY);
    }

    /** In milliseconds. */
    public long width() {
        return width;
    }

    void add(long time, long count, double min, double max, double sum) {
        int span = (int) ((time - from) / width);
        times[span] = Math.max(times[span], time);
        if (count > 0) {
            counts[span] += count;
            sums[span] += sum;
            lows[span] = Math.min(lows[span], min);
            highs[span] = Math.max(highs[span], max);
        }
    }

    void addAll(Column column, Screen screen, LongPredicate wanted) {
        for (int index = 0; index < column.size; index++) {
            if (wanted.test(column.times[index])) {
                double value = screen.apply(column.values[index]);
                add(column.times[index], Double.isNaN(value) ? 0 : 1, value, value, value);
            }
        }
    }

    /** Each at the time of its span's last value. */
    public List<Point> points() {
        return IntStream.range(0, times.length)
                .filter(span -> times[span] != Long.MIN_VALUE)
                .mapToObj(span -> counts[span] == 0
                        ? new Point(times[span], Double.NaN, Double.NaN, Double.NaN)
                        : new Point(times[span], lows[span], sums[span] / counts[span], highs[span]))
                .toList();
    }
}
