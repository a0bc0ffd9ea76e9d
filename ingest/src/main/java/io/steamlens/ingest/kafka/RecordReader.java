package io.steamlens.ingest.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.steamlens.analytics.engine.SampleSink;
import io.steamlens.analytics.model.plant.Tag;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.analytics.units.Figures;
import io.steamlens.analytics.units.Spelling;
import io.steamlens.ingest.format.Decoder;
import io.steamlens.ingest.format.Incoming;
import io.steamlens.ingest.source.Feed;
import io.steamlens.ingest.source.Reject;
import io.steamlens.ingest.source.Source;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decodes a source's records, and keeps account of those that give no samples. One thread reads, and any may ask. */
final class RecordReader {
    private static final Logger LOG = LoggerFactory.getLogger(RecordReader.class);
    private static final int MOST_REJECTS_AT_ONCE = 100;
    private static final int MOST_WARNINGS = 20;
    private static final int KEPT_BYTES = 4096;
    private static final int EXAMPLES = 3;

    private final Decoder decoder;
    private final Feed feed;
    private final AtomicLong rejected = new AtomicLong();
    private final List<String> examples = new CopyOnWriteArrayList<>();
    private final List<Reject> rejects = new ArrayList<>();
    private boolean hasGiven;
    private long nextExplanation;
    private volatile String rejection = "";
    private volatile String silence = "";

    RecordReader(Decoder decoder, Feed feed) {
        this.decoder = decoder;
        this.feed = feed;
    }

    /** Gives the newest time among its samples, or {@link Source#NOT_YET}. */
    long read(ConsumerRecord<byte[], byte[]> record, long now, SampleSink sink, SampleSink misdated) {
        if (record.value() == null) {
            return Source.NOT_YET;
        }
        Incoming incoming = new Incoming(record.value(), record.timestamp(), () -> labelsOf(record));
        List<String> made = examples.size() < EXAMPLES ? new ArrayList<>() : null;
        try {
            long newest = decoder.decode(incoming, now, made == null ? sink : describing(made, sink), misdated);
            if (!decoder.problem().isEmpty()) {
                reject(record, "in part, " + decoder.problem());
            }
            if (newest != Source.NOT_YET && !hasGiven) {
                hasGiven = true;
                silence = "";
            } else if (!hasGiven && now >= nextExplanation) {
                nextExplanation = now + 1000;
                silence = "Records come, but no samples: " + decoder.explainSilence(incoming) + ".";
            }
            if (made != null) {
                show(record, made.isEmpty() ? "no samples: " + decoder.explainSilence(incoming) : Spelling.list(made));
            }
            return newest;
        } catch (BadTextException e) {
            reject(record, String.valueOf(e.getMessage()));
            if (made != null) {
                show(record, "nothing: " + e.getMessage());
            }
            return Source.NOT_YET;
        }
    }

    private static Stream<String> labelsOf(ConsumerRecord<byte[], byte[]> record) {
        return Stream.concat(
                        Stream.ofNullable(record.key()),
                        Arrays.stream(record.headers().toArray()).flatMap(header -> Stream.ofNullable(header.value())))
                .map(label -> new String(label, UTF_8));
    }

    private SampleSink describing(List<String> made, SampleSink sink) {
        return (slot, time, value) -> {
            Tag tag = requireNonNull(feed.tags().get(slot));
            made.add(tag.name() + " "
                    + (Double.isNaN(value)
                            ? "bad"
                            : Figures.of(value, 5) + tag.unit().suffix()) + " at " + Instant.ofEpochMilli(time));
            sink.accept(slot, time, value);
        };
    }

    private void show(ConsumerRecord<byte[], byte[]> record, String outcome) {
        examples.add(start(record, 160) + (record.value().length > 160 ? "…" : "") + " gives " + outcome);
    }

    private static String start(ConsumerRecord<byte[], byte[]> record, int bytes) {
        return new String(record.value(), 0, Math.min(bytes, record.value().length), UTF_8);
    }

    private void reject(ConsumerRecord<byte[], byte[]> record, String reason) {
        String place = record.topic() + "-" + record.partition() + " at offset " + record.offset();
        rejection = "the record in " + place + " is rejected: " + reason;
        if (rejected.incrementAndGet() <= MOST_WARNINGS) {
            LOG.warn("{}: {}.", feed.source(), rejection.replaceAll("\\p{Cntrl}", " "));
        }
        if (rejects.size() < MOST_REJECTS_AT_ONCE) {
            rejects.add(new Reject(feed.source(), place, reason, start(record, KEPT_BYTES)));
        }
    }

    /** Those since the last call. */
    List<Reject> takeRejects() {
        List<Reject> taken = List.copyOf(rejects);
        rejects.clear();
        return taken;
    }

    void forgetSenders() {
        decoder.forgetSenders();
    }

    void rememberIn(Map<String, Long> positions) {
        decoder.rememberIn(positions);
    }

    long rejected() {
        return rejected.get();
    }

    String rejection() {
        return rejection;
    }

    /** In a sentence; empty once there has been a sample, and before the first sound record. */
    String silence() {
        return silence;
    }

    List<String> examples() {
        return List.copyOf(examples);
    }
}
