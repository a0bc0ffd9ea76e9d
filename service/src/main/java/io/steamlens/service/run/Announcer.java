package io.steamlens.service.run;

import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.model.alert.Alarm;
import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.analytics.model.plant.ServiceConditions;
import io.steamlens.service.store.Commit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the alerts that people are told of in line with the engine's. The two part when the engine is recomputed, and while
 * it steps through a time in which the service was down, of which nobody needs to hear now.
 */
final class Announcer {
    static final String CORRECTED_DATA = "data that came later";

    private static final Logger LOG = LoggerFactory.getLogger(Announcer.class);

    /** A step this long before the first sample since the start, or before the start itself, is of the outage. The sources are given as long after it to deliver. */
    private static final long MARGIN = 60_000;

    private final Commit commit;
    private final Map<List<String>, Alert> announced = new LinkedHashMap<>();

    /** Alarms that may be active though nobody has been told. */
    private final List<Alarm> untold = new ArrayList<>();

    /** The outage lies between the newest sample that waited through it and the first that has come since. */
    private long downFrom = Long.MIN_VALUE;

    private long liveFrom;
    private boolean inOutage;

    /** Adds the changes to the commit. The standing alerts are those that the store has as active. */
    Announcer(Commit commit, List<Alert> standing, long now) {
        this.commit = commit;
        liveFrom = now;
        standing.stream()
                .filter(alert -> !ServiceConditions.includes(alert.condition()))
                .forEach(alert -> announced.put(alert.key(), alert));
    }

    /** Hears the time of a sample that was waiting for its step when the service stopped. */
    void restored(long time) {
        downFrom = Math.max(downFrom, time);
    }

    /** Hears the time of a sample that has come from a source. */
    void arrived(long time) {
        liveFrom = Math.min(liveFrom, time);
    }

    /** Takes an engine that has been restored or recomputed. The alerts that it does not have are withdrawn for the cause. */
    void follow(Engine engine, String cause) {
        engine.orphansAmong(announced.values()).forEach(alert -> changed(alert.withdrawnAt(engine.lastStep(), cause)));
        findUntold(engine);
    }

    private void findUntold(Engine engine) {
        untold.clear();
        engine.alarms().stream().filter(this::isUntold).forEach(untold::add);
    }

    private boolean isUntold(Alarm alarm) {
        return alarm.active() && !announced.containsKey(List.of(alarm.asset(), alarm.condition()));
    }

    /** Takes an alert that the engine has just raised or cleared. */
    void changed(Alert alert) {
        if (alert.active() && alert.raised() - MARGIN > downFrom && alert.raised() < liveFrom - MARGIN) {
            inOutage = true;
        } else if (alert.active()) {
            announced.put(alert.key(), alert);
            tell(alert, "is raised: " + alert.message());
        } else if (announced.remove(alert.key()) != null) {
            tell(alert, "has cleared.");
        } else {
            commit.pastAlerts.add(alert);
        }
    }

    private void tell(Alert alert, String what) {
        LOG.info(
                "{}",
                (alert.asset() + " " + alert.condition() + " " + what).replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " "));
        commit.alerts.add(alert);
    }

    /** An alert that nobody was told of is raised at the first live step that still finds its condition. */
    void stepped(Engine engine, long time) {
        if (time < liveFrom + MARGIN) {
            return;
        }
        if (inOutage) {
            inOutage = false;
            findUntold(engine);
        }
        for (Alarm alarm : untold) {
            if (alarm.abnormal() && isUntold(alarm)) {
                changed(alarm.alert(time).raisedAt(time));
            }
        }
        untold.removeIf(alarm -> !isUntold(alarm));
    }
}
