package io.steamlens.benchmarks;

import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.engine.Calibrating;
import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.engine.SampleSink;
import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.ingest.source.Samples;
import io.steamlens.service.plantfile.PlantFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Alerts on simulated lines, calibrated on their first two weeks and left at the default settings. The peer is a fixed
 * threshold on the measured drop: 10 % over the 99.9th percentile of those weeks, for five minutes.
 */
final class Detection {
    private static final int DAY = SimulatedLine.DAY;
    private static final int HEALTHY_YEARS = 100;
    private static final int TRIALS = 300;

    /** Each has so many days to be found and named. */
    private enum Fault {
        RESTRICTION(2),
        FOULING(20),
        OFFSET(2),
        FROZEN(2);

        final int days;

        Fault(int days) {
            this.days = days;
        }
    }

    /** Minutes of flow from the fault's start to each one's first alert, infinite if there was none. */
    private record Outcome(double ours, double threshold, boolean rightCause) {}

    private final SimulatedLine line;
    private final Engine engine;
    private final double threshold;
    private final List<Alert> raised = new ArrayList<>();
    private final Engine.Listener listener = new Engine.Listener() {
        @Override
        public void step(long closed) {}

        @Override
        public void alert(Alert alert) {
            if (alert.active()) {
                raised.add(alert);
            }
        }
    };
    private long time;
    private int minutesOver;
    private int thresholdAlerts;

    private Detection(long seed) {
        line = new SimulatedLine(seed);
        Plant plant = PlantFile.parse(Path.of("plant.yaml"), line.plant()).plant();
        Samples history = new Samples();
        double[] drops = new double[14 * DAY];
        for (int minute = 0; minute < drops.length; minute++) {
            drops[minute] = give(history);
        }
        double[] sorted = Arrays.stream(drops).filter(Double::isFinite).sorted().toArray();
        threshold = 1.1 * sorted[sorted.length * 999 / 1000];
        engine = new Engine(plant, Calibrating.asCalibration(Calibrating.run(plant, history::giveAll, 0, time)));
        IntStream.range(0, DAY).forEach(minute -> step());
    }

    /** Gives a minute's samples, and their drop. */
    private double give(SampleSink sink) {
        time += 60_000;
        double[] readings = line.next();
        for (int slot = 0; slot < readings.length; slot++) {
            sink.accept(slot, time, readings[slot]);
        }
        return readings[SimulatedLine.INLET] - readings[SimulatedLine.OUTLET];
    }

    private void step() {
        minutesOver = give((slot, sampled, value) -> engine.accept(slot, sampled, value, listener)) > threshold
                ? minutesOver + 1
                : 0;
        thresholdAlerts += minutesOver == 5 ? 1 : 0;
        engine.advanceTo(time, listener);
    }

    /** A restriction adds 20 to 100 % at once, and fouling 60 % in 20 days. An offset is 20 to 60 % of the full loss. */
    private Outcome inject(Fault fault, SplittableRandom random) {
        IntStream.range(0, random.nextInt(7 * DAY)).forEach(minute -> step());
        raised.clear();
        thresholdAlerts = 0;
        line.restriction = fault == Fault.RESTRICTION ? 0.2 * Math.pow(5, random.nextDouble()) : 0;
        line.offset = fault == Fault.OFFSET
                ? (random.nextBoolean() ? 1 : -1) * random.nextDouble(0.2, 0.6) * line.fullLoss()
                : 0;
        line.frozen = fault == Fault.FROZEN;
        double ours = Double.POSITIVE_INFINITY;
        double peers = Double.POSITIVE_INFINITY;
        int flowed = 0;
        for (int minute = 0; minute < fault.days * DAY; minute++) {
            line.restriction += fault == Fault.FOULING ? 0.6 / (fault.days * DAY) : 0;
            step();
            flowed += line.flowing() ? 1 : 0;
            ours = raised.isEmpty() ? ours : Math.min(ours, flowed);
            peers = thresholdAlerts == 0 ? peers : Math.min(peers, flowed);
        }
        String expected = switch (fault) {
            case RESTRICTION -> "line high-pressure-loss .*suddenly.*";
            case FOULING -> "line high-pressure-loss .*gradually.*";
            case OFFSET -> "line sensor-offset .*";
            case FROZEN -> "PO frozen .*";
        };
        List<Alert> standing = engine.activeAlerts();
        return new Outcome(
                ours,
                peers,
                standing.size() == 1
                        && (standing.get(0).asset() + " " + standing.get(0).condition() + " "
                                        + standing.get(0).message())
                                .matches(expected));
    }

    static void run() {
        List<Detection> sound = LongStream.range(0, HEALTHY_YEARS)
                .parallel()
                .mapToObj(seed -> {
                    Detection year = new Detection(seed);
                    IntStream.range(0, 364 * DAY).forEach(minute -> year.step());
                    return year;
                })
                .toList();
        System.out.printf(
                "False alerts in %d asset-years: %s; threshold %d%n",
                HEALTHY_YEARS,
                sound.stream()
                        .flatMap(year -> year.raised.stream())
                        .collect(Collectors.groupingBy(Alert::condition, TreeMap::new, Collectors.counting())),
                sound.stream().mapToInt(year -> year.thresholdAlerts).sum());
        for (Fault fault : Fault.values()) {
            List<Outcome> outcomes = LongStream.range(0, TRIALS)
                    .parallel()
                    .map(trial -> 1000L * (fault.days + fault.name().length()) + trial)
                    .mapToObj(seed -> new Detection(seed).inject(fault, new SplittableRandom(-seed)))
                    .toList();
            System.out.printf(
                    "%s: %s, right cause %.1f %%; threshold: %s%n",
                    Values.word(fault),
                    describe(outcomes, Outcome::ours),
                    100.0 * outcomes.stream().filter(Outcome::rightCause).count() / TRIALS,
                    describe(outcomes, Outcome::threshold));
        }
    }

    private static String describe(List<Outcome> outcomes, ToDoubleFunction<Outcome> delay) {
        double[] found = outcomes.stream()
                .mapToDouble(delay)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return "found %.1f %%, within 15 min %.1f %%, median %.0f min"
                .formatted(
                        100.0 * found.length / TRIALS,
                        100.0
                                * Arrays.stream(found)
                                        .filter(minutes -> minutes <= 15)
                                        .count()
                                / TRIALS,
                        found.length == 0 ? Double.NaN : found[found.length / 2]);
    }
}
