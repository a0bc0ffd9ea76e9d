package io.steamlens.analytics.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.steamlens.analytics.Bench;
import io.steamlens.analytics.Plants;
import io.steamlens.analytics.model.plant.Supply;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** All readings are simulated. */
class InServiceTest {
    private static final String HEADER = """
        step: 10 min
        tags: {IN: {unit: t/h}, OUT: {unit: t/h}, P: {unit: barg}, T: {unit: °C}}
        assets:
          header: {kind: balance, %s streams: {in: {to: h, flow: IN}, out: {from: h, flow: OUT}}}
        """;
    private static final String WHEN = "when: P > 9 barg, settling: 20 min,";

    /** Cold until 05:00, two hours of warming at 2 t/h, and then at work until 18:00. */
    private static double[] day(int step, double leak) {
        int minute = 10 * step % 1440;
        double load = 9 + Math.sin(step);
        return minute < 300 || minute >= 1080
                ? new double[] {0, 0, 0, 20}
                : minute < 420
                        ? new double[] {2, 0, (minute - 300) / 14.0, 100}
                        : new double[] {load + leak, load, 10, 184 + Math.sin(2.5 * step)};
    }

    @ParameterizedTest
    @ValueSource(strings = {WHEN, ""})
    void aWarmUpRaisesNothingAndALeakRaisesOneAlertThatOutlastsTheNights(String when) {
        Bench bench = Bench.of(HEADER.formatted(when)).run(2 * 144, step -> day(step, 0));
        assertThat(bench.conditions()).doesNotContain("imbalance", "meter-error");
        assertThat(bench.run(3 * 144, step -> day(step, 2)).conditions()).containsOnlyOnce("imbalance");
    }

    @Test
    void withoutWhenAWarmUpThatNeverEndsIsALeak() {
        Bench bench = Bench.of(HEADER.formatted("")).hold(12, 0, 0, 0, 20).hold(17, 2, 0, 9, 180);
        assertThat(bench.conditions()).isEmpty();
        assertThat(bench.engine.watches().get(0).reason()).isEqualTo(Ramp.REASON);
        assertThat(bench.hold(6, 2, 0, 9, 180).conditions()).contains("imbalance");
    }

    @Test
    void aLineIsNotJudgedWhileItsPressuresRamp() {
        String line = """
            step: 1 min
            tags: {F: {unit: t/h}, P1: {unit: barg, accuracy: 0.01 bar}, P2: {unit: barg, accuracy: 0.01 bar}}
            assets: {a: {kind: line, fluid: steam, flow: F, inlet_pressure: P1, outlet_pressure: P2, %s path: [{pipe: 50 m, bore: DN150}]}}
            """;
        IntFunction<double[]> start = step ->
                new double[] {3, 1 + Math.min(30, step) / 3.0, 1 + Math.min(30, step) / 3.0 - (step < 30 ? 0.6 : 0.015)
                };
        assertThat(Bench.of(line.formatted("")).run(60, start).conditions()).isEmpty();
        assertThat(Bench.of(line.formatted("when: F > 0,")).run(60, start).conditions())
                .contains("high-pressure-loss");
    }

    @Test
    void theStateIsShownAndReachesWhatUsesTheResults() {
        Bench bench = Bench.of(HEADER.formatted(WHEN) + "  low: {kind: limit, signal: header.out, low: 5 t/h}\n");
        AssetWatch watch = bench.engine.watches().get(0);
        assertThat(bench.hold(3 * 144, 0, 0, 0, 20).result("header.out").reason())
                .isEqualTo("header is out of service");
        assertThat(watch.service()).isEqualTo(Supply.State.OUT_OF_SERVICE);
        assertThat(bench.conditions()).isEmpty();
        assertThat(bench.hold(2, 9, 9, 10, 184).result("header.out").reason())
                .isEqualTo("header is settling after a start");
        assertThat(bench.next(9, 9, 10, 184).value("header.out")).isCloseTo(2.5, within(1e-9));
        assertThat(watch.recent().share()).isEqualTo(1);
        bench.next(9, 9, Double.NaN, 184);
        assertThat(watch.reason()).isEqualTo("it is not known whether header is in service: P has a bad status");
    }

    @Test
    void aTagMayStandStillWhileAllItsAssetsDo() {
        String plant = HEADER.formatted(WHEN) + "  hot: {kind: limit, signal: T, %s high: 200 °C}\n";
        IntFunction<double[]> stops = step -> step < 100
                ? new double[] {9, 9, 10, 184 + Math.sin(2.5 * step)}
                : new double[] {0, 0, 0.01 * Math.sin(step), 90};
        assertThat(Bench.of(plant.formatted(WHEN)).run(200, stops).conditions()).isEmpty();
        assertThat(Bench.of(plant.formatted("")).run(200, stops).conditions()).containsExactly("frozen");
    }

    @Test
    void timeOutOfServiceIsLeftOutOfACalibrationThatStaysValid() {
        String line = """
            step: 10 min
            tags: {F: {unit: kg/s}, DP: {unit: bar}, RUN: {unit: "1"}}
            assets: {a: {kind: line, fluid: water, flow: F, inlet_pressure: 9 barg, measured_drop: DP, %s path: [{pipe: 100 m, bore: DN100}]}}
            """;
        IntFunction<double[]> readings = step -> {
            double flow = 15 + 3 * Math.sin(step / 7.0);
            return new double[] {flow, 0.0013 * flow * flow * (step % 100 < 60 ? 3 : 1), step % 100 < 60 ? 0 : 1};
        };
        assertThat(Bench.calibrated(line.formatted("when: RUN,"), 500, readings)
                        .hold(3, 15, 0.2925, 1)
                        .value("a.drop_predicted"))
                .isCloseTo(29_250, withinPercentage(2));
        assertThat(Plants.of(line.formatted("when: RUN,")).assets().get(0).basis())
                .isEqualTo(Plants.of(line.formatted("")).assets().get(0).basis());
    }

    @Test
    void oneOperatingPointOutOfServiceHasNoConditionsAndNeedsNoWait() {
        assertThat(Bench.calc(HEADER.formatted(WHEN), 2, 0, 5, 100).conditions())
                .isEmpty();
        assertThat(Bench.calc(HEADER.formatted(WHEN), 12, 9, 10, 184).conditions())
                .contains("imbalance");
        assertThat(Plants.mistakes(HEADER.formatted("when: P,")))
                .singleElement()
                .asString()
                .contains("is a pressure, but a condition");
    }
}
