package io.steamlens.service.fleet;

/** Says when something that recurs by the wall clock is due. It is due at once the first time. */
final class Pace {
    private final long interval;
    private long next = Long.MIN_VALUE;

    Pace(long interval) {
        this.interval = interval;
    }

    /** True once in each interval since 1970. */
    boolean isDue(long now) {
        boolean due = now >= next;
        next = (now / interval + 1) * interval;
        return due;
    }
}
