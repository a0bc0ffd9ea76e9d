package io.steamlens.analytics.kinds.redundant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.steamlens.analytics.Bench;
import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.analytics.uncertainty.Signal;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** All readings are simulated. */
class RedundantTest {
    private static final String PLANT = """
        step: 5 min
        tags: {A: {unit: bara, accuracy: 0.1 bar}, B: {unit: bara, accuracy: 0.1 bar}, C: {unit: bara, accuracy: 0.2 bar}}
        assets:
          p: {kind: redundant, signals: [A, B, C]}
          high: {kind: limit, signal: p.value, high: 11 bara}
        """;
    private static final double DOWN = Double.NaN;

    /** Weights of 4, 4 and 1 give (40 + 40.4 + 10.2) / 9, and 1 / √(100 + 100 + 25). */
    @Test
    void theValueIsTheMeanWeightedByAccuracy() {
        Signal value = Bench.calc(PLANT, 10, 10.1, 10.2).result("p.value");
        assertThat(value.value()).isCloseTo(90.6e5 / 9, within(0.1));
        assertThat(value.uncertainty()).isCloseTo(1e5 / 15, within(0.1));
    }

    @Test
    void theOneThatStraysIsNamedAndHidesNoAlertOfWhatUsesTheValue() {
        Bench bench = Bench.of(PLANT).hold(8, 10, 10, 13);
        assertThat(bench.value("p.value")).isCloseTo(10e5, within(0.1));
        assertThat(bench.raised).singleElement().extracting(Alert::asset).isEqualTo("C");
        assertThat(bench.message("suspect")).contains("C reads 13 bara, against 10 bara from A, B");
        assertThat(bench.hold(4, 12, 12, 15).active()).containsExactlyInAnyOrder("suspect", "high-limit");
        assertThat(bench.hold(8, 10, 10, 10).active()).isEmpty();
    }

    @Test
    void twoThatDisagreeGiveNoValueAndNeitherIsBlamed() {
        Bench bench = Bench.of(PLANT).hold(2, 10, 10, 10).hold(12, 10, DOWN, 13);
        assertThat(bench.result("p.value").reason()).contains("nothing tells which is right");
        assertThat(bench.conditions()).contains("disagreement").doesNotContain("suspect");
        assertThat(Bench.calc(PLANT, 8, 10, 12).conditions()).containsExactly("disagreement");
    }

    @Test
    void oneThatWasOutvotedStaysOutWhenAnotherFails() {
        Bench bench = Bench.of(PLANT).hold(2, 10, 10, 13).hold(12, 10, DOWN, 13);
        assertThat(bench.value("p.value")).isCloseTo(10e5, within(0.1));
        assertThat(bench.next(DOWN, DOWN, 13).result("p.value").available()).isFalse();
    }

    @Property(seed = "3", tries = 20)
    void gaugesThatKeepToTheirAccuracyRaiseNothing(@ForAll long seed) {
        Random random = new Random(seed);
        Bench bench = Bench.of(PLANT).run(2000, step -> new double[] {
            10 + 0.05 * random.nextGaussian(), 10 + 0.05 * random.nextGaussian(), 10 + 0.1 * random.nextGaussian()
        });
        assertThat(bench.conditions()).isEmpty();
    }
}
