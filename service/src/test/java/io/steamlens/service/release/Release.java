package io.steamlens.service.release;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.engine.SampleSink;
import io.steamlens.ingest.source.Samples;
import io.steamlens.service.plantfile.PlantFile;
import io.steamlens.service.run.Monitor;
import io.steamlens.service.run.Scripted;
import io.steamlens.service.store.Column;
import io.steamlens.service.store.Cursor;
import io.steamlens.service.store.Series;
import io.steamlens.service.store.Store;
import io.steamlens.service.store.StoredAlert;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;

/**
 * What one release stored and offered, as {@link Freeze} recorded it. All of it comes from that release's own code, on
 * simulated samples: four hours before the upgrade and two after it, a minute apart.
 */
record Release(Path folder) {
    static final Path ALL = Path.of("src", "test", "releases");

    /** Three hours before midnight at the plant, so that the totals have a yesterday. */
    static final long START = Instant.parse("2024-01-08T19:00:00Z").toEpochMilli();

    static final long MINUTE = 60_000;
    static final long UPGRADE = START + 240 * MINUTE;
    static final long END = UPGRADE + 120 * MINUTE;
    static final String OUTPUT = "influxdb";

    static List<Release> all() throws IOException {
        try (Stream<Path> folders = Files.list(ALL)) {
            return folders.filter(Files::isDirectory).sorted().map(Release::new).toList();
        }
    }

    /** Copies the files that a user would have, and gives the plant file. */
    PlantFile unpackInto(Path scratch) throws IOException {
        for (String name : List.of("plant.yaml", "calibration.yaml", "fleet.yaml", "samples.csv.gz")) {
            Files.copy(folder.resolve(name), scratch.resolve(name), StandardCopyOption.REPLACE_EXISTING);
        }
        Files.write(scratch.resolve("plant.db"), unzip("plant.db.gz"));
        return PlantFile.load(scratch.resolve("plant.yaml"));
    }

    List<String> lines(String name) throws IOException {
        return new String(name.endsWith(".gz") ? unzip(name) : Files.readAllBytes(folder.resolve(name)), UTF_8)
                .lines()
                .toList();
    }

    private byte[] unzip(String name) throws IOException {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(folder.resolve(name)))) {
            return in.readAllBytes();
        }
    }

    /** Those after the first time, up to and including the second. */
    Samples samples(long after, long upTo) throws IOException {
        Samples samples = new Samples();
        for (String row : lines("samples.csv.gz").stream().skip(1).toList()) {
            String[] cells = row.split(",", -1);
            long time = Instant.parse(cells[0]).toEpochMilli();
            for (int cell = 1; time > after && time <= upTo && cell < cells.length; cell++) {
                samples.accept(cell - 1, time, Double.parseDouble(cells[cell]));
            }
        }
        return samples;
    }

    /** Starts the live loop on the store, and gives it those samples. The last of them are left waiting for their step. */
    void monitor(PlantFile file, Store store, long after, long upTo) throws IOException {
        Scripted source = new Scripted();
        Monitor monitor = new Monitor(
                new Engine(file.plant(), file.calibration(null)), store, Map.of("dcs", source), file.waitForLate(), 0);
        samples(after, upTo).giveAll(source.samples);
        source.reached = upTo;
        monitor.poll();
        monitor.stopTrying();
        monitor.commit();
    }

    /** Everything in a store that users can see or are still owed, with a checksum for each long run of values. */
    static List<String> contents(Store store) {
        List<String> lines = new ArrayList<>();
        for (Series series : store.archive().catalogue()) {
            Checksum values = new Checksum();
            store.archive()
                    .play(series, START - MINUTE, END + MINUTE, (unused, time, value) -> values.accept(0, time, value));
            lines.add(String.join(" ", series.kind(), series.name(), series.unit(), values.toString()));
        }
        lines.addAll(alerts(store, true));
        Cursor.Batch owed = store.cursor(OUTPUT, true).next();
        Checksum backlog = new Checksum();
        owed.values().forEach(frames -> frames.play(backlog));
        lines.add("backlog " + backlog + " and " + owed.events().size() + " events");
        return lines;
    }

    /** Each alert's state and its events. */
    static List<String> alerts(Store store, boolean withMessages) {
        return store.alerts().between(0, Long.MAX_VALUE, 1000).stream()
                .sorted(Comparator.comparingLong(StoredAlert::id))
                .map(stored -> String.join(
                                " ",
                                "alert",
                                stored.alert().asset(),
                                stored.alert().condition(),
                                stored.state().name(),
                                store.alerts().eventsOf(stored.id()).stream()
                                        .map(event -> (event.type() + " " + Instant.ofEpochMilli(event.time()) + " "
                                                        + event.who() + " " + event.comment())
                                                .strip())
                                        .collect(Collectors.joining(", ", "[", "]")))
                        + (withMessages ? " " + stored.alert().message() : ""))
                .toList();
    }

    /** Each result and uncertainty at the first step after the upgrade, and at the last. */
    static Map<String, Double> resultsAfter(Store store) {
        Map<String, Double> results = new LinkedHashMap<>();
        for (Series series : store.archive().catalogue()) {
            Column column = store.archive().read(series, UPGRADE, END);
            if (!series.isReading() && column.size() > 0) {
                results.put("first " + series.name(), column.value(0));
                results.put("last " + series.name(), column.value(column.size() - 1));
            }
        }
        return results;
    }

    @Override
    public String toString() {
        return String.valueOf(folder.getFileName());
    }

    private static final class Checksum implements SampleSink {
        private final CRC32 sum = new CRC32();
        private int count;

        @Override
        public void accept(int slot, long time, double value) {
            sum.update(ByteBuffer.allocate(20)
                    .putInt(slot)
                    .putLong(time)
                    .putLong(Double.doubleToLongBits(value))
                    .flip());
            count++;
        }

        @Override
        public String toString() {
            return count + " values " + Long.toHexString(sum.getValue());
        }
    }
}
