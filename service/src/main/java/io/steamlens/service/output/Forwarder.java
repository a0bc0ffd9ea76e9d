package io.steamlens.service.output;

import io.steamlens.ingest.source.Backoff;
import io.steamlens.service.store.Cursor;
import io.steamlens.service.store.StoreException;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The thread that feeds one destination. Its cursor moves only once a batch has been delivered. */
public final class Forwarder implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Forwarder.class);
    private static final long IDLE = 100;
    private static final long BETWEEN_REFRESHES = 10_000;

    /** For how long a refusal counts against an output. */
    private static final long RECENT = 900_000;

    private final String name;
    private final Destination destination;
    private final Origin origin;
    private final Cursor cursor;
    private final Thread thread;
    private final AtomicLong refused = new AtomicLong();
    private long nextRefresh;
    private volatile String failure = "";
    private volatile long refusedAt;
    private volatile boolean finishing;

    Forwarder(String name, Destination destination, Origin origin) {
        this.name = name;
        this.destination = destination;
        this.origin = origin;
        cursor = origin.store().cursor(name, destination.takesValues());
        thread = new Thread(this::forward, "output " + name);
        thread.setDaemon(true);
    }

    void start() {
        thread.start();
    }

    private void forward() {
        Backoff backoff = new Backoff();
        try {
            while (true) {
                boolean last = finishing;
                try {
                    Cursor.Batch batch = cursor.next(destination.needsOrder());
                    if (!batch.isEmpty()) {
                        int lost = destination.send(batch, origin);
                        if (lost > 0) {
                            refused.addAndGet(lost);
                            refusedAt = System.currentTimeMillis();
                        }
                        cursor.pass(batch);
                    }
                    if (System.currentTimeMillis() >= nextRefresh || (last && batch.isEmpty())) {
                        destination.refresh(origin, last);
                        nextRefresh = System.currentTimeMillis() + BETWEEN_REFRESHES;
                    }
                    report("");
                    backoff.reset();
                    if (batch.isEmpty() && last) {
                        return;
                    } else if (batch.isEmpty()) {
                        Thread.sleep(IDLE);
                    }
                } catch (IOException | RuntimeException e) {
                    report(
                            e instanceof IOException || e instanceof StoreException
                                    ? String.valueOf(e.getMessage())
                                    : e.toString());
                    if (last) {
                        return;
                    }
                    for (long left = backoff.next(); left > 0 && !finishing; left -= IDLE) {
                        Thread.sleep(IDLE);
                    }
                }
            }
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }

    private void report(String problem) {
        if (problem.isEmpty() && !failure.isEmpty()) {
            LOG.info("{}: delivering again.", name);
        } else if (!problem.equals(failure) && !thread.isInterrupted()) {
            LOG.warn("{}: {} The store keeps what is waiting.", name, problem);
        }
        failure = problem;
    }

    public String name() {
        return name;
    }

    /** Why the last attempt failed; empty if it did not. */
    public String failure() {
        return failure;
    }

    /** Its {@link #failure}, or else that it refuses what it is sent. */
    public String problem() {
        boolean refusing =
                destination.takesValues() ? System.currentTimeMillis() - refusedAt < RECENT : destination.refusing();
        return !failure.isEmpty() || !refusing
                ? failure
                : "It refuses what it is sent, " + refused.get()
                        + " so far. The log says more. Once that is mended, steamlens resend sends the period again.";
    }

    public long backlog() {
        return cursor.backlog();
    }

    public long refused() {
        return refused.get();
    }

    /** Delivers what is waiting until that is done, an attempt fails, or the deadline passes. */
    void finish(long deadline) {
        finishing = true;
        try {
            thread.join(Math.max(1, deadline - System.currentTimeMillis()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        finishing = true;
        thread.interrupt();
        cursor.close();
        destination.close();
    }
}
