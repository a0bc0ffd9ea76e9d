package io.steamlens.ingest.source;

import io.steamlens.analytics.engine.SampleSink;
import java.util.Arrays;

/** A growing list of samples, in the order added. */
public final class Samples implements SampleSink {
    private int[] slots = new int[64];
    private long[] times = new long[64];
    private double[] values = new double[64];
    private int size;

    @Override
    public void accept(int slot, long time, double value) {
        if (size == slots.length) {
            slots = Arrays.copyOf(slots, 2 * size);
            times = Arrays.copyOf(times, 2 * size);
            values = Arrays.copyOf(values, 2 * size);
        }
        slots[size] = slot;
        times[size] = time;
        values[size++] = value;
    }

    public int size() {
        return size;
    }

    public long time(int index) {
        return times[index];
    }

    public void give(int index, SampleSink sink) {
        sink.accept(slots[index], times[index], values[index]);
    }

    public void giveAll(SampleSink sink) {
        for (int index = 0; index < size; index++) {
            give(index, sink);
        }
    }

    public void clear() {
        size = 0;
    }
}
