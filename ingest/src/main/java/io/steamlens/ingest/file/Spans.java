package io.steamlens.ingest.file;

import io.steamlens.analytics.engine.SampleSink;
import java.util.Map;
import java.util.TreeMap;

/** Turns values that held up to their times, or between two stated ones, into samples that hold from theirs. */
final class Spans {
    /** Stands in place of a value at a period's stated end. It gives way to any sample of the same time. */
    static final double END = Double.NEGATIVE_INFINITY;

    enum Hold {
        FROM_ITS_TIME,
        UP_TO_ITS_TIME,
        UNTIL_ITS_END
    }

    /** A signal's last sample, which waits for the next. */
    private static final class Pending {
        long before = TimeCell.NO_TIME;
        long time;
        double value;
        Hold hold = Hold.FROM_ITS_TIME;
    }

    private final Signals signals;
    private final SampleSink sink;
    private final Map<Integer, Pending> pending = new TreeMap<>();
    private long earliest = Long.MAX_VALUE;

    Spans(Signals signals, SampleSink sink) {
        this.signals = signals;
        this.sink = sink;
    }

    /** Each signal's samples come in time order, and go on in it. */
    void accept(int slot, long time, double value, Hold hold) {
        Pending last = pending.get(slot);
        if (last == null) {
            last = new Pending();
            pending.put(slot, last);
        } else if (time > last.time) {
            release(slot, last, time);
            last.before = last.time;
        }
        last.time = time;
        last.value = value;
        last.hold = hold;
    }

    private void release(int slot, Pending last, long next) {
        long hold = signals.hold(slot);
        double value = last.value == END ? Double.NaN : last.value;
        if (last.hold == Hold.UP_TO_ITS_TIME) {
            boolean first = last.before == TimeCell.NO_TIME;
            long start = Math.max(0, last.time - Math.min(hold, first ? next - last.time : last.time - last.before));
            if (!first && start > last.before) {
                sink.accept(slot, last.before, Double.NaN);
            }
            earliest = Math.min(earliest, start);
            sink.accept(slot, start, value);
            return;
        }
        sink.accept(slot, last.time, value);
        // A stated period holds throughout, however soon the signal's samples go stale.
        for (long time = last.time + hold;
                last.hold == Hold.UNTIL_ITS_END && !Double.isNaN(value) && time < next;
                time += hold) {
            sink.accept(slot, time, value);
        }
    }

    /** Gives the earliest time from which a value was made to hold. */
    long finish() {
        pending.forEach((slot, last) -> {
            release(slot, last, last.time);
            if (last.hold == Hold.UP_TO_ITS_TIME) {
                sink.accept(slot, last.time, Double.NaN);
            }
        });
        return earliest;
    }
}
