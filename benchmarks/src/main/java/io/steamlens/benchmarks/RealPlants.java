package io.steamlens.benchmarks;

import io.steamlens.analytics.engine.Calibration;
import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.model.plant.Tag;
import io.steamlens.analytics.uncertainty.Signal;
import io.steamlens.service.plantfile.PlantFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Alerts on real measurements, with the default settings: the coal unit of [Eslick 2022], and the pump whose leakage
 * [Helwig 2015] labelled. Neither is in the repository. {@code -Ddata=DIR} names the folder that has them.
 */
final class RealPlants {
    private static final Path DATA = Path.of(System.getProperty("data", "../../shared/data"));
    private static final long HOUR = 3_600_000;
    private static final List<String> LINES =
            List.of("hp-heaters", "economiser", "superheater", "reheater", "hot-reheat");

    /** A change that is laid over the real readings, and the alerts that name it rightly. */
    private record Fault(String name, String rightAlert, Consumer<double[]> change) {}

    private RealPlants() {}

    static void run() throws IOException {
        if (!Files.isDirectory(DATA.resolve("coal-plant"))) {
            System.out.println(
                    "Skipped: " + DATA + " has no coal-plant. docs/detection.md says where the data is published.");
            return;
        }
        Plant plant = PlantFile.load(Path.of("plants", "coal-unit.yaml")).plant();
        NavigableMap<Long, double[]> rows = new TreeMap<>();
        read(
                DATA.resolve("coal-plant/data_small.csv"),
                plant.tags().stream().map(Tag::name).toList(),
                (first, row) -> rows.put(
                        LocalDateTime.parse(first, DateTimeFormatter.ofPattern("M/d/uuuu H:mm", Locale.ROOT))
                                .toInstant(ZoneOffset.UTC)
                                .toEpochMilli(),
                        row));
        for (String end : List.of("2020-03-01", "2020-02-01")) {
            long time = Instant.parse(end + "T00:00:00Z").toEpochMilli();
            Calibration calibration = Run.calibrate(plant, rows.headMap(time));
            System.out.println("The coal unit, calibrated up to " + end + ": "
                    + calibration.fits().size() + " of " + plant.assets().size() + " assets fitted");
            sound(plant, calibration, rows.tailMap(time));
            faults(plant)
                    .forEach(fault -> inject(
                            fault,
                            plant,
                            calibration,
                            rows.tailMap(Instant.parse("2020-03-01T00:00:00Z").toEpochMilli())));
        }
        rig();
    }

    /** Gives each row's first cell, and the named columns. */
    private static void read(Path file, List<String> columns, BiConsumer<String, double[]> sink) throws IOException {
        List<String> lines = Files.readAllLines(file);
        int[] places = columns.stream()
                .mapToInt(List.of(lines.get(0).split(",", -1))::indexOf)
                .toArray();
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",", -1);
            sink.accept(
                    cells[0],
                    Arrays.stream(places)
                            .mapToDouble(place -> Double.parseDouble(cells[place]))
                            .toArray());
        }
    }

    private static void sound(Plant plant, Calibration calibration, Map<Long, double[]> rows) {
        Run run = new Run(plant, calibration);
        double[][] sums = new double[LINES.size()][3];
        rows.forEach((time, row) -> {
            run.take(time, row);
            for (int line = 0; line < sums.length; line++) {
                Signal excess = run.result(LINES.get(line) + ".drop_excess");
                sums[line][0] += Math.abs(excess.value()) <= excess.uncertainty() ? 1 : 0;
                sums[line][1] += excess.uncertainty() * excess.uncertainty();
                sums[line][2] += excess.value() * excess.value();
            }
        });
        System.out.printf(
                "  %d later readings; alerts: %s%n",
                rows.size(), run.raised.stream().map(Run::title).toList());
        for (int line = 0; line < sums.length; line++) {
            System.out.printf(
                    "  %s: %.1f %% within the band, which is %.1f times the RMS error%n",
                    LINES.get(line), 100 * sums[line][0] / rows.size(), Math.sqrt(sums[line][1] / sums[line][2]));
        }
    }

    private static List<Fault> faults(Plant plant) {
        int feed = plant.slotOf("1FWS-FWFLW-A");
        int steam = plant.slotOf("1FWS-STMFLW-A");
        int gauge = plant.slotOf("FW611");
        DoubleFunction<Consumer<double[]>> restricted = share ->
                row -> row[plant.slotOf("S833")] -= share * (row[plant.slotOf("S801")] - row[plant.slotOf("S833")]);
        String loss = " (high-pressure-loss|rising-resistance)";
        return List.of(
                new Fault("the feed meter 10 % low", "1FWS-FWFLW-A suspect", row -> row[feed] *= 0.9),
                new Fault("the feed meter 10 % high", "1FWS-FWFLW-A suspect", row -> row[feed] *= 1.1),
                new Fault("the economiser's inlet gauge 8 psi high", "FW611 suspect", row -> row[gauge] += 8),
                new Fault("the superheater loses 15 % more", "superheater" + loss, restricted.apply(0.15)),
                new Fault("the superheater loses 35 % more", "superheater" + loss, restricted.apply(0.35)),
                new Fault(
                        "the reheater loses 15 % more",
                        "reheater" + loss, row -> {
                            double extra = 0.15 * (row[plant.slotOf("S613")] - row[plant.slotOf("S633")]);
                            row[plant.slotOf("S633")] -= extra;
                            row[plant.slotOf("S640")] -= extra;
                        }),
                new Fault("8 % of the steam leaks", "water-steam imbalance", row -> row[steam] *= 0.92));
    }

    /** The fault starts every five hours in turn through the first week of March, and has two days to be found. */
    private static void inject(Fault fault, Plant plant, Calibration calibration, Map<Long, double[]> rows) {
        long first = rows.keySet().iterator().next();
        Map<String, Integer> others = new TreeMap<>();
        double[] delays = new double[32];
        for (int trial = 0; trial < delays.length; trial++) {
            long onset = first + (6 + 5L * trial) * HOUR;
            Run run = new Run(plant, calibration);
            rows.forEach((time, row) -> {
                double[] changed = row.clone();
                if (time >= onset) {
                    fault.change.accept(changed);
                }
                if (time < onset + 48 * HOUR) {
                    run.take(time, changed);
                }
            });
            List<Alert> after =
                    run.raised.stream().filter(alert -> alert.raised() >= onset).toList();
            delays[trial] = after.stream()
                    .filter(alert -> Run.title(alert).matches(fault.rightAlert))
                    .mapToDouble(alert -> (alert.raised() - onset) / (double) HOUR)
                    .min()
                    .orElse(Double.POSITIVE_INFINITY);
            after.stream()
                    .map(Run::title)
                    .filter(title -> !title.matches(fault.rightAlert))
                    .distinct()
                    .forEach(title -> others.merge(title, 1, Integer::sum));
        }
        System.out.printf(
                "  %s: %s, %d within 12 h; trials with other alerts: %s%n",
                fault.name,
                Run.delays(delays),
                Arrays.stream(delays).filter(hours -> hours <= 12).count(),
                others);
    }

    /** Each cycle is given an hour. At each setting of the cooler, the first half of the sound cycles calibrates. */
    private static void rig() throws IOException {
        List<double[]> cycles = new ArrayList<>();
        read(
                DATA.resolve("hydraulic-rig/cycles.csv"),
                List.of("FS1", "PS1", "TS1", "cooler", "leakage"),
                (first, row) -> cycles.add(row));
        Map<Long, double[]> healthy = new TreeMap<>();
        IntStream.range(0, cycles.size())
                .filter(cycle -> cycles.get(cycle)[4] == 0)
                .boxed()
                .collect(Collectors.groupingBy(cycle -> cycles.get(cycle)[3]))
                .values()
                .forEach(sound -> sound.subList(0, sound.size() / 2)
                        .forEach(cycle -> healthy.put(cycle * HOUR, Arrays.copyOf(cycles.get(cycle), 3))));
        for (String tolerance : List.of("0.5 %", "4 %")) {
            Plant plant = PlantFile.parse(Path.of("rig.yaml"), RIG.formatted(tolerance))
                    .plant();
            Run run = new Run(plant, Run.calibrate(plant, healthy));
            int[] counts = new int[3];
            int[] standing = new int[3];
            int inBand = 0;
            for (int cycle = 0; cycle < cycles.size(); cycle++) {
                run.take(cycle * HOUR, Arrays.copyOf(cycles.get(cycle), 3));
                run.engine.advanceTo(cycle * HOUR + 50 * 60_000, run);
                int label = (int) cycles.get(cycle)[4];
                if (!healthy.containsKey(cycle * HOUR)) {
                    counts[label]++;
                    standing[label] += run.engine.activeAlerts().stream()
                                    .anyMatch(alert -> alert.condition().equals("worn"))
                            ? 1
                            : 0;
                    Signal capacity = run.result("pump.capacity");
                    inBand += label == 0
                                    && Math.abs(capacity.value()
                                                    - run.result("pump.flow").value())
                                            <= capacity.uncertainty()
                            ? 1
                            : 0;
                }
            }
            System.out.printf(
                    "The rig, at a tolerance of %s: worn stands for %.0f %% of severe leakage, %.0f %% of weak and %.1f %% of the sound time; %.0f %% of that is within the band%n",
                    tolerance,
                    100.0 * standing[2] / counts[2],
                    100.0 * standing[1] / counts[1],
                    100.0 * standing[0] / counts[0],
                    100.0 * inBand / counts[0]);
        }
    }

    private static final String RIG = """
            version: 1
            name: rig
            step: 10 min
            stale_after: 1 h
            fluids: {oil: {density: 860 kg/m3, viscosity: [{at: 40 °C, value: 46 cSt}, {at: 100 °C, value: 6.8 cSt}]}}
            tags: {FS1: {unit: l/min, accuracy: 1 %%}, PS1: {unit: barg}, TS1: {unit: °C}}
            assets:
              pump: {kind: pump, type: displacement, fluid: oil, flow: FS1, temperature: TS1, suction_pressure: 0 barg, discharge_pressure: PS1,
                maximum_discharge_pressure: 200 barg, spill_back: false, rated: {flow: 7.83 l/min, pressure_rise: 156 bar, viscosity: 56 cSt},
                alerts: {worn: {tolerance: %s}}}
            """;
}
