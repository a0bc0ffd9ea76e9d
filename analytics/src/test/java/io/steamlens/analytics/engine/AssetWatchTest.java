package io.steamlens.analytics.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.steamlens.analytics.Bench;
import org.junit.jupiter.api.Test;

class AssetWatchTest {
    private final Feedwater plant = new Feedwater(1, 1);

    @Test
    void timeWithoutAGaugeIsUnjudgedAndTimeStoppedDoesNotCount() {
        Bench bench = plant.run(plant.calibrated(), 3).hold(20, 0, 30, 30).next(9, 30, Double.NaN);
        Coverage coverage = bench.engine.watches().get(0).recent();
        assertThat(coverage.share()).isCloseTo(0.75, within(0.01));
        assertThat(coverage.reasons())
                .singleElement()
                .extracting(Coverage.Reason::text)
                .asString()
                .contains("P0-1");
    }

    @Test
    void anAssetThatRunsUnjudgedForADaySaysSo() {
        Bench bench = Bench.of(plant.plant(1).replace("0.02 bar", "1 bar") + "alerts: {delay: 1 min}");
        assertThat(plant.run(bench, Feedwater.DAY - 1).raised).isEmpty();
        assertThat(plant.run(bench, 3).message("unjudged")).contains("too coarse");
    }

    @Test
    void itsDelayCanBeSetUnderItsName() {
        assertThat(plant.run(
                                Bench.of(plant.plant(1).replace("0.02 bar", "1 bar")
                                        + "alerts: {unjudged: {delay: 1 h}}"),
                                8)
                        .conditions())
                .containsExactly("unjudged");
    }
}
