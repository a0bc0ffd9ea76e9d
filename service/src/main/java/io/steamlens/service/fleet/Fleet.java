package io.steamlens.service.fleet;

import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.ingest.BadInputException;
import io.steamlens.ingest.kafka.Brokers;
import io.steamlens.service.plantfile.FleetFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler;
import org.apache.kafka.streams.state.Stores;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One instance of a fleet. Offsets, state, results and alerts commit in one Kafka transaction, so each counts once. */
public final class Fleet implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Fleet.class);

    private final Path scratch;
    private final KafkaStreams streams;
    private final Optional<Relay> relay;

    /** Starts once the brokers have shown that the topics are there. */
    public Fleet(FleetFile file) throws IOException {
        Settings settings = file.settings();
        Brokers brokers = Brokers.of(settings, file.folder());
        relay = settings.find(FleetFile.INFLUX)
                .map(connect -> new Relay(brokers, settings, connect.apply(file.folder())));
        checkTopics(brokers, settings);
        scratch = Files.createTempDirectory("steamlens-fleet");
        try {
            streams = new KafkaStreams(topology(file), new StreamsConfig(config(brokers, settings, scratch)));
        } catch (KafkaException e) {
            throw new BadInputException(brokers.explain(e) + ".");
        }
        streams.setUncaughtExceptionHandler(failure -> {
            LOG.warn("{}. Going on from the last commit.", brokers.explain(failure));
            LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(5));
            return StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse.REPLACE_THREAD;
        });
        streams.start();
        relay.ifPresent(Relay::start);
    }

    private static void checkTopics(Brokers brokers, Settings settings) throws IOException {
        Set<String> present;
        try (Admin admin = Admin.create(brokers.config(Map.of("default.api.timeout.ms", 30_000), Map.of()))) {
            present = admin.listTopics()
                    .names()
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join();
        } catch (KafkaException | CompletionException e) {
            throw new IOException(brokers.explain(e) + ".");
        }
        for (Key<String> key : List.of(FleetFile.SAMPLES, FleetFile.RESULTS, FleetFile.ALERTS)) {
            if (!present.contains(settings.get(key))) {
                throw new BadInputException(
                        "fleet.yaml",
                        settings.place(key).line(),
                        "there is no topic " + settings.get(key) + ". Make it, or correct " + key.name() + ".");
            }
        }
    }

    /** A record with no time of its own would stop Streams for every plant, so it is dated 1970 instead. */
    private static Topology topology(FleetFile file) {
        Settings settings = file.settings();
        return new Topology()
                .addSource(
                        (record, partitionTime) -> Math.max(0, record.timestamp()),
                        "samples",
                        settings.get(FleetFile.SAMPLES))
                .addProcessor("engines", () -> new PartitionOfPlants(file), "samples")
                .addStateStore(
                        Stores.keyValueStoreBuilder(
                                Stores.inMemoryKeyValueStore(PartitionOfPlants.STORE),
                                Serdes.String(),
                                Serdes.ByteArray()),
                        "engines")
                .addSink(
                        PartitionOfPlants.RESULTS,
                        settings.get(FleetFile.RESULTS),
                        new StringSerializer(),
                        new StringSerializer(),
                        "engines")
                .addSink(
                        PartitionOfPlants.ALERTS,
                        settings.get(FleetFile.ALERTS),
                        new StringSerializer(),
                        new StringSerializer(),
                        "engines");
    }

    /** A lost instance's partitions are free once both its session and its open transaction have timed out. */
    private static Map<String, Object> config(Brokers brokers, Settings settings, Path scratch) {
        int takeover = settings.get(FleetFile.TAKEOVER).intValue();
        return brokers.config(
                Map.of(
                        "num.stream.threads",
                        Runtime.getRuntime().availableProcessors(),
                        "commit.interval.ms",
                        1000,
                        "session.timeout.ms",
                        takeover,
                        "transaction.timeout.ms",
                        takeover,
                        "heartbeat.interval.ms",
                        1000,
                        "probing.rebalance.interval.ms",
                        60_000,
                        "compression.type",
                        "lz4",
                        "batch.size",
                        1 << 18),
                Map.of(
                        "application.id",
                        settings.get(FleetFile.NAME),
                        "processing.guarantee",
                        StreamsConfig.EXACTLY_ONCE_V2,
                        "default.key.serde",
                        Serdes.StringSerde.class,
                        "default.value.serde",
                        Serdes.ByteArraySerde.class,
                        "state.dir",
                        scratch.toString()));
    }

    /** Commits, and hands the plants over to the other instances at once. */
    @Override
    public void close() {
        streams.close(CloseOptions.groupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP)
                .withTimeout(Duration.ofSeconds(7)));
        relay.ifPresent(Relay::close);
        try (Stream<Path> files = Files.walk(scratch)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(path -> path.toFile().delete());
        } catch (IOException | UncheckedIOException e) {
            LOG.debug("{} is left behind", scratch, e);
        }
    }
}
