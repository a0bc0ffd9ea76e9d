package io.steamlens.analytics.kinds.boiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.steamlens.analytics.Bench;
import io.steamlens.analytics.Plants;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Published figures are those of [Zaitsev 2020]. */
class BoilerTest {
    private static String boiler(String more) {
        return """
                fluids: {oil: {density: 840 kg/m3, viscosity: 3.1 cSt, heating_value: 43.15 MJ/kg}}
                assets:
                  b: {kind: boiler, steam_flow: 1.5 kg/s, steam_pressure: 8.5 bara, feed_tank_pressure: 0.4 barg,
                """ + "      " + more + "}";
    }

    @Test
    void givesThePublishedDuty() {
        assertThat(Bench.calc(boiler("")).value("b.duty")).isCloseTo(3.47e6, within(0.005e6));
    }

    /** 0.12 l/s of oil at the 36.25 MJ/l of [Tella 2015] is 4.35 MW. */
    @Test
    void judgesEfficiencyByTheFuel() {
        Bench bench = Bench.calc(boiler("fuel: oil, fuel_flow: 0.12 l/s, minimum_efficiency: 85 %"));
        assertThat(bench.value("b.efficiency")).isCloseTo(3.47 / 4.35, within(0.002));
        assertThat(bench.message("low-efficiency")).contains("at least 85 %");
        assertThat(Bench.calc(boiler("heating_value: 10 MJ/kg, fuel_flow: 0 kg/s"))
                        .result("b.efficiency")
                        .reason())
                .contains("not firing");
    }

    @Test
    void refusesAFuelFlowThatCannotBecomePower() {
        assertThat(Plants.mistakes(boiler("fuel_flow: 1 kg/s")))
                .singleElement()
                .asString()
                .contains("needs a heating value");
        assertThat(Plants.mistakes(boiler("fuel: methane, fuel_flow: 1 l/s")))
                .singleElement()
                .asString()
                .contains("Nm3/h");
    }

    @Test
    void moreHeatThanTheFuelHasIsNoEfficiency() {
        Bench bench = Bench.calc(boiler("fuel: oil, fuel_flow: 0.05 l/s"));
        assertThat(List.of("b.efficiency", "b.heat_lost"))
                .allSatisfy(name -> assertThat(bench.result(name).reason()).contains("check both meters"));
        assertThat(bench.value("b.duty")).isCloseTo(3.47e6, within(0.005e6));
    }
}
