package io.steamlens.service.store;

import java.time.Duration;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.LongStream;

/**
 * The table of packed values. A chunk holds one series' values for a stretch of time. Those written now do not overlap; in a
 * store from format 1 they may, and then the one with the higher id counts.
 */
final class Chunks {
    static final int LENGTH = 1024;

    private static final long UNKNOWN = -1;
    private static final long DAY = Duration.ofDays(1).toMillis();

    /** A gap between values that is shorter than this is not searched for chunks to leave alone. */
    private static final long SHORT_GAP = Duration.ofMinutes(10).toMillis();

    /** Chunks that have values in a period. The index goes by their ends, so the search is given a last end to stop at. */
    private static final String WITHIN = " FROM chunk WHERE series = ? AND last >= ? AND first < ? AND last <= ?";

    /** What is known of a series' chunks. Either figure may be too high, but never too low. */
    private static final class Reach {
        long newest;
        long longest = UNKNOWN;
    }

    private final Database database;
    private final Map<Integer, Reach> reaches = new HashMap<>();

    Chunks(Database database) {
        this.database = database;
    }

    private Reach reach(int series) {
        return reaches.computeIfAbsent(series, unused -> {
            Reach reach = new Reach();
            reach.newest = database.number("SELECT coalesce(max(last), -1) FROM chunk WHERE series = ?", series);
            return reach;
        });
    }

    /** The time of the series' newest packed value, or a later one; −1 if it has none. */
    long newest(int series) {
        return reach(series).newest;
    }

    /** Visits these columns of the chunks that reach into a period. */
    void each(String columns, int series, long from, long to, Database.RowVisitor visitor) {
        Reach reach = reach(series);
        if (from > reach.newest) {
            return;
        }
        boolean recent = to > reach.newest - DAY;
        if (!recent && reach.longest == UNKNOWN) {
            reach.longest = database.number("SELECT max(last - first) FROM chunk WHERE series = ?", series);
        }
        database.each(
                "SELECT " + columns + " FROM chunk WHERE id IN (SELECT id" + WITHIN + ") ORDER BY id",
                visitor,
                series,
                from,
                to,
                recent ? Long.MAX_VALUE : to + reach.longest);
    }

    /** Visits the figures of those chunks, from the index alone: id, first, last, numbers, min, max and sum. */
    void eachSummary(int series, long from, long to, Database.RowVisitor visitor) {
        database.each(
                "SELECT id, first, last, numbers, min, max, sum" + WITHIN, visitor, series, from, to, Long.MAX_VALUE);
    }

    void read(int series, long from, long to, Column into) {
        each("data", series, from, to, row -> ChunkCodec.decode(row.getBytes(1), from, to, into));
    }

    void readOne(long id, long from, long to, Column into) {
        database.each(
                "SELECT data FROM chunk WHERE id = ?", row -> ChunkCodec.decode(row.getBytes(1), from, to, into), id);
    }

    /** Just after the first chunk that ends at or after this time; {@link Long#MAX_VALUE} if none does. */
    long endAfter(int series, long time) {
        return time > newest(series)
                ? Long.MAX_VALUE
                : database.number(
                        "SELECT coalesce(min(last) + 1, ?) FROM chunk WHERE series = ? AND last >= ?",
                        Long.MAX_VALUE,
                        series,
                        time);
    }

    /** Stores an ordered column. Where it falls among earlier chunks, those are written anew with it. */
    void write(int series, Column column) {
        int start = 0;
        while (start < column.size && column.times[start] <= newest(series)) {
            int end = start + 1;
            while (end < column.size && !chunkLiesBetween(series, column.times[end - 1], column.times[end])) {
                end++;
            }
            merge(series, column.part(start, end));
            start = end;
        }
        insert(series, column.part(start, column.size).settled());
    }

    private boolean chunkLiesBetween(int series, long one, long next) {
        if (next - one < SHORT_GAP || one >= newest(series)) {
            return false;
        }
        return database.number(
                        "SELECT coalesce(min(last), ?) FROM chunk WHERE series = ? AND last > ?", next, series, one)
                < next;
    }

    private void merge(int series, Column newer) {
        LongSummaryStatistics span =
                LongStream.of(newer.times[0], newer.times[newer.size - 1]).summaryStatistics();
        SortedSet<Long> touched = new TreeSet<>();
        for (int known = -1; known < touched.size(); ) {
            known = touched.size();
            each("id, first, last", series, span.getMin(), span.getMax() + 1, row -> {
                touched.add(row.getLong(1));
                span.accept(row.getLong(2));
                span.accept(row.getLong(3));
            });
        }
        Column all = new Column();
        for (long id : touched) {
            readOne(id, Long.MIN_VALUE, Long.MAX_VALUE, all);
            database.run("DELETE FROM chunk WHERE id = ?", id);
        }
        all.addAll(newer, 0, newer.size);
        insert(series, all.settled());
    }

    private void insert(int series, Column column) {
        Reach reach = reach(series);
        int chunks = (column.size + LENGTH - 1) / LENGTH;
        for (long chunk = 0; chunk < chunks; chunk++) {
            int from = (int) (chunk * column.size / chunks);
            int to = (int) ((chunk + 1) * column.size / chunks);
            DoubleSummaryStatistics figures = Arrays.stream(column.values, from, to)
                    .filter(Double::isFinite)
                    .summaryStatistics();
            database.run(
                    "INSERT INTO chunk (series, first, last, numbers, min, max, sum, data) VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                    series,
                    column.times[from],
                    column.times[to - 1],
                    figures.getCount(),
                    figures.getMin(),
                    figures.getMax(),
                    figures.getSum(),
                    ChunkCodec.encode(column, from, to));
            reach.newest = Math.max(reach.newest, column.times[to - 1]);
            reach.longest = reach.longest == UNKNOWN
                    ? UNKNOWN
                    : Math.max(reach.longest, column.times[to - 1] - column.times[from]);
        }
    }

    /** Gives one series' chunks to another, and says whether there were any. */
    boolean move(int from, int to) {
        reaches.keySet().removeAll(List.of(from, to));
        return !database.list("UPDATE chunk SET series = ? WHERE series = ? RETURNING id", row -> true, to, from)
                .isEmpty();
    }

    /** Says whether there was anything to drop. */
    boolean forgetBefore(int series, long cutOff) {
        return !database.list(
                        "DELETE FROM chunk WHERE series = ? AND last < ? RETURNING id", row -> true, series, cutOff)
                .isEmpty();
    }
}
