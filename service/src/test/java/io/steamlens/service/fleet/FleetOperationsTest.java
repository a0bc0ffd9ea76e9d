package io.steamlens.service.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import io.steamlens.service.Child;
import io.steamlens.service.Cli;
import io.steamlens.service.Examples;
import io.steamlens.service.FleetFolder;
import io.steamlens.service.Hook;
import io.steamlens.service.Http;
import io.steamlens.service.NeedsServers;
import io.steamlens.service.demo.LoopbackServer;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the people who run a fleet see and hear of it. */
@NeedsServers
class FleetOperationsTest {
    private static final String ODD = "o\"x\\y, {a=1}";
    private static final String LOGIN =
            "Basic " + Base64.getEncoder().encodeToString("watch:long-enough".getBytes(UTF_8));

    @TempDir
    Path folder;

    private FleetFolder fleet;

    @BeforeEach
    void makeTopics() throws IOException {
        fleet = FleetFolder.in(folder);
    }

    private void writePlant(String file, String name, String alerts) throws IOException {
        Files.writeString(folder.resolve(file), """
                version: 1
                name: '%s'
                step: 1 s
                wait: 0 s
                alerts: {no-samples: {%s}}
                tags: {FT-1: {unit: kg/s}}
                assets: {high: {kind: limit, signal: FT-1, high: 7 kg/s, alerts: {delay: 0 s}}}
                """.formatted(name, alerts));
    }

    /** In the partition that Kafka's Java client would not choose, as a client that hashes keys otherwise may. */
    private void send(String plant, int count, double flow) {
        int partition = 1 - Utils.toPositive(Utils.murmur2(plant.getBytes(UTF_8))) % 2;
        long start = System.currentTimeMillis() - 1000L * count;
        fleet.broker()
                .send(IntStream.range(0, count)
                        .mapToObj(second -> new ProducerRecord<>(
                                fleet.samples(), partition, plant, Examples.json(0, start + 1000L * second, flow))));
    }

    private static int status(Fleet instance, String route) {
        return Http.send(Http.to(instance.address().orElseThrow() + route)).statusCode();
    }

    /** Each series and its value, without the fleet's label. */
    private List<String> metrics(Fleet... instances) {
        return Stream.of(instances)
                .flatMap(instance -> Http.send(Http.to(instance.address().orElseThrow() + "metrics")
                                .header("Authorization", LOGIN))
                        .body()
                        .lines())
                .map(line -> line.replaceFirst("fleet=\"" + fleet.name() + "\",?", ""))
                .toList();
    }

    private static List<String> heard(List<JsonNode> events) {
        return events.stream()
                .map(event -> String.join(
                                " ",
                                event.path("plant").asText(),
                                event.path("event").asText(),
                                event.path("asset").asText(),
                                event.path("explained_by").asText())
                        .strip())
                .toList();
    }

    private static List<String> firing(int port) {
        return Http.json("http://127.0.0.1:" + port + "/api/v2/alerts")
                .valueStream()
                .map(alert -> alert.at("/labels/plant").asText() + " "
                        + alert.at("/labels/asset").asText())
                .toList();
    }

    @Test
    void twoInstancesTellEachReceiverOnceAndMissAPlantThatNeverSends() throws Exception {
        writePlant("odd.yaml", ODD, "delay: 0 s");
        writePlant("late.yaml", "late", "delay: 0 s");
        writePlant("mute.yaml", "mute", "delay: 0 s, severity: critical");
        writePlant("gone.yaml", "gone", "delay: 0 s");
        writePlant("spare.yaml", "spare", "delay: 0 s, enabled: false");
        writePlant("slow.yaml", "slow", "delay: 1 h");
        int port = LoopbackServer.freePort();
        ServerSetup smtp = new ServerSetup(LoopbackServer.freePort(), "127.0.0.1", ServerSetup.PROTOCOL_SMTP);
        smtp.setServerStartupTimeout(Child.PATIENCE.toMillis());
        GreenMail mail = new GreenMail(smtp);
        mail.start();
        try (Hook hook = new Hook();
                Hook added = new Hook()) {
            String keys = """
                    silence: 2 s
                    web: {port: 0, users: {watch: {password: long-enough}}}
                    notify:
                      hook: %s
                      am: {kind: alertmanager, url: 'http://127.0.0.1:%d'}
                      mail: {kind: email, server: '127.0.0.1:%d', from: a@example.com, to: b@example.com, security: none, severities: critical}
                    """.formatted(hook.keys(), port, smtp.getPort());
            fleet.write(keys);
            hook.status = 503;
            send(ODD, 10, 9);
            fleet.broker().send(Stream.of(new ProducerRecord<>(fleet.samples(), "mute", "{")));
            try (Child unused = Child.alertmanager(folder, port);
                    Fleet one = fleet.start();
                    Fleet other = fleet.start()) {
                Child.eventually(() -> assertThat(firing(port))
                        .containsExactlyInAnyOrder(ODD + " high", "late late", "mute mute", "gone gone"));
                assertThatItIsWatched(one, other);
                hook.status = 204;
                send("late", 1, 1);
                Child.eventually(() -> assertThat(heard(hook.events)).contains("late cleared late"));
                Child.eventually(() -> assertThat(firing(port)).hasSize(3));
                Child.eventually(() ->
                        assertThat(metrics(one)).contains("steamlens_output_backlog{output=\"notify.hook\"} 0.0"));
            }
            Files.delete(folder.resolve("gone.yaml"));
            fleet.write(keys + "  added: " + added.keys());
            try (Child unused = Child.alertmanager(folder, port);
                    Fleet again = fleet.start()) {
                Child.eventually(() -> assertThat(firing(port))
                        .as("it has forgotten them in its restart")
                        .containsExactlyInAnyOrder(ODD + " high", "mute mute"));
                hook.await("cleared gone no-samples");
                added.await("cleared gone no-samples");
                Child.eventually(() -> assertThat(metrics(again)).contains("steamlens_plants{} 2.0"));
            }
            String removed = "gone cleared gone a change to the plant file";
            assertThat(heard(added.events))
                    .as("a new receiver is spared the past")
                    .containsExactly(removed);
            assertThat(heard(hook.events))
                    .containsExactlyInAnyOrder(
                            ODD + " raised high",
                            "late raised late",
                            "late cleared late",
                            "mute raised mute",
                            "gone raised gone",
                            removed)
                    .containsExactlyInAnyOrderElementsOf(heard(fleet.broker().read(fleet.alerts()).stream()
                            .map(record -> Http.parse(record.value()))
                            .toList()));
            assertThat(mail.getReceivedMessages())
                    .extracting(MimeMessage::getSubject)
                    .containsExactly("CRITICAL: mute no-samples at mute");
            assertThat(Cli.succeed("notify", folder, "hook")).contains("ok    hook: sent.");
        } finally {
            mail.stop();
        }
    }

    /** The escapes in the label are those of Prometheus's text format. */
    private void assertThatItIsWatched(Fleet one, Fleet other) {
        String odd = "{plant=\"o\\\"x\\\\y, {a=1}\"";
        String source = "source=\"" + fleet.samples() + "\"}";
        Child.eventually(() -> assertThat(List.of(status(one, "ready"), status(other, "ready"), status(one, "health")))
                .containsOnly(200));
        assertThat(status(one, "metrics")).isEqualTo(401);
        Child.eventually(() -> assertThat(metrics(one, other))
                .containsOnlyOnce(
                        "steamlens_alerts_active" + odd + ",severity=\"warning\"} 1.0",
                        "steamlens_alerts_active{plant=\"mute\",severity=\"critical\"} 1.0")
                .contains("steamlens_source_connected{" + source + " 1.0")
                .anyMatch(line -> line.startsWith("steamlens_lag_seconds" + odd))
                .anyMatch(line -> line.matches("steamlens_output_backlog\\{output=\"notify.hook\"} [1-9].*")));
    }

    /** Counts start afresh when a plant moves to another instance, so this has only one. */
    @Test
    void samplesAndRejectionsAreCounted() throws IOException {
        writePlant("north.yaml", "north", "");
        fleet.write("web: {port: 0, users: {watch: {password: long-enough}}}");
        send("north", 10, 9);
        int partition = fleet.broker().read(fleet.samples()).get(0).partition();
        fleet.broker()
                .send(Stream.of(
                        new ProducerRecord<>(fleet.samples(), partition, "north", Examples.json(0, Examples.START, 1)),
                        new ProducerRecord<>(fleet.samples(), partition, "north", "{"),
                        new ProducerRecord<>(fleet.samples(), "North", "{}")));
        String source = "source=\"" + fleet.samples() + "\"}";
        try (Fleet instance = fleet.start()) {
            Child.eventually(() -> assertThat(metrics(instance))
                    .contains(
                            "steamlens_samples_total{plant=\"north\"} 11.0",
                            "steamlens_samples_late_total{plant=\"north\"} 1.0",
                            "steamlens_alerts_raised_total{plant=\"north\"} 1.0",
                            "steamlens_source_rejected_total{plant=\"north\"," + source + " 1.0",
                            "steamlens_records_stray_total{" + source + " 1.0"));
            String taken = instance.address().orElseThrow().replaceAll(".*:|/", "");
            assertThat(Cli.refusal("fleet", folder, "--port", taken))
                    .contains("Port " + taken + " on 127.0.0.1 cannot be opened");
        }
    }

    @Test
    void aPartitionIsBehindUntilItsSamplesAreCommitted() {
        fleet.broker()
                .send(Stream.of("a", "b", "c").map(text -> new ProducerRecord<>(fleet.samples(), 1, "north", text)));
        TopicPartition full = new TopicPartition(fleet.samples(), 1);
        try (Admin admin = fleet.broker().admin();
                Backlogs backlogs = new Backlogs(new Offsets(admin), fleet.name(), fleet.samples(), List.of())) {
            backlogs.start();
            Child.eventually(() -> assertThat(backlogs.latest().orElseThrow()).satisfies(survey -> {
                assertThat(survey.behind()).containsExactly(full);
                assertThat(survey.samples()).containsEntry(full, 3L);
            }));
            Topics.await(admin.alterConsumerGroupOffsets(fleet.name(), Map.of(full, new OffsetAndMetadata(3)))
                    .all());
            Child.eventually(
                    () -> assertThat(backlogs.latest().orElseThrow().behind()).isEmpty());
        }
    }
}
