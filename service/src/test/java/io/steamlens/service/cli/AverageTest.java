package io.steamlens.service.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.steamlens.service.Child;
import io.steamlens.service.Cli;
import io.steamlens.service.Examples;
import io.steamlens.service.Http;
import io.steamlens.service.NeedsServers;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AverageTest {
    @TempDir
    Path folder;

    private Path data;

    /** The flow is 2 kg/s for 20 min and 0.5 for 10, twice over. */
    @BeforeEach
    void writeData() throws IOException {
        data = Files.writeString(
                folder.resolve("export.csv"),
                "Aika;FT-1 [t/h];PDT-1 [kPa];=cmd\n"
                        + IntStream.rangeClosed(0, 12)
                                .mapToObj(row -> "8.1.2024 %d:%02d;%s;1\n"
                                        .formatted(row / 12, 5 * row % 60, row % 6 < 4 ? "7,2;0,9" : "1,8;0,2"))
                                .collect(Collectors.joining()));
    }

    @Test
    void givesATableCsvAndJson() {
        assertThat(Cli.succeed("average", data)).containsPattern("FT-1 +t/h +5.400 +1.800 +7.200 +5.4 t +100 %");
        assertThat(Cli.succeed(
                                "average",
                                data,
                                "--format",
                                "csv",
                                "--timezone",
                                "Europe/Helsinki",
                                "--while",
                                "ft-1 > 1 kg/s")
                        .lines())
                .contains(
                        "signal,unit,from,to,mean,min,max,total,coverage,total_unit",
                        "FT-1,t/h,2024-01-07T22:00:00Z,2024-01-07T23:00:00Z,7.2,7.2,7.2,4.8,0.66666667,t")
                .anyMatch(line -> line.startsWith("'=cmd,"));
        JsonNode json = Http.parse(Cli.succeed("average", data, "--format", "json", "--typical"));
        assertThat(json.at("/modes/1/means/PDT-1").asDouble()).isCloseTo(0.2, within(1e-6));
        assertThat(json.at("/modes/1/share").asDouble()).isCloseTo(1 / 3.0, within(0.01));
    }

    @Test
    void averagesResultsFromFilesAndFromTheStoreAndSavesAMode() throws IOException {
        Path plant = Files.writeString(folder.resolve("plant.yaml"), Examples.PLANT);
        Path point = folder.resolve("point.yaml");
        String expected = "main.mass_flow,kg/s,2024-01-08T00:00:00Z,2024-01-08T01:00:00Z,1.5,0.5,2,5400,1,kg";
        assertThat(Cli.succeed(
                                "average",
                                data,
                                "--plant",
                                plant,
                                "--format",
                                "csv",
                                "--save-point",
                                point,
                                "--mode",
                                2,
                                "--out",
                                folder)
                        .lines())
                .contains(expected);
        assertThat(Http.parse(Cli.succeed("calc", plant, "--point", point, "--format", "json"))
                        .at("/results/main.drop_measured/value")
                        .asDouble())
                .isEqualTo(200);
        assertThat(Files.readString(folder.resolve("report.html")))
                .contains("Duration curves", "Totals by day", "main.mass_flow");
        assertThat(Cli.refusal("average", "--plant", plant)).contains("there is no store yet");
        Cli.succeed("replay", plant, data, "--to-store");
        assertThat(Cli.succeed("average", "--plant", plant, "--format", "csv", "--signal", "main.mass*")
                        .lines())
                .hasSize(2)
                .contains(expected);
    }

    @Test
    void readsStandardInput() throws IOException {
        InputStream before = System.in;
        try (InputStream in = Files.newInputStream(data)) {
            System.setIn(in);
            assertThat(Cli.run("average", "-").err())
                    .startsWith("standard input: a column per signal, semicolons, decimal commas");
        } finally {
            System.setIn(before);
        }
    }

    @Test
    void initWritesAPlantFileThatReadsItsExport() {
        Path plant = folder.resolve("mill.yaml");
        assertThat(Cli.succeed("init", data, "--out", plant)).contains("3 tags, of which 2 have a comment");
        assertThat(plant)
                .content(UTF_8)
                .contains("name: mill", "step: 5 min", "FT-1: {unit: t/h, typical: 7.2}", "write kPa(g) or kPa(a)");
        assertThat(Cli.succeed("replay", plant, data, "--out", folder)).contains("13 steps and 0 alerts");
        assertThat(Cli.refusal("init", data, "--out", plant)).contains("overwrites nothing");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            --while | FT-1 | a condition or a plain number is needed
            --while | FT-2 > 1 | Did you mean FT-1?
            --while | FT-1 > 1 bar | compares a mass flow with a pressure
            --max-gap | 5 | has no unit
            --signal | TT* | there is no signal 'TT*'
            --from | 2025-01-01 | Choose a period within the range above
            --mode | 1 | Add --save-point
            --by | fortnight | --by
            """)
    void refuses(String option, String value, String message) {
        assertThat(Cli.refusal("average", data, option, value)).contains(message);
    }

    @Test
    void aDashInTheRowOfUnitsLeavesTheHeadingsUnit() throws IOException {
        Path file = Files.writeString(
                folder.resolve("dash.csv"),
                "time,A [t/h],B,C\nunit,-,bar,K\n2024-01-13 00:00,2,1,1\n2024-01-13 02:00,2,1,1\n");
        assertThat(Cli.succeed("average", file, "--format", "csv")).contains("A,t/h,", ",2,2,2,4,1,t");
    }

    @NeedsServers
    @ParameterizedTest
    @ValueSource(strings = {"xl/sharedStrings.xml", "xl/worksheets/sheet1.xml"})
    void aWorkbookWithOneHugeTextIsRefused(String part) throws IOException {
        Path book = folder.resolve("huge.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(book))) {
            zip.putNextEntry(new ZipEntry(part));
            byte[] megabyte = "a".repeat(1_000_000).getBytes(UTF_8);
            for (int count = 0; count < 100; count++) {
                zip.write(megabyte);
            }
        }
        try (Child average = Child.steamlens(folder.resolve("log"), "average", book)) {
            assertThat(average.awaitExit()).isEqualTo(2);
            assertThat(average.output()).contains("unpacks to 100 MB of text", "Save the table as CSV");
        }
    }

    private Path hourly(String header, IntFunction<String> cells, int hours) throws IOException {
        return Files.writeString(
                folder.resolve("hourly.csv"),
                header
                        + IntStream.rangeClosed(0, hours)
                                .mapToObj(hour -> "\n"
                                        + Instant.parse("2024-03-29T23:00:00Z").plusSeconds(3600L * hour) + ","
                                        + cells.apply(hour))
                                .collect(Collectors.joining()));
    }

    /** At 1 t/h a total is a length in hours. Berlin's clocks skip an hour in the night before 31 March. */
    @Test
    void daysAndShiftsStartWhenThePlantsDo() throws IOException {
        Path file = hourly("time,F [t/h]", hour -> "1", 72);
        assertThat(Cli.succeed(
                        "average",
                        file,
                        "--timezone",
                        "Europe/Berlin",
                        "--by",
                        "day",
                        "--day-start",
                        "06:00",
                        "--from",
                        "2024-03-30",
                        "--to",
                        "2024-04-01"))
                .contains("days from 06:00")
                .containsPattern("2024-03-30 .* 23 t .*\\n.*2024-03-31 .* 24 t ")
                .doesNotContain("2024-03-29");
        Path plant = Files.writeString(folder.resolve("plant.yaml"), """
     version: 1
     name: shifts
     timezone: Europe/Berlin
     shifts: ["06:00", "18:00"]
     step: 1 h
     stale_after: 2 h
     tags:
       F: {unit: t/h}
     assets:
       steam: {kind: total, flow: F}
     """);
        assertThat(Cli.succeed("average", file, "--plant", plant, "--by", "shift", "--signal", "F"))
                .containsPattern("2024-03-30 06:00 .* 12 t .*\\n.*2024-03-30 18:00 .* 11 t ");
        Cli.succeed("replay", plant, file, "--out", folder);
        List<String> results = Files.readAllLines(folder.resolve("results.csv"));
        int yesterday = List.of(results.get(0).split(",", -1)).indexOf("steam.mass_yesterday [kg]");
        assertThat(results.stream()
                        .filter(line -> line.matches("2024-03-31T0[34].*"))
                        .map(line -> line.split(",", -1)[yesterday]))
                .containsExactly("6000", "23000");
        assertThat(Cli.refusal("average", file, "--day-start", "07:00", "--shifts", "06:00,18:00"))
                .contains("no shift starts with the day");
    }

    @Test
    void aTotaliserIsRemarkedOnAndGivesItsIncreaseAcrossAGap() throws IOException {
        Path file = hourly(
                "time,FQ [MWh],T [°C]",
                hour -> (hour > 5 && hour < 60 ? "Bad" : (9900 + 2 * hour) % 10_000) + "," + hour,
                72);
        assertThat(Cli.run("average", file).err())
                .contains(
                        "Rising like a totaliser, whose mean says nothing: FQ. For the increase, add --counter 'FQ'.");
        assertThat(Cli.succeed("average", file, "--counter", "fq", "--format", "csv", "--linear"))
                .contains("FQ,MWh/h,2024-03-29T23:00:00Z,2024-04-01T23:00:00Z,2,2,2,144,1,MWh");
        assertThat(Cli.refusal("average", file, "--counter", "FX")).contains("--counter: there is no signal 'FX'");
    }

    @Test
    void initKeepsItsOptionsAndCarriesAnUnknownUnit() throws IOException {
        Path file = Files.writeString(
                folder.resolve("test.csv"), "min;rig;Haze [NTU];Motor [A]\n0;a;1;5\n0;b;3;7\n10;a;1;5\n10;b;3;7\n");
        Path plant = folder.resolve("plant.yaml");
        Cli.succeed(
                "init",
                file,
                "--out",
                plant,
                "--elapsed-from",
                "2024-01-08 06:00",
                "--elapsed-unit",
                "min",
                "--stamps",
                "end");
        assertThat(Cli.succeed("average", file, "--plant", plant, "--format", "csv"))
                .contains("b.Haze,NTU,2024-01-08T05:50:00Z,2024-01-08T06:10:00Z,3,", "a.Motor,A,");
    }

    @Test
    void whileTakesAFormula() throws IOException {
        Path file = hourly(
                "time,F [t/h],P [barg],pump 2",
                hour -> hour + "," + (hour < 4 ? 2 : hour == 6 ? "Bad" : "9") + "," + (hour == 8 ? "On" : "Off"),
                10);
        assertThat(Cli.succeed(
                        "average",
                        file,
                        "--while",
                        "saturation_temperature(P) > 170 °C and not `pump 2` or F < 1",
                        "--signal",
                        "F",
                        "--format",
                        "csv"))
                .contains(",5,0,10,25,0.5,t");
        assertThat(Cli.succeed("average", file, "--while", "pump 2 = 1", "--signal", "F", "--format", "csv"))
                .contains(",8,8,8,8,0.1,t");
        assertThat(Cli.refusal("average", file, "--while", "F + P > 0"))
                .contains("--while: at character 1", "adds a pressure to a mass flow");
    }

    /** 8 mA is a quarter of the span, whose root is a half. */
    @Test
    void rawValuesAreScaledAndStatesMappedUnlessTheFileGivesTheTagsOwnUnit() throws IOException {
        Path plant = Files.writeString(folder.resolve("plant.yaml"), """
     version: 1
     name: raw
     stale_after: 2 h
     tags:
       F: {unit: t/h, range: [0, 30], raw: [4, 20], square_root: true}
       P: {unit: barg, range: [-1, 15], raw: [0, 27648]}
       T: {unit: °C, scale: 0.1, offset: -50}
       V: {unit: "%", states: {Open: 100, Closed: 0}}
     """);
        String raw = Cli.succeed(
                "average",
                hourly(
                        "time,F [mA],P,T,V",
                        hour -> (hour == 1 ? 0 : 8) + ",6912,2345,"
                                + List.of("OPEN", "closed", "Travel", "40", "40")
                                        .get(hour),
                        4),
                "--plant",
                plant);
        assertThat(raw)
                .containsPattern("F +t/h +15.00 .* 75 %")
                .containsPattern("P +barg +3.000 ")
                .containsPattern("T +°C +184.5 ")
                .containsPattern("V +% +46.67 .* 75 %");
        Cli scaled = Cli.run("average", hourly("time,F [kg/h]", hour -> "8000", 4), "--plant", plant);
        assertThat(scaled.out()).containsPattern("F +t/h +8.000 ");
        assertThat(scaled.err()).contains("not scaled as raw values: F");
    }
}
