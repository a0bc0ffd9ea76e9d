package io.steamlens.dashboards.report;

import static java.util.Objects.requireNonNull;

import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.engine.LossAccount;
import io.steamlens.analytics.model.alert.Alarm;
import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.analytics.model.asset.Output;
import io.steamlens.analytics.study.average.Track;
import io.steamlens.analytics.uncertainty.Signal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gathers what a report needs of one part of a plant, on the thread that steps that part. */
final class PartObserver implements Engine.Listener {
    private static final int DETAIL_SAMPLES = 100;

    final AssetSection[] sections;
    final LossAccount losses;
    private final Engine engine;
    private final long step;
    private final List<Alert> cleared = new ArrayList<>();
    private final Map<List<String>, Alarm> alarms;

    /** The alerts that stand, and by the time that each was raised, for how long it has stood with data to judge it by. */
    private final Map<Alarm, long[]> standing = new LinkedHashMap<>();

    private final Map<List<Object>, long[]> timesActive = new HashMap<>();
    private final Signal[] averaged;
    private final Track[] tracks;
    long first;
    long last;
    long steps;

    /** The tracks are of the results that are to be averaged, by name. */
    PartObserver(Engine engine, Map<String, Track> tracksOfPlant) {
        this.engine = engine;
        step = engine.plant().step();
        losses = engine.newLossAccount();
        sections = engine.watches().stream()
                .map(watch -> new AssetSection(watch, step))
                .toArray(AssetSection[]::new);
        engine.assets().forEach(asset -> asset.asset().startSummary());
        alarms = engine.alarms().stream()
                .collect(Collectors.toMap(alarm -> List.of(alarm.asset(), alarm.condition()), alarm -> alarm));
        averaged = engine.outputs().stream()
                .map(Output::signal)
                .filter(signal -> tracksOfPlant.containsKey(signal.name()))
                .toArray(Signal[]::new);
        tracks = Arrays.stream(averaged)
                .map(signal -> tracksOfPlant.get(signal.name()))
                .toArray(Track[]::new);
    }

    @Override
    public void step(long time) {
        first = steps == 0 ? time : first;
        last = time;
        losses.add(step);
        long stride = Math.max(1, Long.highestOneBit(steps / DETAIL_SAMPLES));
        for (AssetSection section : sections) {
            section.observe(time);
            if ((steps & (stride - 1)) == 0) {
                section.sampleDetails(stride);
            }
        }
        for (int index = 0; index < tracks.length; index++) {
            tracks[index].accept(time, averaged[index].value());
        }
        if (!standing.isEmpty()) {
            standing.forEach((alarm, millis) -> millis[0] += alarm.judged() ? step : 0);
        }
        steps++;
    }

    @Override
    public void alert(Alert alert) {
        Alarm alarm = requireNonNull(alarms.get(alert.key()));
        if (alert.active()) {
            standing.put(
                    alarm, timesActive.computeIfAbsent(List.of(alert.key(), alert.raised()), unused -> new long[1]));
        } else {
            standing.remove(alarm);
            cleared.add(alert);
        }
    }

    Stream<Alert> alerts() {
        return Stream.concat(cleared.stream(), engine.activeAlerts().stream());
    }

    /** Zero for another part's. */
    long timeActive(Alert alert) {
        long[] millis = timesActive.get(List.of(alert.key(), alert.raised()));
        return millis == null ? 0 : millis[0];
    }
}
