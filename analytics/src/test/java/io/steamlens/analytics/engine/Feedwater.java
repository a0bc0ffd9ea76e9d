package io.steamlens.analytics.engine;

import io.steamlens.analytics.Bench;
import java.util.Random;
import java.util.stream.DoubleStream;

/** Simulated water lines in series on one meter, with a gauge between each two. Each drop is 0.01 bar × flow² when sound. */
final class Feedwater {
    static final int DAY = 144;
    private final int lines;
    private final Random noise;
    private final double[] wander;
    private int step;

    /** What faults change. The wander is the standard deviation of each line's resistance, which lasts half a day. */
    final double[] resistances;

    final double[] gaugeErrors;
    double meterGain = 1;
    double wandering = 0.01;
    double level = 9;

    Feedwater(int lines, long seed) {
        this.lines = lines;
        noise = new Random(seed);
        wander = new double[lines];
        resistances = DoubleStream.generate(() -> 1).limit(lines).toArray();
        gaugeErrors = new double[lines + 1];
    }

    /** As many trains of such lines, each with instruments of its own. */
    String plant(int trains) {
        StringBuilder tags =
                new StringBuilder("step: 10 min\nprices: {currency: EUR, electricity: 100 EUR/MWh}\ntags:\n");
        StringBuilder assets = new StringBuilder("assets:\n");
        for (int train = 0; train < trains; train++) {
            tags.append("  F%d: {unit: kg/s, accuracy: 2 %%}\n".formatted(train));
            for (int gauge = 0; gauge <= lines; gauge++) {
                tags.append("  P%d-%d: {unit: barg, accuracy: 0.02 bar}\n".formatted(train, gauge));
            }
            for (int line = 0; line < lines; line++) {
                assets.append(
                        "  l%1$d-%2$d: {kind: line, fluid: water, flow: F%1$d, inlet_pressure: P%1$d-%2$d, inlet_temperature: 20 °C, outlet_pressure: P%1$d-%3$d, path: [{pipe: 1 mm, bore: 100 mm}, {k: 98.55}]}\n"
                                .formatted(train, line, line + 1));
            }
        }
        return tags.toString() + assets;
    }

    double[] next() {
        double flow = level * (1 + 0.25 * Math.sin(step++ * 2 * Math.PI / DAY));
        double[] readings = new double[lines + 2];
        readings[0] = meterGain * flow * (1 + 0.003 * noise.nextGaussian());
        double pressure = 30;
        for (int gauge = 0; gauge <= lines; gauge++) {
            readings[1 + gauge] = pressure + gaugeErrors[gauge] + 0.003 * noise.nextGaussian();
            if (gauge < lines) {
                wander[gauge] += -wander[gauge] / 72 + wandering * Math.sqrt(2 / 72.0) * noise.nextGaussian();
                pressure -= 0.01 * (resistances[gauge] + wander[gauge]) * flow * flow;
            }
        }
        return readings;
    }

    Bench calibrated() {
        return Bench.calibrated(plant(1), 14 * DAY, unused -> next());
    }

    Bench run(Bench bench, int steps) {
        return bench.run(steps, unused -> next());
    }
}
