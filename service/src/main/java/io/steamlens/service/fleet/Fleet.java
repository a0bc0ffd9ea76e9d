package io.steamlens.service.fleet;

import io.steamlens.analytics.config.Settings;
import io.steamlens.ingest.BadInputException;
import io.steamlens.ingest.kafka.Brokers;
import io.steamlens.service.fleet.Topics.Sink;
import io.steamlens.service.output.influx.InfluxClient;
import io.steamlens.service.output.notify.Messenger;
import io.steamlens.service.plantfile.FleetFile;
import io.steamlens.service.web.Site;
import io.steamlens.service.web.Vitals;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler;
import org.apache.kafka.streams.processor.TimestampExtractor;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One instance of a fleet. Offsets, state, results and alerts commit in one Kafka transaction, so each counts once. */
public final class Fleet implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Fleet.class);

    private final Meters meters;
    private final Admin admin;
    private final Path scratch;
    private final List<Follower> outputs = new ArrayList<>();
    private final KafkaStreams streams;
    private final Backlogs backlogs;
    private final Optional<Site> site;

    /** Serves at the port that fleet.yaml names, if it has {@code web}. */
    public Fleet(FleetFile file) throws IOException {
        this(file, OptionalInt.empty());
    }

    /** Starts once the brokers have shown that the topics are there. The port is in place of the one in fleet.yaml. */
    public Fleet(FleetFile file, OptionalInt port) throws IOException {
        Settings settings = file.settings();
        Brokers brokers = Brokers.of(settings, file.folder());
        Optional<InfluxClient> influx = settings.find(FleetFile.INFLUX).map(connect -> connect.apply(file.folder()));
        Map<String, Messenger> messengers = new LinkedHashMap<>();
        file.receivers()
                .forEach((name, receiver) -> messengers.put("notify." + name, receiver.messenger(file.folder())));
        meters = new Meters(file);
        try {
            admin = Admin.create(brokers.config(Map.of("default.api.timeout.ms", 30_000), Map.of()));
        } catch (KafkaException e) {
            throw new IOException(brokers.explain(e) + ".");
        }
        scratch = Files.createTempDirectory("steamlens-fleet");
        try {
            Topics topics = new Topics(file, admin);
            Offsets offsets = new Offsets(admin);
            influx.ifPresent(client -> outputs.add(new Follower("influxdb", file, brokers, new Relay(topics, client))));
            messengers.forEach((name, messenger) -> {
                Follower output =
                        new Follower(name, file, brokers, new Notifier(file, topics.of(Sink.NOTICES), messenger));
                offsets.skipThePast(output.group, output.delivery.topics());
                outputs.add(output);
            });
            backlogs = new Backlogs(offsets, file.name(), topics.samples, outputs);
            streams = new KafkaStreams(topology(file, topics), new StreamsConfig(config(brokers, settings, scratch)));
        } catch (RuntimeException e) {
            release();
            if (e instanceof CompletionException) {
                throw new IOException(brokers.explain(e) + ".");
            }
            throw e instanceof KafkaException ? new BadInputException(brokers.explain(e) + ".") : e;
        }
        try {
            site = settings.find(FleetFile.WEB)
                    .map(web -> new Site(
                            web,
                            file.folder(),
                            port.orElse(web.port()),
                            new Vitals(this::metrics, this::healthy, this::ready)));
        } catch (BadInputException e) {
            streams.close();
            release();
            throw e;
        }
        streams.setUncaughtExceptionHandler(failure -> {
            LOG.warn("{}. Going on from the last commit.", brokers.explain(failure));
            LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(5));
            return StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse.REPLACE_THREAD;
        });
        streams.start();
        outputs.forEach(Follower::start);
        site.ifPresent(unused -> backlogs.start());
    }

    /**
     * The two processors share no sink, which would make them one task. A record with no time of its own would stop Streams
     * for every plant, so it is dated 1970 instead.
     */
    private Topology topology(FleetFile file, Topics topics) {
        TimestampExtractor dates = (record, partitionTime) -> Math.max(0, record.timestamp());
        Topology topology = new Topology()
                .addSource(dates, "samples", topics.samples)
                .addProcessor(PartitionOfPlants.NAME, () -> new PartitionOfPlants(file, topics, meters), "samples")
                .addStateStore(store(PartitionOfPlants.STORE), PartitionOfPlants.NAME)
                .addSource(dates, "heard", topics.of(Sink.HEARD))
                .addProcessor(RollCall.NAME, () -> new RollCall(file, topics, meters), "heard")
                .addStateStore(store(RollCall.STORE), RollCall.NAME);
        BiConsumer<String, List<Sink>> connect = (processor, sinks) -> sinks.stream()
                .filter(topics::has)
                .forEach(sink -> topology.addSink(
                        Outlet.nameOf(processor, sink),
                        topics.of(sink),
                        new StringSerializer(),
                        new StringSerializer(),
                        processor));
        connect.accept(PartitionOfPlants.NAME, List.of(Sink.values()));
        connect.accept(RollCall.NAME, List.of(Sink.RESULTS, Sink.ALERTS, Sink.NOTICES));
        return topology;
    }

    private static StoreBuilder<?> store(String name) {
        return Stores.keyValueStoreBuilder(Stores.inMemoryKeyValueStore(name), Serdes.String(), Serdes.ByteArray());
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

    /** Where it serves; empty if fleet.yaml has no {@code web}. */
    public Optional<String> address() {
        return site.map(Site::address);
    }

    private String metrics() {
        return meters.scrape(backlogs.latest(), ownPartitions(), outputs);
    }

    /** Lost brokers are no reason to restart it. */
    private boolean healthy() {
        return streams.state().isRunningOrRebalancing();
    }

    /** Whether the brokers answer, and it has taken up its share of the plants and caught up with their samples. */
    private boolean ready() {
        return streams.state() == KafkaStreams.State.RUNNING
                && backlogs.latest()
                        .filter(survey -> Collections.disjoint(survey.behind(), ownPartitions()))
                        .isPresent();
    }

    private Set<TopicPartition> ownPartitions() {
        return streams.metadataForLocalThreads().stream()
                .flatMap(thread -> thread.activeTasks().stream())
                .flatMap(task -> task.topicPartitions().stream())
                .collect(Collectors.toSet());
    }

    /** Commits, and hands the plants over to the other instances at once. */
    @Override
    public void close() {
        streams.close(CloseOptions.groupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP)
                .withTimeout(Duration.ofSeconds(7)));
        long deadline = System.currentTimeMillis() + 2000;
        outputs.forEach(output -> output.finish(0));
        outputs.forEach(output -> output.finish(deadline));
        site.ifPresent(Site::close);
        backlogs.close();
        release();
    }

    private void release() {
        outputs.forEach(output -> output.delivery.close());
        admin.close(Duration.ZERO);
        try (Stream<Path> files = Files.walk(scratch)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(path -> path.toFile().delete());
        } catch (IOException | UncheckedIOException e) {
            LOG.debug("{} is left behind", scratch, e);
        }
    }
}
