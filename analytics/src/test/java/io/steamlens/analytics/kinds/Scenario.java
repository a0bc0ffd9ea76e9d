package io.steamlens.analytics.kinds;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;

/**
 * A small plant around one kind, and two hundred steps of its life, with noise and with a fault that comes and goes.
 *
 * @param plant its tags, in the order of the readings, and its assets
 * @param readings at each step, before noise
 * @param carryOn matches the results that rightly keep a value when one tag has none
 * @param alerts conditions that the history must raise, which shows that it exercises them
 */
record Scenario(String name, String plant, IntFunction<double[]> readings, String carryOn, List<String> alerts) {
    static final int STEPS = 200;

    static Scenario of(String name, String plant, IntFunction<double[]> readings, String... alerts) {
        return new Scenario(name, "step: 2 min\n" + plant, readings, "", List.of(alerts));
    }

    Scenario carryingOn(String results) {
        return new Scenario(name, plant, readings, results, alerts);
    }

    /** With 0.05 % of noise, the same at every call. */
    double[] at(int step) {
        SplittableRandom noise = new SplittableRandom(step);
        return Arrays.stream(readings.apply(step))
                .map(value -> value * (1 + 5e-4 * noise.nextGaussian()))
                .toArray();
    }

    @Override
    public String toString() {
        return name;
    }
}
