package io.steamlens.ingest.file;

import io.steamlens.analytics.units.Spelling;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a sheet keeps its samples.
 *
 * @param firstLine the line of the first row of data
 * @param keys the columns that say what each row is of; if there are none, the headings name all the signals
 * @param notes each column's role, and what had to be guessed
 * @param watched columns whose role rests on what they held in the rows that were looked at
 */
record Layout(
        String description,
        Row header,
        long firstLine,
        List<Integer> keys,
        List<Series> series,
        List<String> notes,
        List<Watched> watched) {
    static final int NONE = -1;
    static final String INFLUX = "InfluxDB annotated CSV";

    /**
     * A column of values, with the columns that go with it.
     *
     * @param others where the value stands if that column has none, as in a table with a column for each type
     * @param heading whose name is empty where the keys say all
     * @param thousands whether a K after a number is known to mean a thousand
     */
    record Series(
            Timing timing,
            int value,
            List<Integer> others,
            Optional<Quality> quality,
            int unitColumn,
            Heading heading,
            boolean thousands) {}

    /** @param text what every cell held, or empty for a column of any texts, in which a number would be news */
    record Watched(int column, Optional<String> text) {}

    /** Whether the other makes the same samples of a sheet. */
    boolean readsAs(Layout other) {
        return keys.equals(other.keys) && series.equals(other.series);
    }

    /** Whether it is InfluxDB's annotated CSV, in which each table may have other columns. */
    static boolean isInfluxHeader(List<String> cells) {
        return cells.contains("_time") && cells.contains("_value");
    }

    static Layout ofInflux(Row header, ZoneId zone) {
        List<String> cells = header.texts();
        List<Integer> keys = Stream.concat(
                        IntStream.range(0, cells.size())
                                .filter(column -> !cells.get(column).matches("|result|table|_.*"))
                                .boxed(),
                        Stream.of("_measurement", "_field").map(cells::indexOf).filter(column -> column >= 0))
                .toList();
        Timing timing =
                new Timing(TimeColumns.of(cells.indexOf("_time")), "", Optional.empty(), 0, false, zone, false, false);
        Series series = new Series(
                timing, cells.indexOf("_value"), List.of(), Optional.empty(), NONE, new Heading("", ""), false);
        return new Layout(
                INFLUX,
                header.copy(),
                header.line() + 1,
                keys,
                List.of(series),
                List.of(
                        "time: '_time'",
                        "name: "
                                + Spelling.list(keys.stream().map(header::quote).toList()),
                        "value: '_value'"),
                List.of());
    }
}
