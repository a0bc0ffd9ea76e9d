package io.steamlens.service.store;

import io.steamlens.analytics.engine.SampleSink;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Values in the order in which they arose, as one row of the journal. A value is its series' number (4 bytes) and a
 * double (8); the number −1 is followed by the time of the values after it (8). NaN is a gap.
 */
public final class Frames implements SampleSink {
    private static final int ENTRY = Integer.BYTES + Long.BYTES;
    private static final int NEW_TIME = -1;

    private ByteBuffer bytes;
    private long time = Long.MIN_VALUE;
    private long oldest = Long.MAX_VALUE;
    private long newest = Long.MIN_VALUE;

    public Frames() {
        bytes = ByteBuffer.allocate(1024 * ENTRY);
    }

    Frames(byte[] stored) {
        bytes = ByteBuffer.wrap(stored).position(stored.length);
    }

    @Override
    public void accept(int series, long valueTime, double value) {
        if (bytes.remaining() < 2 * ENTRY) {
            bytes = ByteBuffer.allocate(2 * bytes.capacity() + 2 * ENTRY).put(bytes.flip());
        }
        if (valueTime != time) {
            time = valueTime;
            oldest = Math.min(oldest, time);
            newest = Math.max(newest, time);
            bytes.putInt(NEW_TIME).putLong(time);
        }
        bytes.putInt(series).putDouble(value);
    }

    /** Gives each value with its series' number as the slot. */
    public void play(SampleSink sink) {
        long now = 0;
        for (int at = 0; at < bytes.position(); at += ENTRY) {
            int series = bytes.getInt(at);
            if (series == NEW_TIME) {
                now = bytes.getLong(at + Integer.BYTES);
            } else {
                sink.accept(series, now, bytes.getDouble(at + Integer.BYTES));
            }
        }
    }

    /** About how many values there are. */
    public int size() {
        return bytes.position() / ENTRY;
    }

    public void clear() {
        bytes.clear();
        time = newest = Long.MIN_VALUE;
        oldest = Long.MAX_VALUE;
    }

    /** Of the values that were accepted, as is {@link #newest}. */
    public long oldest() {
        return oldest;
    }

    public long newest() {
        return newest;
    }

    byte[] toBytes() {
        return Arrays.copyOf(bytes.array(), bytes.position());
    }
}
