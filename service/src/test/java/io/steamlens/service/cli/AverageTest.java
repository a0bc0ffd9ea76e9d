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
            --while | FT-1 | is not a condition
            --while | FT-2 > 1 | Did you mean FT-1?
            --while | FT-1 > 1 bar | but a mass flow is needed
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
}
