package io.steamlens.service.run;

import io.steamlens.analytics.engine.Driver;
import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.engine.SampleSink;
import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.analytics.model.plant.Screen;
import io.steamlens.ingest.source.Samples;
import io.steamlens.ingest.source.Source;
import io.steamlens.service.recompute.Recomputation;
import io.steamlens.service.store.Checkpoints;
import io.steamlens.service.store.Column;
import io.steamlens.service.store.Commit;
import io.steamlens.service.store.Corrections;
import io.steamlens.service.store.Recorder;
import io.steamlens.service.store.Series;
import io.steamlens.service.store.Store;
import io.steamlens.service.store.StoreException;
import io.steamlens.service.store.StoredAlert;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Feeds the engine from the sources and commits what comes of it. A step closes once every source has delivered up to
 * its time and the wait for late samples is over. One thread calls {@link #poll}; any may read the figures.
 */
public final class Monitor {

    private static final Logger LOG = LoggerFactory.getLogger(Monitor.class);
    private static final int VALUES_PER_COMMIT = 250_000;
    private static final int MOST_WAITING = 1_000_000;
    private static final long BETWEEN_COMMITS = 250;
    private static final long BETWEEN_ATTEMPTS = 1000;
    /** How long it goes on with a backlog of steps once it is told to stop. */
    private static final long TIME_TO_STOP = 1000;

    /** How far a source that is not catching up may hold the steps back from another one. */
    private static final long PATIENCE = 300_000;

    /** Counts since the service started. */
    public record Counts(long samples, long late, long steps, long stepNanos) {}

    private final Store store;
    private final Map<String, Source> sources;
    private final long horizon;
    private final Driver driver;
    private final Commit pending = new Commit();
    private final Announcer announcer;

    /** What the sources have given since the last commit. */
    private final Samples arrived = new Samples();

    private final SampleSink intake = this::arrive;
    private final Driver.Listener listener = new Driver.Listener() {
        @Override
        public void sample(int slot, long time, double value, boolean missedItsStep) {
            samples++;
            recorder.sample(slot, time, value, pending.values);
            if (missedItsStep) {
                noteLate(slot, time, value);
            }
        }

        @Override
        public void step(long time) {
            closeStep(time);
        }

        @Override
        public void alert(Alert alert) {
            announcer.changed(alert);
        }
    };
    private final Map<Source, Long> reachedBy = new HashMap<>();

    private final Queue<Runnable> tasks = new ArrayBlockingQueue<>(64);
    private Recorder recorder;
    private long slowestBehind = Long.MAX_VALUE;
    private long stepBefore;

    /** Late samples after this time are brought in unasked. It is looked up once for each commit that has any. */
    private long unaskedAfter;

    private long nextWatch;

    private long nextCommit;
    private long samples;
    private long late;
    private long steps;
    private long engineNanos;
    private Map<String, Map<String, Long>> storedPositions = Map.of();
    private volatile Counts counts = new Counts(0, 0, 0, 0);
    private volatile Snapshot snapshot = Snapshot.NONE;
    private volatile String failure = "";
    private volatile Engine engine;
    private volatile boolean hasStepped;
    private volatile long stopBy = Long.MAX_VALUE;
    private volatile long lastActive = System.currentTimeMillis();
    private volatile boolean catchingUp;

    /**
     * Carries on from the store's state.
     *
     * @param wait for late samples before a step closes, in milliseconds
     * @param horizon how late a sample may be for its results to be recomputed unasked
     */
    public Monitor(Engine engine, Store store, Map<String, Source> sources, long wait, long horizon) {
        this.engine = engine;
        this.store = store;
        this.sources = sources;
        this.horizon = horizon;
        driver = new Driver(engine, wait, MOST_WAITING, listener);
        store.restore(driver);
        store.archive().mayUse(MemoryNeed.of(engine).spare(Runtime.getRuntime().maxMemory()));
        recorder = new Recorder(engine, store);
        driver.listWaiting(arrived);
        pending.replacesWaiting = true;
        stepBefore = engine.lastStep();
        announcer = new Announcer(
                pending,
                store.alerts().active().stream().map(StoredAlert::alert).toList(),
                System.currentTimeMillis());
        announcer.follow(engine, Driver.CHANGED_PLANT);
        arrived.giveAll((slot, time, value) -> announcer.restored(time));
    }

    /** Before the first poll: ends the last values of a source that has kept nothing since the stop, and tells it what it missed. */
    void interrupt(Source source, Set<Integer> slots) {
        long time = driver.interruptedAt();
        if (time != Driver.NOT_YET) {
            for (int slot : slots) {
                arrived.accept(slot, time, Double.NaN);
                driver.accept(slot, time, Double.NaN);
            }
            source.missed(time);
        }
    }

    /** Before the first poll: goes on with another's counts, and shows what is left of its last step until there is a new one. */
    void succeed(Monitor earlier) {
        counts = earlier.counts;
        samples = counts.samples();
        late = counts.late();
        steps = counts.steps();
        engineNanos = counts.stepNanos();
        snapshot = earlier.snapshot.keptBy(engine, earlier.engine);
    }

    /** Whether its engine's signals hold a step's values. */
    public boolean hasStepped() {
        return hasStepped;
    }

    private void arrive(int slot, long time, double value) {
        double reading = Screen.reading(value);
        announcer.arrived(time);
        arrived.accept(slot, time, reading);
        driver.accept(slot, time, reading);
    }

    /** One that the store has already, as a gateway sends after its restart, changes nothing. */
    private void noteLate(int slot, long time, double value) {
        late++;
        if (pending.recomputeFrom == Corrections.NONE && pending.outdatedFrom == Corrections.NONE) {
            unaskedAfter = store.corrections().unaskedAfter(horizon);
        }
        if (time >= (time > unaskedAfter ? pending.recomputeFrom : pending.outdatedFrom)) {
            return;
        }
        Column stored = store.archive().read(Series.of(engine.plant().tags().get(slot)), time, time + 1);
        if (stored.size() == 1 && Double.compare(stored.value(0), value) == 0) {
            return;
        }
        if (time > unaskedAfter) {
            pending.recomputeFrom = time;
        } else {
            pending.outdatedFrom = time;
        }
    }

    /** Takes what has arrived, and says whether more is waiting. */
    public boolean poll() {
        lastActive = System.currentTimeMillis();
        for (Runnable task = tasks.poll(); task != null; task = tasks.poll()) {
            task.run();
        }
        watchConnections();
        long slowest = Long.MAX_VALUE;
        long laggard = slowestBehind;
        slowestBehind = Long.MAX_VALUE;
        long fastest = Source.NOT_YET;
        for (Source source : sources.values()) {
            // Of two sources that are catching up, the one ahead waits, or its samples would pile up.
            long reached = reachedBy.getOrDefault(source, Source.NOT_YET);
            if (!source.behind() || reached <= laggard) {
                reached = source.poll(intake);
                reachedBy.put(source, reached);
                pending.rejects.addAll(source.takeRejects());
            }
            slowest = Math.min(slowest, reached);
            slowestBehind = source.behind() ? Math.min(slowestBehind, reached) : slowestBehind;
            fastest = Math.max(fastest, reached);
        }
        long reached =
                fastest == Source.NOT_YET ? fastest : Math.min(slowestBehind, Math.max(slowest, fastest - PATIENCE));
        long start = System.nanoTime();
        driver.reach(reached);
        if (slowestBehind == Long.MAX_VALUE && reached != Source.NOT_YET) {
            driver.startIfSilent();
        }
        engineNanos += System.nanoTime() - start;
        if (System.currentTimeMillis() >= nextCommit
                || pending.values.size() >= VALUES_PER_COMMIT
                || arrived.size() >= VALUES_PER_COMMIT) {
            commit();
        }
        catchingUp = slowestBehind < System.currentTimeMillis() - PATIENCE;
        return slowestBehind != Long.MAX_VALUE;
    }

    private void watchConnections() {
        long now = System.currentTimeMillis();
        if (now >= nextWatch) {
            nextWatch = now + BETWEEN_ATTEMPTS;
            sources.forEach(
                    (name, source) -> engine.reportSource(name, source.status().detail(), now, listener));
            try {
                store.alerts().endShelvings(now);
            } catch (StoreException reportedByTheNextCommit) {
                LOG.debug("A shelving could not be ended", reportedByTheNextCommit);
            }
        }
    }

    private void closeStep(long time) {
        recorder.step(time, pending.values);
        announcer.stepped(engine, time);
        long now = System.currentTimeMillis();
        if (Checkpoints.isDue(engine, stepBefore, now)) {
            pending.checkpoints.add(Checkpoints.Saved.of(engine));
        }
        stepBefore = time;
        hasStepped = true;
        lastActive = now;
        steps++;
        if (pending.values.size() >= VALUES_PER_COMMIT || now > stopBy) {
            long start = System.nanoTime();
            commit();
            engineNanos -= System.nanoTime() - start;
        }
        if (now > stopBy) {
            throw new CancellationException("The rest of the steps are left for the next start.");
        }
    }

    /** Between two polls: takes the recomputation through the last few steps, and goes on with its engine. */
    public void adopt(Recomputation recomputation) {
        commit();
        Engine recomputed = recomputation.finishAt(engine.lastStep());
        recorder = new Recorder(recomputed, store);
        driver.replace(recomputed);
        engine = recomputed;
        hasStepped = recomputation.stepped();
        announcer.follow(recomputed, Announcer.CORRECTED_DATA);
        pending.endsRecomputation = true;
        commit();
        if (hasStepped) {
            snapshot = Snapshot.of(recomputed.lastStep(), recomputed);
        }
    }

    /** Stores all that has been polled. While the store fails, this keeps trying, and so no more is taken in. */
    public void commit() {
        Map<String, Map<String, Long>> positions = new HashMap<>();
        sources.forEach((name, source) -> positions.put(name, source.positions()));
        boolean changed = !pending.isEmpty() || pending.replacesWaiting || stopping();
        if (!changed && arrived.size() == 0 && positions.equals(storedPositions)) {
            return;
        }
        if (changed) {
            pending.state = driver.checkpointWithoutSamples();
            pending.lastStep = engine.lastStep();
            pending.released = driver.released();
        }
        arrived.giveAll((slot, time, value) -> {
            if (time > driver.released()) {
                recorder.sample(slot, time, value, pending.waiting);
            }
        });
        arrived.clear();
        pending.positions = changesIn(positions);
        while (!attempt()) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(BETWEEN_ATTEMPTS));
        }
        pending.clear();
        storedPositions = positions;
        sources.values().forEach(Source::stored);
        counts = new Counts(samples, late, steps, engineNanos);
        if (hasStepped && engine.lastStep() > snapshot.time()) {
            snapshot = Snapshot.of(engine.lastStep(), engine);
        }
        nextCommit = System.currentTimeMillis() + BETWEEN_COMMITS;
    }

    /** A source that remembers a figure for each of its tags has thousands, of which few change at a time. */
    private Map<String, Map<String, Long>> changesIn(Map<String, Map<String, Long>> positions) {
        Map<String, Map<String, Long>> changes = new HashMap<>();
        positions.forEach((source, all) -> {
            Map<String, Long> changed = new HashMap<>(all);
            changed.entrySet()
                    .removeIf(storedPositions.getOrDefault(source, Map.of()).entrySet()::contains);
            changes.put(source, changed);
        });
        return changes;
    }

    private boolean attempt() {
        try {
            store.sweep(Math.max(0, engine.lastStep()));
            store.commit(pending);
            if (!failure.isEmpty()) {
                LOG.info("The store can be written again, and intake goes on.");
            }
            failure = "";
            return true;
        } catch (StoreException e) {
            if (stopping()) {
                throw e;
            }
            if (failure.isEmpty()) {
                LOG.error("{} Intake is paused until it can be written.", e.getMessage());
            }
            failure = String.valueOf(e.getMessage());
            return false;
        }
    }

    /** From now on a commit that fails is not tried again. */
    public void stopTrying() {
        stopBy = System.currentTimeMillis() + TIME_TO_STOP;
    }

    private boolean stopping() {
        return stopBy != Long.MAX_VALUE;
    }

    /** Has something done between two polls, when it may look at the engine. False if too much is waiting already. */
    public boolean between(Runnable task) {
        return tasks.offer(task);
    }

    /** A recomputation replaces it with another of the same plant. Its values belong to the thread that polls. */
    public Engine engine() {
        return engine;
    }

    /** When it last polled or stepped, by the wall clock. */
    long lastActive() {
        return lastActive;
    }

    /** Whether a source has a backlog. */
    boolean catchingUp() {
        return catchingUp;
    }

    public Snapshot snapshot() {
        return snapshot;
    }

    public Counts counts() {
        return counts;
    }

    /** Why intake is paused; empty if it is not. */
    public String failure() {
        return failure;
    }

    /** Rises with every sample polled. For the thread that polls. */
    long intake() {
        return driver.arrivals();
    }
}
