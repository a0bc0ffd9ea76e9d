package io.steamlens.analytics.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.steamlens.analytics.Bench;
import io.steamlens.analytics.Plants;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SuspectsTest {
    private final Feedwater plant = new Feedwater(4, 1);
    private final Bench bench = plant.run(plant.calibrated(), Feedwater.DAY);

    private static List<String> raised(Bench from) {
        return from.raised.stream()
                .map(alert -> alert.asset() + " " + alert.condition())
                .toList();
    }

    @Test
    void aMeterThatReadsLowIsOneAlertWithItsSizeAndClearsWhenMended() {
        plant.meterGain = 0.9;
        assertThat(raised(plant.run(bench, 2 * Feedwater.DAY))).containsExactly("F0 suspect");
        assertThat(bench.message("suspect"))
                .containsPattern("about (9|10|11)(\\.\\d)? % low")
                .contains("l0-0", "l0-3");
        assertThat(bench.engine.watches()).extracting(AssetWatch::cost).doesNotContain(AssetWatch.Cost.FIRM);
        plant.meterGain = 1;
        assertThat(plant.run(bench, 36).active()).isEmpty();
    }

    @Test
    void aGaugeBetweenTwoLinesIsNotABlockageAndABypass() {
        plant.gaugeErrors[2] = 0.25;
        assertThat(raised(plant.run(bench, Feedwater.DAY))).containsExactly("P0-2 suspect");
        assertThat(bench.message("suspect")).contains("high", "in l0-1, l0-2,");
    }

    @Test
    void aRestrictionInOneLineClearsTheInstrumentsThatItShares() {
        plant.resistances[1] = 1.4;
        assertThat(raised(plant.run(bench, Feedwater.DAY))).containsExactly("l0-1 high-pressure-loss");
        assertThat(bench.message("high-pressure-loss")).doesNotContain("could also be");
        assertThat(bench.engine.watches()).extracting(AssetWatch::cost).containsOnlyOnce(AssetWatch.Cost.FIRM);
    }

    @Test
    void aGaugeThatNothingChecksIsListedAmongTheCauses() {
        plant.resistances[3] = 1.4;
        assertThat(plant.run(bench, 12).message("high-pressure-loss"))
                .contains("It could also be P0-4 reading")
                .doesNotContain("F0 reading");
        assertThat(bench.engine.watches())
                .extracting(AssetWatch::cost)
                .contains(AssetWatch.Cost.POSSIBLE)
                .doesNotContain(AssetWatch.Cost.FIRM);
    }

    @Test
    void findsTheOneMeterAmong2500Assets() {
        int trains = 625;
        List<Feedwater> all = IntStream.range(0, trains)
                .mapToObj(seed -> new Feedwater(4, seed))
                .toList();
        IntFunction<double[]> readings = step -> all.stream()
                .flatMapToDouble(train -> Arrays.stream(train.next()))
                .toArray();
        all.forEach(train -> train.wandering = 0);
        Bench large =
                Bench.calibrated(plant.plant(trains), Feedwater.DAY, readings).run(6, readings);
        all.get(417).meterGain = 1.1;
        assertThat(raised(large.run(18, readings))).containsExactly("F417 suspect");
    }

    /** The second line's resistance changes hours after the first's, by just what a meter that reads low would make of both. */
    @Test
    void faultsThatCameHoursApartAreNotOneMeter() {
        Feedwater pair = new Feedwater(2, 1);
        Calibration calibration =
                Calibrating.asCalibration(Bench.fit(pair.plant(1), 14 * Feedwater.DAY, step -> pair.next()));
        Bench apart = pair.run(new Bench(Plants.of(pair.plant(1)), calibration), Feedwater.DAY);
        pair.resistances[0] = 1.3;
        pair.run(apart, Feedwater.DAY);
        pair.resistances[1] = 1.3;
        assertThat(raised(apart)).containsExactly("l0-0 high-pressure-loss");
        assertThat(raised(pair.run(apart.restarted(calibration), 36))).containsExactly("l0-1 high-pressure-loss");
    }
}
