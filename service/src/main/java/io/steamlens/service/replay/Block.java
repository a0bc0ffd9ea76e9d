package io.steamlens.service.replay;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A run of steps on its way through a replay: each part's samples going in, and its results coming out. */
final class Block {
    static final int MOST_STEPS = 256;
    private static final int VALUES = 1 << 16;

    /** What one part gets and gives. Only that part's thread touches it while it is stepped. */
    static final class Share {
        int[] slots = new int[1024];
        long[] times = new long[1024];
        double[] values = new double[1024];
        int samples;

        /** By step, how many of the samples come before it. */
        final int[] samplesBefore = new int[MOST_STEPS];

        /** Step by step. */
        final double[] results;

        final int columns;

        private Share(int columns, int rows) {
            this.columns = columns;
            results = new double[columns * rows];
        }

        void add(int slot, long time, double value) {
            if (samples == slots.length) {
                slots = Arrays.copyOf(slots, 2 * samples);
                times = Arrays.copyOf(times, 2 * samples);
                values = Arrays.copyOf(values, 2 * samples);
            }
            slots[samples] = slot;
            times[samples] = time;
            values[samples++] = value;
        }
    }

    final Share[] shares;
    final long[] steps;
    final ByteArrayOutputStream text = new ByteArrayOutputStream();
    int size;
    private int samples;

    /** Takes how many cells of a row each part fills. */
    Block(int[] columns) {
        steps = new long
                [Math.max(
                        1,
                        Math.min(MOST_STEPS, VALUES / (1 + IntStream.of(columns).sum())))];
        shares = IntStream.of(columns)
                .mapToObj(own -> new Share(own, steps.length))
                .toArray(Share[]::new);
    }

    /** Says whether that filled it. */
    boolean addSample(int part, int slot, long time, double value) {
        shares[part].add(slot, time, value);
        return ++samples == VALUES;
    }

    /** Likewise. */
    boolean addStep(long time) {
        for (Share share : shares) {
            share.samplesBefore[size] = share.samples;
        }
        steps[size++] = time;
        return size == steps.length;
    }

    void clear() {
        size = samples = 0;
        text.reset();
        for (Share share : shares) {
            share.samples = 0;
        }
    }
}
