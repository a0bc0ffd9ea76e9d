package io.steamlens.service.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Times and values of one series. NaN is a gap. */
public final class Column {
    /** Takes away the value that was stored for its time. It is a NaN of its own, and never reaches a chunk or a reader. */
    public static final double REMOVED = Double.longBitsToDouble(0x7ff8_0000_0000_0001L);

    private static final long[] NO_TIMES = {};
    private static final double[] NO_VALUES = {};

    long[] times = NO_TIMES;
    double[] values = NO_VALUES;
    int size;

    public void add(long time, double value) {
        if (size == times.length) {
            times = Arrays.copyOf(times, Math.max(4, 2 * size));
            values = Arrays.copyOf(values, times.length);
        }
        times[size] = time;
        values[size++] = value;
    }

    public int size() {
        return size;
    }

    public long time(int index) {
        return times[index];
    }

    public double value(int index) {
        return values[index];
    }

    /** The index of that very time in an ordered column, or a negative number. */
    public int indexOf(long time) {
        return Arrays.binarySearch(times, 0, size, time);
    }

    /** In time order, with only the last value added for each time. What was added mostly falls into a few ordered runs. */
    Column ordered() {
        List<Column> runs = new ArrayList<>();
        int start = 0;
        for (int index = 1; index < size; index++) {
            if (times[index] <= times[index - 1]) {
                runs.add(part(start, index));
                start = index;
            }
        }
        runs.add(start == 0 ? this : part(start, size));
        return merge(runs);
    }

    private static Column merge(List<Column> runs) {
        if (runs.size() == 1) {
            return runs.get(0);
        }
        Column older = merge(runs.subList(0, runs.size() / 2));
        Column newer = merge(runs.subList(runs.size() / 2, runs.size()));
        Column both = new Column();
        int old = 0;
        for (int index = 0; index < newer.size; index++) {
            for (; old < older.size && older.times[old] <= newer.times[index]; old++) {
                if (older.times[old] < newer.times[index]) {
                    both.add(older.times[old], older.values[old]);
                }
            }
            both.add(newer.times[index], newer.values[index]);
        }
        both.addAll(older, old, older.size);
        return both;
    }

    /** Ordered, and without what has been {@link #REMOVED}. It may be this very column, changed. */
    Column settled() {
        Column ordered = ordered();
        int kept = 0;
        for (int index = 0; index < ordered.size; index++) {
            if (Double.doubleToRawLongBits(ordered.values[index]) != Double.doubleToRawLongBits(REMOVED)) {
                ordered.times[kept] = ordered.times[index];
                ordered.values[kept++] = ordered.values[index];
            }
        }
        ordered.size = kept;
        return ordered;
    }

    Column part(int from, int to) {
        Column part = new Column();
        part.times = Arrays.copyOfRange(times, from, to);
        part.values = Arrays.copyOfRange(values, from, to);
        part.size = to - from;
        return part;
    }

    void addAll(Column other, int from, int to) {
        for (int index = from; index < to; index++) {
            add(other.times[index], other.values[index]);
        }
    }
}
