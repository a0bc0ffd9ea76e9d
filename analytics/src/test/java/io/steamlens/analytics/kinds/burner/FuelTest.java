package io.steamlens.analytics.kinds.burner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.steamlens.analytics.Bench;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The figures are those of [Tella 2015]. */
class FuelTest {
    private static String burner(String keys) {
        return "fluids: {oil: {density: 840 kg/m3, viscosity: 3.1 cSt, sulphur: 0 %}}\nassets: {b: {kind: burner, "
                + keys + "}}";
    }

    @ParameterizedTest
    @CsvSource({"80, 2.21", "180, 4.97", "90, 2.48"})
    void oilIsBurntAtThePublishedRate(double megawatts, double litres) {
        Bench bench = Bench.calc(burner("fuel: oil, power: " + megawatts + " MW"));
        assertThat(bench.value("b.heating_value")).as("by ISO 8217").isCloseTo(43.15e6, within(0.005e6));
        assertThat(bench.value("b.heating_value_by_volume")).isCloseTo(36.25e9, within(0.005e9));
        assertThat(1000 * bench.value("b.volume_flow")).isCloseTo(litres, within(0.005));
    }

    /** [Tella 2015] rounds propane to 46 MJ/kg, which is 0.7 % low. */
    @Test
    void theFlareTakesThePublishedPropane() {
        Bench bench =
                Bench.calc(burner("fuel: propane, power: 2 MW, supply_pressure: 0.5 barg, minimum_pressure: 0.7 barg"));
        assertThat(3600 * bench.value("b.normal_flow")).isCloseTo(77.9, withinPercentage(1));
        assertThat(bench.value("b.fuel_flow") / bench.value("b.normal_flow")).isCloseTo(2.01, within(0.005));
        assertThat(48 * 3600 * bench.value("b.fuel_flow") / 510).isCloseTo(14.7, withinPercentage(1));
        assertThat(bench.value("b.wobbe_index")).isCloseTo(81.1e6, withinPercentage(0.3));
        assertThat(bench.conditions()).containsExactly("low-supply-pressure");
        assertThat(Bench.calc(burner("fuel: methane, fuel_flow: 100 m³n/h")).value("b.wobbe_index"))
                .isCloseTo(53.3e6, withinPercentage(0.5));
    }

    /** A utility's rule gives these flows from 1.9 to 1.7 bara over 150 m. It is empirical, and only a cross-check. */
    @ParameterizedTest
    @CsvSource({"29.1, 43.4", "37.2, 82.6"})
    void aPropaneLineCarriesAboutWhatTheUtilitysRuleSays(double bore, double flow) {
        Bench bench = Bench.calc(
                "assets: {n: {kind: network, fluid: propane, nodes: {a: {pressure: 1.9 bara, temperature: 10 °C}, b: {pressure: 1.7 bara}}, "
                        + "branches: {p: {from: a, to: b, path: [{pipe: 150 m, bore: " + bore
                        + " mm, roughness: 0.03 mm}]}}}}");
        assertThat(3600 * bench.value("n.p.flow") / 2.01).isCloseTo(flow, withinPercentage(5));
    }

    @Test
    void propaneThatWouldCondenseHasNoResult() {
        assertThat(Bench.calc(
                                "assets: {l: {kind: line, fluid: propane, flow: 50 Nm3/h, inlet_pressure: 8 bara, inlet_temperature: 10 °C, path: [{pipe: 9 m, bore: DN25}]}}")
                        .result("l.drop_predicted")
                        .reason())
                .contains("would condense");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        typical: 100                        | 1.5 | 0
        typical: 100                        | 2.5 | 1
        range: [0, 200]                     | 0.9 | 0
        range: [0, 200]                     | 1.1 | 1
        typical: 100, accuracy: 0.1 Nm3/h   | 1.5 | 1
        """)
    void aMeterThatReadsALittleAtStandstillLeavesTheBurnerOff(String keys, double reading, int alerts) {
        String plant = "tags: {FT: {unit: Nm3/h, " + keys + "}}\n"
                + "assets: {b: {kind: burner, fuel: methane, fuel_flow: FT, supply_pressure: 0 barg, minimum_pressure: 1 barg}}";
        assertThat(Bench.calc(plant, reading).conditions()).hasSize(alerts);
    }
}
