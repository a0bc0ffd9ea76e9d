package io.steamlens.service.store;

import io.steamlens.analytics.engine.Engine;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What the store knows of results that are to be worked out again. It is all committed with what caused it, so a
 * recomputation that is killed goes on where it was.
 */
public final class Corrections {
    /** Stands for no time at all, where the earliest one is asked for. */
    public static final long NONE = Long.MAX_VALUE;

    private static final String OWNER = "record";

    /** The results from this time on are to be recomputed. */
    private static final String ASKED = "asked";

    /** Those from this time on are being recomputed. */
    private static final String RUNNING = "running";

    /** Those from this time on lack samples that came too late to be brought in unasked. */
    private static final String OUTDATED = "outdated";

    /** The last step that may have been worked out with another plant file or calibration. */
    private static final String CHANGED = "changed";

    /** Retention has dropped samples from before this time. */
    private static final String FORGOTTEN = "forgotten";

    private static final String LAST_STEP = "last step";
    private static final String RELOAD = "reload";
    private static final String BASIS = "basis";

    /** A person has set a running total to an amount, in the base unit, as of the step at or after a time. */
    public record TotalSetting(long time, String result, double amount) {}

    /**
     * Where a recomputation starts.
     *
     * @param from the first time whose results may be wrong
     * @param state empty if it starts afresh at the record's beginning
     */
    public record Start(long from, Optional<Checkpoints.Saved> state) {}

    private final Database database;
    private final Positions positions;
    private final Checkpoints checkpoints;

    Corrections(Database database, Positions positions, Checkpoints checkpoints) {
        this.database = database;
        this.positions = positions;
        this.checkpoints = checkpoints;
    }

    private long get(String name, long otherwise) {
        synchronized (database) {
            return positions.get(OWNER, name, otherwise);
        }
    }

    private void write(Runnable work) {
        synchronized (database) {
            database.atomically(work);
        }
    }

    public void ask(long from) {
        write(() -> positions.lower(OWNER, ASKED, from));
    }

    /** Samples after this time are brought in unasked: the step is within the horizon, and had today's plant file. */
    public long unaskedAfter(long horizon) {
        return Math.max(
                get(CHANGED, Long.MIN_VALUE), lastStep() == Long.MIN_VALUE ? Long.MIN_VALUE : lastStep() - horizon);
    }

    void outdate(long from) {
        if (from >= forgottenBefore()) {
            positions.lower(OWNER, OUTDATED, from);
        }
    }

    /** The earliest time that has been asked for and is not done yet. */
    public long pendingFrom() {
        synchronized (database) {
            return Math.min(get(ASKED, NONE), get(RUNNING, NONE));
        }
    }

    public long outdatedFrom() {
        return get(OUTDATED, NONE);
    }

    /** The last step that is stored; {@link Long#MIN_VALUE} before the first. */
    public long lastStep() {
        return get(LAST_STEP, Long.MIN_VALUE);
    }

    void stepped(long time) {
        positions.set(OWNER, Map.of(LAST_STEP, time));
    }

    /** Where a recomputation from this time would start. Once retention has dropped samples, it cannot be afresh. */
    public Start startFor(long from) {
        synchronized (database) {
            return new Start(from, checkpoints.before(from, forgottenBefore() != Long.MIN_VALUE));
        }
    }

    /** Takes on all that has been asked for. What is asked from now on needs another recomputation. */
    public Start begin() {
        synchronized (database) {
            Start start = startFor(pendingFrom());
            long after = start.state.map(Checkpoints.Saved::time).orElse(Long.MIN_VALUE);
            database.atomically(() -> {
                positions.set(OWNER, Map.of(RUNNING, start.from));
                positions.remove(OWNER, ASKED);
                positions.lower(OWNER, CHANGED, after);
                if (outdatedFrom() > after || outdatedFrom() >= start.from) {
                    positions.set(OWNER, Map.of(RUNNING, Math.min(start.from, outdatedFrom())));
                    positions.remove(OWNER, OUTDATED);
                }
            });
            return new Start(get(RUNNING, start.from), start.state);
        }
    }

    /** The results up to and including this step are right, and its state is saved. */
    void reach(long time) {
        positions.set(OWNER, Map.of(RUNNING, Math.max(time + 1, get(RUNNING, Long.MIN_VALUE))));
    }

    void finish() {
        positions.remove(OWNER, RUNNING);
    }

    /** Retention has dropped samples from before this time; {@link Long#MIN_VALUE} if it has dropped none. */
    public long forgottenBefore() {
        return get(FORGOTTEN, Long.MIN_VALUE);
    }

    /** Drops the states that retention has cut off from their samples, and thins the rest. */
    void sweep(long now, long cutOff, boolean dropped) {
        if (dropped) {
            positions.set(OWNER, Map.of(FORGOTTEN, Math.max(cutOff, forgottenBefore())));
            checkpoints.remove(Long.MIN_VALUE, cutOff);
        }
        if (outdatedFrom() < cutOff) {
            positions.remove(OWNER, OUTDATED);
        }
        checkpoints.thin(now, get(CHANGED, Long.MIN_VALUE));
    }

    /** The digests of the parts of the plant file and calibration that the store's writer works by. */
    public Set<Long> basis() {
        synchronized (database) {
            ByteBuffer bytes = ByteBuffer.wrap(Schema.state(database, BASIS));
            Set<Long> digests = new HashSet<>();
            while (bytes.hasRemaining()) {
                digests.add(bytes.getLong());
            }
            return digests;
        }
    }

    /**
     * Notes what the engine goes on by, and says whether that is a change. If it is, the engine's state is saved, and late
     * samples reach no further back than this unasked. Mere additions change nothing that the past rests on.
     */
    public boolean goOnBy(Set<Long> digests, Engine engine) {
        Set<Long> before = basis();
        boolean changed = engine.lastStep() != Long.MIN_VALUE && (before.isEmpty() || !digests.containsAll(before));
        if (!before.equals(digests)) {
            ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * digests.size());
            digests.forEach(bytes::putLong);
            write(() -> {
                Schema.putState(database, BASIS, bytes.array());
                stepped(engine.lastStep());
                if (changed) {
                    checkpoints.put(Checkpoints.Saved.of(engine));
                    positions.set(OWNER, Map.of(CHANGED, engine.lastStep()));
                }
            });
        }
        return changed;
    }

    /** It is part of the record, and so holds through every later recomputation. */
    public void set(TotalSetting setting) {
        write(() -> {
            database.run(
                    "INSERT INTO total_setting (time, result, amount) VALUES (?, ?, ?)",
                    setting.time,
                    setting.result,
                    setting.amount);
            positions.lower(OWNER, ASKED, setting.time);
        });
    }

    /** Those after a time, in the order in which they apply. */
    public List<TotalSetting> totalsSetAfter(long time) {
        synchronized (database) {
            return database.list(
                    "SELECT time, result, amount FROM total_setting WHERE time > ? ORDER BY time, id",
                    row -> new TotalSetting(row.getLong(1), row.getString(2), row.getDouble(3)),
                    time);
        }
    }

    /** Whether a command is waiting for the running service to read its plant file again. */
    public boolean reloadIsAsked() {
        return get(RELOAD, 0) != 0;
    }

    public void askForReload(boolean asked) {
        write(() -> positions.set(OWNER, Map.of(RELOAD, asked ? 1L : 0L)));
    }
}
