package io.steamlens.service.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.units.Figures;
import io.steamlens.service.Child;
import io.steamlens.service.Cli;
import io.steamlens.service.Examples;
import io.steamlens.service.Influxd;
import io.steamlens.service.demo.Simulation;
import io.steamlens.service.plantfile.PlantFile;
import io.steamlens.service.store.AlertLog;
import io.steamlens.service.store.Cursor;
import io.steamlens.service.store.Store;
import io.steamlens.service.store.StoredAlert;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Records a {@link Release} with the code as it is now. docs/development.md says when and how to run it. */
@EnabledIfSystemProperty(named = "freeze", matches = ".+")
class Freeze {
    private static final String FLEET = """
            version: 1
            name: north-region
            brokers: "127.0.0.1:9092"
            samples: plant-samples
            results: plant-results
            alerts: plant-alerts
            silence: 1 h
            takeover: 6 s
            properties: {num.stream.threads: 1}
            """;

    @TempDir
    Path scratch;

    private final Release release = new Release(Release.ALL.resolve(System.getProperty("freeze", "")));

    @Test
    void freeze() throws IOException {
        Files.createDirectory(release.folder());
        String text = Files.readString(Examples.FOLDER.resolve("demo.yaml"))
                        .replaceAll("(?m)^#.*\n", "")
                        .replace("step: 2 s", "step: 1 min")
                + "\noutputs: {influxdb: {url: \"http://127.0.0.1:8086\"}}\n";
        PlantFile uncalibrated = Examples.write(scratch.resolve("uncalibrated.yaml"), text);
        Files.write(scratch.resolve("healthy.csv"), samples(uncalibrated.plant(), -2880, 0));
        Cli.succeed(
                "calibrate",
                uncalibrated.path(),
                scratch.resolve("healthy.csv"),
                "--out",
                release.folder().resolve("calibration.yaml"));
        Files.writeString(release.folder().resolve("plant.yaml"), text + "calibration: calibration.yaml\n");
        Files.writeString(release.folder().resolve("fleet.yaml"), FLEET);
        write("samples.csv.gz", samples(uncalibrated.plant(), 0, 360));
        freezeStore(PlantFile.load(release.folder().resolve("plant.yaml")));
        freezeFleet();
        freezeNames();
        write(
                "corrected.txt",
                List.of(
                        "# Results that later code gives differently on purpose: a pattern on each line, under its reason."));
    }

    /** The demo's site while it is sound, with faults laid over it from given minutes on. */
    private static List<String> samples(Plant plant, int from, int to) {
        List<String> rows = new ArrayList<>(
                List.of(plant.tags().stream().map(tag -> tag.name()).collect(Collectors.joining(",", "time,", ""))));
        for (int minute = from; minute <= to; minute++) {
            long time = Release.START + minute * Release.MINUTE;
            Map<String, Double> values = new HashMap<>(Simulation.sound(time));
            if (minute >= 150 && minute < 300) {
                List.of("PT-202", "PT-211", "PT-212").forEach(tag -> values.merge(tag, -0.25, Double::sum));
            }
            values.merge("FT-302", minute >= 170 ? 0.8 : 0, Double::sum);
            values.merge("TT-111", minute >= 100 && minute < 130 ? 9.0 : 0, Double::sum);
            values.merge("TT-111", minute >= 237 ? -7.0 : 0, Double::sum);
            values.merge("PT-310", minute >= 200 ? -0.2 : 0, Double::sum);
            values.merge("PDT-502", Math.exp(Math.max(0, minute) / 1500.0), (drop, growth) -> drop * growth);
            rows.add(plant.tags().stream()
                    .map(tag -> Figures.of(values.get(tag.name()), 6))
                    .collect(Collectors.joining(",", Instant.ofEpochMilli(time) + ",", "")));
        }
        return rows;
    }

    private void freezeStore(PlantFile file) throws IOException {
        Path path = scratch.resolve("plant.db");
        long outage = Release.UPGRADE - 75 * Release.MINUTE;
        try (Store store = Store.open(path, file.plant().name(), file.store())) {
            Cursor output = store.cursor(Release.OUTPUT, true);
            release.monitor(file, store, 0, outage);
            output.pass(output.next());
            store.pack();
            release.monitor(file, store, outage, Release.UPGRADE);
            store.alerts()
                    .acknowledge(
                            active(store, "lye-main"),
                            new AlertLog.Action(Release.UPGRADE - 1, "shift lead", "Fitter is on the way"));
            store.alerts()
                    .shelve(
                            active(store, "burner"),
                            Instant.parse("2099-01-01T00:00:00Z").toEpochMilli(),
                            new AlertLog.Action(Release.UPGRADE - 1, "shift lead", "Regulator on order"));
            write("store.txt", Release.contents(store));
        }
        zip("plant.db.gz", Files.readAllBytes(path));
        try (Store store = Store.open(path, file.plant().name(), file.store())) {
            release.monitor(file, store, Release.UPGRADE, Release.END);
            write("alerts-after.txt", Release.alerts(store, false));
            write(
                    "results-after.txt",
                    Release.resultsAfter(store).entrySet().stream()
                            .map(result -> result.getKey() + " " + result.getValue())
                            .toList());
        }
    }

    private static StoredAlert active(Store store, String asset) {
        return store.alerts().active().stream()
                .filter(stored -> stored.alert().asset().equals(asset))
                .findFirst()
                .orElseThrow();
    }

    private void freezeFleet() throws IOException {
        ReleasedFleet fleet = new ReleasedFleet(release, Files.createDirectory(scratch.resolve("fleet")));
        fleet.run(0, Release.UPGRADE);
        write("fleet-state.txt.gz", fleet.state());
        fleet.run(Release.UPGRADE, Release.END);
        write("fleet-alerts-after.txt", fleet.eventsAfter());
        write("names-of-records.txt", fleet.names());
    }

    private void freezeNames() throws IOException {
        Path folder = Files.createDirectory(scratch.resolve("names"));
        release.unpackInto(folder);
        write("names-of-commands.txt", Names.ofCommands(folder));
        try (Influxd influx = new Influxd(folder, Map.of());
                Child service = Names.serve(folder, influx)) {
            String page = service.page();
            Child.eventually(() -> assertThat(Names.ofService(page, influx))
                    .contains(
                            "influxdb hourly field mean",
                            "influxdb curve field x",
                            "influxdb alert_action field who",
                            "influxdb steamlens_paused field value"));
            write("names-of-service.txt", Names.ofService(page, influx));
        }
    }

    private void write(String name, Collection<String> lines) throws IOException {
        byte[] text = (String.join("\n", lines) + "\n").getBytes(UTF_8);
        if (name.endsWith(".gz")) {
            zip(name, text);
        } else {
            Files.write(release.folder().resolve(name), text);
        }
    }

    private void zip(String name, byte[] bytes) throws IOException {
        try (OutputStream out =
                new GZIPOutputStream(Files.newOutputStream(release.folder().resolve(name)))) {
            out.write(bytes);
        }
    }
}
