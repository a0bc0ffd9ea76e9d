package io.steamlens.benchmarks;

import static java.util.Objects.requireNonNull;
import static org.awaitility.Awaitility.await;

import io.steamlens.service.Broker;
import io.steamlens.service.Http;
import io.steamlens.service.Influxd;
import io.steamlens.service.fleet.Fleet;
import io.steamlens.service.plantfile.FleetFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** One instance of a fleet works off ten minutes of 1,000 plants, each of which sends its 100 tags in a record every 10 s. */
final class ThousandPlants {
    private static final int PLANTS = 1000;
    private static final int LINES = 25;

    /** Two periods of five minutes, and the step that closes the second. */
    private static final int STEPS = 61;

    private ThousandPlants() {}

    /** The same samples go through it three times. */
    static void run(Path scratch) throws IOException, ExecutionException, InterruptedException {
        Broker broker = Broker.shared();
        String samples = broker.newTopic(8);
        Mill mill = new Mill(LINES);
        for (int plant = 0; plant < PLANTS; plant++) {
            Files.writeString(scratch.resolve(plant + ".yaml"), mill.plant("mill-" + plant, tag -> ""));
        }
        send(broker, samples, mill);
        System.out.println("-- Every step");
        measure(scratch, samples, "steps", "");
        System.out.println("-- With results_every: 5 min");
        measure(scratch, samples, "means", "results_every: 5 min");
        System.out.println("-- With that, and InfluxDB on the same machine");
        try (Influxd influx = new Influxd(scratch, Map.of())) {
            measure(
                    scratch,
                    samples,
                    "relayed",
                    "results_every: 5 min, web: {port: 0}, influxdb: {url: '" + influx.url() + "'}");
        }
    }

    private static void measure(Path scratch, String samples, String name, String moreKeys)
            throws IOException, ExecutionException, InterruptedException {
        Broker broker = Broker.shared();
        String results = broker.newTopic(8);
        Files.writeString(
                scratch.resolve("fleet.yaml"),
                "{version: 1, name: %s, brokers: '%s', samples: %s, results: %s, alerts: %s, silence: 1 h, %s}"
                        .formatted(name, broker.servers(), samples, results, broker.newTopic(1), moreKeys));
        double before = Timed.megabytesInUse();
        long start = System.nanoTime();
        FleetFile file = new FleetFile(scratch);
        double loading = Timed.since(start);
        Fleet fleet = new Fleet(file);
        try (Admin admin = broker.admin()) {
            // The first third is warm-up, and the last step stays open.
            await().atMost(Duration.ofMinutes(5)).until(() -> committed(admin, name) >= PLANTS * STEPS / 3);
            long done = committed(admin, name);
            start = System.nanoTime();
            await().atMost(Duration.ofMinutes(5)).until(() -> committed(admin, name) >= PLANTS * (STEPS + 1));
            double rate = (PLANTS * (STEPS + 1) - done) / Timed.since(start);
            System.out.printf(
                    "%.0f plant steps a second, which keeps up with %.0f plants; %.0f MB of heap in use; %.0f s to read the plant files%n",
                    rate, 10 * rate, Timed.megabytesInUse() - before, loading);
            printSize(admin, "Samples", samples);
            printSize(admin, "Results", results);
            printSize(admin, "State", name + "-plants-changelog");
            printSize(admin, "Lines for InfluxDB", name + "-influxdb-lines");
            fleet.address().ifPresent(address -> {
                long asked = System.nanoTime();
                int length = Http.send(Http.to(address + "metrics")).body().length();
                System.out.printf("/metrics: %d kB in %.1f s%n", length / 1000, Timed.since(asked));
            });
        } finally {
            fleet.close();
        }
    }

    private static void printSize(Admin admin, String what, String topic)
            throws ExecutionException, InterruptedException {
        long bytes = requireNonNull(admin.describeLogDirs(List.of(1))
                        .allDescriptions()
                        .get()
                        .get(1))
                .values()
                .stream()
                .flatMap(folder -> folder.replicaInfos().entrySet().stream())
                .filter(replica -> replica.getKey().topic().equals(topic))
                .mapToLong(replica -> replica.getValue().size())
                .sum();
        if (bytes > 0) {
            System.out.printf("%s: %.2f kB a plant and step%n", what, bytes / 1000.0 / PLANTS / STEPS);
        }
    }

    private static void send(Broker broker, String topic, Mill mill) {
        try (KafkaProducer<String, String> producer = KafkaIntake.producer(broker)) {
            for (long time = Mill.START; time <= Mill.START + 10_000L * STEPS; time += 10_000) {
                for (int plant = 0; plant < PLANTS; plant++) {
                    double[] values = mill.at(time);
                    var unused = producer.send(new ProducerRecord<>(
                            topic,
                            "mill-" + plant,
                            IntStream.range(0, values.length)
                                    .mapToObj(slot -> "\"" + Mill.tag(slot) + "\":" + values[slot])
                                    .collect(Collectors.joining(",", "{\"time\":" + time + ",\"values\":{", "}}"))));
                }
            }
        }
    }

    private static long committed(Admin admin, String fleet) throws ExecutionException, InterruptedException {
        return admin.listConsumerGroupOffsets(fleet).partitionsToOffsetAndMetadata().get().entrySet().stream()
                .filter(partition -> !partition.getKey().topic().startsWith(fleet))
                .mapToLong(partition -> partition.getValue().offset())
                .sum();
    }
}
