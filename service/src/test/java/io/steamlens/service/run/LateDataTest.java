package io.steamlens.service.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.steamlens.analytics.engine.Calibration;
import io.steamlens.analytics.engine.Engine;
import io.steamlens.ingest.source.Samples;
import io.steamlens.service.Broker;
import io.steamlens.service.Child;
import io.steamlens.service.Examples;
import io.steamlens.service.Influxd;
import io.steamlens.service.NeedsServers;
import io.steamlens.service.Replayed;
import io.steamlens.service.output.Forwarders;
import io.steamlens.service.output.Origin;
import io.steamlens.service.plantfile.PlantFile;
import io.steamlens.service.store.Corrections;
import io.steamlens.service.store.Store;
import io.steamlens.service.store.StoreOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Through a real broker into a real InfluxDB. What is expected is a replay of the same samples, sent once and in order. */
@NeedsServers
class LateDataTest {
    private static final int SECONDS = 4000;

    @TempDir
    Path folder;

    private record Delivery(int arrival, ProducerRecord<String, String> record) {}

    /** Gateways are cut off for a while, single samples stray, and some come twice. */
    private static List<ProducerRecord<String, String>> disordered(String topic, Samples history, Random random) {
        List<Delivery> deliveries = new ArrayList<>();
        int[] cutOffUntil = new int[2];
        history.giveAll((slot, time, value) -> {
            int place = deliveries.size();
            cutOffUntil[slot] = random.nextInt(1000) == 0 ? place + random.nextInt(2000) : cutOffUntil[slot];
            int delay = Double.isNaN(value) || random.nextInt(100) == 0 ? random.nextInt(3000) : random.nextInt(20);
            ProducerRecord<String, String> record = new ProducerRecord<>(topic, Examples.json(slot, time, value));
            deliveries.add(new Delivery(Math.max(cutOffUntil[slot], place + delay), record));
            if (random.nextInt(200) == 0) {
                deliveries.add(new Delivery(place + random.nextInt(3000), record));
            }
        });
        Collections.shuffle(deliveries, random);
        return deliveries.stream()
                .sorted(Comparator.comparingInt(Delivery::arrival))
                .map(Delivery::record)
                .toList();
    }

    private static void awaitRead(LivePlant live, String topic, int records) {
        Child.eventually(() -> assertThat(live.store().positionsOf("bus")).containsEntry(topic + "-0", (long) records));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void lateAndShuffledSamplesAcrossRestartsAndReloadsEndAsAReplay(long seed) throws IOException {
        Random random = new Random(seed);
        Broker broker = Broker.shared();
        String topic = broker.newTopic(1);
        long start = System.currentTimeMillis() / 3_600_000 * 3_600_000 - 7_200_000;
        long end = start + 1000L * (SECONDS - 5);
        Samples history = new Samples();
        Examples.history(SECONDS)
                .giveAll((slot, time, value) -> history.accept(slot, time - Examples.START + start, value));
        List<ProducerRecord<String, String>> records = disordered(topic, history, random);
        try (Influxd influx = new Influxd(folder, Map.of())) {
            String text = Examples.fromKafka(broker.servers(), topic, "") + "stale_after: 30 s\n";
            String output = "outputs: {influxdb: {url: '" + influx.url() + "'}}\n";
            Path path = folder.resolve("plant.yaml");
            LivePlant live = new LivePlant(Examples.write(path, text + output), Calibration.NONE);
            try {
                for (int round = 0; round < 10; round++) {
                    int sent = records.size() * (round + 1) / 10;
                    broker.send(records.subList(records.size() * round / 10, sent).stream());
                    if (random.nextInt(4) > 0) {
                        awaitRead(live, topic, sent);
                    }
                    Files.writeString(path, text + (round < 9 && random.nextInt(3) == 0 ? "" : output));
                    if (random.nextBoolean()) {
                        live.reload();
                    } else {
                        live.close();
                        live = new LivePlant(PlantFile.load(path), Calibration.NONE);
                    }
                }
                LivePlant last = live;
                awaitRead(last, topic, records.size());
                Child.eventually(() -> {
                    assertThat(last.store().corrections().pendingFrom()).isEqualTo(Corrections.NONE);
                    assertThat(last.outputs().get(0).backlog()).isZero();
                });
            } finally {
                live.close();
            }

            PlantFile file = PlantFile.parse(path, text + output.replace("'}}", "', database: replayed}}"));
            Engine engine = new Engine(file.plant(), Calibration.NONE);
            try (Store found = Store.read(file.storePath(), file.plant());
                    Store replayed = Store.open(
                            folder.resolve("replayed.db"), file.plant().name(), StoreOptions.DEFAULTS);
                    Forwarders outputs = new Forwarders(
                            file.outputs(),
                            file.plant(),
                            folder,
                            new Origin(replayed, engine.assets(), new SimpleMeterRegistry()))) {
                Replayed.into(replayed, engine, history::giveAll);
                outputs.start();
                outputs.finish(Long.MAX_VALUE);
                assertThat(Examples.assertSameValues(found, replayed, 0, end)).isGreaterThan(20 * SECONDS);
            }
            for (String measurement : List.of("reading", "line", "total", "hourly")) {
                String query = "SELECT * FROM " + measurement + " WHERE time < "
                        + (measurement.equals("hourly") ? start + 1 : end) + "ms GROUP BY *";
                JsonNode expected = influx.series("replayed", query);
                JsonNode found = influx.series(query);
                assertThat(expected).as(measurement).isNotEmpty().hasSameSizeAs(found);
                for (int series = 0; series < expected.size(); series++) {
                    JsonNode rows = expected.get(series).path("values");
                    for (int row = 0; row <= rows.size(); row++) {
                        assertThat(found.get(series).path("values").path(row).toString())
                                .as(measurement + expected.get(series).path("tags"))
                                .isEqualTo(rows.path(row).toString());
                    }
                }
            }
        }
    }
}
