package io.steamlens.service;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An export of so many systems that share one load and nothing else, under names that say nothing. Each has a chain of three
 * lines, and every third is water behind a pump. Gauges have offsets and noise, and the flow meters noise.
 */
public final class SimulatedSite {
    private static final int TAGS_EACH = 6;

    private final int systems;
    private final Random random;
    private final List<Integer> numbers;

    public SimulatedSite(int systems, long seed) {
        this.systems = systems;
        random = new Random(seed);
        numbers = IntStream.range(0, TAGS_EACH * systems).boxed().collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(numbers, random);
    }

    /** A system's flow is its 0, its gauges 1 to 4, and 5 the suction or a thermometer. */
    private String tag(int system, int index) {
        return "X"
                + numbers.get(TAGS_EACH * system + index)
                        .toString()
                        .chars()
                        .mapToObj(digit -> Character.toString(digit - '0' + 'a'))
                        .collect(Collectors.joining());
    }

    private static boolean pumped(int system) {
        return system % 3 == 2;
    }

    /** Each as its kind, its flow, and its two gauges. */
    public Set<List<String>> links() {
        Set<List<String>> links = new HashSet<>();
        for (int system = 0; system < systems; system++) {
            for (int gauge = 1; gauge < 4; gauge++) {
                links.add(List.of("line", tag(system, 0), tag(system, gauge), tag(system, gauge + 1)));
            }
            if (pumped(system)) {
                links.add(List.of("pump", tag(system, 0), tag(system, 5), tag(system, 1)));
            }
        }
        return links;
    }

    /** Likewise, of what {@code discover --format json} has printed. Any other kind has only its name. */
    public static Set<List<String>> proposed(String json) {
        return Http.parse(json)
                .path("assets")
                .valueStream()
                .map(asset -> Stream.of(
                                "kind",
                                "flow",
                                "inlet_pressure",
                                "suction_pressure",
                                "outlet_pressure",
                                "discharge_pressure")
                        .filter(asset::has)
                        .map(key -> asset.path(key).asText())
                        .toList())
                .collect(Collectors.toSet());
    }

    /** Unless they are joined, each gauge wanders by itself and no flow moves it. */
    public Path write(Path file, int rows, int minutes, boolean joined) throws IOException {
        double[][] shapes = IntStream.range(0, systems)
                .mapToObj(system -> random.doubles(10).toArray())
                .toArray(double[][]::new);
        double[][] wander = new double[systems][TAGS_EACH];
        double keep = Math.exp(-minutes / 300.0);
        double load = 0;
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("time");
            for (int index = 0; index < TAGS_EACH * systems; index++) {
                int part = index % TAGS_EACH;
                out.write("," + tag(index / TAGS_EACH, part)
                        + (part == 0 ? " [t/h]" : part == 5 && !pumped(index / TAGS_EACH) ? " [°C]" : " [bara]"));
            }
            for (int row = 0; row < rows; row++) {
                out.write("\n" + Instant.ofEpochMilli(Examples.START + 60_000L * minutes * row));
                load = keep * load + Math.sqrt(1 - keep * keep) * random.nextGaussian();
                for (int system = 0; system < systems; system++) {
                    double[] own = wander[system];
                    Arrays.setAll(own, part -> keep * own[part] + Math.sqrt(1 - keep * keep) * random.nextGaussian());
                    for (double value : readings(system, shapes[system], own, load, joined)) {
                        out.write("," + Math.round(1e4 * value) / 1e4);
                    }
                }
            }
            out.write("\n");
        }
        return file;
    }

    private double[] readings(int system, double[] shape, double[] wander, double load, boolean joined) {
        double share = Math.max(0.3, 1 + 0.14 * load + 0.04 * wander[0]);
        double nominal = pumped(system) ? 8 + 10 * shape[0] : 5 + 40 * shape[0];
        double[] values = new double[TAGS_EACH];
        values[0] = (10 + 40 * shape[1]) * share * (1 + 0.004 * random.nextGaussian());
        values[5] = pumped(system) ? 2 + shape[2] + 0.06 * wander[5] : 300 + wander[5];
        double pressure = pumped(system)
                ? values[5] + (nominal - 2) * (1.25 - share * share / 4)
                : nominal * (1 + 0.008 * wander[1]);
        for (int gauge = 1; gauge <= 4; gauge++) {
            values[gauge] = (joined ? pressure : nominal * (1 - 0.03 * gauge + 0.01 * wander[gauge]))
                    + nominal * (0.002 * (shape[gauge + 2] - 0.5) + 0.0005 * random.nextGaussian());
            pressure -= nominal
                    * (0.01 + 0.03 * shape[6 + gauge % 4])
                    * share
                    * share
                    * (pumped(system) ? 1 : nominal / pressure);
        }
        return values;
    }
}
