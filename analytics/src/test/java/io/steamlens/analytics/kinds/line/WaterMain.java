package io.steamlens.analytics.kinds.line;

import io.steamlens.analytics.Bench;
import java.util.Random;
import java.util.function.IntFunction;

/** A simulated water line whose drop is 0.01 bar × flow² at a resistance of one; its plant file says 0.8 of that. */
final class WaterMain {
    static final String PLANT = """
            step: 1 min
            tags:
              F: {unit: kg/s, accuracy: 2 %}
              P1: {unit: barg, accuracy: 0.02 bar}
              P2: {unit: barg, accuracy: 0.02 bar}
            assets:
              a: {kind: line, fluid: water, flow: F, inlet_pressure: P1, inlet_temperature: 20 °C, outlet_pressure: P2,
                  path: [{pipe: 1 mm, bore: 100 mm}, {k: 98.55}]}
            """;

    private final Random noise = new Random(5);

    static double load(int minute) {
        return 9 + 2.5 * Math.sin(minute / 40.0);
    }

    /** The outlet gauge reads 0.015 bar low even when all is well. */
    double[] at(double flow, double resistance) {
        return new double[] {
            flow * (1 + 0.003 * noise.nextGaussian()),
            6 + 0.003 * noise.nextGaussian(),
            5.985 - 0.01 * resistance * flow * flow + 0.003 * noise.nextGaussian()
        };
    }

    IntFunction<double[]> running(double resistance) {
        return minute -> at(load(minute), resistance);
    }

    Bench calibrated() {
        return Bench.calibrated(PLANT, 1000, running(1));
    }
}
