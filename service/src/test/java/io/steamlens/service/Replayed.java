package io.steamlens.service;

import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.engine.History;
import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.service.store.Commit;
import io.steamlens.service.store.Recorder;
import io.steamlens.service.store.Store;
import io.steamlens.service.store.StoredAlert;
import java.util.List;

/** Fills a store by the engine's own replay, which shares nothing with the live loop or with recomputing. */
public final class Replayed {
    private Replayed() {}

    /** Gives the alerts, newest first. */
    public static List<Alert> into(Store store, Engine engine, History history) {
        Recorder recorder = new Recorder(engine, store);
        Commit commit = new Commit();
        engine.replay(
                sink -> history.play((slot, time, value) -> {
                    sink.accept(slot, time, value);
                    recorder.sample(slot, time, value, commit.values);
                }),
                new Engine.Listener() {
                    @Override
                    public void step(long time) {
                        recorder.step(time, commit.values);
                    }

                    @Override
                    public void alert(Alert alert) {
                        commit.alerts.add(alert);
                    }
                });
        store.commit(commit);
        return store.alerts().between(0, Long.MAX_VALUE, 10_000).stream()
                .map(StoredAlert::alert)
                .toList();
    }
}
