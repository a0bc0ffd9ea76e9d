package io.steamlens.service.run;

import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.steamlens.analytics.engine.Calibration;
import io.steamlens.analytics.engine.Engine;
import io.steamlens.ingest.source.Feed;
import io.steamlens.ingest.source.Source;
import io.steamlens.ingest.source.SourceStatus;
import io.steamlens.service.output.Forwarders;
import io.steamlens.service.output.Origin;
import io.steamlens.service.plantfile.PlantFile;
import io.steamlens.service.store.Store;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The loop and the outputs that one version of the plant file describes. A reload puts another in its place. */
final class Pipeline {
    private static final Logger LOG = LoggerFactory.getLogger(Pipeline.class);
    private static final long IDLE = 20;

    final PlantFile file;
    final Calibration calibration;
    final Store store;
    final Map<String, Source> sources = new LinkedHashMap<>();
    final PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    final Forwarders forwarders;
    final Monitor monitor;
    final Recomputer recomputer;
    final MemoryNeed memory;

    /** Ends normally once it has been stopped, and otherwise with what ended its loop. */
    final CompletableFuture<Boolean> ended = new CompletableFuture<>();

    private volatile boolean closing;

    /** Starts at once. It goes on with the sources that it is given, opens the rest, and leaves all to the caller to close. */
    Pipeline(
            PlantFile file,
            Calibration calibration,
            Store store,
            Map<String, Source> connected,
            Optional<Monitor> earlier) {
        this.file = file;
        this.calibration = calibration;
        this.store = store;
        Engine engine = new Engine(file.plant(), calibration);
        memory = MemoryNeed.of(engine);
        memory.checkToRun(Runtime.getRuntime().maxMemory());
        forwarders = new Forwarders(
                file.destinations(), file.plant(), file.folder(), new Origin(store, engine.assets(), meters));
        try {
            Map<Source, Set<Integer>> interrupted = new HashMap<>();
            file.sources().forEach((name, spec) -> {
                Feed feed = file.feed(name, store.positionsOf(name));
                Source source = connected.containsKey(name) ? connected.get(name) : spec.open(feed);
                sources.put(name, source);
                if (!connected.containsKey(name) && !spec.keepsBacklog()) {
                    interrupted.put(source, feed.tags().keySet());
                }
            });
            store.configure(file.store());
            monitor = new Monitor(engine, store, sources, file.waitForLate(), file.horizon());
            interrupted.forEach(monitor::interrupt);
            earlier.ifPresent(monitor::succeed);
            if (store.corrections().goOnBy(file.basis(), engine)) {
                LOG.info(
                        "The plant file applies from {} on. To apply it to the past too, run steamlens recompute.",
                        Instant.ofEpochMilli(engine.lastStep()));
            }
        } catch (RuntimeException e) {
            sources.values().stream()
                    .filter(source -> !connected.containsValue(source))
                    .forEach(Source::close);
            forwarders.close();
            throw e;
        }
        recomputer = new Recomputer(store, monitor, () -> {
            memory.checkForASecondEngine(
                    "To recompute while it runs", Runtime.getRuntime().maxMemory());
            return new Engine(file.plant(), calibration);
        });
        Meters.register(meters, this);
        forwarders.start();
        recomputer.start();
        Thread loop = new Thread(this::loop, "monitor");
        loop.setUncaughtExceptionHandler((thread, failure) -> ended.completeExceptionally(failure));
        loop.start();
    }

    private void loop() {
        try {
            while (!closing) {
                long before = monitor.intake();
                boolean behind = monitor.poll();
                if (!behind || monitor.intake() == before) {
                    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(behind ? 1 : IDLE));
                }
            }
            monitor.poll();
            monitor.commit();
        } catch (CancellationException committed) {
            LOG.debug("Stopped within a backlog of steps", committed);
        }
        ended.complete(true);
    }

    Map<String, SourceStatus> statuses() {
        Map<String, SourceStatus> statuses = new LinkedHashMap<>();
        sources.forEach((name, source) -> statuses.put(name, source.status()));
        return statuses;
    }

    /** Commits what has arrived, and gives the outputs until the deadline. Says whether all is stored. */
    boolean stop(long deadline) {
        recomputer.close();
        monitor.stopTrying();
        closing = true;
        boolean stored = ended.exceptionally(reportedElsewhere -> false).join();
        forwarders.finish(deadline);
        forwarders.close();
        return stored;
    }
}
