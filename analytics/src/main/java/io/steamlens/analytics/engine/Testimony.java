package io.steamlens.analytics.engine;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.checkpoint.Stateful;

/**
 * The mean evidence against an instrument while some asset has been far off. One cause puts all of its assets off together. If
 * the others were sound for hours, then it is chance when one of them strays the right way, and a leak stays a leak.
 */
final class Testimony implements Stateful {
    /** Our own choices, in milliseconds: the least that counts, the most that is remembered, and the pause that ends a spell. */
    private static final long LEAST = 2 * 3_600_000;

    private static final long MOST = 24 * 3_600_000;
    private static final long PAUSE = 6 * 3_600_000;

    private double mean;
    private long millis;
    private long last;

    void add(long time, long step, double evidence) {
        if (millis == 0 || time != last) {
            millis = Math.max(step, Math.min(MOST, (time - last > Math.max(PAUSE, step) ? 0 : millis) + step));
            mean += (evidence - mean) * (double) step / (double) millis;
            last = time;
        }
    }

    boolean clearsIt() {
        return millis >= LEAST && mean < 0;
    }

    @Override
    public boolean hasState() {
        return millis > 0;
    }

    @Override
    public void checkpoint(Checkpoint state) {
        mean = state.field("mean", mean);
        millis = state.field("millis", millis);
        last = state.field("last", last);
    }
}
