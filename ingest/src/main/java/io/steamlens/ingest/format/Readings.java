package io.steamlens.ingest.format;

import static java.util.Objects.requireNonNull;

import io.steamlens.analytics.engine.SampleSink;
import io.steamlens.analytics.model.plant.Scaling;
import io.steamlens.analytics.model.plant.Tag;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.ingest.source.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** What a format makes of one record: its samples, and what was wrong with single fields, each of which costs only itself. */
final class Readings implements SampleSink {
    final Samples samples = new Samples();
    final List<String> problems = new ArrayList<>();

    /** A few of the addresses that records have had and no tag has, to show where a source gives no samples. */
    final Set<String> unknown = new LinkedHashSet<>();

    private final Scaling[] scalings;

    Readings(Map<Integer, Tag> tags) {
        scalings = IntStream.rangeClosed(
                        0,
                        tags.keySet().stream()
                                .filter(slot -> !requireNonNull(tags.get(slot))
                                        .scaling()
                                        .equals(Scaling.NONE))
                                .max(Integer::compare)
                                .orElse(-1))
                .mapToObj(slot ->
                        Optional.ofNullable(tags.get(slot)).map(Tag::scaling).orElse(Scaling.NONE))
                .toArray(Scaling[]::new);
    }

    @Override
    public void accept(int slot, long time, double value) {
        samples.accept(slot, time, scalingOf(slot).apply(value));
    }

    Scaling scalingOf(int slot) {
        return slot < scalings.length ? scalings[slot] : Scaling.NONE;
    }

    /** A value that cannot be read ends the tag's last one, as a bad status does. */
    void give(int slot, long time, ToDoubleFunction<Scaling> value) {
        give(slot, time, value, this);
    }

    /** Likewise, but it goes to that sink. */
    void give(int slot, long time, ToDoubleFunction<Scaling> value, SampleSink sink) {
        try {
            sink.accept(slot, time, value.applyAsDouble(scalingOf(slot)));
        } catch (BadTextException e) {
            problems.add(String.valueOf(e.getMessage()));
            accept(slot, time, Double.NaN);
        }
    }

    /** Reads one of several parts of a record. */
    void attempt(Runnable part) {
        try {
            part.run();
        } catch (BadTextException e) {
            problems.add(String.valueOf(e.getMessage()));
        }
    }

    /** The slots of the tags that have any of these addresses. The first is how the sender would name it. */
    int[] find(Addresses addresses, String address, String... others) {
        int[] slots = addresses.slotsOf(address);
        for (String other : others) {
            int[] more = addresses.slotsOf(other);
            slots = more.length == 0
                    ? slots
                    : IntStream.concat(Arrays.stream(slots), Arrays.stream(more))
                            .distinct()
                            .toArray();
        }
        if (slots.length == 0) {
            passOver(address);
        }
        return slots;
    }

    void passOver(String address) {
        if (unknown.size() < 5 && address.length() < 200) {
            unknown.add(address);
        }
    }

    void clear() {
        samples.clear();
        problems.clear();
    }
}
