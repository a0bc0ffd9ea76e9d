package io.steamlens.service.run;

import io.steamlens.analytics.engine.Engine;
import io.steamlens.ingest.BadInputException;
import io.steamlens.service.recompute.Recomputation;
import io.steamlens.service.store.Corrections;
import io.steamlens.service.store.Store;
import io.steamlens.service.store.StoreException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The thread that recomputes beside the live loop whenever the store has been asked to. */
final class Recomputer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Recomputer.class);
    private static final long IDLE = 200;
    private static final long SHORTEST_REST = 1000;
    private static final long LONGEST_REST = 60_000;

    /** Once catching up with the live loop takes no longer than this, the loop is left to do the rest. */
    private static final long SHORT_PASS = 100;

    private final Store store;
    private final Monitor monitor;
    private final Supplier<Engine> engines;
    private final Thread thread = new Thread(this::work, "recompute");
    private volatile boolean closed;
    private volatile String failure = "";

    Recomputer(Store store, Monitor monitor, Supplier<Engine> engines) {
        this.store = store;
        this.monitor = monitor;
        this.engines = engines;
        thread.setDaemon(true);
    }

    void start() {
        thread.start();
    }

    /** Where samples are late all the time, resting three times as long as it works keeps it to a quarter of a core. */
    private void work() {
        try {
            while (!closed) {
                long start = System.currentTimeMillis();
                long rest = IDLE;
                try {
                    if (store.corrections().pendingFrom() != Corrections.NONE
                            && store.corrections().lastStep() != Long.MIN_VALUE) {
                        recompute();
                        rest = Math.max(SHORTEST_REST, 3 * (System.currentTimeMillis() - start));
                    }
                    failure = "";
                } catch (CancellationException e) {
                    LOG.debug("A recomputation was broken off", e);
                } catch (RuntimeException | OutOfMemoryError e) {
                    fail(e);
                    rest = e instanceof StoreException ? SHORTEST_REST : LONGEST_REST;
                }
                Thread.sleep(Math.min(LONGEST_REST, rest));
            }
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }

    private void fail(Throwable cause) {
        String words = cause instanceof OutOfMemoryError
                ? "There is too little memory. Give Java more, as with JAVA_OPTS=-Xmx2g."
                : cause instanceof StoreException
                                || cause instanceof UncheckedIOException
                                || cause instanceof BadInputException
                        ? String.valueOf(cause.getMessage())
                        : cause.toString();
        if (!words.equals(failure) && !closed) {
            LOG.warn("Recomputing has failed, and is tried again. {}", words);
        }
        failure = words;
    }

    private void recompute() throws InterruptedException {
        long from = store.corrections().pendingFrom();
        long start = System.currentTimeMillis();
        Recomputation recomputation = new Recomputation(store, engines.get(), () -> closed);
        long before = Long.MAX_VALUE;
        for (long took = pass(recomputation); took > SHORT_PASS && took < before; took = pass(recomputation)) {
            before = took;
        }
        FutureTask<Boolean> handOver = new FutureTask<>(() -> monitor.adopt(recomputation), true);
        while (!monitor.between(handOver)) {
            Thread.sleep(IDLE);
        }
        try {
            handOver.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        }
        if (store.corrections().lastStep() - from > LONGEST_REST) {
            LOG.info(
                    "Recomputed the results since {} in {} s, which changed {} values.",
                    Instant.ofEpochMilli(from),
                    (System.currentTimeMillis() - start) / 1000,
                    recomputation.corrected());
        }
    }

    private long pass(Recomputation recomputation) {
        long start = System.currentTimeMillis();
        recomputation.runTo(store.corrections().lastStep());
        return System.currentTimeMillis() - start;
    }

    /** Why the last attempt failed; empty if it did not. */
    String failure() {
        return failure;
    }

    @Override
    public void close() {
        closed = true;
        thread.interrupt();
        try {
            thread.join(5000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
