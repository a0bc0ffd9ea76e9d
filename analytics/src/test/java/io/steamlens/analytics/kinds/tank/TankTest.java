package io.steamlens.analytics.kinds.tank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.steamlens.analytics.Bench;
import io.steamlens.analytics.Plants;
import io.steamlens.analytics.engine.Calibration;
import io.steamlens.analytics.uncertainty.Signal;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TankTest {
    /** 10 m² of a liquid of 1000 kg/m³, so a millimetre is 10 kg. */
    private static String tank(String more) {
        return """
                step: 10 s
                fluids: {liquid: {density: 1000 kg/m3, viscosity: 1 cSt}}
                tags: {LT: {unit: m}, FT: {unit: kg/s, accuracy: 1 %}}
                assets:
                  t: {kind: tank, fluid: liquid, level: LT, shape: {type: table, points: [{level: 2 m, volume: 20 m3}]},
                """ + "      " + more + "}";
    }

    /** From [python3-fluids]' TANK. */
    @ParameterizedTest
    @CsvSource({"0.3, 1.697999, 0.508938", "1.1, 10.897138, 3.484550", "2.0, 20.869443, 6.524041"})
    void dishedTanksHoldWhatAnotherProgramSays(double level, double lying, double upright) {
        Bench bench = Bench.calc("""
                tags: {LT: {unit: m}}
                assets:
                  lying: {kind: tank, fluid: water, level: LT, shape: {type: horizontal-cylinder, diameter: 2.2 m, length: 5 m, ends: dished}}
                  upright: {kind: tank, fluid: water, level: LT, shape: {type: vertical-cylinder, diameter: 2.2 m, height: 1 m, ends: dished}}
                """, level);
        assertThat(bench.value("lying.volume")).isCloseTo(lying, within(1e-6));
        assertThat(bench.value("upright.volume")).isCloseTo(upright, within(1e-6));
    }

    @Test
    void takesALevelInPerCentAndWatchesItsLimits() {
        String plant = tank("level_span: [0.2 m, 1.8 m], high_level: 1.64 m, low_level: 10 %, outflow: FT")
                .replace("unit: m}", "unit: '%'}");
        assertThat(Bench.calc(plant, 25, 2).value("t.volume")).isCloseTo(6, within(1e-9));
        assertThat(Bench.calc(plant, 25, 2).value("t.supply_time")).isCloseTo(3000, within(1e-6));
        assertThat(Bench.calc(plant, 95, 2).message("high-level")).contains("95 %, over its limit of 90 %");
        assertThat(Bench.calc(plant, 5, 2).conditions()).containsExactly("low-level");
        assertThat(Bench.calc(plant, 150, 2).result("t.volume").reason()).isEqualTo("the level is outside the tank");
    }

    /** The pump starts and stops between samples, which come every so many steps. The truth is simulated by the second. */
    @ParameterizedTest
    @CsvSource({"'outflow: FT', 1, 0.15", "'outflow: FT', 6, 0.2", "'', 1, 0.25", "'', 6, 0.3"})
    void inflowIsSteadyThroughBatchesAndItsBandHoldsTheTruth(String meter, int stepsPerSample, double allowed) {
        Random noise = new Random(6);
        Bench bench = Bench.of(tank(meter));
        DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
        double squares = 0;
        int held = 0;
        double level = 0.5;
        boolean pumping = false;
        double[] sample = {};
        for (int second = 0; second < 86_400; second++) {
            double inflow = 4 + 1.2 * Math.sin(second / 6000.0);
            if (second % 10 == 0) {
                sample = second / 10 % stepsPerSample > 0
                        ? sample
                        : new double[] {
                            level + 0.003 * noise.nextGaussian(), pumping ? 14 + 0.05 * noise.nextGaussian() : 0
                        };
                Signal found = bench.next(sample).result("t.inflow");
                if (found.available()) {
                    errors.accept(found.value() - inflow);
                    squares += Math.pow(found.value() - inflow, 2);
                    held += Math.abs(found.value() - inflow) <= found.uncertainty() ? 1 : 0;
                }
                bench = second == 40_000 ? bench.restarted(Calibration.NONE) : bench;
            }
            pumping = level > 1.2 || (pumping && level > 0.4);
            level += (inflow - (pumping ? 14 : 0)) / 10_000;
        }
        assertThat(errors.getCount()).isGreaterThan(8500);
        assertThat(errors.getAverage()).isCloseTo(0, within(0.05));
        assertThat(Math.sqrt(squares / (double) errors.getCount())).isLessThan(allowed);
        assertThat(held / (double) errors.getCount()).isBetween(0.88, 0.999);
        assertThat(1 / bench.value("t.batch_rate")).isCloseTo(8000 / 5.15 + 8000 / 8.85, withinPercentage(6));
    }

    @Test
    void saysWhenItWillBeFullOrEmpty() {
        Bench bench = Bench.of(tank("")).run(101, step -> new double[] {1 + 0.002 * step, 0});
        assertThat(bench.value("t.time_to_full")).isCloseTo(4000, within(1.0));
        assertThat(bench.result("t.time_to_empty").reason()).isEqualTo("the level is not falling");
        assertThat(bench.run(501, step -> new double[] {1.2 - 0.001 * step, 0}).value("t.time_to_empty"))
                .isCloseTo(7000, within(5.0));
    }

    @Test
    void refusesATableOutOfOrder() {
        assertThat(Plants.mistakes(tank("").replace("20 m3}", "20 m3}, {level: 1 m, volume: 30 m3}")))
                .singleElement()
                .asString()
                .contains("points[2]", "higher level");
    }

    /** The pump runs for about four minutes in fifty. The truth is simulated by the second. */
    @ParameterizedTest
    @CsvSource({"'outflow: FT', 180", "'outflow: FT', 300", "'outflow: FT', 600", "'', 180", "'', 300"})
    void samplesAsFarApartAsABatchIsLongLeaveTheMeanInflowRight(String meter, int spacing) {
        Random noise = new Random(8);
        Bench bench = Bench.of(tank(meter));
        DoubleSummaryStatistics found = new DoubleSummaryStatistics();
        double level = 0.5;
        boolean pumping = false;
        double[] sample = {};
        for (int second = 0; second < 2 * 86_400; second++) {
            sample = second % spacing > 0
                    ? sample
                    : new double[] {level + 0.001 * noise.nextGaussian(), pumping ? 35 : 0};
            if (second % 10 == 0 && bench.next(sample).result("t.inflow").available()) {
                found.accept(bench.value("t.inflow"));
            }
            pumping = level > 1.2 || (pumping && level > 0.4);
            level += (2.9 - (pumping ? 35 : 0)) / 10_000;
        }
        assertThat(found.getCount()).isGreaterThan(16_500);
        assertThat(found.getAverage()).isCloseTo(2.9, withinPercentage(4));
    }
}
