package io.steamlens.ingest.kafka;

import io.steamlens.analytics.engine.SampleSink;
import io.steamlens.ingest.source.Feed;
import io.steamlens.ingest.source.Source;
import java.time.Instant;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * How far a source has read each partition, and what it has found missing on the way. Its figures are stored as the source's
 * positions. No other name among those is a partition's, since a topic's name has no space.
 */
final class Offsets {
    /** The sample time that the source has reached. With a partition's name after it, the newest time in that one. */
    static final String CLOCK = "time";

    private static final Logger LOG = LoggerFactory.getLogger(Offsets.class);

    /** Where a partition's samples broke off, and the tags that have come from it since. */
    private record Gap(long from, BitSet marked) {}

    private final String source;
    private final Map<String, Long> positions;
    private final Map<TopicPartition, Gap> gaps = new HashMap<>();
    private final AtomicLong losses = new AtomicLong();
    private volatile String loss = "";

    Offsets(Feed feed) {
        source = feed.source();
        positions = new HashMap<>(feed.positions());
    }

    /** Whether nothing has ever been read. */
    boolean isNew() {
        return !positions.containsKey(CLOCK);
    }

    long clock() {
        return positions.getOrDefault(CLOCK, Source.NOT_YET);
    }

    /** Where to read on, which is the given offset if the partition has not been read before. */
    long resume(TopicPartition partition, long otherwise) {
        return positions.computeIfAbsent(partition.toString(), unused -> otherwise);
    }

    /** Takes a topic's id, and says whether the topic has been made anew. It is then to be read from its start. */
    boolean identify(String topic, @Nullable Uuid id) {
        if (id == null || id.equals(Uuid.ZERO_UUID)) {
            return false;
        }
        long digest = id.getMostSignificantBits() ^ id.getLeastSignificantBits();
        Long before = positions.put("id " + topic, digest);
        if (before == null || before == digest) {
            return false;
        }
        positions.replaceAll((name, offset) -> name.matches(Pattern.quote(topic) + "-\\d+") ? 0 : offset);
        lose(
                "The topic " + topic
                        + " has been made anew, and is read from its start. Whatever had not been read of the old one is lost.");
        return true;
    }

    /** The time of the newest sample that has been read from it, as far as that is known. */
    long newestIn(TopicPartition partition) {
        return positions.getOrDefault(CLOCK + " " + partition, clock());
    }

    /** Hears that the partition ends before the next offset, and gives back the one to go on from. */
    long truncated(TopicPartition partition, long wanted, long next) {
        positions.put(partition.toString(), next);
        lose(partition + " has been truncated to before offset " + wanted
                + ", up to which it had been read, as after an unclean change of leader. Reading goes on by time, at offset "
                + next + ". Check the brokers.");
        return next;
    }

    /** Hears that the next records are gone, and gives back the oldest offset, to go on from. */
    long expired(TopicPartition partition, long wanted, long oldest) {
        positions.put(partition.toString(), oldest);
        long last = newestIn(partition);
        if (last != Source.NOT_YET) {
            gaps.put(partition, new Gap(last + 1, new BitSet()));
        }
        lose(
                "%d records of %s were deleted before they could be read, which leaves a gap%s. Lengthen the topic's retention, and fill the gap with replay --to-store."
                        .formatted(
                                oldest - wanted,
                                partition,
                                last == Source.NOT_YET ? "" : " from " + Instant.ofEpochMilli(last)));
        return oldest;
    }

    private void lose(String what) {
        LOG.warn("{}: {}", source, what);
        loss = what;
        losses.incrementAndGet();
    }

    /** For a partition's samples. Where records were lost, each tag that turns out to come from it gets a gap there. */
    SampleSink marking(TopicPartition partition, SampleSink sink) {
        Gap gap = gaps.get(partition);
        return gap == null
                ? sink
                : (slot, time, value) -> {
                    if (!gap.marked.get(slot) && time > gap.from) {
                        gap.marked.set(slot);
                        sink.accept(slot, gap.from, Double.NaN);
                    }
                    sink.accept(slot, time, value);
                };
    }

    void read(TopicPartition partition, long offset, long newest) {
        positions.put(partition.toString(), offset);
        if (newest != Source.NOT_YET) {
            positions.merge(CLOCK + " " + partition, newest, Math::max);
        }
    }

    /** All of it, with the time that the source has now reached and whatever else it must remember. */
    Map<String, Long> at(long clock, Consumer<Map<String, Long>> more) {
        more.accept(positions);
        positions.put(CLOCK, clock);
        return Map.copyOf(positions);
    }

    long losses() {
        return losses.get();
    }

    String loss() {
        return loss;
    }
}
