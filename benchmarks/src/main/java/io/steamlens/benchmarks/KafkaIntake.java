package io.steamlens.benchmarks;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.steamlens.analytics.engine.Calibration;
import io.steamlens.service.Broker;
import io.steamlens.service.plantfile.PlantFile;
import io.steamlens.service.run.LivePlant;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** A backlog of one record a sample, from 100 tags sampled every second, with the broker on the same machine. */
final class KafkaIntake {
    private static final int SECONDS = 200_000;

    private KafkaIntake() {}

    static void run(Path scratch) throws IOException {
        Broker broker = Broker.shared();
        String topic = broker.newTopic(4);
        Mill mill = new Mill(25);
        long count = (long) SECONDS * mill.tags();
        try (KafkaProducer<String, String> producer = producer(broker)) {
            for (long time = Mill.START; time < Mill.START + 1000L * SECONDS; time += 1000) {
                double[] values = mill.at(time);
                for (int slot = 0; slot < values.length; slot++) {
                    var unused = producer.send(
                            new ProducerRecord<>(topic, slot % 4, "mill", record(slot, time, values[slot])));
                }
            }
        }
        String plant = mill.plant("mill", tag -> "") + "sources: {bus: {kind: kafka, brokers: '" + broker.servers()
                + "', topics: " + topic + "}}\n";
        // The first round warms both up.
        for (int round = 0; round < 2; round++) {
            double bare = count / bare(broker, topic, count);
            long start = System.nanoTime();
            try (LivePlant live =
                    new LivePlant(PlantFile.parse(scratch.resolve(round + ".yaml"), plant), Calibration.NONE)) {
                await().atMost(Duration.ofMinutes(5))
                        .until(() -> live.monitor().counts().samples() >= count - 2L * mill.tags());
                double ours = count / Timed.since(start);
                Timed.require(live.monitor().counts().late() == 0, "some samples were late");
                if (round > 0) {
                    System.out.printf(
                            "%.0f samples a second; a bare consumer %.0f; %.0f %% of its rate%n",
                            ours, bare, 100 * ours / bare);
                }
            }
        }
    }

    static String record(int slot, long time, double value) {
        return "{\"tag\":\"" + Mill.tag(slot) + "\",\"time\":" + time + ",\"value\":" + value + "}";
    }

    static KafkaProducer<String, String> producer(Broker broker) {
        return new KafkaProducer<>(
                Map.of("bootstrap.servers", broker.servers(), "batch.size", 1 << 18, "linger.ms", 50),
                new StringSerializer(),
                new StringSerializer());
    }

    /** Gives its seconds. It parses with Jackson, and keeps nothing. */
    private static double bare(Broker broker, String topic, long count) throws IOException {
        ObjectMapper json = new ObjectMapper();
        long start = System.nanoTime();
        try (KafkaConsumer<byte[], byte[]> consumer = new KafkaConsumer<>(
                Map.of(
                        "bootstrap.servers",
                        broker.servers(),
                        "auto.offset.reset",
                        "earliest",
                        "max.poll.records",
                        5000,
                        "receive.buffer.bytes",
                        -1),
                new ByteArrayDeserializer(),
                new ByteArrayDeserializer())) {
            consumer.assign(consumer.partitionsFor(topic).stream()
                    .map(partition -> new TopicPartition(topic, partition.partition()))
                    .toList());
            for (long parsed = 0; parsed < count; ) {
                Timed.require(Timed.since(start) < 300, "the bare consumer has stalled");
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(100))) {
                    parsed += json.readTree(record.value()).path("value").asDouble() > 0 ? 1 : 0;
                }
            }
            return Timed.since(start);
        }
    }
}
