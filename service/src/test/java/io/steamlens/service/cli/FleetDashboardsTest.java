package io.steamlens.service.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.steamlens.analytics.engine.Calibrating;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.ingest.source.Samples;
import io.steamlens.service.Child;
import io.steamlens.service.Examples;
import io.steamlens.service.FleetFolder;
import io.steamlens.service.Http;
import io.steamlens.service.Influxd;
import io.steamlens.service.NeedsServers;
import io.steamlens.service.Schemas;
import io.steamlens.service.demo.Simulation;
import io.steamlens.service.fleet.Fleet;
import io.steamlens.service.plantfile.CalibrationFile;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The dashboards of a fleet that sends means, on a real InfluxDB that it has filled. */
@NeedsServers
class FleetDashboardsTest {
    private static final long MINUTE = 60_000;
    private static final long DAY = 1440 * MINUTE;
    private static final String ODD = "o'x\\y /$a|.*";

    @TempDir
    Path folder;

    private FleetFolder fleet;

    /** The demo's last day, in its tags' units. It has one of each fault, and at its end a valve is partly shut and all is running. */
    private Plant sendTheDemosDay(long now) throws IOException {
        Plant plant = Examples.write(
                        folder.resolve("demo.yaml"),
                        Files.readString(Examples.FOLDER.resolve("demo.yaml"))
                                .replace("step: 2 s", "step: 1 min\ncalibration: fits.yaml")
                                .replace("raw: [4, 20], square_root: true, ", ""))
                .plant();
        calibrate(plant, now - 3 * DAY, now - 2 * DAY);
        List<ProducerRecord<String, String>> records = new ArrayList<>();
        try (Simulation site = new Simulation(plant, now - DAY, MINUTE, now - 28 * MINUTE)) {
            for (long time = 0; time < now; ) {
                ObjectNode record = JsonNodeFactory.instance.objectNode();
                ObjectNode values = record.putObject("values");
                time = site.poll((slot, unused, value) ->
                        values.put(plant.tags().get(slot).name(), value));
                records.add(new ProducerRecord<>(
                        fleet.samples(), plant.name(), record.put("time", time).toString()));
            }
        }
        fleet.broker().send(records.stream());
        return plant;
    }

    /** Some results need that. */
    private void calibrate(Plant plant, long from, long to) throws IOException {
        Samples sound = new Samples();
        for (long time = from; time < to; time += MINUTE) {
            Map<String, Double> values = Simulation.sound(time);
            for (int slot = 0; slot < plant.tags().size(); slot++) {
                sound.accept(slot, time, values.get(plant.tags().get(slot).name()));
            }
        }
        Files.writeString(
                folder.resolve("fits.yaml"),
                CalibrationFile.text(plant, Calibrating.run(plant, sound::giveAll, from, to), from, to));
    }

    private void write(Influxd influx, String line) {
        Http.send(Http.to(influx.url() + "/write?db=steamlens").POST(HttpRequest.BodyPublishers.ofString(line)));
    }

    @Test
    void everyQueryGivesItsSeriesAndTheOverviewHasEachPlant() throws IOException {
        fleet = FleetFolder.in(folder);
        long now = System.currentTimeMillis();
        Plant demo = sendTheDemosDay(now);
        Files.writeString(
                folder.resolve("odd.yaml"),
                Examples.PLANT
                        .replace("test plant, east", ODD)
                        .replace("{delay: 2 s}", "{no-samples: {delay: 0 s, severity: critical}}"));
        try (Influxd influx = new Influxd(folder, Map.of())) {
            fleet.write("silence: 2 s\nresults_every: 5 min\ninfluxdb: {url: '" + influx.url() + "'}");
            Map<String, String> files = new HashMap<>(DashboardsTest.generate(folder, folder.resolve("grafana")));
            String overview = files.remove("dashboards/" + fleet.name() + "-fleet.json");
            files.keySet().removeIf(name -> !name.contains("chemical-site"));
            try (Fleet unused = fleet.start()) {
                for (String query : List.of(
                        "SELECT * FROM steamlens_lag WHERE value < 120",
                        "SELECT * FROM steamlens_lag LIMIT 1 OFFSET 1",
                        "SELECT * FROM alert WHERE condition = 'no-samples'",
                        "SELECT * FROM line WHERE time > now() - 610s")) {
                    Child.eventually(
                            () -> assertThat(influx.series(query)).as(query).isNotEmpty());
                }
                // An asset that has never had an alert has no count of them.
                demo.assets()
                        .forEach(asset -> write(
                                influx,
                                "alert_state,plant=chemical-site,condition=past,asset=" + asset.name() + " active=0"));
                assertThat(DashboardsTest.runAll(files, influx, System.currentTimeMillis()))
                        .isGreaterThan(150);
            }
            assertThatTrendsHaveNoGaps(files, influx, now);

            write(influx, "steamlens_lag,plant=of-another-fleet value=9000");
            write(influx, "alert_state,plant=of-another-fleet,asset=a,condition=b active=1,severity=\"critical\"");
            assertThatTheOverviewShowsBoth(overview, influx);
        }
    }

    /** Grafana groups by no less than a panel's interval. */
    private static void assertThatTrendsHaveNoGaps(Map<String, String> files, Influxd influx, long now) {
        JsonNode panel =
                Http.parse(files.get("dashboards/chemical-site-pressure.json")).at("/panels/1");
        long interval = 1000 * Long.parseLong(panel.path("interval").asText().replace("s", ""));
        long to = now / (5 * MINUTE) * 5 * MINUTE - 10 * MINUTE;
        assertThat(influx.series(DashboardsTest.fill(
                                panel.at("/targets/0/query").asText(), to - 60 * MINUTE, to - 1, interval, List.of()))
                        .at("/0/values"))
                .hasSize(12)
                .allSatisfy(row ->
                        assertThat(row.get(1).asDouble()).as("the drop in bar").isBetween(0.1, 2.0));
    }

    private void assertThatTheOverviewShowsBoth(String overview, Influxd influx) throws IOException {
        long standing = influx.series("SELECT active FROM alert WHERE plant = 'chemical-site'")
                .at("/0/values")
                .valueStream()
                .mapToLong(event -> event.get(1).asInt() == 1 ? 1 : -1)
                .sum();
        assertThat(standing).isPositive();
        GrafanaLibraries grafana = GrafanaLibraries.show(
                DashboardsTest.panelsOf(Map.of("dashboards/all.json", overview)),
                query -> influx.series(DashboardsTest.fill(query, 0, 0, 0, List.of())),
                folder);
        assertThat(grafana.faults()).isEmpty();
        assertThat(shown(grafana, "Plants that are not watched", "text")).containsEntry("plants", "1");
        assertThat(shown(grafana, "Alerts in all", "text")).containsEntry("alerts", String.valueOf(standing + 1));
        assertThat(shown(grafana, "Oldest data", "text").get("age")).matches("1?\\d?\\d(\\.\\d+)? s");
        assertThat(grafana.fieldsOf("Plants"))
                .map(field -> field.path("name").asText())
                .containsExactly("plant", "alerts", "critical", "age [s]");
        assertThat(shown(grafana, "Plants", "all"))
                .hasEntrySatisfying(
                        "plant", names -> assertThat(names.split("\n", -1)).containsExactly("chemical-site", ODD))
                .containsEntry("alerts", standing + "\n1")
                .hasEntrySatisfying("critical", counts -> assertThat(counts).endsWith("\n1"))
                .hasEntrySatisfying("age [s]", ages -> assertThat(ages).matches("[\\d.]+\n"));
        assertThat(shown(grafana, "Active alerts", "first"))
                .as("the newest")
                .containsEntry("plant", ODD)
                .containsEntry("condition", "no-samples")
                .hasEntrySatisfying("since", time -> assertThat(time).startsWith("20"));
        String schema = System.getProperty("grafana.schema", "");
        if (!schema.isEmpty()) {
            assertThat(Schemas.faults(Http.parse(Files.readString(Path.of(schema))), overview))
                    .isEmpty();
        }
    }

    private static Map<String, String> shown(GrafanaLibraries grafana, String title, String what) {
        return grafana.fieldsOf(title).stream()
                .collect(Collectors.toMap(
                        field -> field.path("name").asText(),
                        field -> field.path(what).asText()));
    }
}
