package io.steamlens.service.store;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.engine.Engine;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/** The engine's state at steps of the past, from which results can be worked out again. The older they are, the fewer. */
public final class Checkpoints {
    private static final long HOUR = Duration.ofHours(1).toMillis();
    private static final long DAY = 24 * HOUR;

    /** The state after one step, deflated. */
    public static final class Saved {
        private final long time;
        private final byte[] deflated;

        private Saved(long time, byte[] deflated) {
            this.time = time;
            this.deflated = deflated;
        }

        public static Saved of(Engine engine) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (OutputStream out = new DeflaterOutputStream(bytes)) {
                out.write(Checkpoint.save(engine));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return new Saved(engine.lastStep(), bytes.toByteArray());
        }

        public long time() {
            return time;
        }

        public void restore(Engine engine) {
            try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(deflated))) {
                engine.restore(in.readAllBytes(), engine);
            } catch (IOException e) {
                throw new UncheckedIOException(
                        "The store's state of " + Instant.ofEpochMilli(time)
                                + " is damaged. Recompute from an earlier time.",
                        e);
            }
        }
    }

    private final Database database;

    Checkpoints(Database database) {
        this.database = database;
    }

    /** Whether the engine's last step is one to save: every ten minutes for two hours back, hourly for a day, and then daily. */
    public static boolean isDue(Engine engine, long stepBefore, long now) {
        long age = now - engine.lastStep();
        long spacing = age < 2 * HOUR ? HOUR / 6 : age < DAY ? HOUR : DAY;
        return !engine.skipping() && Math.floorDiv(stepBefore, spacing) != Math.floorDiv(engine.lastStep(), spacing);
    }

    void put(Saved saved) {
        database.run("INSERT OR REPLACE INTO checkpoint VALUES (?, ?)", saved.time, saved.deflated);
    }

    /** The last before a time or, failing that and if asked, the first of all. */
    Optional<Saved> before(long time, boolean orFirst) {
        Database.RowReader<Saved> reader = row -> new Saved(row.getLong(1), row.getBytes(2));
        return database
                .list("SELECT time, data FROM checkpoint WHERE time < ? ORDER BY time DESC LIMIT 1", reader, time)
                .stream()
                .findFirst()
                .or(
                        () -> database
                                .list(
                                        "SELECT time, data FROM checkpoint WHERE ? ORDER BY time LIMIT 1",
                                        reader,
                                        orFirst)
                                .stream()
                                .findFirst());
    }

    /** {@link Long#MAX_VALUE} if there is none. */
    long newest() {
        return database.number("SELECT coalesce(max(time), ?) FROM checkpoint", Long.MAX_VALUE);
    }

    /** From one time up to but not including another. */
    void remove(long from, long to) {
        database.run("DELETE FROM checkpoint WHERE time >= ? AND time < ?", from, to);
    }

    /** Keeps the first of each hour or day, by their age, and the one at a given time. */
    void thin(long now, long kept) {
        Map.of(HOUR, now - 2 * HOUR, DAY, now - DAY)
                .forEach((spacing, before) -> database.run(
                        "DELETE FROM checkpoint WHERE time < ? AND time <> ? AND time NOT IN (SELECT min(time) FROM checkpoint GROUP BY time / ?)",
                        before,
                        kept,
                        spacing));
    }
}
