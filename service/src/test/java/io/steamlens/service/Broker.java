package io.steamlens.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.steamlens.ingest.source.Samples;
import io.steamlens.service.demo.LoopbackServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** A real Kafka broker in a process of its own, on loopback. The tests share one, each with its own topics. */
public final class Broker {
    public static final String PASSWORD = "kafka-s3cret";

    private static Broker shared;

    private final Path folder;
    private final int port = LoopbackServer.freePort();
    private final int securedPort = LoopbackServer.freePort();
    private final AtomicInteger topics = new AtomicInteger();
    private Child process;

    public static synchronized Broker shared() throws IOException {
        if (shared == null) {
            shared = new Broker(Files.createTempDirectory(
                    Files.createDirectories(Path.of("target").toAbsolutePath()), "kafka"));
            Runtime.getRuntime().addShutdownHook(new Thread(shared::kill));
        }
        return shared;
    }

    private Broker(Path folder) throws IOException {
        this.folder = folder;
        Child.keytool(
                folder,
                "-genkeypair -keyalg RSA -dname CN=broker -ext san=ip:127.0.0.1 -storepass " + PASSWORD + " -keystore "
                        + keys());
        Files.writeString(folder.resolve("server.properties"), """
                process.roles=broker,controller
                node.id=1
                controller.quorum.voters=1@127.0.0.1:%3$d
                controller.listener.names=CONTROLLER
                listeners=PLAINTEXT://127.0.0.1:%1$d,SASL_SSL://127.0.0.1:%2$d,CONTROLLER://127.0.0.1:%3$d
                listener.security.protocol.map=PLAINTEXT:PLAINTEXT,SASL_SSL:SASL_SSL,CONTROLLER:PLAINTEXT
                sasl.enabled.mechanisms=PLAIN
                listener.name.sasl_ssl.plain.sasl.jaas.config=org.apache.kafka.common.security.plain.PlainLoginModule required user_lens="%4$s";
                ssl.keystore.location=%5$s
                ssl.keystore.password=%4$s
                log.dirs=%6$s
                auto.create.topics.enable=false
                message.max.bytes=4000000
                offsets.topic.replication.factor=1
                offsets.topic.num.partitions=1
                transaction.state.log.replication.factor=1
                transaction.state.log.min.isr=1
                transaction.state.log.num.partitions=1
                transaction.abort.timed.out.transaction.cleanup.interval.ms=1000
                group.initial.rebalance.delay.ms=0
                broker.session.timeout.ms=3000
                broker.heartbeat.interval.ms=500
                log.cleaner.enable=false
                """.formatted(
                        port, securedPort, LoopbackServer.freePort(), PASSWORD, keys(), folder.resolve("data")));
        Child format = Child.java(
                folder.resolve("format.log"),
                "kafka.tools.StorageTool",
                "format",
                "-t",
                "c3RlYW1sZW5zLXRlc3RzMQ",
                "-c",
                folder.resolve("server.properties"));
        assertThat(format.awaitExit()).as(format.output()).isZero();
        start();
    }

    public void start() {
        process = Child.java(folder.resolve("broker.log"), "kafka.Kafka", folder.resolve("server.properties"));
        Child.eventually(() -> {
            try (Admin admin = admin()) {
                assertThat(admin.describeCluster().nodes().get(2, TimeUnit.SECONDS))
                        .as(process.output())
                        .hasSize(1);
            }
        });
    }

    public void kill() {
        process.close();
    }

    public String servers() {
        return "127.0.0.1:" + port;
    }

    /** Takes TLS, and the user "lens" by SASL. */
    public String securedServers() {
        return "127.0.0.1:" + securedPort;
    }

    /** Holds the broker's certificate. */
    public Path keys() {
        return folder.resolve("broker.p12");
    }

    public Admin admin() {
        return Admin.create(
                Map.of("bootstrap.servers", servers(), "default.api.timeout.ms", 10_000, "request.timeout.ms", 5000));
    }

    public String newTopic(int partitions) {
        String name = "topic-" + topics.incrementAndGet();
        try (Admin admin = admin()) {
            admin.createTopics(List.of(new NewTopic(name, partitions, (short) 1)))
                    .all()
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join();
        }
        return name;
    }

    /** Returns once the broker has them all. */
    public void send(Stream<ProducerRecord<String, String>> records) {
        send(records, new StringSerializer());
    }

    public <T> void send(Stream<ProducerRecord<String, T>> records, Serializer<T> values) {
        try (KafkaProducer<String, T> producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", servers(), "batch.size", 1 << 17, "max.request.size", 3_000_000),
                new StringSerializer(),
                values)) {
            List<Future<RecordMetadata>> sent = records.map(producer::send).toList();
            producer.flush();
            assertThat(sent).allSatisfy(Future::get);
        }
    }

    /** Some of the samples of {@link Examples#PLANT}, with a partition for each tag. */
    public void send(String topic, Samples samples, int from, int to) {
        List<ProducerRecord<String, String>> records = new ArrayList<>();
        IntStream.range(from, to)
                .forEach(index -> samples.give(
                        index,
                        (slot, time, value) ->
                                records.add(new ProducerRecord<>(topic, slot, "", Examples.json(slot, time, value)))));
        send(records.stream());
    }

    /** All that the topic's partitions hold now and is committed. */
    public List<ConsumerRecord<String, String>> read(String topic) {
        return read(topic, new StringDeserializer());
    }

    public <T> List<ConsumerRecord<String, T>> read(String topic, Deserializer<T> values) {
        try (KafkaConsumer<String, T> consumer = new KafkaConsumer<>(
                Map.of(
                        "bootstrap.servers",
                        servers(),
                        "auto.offset.reset",
                        "earliest",
                        "isolation.level",
                        "read_committed",
                        "max.poll.records",
                        10_000),
                new StringDeserializer(),
                values)) {
            consumer.assign(consumer.partitionsFor(topic).stream()
                    .map(partition -> new TopicPartition(topic, partition.partition()))
                    .toList());
            Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
            List<ConsumerRecord<String, T>> records = new ArrayList<>();
            while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
                consumer.poll(Duration.ofMillis(100)).forEach(records::add);
            }
            return records;
        }
    }
}
