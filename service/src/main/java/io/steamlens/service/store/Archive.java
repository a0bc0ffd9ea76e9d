package io.steamlens.service.store;

import static java.util.Objects.requireNonNull;

import io.steamlens.analytics.engine.SampleSink;
import io.steamlens.analytics.model.plant.Screen;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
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

    private static final int PACK_AT_VALUES = 2_000_000;

    /** Packing costs by the chunk. With a fixed number of values, a larger plant would write more chunks and do so more often. */
    private static final int SHORTEST_CHUNK = 30;

    /** A time and a value, in arrays that grow by doubling. */
    private static final int BYTES_PER_VALUE = 24;

    private static final int PACK_AT_ROWS = 10_000;
    private static final long WINDOW = Duration.ofDays(7).toMillis();
    private static final String OWNER = "archive";
    private static final String PACKED = "packed";

    private volatile long spareBytes;

    private final Database database;
    private final Positions positions;
    private final Chunks chunks;
    private final List<Series> catalogue = new ArrayList<>();
    private final Map<Series, Integer> numbers = new HashMap<>();
    private final List<Column> unpacked = new ArrayList<>();
    private long unpackedValues;
    private long unpackedRows;

    Archive(Database database, Positions positions) {
        this.database = database;
        this.positions = positions;
        chunks = new Chunks(database);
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

    /** Once the frames' transaction has succeeded. */
    void hold(Frames frames) {
        frames.play((series, time, value) -> unpacked.get(series).add(time, value));
        unpackedValues += frames.size();
        unpackedRows += frames.size() > 0 ? 1 : 0;
    }

    long packedUpTo() {
        return positions.of(OWNER).getOrDefault(PACKED, 0L);
    }

    /** Lets values that wait to be packed take so many bytes of memory, where the usual number would make short chunks. */
    public void mayUse(long bytes) {
        spareBytes = bytes;
    }

    boolean packIsDue() {
        long wanted = Math.max(
                PACK_AT_VALUES, Math.min(spareBytes / BYTES_PER_VALUE, (long) SHORTEST_CHUNK * catalogue.size()));
        return unpackedValues >= Math.min(wanted, (long) Chunks.LENGTH * catalogue.size())
                || unpackedRows >= PACK_AT_ROWS;
    }

    void pack() {
        if (unpackedRows == 0) {
            return;
        }
        database.atomically(() -> {
            for (int series = 0; series < unpacked.size(); series++) {
                if (unpacked.get(series).size > 0) {
                    chunks.write(series, unpacked.get(series).ordered());
                }
            }
            positions.set(OWNER, Map.of(PACKED, Journal.newestRow(database)));
        });
        unpacked.replaceAll(column -> new Column());
        unpackedValues = unpackedRows = 0;
    }

    /** Says whether there was anything to drop. */
    boolean forgetBefore(long cutOff) {
        boolean dropped = false;
        for (int series = 0; series < catalogue.size(); series++) {
            dropped |= chunks.forgetBefore(series, cutOff);
        }
        return dropped;
    }

    boolean hasValues(int series) {
        return chunks.newest(series) >= 0 || unpacked.get(series).size > 0;
    }

    /** Gives all that is packed of one series to another, and says whether there was any. */
    boolean move(int from, int to) {
        return chunks.move(from, to);
    }

    /** For a reader: gives each renamed tag that the store does not know yet the values under its earlier name. */
    void follow(Map<String, String> renamed) {
        for (Series series : catalogue) {
            if (series.isReading() && renamed.containsKey(series.asset())) {
                numbers.putIfAbsent(
                        new Series(series.kind(), renamed.get(series.asset()), series.field(), series.unit()),
                        numberOf(series));
            }
        }
    }

    /** −1 if the store has never had it. */
    int numberOf(Series series) {
        return numbers.getOrDefault(series, -1);
    }

    /** A time up to which {@link #read} from this one gives about a chunk's worth. */
    long blockEnd(Series series, long from) {
        synchronized (database) {
            return chunks.endAfter(numberOf(series), from);
        }
    }

    /** The time of the newest sample of any tag; −1 if there is none. */
    public long newestSample() {
        synchronized (database) {
            return IntStream.range(0, catalogue.size())
                    .filter(series -> catalogue.get(series).isReading())
                    .mapToLong(series -> Arrays.stream(unpacked.get(series).times, 0, unpacked.get(series).size)
                            .reduce(chunks.newest(series), Math::max))
                    .max()
                    .orElse(-1);
        }
    }

    /** The values from one time up to but not including another, in order. The latest written for a time counts. */
    public Column read(Series series, long from, long to) {
        synchronized (database) {
            Column column = new Column();
            int number = numbers.getOrDefault(series, -1);
            chunks.read(number, from, to, column);
            addUnpacked(number, from, to, column);
            return column.settled();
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

    /** A chunk that is no longer than a span, and all of whose values count, is taken by its stored figures. */
    public Trend trend(Series series, Screen screen, long from, long to, int spans) {
        synchronized (database) {
            Trend trend = new Trend(from, to, spans);
            int number = numberOf(series);
            Column recent = new Column();
            addUnpacked(number, from, to, recent);
            Column newer = recent.ordered();
            Column column = new Column();
            chunks.eachSummary(number, from, to, row -> {
                long first = row.getLong(2);
                long last = row.getLong(3);
                boolean untouched = newer.indexOf(first) < 0 && newer.indexOf(first) == newer.indexOf(last);
                if (first >= from
                        && last < to
                        && last - first <= trend.width()
                        && untouched
                        && screen.passesAll(row.getDouble(5), row.getDouble(6))) {
                    trend.add((first + last) / 2, row.getLong(4), row.getDouble(5), row.getDouble(6), row.getDouble(7));
                } else {
                    column.size = 0;
                    chunks.readOne(row.getLong(1), from, to, column);
                    trend.addAll(column, screen, time -> untouched || newer.indexOf(time) < 0);
                }
            });
            trend.addAll(newer.settled(), screen, time -> true);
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
