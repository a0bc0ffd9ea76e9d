package io.steamlens.benchmarks;

import io.steamlens.analytics.engine.Calibration;
import io.steamlens.analytics.engine.Engine;
import io.steamlens.service.demo.Simulation;
import io.steamlens.service.plantfile.PlantFile;
import io.steamlens.service.run.Monitor;
import io.steamlens.service.store.Column;
import io.steamlens.service.store.Series;
import io.steamlens.service.store.Store;
import io.steamlens.service.store.StoreOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A month of the demo plant, sampled and stepped every 10 s, through the live loop into a store that keeps a week. */
final class Soak {
    private static final long DAY = 86_400_000;
    private static final long STEP = 10_000;

    private Soak() {}

    static void run(Path scratch) throws IOException, SQLException {
        PlantFile file = PlantFile.parse(
                scratch.resolve("demo.yaml"),
                Files.readString(Path.of("../examples/demo.yaml")).replaceFirst("(?m)^step:.*", "step: 10 s"));
        Engine engine = new Engine(file.plant(), Calibration.NONE);
        Simulation site = new Simulation(file.plant(), Mill.START, STEP);
        long start = System.nanoTime();
        try (Store store = Store.open(
                file.storePath(), file.plant().name(), new StoreOptions(Optional.empty(), 7 * DAY, Long.MAX_VALUE))) {
            Monitor monitor =
                    new Monitor(engine, store, Map.of(file.plant().sources().get(0), site), file.waitForLate(), 0);
            for (int day = 5; day <= 30; day += 5) {
                while (monitor.snapshot().time() < Mill.START + day * DAY) {
                    monitor.poll();
                }
                store.pack();
                System.out.printf(
                        "Day %d, after %.0f s: %.0f MB of heap in use, and a store of %d MB%n",
                        day, Timed.since(start), Timed.megabytesInUse(), store.bytes() / 1_000_000);
            }
            long[] values = new long[2];
            for (Series series : store.archive().catalogue()) {
                values[series.field().endsWith(Series.UNCERTAINTY) ? 1 : 0] +=
                        store.archive().read(series, 0, Long.MAX_VALUE).size();
            }
            System.out.printf(
                    "%.1f bytes a value, or %.1f if a result and its uncertainty count as one; a row per value takes %.1f%n",
                    (double) store.bytes() / (values[0] + values[1]),
                    (double) store.bytes() / values[0],
                    rowPerValue(store, scratch.resolve("rows.db")));
        }
    }

    /** The bytes that each of the last day's values takes in a plain table. */
    private static double rowPerValue(Store store, Path path) throws SQLException, IOException {
        long count = 0;
        try (Connection plain = DriverManager.getConnection("jdbc:sqlite:" + path);
                Statement statement = plain.createStatement()) {
            statement.execute(
                    "CREATE TABLE value (series INTEGER, time INTEGER, value REAL, PRIMARY KEY (series, time)) WITHOUT ROWID");
            plain.setAutoCommit(false);
            List<Series> catalogue = store.archive().catalogue();
            try (PreparedStatement insert = plain.prepareStatement("INSERT INTO value VALUES (?, ?, ?)")) {
                for (int series = 0; series < catalogue.size(); series++) {
                    Column column = store.archive().read(catalogue.get(series), Mill.START + 29 * DAY, Long.MAX_VALUE);
                    for (int index = 0; index < column.size(); index++) {
                        insert.setInt(1, series);
                        insert.setLong(2, column.time(index));
                        insert.setDouble(3, column.value(index));
                        count += insert.executeUpdate();
                    }
                }
            }
            plain.commit();
        }
        return (double) Files.size(path) / count;
    }
}
