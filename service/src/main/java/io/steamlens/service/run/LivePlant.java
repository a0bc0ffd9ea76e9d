package io.steamlens.service.run;

import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.steamlens.analytics.engine.Calibration;
import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.model.asset.WiredAsset;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.ingest.BadInputException;
import io.steamlens.ingest.source.Feed;
import io.steamlens.ingest.source.Source;
import io.steamlens.ingest.source.SourceStatus;
import io.steamlens.service.output.Forwarder;
import io.steamlens.service.output.Forwarders;
import io.steamlens.service.output.Origin;
import io.steamlens.service.plantfile.PlantFile;
import io.steamlens.service.store.Store;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** A plant being monitored: its store, sources, loop and outputs, started and stopped together. */
public final class LivePlant implements AutoCloseable {
    private static final long IDLE = 20;
    private static final long TIME_TO_DRAIN = 4000;

    private final Engine engine;
    private final Store store;
    private final Map<String, Source> sources = new LinkedHashMap<>();
    private final PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Forwarders forwarders;
    private final Monitor monitor;
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
    private volatile boolean closing;

    /** Starts at once. A source or an output that is down does not hold it up. */
    public LivePlant(PlantFile file, Calibration calibration) {
        if (file.sources().isEmpty()) {
            throw new BadInputException(
                    file.path()
                            + ": has no sources, so there is nothing to run on. Add one, like sources: {dcs: {kind: opcua, endpoint: \"opc.tcp://dcs.example:4840\"}}, or use replay for files.");
        }
        engine = new Engine(file.plant(), calibration);
        store = Store.open(file.storePath(), file.plant().name(), file.store());
        try {
            forwarders = new Forwarders(
                    file.destinations(), file.plant(), file.folder(), new Origin(store, engine.assets(), meters));
        } catch (RuntimeException e) {
            store.close();
            throw e;
        }
        try {
            Set<Integer> interrupted = new TreeSet<>();
            file.sources().forEach((name, source) -> {
                Feed feed = file.feed(name, store.positionsOf(name));
                sources.put(name, source.open(feed));
                interrupted.addAll(
                        source.keepsBacklog() ? Set.of() : feed.tags().keySet());
            });
            monitor = new Monitor(engine, store, sources, file.waitForLate(), interrupted);
        } catch (RuntimeException e) {
            release();
            throw e;
        }
        Meters.register(meters, this);
        forwarders.start();
        Thread loop = new Thread(this::loop, "monitor");
        loop.setUncaughtExceptionHandler((thread, failure) -> ended.completeExceptionally(failure));
        loop.start();
    }

    private void loop() {
        while (!closing) {
            long before = monitor.intake();
            boolean behind = monitor.poll();
            if (!behind || monitor.intake() == before) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(behind ? 1 : IDLE));
            }
        }
        monitor.poll();
        monitor.commit();
        ended.complete(true);
    }

    /** Returns when the plant has been closed, and throws whatever else ends its loop. */
    public void awaitEnd() {
        try {
            ended.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException failure ? failure : e;
        }
    }

    public Plant plant() {
        return engine.plant();
    }

    /** For their names and declarations. Their values belong to the loop's thread: use the monitor's snapshot. */
    public List<WiredAsset> assets() {
        return engine.assets();
    }

    public Store store() {
        return store;
    }

    public Monitor monitor() {
        return monitor;
    }

    public Map<String, SourceStatus> sources() {
        Map<String, SourceStatus> statuses = new LinkedHashMap<>();
        sources.forEach((name, source) -> statuses.put(name, source.status()));
        return statuses;
    }

    public List<Forwarder> outputs() {
        return forwarders.all();
    }

    /** In Prometheus's text format. */
    public String metrics() {
        return meters.scrape();
    }

    /** Whether every source is connected and caught up, and steps are being stored. */
    public boolean ready() {
        return monitor.failure().isEmpty()
                && monitor.snapshot().time() != Long.MIN_VALUE
                && !monitor.catchingUp()
                && sources().values().stream().allMatch(SourceStatus::connected);
    }

    /** What is wrong with the service itself, in sentences. */
    public List<String> problems() {
        List<String> problems = new ArrayList<>();
        if (!monitor.failure().isEmpty()) {
            problems.add("Intake is paused. " + monitor.failure());
        }
        sources().forEach((name, status) -> {
            if (!status.connected()) {
                problems.add("The source " + name + " is not connected: " + status.detail() + ".");
            }
        });
        outputs().stream()
                .filter(output -> !output.failure().isEmpty())
                .forEach(output -> problems.add("The output " + output.name() + " is behind. " + output.failure()));
        return problems;
    }

    /** Commits what has arrived and gives the outputs a few seconds. What they miss is sent after the next start. */
    @Override
    public synchronized void close() {
        if (closing) {
            return;
        }
        long deadline = System.currentTimeMillis() + TIME_TO_DRAIN;
        monitor.stopTrying();
        closing = true;
        ended.exceptionally(reportedByAwaitEnd -> false).join();
        forwarders.finish(deadline);
        release();
    }

    private void release() {
        sources.values().parallelStream().forEach(Source::close);
        forwarders.close();
        store.close();
    }
}
