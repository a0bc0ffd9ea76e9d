package io.steamlens.benchmarks;

import io.steamlens.analytics.physics.water.Saturation;
import io.steamlens.analytics.physics.water.Water;
import java.util.SplittableRandom;

/**
 * A seeded steam or water line that differs from its plant file, read once a minute by imperfect instruments. Its drop is
 * worked out here, by Haaland's law and isothermal expansion, and not by the model under test.
 */
final class SimulatedLine {
    static final int FLOW = 0;
    static final int INLET = 1;
    static final int TEMPERATURE = 2;
    static final int OUTLET = 3;
    static final int DAY = 1440;

    private static final double YEAR = 365.0 * DAY;

    private final SplittableRandom random;
    private final Water water = new Water();
    private final boolean steam;
    private final double pressure;
    private final double temperature;
    private final double bore;
    private final double length;
    private final double fittings;
    private final double roughness;
    private final double fullFlow;
    private final double span;

    /** By slot: a fixed error, drift in a year and noise. The flow's are shares of the reading. */
    private final double[] bias = new double[4];

    private final double[] drift = new double[4];
    private final double[] noise = new double[4];
    private final double[] readings = new double[4];
    private final int[] outUntil = new int[4];
    private final String plant;
    private int minute;
    private int restart;
    private double wander;
    private double load;
    private double metered;

    /** What faults change: the resistance as a share, the outlet gauge in Pa, and whether that gauge stands still. */
    double restriction;

    double offset;
    boolean frozen;

    /** The drop at full flow is 3 to 10 % of the pressure. The file has the length within 20 % and the fittings within 50 %. */
    SimulatedLine(long seed) {
        random = new SplittableRandom(seed);
        steam = seed % 4 != 0;
        pressure = random.nextDouble(4e5, steam ? 60e5 : 16e5);
        temperature = steam ? Saturation.temperature(pressure) + random.nextDouble(5, 120) : random.nextDouble(30, 120);
        bore = random.nextDouble(0.08, 0.3);
        roughness = random.nextDouble(0.05e-3, 0.3e-3);
        water.at(pressure, temperature);
        double velocity = steam ? random.nextDouble(20, 32) : random.nextDouble(1.5, 3);
        fullFlow = water.density() * velocity * Math.PI * bore * bore / 4;
        double resistance = random.nextDouble(0.03, 0.1) * pressure / (water.density() * velocity * velocity / 2);
        fittings = random.nextDouble(0.2, 0.7) * resistance;
        length = (resistance - fittings) * bore / 0.019;
        span = 1.3 * pressure;
        double[] scales = {0.01, 0.001 * span, 0.5, 0.001 * span};
        for (int slot = 0; slot < scales.length; slot++) {
            bias[slot] = random.nextDouble(-2, 2) * scales[slot];
            drift[slot] = random.nextDouble(-0.5, 0.5) * scales[slot];
            noise[slot] = random.nextDouble(0.3, 0.8) * scales[slot];
        }
        plant = """
            version: 1
            name: trial
            step: 1 min
            tags:
              FT: {unit: kg/s, accuracy: 2 %%}
              PI: {unit: Pa(a), accuracy: %1$s Pa}
              TT: {unit: °C, accuracy: 1 K}
              PO: {unit: Pa(a), accuracy: %1$s Pa}
            assets:
              line: {kind: line, fluid: %2$s, flow: FT, inlet_pressure: PI, inlet_temperature: TT, outlet_pressure: PO,
                     path: [{pipe: %3$s m, bore: %4$s m, roughness: 0.1 mm}, {k: %5$s}]}
            """.formatted(
                        0.0025 * span,
                        steam ? "steam" : "water",
                        length * random.nextDouble(0.8, 1.2),
                        bore,
                        fittings * random.nextDouble(0.5, 1.5));
    }

    String plant() {
        return plant;
    }

    /** Whether it is past a start-up's first minutes, and not tripped. */
    boolean flowing() {
        return load > 0.3;
    }

    /** The sound line's loss at full flow, roughly. */
    double fullLoss() {
        water.at(pressure, temperature);
        return loss(fullFlow);
    }

    /**
     * The load swings between 40 and 110 %. It trips once a month for 1 to 24 hours, and ramps up in half an hour. The flow
     * meter lags. Each tag drops out weekly for up to 10 minutes, and one reading in 5,000 is a spike.
     */
    double[] next() {
        minute++;
        restart = random.nextInt(30 * DAY) == 0 ? minute + random.nextInt(60, DAY) : restart;
        wander += -wander / 240 + 0.01 * random.nextGaussian();
        double ramp = Math.max(0, Math.min(1, (minute - restart) / 30.0));
        load = ramp * Math.max(0.4, Math.min(1.1, 0.75 + 0.15 * Math.sin(2 * Math.PI * minute / DAY) + wander));
        metered += 0.8 * (load - metered);
        double inlet = pressure * (1.02 - 0.04 * load);
        double actual = temperature - (1 - ramp) * (steam ? temperature - Saturation.temperature(inlet) - 0.5 : 10);
        water.at(inlet, actual);
        double loss = load == 0 ? 0 : (1 + restriction) * loss(load * fullFlow);
        double outlet = steam ? Math.sqrt(inlet * inlet - 2 * inlet * loss) : inlet - loss;
        double last = readings[OUTLET];
        readings[FLOW] = metered * fullFlow * (1 + error(FLOW)) + 0.001 * fullFlow * random.nextGaussian();
        readings[INLET] = inlet + error(INLET);
        readings[TEMPERATURE] = actual + error(TEMPERATURE);
        readings[OUTLET] = outlet + offset + error(OUTLET);
        for (int slot = 0; slot < readings.length; slot++) {
            outUntil[slot] = random.nextInt(7 * DAY) == 0 ? minute + random.nextInt(1, 11) : outUntil[slot];
            readings[slot] *=
                    minute < outUntil[slot] ? Double.NaN : random.nextInt(5000) == 0 ? random.nextDouble(0.5, 1.5) : 1;
        }
        readings[OUTLET] = frozen && !Double.isNaN(last) ? last : readings[OUTLET];
        return readings;
    }

    private double error(int slot) {
        return bias[slot] + drift[slot] * minute / YEAR + noise[slot] * random.nextGaussian();
    }

    private double loss(double flow) {
        double flux = flow / (Math.PI * bore * bore / 4);
        double root =
                -1.8 * Math.log10(Math.pow(roughness / bore / 3.7, 1.11) + 6.9 * water.viscosity() / (flux * bore));
        return (length / bore / (root * root) + fittings) * flux * flux / (2 * water.density());
    }
}
