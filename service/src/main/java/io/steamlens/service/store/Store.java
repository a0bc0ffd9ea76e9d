package io.steamlens.service.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.steamlens.analytics.checkpoint.BadCheckpointException;
import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.checkpoint.Stateful;
import io.steamlens.analytics.model.alert.Alert;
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
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteErrorCode;

/** One plant's record. Any thread may use it; only one process may write to it. */
public final class Store implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Store.class);
    private static final String PLANT = "plant";
    private static final long BETWEEN_SWEEPS = 600_000;
    private static final int REJECTS_KEPT = 1000;

    private final Path path;
    private final Database database;
    private final Closeable lock;
    private final Positions positions;
    private final Archive archive;
    private final AlertLog alerts;
    private final long retention;
    private final List<Cursor> cursors = new ArrayList<>();
    private long nextSweep;

    private Store(Path path, Database database, Closeable lock, long retention) {
        this.path = path;
        this.database = database;
        this.lock = lock;
        this.retention = retention;
        positions = new Positions(database);
        archive = new Archive(database, positions);
        alerts = new AlertLog(database);
    }

    /** Opens the store for writing, and makes it if there is none. */
    public static Store open(Path path, String plant, StoreOptions options) {
        FileChannel lock = lock(path);
        return connect(path, false, lock, database -> {
            Schema.createIfEmpty(database);
            Schema.check(database, path);
            database.run("PRAGMA journal_mode = WAL");
            database.run("PRAGMA synchronous = FULL");
            database.run("PRAGMA journal_size_limit = 16000000");
            if (options.mostBytes() != Long.MAX_VALUE) {
                database.run("PRAGMA max_page_count = " + options.mostBytes() / database.number("PRAGMA page_size"));
            }
            database.run("INSERT OR IGNORE INTO state VALUES (?, ?)", PLANT, plant.getBytes(UTF_8));
            Store store = new Store(path, database, lock, options.retention()).checkOwner(plant);
            Schema.migrate(database, path);
            return store;
        });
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
            return new Store(path, database, () -> {}, Long.MAX_VALUE).checkOwner(plant);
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
    private static FileChannel lock(Path path) {
        try {
            Files.createDirectories(requireNonNull(path.toAbsolutePath().getParent()));
            FileChannel file =
                    FileChannel.open(Path.of(path + ".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            try {
                if (file.tryLock() != null) {
                    return file;
                }
            } catch (OverlappingFileLockException heldByThisProcess) {
                LOG.debug("{} is open in this process", path, heldByThisProcess);
            }
            file.close();
            throw new BadInputException(
                    path + ": another Steamlens is writing to this store. Stop it first, or give store another path.");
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

    /** Restores the checkpoint that was last committed, if there is one. */
    public void restore(Stateful whole) {
        synchronized (database) {
            try {
                Checkpoint.restore(Schema.state(database, Schema.CHECKPOINT), whole);
            } catch (BadCheckpointException e) {
                throw Schema.refusal(path, e);
            }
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

    public Cursor cursor(String output, boolean withValues) {
        synchronized (database) {
            Cursor cursor = new Cursor(output, withValues, database, positions, alerts);
            cursors.add(cursor);
            return cursor;
        }
    }

    /** Stores all of it or, with a {@link StoreException}, none. The positions are by source. */
    public void commit(
            Frames values,
            List<Alert> changes,
            byte[] checkpoint,
            Map<String, Map<String, Long>> sourcePositions,
            List<Reject> rejects) {
        write(values, () -> {
            for (Reject reject : rejects) {
                long id = database.number(
                        "INSERT INTO reject (source, place, reason, start) VALUES (?, ?, ?, ?) RETURNING id",
                        reject.source(),
                        reject.place(),
                        reject.reason(),
                        reject.start());
                database.run("DELETE FROM reject WHERE id <= ?", id - REJECTS_KEPT);
            }
            changes.forEach(alerts::record);
            Schema.putState(database, Schema.CHECKPOINT, checkpoint);
            sourcePositions.forEach((source, reached) -> positions.set("source " + source, reached));
        });
    }

    /** Stores values and cleared alerts of the past, and leaves the live state alone. */
    public void commitPast(Frames values, List<Alert> past) {
        write(values, () -> past.forEach(alerts::recordPast));
    }

    private void write(Frames values, Runnable rest) {
        synchronized (database) {
            if (archive.packIsDue()) {
                pack();
            }
            database.atomically(() -> {
                archive.append(values, System.currentTimeMillis());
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
        database.run(
                "DELETE FROM journal WHERE id <= ?",
                cursors.stream().mapToLong(Cursor::row).reduce(archive.packedUpTo(), Math::min));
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
            nextSweep = now + BETWEEN_SWEEPS;
            if (retention == Long.MAX_VALUE) {
                return;
            }
            long cutOff = now - retention;
            long expired = database.number(
                    "SELECT max(id) FROM journal WHERE written < ? AND id <= ?", cutOff, archive.packedUpTo());
            cursors.stream()
                    .filter(cursor -> cursor.row() < expired)
                    .forEach(cursor -> LOG.warn(
                            "Retention is dropping values from before {} that {} has not received. Bring it back, or lengthen retention.",
                            Instant.ofEpochMilli(cutOff),
                            cursor.name));
            database.run("DELETE FROM journal WHERE id <= ?", expired);
            archive.forgetBefore(cutOff);
            alerts.forgetBefore(
                    cutOff, cursors.stream().mapToLong(Cursor::event).min().orElse(Long.MAX_VALUE));
        }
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
