package io.steamlens.service.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.steamlens.analytics.engine.Calibration;
import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.ingest.source.Samples;
import io.steamlens.service.Cli;
import io.steamlens.service.Examples;
import io.steamlens.service.Influxd;
import io.steamlens.service.NeedsServers;
import io.steamlens.service.Replayed;
import io.steamlens.service.plantfile.PlantFile;
import io.steamlens.service.store.Store;
import io.steamlens.service.store.StoreOptions;
import io.steamlens.service.store.StoredAlert;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands that work on the store, with no service running. */
class RecordTest {
    private static final String PLANT = Examples.PLANT + "  sum: {kind: total, flow: FT-1}\n";

    @TempDir
    Path folder;

    private final Samples history = Examples.history(3000);

    private Path plant(String text) throws IOException {
        return Files.writeString(folder.resolve("plant.yaml"), text);
    }

    /** Those from one second up to another. */
    private Path data(int from, int to) throws IOException {
        Samples part = new Samples();
        IntStream.range(2 * from, 2 * to).forEach(index -> history.give(index, part));
        return Examples.writeCsv(folder.resolve(from + "-" + to + ".csv"), part);
    }

    private void assertLikeAReplay(Path path) {
        PlantFile file = PlantFile.load(path);
        try (Store found = Store.read(file.storePath(), file.plant());
                Store replayed =
                        Store.open(folder.resolve("replayed.db"), file.plant().name(), StoreOptions.DEFAULTS)) {
            List<Alert> alerts = Replayed.into(replayed, new Engine(file.plant(), Calibration.NONE), history::giveAll);
            assertThat(Examples.assertSameValues(found, replayed, 0, Long.MAX_VALUE))
                    .isGreaterThan(6000);
            assertThat(found.alerts().between(0, Long.MAX_VALUE, 100))
                    .map(StoredAlert::alert)
                    .isNotEmpty()
                    .isEqualTo(alerts);
        }
    }

    @Test
    void filesThatAreStoredOneByOneInAnyOrderGiveTheTotalsAndAlertsOfOne() throws IOException {
        Path plant = plant(PLANT);
        for (Path file : List.of(data(2500, 3000), data(0, 1200), data(1200, 2500))) {
            Cli.succeed("replay", plant, file, "--to-store");
        }
        assertLikeAReplay(plant);
    }

    @Test
    void aCorrectedPlantFileIsAppliedToThePast() throws IOException {
        Cli.succeed(
                "replay",
                plant(PLANT.replace("6 m", "60 m").replace("{unit: kg/s", "{range: [0, 1.7], unit: kg/s")),
                data(0, 3000),
                "--to-store");
        Path corrected = plant(PLANT.replace("step: 1 s", "step: 2 s"));
        assertThat(Cli.succeed("recompute", corrected)).doesNotContain(" 0 values");
        assertLikeAReplay(corrected);
        assertThat(Cli.succeed("recompute", corrected, "--from", "2024-01-08T00:20"))
                .contains(" 0 values changed");
    }

    @Test
    void aTotalThatIsSetStaysSetThroughARecomputation() throws IOException {
        Path plant = plant(PLANT);
        Cli.succeed("replay", plant, data(0, 3000), "--to-store");
        LongFunction<Double> total = second -> Double.parseDouble(Cli.succeed(
                        "export",
                        plant,
                        "--signal",
                        "sum.mass_total",
                        "--from",
                        Instant.ofEpochMilli(Examples.START + 1000 * second))
                .lines()
                .skip(1)
                .findFirst()
                .orElseThrow()
                .split(",", -1)[2]);
        double since = total.apply(3000) - total.apply(600);
        Cli.succeed("set-total", plant, "sum.mass_total", "50 t", "--at", "2024-01-08T00:10");
        Cli.succeed("recompute", plant);
        assertThat(total.apply(3000)).isCloseTo(50_000 + since, within(1e-6));
        assertThat(Cli.refusal("set-total", plant, "sum.mass_today", "5 t"))
                .contains("has no running total", "sum.mass_total");
        assertThat(Cli.refusal("set-total", plant, "sum.mass_total", "5 bar")).contains("AMOUNT");
        assertThat(Cli.refusal("set-total", plant, "sum.mass_total", "5 t", "--at", "2025-01-01"))
                .contains("The store has values from");
    }

    @Test
    void replayAndCalibrateGiveTheSameFromTheStoreAsFromTheFiles() throws IOException {
        Path plant = plant(PLANT);
        Path data = data(0, 3000);
        Cli.succeed("replay", plant, data, "--to-store");
        Cli.succeed("replay", plant, data, "--from", "2024-01-08T00:05", "--out", folder.resolve("files"));
        Cli.succeed("replay", plant, "--from", "2024-01-08T00:05", "--out", folder.resolve("store"));
        Cli.succeed("calibrate", plant, data, "--to", "2024-01-08T00:16", "--out", folder.resolve("files/fit.yaml"));
        Cli.succeed("calibrate", plant, "--to", "2024-01-08T00:16", "--out", folder.resolve("store/fit.yaml"));
        for (String name : List.of("results.csv", "alerts.csv", "fit.yaml")) {
            assertThat(folder.resolve("store").resolve(name))
                    .isNotEmptyFile()
                    .hasSameTextualContentAs(folder.resolve("files").resolve(name));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"FT-1", "=1+FT", "-A, \"b\"; ö"})
    void anExportReadsBackToTheLastBit(String name) throws IOException {
        Cli.succeed("replay", plant(PLANT), data(0, 3000), "--to-store");
        String text = name.equals("FT-1")
                ? PLANT
                : PLANT.replace("  FT-1: {", "  '" + name + "': {formerly: FT-1, ")
                        .replace("flow: FT-1", "flow: '" + name + "'");
        Cli.succeed("export", plant(text), "--out", folder.resolve("export.csv"));
        assertThat(Files.readString(folder.resolve("export.csv"))).doesNotContain(",=", ",-A");
        Files.delete(folder.resolve("plant.db"));
        Cli.succeed("replay", plant(text), folder.resolve("export.csv"), "--to-store");
        assertLikeAReplay(plant(text));
    }

    @NeedsServers
    @Test
    void aNewOrReturningOutputCatchesUpAndAnyPeriodCanBeSentAgain() throws IOException {
        try (Influxd influx = new Influxd(folder, Map.of())) {
            String withOutput = PLANT + "outputs: {influxdb: {url: '" + influx.url() + "'}}";
            IntSupplier readings =
                    () -> influx.first("SELECT count(good) FROM reading").asInt();
            Cli.succeed("replay", plant(PLANT), data(0, 1000), "--to-store");
            Cli.succeed("replay", plant(withOutput), data(1000, 1500), "--to-store");
            assertThat(readings.getAsInt()).isEqualTo(3000);
            Cli.succeed("replay", plant(PLANT), data(1500, 2500), "--to-store");
            Cli.succeed("replay", plant(withOutput), data(2500, 3000), "--to-store");
            assertThat(readings.getAsInt()).isEqualTo(6000);
            assertThat(influx.first("SELECT count(mass_total) FROM total").asInt())
                    .isEqualTo(3000);
            assertThat(influx.series("SELECT active FROM alert")
                            .at("/0/values")
                            .valueStream()
                            .map(row -> row.get(1).asInt()))
                    .containsExactly(1, 0);

            influx.series("DROP DATABASE steamlens");
            Cli.succeed(
                    "resend", plant(withOutput), "influxdb", "--from", "2024-01-08T00:10", "--to", "2024-01-08T00:20");
            assertThat(readings.getAsInt()).isEqualTo(1200);
            assertThat(influx.first("SELECT count(active) FROM alert").asInt()).isOne();

            Cli.succeed("recompute", plant(withOutput.replace("{unit: kg/s", "{range: [0, 1.7], unit: kg/s")));
            assertThat(influx.first("SELECT max(value) FROM reading WHERE \"tag\" = 'FT-1'")
                            .asDouble())
                    .isBetween(1.7, 1.76);
            assertThat(influx.first("SELECT max(mass_flow) FROM line").asDouble())
                    .isBetween(1.7, 1.76);
            assertThat(influx.first("SELECT max FROM hourly WHERE signal = 'FT-1'")
                            .asDouble())
                    .isBetween(1.7, 1.76);
        }
    }
}
