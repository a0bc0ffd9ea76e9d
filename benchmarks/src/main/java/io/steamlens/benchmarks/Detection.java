package io.steamlens.benchmarks;

import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.numerics.Quantiles;
import io.steamlens.analytics.uncertainty.Signal;
import io.steamlens.service.plantfile.PlantFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Alerts on {@link SimulatedPlant}s, calibrated on their first two weeks and left at the default settings. The peer is a fixed
 * threshold on the steam line's drop: 10 % over the 99.9th percentile of those weeks, for five minutes.
 */
final class Detection {
    private static final int DAY = SimulatedPlant.DAY;
    private static final int SOUND_YEARS = Integer.getInteger("years", 10);
    private static final int TRIALS = Integer.getInteger("trials", 40);
    private static final List<String> LINES = List.of("first", "second", "main");

    /**
     * One kind of fault.
     *
     * @param days that it has to be found in
     * @param rightAlert matches the one alert that should stand at the end
     * @param start brings it on, and gives what to do at each minute after
     */
    private record Fault(
            String name, int days, String rightAlert, BiFunction<SimulatedPlant, SplittableRandom, Runnable> start) {
        static Fault sudden(
                String name, int days, String rightAlert, BiConsumer<SimulatedPlant, SplittableRandom> change) {
            return new Fault(name, days, rightAlert, (plant, random) -> {
                change.accept(plant, random);
                return () -> {};
            });
        }
    }

    private static final String LOSS = "(high-pressure-loss|rising-resistance)";
    private static final List<Fault> FAULTS = List.of(
            Fault.sudden(
                    "steam line, 20 to 100 % more resistance",
                    2,
                    "main " + LOSS,
                    (plant, random) -> plant.steamRestriction = 0.2 * Math.pow(5, random.nextDouble())),
            Fault.sudden(
                    "steam line, 10 to 20 %",
                    7, "main " + LOSS, (plant, random) -> plant.steamRestriction = random.nextDouble(0.1, 0.2)),
            new Fault(
                    "steam line, fouling by 3 % a day",
                    14, "main " + LOSS, (plant, random) -> () -> plant.steamRestriction += 0.03 / DAY),
            Fault.sudden(
                    "first of two lines, 20 to 100 %",
                    2,
                    "first " + LOSS,
                    (plant, random) -> plant.waterRestriction = 0.2 * Math.pow(5, random.nextDouble())),
            Fault.sudden(
                    "shared meter off by 8 to 20 %",
                    2, "FW suspect", (plant, random) -> plant.transmitter("FW").gain = 1 + either(random, 0.08, 0.2)),
            Fault.sudden(
                    "shared gauge off by 20 to 60 % of a loss",
                    2,
                    "P2 suspect",
                    (plant, random) -> plant.transmitter("P2").offset = either(random, 0.2, 0.6) * plant.fullLoss(0)),
            Fault.sudden(
                    "lone gauge off likewise",
                    2,
                    "main sensor-offset",
                    (plant, random) -> plant.transmitter("PS2").offset = either(random, 0.2, 0.6) * plant.fullLoss(2)),
            Fault.sudden("frozen gauge", 2, "PS2 frozen", (plant, random) -> plant.transmitter("PS2").frozen = true),
            Fault.sudden(
                    "leak of 6 to 15 %",
                    2, "boiler imbalance", (plant, random) -> plant.leak = random.nextDouble(0.06, 0.15)),
            Fault.sudden(
                    "pump, 6 to 15 % less head",
                    2, "pump worn", (plant, random) -> plant.wear = random.nextDouble(0.06, 0.15)));

    /** Hours of flow from the fault's start to the first alert, infinite if there was none. */
    private record Outcome(double ours, double threshold, boolean rightCause, List<String> standing) {}

    private final SimulatedPlant plant;
    private final Run run;
    private final double threshold;
    private final List<Signal> excesses;
    private long time;
    private int minutesOver;
    private int thresholdAlerts;
    private long compared;
    private long inBand;

    private Detection(long seed) {
        plant = new SimulatedPlant(seed);
        Plant written = PlantFile.parse(Path.of("plant.yaml"), plant.plant()).plant();
        Map<Long, double[]> history = new TreeMap<>();
        IntStream.range(0, 14 * DAY).forEach(minute -> history.put(time += 60_000, plant.next()));
        threshold = 1.1
                * Quantiles.of(
                        history.values().stream()
                                .mapToDouble(Detection::drop)
                                .filter(Double::isFinite)
                                .toArray(),
                        0.999);
        run = new Run(written, Run.calibrate(written, history));
        excesses = LINES.stream().map(line -> run.result(line + ".drop_excess")).toList();
        pass(DAY);
    }

    private static double either(SplittableRandom random, double least, double most) {
        return (random.nextBoolean() ? 1 : -1) * random.nextDouble(least, most);
    }

    private static double drop(double[] readings) {
        return readings[SimulatedPlant.TAGS.indexOf("PS1")] - readings[SimulatedPlant.TAGS.indexOf("PS2")];
    }

    private void pass(int minutes) {
        for (int minute = 0; minute < minutes; minute++) {
            double[] readings = plant.next();
            minutesOver = drop(readings) > threshold ? minutesOver + 1 : 0;
            thresholdAlerts += minutesOver == 5 ? 1 : 0;
            run.take(time += 60_000, readings);
            for (Signal excess : excesses) {
                compared += plant.flowing() && excess.available() ? 1 : 0;
                inBand += plant.flowing() && Math.abs(excess.value()) <= excess.uncertainty() ? 1 : 0;
            }
        }
    }

    private Outcome inject(Fault fault, SplittableRandom random) {
        pass(random.nextInt(7 * DAY));
        run.raised.clear();
        thresholdAlerts = 0;
        Runnable everyMinute = fault.start.apply(plant, random);
        double ours = Double.POSITIVE_INFINITY;
        double peers = Double.POSITIVE_INFINITY;
        double flowed = 0;
        for (int minute = 0; minute < fault.days * DAY; minute++) {
            everyMinute.run();
            pass(1);
            flowed += plant.flowing() ? 1 / 60.0 : 0;
            ours = run.raised.isEmpty() ? ours : Math.min(ours, flowed);
            peers = thresholdAlerts == 0 ? peers : Math.min(peers, flowed);
        }
        List<String> standing =
                run.engine.activeAlerts().stream().map(Run::title).toList();
        return new Outcome(ours, peers, standing.size() == 1 && standing.get(0).matches(fault.rightAlert), standing);
    }

    /** The error of the time left, as a share of the true one, halfway through a clogging that takes from 2 hours to 40 days. */
    private double clog(SplittableRandom random) {
        pass(plant.flowing() ? 0 : DAY + 60);
        plant.doubling = 60 * Math.pow(400, random.nextDouble());
        while (plant.filterDrop < 0.7e5
                || !plant.flowing()
                || !run.result("filter.drop_corrected").available()) {
            pass(1);
        }
        return Math.abs(run.result("filter.time_left").value()
                        / (60 * plant.doubling * Math.log(1.5e5 / plant.filterDrop) / Math.log(2))
                - 1);
    }

    static void run() {
        List<Detection> sound = LongStream.range(0, SOUND_YEARS)
                .parallel()
                .mapToObj(Detection::new)
                .peek(year -> year.pass(364 * DAY))
                .toList();
        System.out.printf(
                "False alerts in %d years of six assets: %s; threshold, on one line: %d. %.1f %% of the lines' readings are within the band.%n",
                SOUND_YEARS,
                sound.stream()
                        .flatMap(year -> year.run.raised.stream())
                        .collect(Collectors.groupingBy(Run::title, TreeMap::new, Collectors.counting())),
                sound.stream().mapToInt(year -> year.thresholdAlerts).sum(),
                100.0
                        * sound.stream()
                                .mapToDouble(year -> (double) year.inBand / (double) year.compared)
                                .average()
                                .orElseThrow());
        for (Fault fault : FAULTS) {
            List<Outcome> outcomes = seeds(FAULTS.indexOf(fault))
                    .mapToObj(seed -> new Detection(seed).inject(fault, new SplittableRandom(-seed)))
                    .toList();
            System.out.printf(
                    "%s: %s; right cause %d, otherwise %s%s%n",
                    fault.name,
                    Run.delays(outcomes.stream().mapToDouble(Outcome::ours).toArray()),
                    outcomes.stream().filter(Outcome::rightCause).count(),
                    outcomes.stream()
                            .filter(outcome -> !outcome.rightCause)
                            .collect(Collectors.groupingBy(
                                    outcome -> outcome.standing.toString(), TreeMap::new, Collectors.counting())),
                    fault.name.startsWith("steam line")
                            ? "; threshold: "
                                    + Run.delays(outcomes.stream()
                                            .mapToDouble(Outcome::threshold)
                                            .toArray())
                            : "");
        }
        double[] errors = seeds(FAULTS.size())
                .mapToDouble(seed -> new Detection(seed).clog(new SplittableRandom(-seed)))
                .filter(Double::isFinite)
                .toArray();
        System.out.printf(
                "filter's time left: given in %d of %d, median error %.1f %%, nine in ten within %.0f %%%n",
                errors.length, TRIALS, 100 * Quantiles.median(errors), 100 * Quantiles.of(errors, 0.9));
    }

    private static LongStream seeds(int fault) {
        return LongStream.range(0, TRIALS).parallel().map(trial -> 1000L * (fault + 1) + trial);
    }
}
