package io.steamlens.benchmarks;

import io.steamlens.analytics.config.Values;
import io.steamlens.service.file.CsvOut;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One-minute data of 100 tags and 25 steam lines, through the commands that read files. */
final class YearOfFiles {
    private static final int YEAR = 525_600;
    private static final int LINES = 25;
    private static final String PYTHON = "/usr/bin/python3";

    private enum Layout {
        WIDE,
        NEWEST_FIRST,
        ROW_PER_SAMPLE
    }

    private YearOfFiles() {}

    private static Path write(Path scratch, int minutes, Layout layout) throws IOException {
        Mill mill = new Mill(LINES);
        Files.writeString(scratch.resolve("plant.yaml"), mill.plant("mill", tag -> "") + "step: 1 min\n");
        Path file = scratch.resolve("year.csv");
        try (OutputStream out = Files.newOutputStream(file);
                CsvOut csv = new CsvOut(out)) {
            if (layout != Layout.ROW_PER_SAMPLE) {
                csv.text("time")
                        .row(IntStream.range(0, mill.tags()).mapToObj(Mill::tag).toList());
            }
            for (int minute = 0; minute < minutes && layout != Layout.ROW_PER_SAMPLE; minute++) {
                long time = Mill.START + 60_000L * (layout == Layout.WIDE ? minute : minutes - minute);
                csv.time(time);
                Arrays.stream(mill.at(time)).forEach(csv::number);
                csv.endRow();
            }
        }
        if (layout == Layout.ROW_PER_SAMPLE) {
            writeRowPerSample(file, mill, minutes);
        }
        return file;
    }

    private static void writeRowPerSample(Path file, Mill mill, int minutes) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("time,tag,value\n");
            for (long time = Mill.START; time < Mill.START + 60_000L * minutes; time += 60_000) {
                String stamp = Instant.ofEpochMilli(time) + ",";
                double[] values = mill.at(time);
                for (int slot = 0; slot < values.length; slot++) {
                    out.write(stamp + Mill.tag(slot) + "," + values[slot] + "\n");
                }
            }
        }
    }

    private static Timed average(int runs, Path file) throws IOException, InterruptedException {
        return Timed.median(runs, Timed.LAUNCHER, "average", file, "--format", "csv");
    }

    private static Timed replay(int runs, Path file, Object... options) throws IOException, InterruptedException {
        return Timed.median(
                runs,
                Stream.concat(
                                Stream.of(
                                        Timed.LAUNCHER,
                                        "replay",
                                        file.resolveSibling("plant.yaml"),
                                        file,
                                        "--out",
                                        file.resolveSibling("out")),
                                Stream.of(options))
                        .toArray());
    }

    static void average(Path scratch) throws IOException, InterruptedException {
        Path file = write(scratch, YEAR, Layout.WIDE);
        Timed ours = average(5, file);
        Timed pandas = Timed.median(3, PYTHON, "peers/average.py", file);
        Timed duck = Timed.median(
                5,
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-cp",
                System.getProperty("java.class.path"),
                DuckDb.class.getName(),
                file);
        double mean = Double.parseDouble(ours.output()
                .lines()
                .filter(line -> line.startsWith(Mill.tag(0) + ","))
                .findFirst()
                .orElseThrow()
                .split(",", -1)[4]);
        Timed.requireClose(mean, pandas.number(0), 1e-7);
        Timed.requireClose(mean, duck.number(0), 1e-5);
        System.out.printf(
                "%d MB: %.2f s; pandas %.2f s, %.1f times as long; DuckDB %.2f s, of which its query takes %.2f s, %.2f times as long%n",
                Files.size(file) / 1_000_000,
                ours.seconds(),
                pandas.seconds(),
                pandas.seconds() / ours.seconds(),
                duck.seconds(),
                duck.number(1),
                duck.number(1) / ours.seconds());
    }

    static void replay(Path scratch) throws IOException, InterruptedException {
        Path file = write(scratch, YEAR, Layout.WIDE);
        Timed ours = replay(3, file);
        Timed python = Timed.median(3, PYTHON, "peers/lines.py", file);
        Path results = scratch.resolve("out/results.csv");
        try (BufferedReader rows = Files.newBufferedReader(results)) {
            int column = List.of(rows.readLine().split(",", -1)).indexOf("line-0.drop_predicted [Pa]");
            // The peer leaves out the steam's expansion.
            Timed.requireClose(Double.parseDouble(rows.readLine().split(",", -1)[column]), python.number(1), 0.04);
        }
        double peer = python.number(0) * YEAR * LINES;
        System.out.printf(
                "%.1f s, writing %d MB; Python %.3f ms a line and row, so %.0f s; %.0f times as fast%n",
                ours.seconds(), Files.size(results) / 1_000_000, 1000 * python.number(0), peer, peer / ours.seconds());
        Timed hourly = replay(3, file, "--every", "1h");
        System.out.printf(
                "With --every 1h: %.1f s, writing %d MB; %.0f times as fast%n",
                hourly.seconds(), Files.size(results) / 1_000_000, peer / hourly.seconds());
        System.out.printf(
                "The same on one thread: %.1f s%n",
                replay(1, file, "--every", "1h", "--threads", 1).seconds());
    }

    /** Other layouts and lengths, all in the same heap. */
    static void scale(Path scratch) throws IOException, InterruptedException {
        for (Layout layout : List.of(Layout.NEWEST_FIRST, Layout.ROW_PER_SAMPLE)) {
            Path file = write(scratch, YEAR, layout);
            System.out.printf(
                    "A year, %s, %d MB: average %.1f s, replay %.1f s%n",
                    Values.word(layout),
                    Files.size(file) / 1_000_000,
                    average(1, file).seconds(),
                    replay(1, file).seconds());
        }
        Path file = write(scratch, 10 * YEAR, Layout.WIDE);
        System.out.printf(
                "Ten years, %d MB: average %.1f s%n",
                Files.size(file) / 1_000_000, average(1, file).seconds());
    }

    /** Prints the plain mean of the first signal, and the query's seconds. It works out every signal's mean and extremes. */
    static final class DuckDb {
        private DuckDb() {}

        public static void main(String[] arguments) throws SQLException {
            try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
                    PreparedStatement query = duck.prepareStatement(
                            "SELECT avg(COLUMNS(* EXCLUDE time)), min(COLUMNS(*)), max(COLUMNS(*)) FROM read_csv(?)")) {
                long start = System.nanoTime();
                query.setString(1, arguments[0]);
                try (ResultSet row = query.executeQuery()) {
                    row.next();
                    System.out.println(row.getDouble(1) + " " + Timed.since(start));
                }
            }
        }
    }
}
