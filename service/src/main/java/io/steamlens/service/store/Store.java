package io.steamlens.service.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.steamlens.analytics.checkpoint.BadCheckpointException;
import io.steamlens.analytics.engine.Driver;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.units.Figures;
import io.steamlens.ingest.BadInputException;
import io.steamlens.ingest.source.Reject;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import java.time.Instant;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteErrorCode;

/** One plant's record. Any thread may use it; only one process may write to it. */
public final class Store implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Store.class);
    private static final String PLANT = "plant";
    private static final long BETWEEN_SWEEPS = 600_000;
    private static final int REJECTS_KEPT = 1000;

    /** SQLite's own limit. */
    private static final long MOST_PAGES = 0xffff_fffeL;

    private final Path path;
    final Database database;
    final Positions positions;
    final Journal journal;
    final Resends resends;
    final List<Cursor> cursors = new CopyOnWriteArrayList<>();
    private final Closeable lock;
    private final Archive archive;
    private final AlertLog alerts;
    private final Checkpoints checkpoints;
    private final Corrections corrections;
    private StoreOptions options = StoreOptions.DEFAULTS;
    private long nextSweep;

    private Store(Path path, Database database, Closeable lock) {
        this.path = path;
        this.database = database;
        this.lock = lock;
        positions = new Positions(database);
        journal = new Journal(database, positions);
        resends = new Resends(database);
        archive = new Archive(database, positions);
        alerts = new AlertLog(database, cursors);
        checkpoints = new Checkpoints(database);
        corrections = new Corrections(database, positions, checkpoints);
    }

    /** Opens the store for writing, and makes it if there is none. */
    public static Store open(Path path, String plant, StoreOptions options) {
        return openIfFree(path, plant, options)
                .orElseThrow(() -> new BadInputException(path
                        + ": another Steamlens is writing to this store. Stop it first, or give store another path."));
    }

    /** Likewise, but empty if another process has it open for writing. */
    public static Optional<Store> openIfFree(Path path, String plant, StoreOptions options) {
        return lock(path)
                .map(lock -> connect(path, false, lock, database -> {
                    Schema.createIfEmpty(database);
                    Schema.check(database, path);
                    database.run("PRAGMA journal_mode = WAL");
                    database.run("PRAGMA synchronous = FULL");
                    database.run("PRAGMA journal_size_limit = 16000000");

                    database.run("INSERT OR IGNORE INTO state VALUES (?, ?)", PLANT, plant.getBytes(UTF_8));
                    Store store = new Store(path, database, lock).checkOwner(plant);
                    Schema.migrate(database, path);
                    store.configure(options);
                    return store;
                }));
    }

    /** For leaving requests with the process that writes to it: {@link #corrections} and {@link #resend}, and nothing else. */
    public static Store beside(Path path, String plant) {
        return connect(path, false, () -> {}, database -> {
            Schema.check(database, path);
            if (database.number("PRAGMA user_version") != Schema.FORMAT) {
                throw new BadInputException(
                        path + ": is being written by an older Steamlens. Restart that with this release.");
            }
            return new Store(path, database, () -> {}).checkOwner(plant);
        });
    }

    /** The retention applies at the next {@link #sweep}. */
    public void configure(StoreOptions chosen) {
        synchronized (database) {
            options = chosen;
            nextSweep = 0;
            database.run("PRAGMA max_page_count = "
                    + Math.min(MOST_PAGES, chosen.mostBytes() / database.number("PRAGMA page_size")));
        }
    }

    /** Likewise, with renamed tags having their history even if the service has not taken the new names on yet. */
    public static Store read(Path path, Plant plant) {
        Store store = read(path, plant.name());
        store.archive.follow(plant.renamed());
        return store;
    }

    /** The store as it is at this moment, beside whatever process is writing to it. */
    public static Store read(Path path, String plant) {
        if (!Files.exists(path)) {
            throw new BadInputException(path
                    + ": there is no store yet. Name some files, or fill the store with run or replay --to-store.");
        }
        return connect(path, true, () -> {}, database -> {
            Schema.check(database, path);
            database.run("BEGIN");
            return new Store(path, database, () -> {}).checkOwner(plant);
        });
    }

    private static Store connect(Path path, boolean readOnly, Closeable lock, Function<Database, Store> setUp) {
        try {
            Database database = new Database(path, readOnly);
            try {
                return setUp.apply(database);
            } catch (RuntimeException e) {
                database.close();
                throw e;
            }
        } catch (SQLException | RuntimeException e) {
            release(lock);
            RuntimeException failure =
                    e instanceof SQLException cause ? new StoreException(path, cause) : (RuntimeException) e;
            throw failure.getCause() instanceof SQLException cause
                            && cause.getErrorCode() == SQLiteErrorCode.SQLITE_NOTADB.code
                    ? Schema.notAStore(path)
                    : failure;
        }
    }

    /** The operating system lets go of the lock when the process ends, however it ends. */
    private static Optional<FileChannel> lock(Path path) {
        try {
            Files.createDirectories(requireNonNull(path.toAbsolutePath().getParent()));
            FileChannel file =
                    FileChannel.open(Path.of(path + ".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            try {
                if (file.tryLock() != null) {
                    return Optional.of(file);
                }
            } catch (OverlappingFileLockException heldByThisProcess) {
                LOG.debug("{} is open in this process", path, heldByThisProcess);
            }
            file.close();
            return Optional.empty();
        } catch (IOException e) {
            throw BadInputException.of(path, "written", e);
        }
    }

    private static void release(Closeable lock) {
        try {
            lock.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Store checkOwner(String plant) {
        String owner = new String(Schema.state(database, PLANT), UTF_8);
        if (!owner.equals(plant)) {
            throw new BadInputException(
                    "%s: is the store of the plant %s, not %s. Give the plant its old name, or store another path."
                            .formatted(path, owner, plant));
        }
        return this;
    }

    public Archive archive() {
        return archive;
    }

    public AlertLog alerts() {
        return alerts;
    }

    public Corrections corrections() {
        return corrections;
    }

    /** The series of the plant's tags, by slot. One that has been renamed takes over the values under its earlier name. */
    int[] registerTags(Plant plant) {
        synchronized (database) {
            List<Series> wanted = plant.tags().stream().map(Series::of).toList();
            int[] numbers = archive.register(wanted);
            Map<String, Series> byName = wanted.stream().collect(Collectors.toMap(Series::name, series -> series));
            plant.renamed().forEach((former, name) -> {
                Series series = requireNonNull(byName.get(name));
                int earlier = archive.numberOf(new Series(Series.READING, former, series.field(), series.unit()));
                if (earlier >= 0 && archive.hasValues(earlier)) {
                    pack();
                    database.atomically(() -> rename(earlier, archive.numberOf(series)));
                }
            });
            return numbers;
        }
    }

    private void rename(int earlier, int number) {
        if (archive.move(earlier, number)) {
            BitSet moved = new BitSet();
            moved.set(number);
            resends.add(
                    Resends.EVERY_OUTPUT,
                    new Resend(
                            database.number("SELECT min(first) FROM chunk WHERE series = ?", number),
                            database.number("SELECT max(last) + 1 FROM chunk WHERE series = ?", number),
                            moved,
                            new BitSet(),
                            Resend.Alerts.LEAVE));
        }
    }

    /** Restores the state that was last committed, if there is one, with the samples that were waiting for their step. */
    public void restore(Driver driver) {
        synchronized (database) {
            try {
                driver.engine().restore(Schema.state(database, Schema.CHECKPOINT), driver);
            } catch (BadCheckpointException e) {
                throw Schema.refusal(path, e);
            }
            Plant plant = driver.engine().plant();
            Map<Series, Integer> slots = new HashMap<>();
            plant.tags().forEach(tag -> slots.put(Series.of(tag), slots.size()));
            int[] slotsByNumber = archive.catalogue().stream()
                    .map(old -> new Series(
                            old.kind(),
                            plant.renamed().getOrDefault(old.asset(), old.asset()),
                            old.field(),
                            old.unit()))
                    .mapToInt(series -> slots.getOrDefault(series, -1))
                    .toArray();
            database.each(
                    "SELECT data FROM waiting ORDER BY id",
                    row -> new Frames(row.getBytes(1)).play((series, time, value) -> {
                        if (time > driver.released() && slotsByNumber[series] >= 0) {
                            driver.accept(slotsByNumber[series], time, value);
                        }
                    }));
        }
    }

    public Map<String, Long> positionsOf(String source) {
        synchronized (database) {
            return positions.of("source " + source);
        }
    }

    /** The latest records that sources could not use, newest first. */
    public List<Reject> rejects() {
        synchronized (database) {
            return database.list(
                    "SELECT source, place, reason, start FROM reject ORDER BY id DESC",
                    row -> new Reject(row.getString(1), row.getString(2), row.getString(3), row.getString(4)));
        }
    }

    public long bytes() {
        synchronized (database) {
            return database.number("PRAGMA page_count") * database.number("PRAGMA page_size");
        }
    }

    /** Why it will soon be full, with the figures; empty if it will not. */
    public String shortage() {
        long used;
        long limit;
        synchronized (database) {
            used = bytes() - database.number("PRAGMA freelist_count") * database.number("PRAGMA page_size");
            limit = options.mostBytes();
        }
        long room = requireNonNull(path.toAbsolutePath().getParent()).toFile().getUsableSpace() + bytes() - used;
        if (used > limit / 10 * 9) {
            return "The store has used %s MB of its max_size of %s MB. Raise max_size or shorten retention, and reload."
                    .formatted(Figures.of(used / 1e6, 3), Figures.of(limit / 1e6, 3));
        }
        return room < Math.max(100_000_000, used / 10)
                ? "The store's disk has room for %s MB more. Free some space, or shorten retention and reload."
                        .formatted(Figures.of(room / 1e6, 3))
                : "";
    }

    /** Has a period's values of some series, and perhaps its alerts, sent again to one output or, if none is named, to all. */
    public void resend(Optional<String> output, long from, long to, Predicate<Series> wanted, Resend.Alerts alertsToo) {
        synchronized (database) {
            List<Series> catalogue = archive.catalogue();
            BitSet numbers = new BitSet();
            IntStream.range(0, catalogue.size())
                    .filter(number -> wanted.test(catalogue.get(number)))
                    .forEach(numbers::set);
            database.atomically(() -> resends.add(
                    output.orElse(Resends.EVERY_OUTPUT), new Resend(from, to, numbers, new BitSet(), alertsToo)));
        }
    }

    /** Whether an output of that name has ever followed it. */
    public boolean hasCursor(String output) {
        synchronized (database) {
            return !positions.of("output " + output).isEmpty();
        }
    }

    public Cursor cursor(String output, boolean withValues) {
        synchronized (database) {
            Cursor cursor = new Cursor(output, withValues, this);
            cursors.add(cursor);
            return cursor;
        }
    }

    /** Stores all of it or, with a {@link StoreException}, none. */
    public void commit(Commit commit) {
        write(commit.values, true, () -> {
            for (Reject reject : commit.rejects) {
                long id = database.number(
                        "INSERT INTO reject (source, place, reason, start) VALUES (?, ?, ?, ?) RETURNING id",
                        reject.source(),
                        reject.place(),
                        reject.reason(),
                        reject.start());
                database.run("DELETE FROM reject WHERE id <= ?", id - REJECTS_KEPT);
            }
            commit.alerts.forEach(change -> alerts.record(change, true));
            commit.pastAlerts.forEach(alerts::recordPast);
            commit.checkpoints.forEach(checkpoints::put);
            commit.positions.forEach((source, reached) -> positions.set("source " + source, reached));
            database.run(
                    "DELETE FROM waiting WHERE newest <= ?", commit.replacesWaiting ? Long.MAX_VALUE : commit.released);
            if (commit.waiting.size() > 0) {
                database.run(
                        "INSERT INTO waiting (newest, data) VALUES (?, ?)",
                        commit.waiting.newest(),
                        commit.waiting.toBytes());
            }
            if (commit.state.length > 0) {
                Schema.putState(database, Schema.CHECKPOINT, commit.state);
                corrections.stepped(commit.lastStep);
            }
            if (commit.endsRecomputation) {
                corrections.finish();
            }
            if (commit.recomputeFrom != Corrections.NONE) {
                corrections.ask(commit.recomputeFrom);
            }
            if (commit.outdatedFrom != Corrections.NONE) {
                corrections.outdate(commit.outdatedFrom);
            }
        });
    }

    /** Stores all of it or none, and leaves the live state alone. */
    public void correct(Recomputed found) {
        write(found.values(), false, () -> {
            checkpoints.remove(found.from(), found.to());
            for (Checkpoints.Saved saved : found.checkpoints()) {
                checkpoints.put(saved);
                corrections.reach(saved.time());
            }
            found.resend().ifPresent(resend -> resends.add(Resends.EVERY_OUTPUT, resend));
            LongSummaryStatistics takenBack = alerts.replacePast(found.from(), found.to(), found.alerts());
            if (takenBack.getCount() > 0) {
                resends.add(
                        Resends.EVERY_OUTPUT,
                        new Resend(
                                takenBack.getMin(),
                                takenBack.getMax() + 1,
                                new BitSet(),
                                new BitSet(),
                                Resend.Alerts.REPLACE));
            }
        });
    }

    private void write(Frames values, boolean forOutputs, Runnable rest) {
        synchronized (database) {
            if (archive.packIsDue()) {
                pack();
            }
            database.atomically(() -> {
                journal.append(values, forOutputs);
                rest.run();
            });
            archive.hold(values);
        }
    }

    /** Packs what is in the journal, and drops the rows that every output has passed. */
    public void pack() {
        synchronized (database) {
            trimJournal();
            archive.pack();
            trimJournal();
        }
    }

    private void trimJournal() {
        long packed = archive.packedUpTo();
        journal.trim(cursors.stream().mapToLong(Cursor::row).reduce(packed, Math::min), packed);
    }

    /**
     * Drops what the outputs have passed, which is what frees a store that their outage has filled. At most once in ten
     * minutes of the given time, it also drops what is older than the retention.
     */
    public void sweep(long now) {
        synchronized (database) {
            trimJournal();
            if (now < nextSweep) {
                return;
            }
            // Without one saved state and all samples after it, late samples could not be brought in.
            long cutOff = options.retention() == Long.MAX_VALUE
                    ? Long.MIN_VALUE
                    : Math.min(now - options.retention(), checkpoints.newest());
            database.atomically(() -> {
                boolean dropped = cutOff != Long.MIN_VALUE && archive.forgetBefore(cutOff);
                resends.trim(cutOff);
                corrections.sweep(now, cutOff, dropped);
            });
            if (cutOff != Long.MIN_VALUE) {
                expire(cutOff);
            }
            nextSweep = now + BETWEEN_SWEEPS;
        }
    }

    private void expire(long cutOff) {
        long expired = journal.lastBefore(cutOff, archive.packedUpTo());
        cursors.stream()
                .filter(cursor -> cursor.row() < expired)
                .forEach(cursor -> LOG.warn(
                        "Retention is dropping values from before {} that {} has not received. Bring it back, or lengthen retention.",
                        Instant.ofEpochMilli(cutOff),
                        cursor.name));
        journal.trim(expired, archive.packedUpTo());
        alerts.forgetBefore(
                cutOff, cursors.stream().mapToLong(Cursor::event).min().orElse(Long.MAX_VALUE));
    }

    @Override
    public void close() {
        synchronized (database) {
            try {
                database.close();
            } finally {
                release(lock);
            }
        }
    }
}
