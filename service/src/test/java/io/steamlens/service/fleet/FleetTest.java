package io.steamlens.service.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.steamlens.analytics.engine.Calibration;
import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.ingest.source.Samples;
import io.steamlens.service.Broker;
import io.steamlens.service.Child;
import io.steamlens.service.Cli;
import io.steamlens.service.Examples;
import io.steamlens.service.FleetFolder;
import io.steamlens.service.Hook;
import io.steamlens.service.Influxd;
import io.steamlens.service.NeedsServers;
import io.steamlens.service.plantfile.PlantFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every expected value is what a replay of the same samples gives. */
@NeedsServers
class FleetTest {
    private static final int SECONDS = 4500;
    private static final long END = Examples.START + 1000L * (SECONDS - 5);

    /** Their names fall in both partitions. */
    private static final List<String> PLANTS = List.of("north", "south", "east, old", "west");

    @TempDir
    Path folder;

    private FleetFolder fleet;
    private Broker broker;
    private String samples;

    @BeforeEach
    void makeTopics() throws IOException {
        fleet = FleetFolder.in(folder);
        broker = fleet.broker();
        samples = fleet.samples();
    }

    private PlantFile writePlant(String name, String more) throws IOException {
        return Examples.write(folder.resolve(name + ".yaml"), Examples.PLANT.replace("test plant, east", name) + more);
    }

    private void send(Samples history, int from, int to) {
        List<ProducerRecord<String, String>> records = new ArrayList<>();
        IntStream.range(from, to)
                .forEach(index -> history.give(
                        index,
                        (slot, time, value) -> PLANTS.forEach(plant ->
                                records.add(new ProducerRecord<>(samples, plant, Examples.json(slot, time, value))))));
        broker.send(records.stream());
    }

    @Test
    void aKilledInstanceAndBadInputChangeNothing() throws IOException {
        Samples history = Examples.history(SECONDS);
        PlantFile plant = writePlant("broken", "");
        for (String name : PLANTS) {
            plant = writePlant(name, "  sum: {kind: total, flow: FT-1}\n");
        }
        Files.writeString(folder.resolve("broken.yaml"), "stepp: 1 s", StandardOpenOption.APPEND);
        try (Influxd influx = new Influxd(folder, Map.of());
                Hook hook = new Hook()) {
            fleet.write("silence: 1 h\ninfluxdb: {url: '" + influx.url() + "'}\nnotify: {hook: " + hook.keys() + "}");
            try (Child doomed = Child.steamlens(folder.resolve("doomed.log"), "fleet", folder);
                    Child survivor = Child.steamlens(folder.resolve("survivor.log"), "fleet", folder)) {
                doomed.awaitOutput("Taking partition");
                survivor.awaitOutput("Taking partition");
                send(history, 0, 2500);
                broker.send(Stream.of(
                        new ProducerRecord<>(samples, "north", "{\"tag\": "),
                        new ProducerRecord<>(samples, "broken", Examples.json(0, END, 1)),
                        new ProducerRecord<>(samples, "no key")));
                Child.eventually(() -> assertThat(broker.read(fleet.alerts())).hasSize(PLANTS.size()));
                influx.close();
                send(history, 2500, 6000);
                doomed.close();
                send(history, 6000, history.size());
                influx.start();
                Child.eventually(
                        () -> assertThat(influx.first("SELECT count(mass_total) FROM total WHERE time <= " + END + "ms")
                                        .asInt())
                                .isEqualTo(PLANTS.size() * (SECONDS - 5)));
                Child.eventually(
                        () -> assertThat(influx.first("SELECT sum(active) FROM alert WHERE plant = 'east, old'")
                                        .asInt())
                                .isEqualTo(2));
                assertThat(influx.first(
                                        "SELECT count(active) FROM alert_state WHERE active = 1 AND plant = 'east, old'")
                                .asInt())
                        .as("those raised, and reminders of them")
                        .isGreaterThan(2);
                assertThat(influx.first(
                                        "SELECT last(value) FROM steamlens_step WHERE time > now() - 5m AND plant = 'east, old'")
                                .asDouble())
                        .as("Grafana's rule for silence reads it")
                        .isGreaterThan(Examples.START / 1000.0);
                assertLikeAStore(history, influx);
                Child.eventually(() -> assertThat(hook.events.stream()
                                .map(event -> event.path("plant").asText() + event.path("event_id"))
                                .distinct())
                        .hasSize(4 * PLANTS.size()));
                assertThat(hook.events).as("the kill may repeat one").hasSizeLessThanOrEqualTo(4 * PLANTS.size() + 1);
                assertThat(survivor.terminate()).as(survivor.output()).isZero();
                assertThat(survivor.output())
                        .contains("broken.yaml:", "4 valid plants, and 1 file left out")
                        .containsPattern("with the state of [123] plants");
                assertThat(doomed.output() + survivor.output())
                        .contains("north: the record in " + samples, "key broken is no valid plant's name");
            }
        }
        assertLikeAReplay(plant, history);
    }

    /** The first hour is whole, and the instance was killed in it. */
    private void assertLikeAStore(Samples history, Influxd influx) throws IOException {
        Path alone = Files.createDirectory(folder.resolve("alone"));
        Cli.succeed(
                "replay",
                Files.writeString(
                        alone.resolve("plant.yaml"),
                        Files.readString(folder.resolve("north.yaml")) + "outputs: {influxdb: {url: '" + influx.url()
                                + "', database: alone}}"),
                Examples.writeCsv(alone.resolve("data.csv"), history),
                "--to-store");
        Map<String, Integer> queries = Map.of(
                "SELECT mean, min, max, integral, seconds, month, unit, signal FROM hourly WHERE time = "
                        + Examples.START + "ms",
                15,
                "SELECT good, value, unit, \"tag\" FROM reading WHERE time <= " + END + "ms",
                2 * (SECONDS - 6));
        queries.forEach((query, least) -> {
            List<String> expected = rows(influx.series("alone", query));
            assertThat(expected.size()).as(query).isGreaterThan(least);
            for (String name : PLANTS) {
                Child.eventually(() -> assertThat(rows(influx.series(query + " AND plant = '" + name + "'")))
                        .as(name)
                        .isEqualTo(expected));
            }
        });
    }

    private static List<String> rows(JsonNode series) {
        return series.at("/0/values")
                .valueStream()
                .map(JsonNode::toString)
                .sorted()
                .toList();
    }

    private void assertLikeAReplay(PlantFile plant, Samples history) {
        Engine engine = new Engine(plant.plant(), Calibration.NONE);
        List<String> values = new ArrayList<>();
        List<String> events = new ArrayList<>();
        engine.replay(history::giveAll, new Engine.Listener() {
            @Override
            public void step(long time) {
                engine.outputs().stream()
                        .filter(output -> time <= END && output.signal().available())
                        .forEach(output -> values.add(
                                time + output.name() + output.signal().value()));
            }

            @Override
            public void alert(Alert alert) {
                events.add(Instant.ofEpochMilli(alert.cleared().orElse(alert.raised())) + alert.message());
            }
        });
        assertThat(events).hasSize(4);
        for (String name : PLANTS) {
            List<String> given = fleet.read(fleet.results(), name).stream()
                    .filter(record -> record.path("time").asLong() <= END)
                    .flatMap(record -> record.path("results").properties().stream()
                            .filter(result -> !result.getKey().endsWith("_uncertainty"))
                            .map(result ->
                                    record.path("time") + record.path("asset").asText() + "." + result.getKey()
                                            + result.getValue().asDouble()))
                    .toList();
            assertThat(given.size()).as(name).isEqualTo(values.size()).isGreaterThan(10 * SECONDS);
            assertThat(given.equals(values)).as(name).isTrue();
            List<JsonNode> announced = fleet.read(fleet.alerts(), name);
            assertThat(announced)
                    .map(event ->
                            event.path("time").asText() + event.path("message").asText())
                    .isEqualTo(events);
            assertThat(announced).map(event -> event.path("alert_id").asInt()).containsExactly(1, 1, 3, 3);
        }
    }

    @Test
    void aSilentPlantIsNoticedAndTheAlertOfARemovedAssetClears() throws IOException {
        fleet.write("silence: 1 s");
        writePlant("north", "  high: {kind: limit, signal: FT-1, high: 1 kg/s}\nstale_after: 3 s\nwait: 0 s");
        Samples history = Examples.history(10);
        send(history, 0, history.size());
        for (String expected : List.of("raised north", "cleared high")) {
            Fleet instance = fleet.start();
            try {
                Child.eventually(() -> assertThat(fleet.read(fleet.alerts(), "north"))
                        .map(event -> event.path("event").asText() + " "
                                + event.path("asset").asText())
                        .contains("raised high", expected));
            } finally {
                instance.close();
            }
            writePlant("north", "stale_after: 3 s");
        }
        assertThat(fleet.read(fleet.alerts(), "north")).hasSize(3);
    }

    @Test
    void mistakesAreNamed() throws IOException {
        assertThat(Cli.refusal("fleet", folder)).contains("fleet.yaml: is missing");
        fleet = new FleetFolder(folder, broker, "nowhere", fleet.results(), fleet.alerts());
        fleet.write("");
        assertThat(Cli.refusal("fleet", folder)).contains("0 valid plants");
        Path north = writePlant("north", "").path();
        Files.writeString(folder.resolve("fit.yaml"), "version: 1\nplant: north\nassets: {}");
        assertThat(Cli.succeed("fleet", folder, "--check")).contains("1 valid plant.");
        assertThat(Cli.refusal("fleet", folder)).contains("fleet.yaml:4: there is no topic nowhere");
        Files.copy(north, folder.resolve("second.yml"));
        assertThat(Cli.refusal("fleet", folder, "--check")).contains("second.yml: has the same name as");
        assertThat(Cli.refusal("dashboards", folder, "--out", folder)).contains("second.yml: has the same name as");
        assertThat(Cli.refusal("fleet", folder, "--port", "0")).contains("--port: fleet.yaml has no web");
        assertThat(Cli.refusal("notify", folder)).contains("has no receivers");
        fleet.write("results_every: 7 min\nweb: {address: 0.0.0.0}");
        assertThat(Cli.refusal("fleet", folder, "--check"))
                .contains("fleet.yaml:9:", "go into an hour evenly", "fleet.yaml:10:", "needs users");
    }
}
