package io.steamlens.service.recompute;

import io.steamlens.analytics.engine.Calibration;
import io.steamlens.analytics.engine.Driver;
import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.engine.History;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.model.plant.Screen;
import io.steamlens.service.store.Column;
import io.steamlens.service.store.Commit;
import io.steamlens.service.store.Corrections;
import io.steamlens.service.store.Frames;
import io.steamlens.service.store.Recorder;
import io.steamlens.service.store.Series;
import io.steamlens.service.store.Store;
import java.util.List;
import java.util.Set;

/** Corrects a store that no service is running on. */
public final class Offline {
    private static final int VALUES_PER_COMMIT = 500_000;

    private final Store store;
    private final Plant plant;
    private final Calibration calibration;
    private final Driver driver;
    private final Recorder recorder;

    /** The basis is that of the plant file and the calibration, as {@link Corrections#goOnBy} takes it. */
    public Offline(Store store, Plant plant, Calibration calibration, Set<Long> basis) {
        this.store = store;
        this.plant = plant;
        this.calibration = calibration;
        Engine engine = new Engine(plant, calibration);
        driver = new Driver(engine, 0, Integer.MAX_VALUE, time -> {});
        store.restore(driver);
        recorder = new Recorder(engine, store);
        store.corrections().goOnBy(basis, engine);
    }

    /**
     * Adds the samples of a history in time order that the store lacks, and asks for their results. It never replaces a
     * number, so doing it twice changes nothing.
     *
     * @return how many were added
     */
    public long add(History history) {
        Frames offered = new Frames();
        long[] added = {0};
        history.play((slot, time, value) -> {
            if (offered.size() >= VALUES_PER_COMMIT && time > offered.newest()) {
                added[0] += addMissing(offered);
            }
            offered.accept(slot, time, value);
        });
        return added[0] + addMissing(offered);
    }

    private long addMissing(Frames offered) {
        List<Column> stored = plant.tags().stream()
                .map(tag -> store.archive().read(Series.of(tag), offered.oldest(), offered.newest() + 1))
                .toList();
        Commit commit = new Commit();
        long[] added = {0};
        offered.play((slot, time, value) -> {
            int index = stored.get(slot).indexOf(time);
            if (index < 0 || (Double.isNaN(Screen.reading(stored.get(slot).value(index))) && !Double.isNaN(value))) {
                recorder.sample(slot, time, value, commit.values);
                added[0]++;
            }
        });
        commit.recomputeFrom = commit.values.oldest();
        store.commit(commit);
        offered.clear();
        return added[0];
    }

    /**
     * Recomputes what has been asked for, up to the store's last step or its newest sample, but not into the future. The live
     * service carries on from there.
     *
     * @param tellOfStandingAlerts whether the alerts that are active there are raised. If not, they are stored as ending there.
     * @return how many values were added, changed or taken away
     */
    public long recompute(boolean tellOfStandingAlerts) {
        if (store.corrections().pendingFrom() == Corrections.NONE) {
            return 0;
        }
        Engine engine = new Engine(plant, calibration);
        long newest = engine.stepAtOrAfter(store.archive().newestSample());
        long end = Math.max(
                driver.engine().lastStep(),
                Math.min(newest, engine.stepAtOrAfter(System.currentTimeMillis() - plant.step() + 1)));
        Recomputation recomputation = new Recomputation(store, engine, () -> false);
        driver.replace(recomputation.finishAt(end));
        Commit commit = new Commit();
        if (tellOfStandingAlerts) {
            commit.alerts.addAll(engine.activeAlerts());
        } else {
            engine.activeAlerts().forEach(alert -> commit.pastAlerts.add(alert.clearedAt(end + 1)));
        }
        driver.listWaiting((slot, time, value) -> recorder.sample(slot, time, value, commit.waiting));
        commit.replacesWaiting = commit.endsRecomputation = true;
        commit.state = driver.checkpointWithoutSamples();
        commit.lastStep = engine.lastStep();
        store.commit(commit);
        store.pack();
        return recomputation.corrected();
    }
}
