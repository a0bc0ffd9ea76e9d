package io.steamlens.analytics.kinds.tank;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.checkpoint.Stateful;

/** Follows a level through its turns between filling and being drawn down. Times are in seconds. */
final class Cycle implements Stateful {
    private boolean falling;
    private double extreme = Double.NaN;
    private double lastDraw = Double.NaN;
    private double period = Double.NaN;

    /** A turn counts once the level is this far back from its extreme. */
    void observe(double time, double level, double swing) {
        extreme = Double.isNaN(extreme) || (falling ? level < extreme : level > extreme) ? level : extreme;
        if (Math.abs(level - extreme) > swing) {
            falling = !falling;
            extreme = level;
            if (falling) {
                period = time - lastDraw;
                lastDraw = time;
            }
        }
    }

    /** After a gap, in which turns may have been missed. */
    void interrupt() {
        extreme = lastDraw = Double.NaN;
        falling = false;
    }

    boolean falling() {
        return falling;
    }

    /** From the last whole cycle, or from the present one once that is longer. NaN before the first. */
    double rate(double time) {
        return 1 / Math.max(period, time - lastDraw);
    }

    @Override
    public void checkpoint(Checkpoint state) {
        falling = state.field("falling", falling);
        extreme = state.field("extreme", extreme);
        lastDraw = state.field("lastDraw", lastDraw);
        period = state.field("period", period);
    }
}
