package io.steamlens.service.replay;

import io.steamlens.analytics.engine.Driver;
import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.engine.History;
import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.service.store.Column;
import io.steamlens.service.store.Frames;
import io.steamlens.service.store.Recorder;
import io.steamlens.service.store.Store;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;

/** Runs a history into the store. It fills gaps and never replaces a number, so doing it twice changes nothing. */
public final class Backfill implements Engine.Listener {
    private static final int VALUES_PER_COMMIT = 500_000;

    private final Engine engine;
    private final Store store;
    private final Recorder recorder;
    private long lastStep;
    private long added;

    public Backfill(Engine engine, Store store) {
        this.engine = engine;
        this.store = store;
        recorder = new Recorder(engine, store.archive());
    }

    /** Gives the number of values added. An alert that is active at the end is stored as clearing there. */
    public long run(History history, Engine.Listener also) {
        replay(history, also);
        engine.activeAlerts().forEach(alert -> recorder.alerts.add(alert.clearedAt(lastStep + 1)));
        commit();
        store.pack();
        return added;
    }

    private void replay(History history, Engine.Listener also) {
        engine.replay(
                sink -> history.play((slot, time, value) -> {
                    sink.accept(slot, time, value);
                    recorder.sample(slot, time, value);
                    if (recorder.frames.size() >= VALUES_PER_COMMIT) {
                        commit();
                    }
                }),
                andThen(also));
    }

    /** For a new store: the live service carries on from the end of this history, with its totals and active alerts. */
    public void leadUpToNow(History history) {
        replay(history, time -> {});
        commit();
        store.commit(new Frames(), engine.activeAlerts(), Driver.checkpointOf(engine), Map.of(), List.of());
        store.pack();
    }

    @Override
    public void step(long time) {
        recorder.step(time);
        lastStep = time;
        if (recorder.frames.size() >= VALUES_PER_COMMIT) {
            commit();
        }
    }

    @Override
    public void alert(Alert alert) {
        if (!alert.active()) {
            recorder.alerts.add(alert);
        }
    }

    private void commit() {
        LongSummaryStatistics period = new LongSummaryStatistics();
        recorder.frames.play((series, time, value) -> period.accept(time));
        List<Column> stored = store.archive().catalogue().stream()
                .map(series -> store.archive().read(series, period.getMin(), period.getMax() + 1))
                .toList();
        Frames missing = new Frames();
        recorder.frames.play((series, time, value) -> {
            int index = stored.get(series).indexOf(time);
            if (index < 0 || (Double.isNaN(stored.get(series).value(index)) && !Double.isNaN(value))) {
                missing.accept(series, time, value);
                added++;
            }
        });
        store.commitPast(missing, recorder.alerts);
        recorder.clear();
    }
}
