package io.steamlens.analytics.kinds.exchanger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.steamlens.analytics.Bench;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

/** Published figures are those of [Värmeväxlare]. */
class ExchangerTest {
    private static final String HEATER = """
            step: 1 min
            tags: {FT: {unit: l/min}, TI: {unit: °C, accuracy: 0.3 K}, TO: {unit: °C, accuracy: 0.3 K}, PT: {unit: barg}}
            assets:
              h: {kind: heat-exchanger, water_flow: FT, water_inlet_temperature: TI, water_outlet_temperature: TO, steam_pressure: PT,
                  trap_capacity: 500 kg/h, trap_rated_difference: 1 bar}
            """;

    @Test
    void givesThePublishedHeaterAndFlashSteam() {
        Bench bench = Bench.calc(HEATER, 30, 20, 80, 1);
        assertThat(bench.value("h.duty")).isCloseTo(125e3, within(500.0));
        assertThat(3600 * bench.value("h.steam_flow")).isCloseTo(205, within(0.5));
        assertThat(bench.value("h.flash_fraction")).isCloseTo(0.0384, within(0.00005));
        assertThat(3600 * bench.value("h.flash_flow")).isCloseTo(8, within(0.5));
        assertThat(bench.value("h.ua")).isCloseTo(125.3e3 / 60 * Math.log(100.42 / 40.42), within(3.0));
        assertThat(bench.conditions()).isEmpty();
        assertThat(3600 * bench.at(30, 20, 80, 10).value("h.steam_flow")).isCloseTo(226, within(0.6));
    }

    @Test
    void theTrapPassesLessAsItsDifferenceFallsUntilItStalls() {
        assertThat(Bench.of(HEATER).hold(90, 30, 20, 80, 0.4).conditions()).containsExactly("trap-undersized");
        assertThat(Bench.of(HEATER).hold(90, 30, 20, 80, 0.09).message("trap-overload"))
                .contains("can pass 0.0417 kg/s");
        assertThat(Bench.of(HEATER).hold(90, 30, 20, 80, -0.1).conditions()).containsExactly("stall");
        assertThat(Bench.of(HEATER).hold(90, 0, 20, 20, -0.1).conditions()).isEmpty();
    }

    /** The heater follows the ε-NTU relation, with a wall in series with a water film. */
    @Test
    void foulingShowsAgainstCalibrationAndAChangeOfFlowDoesNot() {
        Random noise = new Random(5);
        DoubleFunction<IntFunction<double[]>> heater = fouling -> step -> {
            double flow = 30 + 12 * Math.sin(step / 40.0);
            double ua = 1 / (1 / 4000.0 + Math.pow(30 / flow, 0.8) / 3600 + fouling);
            return new double[] {
                flow,
                20 + 0.05 * noise.nextGaussian(),
                133.7 - 113.7 * Math.exp(-ua / (69.6 * flow)) + 0.1 * noise.nextGaussian(),
                2 + 0.002 * noise.nextGaussian()
            };
        };
        Bench bench = Bench.calibrated(HEATER, 600, heater.apply(0)).run(600, heater.apply(0));
        assertThat(bench.raised).isEmpty();
        bench.run(120, heater.apply(1.8e-4));
        assertThat(bench.value("h.ua_decline")).isBetween(0.2, 0.3);
        assertThat(bench.conditions()).containsExactly("fouling");
    }
}
