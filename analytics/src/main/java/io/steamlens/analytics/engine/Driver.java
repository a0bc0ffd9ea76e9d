package io.steamlens.analytics.engine;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.checkpoint.Stateful;
import io.steamlens.analytics.model.alert.Alert;
import java.util.List;

/**
 * Drives an engine from a stream of samples that may overtake one another. It holds them back for the plant's wait, gives
 * them to the engine in time order, and closes the steps behind them. {@code run} and {@code fleet} both work through it.
 */
public final class Driver implements SampleSink, Stateful {
    /** Stands for a time that has not been reached at all. */
    public static final long NOT_YET = Long.MIN_VALUE;

    /** What explains the end of an alert that the plant no longer has. */
    public static final String CHANGED_PLANT = "a change to the plant file";

    /** Hears what the engine takes, as well as what it gives. */
    public interface Listener extends Engine.Listener {
        /** The engine has taken a sample. A late one has missed its step. */
        default void sample(int slot, long time, double value, boolean late) {}
    }

    private Engine engine;
    private final ReorderBuffer waiting;
    private final long wait;
    private final int mostWaiting;
    private final Listener listener;
    private final SampleSink release = this::release;
    private long released = NOT_YET;

    /**
     * Makes one that has reached no time yet.
     *
     * @param wait for late samples, in milliseconds
     * @param mostWaiting beyond so many samples, the oldest are given to the engine before their time
     */
    public Driver(Engine engine, long wait, int mostWaiting, Listener listener) {
        this.engine = engine;
        this.wait = wait;
        this.mostWaiting = mostWaiting;
        this.listener = listener;
        waiting = new ReorderBuffer(engine.plant());
    }

    @Override
    public void accept(int slot, long time, double value) {
        waiting.accept(slot, time, value);
    }

    /** Hears that the senders have delivered up to this time, and closes the steps that have waited long enough. */
    public void reach(long time) {
        long upTo = time == NOT_YET ? released : Math.max(released, time - wait);
        waiting.release(upTo, mostWaiting, release);
        released = Math.max(released, upTo);
        if (time != NOT_YET) {
            engine.advanceTo(released, listener);
        }
    }

    /** Starts the steps though no sample has come, so that a plant that is silent from the start is noticed. */
    public void startIfSilent() {
        if (released != NOT_YET && waiting.isEmpty()) {
            engine.startAt(released);
            engine.advanceTo(released, listener);
        }
    }

    private void release(int slot, long time, double value) {
        released = Math.max(released, time - 1);
        boolean late = engine.isLate(time);
        engine.accept(slot, time, value, listener);
        listener.sample(slot, time, value, late);
    }

    /** After a restore: the first moment of which no sample can have come. {@link #NOT_YET} if nothing has been live. */
    public long interruptedAt() {
        return released == NOT_YET ? NOT_YET : Math.max(released + wait, engine.lastStep()) + 1;
    }

    /** The engine has had the samples up to this time, and later ones wait. */
    public long released() {
        return released;
    }

    /** Gives the waiting samples oldest first. They go on waiting. */
    public void listWaiting(SampleSink sink) {
        waiting.list(sink);
    }

    public Engine engine() {
        return engine;
    }

    /** Carries on with an engine of the same plant that has worked the past out again. */
    public void replace(Engine recomputed) {
        recomputed.takeConnectionsOf(engine);
        engine = recomputed;
    }

    /** After a restore: of the alerts that were announced as active, those that the plant no longer has, as cleared. */
    public List<Alert> clearOrphans(List<Alert> announced) {
        return engine.orphansAmong(announced).stream()
                .map(alert -> alert.withdrawnAt(released, CHANGED_PLANT))
                .toList();
    }

    /** Rises with every sample accepted. */
    public long arrivals() {
        return waiting.arrivals();
    }

    @Override
    public void checkpoint(Checkpoint state) {
        released = state.field("released", released);
        state.part("waiting", waiting);
        state.part("engine", engine);
    }

    /** For an owner that saves the waiting samples itself, each once. */
    public byte[] checkpointWithoutSamples() {
        return Checkpoint.save(state -> {
            state.field("released", released);
            state.part("engine", engine);
        });
    }
}
