package io.steamlens.ingest.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.steamlens.analytics.engine.SampleSink;
import io.steamlens.analytics.model.plant.Tag;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.IntPredicate;

/**
 * The last values of senders that report only changes. Each is repeated for as long as its sender shows that it is alive. They
 * are remembered by their tags' names, so that they outlast a restart.
 */
final class SteadyValues {
    private static final long LONGEST_REPEAT = 60_000;
    private static final long NOBODY = 0;

    private static final class Held {
        final int slot;
        final long betweenRepeats;
        final String valueKey;
        final String senderKey;
        long sender = NOBODY;
        long given;

        Held(int slot, Tag tag) {
            this.slot = slot;
            betweenRepeats = Math.min(LONGEST_REPEAT, tag.staleAfter() / 3);
            String name = tag.name() + " " + tag.unit().symbol() + " " + tag.address();
            valueKey = "value of " + name;
            senderKey = "sender of " + name;
        }
    }

    private final Map<String, Long> remembered;
    private final Map<Integer, Held> bySlot = new HashMap<>();
    private final Map<Long, Set<Held>> bySender = new HashMap<>();
    private final Map<Long, Long> lookedAt = new HashMap<>();

    SteadyValues(Map<Integer, Tag> tags, Map<String, Long> remembered) {
        this.remembered = remembered;
        tags.forEach((slot, tag) -> {
            Held held = new Held(slot, tag);
            bySlot.put(slot, held);
            assign(held, remembered.getOrDefault(held.senderKey, NOBODY));
        });
    }

    /** A number for a sender's name. */
    static long idOf(String sender) {
        return UUID.nameUUIDFromBytes(sender.getBytes(UTF_8)).getMostSignificantBits();
    }

    private void assign(Held held, long sender) {
        if (held.sender != sender) {
            membersOf(held.sender).remove(held);
            held.sender = sender;
            remembered.put(held.senderKey, sender);
            if (sender != NOBODY) {
                membersOf(sender).add(held);
            }
        }
    }

    private Set<Held> membersOf(long sender) {
        return bySender.computeIfAbsent(sender, unused -> new LinkedHashSet<>());
    }

    /** Gives a sample, and holds it unless it is bad. */
    void give(long sender, int slot, long time, double value, SampleSink sink) {
        Held held = requireNonNull(bySlot.get(slot));
        sink.accept(slot, time, value);
        if (time >= held.given) {
            held.given = time;
            assign(held, Double.isNaN(value) ? NOBODY : sender);
            remembered.put(held.valueKey, Double.doubleToLongBits(value));
        }
    }

    /** NaN if none is held. */
    double last(int slot) {
        Held held = requireNonNull(bySlot.get(slot));
        return held.sender == NOBODY ? Double.NaN : Double.longBitsToDouble(remembered.getOrDefault(held.valueKey, 0L));
    }

    /** Hears that the sender had nothing else to report at this time. Its values are gone through at most once a second. */
    void alive(long sender, long time, SampleSink sink) {
        if (!bySender.containsKey(sender) || Math.abs(time - lookedAt.getOrDefault(sender, 0L)) < 1000) {
            return;
        }
        lookedAt.put(sender, time);
        for (Held held : membersOf(sender)) {
            if (time - held.given >= held.betweenRepeats) {
                held.given = time;
                sink.accept(held.slot, time, last(held.slot));
            }
        }
    }

    /** Ends those of the sender's values whose slots are chosen, as when it has died or may have reported a change in vain. */
    void end(long sender, IntPredicate chosen, long time, SampleSink sink) {
        for (Held held : List.copyOf(bySender.getOrDefault(sender, Set.of()))) {
            if (chosen.test(held.slot)) {
                sink.accept(held.slot, Math.max(time, held.given + 1), Double.NaN);
                assign(held, NOBODY);
            }
        }
    }
}
