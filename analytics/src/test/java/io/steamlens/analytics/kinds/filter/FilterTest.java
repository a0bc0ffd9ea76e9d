package io.steamlens.analytics.kinds.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.steamlens.analytics.Bench;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The side-stream filter of [Isomaa 2017]: 1.38 kg/s, 0.2 bar when clean, changed at 1.5 bar. */
class FilterTest {
    private static final String FILTER = """
            step: 1 min
            tags: {FT: {unit: kg/s}, DP: {unit: bar}, TT: {unit: °C}}
            assets:
              f: {kind: filter, fluid: water, flow: FT, measured_drop: DP, temperature: TT, rated_flow: 1.38 kg/s, rated_temperature: 80 °C,
                  clean_drop: 0.2 bar, change_drop: 1.5 bar}
            """;

    /** Water is 2.829 times as viscous at 20 °C as at 80 °C, by [python3-iapws]. */
    @Test
    void correctsForFlowAndViscosity() {
        assertThat(Bench.calc(FILTER, 0.69, 0.425, 80).value("f.loading")).isCloseTo(0.5, within(0.005));
        assertThat(Bench.calc(FILTER, 1.38, 0.9, 20).value("f.drop_corrected"))
                .isCloseTo(0.9e5 / 2.829, withinPercentage(0.5));
    }

    @ParameterizedTest
    @CsvSource({
        "0.69, 0.8, change-due",
        "1.8, 0.5, over-capacity",
        "1.38, 0.05, low-drop",
        "1.38, 0.2, ''",
        "0.1, 0, ''"
    })
    void judges(double flow, double drop, String condition) {
        assertThat(String.join("", Bench.calc(FILTER, flow, drop, 80).conditions()))
                .isEqualTo(condition);
    }

    @Test
    void estimatesTheTimeLeftAndStartsAfreshWithANewElement() {
        Random noise = new Random(2);
        Bench bench = Bench.of(FILTER).run(1441, step ->
                new double[] {1.38, 0.375 * Math.pow(2, step / 1440.0) + 0.002 * noise.nextGaussian(), 80});
        assertThat(bench.value("f.time_left")).as("it doubles each day").isCloseTo(86_400, withinPercentage(3));
        assertThat(bench.hold(5, 1.38, 0.2, 80).result("f.time_left").reason()).contains("more history");
    }

    /** Halfway, by doublings, from 0.375 bar to the 1.5 bar at which it is changed. */
    @ParameterizedTest
    @ValueSource(ints = {40, 20 * 1440})
    void theTimeLeftUsesAsMuchHistoryAsTheCloggingCallsFor(int doublingMinutes) {
        Random noise = new Random(2);
        Bench bench = Bench.of(FILTER).run(doublingMinutes + 1, step -> new double[] {
            1.38,
            0.375
                    * Math.pow(2, (double) step / doublingMinutes)
                    * (1 + 0.01 * noise.nextGaussian() + 0.01 * Math.sin(step * Math.PI / 720)),
            80
        });
        assertThat(bench.value("f.time_left")).isCloseTo(60.0 * doublingMinutes, withinPercentage(15));
    }
}
