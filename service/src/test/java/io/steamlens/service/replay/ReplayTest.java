package io.steamlens.service.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.steamlens.analytics.engine.Calibration;
import io.steamlens.analytics.engine.Division;
import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.model.plant.AssetSpec;
import io.steamlens.service.Cli;
import io.steamlens.service.plantfile.PlantFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.DoubleSummaryStatistics;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayTest {
    private static final int LINES = 6;
    private static final long MINUTE = 60_000;

    /** Noon before the clocks go back in Helsinki. */
    private static final long START = Instant.parse("2024-10-26T09:00:00Z").toEpochMilli();

    @TempDir
    Path folder;

    /** Six lines that share nothing, but that the fourth is suppressed by the first, and the last is totalled. */
    private Path plant() throws IOException {
        StringBuilder text = new StringBuilder(
                "version: 1\nname: six\ntimezone: Europe/Helsinki\nstep: 1 min\nprices: {currency: EUR, electricity: 100 /MWh}\ntags:\n");
        for (int line = 0; line < LINES; line++) {
            text.append(
                    "  F%1$d: {unit: t/h, stale_after: 10 min}\n  I%1$d: {unit: barg, stale_after: 10 min}\n  O%1$d: {unit: barg, stale_after: 10 min}\n"
                            .formatted(line));
        }
        text.append("assets:\n");
        for (int line = 0; line < LINES; line++) {
            text.append(
                    "  line-%1$d: {kind: line, fluid: steam, flow: F%1$d, inlet_pressure: I%1$d, outlet_pressure: O%1$d, path: [{pipe: 240 m, bore: 159.3 mm, roughness: 0.15 mm}]%2$s}\n"
                            .formatted(
                                    line,
                                    line == 3
                                            ? ", suppressed_by: [line-0]"
                                            : line == 1 ? ", when: '=F1 > 1 t/h'" : ""));
        }
        return Files.writeString(folder.resolve("plant.yaml"), text.append("  sum: {kind: total, flow: F5}\n"));
    }

    /** Blockages, a night's stop, one line's silence, a collector that stops and one that freezes, and three days of nothing. */
    private Path export() throws IOException {
        Random noise = new Random(7);
        StringBuilder text = new StringBuilder("time");
        IntStream.range(0, LINES).forEach(line -> text.append(",F%1$d,I%1$d,O%1$d".formatted(line)));
        String[] cells = new String[LINES];
        for (int minute = 0; minute < 8000; minute += minute == 999 ? 47 : minute == 2999 ? 4320 : 1) {
            for (int line = 0; line < LINES && (minute < 1500 || minute > 1600); line++) {
                double flow = line == 1 && minute > 600 && minute < 800
                        ? 0
                        : 5.5 + Math.sin(minute / 200.0 + line) + 0.03 * noise.nextGaussian();
                double inlet = 7.7 + 0.02 * noise.nextGaussian();
                double blocked = line % 3 == 0 && minute > 300 + line && minute < 500 ? 2 : 1;
                cells[line] = line == 2 && minute > 2020 && minute < 2200
                        ? ",,,"
                        : String.format(
                                Locale.ROOT, ",%.4f,%.4f,%.4f", flow, inlet, inlet - blocked * 0.0066 * flow * flow);
            }
            text.append('\n')
                    .append(Instant.ofEpochMilli(START + minute * MINUTE))
                    .append(String.join("", cells));
        }
        return Files.writeString(folder.resolve("export.csv"), text.append('\n'));
    }

    private Path replay(String out, Object... options) throws IOException {
        Cli.succeed(
                Stream.concat(Stream.of("replay", plant(), export(), "--out", folder.resolve(out)), Stream.of(options))
                        .toArray());
        return folder.resolve(out);
    }

    private static List<List<String>> rows(Path out) throws IOException {
        return Files.readAllLines(out.resolve("results.csv")).stream()
                .map(line -> List.of(line.split(",", -1)))
                .toList();
    }

    @Test
    void anyNumberOfThreadsWritesTheSameFiles() throws IOException {
        assertThat(Division.of(new Engine(PlantFile.load(plant()).plant(), Calibration.NONE), 8))
                .map(part -> part.assets().stream().map(AssetSpec::name).collect(Collectors.joining(" ")))
                .containsExactlyInAnyOrder("line-0 line-3", "line-1", "line-2", "line-4", "line-5 sum");
        Path one = replay("one", "--threads", 1, "--uncertainty");
        assertThat(Files.readAllLines(one.resolve("alerts.csv")).stream()
                        .skip(1)
                        .map(line -> line.replaceFirst("^([^,]*,[^,]*),.*", "$1")))
                .containsExactly(
                        "line-0,high-pressure-loss",
                        "six,no-data",
                        "six,no-data",
                        "F2,stale",
                        "I2,stale",
                        "O2,stale",
                        "six,no-data");
        for (int threads : List.of(2, 3, 8)) {
            Path many = replay("many", "--threads", threads, "--uncertainty");
            for (String file : List.of("results.csv", "alerts.csv", "report.html")) {
                assertThat(Files.mismatch(one.resolve(file), many.resolve(file)))
                        .as("%s on %d threads", file, threads)
                        .isEqualTo(-1);
            }
        }
    }

    /** The expected means are the plain ones of the rows at every step, and the periods those of java.time. */
    @Test
    void aLongerPeriodHasTheMeanOfItsStepsAndATotalsLastValue() throws IOException {
        List<List<String>> steps = rows(replay("steps", "--results", "line-2.drop_excess,sum.mass_total"));
        assertThat(steps.get(0)).containsExactly("time", "line-2.drop_excess [Pa]", "sum.mass_total [kg]");
        for (ChronoUnit unit : List.of(ChronoUnit.HOURS, ChronoUnit.DAYS)) {
            Map<ZonedDateTime, List<List<String>>> periods = steps.stream()
                    .skip(1)
                    .collect(Collectors.groupingBy(
                            row -> Instant.parse(row.get(0))
                                    .atZone(ZoneId.of("Europe/Helsinki"))
                                    .truncatedTo(unit),
                            LinkedHashMap::new,
                            Collectors.toList()));
            Iterator<List<String>> written = rows(replay(
                            "means",
                            "--results",
                            "line-2.drop_excess",
                            "--results",
                            "sum.mass_total",
                            "--every",
                            unit == ChronoUnit.DAYS ? "1d" : "1h"))
                    .listIterator(1);
            int[] means = {0};
            periods.forEach((start, own) -> {
                List<String> row = written.next();
                DoubleSummaryStatistics known = own.stream()
                        .map(step -> step.get(1))
                        .filter(cell -> !cell.isEmpty())
                        .mapToDouble(Double::parseDouble)
                        .summaryStatistics();
                assertThat(row.get(0)).isEqualTo(start.toInstant().toString());
                if (2 * known.getCount()
                        < Duration.between(start, start.plus(1, unit)).toMinutes()) {
                    assertThat(row.get(1)).isEmpty();
                } else {
                    assertThat(Double.parseDouble(row.get(1))).isCloseTo(known.getAverage(), within(1e-3));
                    means[0]++;
                }
                assertThat(row.get(2)).isEqualTo(own.get(own.size() - 1).get(2));
            });
            assertThat(written).isExhausted();
            assertThat(means[0]).isBetween(2, periods.size() - 1);
        }
    }

    @Test
    void withNoResultsTheAlertsAndTheReportAreTheSame() throws IOException {
        Path all = replay("all");
        Path none = replay("none", "--results", "none");
        assertThat(none.resolve("results.csv")).doesNotExist();
        assertThat(none.resolve("alerts.csv")).hasSameBinaryContentAs(all.resolve("alerts.csv"));
        assertThat(none.resolve("report.html")).hasSameBinaryContentAs(all.resolve("report.html"));
    }

    @Test
    void aChoiceThatCannotBeMetIsRefusedWithItsFix() throws IOException {
        Path plant = plant();
        Path export = export();
        assertThat(Cli.refusal("replay", plant, export, "--out", folder, "--results", "line-2"))
                .contains("write 'line-2.*'");
        assertThat(Cli.refusal("replay", plant, export, "--out", folder, "--results", "line-2.drop_exces"))
                .contains("line-2.drop_excess?");
        assertThat(Cli.refusal("replay", plant, export, "--out", folder, "--every", "10s"))
                .contains("step of 1 min to a day");
        assertThat(Cli.refusal("replay", plant, export, "--to-store", "--every", "1h"))
                .contains("the store gets everything");
    }
}
