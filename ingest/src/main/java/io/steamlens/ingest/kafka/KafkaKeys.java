package io.steamlens.ingest.kafka;

import io.steamlens.analytics.config.Groups;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.Shape;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.model.plant.Tag;
import io.steamlens.ingest.format.Decoder;
import io.steamlens.ingest.format.Format;
import io.steamlens.ingest.source.Deferred;
import io.steamlens.ingest.source.Feed;
import io.steamlens.ingest.source.Source;
import io.steamlens.ingest.source.SourceSpec;
import java.util.List;
import java.util.stream.Stream;

/** How a plant file describes a Kafka source. */
public final class KafkaKeys implements SourceSpec {

    enum Start {
        EARLIEST,
        LATEST
    }

    private static final Key<List<String>> TOPICS = Key.required(
            "topics",
            Groups.either(Brokers.TOPIC.map(List::of), Groups.listOf(Brokers.TOPIC)),
            "Every partition of each is read.");

    private static final Key<Start> START = Key.withDefault(
            "start",
            Values.choice(Start.class),
            "earliest",
            "Where a new store begins. After that, the store's own positions count.");
    private static final Key<String> GROUP = Key.optional(
            "group", Values.name(), "A consumer group that is told the stored positions, for tools that show lag.");
    private static final Key<Long> IDLE = Key.withDefault(
            "idle", Values.millis(), "10 s", "How long a partition that has nothing more holds the steps back.");
    private static final Key<Long> SILENCE = Key.withDefault(
            "silence",
            Values.millis(),
            "1 min",
            "How long the steps wait when all partitions have nothing more, before time goes on and tags go stale.");

    public static final Shape<SourceSpec> SHAPE = Groups.of(Stream.<List<Key<?>>>of(
                            List.of(Brokers.SERVERS, TOPICS),
                            Format.keys(),
                            List.of(START, GROUP, IDLE, SILENCE, Brokers.PROPERTIES))
                    .flatMap(List::stream)
                    .toList())
            .map(KafkaKeys::new);

    private final Settings settings;

    private KafkaKeys(Settings settings) {
        this.settings = settings;
        Format.check(settings);
    }

    @Override
    public void checkAddress(Tag tag) {
        Format.checkAddress(settings, tag);
    }

    @Override
    public boolean keepsBacklog() {
        return true;
    }

    @Override
    public Source open(Feed feed) {
        return open(feed, settings.get(START) == Start.EARLIEST ? Long.MAX_VALUE : 0);
    }

    @Override
    public Source probe(Feed feed) {
        return open(feed, Math.max(1000, 10L * feed.tags().size()));
    }

    private Source open(Feed feed, long lookBack) {
        return new KafkaSource(
                new Topics(Brokers.of(settings, feed.folder()), settings.get(TOPICS), settings.find(GROUP), lookBack),
                new Watermark(settings.get(IDLE), settings.get(SILENCE)),
                decoder(feed),
                feed);
    }

    /** Whether its brokers are written like these. */
    public boolean isAt(Deferred servers) {
        return settings.get(Brokers.SERVERS).sameAs(servers);
    }

    public boolean reads(String topic) {
        return settings.get(TOPICS).contains(topic);
    }

    /** Reads this source's records for the feed's tags. */
    public Decoder decoder(Feed feed) {
        return Format.decoder(settings, feed);
    }
}
