package io.steamlens.ingest.source;

/** Waits that double from half a second to fifteen while something keeps failing. */
public final class Backoff {
    private static final long SHORTEST = 500;
    private static final long LONGEST = 15_000;

    private long next = SHORTEST;

    /** The next wait in milliseconds. */
    public long next() {
        long wait = next;
        next = Math.min(LONGEST, 2 * next);
        return wait;
    }

    public void reset() {
        next = SHORTEST;
    }
}
