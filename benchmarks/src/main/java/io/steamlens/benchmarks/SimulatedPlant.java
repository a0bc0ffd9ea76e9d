package io.steamlens.benchmarks;

import io.steamlens.analytics.physics.water.Saturation;
import io.steamlens.analytics.physics.water.Water;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/**
 * A seeded plant that differs from its plant file. A pump feeds water through two lines in series and a filter to a boiler,
 * whose steam leaves by a third line. One meter serves the pump, both water lines, the filter and the boiler's balance, and
 * the gauges between them are shared. The physics is worked out here, by Haaland's law, and not by the models under test.
 */
final class SimulatedPlant {
    static final int DAY = 1440;
    static final List<String> TAGS = List.of("FW", "P0", "P1", "P2", "P3", "DP", "FS", "PS1", "TS", "PS2");
    private static final double WATER = 998.2;

    /** The file has each length within 20 %, and the fittings within 50 %. */
    private record Pipe(
            double bore,
            double length,
            double roughness,
            double fittings,
            double lengthWritten,
            double fittingsWritten) {
        static Pipe losing(double loss, double flow, double density, double velocity, SplittableRandom random) {
            double bore = Math.sqrt(4 * flow / (Math.PI * density * velocity));
            double resistance = loss / (density * velocity * velocity / 2);
            double fittings = random.nextDouble(0.2, 0.7) * resistance;
            double length = (resistance - fittings) * bore / 0.021;
            return new Pipe(
                    bore,
                    length,
                    random.nextDouble(0.05e-3, 0.3e-3),
                    fittings,
                    length * random.nextDouble(0.8, 1.2),
                    fittings * random.nextDouble(0.5, 1.5));
        }

        double loss(double flow, double density, double viscosity) {
            double flux = flow / (Math.PI * bore * bore / 4);
            double root = -1.8
                    * Math.log10(Math.pow(roughness / bore / 3.7, 1.11)
                            + 6.9 * viscosity / Math.max(10 * viscosity, flux * bore));
            return (length / bore / (root * root) + fittings) * flux * flux / (2 * density);
        }

        String path() {
            return "[{pipe: %s m, bore: %s m, roughness: 0.1 mm}, {k: %s}]"
                    .formatted(lengthWritten, bore, fittingsWritten);
        }
    }

    private final SplittableRandom random;
    private final Water steam = new Water();
    private final double fullFlow;
    private final double pumpRise;
    private final double pressure;
    private final double temperature;
    private final double steamMeterBend;
    private final double processWander;
    private final Pipe[] pipes;
    private final Transmitter[] transmitters;
    private final double[] slowErrors = new double[3];
    private int minute;
    private int restart;
    private double wander;
    private double target = 0.75;
    private double demand = 0.75;
    private double load;

    /** What faults change, each as a share: the first line's resistance, the steam line's, the pump's head, and the steam lost. */
    double waterRestriction;

    double steamRestriction;
    double wear;
    double leak;

    /** The filter's drop doubles in this many minutes. */
    double doubling = Double.POSITIVE_INFINITY;

    double filterDrop = 0.3e5;

    /** Each line loses 3 to 10 % of its pressure at full flow, and its resistance wanders by 0.5 to 2 % over half a day. */
    SimulatedPlant(long seed) {
        random = new SplittableRandom(seed);
        fullFlow = random.nextDouble(5, 40);
        pressure = random.nextDouble(6e5, 40e5);
        temperature = Saturation.temperature(pressure) + random.nextDouble(20, 120);
        pumpRise = 1.4 * pressure;
        steamMeterBend = random.nextDouble(-0.15, 0.15);
        processWander = random.nextDouble(0.005, 0.02);
        steam.at(pressure, temperature);
        pipes = new Pipe[] {
            Pipe.losing(random.nextDouble(0.03, 0.1) * pumpRise, fullFlow, WATER, random.nextDouble(1.5, 3), random),
            Pipe.losing(random.nextDouble(0.03, 0.1) * pumpRise, fullFlow, WATER, random.nextDouble(1.5, 3), random),
            Pipe.losing(
                    random.nextDouble(0.03, 0.1) * pressure,
                    fullFlow,
                    steam.density(),
                    random.nextDouble(20, 32),
                    random)
        };
        transmitters = TAGS.stream()
                .map(tag -> new Transmitter(random.split(), accuracy(tag) / 2, tag.matches("F.|DP")))
                .toArray(Transmitter[]::new);
    }

    /** Gauges are good to 0.25 % of a span that is 1.3 times their pressure. */
    private double accuracy(String tag) {
        return tag.startsWith("F")
                ? 0.02
                : tag.equals("DP")
                        ? 0.01
                        : tag.equals("TS")
                                ? 1
                                : 0.0025
                                        * 1.3
                                        * (tag.equals("P0") ? 3e5 : tag.startsWith("PS") ? pressure : 1.25 * pumpRise);
    }

    Transmitter transmitter(String tag) {
        return transmitters[TAGS.indexOf(tag)];
    }

    String plant() {
        return """
                version: 1
                name: trial
                step: 1 min
                tags: {%s}
                assets:
                  pump: {kind: pump, fluid: water, flow: FW, temperature: 20 °C, suction_pressure: P0, discharge_pressure: P1}
                  first: {kind: line, fluid: water, flow: FW, inlet_pressure: P1, inlet_temperature: 20 °C, outlet_pressure: P2, path: %s}
                  second: {kind: line, fluid: water, flow: FW, inlet_pressure: P2, inlet_temperature: 20 °C, outlet_pressure: P3, path: %s}
                  filter: {kind: filter, fluid: water, flow: FW, measured_drop: DP, rated_flow: %s kg/s, capacity: %s kg/s, clean_drop: 0.2 bar, change_drop: 1.5 bar}
                  boiler: {kind: balance, streams: {feed: {to: drum, flow: FW}, steam: {from: drum, flow: FS}}}
                  main: {kind: line, fluid: steam, flow: FS, inlet_pressure: PS1, inlet_temperature: TS, outlet_pressure: PS2, path: %s}
                """.formatted(
                TAGS.stream()
                        .map(tag -> tag
                                + (tag.startsWith("F")
                                        ? ": {unit: kg/s, typical: " + fullFlow + "}"
                                        : tag.equals("DP")
                                                ? ": {unit: Pa}"
                                                : tag.equals("TS")
                                                        ? ": {unit: °C, accuracy: 1 K}"
                                                        : ": {unit: Pa(a), accuracy: " + accuracy(tag) + " Pa}"))
                        .collect(Collectors.joining(", ")),
                pipes[0].path(),
                pipes[1].path(),
                fullFlow,
                1.2 * fullFlow,
                pipes[2].path());
    }

    /** Whether it is past a start-up's first minutes, and not tripped. */
    boolean flowing() {
        return load > 0.3;
    }

    /** The sound line's loss at full flow. */
    double fullLoss(int line) {
        steam.at(pressure, temperature);
        return line < 2
                ? pipes[line].loss(fullFlow, WATER, 1e-3)
                : pipes[line].loss(fullFlow, steam.density(), steam.viscosity());
    }

    /**
     * The load lies between 40 and 110 %. About four times a day it ramps to a new level at 2 % a minute. It trips once a month
     * for 1 to 24 hours, and starts up in half an hour. The steam meter's error bends with the load, by up to 5 %.
     */
    double[] next() {
        minute++;
        restart = random.nextInt(30 * DAY) == 0 ? minute + random.nextInt(60, DAY) : restart;
        target = random.nextInt(DAY / 4) == 0 ? random.nextDouble(0.5, 1) : target;
        demand += Math.max(-0.02, Math.min(0.02, target - demand));
        wander += -wander / 240 + 0.005 * random.nextGaussian();
        double ramp = Math.max(0, Math.min(1, (minute - restart) / 30.0));
        load = ramp * Math.max(0.4, Math.min(1.1, demand + wander));
        Arrays.setAll(
                slowErrors,
                line -> slowErrors[line] * (1 - 1 / 720.0)
                        + processWander * Math.sqrt(2 / 720.0) * random.nextGaussian());
        filterDrop *= flowing() ? Math.pow(2, 1 / doubling) : 1;
        double flow = load * fullFlow;
        double discharge =
                3e5 + (load == 0 ? 0 : (1 - wear) * pumpRise * (1.25 - 0.2 * load * load - 0.05 * load * load * load));
        double middle = discharge - (1 + waterRestriction + slowErrors[0]) * pipes[0].loss(flow, WATER, 1e-3);
        double end = middle - (1 + slowErrors[1]) * pipes[1].loss(flow, WATER, 1e-3);
        double inlet = pressure * (1.02 - 0.04 * load);
        double actual = temperature - (1 - ramp) * (temperature - Saturation.temperature(inlet) - 0.5);
        steam.at(inlet, actual);
        double sent = flow * (1 - leak);
        double loss = (1 + steamRestriction + slowErrors[2]) * pipes[2].loss(sent, steam.density(), steam.viscosity());
        double[] readings = {
            flow,
            3e5,
            discharge,
            middle,
            end,
            filterDrop * Math.pow(load, 1.05),
            sent * (1 + steamMeterBend * (load - 0.75)),
            inlet,
            actual,
            Math.sqrt(inlet * inlet - 2 * inlet * loss)
        };
        Arrays.setAll(
                readings,
                slot -> transmitters[slot].read(minute, readings[slot])
                        + (TAGS.get(slot).startsWith("F") ? 0.001 * fullFlow * random.nextGaussian() : 0));
        return readings;
    }
}
