package io.steamlens.service.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.steamlens.analytics.engine.Calibration;
import io.steamlens.service.Broker;
import io.steamlens.service.Child;
import io.steamlens.service.Cli;
import io.steamlens.service.Examples;
import io.steamlens.service.Hook;
import io.steamlens.service.Http;
import io.steamlens.service.Influxd;
import io.steamlens.service.NeedsServers;
import io.steamlens.service.cli.Steamlens;
import io.steamlens.service.plantfile.PlantFile;
import io.steamlens.service.web.WebServer;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What happens to a service in ordinary use, against a real broker. The flows are steady, so each total is plain arithmetic. */
@NeedsServers
class OperationsTest {
    private static final long MINUTE = 60_000;

    @TempDir
    Path folder;

    private final long start = System.currentTimeMillis() / MINUTE * MINUTE - 180 * MINUTE;
    private Broker broker;
    private String topic;
    private Hook hook;

    @BeforeEach
    void startServers() throws IOException {
        broker = Broker.shared();
        topic = broker.newTopic(1);
        hook = new Hook();
    }

    @AfterEach
    void stopHook() {
        hook.close();
    }

    private String text(String more) {
        return """
                version: 1
                name: p
                step: 10 s
                wait: 0 s
                alerts: {frozen: {enabled: false}, output-failing: {delay: 1 s}}
                tags: {FT: {unit: kg/s, range: [0, 10]}, PT: {unit: barg}}
                sources: {bus: {kind: kafka, brokers: '%s', topics: %s, idle: 2 s, silence: 99 d}}
                notify:
                  shift: %s
                %s
                assets:
                  sum: {kind: total, flow: FT}
                  header: {kind: limit, signal: PT, low: 7 barg, alerts: {delay: 0 s}}
                """.formatted(broker.servers(), topic, hook.keys(), more);
    }

    private PlantFile write(String text) throws IOException {
        return Examples.write(folder.resolve("plant.yaml"), text);
    }

    private LivePlant run(String text) throws IOException {
        return new LivePlant(write(text), Calibration.NONE);
    }

    private ProducerRecord<String, String> record(int partition, long time, String values) {
        return new ProducerRecord<>(
                topic,
                partition,
                "",
                "{\"time\": " + time + ", \"values\": {" + values.replaceAll("(\\w+):", "\"$1\":") + "}}");
    }

    /** Every 10 s, from one minute after the start up to another. */
    private void send(int from, int to, String values) {
        broker.send(IntStream.range(6 * from, 6 * to).mapToObj(tick -> record(0, start + 10_000L * tick, values)));
    }

    private static double value(LivePlant live, String name) {
        return live.monitor().snapshot().values().get(name).value();
    }

    private static void awaitTotal(LivePlant live, double kilograms) {
        Child.eventually(() -> assertThat(value(live, "sum.mass_total")).isEqualTo(kilograms));
    }

    @Test
    void aTotalComesRightByItselfAfterALateBacklog() throws IOException {
        send(0, 20, "FT: 1, PT: 8");
        send(20, 60, "PT: 8");
        try (LivePlant live = run(text(""))) {
            hook.await("raised FT stale");
            send(20, 60, "FT: 3");
            send(60, 61, "FT: 1, PT: 8");
            awaitTotal(live, 20 * 60 + 3 * 40 * 60 + 50);
            assertThat(value(live, "sum.coverage_total")).isOne();
            assertThat(hook.await("cleared FT stale").path("explained_by").asText())
                    .isEqualTo(Announcer.CORRECTED_DATA);
        }
    }

    @Test
    void placeholdersAndReadingsOutOfRangeStayOutOfEveryFigure() throws IOException {
        send(0, 10, "FT: 1, PT: 8");
        send(10, 11, "FT: 32767, PT: -9999");
        send(11, 12, "FT: 1e999, PT: -5");
        send(12, 121, "FT: 1, PT: 8");
        try (Influxd influx = new Influxd(folder, Map.of())) {
            PlantFile file = write(text("outputs: {influxdb: {url: '" + influx.url() + "'}}"));
            try (LivePlant live = new LivePlant(file, Calibration.NONE);
                    WebServer web = new WebServer(live, file.web(), folder, 0)) {
                awaitTotal(live, 119 * 60 - 10);
                String query = "?signal=FT&signal=PT&points=3&from=" + start + "&to=" + (start + 120 * MINUTE);
                assertThat(Http.json(web.address() + "api/averages" + query).findValues("mean"))
                        .map(JsonNode::asDouble)
                        .containsExactly(1.0, 8.0);
                assertThat(Http.json(web.address() + "api/series" + query).findValues("mean").stream()
                                .flatMap(JsonNode::valueStream)
                                .map(JsonNode::asDouble))
                        .containsOnly(1.0, 8.0);
                Child.eventually(
                        () -> assertThat(live.outputs().get(0).backlog()).isZero());
            }
            Cli.succeed("export", file.path(), "--out", folder.resolve("raw.csv"));
            for (List<Object> files : List.of(List.<Object>of(), List.<Object>of(folder.resolve("raw.csv")))) {
                Object[] command = Stream.concat(
                                Stream.of(
                                        "average",
                                        "--plant",
                                        file.path(),
                                        "--format",
                                        "json",
                                        "--signal",
                                        "FT",
                                        "--signal",
                                        "PT"),
                                files.stream())
                        .toArray();
                assertThat(Http.parse(Cli.succeed(command)).findValues("mean"))
                        .map(JsonNode::asDouble)
                        .containsExactly(1.0, 8.0);
            }
            assertThat(influx.first("SELECT max(max) FROM hourly WHERE signal = 'FT'")
                            .asDouble())
                    .isOne();
            assertThat(influx.first("SELECT min(min) FROM hourly WHERE signal = 'PT'")
                            .asDouble())
                    .isEqualTo(8);
            assertThat(influx.first("SELECT max(value) FROM reading WHERE \"tag\" = 'FT'")
                            .asDouble())
                    .isOne();
        }
    }

    @Test
    void aGatewayWhoseClockFallsBackDoesNotStopTheOthers() throws IOException {
        topic = broker.newTopic(2);
        try (LivePlant live = run(text("").replace("step: 10 s", "step: 1 s"))) {
            BiConsumer<Long, String> deliver = (behind, pressure) -> broker.send(Stream.of(
                    record(0, System.currentTimeMillis() - behind, "FT: 1"),
                    record(1, System.currentTimeMillis(), pressure)));
            Child.eventually(() -> {
                deliver.accept(0L, "PT: 8");
                assertThat(live.monitor().counts().steps()).isPositive();
            });
            Child.eventually(() -> {
                deliver.accept(60 * MINUTE, "PT: 5");
                assertThat(hook.heard()).contains("raised header low-limit");
            });
            assertThat(hook.heard()).containsExactly("raised header low-limit");
        }
    }

    @Test
    void aTopicThatIsMadeAnewIsReadFromItsStartAndANewPartitionAtOnce() throws Exception {
        send(0, 10, "FT: 1, PT: 8");
        try (LivePlant live = run(text(""))) {
            awaitTotal(live, 590);
        }
        try (Admin admin = broker.admin()) {
            admin.deleteTopics(List.of(topic)).all().get();
            Child.eventually(() -> admin.createTopics(List.of(new NewTopic(topic, 1, (short) 1)))
                    .all()
                    .get());
            send(10, 30, "FT: 3, PT: 8");
            try (LivePlant live = run(text(""))) {
                awaitTotal(live, 600 + 3 * 1190);
                assertThat(hook.await("raised bus samples-lost").path("message").asText())
                        .contains("made anew");
                admin.createPartitions(Map.of(topic, NewPartitions.increaseTo(2)))
                        .all()
                        .get();
                broker.send(Stream.of(
                        record(1, start + 30 * MINUTE, "FT: 1"),
                        record(1, start + 30 * MINUTE + 1, "FT: 1"),
                        record(1, start + 30 * MINUTE + 10_000, "FT: 1")));
                awaitTotal(live, 600 + 3 * 1200 + 10);
            }
        }
    }

    @Test
    void recordsThatWereDeletedUnreadLeaveAGapAndAnAlert() throws Exception {
        send(0, 10, "FT: 1, PT: 8");
        try (LivePlant live = run(text(""))) {
            awaitTotal(live, 590);
        }
        send(10, 20, "FT: 1, PT: 8");
        try (Admin admin = broker.admin()) {
            admin.deleteRecords(Map.of(new TopicPartition(topic, 0), RecordsToDelete.beforeOffset(90)))
                    .all()
                    .get();
        }
        try (LivePlant live = run(text(""))) {
            assertThat(hook.await("raised bus samples-lost").path("message").asText())
                    .contains("30 records");
            awaitTotal(live, 1190 - 300);
            assertThat(value(live, "sum.coverage_total")).isEqualTo(890.0 / 1190);
        }
    }

    @Test
    void aFullStoreIsToldOfAndAShorterRetentionFreesItAtAReload() throws IOException {
        String text = text("store: {max_size: 1 MB}").replace("step: 10 s", "step: 1 min");
        Random random = new Random(1);
        try (LivePlant live = run(text)) {
            for (long time = start - 40 * 1440 * MINUTE;
                    live.monitor().failure().isEmpty();
                    time += 360 * MINUTE) {
                long first = time;
                broker.send(IntStream.range(0, 360)
                        .mapToObj(minute -> record(
                                0,
                                first + minute * MINUTE,
                                "FT: " + random.nextDouble() + ", PT: " + (8 + random.nextDouble()))));
                Child.eventually(() -> assertThat(live.monitor().snapshot().time() > first
                                || !live.monitor().failure().isEmpty())
                        .isTrue());
            }
            assertThat(hook.await("raised steamlens store-full")
                            .path("severity")
                            .asText())
                    .isEqualTo("critical");
            assertThat(live.healthy()).isFalse();
            write(text.replace("1 MB", "1 MB, retention: 1 d"));
            live.reload();
            hook.await("cleared steamlens store-full");
            assertThat(live.healthy()).isTrue();
            assertThat(hook.heard()).containsOnlyOnce("raised steamlens store-full");
        }
    }

    @Test
    void thousandsOfAlertsInOneStepAreAllStoredAndSigtermStillWorks() throws IOException {
        int lines = 2500;
        String text = "version: 1\nname: p\nstep: 1 min\ntags:\n  F: {unit: kg/s}\n"
                + IntStream.range(0, 2 * lines)
                        .mapToObj(tag -> "  T" + tag + ": {unit: barg}\n")
                        .collect(Collectors.joining())
                + "assets:\n"
                + IntStream.range(0, lines)
                        .mapToObj(line ->
                                "  a%d: {kind: line, fluid: steam, flow: F, inlet_pressure: T%d, outlet_pressure: T%d, path: [{pipe: 50 m, bore: 150 mm}]}\n"
                                        .formatted(line, 2 * line, 2 * line + 1))
                        .collect(Collectors.joining())
                + "sources: {bus: {kind: kafka, brokers: '%s', topics: %s, silence: 9 h}}"
                        .formatted(broker.servers(), topic);
        broker.send(IntStream.range(0, 9)
                .mapToObj(minute -> record(
                        0,
                        start + minute * MINUTE,
                        IntStream.range(0, 2 * lines)
                                .mapToObj(tag -> ", T" + tag + ": 8.00" + minute)
                                .collect(Collectors.joining("", "F: 8", "")))));
        try (Child service = Child.steamlens(
                folder.resolve("log"), "run", Files.writeString(folder.resolve("plant.yaml"), text), "--port", 0)) {
            String page = service.page();
            Child.eventually(() ->
                    assertThat(Http.metric(page, "steamlens_alerts_active")).isEqualTo(lines));
            assertThat(service.terminate()).isZero();
        }
    }

    @Test
    void aReceiverThatRefusesAndRejectedRecordsAreToldOfAndTheEventsCanBeSentAgain() throws IOException {
        try (Hook refusing = new Hook()) {
            refusing.status = 400;
            send(0, 1, "FT: 1, PT: 5");
            broker.send(Stream.of(record(0, System.currentTimeMillis() + 60 * MINUTE, "FT: 1")));
            try (LivePlant live = run(text("  chat: " + refusing.keys()))) {
                assertThat(hook.await("raised bus samples-rejected")
                                .path("message")
                                .asText())
                        .contains("Check the sender's clock");
                hook.await("raised notify.chat output-failing");
                assertThat(live.problems())
                        .anyMatch(problem -> problem.contains("notify.chat") && problem.contains("refuses"));
                refusing.status = 204;
                Cli.succeed("resend", folder.resolve("plant.yaml"), "notify.chat");
                refusing.await("raised header low-limit");
                hook.await("cleared notify.chat output-failing");
                assertThat(hook.heard()).containsOnlyOnce("raised header low-limit");
            }
        }
    }

    @Test
    void theServiceReloadsRefusesMistakesAndCorrectsThePastOnCommand() throws IOException {
        send(0, 10, "FT: 3.6, PT: 8");
        Path plant = write(text("")).path();
        Path temporary = Files.createDirectory(folder.resolve("tmp"));
        try (Child service = Child.java(
                folder.resolve("log"),
                Map.of("JAVA_TOOL_OPTIONS", "-Djava.io.tmpdir=" + temporary),
                Steamlens.class.getName(),
                "run",
                plant,
                "--port",
                0)) {
            String page = service.page();
            BiConsumer<String, Double> await =
                    (name, tonnes) -> Child.eventually(() -> assertThat(Http.json(page + "api/state")
                                    .path("values")
                                    .path(name)
                                    .path("value")
                                    .asDouble())
                            .isCloseTo(tonnes, within(1e-9)));
            await.accept("sum.mass_total", 3.6 * 0.59);

            Files.writeString(plant, text("").replace("flow: FT", "flow: FTT"));
            service.signal("HUP");
            assertThat(hook.await("raised steamlens reload-refused")
                            .path("message")
                            .asText())
                    .contains("Did you mean FT?");
            Files.writeString(plant, text("  pager: {kind: webhook, url: '${NO_SUCH_VARIABLE}'}"));
            assertThat(Http.send(Http.to(page + "api/reload")
                                    .header("Content-Type", "application/json")
                                    .POST(HttpRequest.BodyPublishers.ofString("{}")))
                            .body())
                    .contains("NO_SUCH_VARIABLE is not set");
            send(10, 20, "FT: 3.6, PT: 8");
            await.accept("sum.mass_total", 3.6 * 1.19);

            Files.writeString(plant, text("") + "  second: {kind: total, flow: FT}\n");
            service.signal("HUP");
            hook.await("cleared steamlens reload-refused");
            send(20, 21, "FT: 3.6, PT: 8");
            await.accept("second.mass_total", 3.6 * 0.05);

            Files.writeString(
                    plant, text("") + "  second: {kind: total, flow: FT}\n  third: {kind: total, flow: FT}\n");
            assertThat(Cli.succeed("recompute", plant)).contains("The running service has recomputed it");
            await.accept("third.mass_total", 3.6 * 1.25);
            Cli.succeed(
                    "set-total",
                    plant,
                    "second.mass_total",
                    "100 t",
                    "--at",
                    Instant.ofEpochMilli(start + 20 * MINUTE));
            await.accept("second.mass_total", 100 + 3.6 * 0.05);
            assertThat(Cli.succeed("replay", plant, "--out", folder.resolve("out")))
                    .contains("126 steps");
            assertThat(Cli.refusal(
                            "recompute",
                            Files.writeString(folder.resolve("other.yaml"), text("store: {path: plant.db}"))))
                    .contains("works by another plant file");
        }
        assertThat(temporary).as("after a kill").isEmptyDirectory();
    }
}
