package io.steamlens.analytics.kinds.line;

import static org.assertj.core.api.Assertions.assertThat;

import io.steamlens.analytics.Bench;
import io.steamlens.analytics.engine.Calibrating;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LineDiagnosisTest {
    private final WaterMain main = new WaterMain();

    private IntFunction<double[]> offset(double resistance, double bar) {
        return minute -> {
            double[] readings = main.at(WaterMain.load(minute), resistance);
            readings[2] -= bar;
            return readings;
        };
    }

    @Test
    void anExcessThatIgnoresTheFlowReplacesThePressureLossAlert() {
        Bench bench = main.calibrated().run(251, main.running(1)).run(502, offset(1, 0.2));
        assertThat(bench.conditions()).containsExactly("high-pressure-loss", "sensor-offset");
        assertThat(bench.active()).containsExactly("sensor-offset");
        assertThat(bench.message("sensor-offset")).containsPattern("stayed 0\\.(2|19)\\d* bar too high.*P1 and P2");

        assertThat(bench.restarted(Calibrating.asCalibration(Bench.fit(WaterMain.PLANT, 1000, main.running(1))))
                        .run(30, offset(1.5, 0.2))
                        .active())
                .as("a restriction still shows behind it")
                .containsExactly("sensor-offset", "high-pressure-loss");
        assertThat(bench.run(60, main.running(1)).active()).isEmpty();
        assertThat(bench.raised).hasSize(2);
    }

    /** The line's K is 0.01 bar over the velocity head of 1 kg/s in 100 mm, or 123. */
    @Test
    void aValveIsSuddenAndGivesItsK() {
        Bench bench = main.calibrated().run(251, main.running(1)).run(1000, main.running(1.3));
        assertThat(bench.conditions()).containsExactly("high-pressure-loss");
        assertThat(bench.message("high-pressure-loss"))
                .containsPattern("suddenly, as an added K of 3[5-9]\\.")
                .contains("It began at 1970-01-01 04:11.");
    }

    /** By [python3-fluids], this pipe has 1.52 times its friction at a roughness of 0.55 mm, and 1.60 times at 0.65 mm. */
    @Test
    void foulingIsGradualAndGivesItsRoughness() {
        Bench bench = Bench.of("""
                step: 1 min
                tags: {DP: {unit: Pa}}
                assets:
                  a: {kind: line, fluid: water, flow: 20 kg/s, inlet_pressure: 5 bara, inlet_temperature: 20 °C, measured_drop: DP,
                      path: [{pipe: 100 m, bore: 100 mm, roughness: 0.1 mm}], model_accuracy: 0 %, alerts: {tolerance: 55 %}}
                """);
        double clean = bench.next(0).value("a.drop_predicted");
        bench.run(3000, minute -> new double[] {clean * (1 + minute / 4000.0)});
        assertThat(bench.message("high-pressure-loss"))
                .containsPattern("gradually or hours ago, as if the roughness were 0\\.(59|6[0-2]?) mm");
    }

    @ParameterizedTest
    @CsvSource({"1.5, 172, ''", "1.5, 160, wet-steam", "0, 100, ''", "4.5, 173, high-velocity", "4.5, 220, ''"})
    void judgesTheSteamItself(double flow, double temperature, String condition) {
        Bench bench = Bench.calc("""
                tags: {F: {unit: kg/s}, T: {unit: °C}}
                assets: {a: {kind: line, fluid: steam, flow: F, inlet_pressure: 8.5 bara, inlet_temperature: T, path: [{pipe: 5 m, bore: 159.3 mm}]}}
                """, flow, temperature);
        assertThat(String.join("", bench.conditions())).isEqualTo(condition);
    }
}
