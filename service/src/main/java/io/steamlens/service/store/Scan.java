package io.steamlens.service.store;

import io.steamlens.analytics.engine.History;
import io.steamlens.analytics.engine.SampleSink;
import io.steamlens.analytics.model.plant.Plant;
import java.util.List;
import java.util.PriorityQueue;

/** Goes once through some series of the store together, in time order, holding only a little of each in memory. */
public final class Scan {
    private static final int VALUES_HELD = 1_000_000;

    private final class Reader implements Comparable<Reader> {
        final int slot;
        final Series series;
        Column block = new Column();
        int index;
        long unread;
        long time;

        Reader(int slot, Series series, long from) {
            this.slot = slot;
            this.series = series;
            unread = from;
        }

        /** Says whether it has a value at {@link #index}. */
        boolean fill() {
            while (index == block.size && unread < to) {
                long end = Math.min(to, archive.blockEnd(series, unread));
                Column read = archive.read(series, unread, end);
                block = read.part(0, Math.min(read.size, blockLength));
                index = 0;
                unread = block.size < read.size ? read.times[block.size] : end;
            }
            time = index < block.size ? block.times[index] : to;
            return index < block.size;
        }

        @Override
        public int compareTo(Reader other) {
            return time != other.time ? Long.compare(time, other.time) : Integer.compare(slot, other.slot);
        }
    }

    private final Archive archive;
    private final long to;
    private final int blockLength;
    private final PriorityQueue<Reader> readers = new PriorityQueue<>();

    /** From one time up to but not including another. A value's slot is its series' place in the list. */
    public Scan(Archive archive, List<Series> series, long from, long to) {
        this.archive = archive;
        this.to = to;
        blockLength = Math.max(8, VALUES_HELD / Math.max(1, series.size()));
        for (int slot = 0; slot < series.size(); slot++) {
            Reader reader = new Reader(slot, series.get(slot), Math.max(0, from));
            if (reader.fill()) {
                readers.add(reader);
            }
        }
    }

    /** The samples of a plant's tags, in their slots. */
    public static History ofTags(Archive archive, Plant plant, long from, long to) {
        return sink ->
                new Scan(archive, plant.tags().stream().map(Series::of).toList(), from, to).play(Long.MAX_VALUE, sink);
    }

    /** Gives so many values and the rest of those of the last one's time. The answer is the time before which all are given. */
    public long play(long values, SampleSink sink) {
        long given = 0;
        long last = Long.MIN_VALUE;
        for (Reader next = readers.peek(); next != null; next = readers.peek()) {
            if (given++ >= values && next.time > last) {
                return next.time;
            }
            readers.remove();
            last = next.time;
            sink.accept(next.slot, last, next.block.values[next.index++]);
            if (next.fill()) {
                readers.add(next);
            }
        }
        return to;
    }
}
