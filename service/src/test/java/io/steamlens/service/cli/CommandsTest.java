package io.steamlens.service.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.steamlens.ingest.source.Samples;
import io.steamlens.service.Cli;
import io.steamlens.service.Examples;
import io.steamlens.service.Http;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
    @TempDir
    Path folder;

    private Path plant;
    private Path data;

    @BeforeEach
    void writeFiles() throws IOException {
        plant = Files.writeString(folder.resolve("plant.yaml"), Examples.PLANT);
        data = Examples.writeCsv(folder.resolve("data.csv"), Examples.history(2500));
    }

    @Test
    void everyExampleIsValidAndHasAFullOperatingPoint() throws IOException {
        try (Stream<Path> files = Files.list(Examples.FOLDER)) {
            assertThat(files.filter(file -> file.toString().endsWith(".yaml")))
                    .isNotEmpty()
                    .allSatisfy(example -> {
                        assertThat(Cli.succeed("check", example)).contains("is valid");
                        assertThat(Cli.run("calc", example).err()).isEmpty();
                    });
        }
    }

    @Test
    void calcGivesValuesReasonsAndConditionsAsJson() {
        JsonNode answer = Http.parse(Cli.succeed("calc", plant, "--set", "FT-1=5.43312 t/h", "--format", "json"));
        assertThat(answer.at("/results/main.drop_predicted/value").asDouble()).isCloseTo(563.6, within(0.3));
        assertThat(answer.at("/results/main.drop_excess/reason").asText()).isEqualTo("PDT-1 has no sample");
        assertThat(Cli.succeed("calc", plant, "--set", "FT-1=1.5092", "--set", "PDT-1=900"))
                .contains(
                        "Where the pressure goes",
                        "main high-pressure-loss: The drop is 900 Pa where 564 Pa is expected");
    }

    @Test
    void calibrateThenReplayFindsTheFault() throws IOException {
        Path calibration = folder.resolve("fit.yaml");
        assertThat(Cli.succeed("calibrate", plant, data, "--to", "2024-01-08 00:16", "--out", calibration))
                .contains("main is fitted");
        Cli.succeed("replay", plant, data, "--calibration", calibration, "--out", folder.resolve("out"));
        assertThat(Files.readAllLines(folder.resolve("out/alerts.csv")))
                .hasSize(2)
                .last()
                .asString()
                .startsWith("main,high-pressure-loss,warning,2024-01-08T00:16:43Z,2024-01-08T00:33:23Z,");
        assertThat(Files.readAllLines(folder.resolve("out/results.csv")))
                .hasSize(2501)
                .first()
                .asString()
                .startsWith("time,main.drop_predicted [Pa],");
        assertThat(Files.readString(folder.resolve("out/report.html"))).contains("main: high pressure loss", "<svg");

        Files.writeString(plant, Examples.PLANT.replace("6 m", "7 m"));
        assertThat(Cli.refusal("check", plant, "--calibration", calibration))
                .contains("fit.yaml:", "main has been changed in the plant file");
    }

    @Test
    void aNameStaysTextInTheReportAndInSpreadsheets() throws IOException {
        Files.writeString(plant, Examples.PLANT.replace("  main:", "  '=cmd|<b>\"x\",':"));
        Cli.succeed("replay", plant, data, "--out", folder);
        assertThat(Files.readString(folder.resolve("results.csv")))
                .startsWith("time,\"'=cmd|<b>\"\"x\"\",.drop_predicted [Pa]\"");
        assertThat(Files.readString(folder.resolve("report.html")))
                .contains("=cmd|&lt;b&gt;")
                .doesNotContain("|<b>");
    }

    @Test
    void aFailedCommandLeavesEarlierOutputAndInputAlone() throws IOException {
        Path results = Files.writeString(folder.resolve("results.csv"), "earlier");
        Files.writeString(data, "2024-01-09T00:00:00Z,1,2,3\n", StandardOpenOption.APPEND);
        assertThat(Cli.refusal("replay", plant, data, "--out", folder)).contains("data.csv:5002: the row has 4 cells");
        assertThat(results).hasContent("earlier");
        assertThat(Cli.refusal("calibrate", plant, data, "--out", plant)).contains("would be overwritten");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            check nothing.yaml                                   | nothing.yaml: cannot be read: there is no such file
            check DATA                                           | is not a plant file
            calc PLANT --set FT-2=1                              | there is no tag 'FT-2'. Did you mean FT-1?
            calc PLANT --set FT-1                                | has no value
            calc PLANT --set FT-1=2bar                           | but a mass flow is needed
            calibrate PLANT DATA --out OUT --to yesterday        | --to: 'yesterday' is not a time
            calibrate PLANT DATA --out OUT --from 2025-01-01     | no samples between --from and --to
            calibrate PLANT DATA --out OUT --to 2024-01-08T00:00:09 | main cannot be fitted: the period has
            replay PLANT DATA --out OUT --timezone Mars          | --timezone: 'Mars' is not a time zone
            replay PLANT DATA --out DATA                         | a file is in the way
            replay PLANT                                         | nowhere to write
            run PLANT                                            | has no sources
            """)
    void badUsageEndsWithStatusTwoAndTheFix(String command, String message) {
        Map<String, Object> paths = Map.of("PLANT", plant, "DATA", data, "OUT", folder.resolve("out"));
        assertThat(Cli.refusal(Arrays.stream(command.split(" "))
                        .map(word -> paths.getOrDefault(word, word))
                        .toArray()))
                .contains(message);
    }

    @Test
    void aWhatIfIsComparedWithTheGaugesOnlyIfItSetsOneAndSaysWhyAResultIsLost() {
        Function<String, String> whatIf =
                change -> Cli.succeed("calc", plant, "--set", "FT-1=1.5092", "--set", "PDT-1=564", "--change", change);
        assertThat(whatIf.apply("bore=300 mm"))
                .contains("main.drop_predicted", "is not compared with them")
                .doesNotContain("drop_excess", "pressure-loss");
        assertThat(whatIf.apply("PDT-1=900")).contains("main.drop_excess", "high-pressure-loss");
        assertThat(whatIf.apply("bore=1\"")).contains("Unavailable in main: choked");
    }

    @Test
    void calcSaysWhenALineIsNotJudgedOrItsGaugesLookSwapped() {
        assertThat(Cli.succeed("calc", plant, "--set", "FT-1=5.4 kg/h", "--set", "PDT-1=564"))
                .contains("main counts as stopped");
        assertThat(Cli.succeed("calc", plant, "--set", "FT-1=1.5092", "--set", "PDT-1=-564"))
                .contains("low-pressure-loss", "swapped ends")
                .doesNotContain("less resistance");
    }

    @Test
    void aFitThatAbsorbedAnAtmosphereSaysSoAndEndsWhenTheUnitIsCorrected() throws IOException {
        Samples shifted = new Samples();
        Examples.history(900).giveAll((slot, time, value) -> shifted.accept(slot, time, value + slot * 101_325));
        Path fit = folder.resolve("fit.yaml");
        assertThat(Cli.succeed("calibrate", plant, Examples.writeCsv(data, shifted), "--out", fit))
                .contains("about one atmosphere");
        Files.writeString(plant, Examples.PLANT.replace("unit: Pa", "unit: kPa"));
        assertThat(Cli.refusal("check", plant, "--calibration", fit)).contains("the unit of one of its tags");
    }

    @Test
    void checkTriesThePagesCertificate() throws IOException {
        Files.writeString(plant, Examples.PLANT + "web: {tls: {keystore: lost.p12, password: secret}}");
        assertThat(Cli.run("check", plant, "--connect").out()).containsPattern("FAIL  web: .*lost.p12");
    }

    /** The flash steam costs the same with or without the trap's alert. */
    @Test
    void theReportChargesAnAlertOnlyWithTheLossThatItIsAbout() throws IOException {
        Files.writeString(plant, Examples.PLANT + """
          heater:
            {kind: heat-exchanger, water_flow: FT-1, water_inlet_temperature: 60 °C, water_outlet_temperature: 90 °C,
             steam_pressure: 3 barg, back_pressure: 0 barg, trap_capacity: 10 kg/h, trap_rated_difference: 3 bar}
        prices: {currency: EUR, electricity: 90 EUR/MWh, heat: 45 EUR/MWh}
        """);
        Cli.succeed("replay", plant, data, "--out", folder);
        assertThat(Files.readString(folder.resolve("report.html")))
                .containsPattern("main: high pressure loss</b> \\(warning\\), about")
                .containsPattern("heater: trap [a-z ]+</b> \\(\\w+\\)</p>");
    }

    @Test
    void calibrateLeavesOutAPeriodAndSaysWhatItWillFind() throws IOException {
        Path calibration = folder.resolve("fit.yaml");
        assertThat(Cli.succeed(
                        "calibrate",
                        plant,
                        data,
                        "--exclude",
                        "2024-01-08T00:16:30Z/2024-01-08T00:33:30Z",
                        "--out",
                        calibration))
                .contains(
                        "main is fitted",
                        "left out of the fit were predicted",
                        "high-pressure-loss finds",
                        "That holds from")
                .doesNotContain("far off");
        assertThat(Cli.run("calibrate", plant, data, "--out", folder.resolve("all.yaml"))
                        .out())
                .doesNotContain("main is fitted");
        assertThat(Cli.refusal("calibrate", plant, data, "--exclude", "2024-01-08"))
                .contains("--exclude", "/");
    }

    @Test
    void replayKeepsToItsPeriodAndGivesUncertaintiesAndTheShareJudged() throws IOException {
        assertThat(Cli.succeed(
                        "replay",
                        plant,
                        data,
                        "--from",
                        "2024-01-08 00:10",
                        "--to",
                        "2024-01-08 00:11",
                        "--uncertainty",
                        "--out",
                        folder))
                .containsIgnoringCase("judged");
        List<String> rows = Files.readAllLines(folder.resolve("results.csv"));
        assertThat(rows).hasSize(61);
        assertThat(rows.get(0)).startsWith("time,main.drop_predicted [Pa],main.drop_predicted_uncertainty [Pa],");
        assertThat(rows.get(1)).startsWith("2024-01-08T00:10:00Z,");
        assertThat(Files.readString(folder.resolve("report.html"))).containsIgnoringCase("judged");
    }
}
