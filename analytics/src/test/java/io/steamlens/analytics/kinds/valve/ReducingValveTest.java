package io.steamlens.analytics.kinds.valve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.steamlens.analytics.Bench;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The chemical site's valve: 61 bara and 500 °C to 8.7 bara. Published figures are those of [Zaitsev 2020]. */
class ReducingValveTest {
    private static String valve(String more) {
        return """
                step: 1 min
                prices: {currency: €, electricity: 90 €/MWh}
                tags: {FT: {unit: kg/s}, TT: {unit: °C}, ZT: {unit: "%"}, PT: {unit: bara}}
                assets:
                  v: {kind: reducing-valve, inlet_pressure: 61 bara, inlet_temperature: 500 °C, outlet_pressure: PT, outlet_temperature: TT,
                """ + "      " + more + "}";
    }

    private static final String SPRAYED = "outlet_flow: FT, spray_pressure: 70 bara, spray_temperature: 109 °C";

    @Test
    void givesThePublishedSprayWaterAndTurbinePower() {
        Bench bench = Bench.calc(valve(SPRAYED), 0.8, 174, 50, 8.7);
        assertThat(bench.value("v.spray_flow")).isCloseTo(0.176, within(0.0005));
        assertThat(bench.value("v.steam_flow")).isCloseTo(0.624, within(0.0005));
        assertThat(bench.value("v.power_lost") / bench.value("v.steam_flow")).isCloseTo(537e3, within(500.0));
        assertThat(bench.value("v.cost")).isCloseTo(0.09 * 537 * 0.6243, within(0.05));
    }

    /** The temperature is [python3-iapws]'s. */
    @Test
    void withNoSprayAllIsLiveSteam() {
        Bench bench = Bench.calc(valve("outlet_flow: FT"), 0.8, 470, 50, 8.7);
        assertThat(bench.value("v.steam_flow")).isEqualTo(0.8);
        assertThat(bench.value("v.spray_flow")).isZero();
        assertThat(bench.value("v.throttled_temperature")).isCloseTo(472.812, within(0.002));
    }

    @Test
    void anOutletTooHotToBeTrueHasNoSplit() {
        assertThat(Bench.calc(valve(SPRAYED), 0.8, 560, 50, 8.7)
                        .result("v.spray_flow")
                        .reason())
                .contains("hotter than throttling");
    }

    /** [python3-fluids] sizes these valves, the first choked, for 1 kg/s by IEC 60534's form in normal volume. */
    @ParameterizedTest
    @CsvSource({
        "8.7, 6.39512, linear, 100",
        "50, 8.91917, linear, 100",
        "8.7, 12.79024, linear, 50",
        "8.7, 45.2203, equal-percentage, 50"
    })
    void flowsAsTheStandardSays(double outlet, double kv, String characteristic, double position) {
        Bench bench = Bench.calc(
                valve("position: ZT, kv: " + kv + ", characteristic: " + characteristic), 0, 470, position, outlet);
        assertThat(bench.value("v.steam_flow")).isCloseTo(1, within(0.005));
    }

    @Test
    void aPassingValveAndAHotOutletAreFound() {
        String plant = valve(SPRAYED + ", kv: 8, position: ZT, outlet_temperature_band: [170 °C, 180 °C]");
        assertThat(Bench.calc(plant, 0.8, 174, 50, 8.7).conditions()).isEmpty();
        assertThat(Bench.calc(plant, 0.3, 174, 0, 8.7).message("flow-mismatch"))
                .contains("at 0 % open", "passing or worn");
        assertThat(Bench.calc(plant, 0.8, 190, 50, 8.7).message("high-outlet-temperature"))
                .contains("190 °C", "170 °C to 180 °C");
        assertThat(Bench.calc(plant, 0.8, 165, 50, 8.7).conditions()).containsExactly("low-outlet-temperature");
        assertThat(Bench.calc(plant, 0, 120, 0, 8.7).conditions()).isEmpty();
    }
}
