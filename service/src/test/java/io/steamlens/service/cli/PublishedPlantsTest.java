package io.steamlens.service.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.steamlens.service.Cli;
import io.steamlens.service.Examples;
import io.steamlens.service.Http;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values are those of the studies that each example names, recomputed with [python3-iapws] and [python3-fluids] where they err. */
class PublishedPlantsTest {
    private static JsonNode calc(String example, String... options) {
        return Http.parse(Cli.succeed(Stream.concat(
                        Stream.of(
                                "calc",
                                Examples.FOLDER.resolve(example + ".yaml").toString(),
                                "--format",
                                "json"),
                        Arrays.stream(options))
                .toArray()));
    }

    private static double value(JsonNode answer, String result) {
        return answer.path("results").path(result).path("value").asDouble(Double.NaN);
    }

    private static List<String> conditions(JsonNode answer) {
        return answer.path("conditions")
                .valueStream()
                .map(found -> found.path("asset").asText() + " "
                        + found.path("condition").asText())
                .toList();
    }

    /** [Tella 2015]: the burners need 0.55 and 2.21 l/s, of boosters that give 0.89 and 2.41. */
    @Test
    void theFuelOilDesignIsShortOnlyOfSuctionPressure() {
        JsonNode answer = calc("fuel-oil");
        assertThat(conditions(answer))
                .containsExactly("start-up-booster cavitation-risk", "load-booster cavitation-risk");
        assertThat(1000 * value(answer, "start-up-burner.volume_flow")).isCloseTo(0.55, within(0.005));
        assertThat(1000 * value(answer, "load-burner.volume_flow")).isCloseTo(2.21, within(0.005));
        assertThat(value(answer, "transfer-line.drop_predicted") / 1e5).isCloseTo(4.16, within(0.01));
        assertThat(conditions(calc("fuel-oil", "--change", "transfer-line.path[1].bore=DN80")
                        .path("changed")))
                .isEmpty();
    }

    /** The table of lines in [Tella 2015] has flows of its own, which do not follow from the burners' ratings. */
    @Test
    void theBurnersLinesLoseThePublishedPressureAtThePublishedFlows() {
        JsonNode answer = calc(
                        "fuel-oil", "--change", "load-line.flow=2.09 kg/s", "--change", "start-up-line.flow=1.855 kg/s")
                .path("changed");
        assertThat(value(answer, "load-line.drop_predicted") / 1e5).isCloseTo(3.02, within(0.01));
        assertThat(value(answer, "start-up-line.drop_predicted") / 1e5).isCloseTo(4.81, within(0.01));
    }

    @Test
    void theCondensatePumpNeedsThePublishedHeadAndIsFlaggedForItsBatches(@TempDir Path folder) throws IOException {
        JsonNode answer = calc("condensate", "--set", "FT-501=10");
        assertThat(value(answer, "pump.head_required")).isCloseTo(54.60, within(0.05));
        assertThat(value(answer, "pump.power_required")).isCloseTo(7980, within(10.0));
        String rows = IntStream.range(0, 600)
                .mapToObj(minute -> "%s,%s,86,%d\n"
                        .formatted(
                                Instant.ofEpochMilli(Examples.START + 60_000L * minute),
                                minute % 20 < 15 ? 0.65 + 0.35 * (minute % 20) / 15 : 1 - 0.35 * (minute % 20 - 15) / 5,
                                minute % 20 < 15 ? 0 : 20))
                .collect(Collectors.joining());
        Path data = Files.writeString(folder.resolve("data.csv"), "time,LT-501,TT-501,FT-501\n" + rows);
        assertThat(Cli.succeed("replay", Examples.FOLDER.resolve("condensate.yaml"), data, "--out", folder))
                .containsPattern(
                        "pump short-cycling: It starts 3 times an hour and moves 1200 l/min where (29|30)\\d l/min is needed");
    }

    /** The example's lengths and fittings are fitted, so its pressures are no evidence and are not compared. */
    @Test
    void theChemicalSiteHasAProfileAndGainsBySmootherPipes() {
        JsonNode answer =
                calc("chemical-site", "--change", "roughness=0.05 mm", "--profile", "steam:extraction:lye-plant");
        assertThat(value(answer, "steam.boiler.supply"))
                .as("the boiler's flow in [Zaitsev 2020]")
                .isCloseTo(1.5092, within(1e-4));
        assertThat(answer.at("/details/steam.profile").valueStream())
                .map(row -> row.path("node").asText())
                .startsWith("extraction", "desuperheater")
                .endsWith("lye-plant");
        assertThat(answer.path("yearly_saving").asDouble()).isPositive();
    }

    @Test
    void aWhatIfPricesThePumpingThatItSaves() {
        JsonNode answer = calc("condensate", "--change", "rated.head=58 m", "--hours", "2000");
        assertThat(answer.path("yearly_saving").asDouble())
                .isCloseTo(2000 * 0.09 * 968 * 9.80665 * 0.02 * 4 / 0.65 / 1000, withinPercentage(0.5));
        assertThat(Cli.succeed(
                        "calc",
                        Examples.FOLDER.resolve("drum-boiler.yaml"),
                        "--change",
                        "FT-100=20",
                        "--change",
                        "evaporator.model=thom"))
                .containsPattern("evaporator.circulation_ratio +20\\.\\d+ +2\\d\\.\\d+ +\\+");
        assertThat(Cli.refusal("calc", Examples.FOLDER.resolve("condensate.yaml"), "--change", "bores=1 m"))
                .contains("--change bores: nothing in the plant file");
        assertThat(Cli.refusal("calc", Examples.FOLDER.resolve("condensate.yaml"), "--change", "bore=wide"))
                .contains("With --change", "source.path[1].bore");
    }

    /** At 25 m/s DN50 carries 238 kg/h of 1 barg steam, and 7.9 kg/h of flash steam at 1.673 m³/kg, with its water, fills DN20 at 9.0 m/s. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --flow=238 kg/h,--pressure=1 barg | ^DN50 is
            --flow=240 kg/h,--pressure=1 barg | ^DN65 is
            --flow=20 kg/h,--pressure=0.2 barg,--length=300 m        | ^DN20 is.*over 300 m. It loses 5\\d % of the absolute pressure
            --flow=226 kg/h,--pressure=10 barg | ^DN25 is
            --flow=205 kg/h,--pressure=0 barg,--flashed-from=1 barg | (?s)^DN20 is.*22.9 mm +9\\.0
            --fluid=propane,--flow=77.9 m3n/h,--pressure=1.9 bara,--temperature=10 C,--length=150 m,--max-drop=0.21 bar | ^DN32 is
            --fluid=light-oil,--plant=../examples/fuel-oil.yaml,--flow=4.59 kg/s,--pressure=5 barg | ^DN50 is
            """)
    void sizesThePublishedPipes(String options, String answer) {
        assertThat(Cli.succeed((Object[]) ("size," + options).split(","))).containsPattern(answer);
    }

    /** The mill is invented. The enthalpies at its boundary, in kJ/kg, are from [python3-iapws]. */
    @Test
    void theMillsMassAndEnergyClose() {
        JsonNode mill = calc("mill");
        assertThat(conditions(mill)).isEmpty();
        ToDoubleFunction<String> of = result -> value(mill, result);
        double returned = 65 / 3.6;
        assertThat(returned + of.applyAsDouble("deaerator.make-up.flow"))
                .isCloseTo(
                        Stream.of(
                                        "site.digester",
                                        "site.paper-machine",
                                        "site.vent",
                                        "deaerator.vent_flow",
                                        "blowdown-tank.condensate_flow")
                                .mapToDouble(of)
                                .sum(),
                        withinPercentage(0.01));
        double pumped = of.applyAsDouble("deaerator.outlet_flow") * (554.59 - 546.25);
        double in = (of.applyAsDouble("bark-boiler.duty") + of.applyAsDouble("gas-boiler.duty")) / 1000
                + pumped
                + returned * 398.03
                + of.applyAsDouble("deaerator.make-up.flow") * 63.08;
        double out = of.applyAsDouble("turbine.power") / 960
                + of.applyAsDouble("site.digester") * 3046.40
                + (of.applyAsDouble("site.paper-machine") + of.applyAsDouble("site.vent")) * 2858.46
                + of.applyAsDouble("deaerator.vent_flow") * 2720.04
                + of.applyAsDouble("blowdown-tank.condensate_flow") * 546.25;
        assertThat(out).isCloseTo(in, withinPercentage(0.02));
        assertThat(conditions(calc("mill", "--set", "FT-DIGESTER=29")))
                .singleElement()
                .asString()
                .startsWith("site ");
    }
}
