package io.steamlens.analytics.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.steamlens.analytics.Bench;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The expected sums are by hand, from the prices and [python3-iapws]. */
class LossesTest {
    private static final String PRICES =
            "step: 1 min\nprices: {currency: EUR, steam: 30 EUR/t, heat: 45 EUR/MWh, electricity: 90 EUR/MWh, water: 2 EUR/m3}\n";
    private static final String HEATER =
            "heater: {kind: heat-exchanger, water_flow: 9 kg/s, water_inlet_temperature: 50 °C, water_outlet_temperature: 90 °C, steam_pressure: 11 bara%s}";

    /** Per hour, by asset, in the list's order. */
    private static Map<String, Double> listed(Bench bench) {
        return bench.engine.recentLosses().stream()
                .collect(Collectors.toMap(
                        LossAccount.Entry::asset,
                        loss -> loss.firm() + loss.possible(),
                        Double::sum,
                        LinkedHashMap::new));
    }

    private static Map<String, Double> listed(String assets) {
        return listed(Bench.of(PRICES + "tags: {X: {unit: t/h}}\nassets: {" + assets + "}")
                .hold(3, 1));
    }

    @Test
    void flashSteamIsALossOnlyWhereItIsVentedAndOnlyOnce() {
        double alone = listed(HEATER.formatted("")).get("heater");
        assertThat(alone).isCloseTo(9 * 167.6 / 1999.5 * 362.2 * 0.045, withinPercentage(0.3));
        assertThat(listed(HEATER.formatted(", back_pressure: 3 barg"))).isEmpty();
        assertThat(listed(HEATER.formatted(", drain: pump"))).isEmpty();
        assertThat(listed(HEATER.formatted(", count_losses: false"))).isEmpty();
        String tank = HEATER.formatted("")
                + ", tank: {kind: flash-tank, inlet_flow: = heater.steam_flow + 0 t/h, inlet_pressure: 11 bara, pressure: 0 barg}";
        assertThat(listed(tank))
                .containsOnlyKeys("tank")
                .hasEntrySatisfying("tank", cost -> assertThat(cost).isCloseTo(alone, withinPercentage(0.01)));
        assertThat(listed(tank + ", vent: {kind: vent, flow: tank.flash_flow, pressure: 0 barg}"))
                .containsOnlyKeys("vent");
    }

    @Test
    void aKnownVentIsTakenOutOfWhatTheMetersFindMissing() {
        String site = """
            vent: {kind: vent, flow: X, pressure: 9 bara},
            header: {kind: balance, streams: {in: {to: h, flow: 20 ± 0.1 t/h}, out: {from: h, flow: %s ± 0.1 t/h}%s}}""";
        assertThat(listed(site.formatted(17, "")))
                .containsOnlyKeys("vent", "header")
                .satisfies(costs -> {
                    assertThat(costs.get("vent")).isCloseTo(30, within(1e-6));
                    assertThat(costs.get("header")).isCloseTo(60, within(1e-6));
                });
        assertThat(listed(site.formatted(17, ", vent: {from: h, flow: vent.steam_flow}"))
                        .get("header"))
                .isCloseTo(60, within(1e-6));
        assertThat(listed(site.formatted(19.5, ""))).containsOnlyKeys("vent");
    }

    @Test
    void aLineAndItsOwnSectionCountARestrictionOnce() {
        String line =
                "%s: {kind: line, fluid: water, flow: F, inlet_pressure: P1, inlet_temperature: 20 °C, outlet_pressure: %s, path: [{pipe: %d m, bore: DN150}]}";
        Bench bench = Bench.of(PRICES
                        + "tags: {F: {unit: kg/s}, P1: {unit: bara}, P2: {unit: bara}, P3: {unit: bara}}\nassets: {"
                        + line.formatted("whole", "P3", 20) + ", " + line.formatted("part", "P2", 10) + "}")
                .hold(30, 20, 9, 6, 5.99);
        assertThat(bench.value("whole.cost")).isPositive();
        assertThat(bench.value("part.cost")).isPositive();
        assertThat(listed(bench))
                .hasSize(1)
                .allSatisfy((asset, cost) -> assertThat(cost).isCloseTo(3e5 * 0.02 * 90e-6, withinPercentage(1)));
    }

    @Test
    void whatCannotBeAvoidedIsNoSaving() {
        String boiler =
                "b: {kind: boiler, steam_flow: 10 t/h, steam_pressure: 11 bara, feed_temperature: 105 °C, fuel: methane, fuel_flow: 700 Nm3/h%s}";
        assertThat(listed(boiler.formatted(""))).isEmpty();
        assertThat(listed(boiler.formatted(", flue_oxygen: 2.5 %, flue_temperature: 125 °C")))
                .isEmpty();
        // Siegert's formula has 0.046 % of the fuel for each kelvin at 3 % of oxygen.
        assertThat(listed(boiler.formatted(", flue_oxygen: 3 %, flue_temperature: 230 °C"))
                        .get("b"))
                .isCloseTo(0.046 / 0.95 * 7.33 * 45, withinPercentage(6));
        String main =
                "m: {kind: line, fluid: steam, flow: 1 kg/s, inlet_pressure: 9 bara, ambient_temperature: 9 °C, path: [{pipe: 90 m, bore: DN100%s}]}";
        assertThat(listed(main.formatted(", insulation: {thickness: 5 cm, material: mineral-wool}")))
                .isEmpty();
        assertThat(listed(main.formatted(""))).containsOnlyKeys("m");
    }

    @Test
    void aStandstillCountsAsNoLossAndAGapNotAtAll() {
        Bench bench = Bench.of(
                PRICES
                        + "tags: {F: {unit: t/h}, ON: {unit: 1}}\nassets: {v: {kind: vent, flow: F, pressure: 9 bara, when: ON}}");
        bench.hold(10, 1, 1).hold(30, 1, 0).hold(10, Double.NaN, 1);
        assertThat(listed(bench).get("v")).isCloseTo(30 / 4.0, within(1e-6));
        assertThat(listed(bench.restarted(Calibration.NONE))).isEqualTo(listed(bench));
    }

    @Test
    void firmLossesComeFirstAndCarbonAndWaterHaveTheirPrices() {
        Bench bench = Bench.of("""
            prices: {currency: EUR, heat: 30 EUR/MWh, co2: 75 EUR/t, emission_factor: 200 kg/MWh, water: 2 EUR/m3}
            tags: {X: {unit: t/h}}
            assets:
              back: {kind: condensate-return, steam_flow: 90 t/h, return_flow: X, return_temperature: 90 °C}
              small: {kind: vent, flow: 0.1 t/h, pressure: 11 bara}
              large: {kind: vent, flow: 1 t/h, pressure: 11 bara}
            """).hold(3, 1);
        assertThat(listed(bench).keySet()).containsExactly("large", "small", "back");
        assertThat(listed(bench).get("large")).isCloseTo((2780.67 - 42) / 3600 * 45 + 2, within(0.01));
        assertThat(bench.result("back.avoidable_cost").uncertainty())
                .isCloseTo(bench.value("back.avoidable_cost"), withinPercentage(0.01));
    }
}
