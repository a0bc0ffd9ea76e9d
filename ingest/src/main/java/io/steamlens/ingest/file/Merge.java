package io.steamlens.ingest.file;

import io.steamlens.analytics.engine.SampleSink;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Joins the feeds of each signal, and notes where they disagree: that is how mixed series show. It takes a feed's number for a slot. */
final class Merge implements SampleSink {
    /** Two exports of one reading may be rounded differently. */
    private static final double ROUNDING = 1e-3;

    /** One sample in so many. Our own choice: a month of one boiler mixed into a year of another makes one in 13. */
    private static final int MANY = 20;

    private static final long HOUR = 3_600_000;

    /** One signal's samples so far. */
    static final class Joined {
        final int slot;
        private long first;
        private long time = Long.MIN_VALUE;
        private double value;
        private int feed = -1;
        long samples;

        /** Samples that replace one of the same time with another value. */
        long replaced;

        /** Samples that follow a different value from another table, or from another run of rows over the same time. */
        long crossed;

        long firstClash;
        private long lastClash;
        double earlierValue;
        double laterValue;
        int earlierFeed;
        int laterFeed;

        Joined(int slot) {
            this.slot = slot;
        }

        /** One hour's worth is what autumn's repeated hour makes in a file that is read in the wrong zone. */
        boolean withinAnHour() {
            return lastClash - firstClash < HOUR && time - first > 4 * HOUR;
        }

        boolean isMixed() {
            return (replaced >= 2 || crossed >= 3) && MANY * (replaced + crossed) >= samples && !withinAnHour();
        }
    }

    private final Feeds feeds;
    private final SampleSink sink;
    private final @Nullable Spans spans;
    private final boolean inTimeOrder;
    private final Map<Integer, Joined> bySlot = new TreeMap<>();
    private @Nullable Joined[] byFeed = new Joined[64];
    private long latest = Long.MIN_VALUE;

    /** Samples out of order are a {@link Restart}: those of any one signal, or those of all if they are to be in time order. */
    Merge(Feeds feeds, SampleSink sink, @Nullable Spans spans, boolean inTimeOrder) {
        this.feeds = feeds;
        this.sink = sink;
        this.spans = spans;
        this.inTimeOrder = inTimeOrder;
    }

    @Override
    public void accept(int feed, long time, double value) {
        Joined signal = feed < byFeed.length ? byFeed[feed] : null;
        if (signal == null) {
            signal = join(feed, time);
        }
        if ((time <= signal.time || feed != signal.feed) && !meet(signal, feed, time, value)) {
            return;
        }
        if (inTimeOrder) {
            if (time < latest) {
                throw new Restart(true);
            }
            latest = time;
        }
        signal.time = time;
        signal.value = value;
        signal.samples++;
        if (spans == null) {
            sink.accept(signal.slot, time, value);
        } else {
            spans.accept(signal.slot, time, value, feeds.get(feed).hold());
        }
    }

    private Joined join(int feed, long time) {
        Joined signal = bySlot.computeIfAbsent(feeds.get(feed).slot(), Joined::new);
        signal.first = signal.samples == 0 ? time : signal.first;
        byFeed = feed < byFeed.length ? byFeed : Arrays.copyOf(byFeed, 2 * feed);
        byFeed[feed] = signal;
        return signal;
    }

    /** Whether the sample counts. */
    private boolean meet(Joined signal, int feed, long time, double value) {
        if (time < signal.time) {
            throw new Restart(true);
        }
        if (time == signal.time && value == Spans.END) {
            return false;
        }
        if (signal.feed >= 0
                && differ(signal.value, value)
                && (time == signal.time || !feeds.get(feed).equals(feeds.get(signal.feed)))) {
            if (signal.replaced == 0 && (time == signal.time || signal.crossed == 0)) {
                signal.firstClash = time;
                signal.earlierValue = signal.value;
                signal.laterValue = value;
                signal.earlierFeed = signal.feed;
                signal.laterFeed = feed;
            }
            signal.lastClash = time;
            signal.replaced += time == signal.time ? 1 : 0;
            signal.crossed += time == signal.time ? 0 : 1;
        }
        signal.feed = feed;
        return true;
    }

    private static boolean differ(double one, double other) {
        return one != Spans.END
                && other != Spans.END
                && (Double.isNaN(one) != Double.isNaN(other) || Math.abs(one - other) > ROUNDING * Math.abs(one));
    }

    /** The signals whose samples disagreed. */
    List<Joined> clashing() {
        return bySlot.values().stream()
                .filter(signal -> signal.replaced > 0 || signal.isMixed())
                .toList();
    }
}
