package io.steamlens.analytics.study.average;

import io.steamlens.analytics.engine.SampleSink;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** Integrates any number of signals. Each one's samples must come in time order, but the signals may take turns as they like. */
public final class Averager implements SampleSink {
    private final Method method;
    private final IntToLongFunction holds;
    private Track[] tracks = {};

    /** The function gives each slot's longest hold in milliseconds. */
    public Averager(Method method, IntToLongFunction holds) {
        this.method = method;
        this.holds = holds;
    }

    @Override
    public void accept(int slot, long time, double value) {
        track(slot).accept(time, value);
    }

    /** Once a signal has its track, a thread of its own may feed that. */
    public Track track(int slot) {
        if (slot >= tracks.length) {
            Track[] known = tracks;
            tracks = IntStream.range(0, slot + 1 + slot / 8)
                    .mapToObj(index -> index < known.length ? known[index] : null)
                    .toArray(Track[]::new);
        }
        if (tracks[slot] == null) {
            tracks[slot] = new Track(method, holds.applyAsLong(slot));
        }
        return tracks[slot];
    }

    /** The times are the data's first and last, which count where the method leaves the period open. */
    public Averages finish(List<Measure> measures, long first, long last) {
        long from = method.from() == Long.MIN_VALUE ? first : method.from();
        long to = method.to() == Long.MAX_VALUE ? last : method.to();
        return new Averages(
                from,
                to,
                method.calendar(),
                measures.stream()
                        .map(measure -> new Averages.Entry(
                                measure, track(measure.slot()).finish(to)))
                        .toList());
    }
}
