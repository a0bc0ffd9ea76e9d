package io.steamlens.analytics.kinds.pump;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.checkpoint.Stateful;
import java.util.Optional;

/** Whether a valve holds a centrifugal pump's flow down. If none does, surplus head can only mean that flow has been lost. */
final class Throttling implements Stateful {
    /** Our own choices: a pump that has had no surplus for this share of six hours or more has no valve that controls it. */
    private static final double FREE_SHARE = 0.9;

    private static final double LEAST_MILLIS = 6 * 3_600_000;

    /** Running is forgotten over two weeks, so that a valve which is taken into use is learnt. */
    private static final double MEMORY_MILLIS = 14 * 86_400_000.0;

    private final Optional<Boolean> given;
    private final long step;
    private double running;
    private double free;

    Throttling(Optional<Boolean> given, long step) {
        this.given = given;
        this.step = step;
    }

    /** Takes a step of steady running. */
    void observe(boolean surplus) {
        double fading = 1 - step / MEMORY_MILLIS;
        running = fading * running + step;
        free = fading * free + (surplus ? 0 : step);
    }

    /** Whether the plant file says, either way. */
    boolean stated() {
        return given.isPresent();
    }

    /** Whether it is stated or has been seen to run with no valve holding it back. */
    boolean free() {
        return given.isPresent() ? !given.orElseThrow() : running >= LEAST_MILLIS && free >= FREE_SHARE * running;
    }

    @Override
    public void checkpoint(Checkpoint state) {
        running = state.field("running", running);
        free = state.field("free", free);
    }
}
