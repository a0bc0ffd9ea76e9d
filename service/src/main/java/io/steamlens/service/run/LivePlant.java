package io.steamlens.service.run;

import io.steamlens.analytics.engine.Calibration;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.model.plant.ServiceConditions;
import io.steamlens.dashboards.text.TextTable;
import io.steamlens.ingest.BadInputException;
import io.steamlens.ingest.source.Source;
import io.steamlens.ingest.source.SourceStatus;
import io.steamlens.service.output.Forwarder;
import io.steamlens.service.plantfile.PlantFile;
import io.steamlens.service.store.Corrections;
import io.steamlens.service.store.Store;
import io.steamlens.service.store.StoreException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A plant being monitored, from its start through any reloads to its stop. It watches itself on a thread of its own. */
public final class LivePlant implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LivePlant.class);
    private static final long TIME_TO_DRAIN = 4000;
    private static final long TIME_TO_DRAIN_AT_RELOAD = 500;
    private static final long TIME_TO_FREE_THE_STORE = 5000;

    /** A loop that has neither polled nor stepped for this long has hung. */
    private static final long HUNG = 120_000;

    /** Something beside the plant that follows its file. */
    public interface Follower {
        /** Throws a {@link BadInputException} to refuse the file. Otherwise gives what to do once it is running. */
        Runnable prepare(PlantFile next);
    }

    private final Store store;
    private final SelfAlerts selfAlerts;
    private final Symptoms symptoms;
    private final ScheduledExecutorService watch = Executors.newSingleThreadScheduledExecutor(work -> {
        Thread thread = new Thread(work, "self-check");
        thread.setDaemon(true);
        return thread;
    });
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
    private volatile Pipeline running;
    private volatile Follower follower = next -> () -> {};
    private volatile String refusal = "";
    private volatile long loaded = System.currentTimeMillis();
    private boolean closed;

    /** Starts at once. A source or an output that is down does not hold it up. */
    public LivePlant(PlantFile file, Calibration calibration) {
        checkSources(file);
        store = Store.open(file.storePath(), file.plant().name(), file.store());
        try {
            selfAlerts = new SelfAlerts(store.alerts(), loaded);
            running = start(file, calibration, Map.of(), Optional.empty());
        } catch (RuntimeException e) {
            store.close();
            throw e;
        }
        symptoms = new Symptoms(selfAlerts.stands(Symptoms.SERVICE, ServiceConditions.STEPS_STALLED));
        var unused = watch.scheduleWithFixedDelay(this::checkItself, 1, 1, TimeUnit.SECONDS);
    }

    private static void checkSources(PlantFile file) {
        if (file.sources().isEmpty()) {
            throw new BadInputException(
                    file.path()
                            + ": has no sources, so there is nothing to run on. Add one, like sources: {dcs: {kind: opcua, endpoint: \"opc.tcp://dcs.example:4840\"}}, or use replay for files.");
        }
    }

    private Pipeline start(
            PlantFile file, Calibration calibration, Map<String, Source> connected, Optional<Monitor> earlier) {
        Pipeline pipeline = new Pipeline(file, calibration, store, connected, earlier);
        var unused = pipeline.ended.exceptionally(ended::completeExceptionally);
        return pipeline;
    }

    private void checkItself() {
        try {
            Pipeline now = running;
            Map<String, String> outputs = new LinkedHashMap<>();
            now.forwarders.all().forEach(output -> outputs.put(output.name(), output.problem()));
            Symptoms.State state = new Symptoms.State(
                    now.monitor.snapshot().time(),
                    now.monitor.failure(),
                    ifReadable(store::shortage),
                    now.statuses(),
                    outputs,
                    ifReadable(() -> outdated(now)),
                    refusal);
            long time = System.currentTimeMillis();
            selfAlerts.update(symptoms.find(state, plant(), now.file.waitForLate(), time), plant().rules(), time);
            if (store.corrections().reloadIsAsked()) {
                reloadOnRequest();
                store.corrections().askForReload(false);
            }
        } catch (RuntimeException e) {
            LOG.debug("The check is repeated in a second", e);
        }
    }

    /** A store that cannot even be read must not keep that from being told. */
    private static String ifReadable(Supplier<String> text) {
        try {
            return text.get();
        } catch (StoreException reportedByTheLoop) {
            return "";
        }
    }

    private String outdated(Pipeline now) {
        long from = store.corrections().outdatedFrom();
        if (from != Corrections.NONE) {
            return "Samples from %s on came later than the horizon, or after a change to the plant file, so the results since then lack them. Run steamlens recompute with --from %s."
                    .formatted(
                            TextTable.time(from, plant().zone()),
                            Instant.ofEpochMilli(from).truncatedTo(ChronoUnit.SECONDS));
        }
        return now.recomputer.failure().isEmpty() || !now.monitor.failure().isEmpty()
                ? ""
                : "Results could not be recomputed. " + now.recomputer.failure();
    }

    public void follow(Follower web) {
        follower = web;
    }

    /** As {@link #reload}, where nobody waits for the answer. A refusal is in the log and in an alert. */
    public void reloadOnRequest() {
        try {
            reload();
        } catch (BadInputException | StoreException e) {
            LOG.warn("The reload is refused, and the earlier plant file goes on. {}", e.getMessage());
        }
    }

    /** Reads the plant file and its calibration again. If they have mistakes, it throws them and goes on as it was. */
    public synchronized void reload() {
        if (closed) {
            return;
        }
        try {
            running.memory.checkForASecondEngine(
                    "To be reloaded", Runtime.getRuntime().maxMemory());
            PlantFile old = running.file;
            PlantFile next = PlantFile.load(old.path());
            Calibration calibration = next.calibration(old.givenCalibration());
            checkSources(next);
            if (!next.plant().name().equals(old.plant().name())
                    || !next.storePath().equals(old.storePath())) {
                throw new BadInputException(
                        next.path() + ": another name or store makes it another plant. Put them back, or restart.");
            }
            Runnable follow = follower.prepare(next);
            awaitWritable(next);
            replace(next, calibration);
            follow.run();
            next.notes().forEach(note -> LOG.info("Note: {}", note));
            LOG.info("Reloaded {}.", next.path());
            loaded = System.currentTimeMillis();
            refusal = "";
        } catch (BadInputException | StoreException e) {
            refusal = String.valueOf(e.getMessage());
            throw e;
        }
    }

    /** The loop holds what a full store has not taken, so it cannot be stopped until the new limits have made room. */
    private void awaitWritable(PlantFile next) {
        if (running.monitor.failure().isEmpty()) {
            return;
        }
        store.configure(next.store());
        long deadline = System.currentTimeMillis() + TIME_TO_FREE_THE_STORE;
        while (!running.monitor.failure().isEmpty()) {
            if (System.currentTimeMillis() > deadline) {
                store.configure(running.file.store());
                throw new BadInputException(running.monitor.failure());
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
        }
    }

    /** The old sources stay open until the new file is running, and those that it leaves alone stay connected. */
    private void replace(PlantFile next, Calibration calibration) {
        Pipeline old = running;
        Map<String, Source> kept = new HashMap<>(old.sources);
        kept.entrySet()
                .removeIf(source ->
                        !source.getValue().status().connected() || !old.file.sharesSource(source.getKey(), next));
        if (!old.stop(System.currentTimeMillis() + TIME_TO_DRAIN_AT_RELOAD)) {
            throw new BadInputException("The store could not be written, so Steamlens is stopping.");
        }
        try {
            running = start(next, calibration, kept, Optional.of(old.monitor));
        } catch (RuntimeException refused) {
            try {
                running = start(old.file, old.calibration, old.sources, Optional.of(old.monitor));
            } catch (RuntimeException e) {
                ended.completeExceptionally(e);
            }
            throw refused;
        }
        old.sources.values().parallelStream()
                .filter(source -> !kept.containsValue(source))
                .forEach(Source::close);
    }

    /** Returns when the plant has been closed, and throws whatever else ends its loop. */
    public void awaitEnd() {
        try {
            ended.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof OutOfMemoryError full) {
                throw full;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : e;
        }
    }

    /** Each reload gives another. */
    public Plant plant() {
        return running.file.plant();
    }

    /** Each reload gives another. */
    public PlantFile file() {
        return running.file;
    }

    /** Each reload gives another. */
    public Calibration calibration() {
        return running.calibration;
    }

    /** When the plant file that runs was read. */
    public long loaded() {
        return loaded;
    }

    public Store store() {
        return store;
    }

    /** Each reload gives another. */
    public Monitor monitor() {
        return running.monitor;
    }

    public Map<String, SourceStatus> sources() {
        return running.statuses();
    }

    public List<Forwarder> outputs() {
        return running.forwarders.all();
    }

    /** In Prometheus's text format. */
    public String metrics() {
        return running.meters.scrape();
    }

    /** Whether the loop turns and the store takes what comes of it. */
    public boolean healthy() {
        return monitor().failure().isEmpty()
                && System.currentTimeMillis() - monitor().lastActive() < HUNG;
    }

    /** Whether, beyond that, every source is connected and caught up, and the steps go forward. */
    public boolean ready() {
        return healthy()
                && monitor().snapshot().time() != Long.MIN_VALUE
                && !monitor().catchingUp()
                && !symptoms.stalled()
                && sources().values().stream().allMatch(SourceStatus::connected);
    }

    /** What is wrong with the service itself, in sentences. */
    public List<String> problems() {
        List<String> problems = new ArrayList<>();
        if (!monitor().failure().isEmpty()) {
            problems.add("Intake is paused. " + monitor().failure());
        }
        sources().forEach((name, status) -> {
            if (!status.connected()) {
                problems.add("The source " + name + " is not connected: " + status.detail() + ".");
            }
        });
        outputs().stream()
                .filter(output -> !output.problem().isEmpty())
                .forEach(output -> problems.add("The output " + output.name() + " is behind. " + output.problem()));
        long from = store.corrections().pendingFrom();
        if (from != Corrections.NONE && from < monitor().snapshot().time() - HUNG) {
            problems.add("Results and totals since " + TextTable.time(from, plant().zone())
                    + " are being worked out again, and may change.");
        }
        return problems;
    }

    /** Commits what has arrived and gives the outputs a few seconds. What they miss is sent after the next start. */
    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        watch.shutdown();
        running.stop(System.currentTimeMillis() + TIME_TO_DRAIN);
        running.sources.values().parallelStream().forEach(Source::close);
        store.close();
        ended.complete(true);
    }
}
