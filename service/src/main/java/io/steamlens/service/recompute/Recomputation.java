package io.steamlens.service.recompute;

import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.service.store.Checkpoints;
import io.steamlens.service.store.Corrections;
import io.steamlens.service.store.Frames;
import io.steamlens.service.store.Recomputed;
import io.steamlens.service.store.Resend;
import io.steamlens.service.store.Scan;
import io.steamlens.service.store.Store;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;

/**
 * Takes on all that the store has been asked to recompute. It steps an engine of its own through the stored samples, from a
 * saved state before the first that is in doubt. Totals and alerts rest on all that went before them, so it has to go on to
 * the present, where its engine takes the live one's place. One thread at a time uses it.
 */
public final class Recomputation {
    private final Store store;
    private final Engine engine;
    private final BooleanSupplier cancelled;
    private final Differences differences;
    private final Map<String, DoubleConsumer> totals;
    private final long doubtedFrom;
    private final List<Alert> alerts = new ArrayList<>();
    private final List<Checkpoints.Saved> checkpoints = new ArrayList<>();
    private final Deque<Corrections.TotalSetting> settings = new ArrayDeque<>();
    private final Engine.Listener listener = new Engine.Listener() {
        @Override
        public void step(long time) {
            closeStep(time);
        }

        @Override
        public void alert(Alert alert) {
            if (!alert.active()) {
                alerts.add(alert);
            }
        }
    };

    /** The first times whose samples are not played yet, and whose results are not stored. */
    private long unplayed;

    private long unstored;
    private long stepBefore;
    private long corrected;
    private boolean stepped;

    /** The engine is a new one. The recomputation ends with a {@link CancellationException} once it is cancelled. */
    public Recomputation(Store store, Engine engine, BooleanSupplier cancelled) {
        this.store = store;
        this.engine = engine;
        this.cancelled = cancelled;
        differences = new Differences(engine, store);
        totals = engine.totals();
        Corrections.Start start = store.corrections().begin();
        start.state().ifPresent(state -> state.restore(engine));
        engine.forgetConnections();
        doubtedFrom = start.from();
        stepBefore = engine.lastStep();
        unplayed = unstored = start.state().map(state -> state.time() + 1).orElse(0L);
        settings.addAll(store.corrections().totalsSetAfter(unplayed - 1));
    }

    /** Recomputes and stores the steps up to and including this one. */
    public void runTo(long step) {
        playTo(step);
        engine.advanceTo(step, listener);
        store(Math.max(unstored, step + 1));
    }

    /** Likewise, and gives the engine the samples that the store has for the next step. Nothing can be run after this. */
    public Engine finishAt(long step) {
        runTo(step);
        playTo(engine.stepAtOrAfter(step + 1));
        return engine;
    }

    private void playTo(long time) {
        Scan.ofTags(store.archive(), engine.plant(), unplayed, time + 1)
                .play((slot, at, value) -> engine.accept(slot, at, value, listener));
        unplayed = Math.max(unplayed, time + 1);
    }

    private void closeStep(long time) {
        if (cancelled.getAsBoolean()) {
            throw new CancellationException();
        }
        boolean room = differences.add(time);
        while (!settings.isEmpty() && settings.element().time() <= time) {
            Corrections.TotalSetting setting = settings.remove();
            totals.getOrDefault(setting.result(), ofAnAbsentAsset -> {}).accept(setting.amount());
        }
        if (Checkpoints.isDue(engine, stepBefore, System.currentTimeMillis())) {
            checkpoints.add(Checkpoints.Saved.of(engine));
        }
        stepBefore = time;
        stepped = true;
        if (!room) {
            store(time + 1);
        }
    }

    /** Late samples change their tags' roll-ups even where no result changes, so outputs hear of every stretch in doubt. */
    private void store(long to) {
        if (to == unstored) {
            return;
        }
        if (store.corrections().forgottenBefore() > unstored) {
            throw new CancellationException("Retention has overtaken it, so it must start again from a later state.");
        }
        Frames values = new Frames();
        Resend changed = differences.compare(unstored, to, values);
        long from = Math.min(changed.from(), Math.max(unstored, doubtedFrom));
        store.correct(new Recomputed(
                unstored,
                to,
                values,
                alerts,
                checkpoints,
                from < to
                        ? Optional.of(new Resend(from, to, changed.series(), changed.vanished(), changed.alerts()))
                        : Optional.empty()));
        values.play((series, time, value) -> corrected++);
        alerts.clear();
        checkpoints.clear();
        unstored = to;
    }

    /** Whether its engine's signals hold a step's values. */
    public boolean stepped() {
        return stepped;
    }

    /** How many values it has added, changed or taken away. */
    public long corrected() {
        return corrected;
    }
}
