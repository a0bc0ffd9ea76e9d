package io.steamlens.analytics.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.steamlens.analytics.Bench;
import io.steamlens.analytics.uncertainty.Signal;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

/** The expected figures are those that the simulated readings were made with. */
class CalibratingTest {
    private static final int DAY = Feedwater.DAY;

    @Test
    void theBandHolds19In20OfLaterReadingsWhenErrorsWanderAndNothingIsRaised() {
        int within = 0;
        int plants = 6;
        for (int seed = 0; seed < plants; seed++) {
            Feedwater plant = new Feedwater(1, seed);
            plant.wandering = 0.03;
            Bench bench = plant.calibrated();
            for (int step = 0; step < 30 * DAY; step++) {
                Signal excess = bench.next(plant.next()).result("l0-0.drop_excess");
                within += Math.abs(excess.value()) <= excess.uncertainty() ? 1 : 0;
            }
            assertThat(bench.raised).as("seed " + seed).isEmpty();
        }
        assertThat(within / (plants * 30.0 * DAY)).isBetween(0.92, 0.99);
    }

    @Test
    void theBandWidensOutsideTheLoadsSeen() {
        Feedwater plant = new Feedwater(1, 1);
        Bench bench = plant.calibrated();
        double seen = plant.run(bench, DAY).result("l0-0.resistance_ratio").uncertainty();
        plant.level = 20;
        assertThat(plant.run(bench, DAY).result("l0-0.resistance_ratio").uncertainty())
                .isGreaterThan(2 * seen);
    }

    @Test
    void aSmallRiseThatLastsIsFoundWithItsSizeAndClearsWhenMended() {
        Feedwater plant = new Feedwater(1, 2);
        Bench bench = plant.run(plant.calibrated(), DAY);
        plant.resistances[0] = 1.08;
        assertThat(plant.run(bench, 30).raised).isEmpty();
        assertThat(plant.run(bench, DAY).conditions()).containsExactly("rising-resistance");
        assertThat(bench.message("rising-resistance")).containsPattern("about [6-9](\\.\\d)? % over its calibration");
        assertThat(bench.value("l0-0.resistance_ratio")).isCloseTo(1.08, within(0.03));
        plant.resistances[0] = 1;
        assertThat(plant.run(bench, DAY).active()).isEmpty();
    }

    /** At one load, with a gauge whose last digit is 0.05 bar, so that the fit is exact until that digit changes. */
    @Test
    void theBandIsNoNarrowerThanAGaugesResolution() {
        Feedwater plant = new Feedwater(1, 3);
        Bench bench = Bench.calibrated(plant.plant(1), 7 * DAY, step ->
                new double[] {9, step / DAY % 2 == 0 ? 30 : 30.05, step / DAY % 2 == 0 ? 29.2 : 29.25});
        assertThat(bench.hold(DAY, 9, 30, 29.15).result("l0-0.drop_excess").uncertainty())
                .isBetween(0.05e5, 0.1e5);
        assertThat(bench.raised).isEmpty();
    }

    /** The meter has a time constant of three minutes, and the load ramps between 5 and 12 kg/s in 20 minutes, four times a day. */
    @Test
    void aMeterThatLagsRaisesNothingOnRampsAndARestrictionStillDoes() {
        Random noise = new Random(4);
        double[] lagging = {5};
        DoubleFunction<IntFunction<double[]>> running = resistance -> minute -> {
            double up = Math.min(1, minute % 360 / 20.0);
            double flow = 5 + 7 * (minute / 360 % 2 == 0 ? up : 1 - up);
            lagging[0] += -Math.expm1(-1 / 3.0) * (flow - lagging[0]);
            return new double[] {
                lagging[0] + 0.02 * noise.nextGaussian(),
                30 + 0.003 * noise.nextGaussian(),
                30 - 0.01 * resistance * flow * flow + 0.003 * noise.nextGaussian()
            };
        };
        Bench bench =
                Bench.calibrated(new Feedwater(1, 0).plant(1).replace("10 min", "1 min"), 4 * 1440, running.apply(1));
        assertThat(bench.run(2 * 1440, running.apply(1)).raised).isEmpty();
        // A start from cold, in which the outlet's gauge takes minutes to catch up with the pressure.
        bench.hold(60, 0, 0, 0).run(20, minute ->
                new double[] {minute / 4.0, 30, (30 - 0.01 * minute * minute / 16) * -Math.expm1(-minute / 2.0)});
        assertThat(bench.raised).isEmpty();
        lagging[0] = 5;
        assertThat(bench.run(60, running.apply(1.25)).conditions()).containsExactly("high-pressure-loss");
    }

    /** A gauge of 0.02 bar may drift by 0.005 bar a year, and a drop takes two of them. */
    @Test
    void theBandWidensAsTheCalibrationAges() {
        Feedwater plant = new Feedwater(1, 1);
        plant.wandering = 0;
        Bench bench = plant.calibrated().hold(14 * DAY, 9, 30, 29.19);
        double fresh = bench.result("l0-0.drop_excess").uncertainty();
        double old = bench.hold(2 * 365 * DAY, 9, 30, 29.19)
                .result("l0-0.drop_excess")
                .uncertainty();
        assertThat(Math.sqrt(old * old - fresh * fresh)).isCloseTo(2 * 500 * Math.sqrt(2), within(10.0));
    }
}
