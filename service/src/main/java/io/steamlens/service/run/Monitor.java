package io.steamlens.service.run;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.engine.Driver;
import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.ingest.source.Reject;
import io.steamlens.ingest.source.Source;
import io.steamlens.service.store.Recorder;
import io.steamlens.service.store.Store;
import io.steamlens.service.store.StoreException;
import io.steamlens.service.store.StoredAlert;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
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
    /** How far a source that is not catching up may hold the steps back from another one. */
    private static final long PATIENCE = 300_000;

    /** Counts since the service started. */
    public record Counts(long samples, long late, long steps, long stepNanos) {}

    private final Engine engine;
    private final Store store;
    private final Map<String, Source> sources;

    private final Recorder recorder;
    private final Driver driver;
    private final Driver.Listener listener = new Driver.Listener() {
        @Override
        public void sample(int slot, long time, double value, boolean missedItsStep) {
            samples++;
            late += missedItsStep ? 1 : 0;
            recorder.sample(slot, time, value);
        }

        @Override
        public void step(long time) {
            closeStep(time);
        }

        @Override
        public void alert(Alert alert) {
            LOG.info(
                    "{} {} {}",
                    alert.asset(),
                    alert.condition(),
                    alert.active() ? "is raised: " + alert.message() : "has cleared.");
            recorder.alerts.add(alert);
        }
    };

    private final Map<Source, Long> reachedBy = new HashMap<>();
    private final List<Reject> rejects = new ArrayList<>();
    private final Queue<Runnable> tasks = new ArrayBlockingQueue<>(64);
    private long slowestBehind = Long.MAX_VALUE;
    private long nextWatch;

    private long lastStep = Long.MIN_VALUE;
    private long nextCommit;
    private long samples;
    private long late;
    private long steps;
    private long engineNanos;
    private Map<String, Map<String, Long>> storedPositions = Map.of();
    private volatile Counts counts = new Counts(0, 0, 0, 0);
    private volatile Snapshot snapshot = Snapshot.NONE;
    private volatile String failure = "";
    private volatile boolean stopping;
    private volatile boolean catchingUp;

    /**
     * Carries on from the store's state.
     *
     * @param interrupted the slots of tags whose sources cannot give what was missed since then
     */
    public Monitor(Engine engine, Store store, Map<String, Source> sources, long wait, Set<Integer> interrupted) {
        this.engine = engine;
        this.store = store;
        this.sources = sources;

        recorder = new Recorder(engine, store.archive());
        driver = new Driver(engine, wait, MOST_WAITING, listener);
        store.restore(driver);
        interrupted.forEach(driver::interrupt);
        recorder.alerts.addAll(driver.clearOrphans(
                store.alerts().active().stream().map(StoredAlert::alert).toList()));
    }

    /** Takes what has arrived, and says whether more is waiting. */
    public boolean poll() {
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
                reached = source.poll(driver);
                reachedBy.put(source, reached);
                rejects.addAll(source.takeRejects());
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
        if (System.currentTimeMillis() >= nextCommit || recorder.frames.size() >= VALUES_PER_COMMIT) {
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
        recorder.step(time);
        lastStep = time;
        steps++;
        if (recorder.frames.size() >= VALUES_PER_COMMIT) {
            long start = System.nanoTime();
            commit();
            engineNanos -= System.nanoTime() - start;
        }
    }

    /** Stores all that has been polled. While the store fails, this keeps trying, and so no more is taken in. */
    public void commit() {
        Map<String, Map<String, Long>> positions = new HashMap<>();
        sources.forEach((name, source) -> positions.put(name, source.positions()));
        if (recorder.frames.size() == 0
                && recorder.alerts.isEmpty()
                && positions.equals(storedPositions)
                && !stopping) {
            return;
        }
        byte[] state = Checkpoint.save(driver);
        while (!attempt(positions, state)) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(BETWEEN_ATTEMPTS));
        }
        recorder.clear();
        rejects.clear();
        storedPositions = positions;
        sources.values().forEach(Source::stored);
        counts = new Counts(samples, late, steps, engineNanos);
        if (lastStep != snapshot.time()) {
            snapshot = Snapshot.of(lastStep, engine);
        }
        nextCommit = System.currentTimeMillis() + BETWEEN_COMMITS;
    }

    private boolean attempt(Map<String, Map<String, Long>> positions, byte[] state) {
        try {
            store.sweep(Math.max(0, lastStep));
            store.commit(recorder.frames, recorder.alerts, state, positions, rejects);
            if (!failure.isEmpty()) {
                LOG.info("The store can be written again, and intake goes on.");
            }
            failure = "";
            return true;
        } catch (StoreException e) {
            if (stopping) {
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
        stopping = true;
    }

    /** Has something done between two polls, when it may look at the engine. It is dropped if too much is waiting. */
    public void between(Runnable task) {
        tasks.offer(task);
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
