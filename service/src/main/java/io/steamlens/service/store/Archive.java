package io.steamlens.service.store;

import static java.util.Objects.requireNonNull;

import io.steamlens.analytics.engine.SampleSink;
import io.steamlens.analytics.model.plant.Screen;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The store's values. They are committed to the journal as they arise, and now and then packed into compressed chunks
 * of one series each. Those not yet packed are also held in memory.
 */
public final class Archive {
    private static final int CHUNK_LENGTH = 1024;
    private static final int PACK_AT_VALUES = 2_000_000;
    private static final int PACK_AT_ROWS = 10_000;
    private static final long WINDOW = Duration.ofDays(7).toMillis();
    private static final String OWNER = "archive";
    private static final String PACKED = "packed";

    private final Database database;
    private final Positions positions;
    private final List<Series> catalogue = new ArrayList<>();
    private final Map<Series, Integer> numbers = new HashMap<>();
    private final List<Column> unpacked = new ArrayList<>();
    private long unpackedValues;
    private long unpackedRows;

    Archive(Database database, Positions positions) {
        this.database = database;
        this.positions = positions;
        database.each(
                "SELECT kind, asset, field, unit FROM series ORDER BY id",
                row -> remember(new Series(row.getString(1), row.getString(2), row.getString(3), row.getString(4))));
        database.each(
                "SELECT data FROM journal WHERE id > ? ORDER BY id",
                row -> hold(new Frames(row.getBytes(1))),
                packedUpTo());
    }

    private void remember(Series series) {
        numbers.put(series, catalogue.size());
        catalogue.add(series);
        unpacked.add(new Column());
    }

    /** The number of each series, new ones being added. */
    public int[] register(List<Series> wanted) {
        synchronized (database) {
            List<Series> added = wanted.stream()
                    .distinct()
                    .filter(series -> !numbers.containsKey(series))
                    .toList();
            database.atomically(() -> IntStream.range(0, added.size()).forEach(index -> {
                Series series = added.get(index);
                database.run(
                        "INSERT INTO series VALUES (?, ?, ?, ?, ?)",
                        catalogue.size() + index,
                        series.kind(),
                        series.asset(),
                        series.field(),
                        series.unit());
            }));
            added.forEach(this::remember);
            return wanted.stream()
                    .mapToInt(series -> requireNonNull(numbers.get(series)))
                    .toArray();
        }
    }

    /** Every series that the store has ever had, by number. */
    public List<Series> catalogue() {
        synchronized (database) {
            return List.copyOf(catalogue);
        }
    }

    void append(Frames frames, long now) {
        if (frames.size() > 0) {
            database.run("INSERT INTO journal (written, data) VALUES (?, ?)", now, frames.toBytes());
        }
    }

    /** Once the frames' transaction has succeeded. */
    void hold(Frames frames) {
        frames.play((series, time, value) -> unpacked.get(series).add(time, value));
        unpackedValues += frames.size();
        unpackedRows += frames.size() > 0 ? 1 : 0;
    }

    long packedUpTo() {
        return positions.of(OWNER).getOrDefault(PACKED, 0L);
    }

    boolean packIsDue() {
        return unpackedValues >= Math.min(PACK_AT_VALUES, (long) CHUNK_LENGTH * catalogue.size())
                || unpackedRows >= PACK_AT_ROWS;
    }

    void pack() {
        if (unpackedRows == 0) {
            return;
        }
        database.atomically(() -> {
            for (int series = 0; series < unpacked.size(); series++) {
                Column column = unpacked.get(series).ordered();
                int chunks = (column.size + CHUNK_LENGTH - 1) / CHUNK_LENGTH;
                for (long chunk = 0; chunk < chunks; chunk++) {
                    insertChunk(series, column, (int) (chunk * column.size / chunks), (int)
                            ((chunk + 1) * column.size / chunks));
                }
            }
            positions.set(OWNER, Map.of(PACKED, database.number("SELECT max(id) FROM journal")));
        });
        unpacked.replaceAll(column -> new Column());
        unpackedValues = unpackedRows = 0;
    }

    private void insertChunk(int series, Column column, int from, int to) {
        DoubleSummaryStatistics figures =
                Arrays.stream(column.values, from, to).filter(Double::isFinite).summaryStatistics();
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
    }

    void forgetBefore(long cutOff) {
        database.atomically(() -> IntStream.range(0, catalogue.size())
                .forEach(series -> database.run("DELETE FROM chunk WHERE series = ? AND last < ?", series, cutOff)));
    }

    /** The values from one time up to but not including another, in order. The latest written for a time counts. */
    public Column read(Series series, long from, long to) {
        synchronized (database) {
            Column column = new Column();
            int number = numbers.getOrDefault(series, -1);
            database.each(
                    "SELECT data FROM chunk WHERE id IN (SELECT id FROM chunk WHERE series = ? AND last >= ? AND first < ?) ORDER BY id",
                    row -> ChunkCodec.decode(row.getBytes(1), from, to, column),
                    number,
                    from,
                    to);
            addUnpacked(number, from, to, column);
            return column.ordered();
        }
    }

    /** As {@link #read}, a few days at a time, so that any period fits in memory and writing goes on in between. */
    public void play(Series series, long from, long to, SampleSink sink) {
        for (long start = Math.max(0, from); start < to; start += WINDOW) {
            Column column = read(series, start, Math.min(to, start + WINDOW));
            for (int index = 0; index < column.size; index++) {
                sink.accept(0, column.times[index], column.values[index]);
            }
        }
    }

    private void addUnpacked(int number, long from, long to, Column into) {
        Column recent = number < 0 ? new Column() : unpacked.get(number);
        for (int index = 0; index < recent.size; index++) {
            if (recent.times[index] >= from && recent.times[index] < to) {
                into.add(recent.times[index], recent.values[index]);
            }
        }
    }

    /** A chunk that is no longer than a span is taken by its stored figures, without being unpacked. */
    public Trend trend(Series series, Screen screen, long from, long to, int spans) {
        synchronized (database) {
            Trend trend = new Trend(from, to, spans);
            int number = numbers.getOrDefault(series, -1);
            Column column = new Column();
            Runnable flush = () -> {
                for (int index = 0; index < column.size; index++) {
                    double value = screen.apply(column.values[index]);
                    trend.add(column.times[index], Double.isFinite(value) ? 1 : 0, value, value, value);
                }
                column.size = 0;
            };
            database.each(
                    "SELECT id, first, last, numbers, min, max, sum FROM chunk WHERE series = ? AND last >= ? AND first < ?",
                    row -> {
                        long first = row.getLong(2);
                        long last = row.getLong(3);
                        if (first >= from
                                && last < to
                                && last - first <= trend.width()
                                && screen.passesAll(row.getDouble(5), row.getDouble(6))) {
                            trend.add(
                                    (first + last) / 2,
                                    row.getLong(4),
                                    row.getDouble(5),
                                    row.getDouble(6),
                                    row.getDouble(7));
                        } else {
                            database.each(
                                    "SELECT data FROM chunk WHERE id = ?",
                                    chunk -> ChunkCodec.decode(chunk.getBytes(1), from, to, column),
                                    row.getLong(1));
                            flush.run();
                        }
                    },
                    number,
                    from,
                    to);
            addUnpacked(number, from, to, column);
            flush.run();
            return trend;
        }
    }

    /** The first and last time of any value. It has no count if the store has no values. */
    public LongSummaryStatistics extent() {
        synchronized (database) {
            LongSummaryStatistics extent = new LongSummaryStatistics();
            database.each("SELECT min(first), max(last) FROM chunk HAVING count(*) > 0", row -> {
                extent.accept(row.getLong(1));
                extent.accept(row.getLong(2));
            });
            unpacked.forEach(
                    column -> Arrays.stream(column.times, 0, column.size).forEach(extent));
            return extent;
        }
    }
}
