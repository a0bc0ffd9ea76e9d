package io.steamlens.analytics.kinds.line;

import static io.steamlens.analytics.units.Dimension.PRESSURE_DIFFERENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.steamlens.analytics.Bench;
import io.steamlens.analytics.model.calibration.Calibrator;
import io.steamlens.analytics.units.Quantity;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LineCalibrationTest {
    private final WaterMain main = new WaterMain();

    private Calibrator.Outcome fit(int steps, IntFunction<double[]> readings) {
        return Bench.fit(WaterMain.PLANT, steps, readings).get(0).outcome();
    }

    @Test
    void findsTheSimulatedFactorAndOffsetThroughSpikes() {
        Map<String, String> values = ((Calibrator.Fitted) fit(
                        2000, minute -> main.at(WaterMain.load(minute), minute % 30 == 0 ? 3 : 1)))
                .entries()
                .values();
        assertThat(Double.parseDouble(values.get("factor"))).isCloseTo(1.25, within(0.005));
        assertThat(Quantity.parse(values.get("offset"), PRESSURE_DIFFERENCE).base())
                .isCloseTo(1500, within(200.0));
    }

    @Test
    void theBandHoldsNineteenNewReadingsInTwenty() {
        Bench bench = main.calibrated();
        long inside = IntStream.range(0, 4000)
                .filter(minute ->
                        Math.abs(bench.next(main.running(1).apply(minute)).value("a.drop_excess"))
                                <= bench.result("a.drop_excess").uncertainty())
                .count();
        assertThat(inside / 4000.0).isBetween(0.925, 0.975);
    }

    @Test
    void refusesDataThatCannotSupportAFit() {
        assertThat(fit(10, main.running(1)).toString()).contains("has 10 usable readings");
        assertThat(fit(500, minute -> main.at(0, 1)).toString()).contains("the line is stopped");
        assertThat(fit(500, minute -> new double[] {9, 6, Double.NaN}).toString())
                .contains("P2 has a bad status");
        assertThat(fit(500, main.running(-1)).toString()).contains("does not rise with the flow");
        assertThat(fit(900, minute -> main.at(WaterMain.load(7 * minute), 1 + minute / 2000.0))
                        .toString())
                .contains("the period is not all healthy");
    }
}
