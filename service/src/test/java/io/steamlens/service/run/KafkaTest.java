package io.steamlens.service.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.within;

import io.steamlens.analytics.engine.Calibration;
import io.steamlens.analytics.engine.Engine;
import io.steamlens.ingest.source.Reject;
import io.steamlens.ingest.source.Samples;
import io.steamlens.service.Broker;
import io.steamlens.service.Child;
import io.steamlens.service.Cli;
import io.steamlens.service.Examples;
import io.steamlens.service.Http;
import io.steamlens.service.Influxd;
import io.steamlens.service.NeedsServers;
import io.steamlens.service.Replayed;
import io.steamlens.service.demo.LoopbackServer;
import io.steamlens.service.plantfile.PlantFile;
import io.steamlens.service.store.Series;
import io.steamlens.service.store.Store;
import io.steamlens.service.store.StoreOptions;
import io.steamlens.service.store.StoredAlert;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every expected value is what a replay of the same samples stores. */
@NeedsServers
class KafkaTest {
    @TempDir
    Path folder;

    private Broker broker;
    private String topic;

    @BeforeEach
    void makeTopic() throws IOException {
        broker = Broker.shared();
        topic = broker.newTopic(2);
    }

    private PlantFile plant(String name, String sourceKeys, String more) throws IOException {
        return Examples.write(
                folder.resolve(name + ".yaml"), Examples.fromKafka(broker.servers(), topic, sourceKeys) + more);
    }

    /** The last few seconds stay in the wait for late samples. */
    private static long end(int seconds) {
        return Examples.START + 1000L * (seconds - 5);
    }

    private static void awaitStep(LivePlant live, long time) {
        Child.eventually(() -> assertThat(live.monitor().snapshot().time()).isGreaterThanOrEqualTo(time));
    }

    private void assertLikeAReplay(PlantFile file, Samples history) {
        long end = end(history.size() / 2);
        try (Store live = Store.read(file.storePath(), file.plant().name());
                Store replayed =
                        Store.open(folder.resolve("replayed.db"), file.plant().name(), StoreOptions.DEFAULTS)) {
            Replayed.into(replayed, new Engine(file.plant(), Calibration.NONE), history::giveAll);
            Map<Series, List<String>> expected = Examples.contents(replayed, 0, end);
            assertThat(expected.keySet())
                    .extracting(Series::name)
                    .contains("FT-1", "main.drop_predicted", "sum.mass_total");
            Map<Series, List<String>> stored = Examples.contents(live, 0, end);
            expected.forEach((series, values) -> assertThat(
                            values.equals(stored.get(series)) && values.size() >= history.size() / 2 - 6)
                    .as(series.name())
                    .isTrue());
            assertThat(live.alerts().between(0, end, 1000))
                    .map(StoredAlert::alert)
                    .isNotEmpty()
                    .isEqualTo(replayed.alerts().between(0, end, 1000).stream()
                            .map(StoredAlert::alert)
                            .toList());
        }
    }

    @Test
    void aFullStoreAndRepeatedKillsChangeNothing() throws IOException {
        Samples history = Examples.history(40_500);
        broker.send(topic, history, 0, 20_000);
        try (Child service = Child.steamlens(
                folder.resolve("log"),
                "run",
                plant("plant", "", "store: {max_size: 0.3 MB}").path(),
                "--port",
                0)) {
            String page = service.page();
            service.awaitOutput("is full.*Intake is paused");
            Child.eventually(() ->
                    assertThat(Http.send(Http.to(page + "health")).statusCode()).isEqualTo(503));
        }
        PlantFile file = plant("plant", "", "");
        for (int sent = 20_000; sent < 80_000; sent += 20_000) {
            broker.send(topic, history, sent, sent + 20_000);
            try (Child service = Child.steamlens(folder.resolve("log"), "run", file.path(), "--port", 0)) {
                String page = service.page();
                Child.eventually(() ->
                        assertThat(Http.metric(page, "steamlens_samples_total")).isPositive());
            }
        }
        broker.send(topic, history, 80_000, history.size());
        try (Child service = Child.steamlens(folder.resolve("log"), "run", file.path(), "--port", 0)) {
            String page = service.page();
            Child.eventually(
                    () -> assertThat(Http.json(page + "api/state").path("time").asLong())
                            .isGreaterThan(end(40_500)));
            assertThat(Http.metric(page, "steamlens_samples_late_total")).isZero();
            assertThat(Http.metric(page, "steamlens_source_connected")).isOne();
            Child.eventually(() ->
                    assertThat(Http.send(Http.to(page + "ready")).statusCode()).isEqualTo(200));
            assertThat(service.terminate()).as(service.output()).isZero();
        }
        assertLikeAReplay(file, history);
    }

    @Test
    void aRestartedBrokerAndMalformedRecordsLoseNoSample() throws Exception {
        Samples history = Examples.history(2500);
        PlantFile file = plant("plant", "group: lens", "");
        try (LivePlant live = new LivePlant(file, Calibration.NONE)) {
            broker.send(topic, history, 0, 2000);
            broker.send(Stream.of(
                            "{\"tag\": \"FT-1\", \"val",
                            "[".repeat(500),
                            " ".repeat(1_100_000),
                            Examples.json(0, 4_000_000_000_000L, 1),
                            null)
                    .map(text -> new ProducerRecord<>(topic, 0, "", text)));
            awaitStep(live, end(1000));
            broker.kill();
            try {
                Child.eventually(() -> assertThat(live.store().alerts().active())
                        .anyMatch(stored -> stored.alert().condition().equals("source-lost")));
                assertThat(live.problems()).anyMatch(problem -> problem.contains("bus is not connected"));
            } finally {
                broker.start();
            }
            broker.send(topic, history, 2000, history.size());
            awaitStep(live, end(2500));
            assertThat(live.sources().get("bus").rejected()).isEqualTo(4);
            assertThat(live.store().rejects())
                    .extracting(Reject::reason)
                    .zipSatisfy(
                            List.of("dated 2096", "over 1 MB", "nested", "not valid JSON"),
                            (reason, part) -> assertThat(reason).contains(part));
            assertThat(live.store().rejects().get(3).start()).isEqualTo("{\"tag\": \"FT-1\", \"val");
            try (Admin admin = broker.admin()) {
                Child.eventually(() -> assertThat(admin.listConsumerGroupOffsets("lens")
                                .partitionsToOffsetAndMetadata()
                                .get()
                                .values())
                        .extracting(OffsetAndMetadata::offset)
                        .containsOnly(2505L, 2500L));
            }
            Child.eventually(() -> assertThat(live.store().alerts().active())
                    .map(stored -> stored.alert().condition())
                    .containsExactly("samples-rejected"));
        }
        try (Store store = Store.read(file.storePath(), file.plant().name())) {
            assertThat(Examples.contents(store, 0, end(2500)))
                    .allSatisfy((series, values) -> assertThat(values).hasSize(series.isReading() ? 2495 : 2494));
        }
    }

    @Test
    void influxDbThatIsKilledInMidStreamGetsEverythingOnce() throws IOException {
        Samples history = Examples.history(7500);
        try (Influxd influx = new Influxd(folder, Map.of())) {
            PlantFile file = plant("plant", "", "outputs: {influxdb: {url: '" + influx.url() + "'}}");
            try (LivePlant live = new LivePlant(file, Calibration.NONE)) {
                broker.send(topic, history, 0, 7000);
                Child.eventually(() -> assertThat(
                                influx.first("SELECT count(good) FROM reading").asInt())
                        .isPositive());
                influx.close();
                broker.send(topic, history, 7000, history.size());
                awaitStep(live, end(7500));
                Child.eventually(
                        () -> assertThat(live.problems()).anyMatch(problem -> problem.contains("cannot be reached")));
                influx.start();
                Child.eventually(
                        () -> assertThat(live.outputs().get(0).backlog()).isZero());
            }
            String period = " WHERE time < " + end(7500) + "ms";
            assertThat(influx.first("SELECT count(good) FROM reading" + period).asInt())
                    .isEqualTo(2 * 7495);
            assertThat(influx.first("SELECT count(mass_total) FROM total" + period)
                            .asInt())
                    .isEqualTo(7494);
            assertThat(influx.first("SELECT sum(active) FROM alert WHERE condition = 'high-pressure-loss'")
                            .asInt())
                    .isEqualTo(4);
            assertThat(influx.first("SELECT last(value) FROM steamlens_samples").asInt())
                    .isGreaterThan(2 * 7495);
            double firstHour = influx.first(
                            "SELECT mass_total FROM total WHERE time = " + (Examples.START + 3_600_000) + "ms")
                    .asDouble();
            assertThat(influx.first("SELECT integral FROM hourly WHERE signal = 'main.mass_flow'")
                            .asDouble())
                    .isCloseTo(firstHour, within(1e-6));
        }
    }

    /** An OPC UA source has come as far as the wall clock from its first moment, connected or not. */
    @Test
    void aBacklogIsNotOvertakenByAnotherSource() throws IOException {
        long start = System.currentTimeMillis() / 1000 * 1000 - 1_200_000;
        Samples history = new Samples();
        Examples.history(600)
                .giveAll((slot, time, value) -> history.accept(slot, time - Examples.START + start, value));
        broker.send(topic, history, 0, 200);
        try (LivePlant live = new LivePlant(plant("plant", "", ""), Calibration.NONE)) {
            awaitStep(live, start + 95_000);
        }
        broker.send(topic, history, 200, history.size());
        PlantFile both = Examples.write(
                folder.resolve("plant.yaml"),
                Examples.fromKafka(broker.servers(), topic, "").replaceAll("(T-1: \\{)", "$1source: bus, ")
                        + "  dcs: {kind: opcua, security: none, endpoint: 'opc.tcp://127.0.0.1:"
                        + LoopbackServer.freePort() + "'}\n");
        try (LivePlant live = new LivePlant(both, Calibration.NONE)) {
            Child.eventually(() -> assertThat(live.monitor().counts().samples()).isGreaterThanOrEqualTo(1000));
            assertThat(live.monitor().counts().late()).isZero();
        }
    }

    @Test
    void offsetsThatHaveExpiredAreSkipped() throws Exception {
        Samples history = Examples.history(300);
        PlantFile file = plant("plant", "", "");
        broker.send(topic, history, 0, 200);
        try (LivePlant live = new LivePlant(file, Calibration.NONE)) {
            awaitStep(live, end(100));
        }
        broker.send(topic, history, 200, 600);
        try (Admin admin = broker.admin()) {
            admin.deleteRecords(Map.of(new TopicPartition(topic, 0), RecordsToDelete.beforeOffset(200)))
                    .all()
                    .get();
        }
        try (LivePlant live = new LivePlant(file, Calibration.NONE)) {
            awaitStep(live, end(300));
            assertThat(Examples.contents(live.store(), 0, end(300)).values().stream()
                            .limit(2))
                    .map(List::size)
                    .as("the first has a gap marker too")
                    .containsExactly(196, 295);
        }
    }

    @Test
    void oneSteamlensFeedsAnotherAndABackfillIsDoneOnce() throws IOException {
        Samples history = Examples.history(2500);
        topic = broker.newTopic(1);
        String results = broker.newTopic(1);
        String alerts = broker.newTopic(1);
        PlantFile edge = Examples.write(
                folder.resolve("edge.yaml"),
                Examples.PLANT
                        + "outputs: {kafka: {brokers: '%s', samples: %s, results: %s, alerts: %s}}"
                                .formatted(broker.servers(), topic, results, alerts));
        Path data = Examples.writeCsv(folder.resolve("data.csv"), history);
        assertThat(Cli.succeed("replay", edge.path(), data, "--to-store")).doesNotStartWith("0 ");
        assertThat(Cli.succeed("replay", edge.path(), data, "--to-store")).startsWith("0 values added");

        assertThat(broker.read(topic))
                .hasSize(5000)
                .extracting(ConsumerRecord::key)
                .containsOnly("test plant, east");
        assertThat(broker.read(alerts))
                .map(record -> Http.parse(record.value()).path("event").asText())
                .containsExactly("raised", "cleared");
        assertThat(Http.parse(broker.read(results).get(0).value())
                        .path("results")
                        .fieldNames())
                .toIterable()
                .contains("drop_predicted", "drop_predicted_uncertainty");
        PlantFile centre = plant("centre", "", "");
        try (LivePlant live = new LivePlant(centre, Calibration.NONE)) {
            awaitStep(live, end(2500));
        }
        assertLikeAReplay(centre, history);
    }

    @Test
    void checkConnectsOverTlsAndSaslAndKeepsTheSecret() throws IOException {
        broker.send(Stream.of(new ProducerRecord<>(topic, Examples.json(0, Examples.START, 1.25))));
        String keys =
                "properties: {security.protocol: SASL_SSL, sasl.mechanism: PLAIN, ssl.truststore.location: '%s', ssl.truststore.password: %s, sasl.jaas.config: '${file:jaas}'}"
                        .formatted(broker.keys(), Broker.PASSWORD);
        Path plant = Examples.write(
                        folder.resolve("plant.yaml"), Examples.fromKafka(broker.securedServers(), topic, keys))
                .path();
        Function<String, String> check = login -> {
            assertThatCode(() -> Files.writeString(
                            folder.resolve("jaas"),
                            "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"lens\" "
                                    + login + ";"))
                    .doesNotThrowAnyException();
            Cli done = Cli.run("check", plant, "--connect");
            assertThat(done.status()).isOne();
            return done.out() + done.err();
        };
        assertThat(check.apply("password=\"" + Broker.PASSWORD + "\""))
                .contains("ok    source bus", "FT-1: 1.25 kg/s", "PDT-1: has sent no value lately");
        assertThat(check.apply("password=\"wrong\"")).contains("FAIL  source bus", "Authentication failed");
        assertThat(check.apply(Broker.PASSWORD))
                .contains("FAIL  source bus", "(hidden)")
                .doesNotContain(Broker.PASSWORD);
        assertThat(Cli.run(
                                "check",
                                Examples.write(plant, Examples.fromKafka(broker.servers(), "nothing", ""))
                                        .path(),
                                "--connect")
                        .out())
                .contains("there is no topic nothing");
    }
}
