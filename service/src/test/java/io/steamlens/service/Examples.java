package io.steamlens.service;

import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.ingest.source.Samples;
import io.steamlens.service.plantfile.PlantFile;
import io.steamlens.service.store.Column;
import io.steamlens.service.store.Commit;
import io.steamlens.service.store.Series;
import io.steamlens.service.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** The plant and the data that the service's tests share. */
public final class Examples {
    public static final Path FOLDER = Path.of("..", "examples");
    public static final long START = Instant.parse("2024-01-08T00:00:00Z").toEpochMilli();

    /**
     * The chemical site's first 6 m, whose drop [python3-iapws] and [python3-fluids] put at 563.6 Pa for 1.5092 kg/s. More
     * keys can be appended.
     */
    public static final String PLANT = """
            version: 1
            name: test plant, east
            step: 1 s
            alerts: {delay: 2 s}
            tags:
              FT-1: {unit: kg/s, address: "nsu=urn:steamlens:demo;s=FT-1"}
              PDT-1: {unit: Pa, address: "nsu=urn:steamlens:demo;s=PDT-1"}
            assets:
              main:
                kind: line
                fluid: steam
                flow: FT-1
                inlet_pressure: 8.51325 bara
                inlet_temperature: 172.01 °C
                measured_drop: PDT-1
                path: [{pipe: 6 m, bore: 206.5 mm, roughness: 0.15 mm, rise: 3.2 m}, {k: 1.3}]
            """;

    private Examples() {}

    public static String fromOpcUa(String endpoint, String moreKeys) {
        return PLANT + "wait: 200 ms\nsources: {dcs: {kind: opcua, endpoint: '" + endpoint + "', interval: 50 ms, "
                + moreKeys + "}}\n";
    }

    /** Samples at uneven times over so many seconds. The drop doubles in every second thousand. */
    public static Samples history(int seconds) {
        Random random = new Random(7);
        Samples samples = new Samples();
        for (int second = 0; second < seconds; second++) {
            double flow = 1.5 + 0.4 * Math.sin(second / 50.0);
            samples.accept(
                    0, START + 1000L * second + random.nextInt(400), random.nextInt(200) == 0 ? Double.NaN : flow);
            samples.accept(
                    1,
                    START + 1000L * second + 400 + random.nextInt(400),
                    138 + 187 * flow * flow * (1 + second / 1000 % 2) + random.nextGaussian());
        }
        return samples;
    }

    /** As a file with a column for each tag. */
    public static Path writeCsv(Path file, Samples samples) throws IOException {
        StringBuilder text = new StringBuilder("time,FT-1,PDT-1\n");
        samples.giveAll((slot, time, value) ->
                text.append(Instant.ofEpochMilli(time)).append(slot == 0 ? "," + value + ",\n" : ",," + value + "\n"));
        return Files.writeString(file, text);
    }

    /** Every stored value of the plant in a period, for comparing two stores. */
    public static Map<Series, List<String>> contents(Store store, long from, long to) {
        Map<Series, List<String>> contents = new LinkedHashMap<>();
        for (Series series : store.archive().catalogue()) {
            Column column = store.archive().read(series, from, to);
            contents.put(
                    series,
                    IntStream.range(0, column.size())
                            .mapToObj(index -> column.time(index) + " " + column.value(index))
                            .toList());
        }
        return contents;
    }

    /** With a total, and with waits so long that only the samples move its clock. */
    public static String fromKafka(String servers, String topic, String moreKeys) {
        return PLANT.replaceAll(", address: \"[^\"]*\"", "")
                + "  sum: {kind: total, flow: FT-1}\nsources:\n  bus: {kind: kafka, brokers: '%s', topics: %s, idle: 1 h, silence: 1 h, %s}\n"
                        .formatted(servers, topic, moreKeys);
    }

    public static String json(int slot, long time, double value) {
        return "{\"tag\": \"%s\", \"time\": %d, \"value\": %s}"
                .formatted(slot == 0 ? "FT-1" : "PDT-1", time, Double.isNaN(value) ? "null" : value);
    }

    public static PlantFile write(Path file, String text) throws IOException {
        return PlantFile.load(Files.writeString(file, text));
    }

    public static Commit commitOf(Alert change) {
        Commit commit = new Commit();
        commit.alerts.add(change);
        return commit;
    }

    /** Fails at the first series that differs, without printing all its values. Gives how many were compared. */
    public static int assertSameValues(Store found, Store expected, long from, long to) {
        Map<Series, List<String>> stored = contents(found, from, to);
        int compared = 0;
        for (Map.Entry<Series, List<String>> series :
                contents(expected, from, to).entrySet()) {
            List<String> own = stored.getOrDefault(series.getKey(), List.of());
            for (int index = 0; index < Math.max(own.size(), series.getValue().size()); index++, compared++) {
                String one = index < own.size() ? own.get(index) : "nothing";
                String other =
                        index < series.getValue().size() ? series.getValue().get(index) : "nothing";
                if (!one.equals(other) && !withinASolversTolerance(series.getKey(), one, other)) {
                    throw new AssertionError(series.getKey().name() + " has " + one + " in place of " + other);
                }
            }
        }
        return compared;
    }

    /** A solver starts from its last answer, which a restart does not keep. An uncertainty is stored to 12 bits. */
    private static boolean withinASolversTolerance(Series series, String one, String other) {
        String[] found = one.split(" ", -1);
        String[] expected = other.split(" ", -1);
        return !series.isReading()
                && found[0].equals(expected[0])
                && Math.abs(Double.parseDouble(found[1]) - Double.parseDouble(expected[1]))
                        <= (series.field().endsWith(Series.UNCERTAINTY) ? 1e-3 : 1e-6)
                                        * Math.abs(Double.parseDouble(expected[1]))
                                + 1e-9;
    }
}
