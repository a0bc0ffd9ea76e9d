package io.steamlens.analytics.kinds.balance;

import static org.assertj.core.api.Assertions.assertThat;

import io.steamlens.analytics.Bench;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

/** Simulated: the outlet's meter reads 8 % low, and 0.5 kg/s low on top of that. */
class BalanceCalibrationTest {
    private static final String PLANT = """
      step: 10 min
      tags: {IN: {unit: kg/s, accuracy: 1 %}, OUT: {unit: kg/s, accuracy: 1 %}}
      assets: {b: {kind: balance, streams: {feed: {to: drum, flow: IN}, steam: {from: drum, flow: OUT}}}}
      """;
    private final Random noise = new Random(1);

    private IntFunction<double[]> leaking(double share) {
        return step -> {
            double flow = 30 + 10 * Math.sin(step * Math.PI / 72);
            return new double[] {
                flow + 0.1 * noise.nextGaussian(), 0.92 * flow * (1 - share) - 0.5 + 0.1 * noise.nextGaussian()
            };
        };
    }

    @Test
    void aStandingDisagreementIsLearntAndALaterLeakIsFound() {
        assertThat(Bench.of(PLANT).run(144, leaking(0)).conditions()).containsExactly("imbalance");
        Bench bench = Bench.calibrated(PLANT, 720, leaking(0));
        assertThat(bench.run(1440, leaking(0)).raised).isEmpty();
        assertThat(bench.run(144, leaking(0.05)).conditions()).containsExactly("imbalance");
    }
}
