package io.steamlens.analytics.kinds.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.steamlens.analytics.Bench;
import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.analytics.model.alert.Severity;
import org.junit.jupiter.api.Test;

class LineAlertTest {
    private final WaterMain main = new WaterMain();
    private final Bench bench = main.calibrated();

    @Test
    void aRestrictionIsRaisedOnceAfterTheDelayAndClearsWhenMended() {
        bench.run(105, minute -> main.at(WaterMain.load(minute), minute < 100 ? 1 : 1.25));
        assertThat(bench.raised).isEmpty();
        bench.run(200, minute -> main.at(WaterMain.load(105 + minute), 1.25));
        assertThat(bench.raised)
                .extracting(Alert::condition, Alert::since, Alert::raised)
                .containsExactly(tuple("high-pressure-loss", 100 * Bench.MINUTE, 105 * Bench.MINUTE));
        assertThat(bench.run(10, main.running(1)).active()).isEmpty();
    }

    @Test
    void anOpenBypassIsLowPressureLoss() {
        assertThat(bench.run(10, main.running(0.7)).conditions()).containsExactly("low-pressure-loss");
    }

    @Test
    void aLossBetweenTheTwoThresholdsNeitherRaisesNorClears() {
        assertThat(bench.run(300, main.running(1.085)).raised).isEmpty();
        assertThat(bench.run(10, main.running(1.3))
                        .run(300, main.running(1.085))
                        .active())
                .containsExactly("high-pressure-loss");
    }

    @Test
    void anAlertHoldsWhileTheLineIsStoppedOrUnseen() {
        bench.run(10, main.running(1.3)).run(100, minute -> main.at(0, 1)).hold(100, Double.NaN, 6, 5);
        assertThat(bench.active()).contains("high-pressure-loss");
    }

    @Test
    void spikesAndDropoutsRaiseNothing() {
        bench.run(
                2000,
                minute -> minute % 50 > 46
                        ? new double[] {9, 6, Double.NaN}
                        : main.at(9, minute % 50 == 46 || minute % 7 == 0 ? 4 : 1));
        assertThat(bench.raised).isEmpty();
    }

    @Test
    void withoutCalibrationOnlyALargeExcessCounts() {
        Bench uncalibrated = Bench.of(WaterMain.PLANT);
        assertThat(uncalibrated.run(500, main.running(1)).raised).isEmpty();
        assertThat(uncalibrated.run(10, main.running(1.5)).message("high-pressure-loss"))
                .contains("not calibrated");
    }

    @Test
    void theMostSpecificSettingWins() {
        String plant = "alerts: {delay: 1 h, severity: info}\n"
                + WaterMain.PLANT.replace("kind: line,", "kind: line, alerts: {high-pressure-loss: {delay: 2 min}},");
        assertThat(Bench.of(plant).run(3, main.running(2)).raised)
                .extracting(Alert::severity)
                .containsExactly(Severity.INFO);
        assertThat(Bench.of("alerts: {enabled: false}\n" + WaterMain.PLANT).run(30, main.running(2)).raised)
                .isEmpty();
    }
}
