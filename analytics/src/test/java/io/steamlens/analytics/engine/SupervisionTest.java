package io.steamlens.analytics.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.steamlens.analytics.Bench;
import io.steamlens.analytics.Plants;
import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.analytics.model.alert.AlertLoad;
import io.steamlens.analytics.model.alert.Severity;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SupervisionTest {
    private static final String PLANT = """
            step: 1 min
            tags:
              F: {unit: kg/s}
              P: {unit: barg, range: [0, 10]}
              T: {unit: °C}
            assets:
              hot: {kind: limit, signal: T, high: 90 °C, deadband: 5 K, advice: Open the cooler.}
              low: {kind: limit, signal: P, low: 4 barg}
              pipe: {kind: line, fluid: water, flow: F, inlet_pressure: P, inlet_temperature: T, path: [{pipe: 1 m, bore: DN100}]}
            """;

    private final Random noise = new Random(1);

    private double noisy(double value) {
        return value + 0.01 * noise.nextGaussian();
    }

    private Bench running(String plant) {
        return Bench.of(plant).run(120, step -> new double[] {noisy(5), noisy(6), noisy(70)});
    }

    @Test
    void aFrozenTagIsFoundWithinTheHourAndTakesItsAlertsWithIt() {
        Bench bench = running(PLANT).run(30, step -> new double[] {noisy(5), 3.5, noisy(70)});
        assertThat(bench.conditions()).containsExactly("low-limit", "frozen");
        assertThat(bench.active()).containsExactly("frozen");
        assertThat(bench.message("frozen"))
                .startsWith("P has read exactly 3.5 barg for 26 min")
                .endsWith("began at 1970-01-01 02:00.");
        assertThat(bench.result("pipe.drop_predicted").reason()).isEqualTo("P is frozen");
        assertThat(bench.restarted(Calibration.NONE)
                        .run(8, step -> new double[] {noisy(5), noisy(6), noisy(70)})
                        .active())
                .isEmpty();
    }

    @Test
    void anAlertFromBeforeTheTagFailedStands() {
        Bench bench = running(PLANT)
                .run(90, step -> new double[] {noisy(5), noisy(3), noisy(70)})
                .run(40, step -> new double[] {noisy(5), Double.NaN, noisy(70)});
        assertThat(bench.active()).containsExactly("stale", "low-limit");
    }

    @Test
    void aStoppedMachineASetPointAndACoarseSignalAreNotFrozen() {
        assertThat(running(PLANT).hold(3000, 0, 6, 70).raised).isEmpty();
        assertThat(Bench.of(PLANT)
                        .run(5000, step -> new double[] {
                            noisy(5),
                            5 + Math.min(1, step / 300.0),
                            Math.rint(70 + 3 * Math.sin(step / 200.0) + 5 * noisy(0))
                        })
                        .raised)
                .isEmpty();
    }

    @Test
    void aReadingOutOfRangeIsOneAlertAndASpikeIsNone() {
        assertThat(running(PLANT).next(5, 99, 70).run(30, step -> new double[] {noisy(5), noisy(6), noisy(70)}).raised)
                .isEmpty();
        Bench bench = running(PLANT).run(90, step -> new double[] {noisy(5), 12.5, noisy(70)});
        assertThat(bench.conditions()).containsExactly("out-of-range");
        assertThat(bench.message("out-of-range")).contains("12.5 barg, outside its range of 0 to 10");
    }

    @Test
    void theLossOfEveryTagIsOneAlert() {
        Bench bench = running(PLANT).hold(90, Double.NaN, Double.NaN, Double.NaN);
        assertThat(bench.conditions()).containsExactly("no-data");
        assertThat(bench.engine.suppressed()).hasSize(3);
        assertThat(bench.run(8, step -> new double[] {noisy(5), noisy(6), noisy(70)})
                        .active())
                .isEmpty();
        assertThat(running(PLANT).hold(90, 5, 6, 70).conditions())
                .as("a collector that repeats its last values")
                .containsExactly("no-data");
    }

    @Test
    void aTagsOwnSettingsWin() {
        assertThat(running(PLANT.replace("[0, 10]", "[0, 10], alerts: {frozen: {enabled: false}}"))
                        .run(90, step -> new double[] {noisy(5), 6, noisy(70)})
                        .raised)
                .isEmpty();
    }

    @Test
    void aLimitClearsBeyondItsDeadbandAndCanExplainAnother() {
        Bench bench = running(PLANT.replace("low: 4 barg", "low: 4 barg, suppressed_by: [hot]"))
                .run(9, step -> new double[] {noisy(5), noisy(3), noisy(95)});
        assertThat(bench.conditions()).containsExactly("high-limit");
        assertThat(bench.message("high-limit")).contains("over its limit of 90 °C. Open the cooler.");
        assertThat(bench.run(9, step -> new double[] {noisy(5), noisy(3), noisy(87)})
                        .active())
                .containsExactly("high-limit");
        assertThat(bench.run(9, step -> new double[] {noisy(5), noisy(3), noisy(80)})
                        .active())
                .containsExactly("low-limit");
        assertThat(Plants.mistakes(PLANT.replace("high: 90 °C", "high: 90 kg/s")))
                .singleElement()
                .asString()
                .contains("hot.high", "a temperature is needed");
    }

    @Test
    void aMeterThatABalanceBlamesSilencesWhatRestsOnIt() {
        Bench bench = Bench.of("""
                step: 1 min
                tags: {A: {unit: kg/s}, B: {unit: kg/s}, C: {unit: kg/s}}
                assets:
                  much: {kind: limit, signal: B, high: 6 kg/s}
                  pipe: {kind: balance, streams: {a: {to: m, flow: A}, b: {from: m, to: n, flow: B}, c: {from: n, flow: C}}}
                """).hold(30, 5, 7, 5);
        assertThat(bench.conditions()).containsExactly("high-limit", "meter-error");
        assertThat(bench.active()).containsExactly("meter-error");
    }

    @Test
    void theLoadOfAPeriodCountsChatterAndStandingAlerts() {
        BiFunction<String, Long, Alert> at = (asset, minute) ->
                new Alert(asset, "x", Severity.WARNING, 0, minute * 60_000, OptionalLong.empty(), "", "");
        List<Alert> alerts = Stream.concat(
                        Stream.of(at.apply("old", 0L)),
                        LongStream.of(5, 30, 55)
                                .mapToObj(minute -> at.apply("busy", minute).clearedAt(60_000 * minute + 1)))
                .toList();
        AlertLoad load = new AlertLoad(
                alerts, 0, 2 * 86_400_000, alert -> alert.cleared().orElse(2 * 86_400_000) - alert.raised());
        assertThat(load.summary())
                .isEqualTo(
                        "2 alerts a day, and at most 2 in ten minutes. Conditions that chatter (three times in an hour): 1. Alerts that stood for over a day: 1.");
        assertThat(load.offenders()).extracting(AlertLoad.Offender::asset).containsExactly("busy", "old");
    }
}
