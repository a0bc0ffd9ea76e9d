package io.steamlens.benchmarks;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Runs the benchmarks that are named, or all of them. */
final class Benchmarks {
    private interface Benchmark {
        void run(Path scratch) throws Exception;
    }

    private Benchmarks() {}

    public static void main(String[] arguments) throws Exception {
        Locale.setDefault(Locale.ROOT);
        Map<String, Benchmark> all = new LinkedHashMap<>();
        all.put("steam", scratch -> SteamKernels.compare());
        all.put("solvers", SolverKernels::compare);
        all.put("start", StartUp::run);
        all.put("average", YearOfFiles::average);
        all.put("replay", YearOfFiles::replay);
        all.put("scale", YearOfFiles::scale);
        all.put("discover", MonthDiscovered::run);
        all.put("kafka", KafkaIntake::run);
        all.put("opcua", OpcUaIntake::run);
        all.put("size", GrowingPlant::run);
        all.put("soak", Soak::run);
        all.put("recompute", MonthRecomputed::run);
        all.put("trend", YearTrend::run);
        all.put("fleet", ThousandPlants::run);
        all.put("real", scratch -> RealPlants.run());
        all.put("alerts", scratch -> Detection.run());
        List<String> wanted = arguments.length == 0 ? List.copyOf(all.keySet()) : List.of(arguments);
        if (!all.keySet().containsAll(wanted)) {
            System.err.println("Name some of these benchmarks, or none for all: " + String.join(" ", all.keySet()));
            System.exit(2);
        }
        int status = 0;
        for (String name : wanted) {
            Path scratch = Files.createTempDirectory("steamlens-" + name);
            System.out.println("== " + name);
            try {
                requireNonNull(all.get(name)).run(scratch);
            } catch (Exception | AssertionError e) {
                System.out.println("FAILED: " + e);
                status = 1;
            }
            try (Stream<Path> files = Files.walk(scratch)) {
                files.sorted(Comparator.reverseOrder())
                        .forEach(path -> path.toFile().delete());
            }
        }
        System.exit(status);
    }
}
