package io.steamlens.analytics.engine;

import io.steamlens.analytics.model.alert.Alarm;
import io.steamlens.analytics.model.plant.Instrument;
import io.steamlens.analytics.model.plant.Plant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Judges instruments first and assets second, so that one cause makes one alert. */
final class Supervision {
    private final Stage[] stages;
    private final Map<String, SourceWatch> bySource = new LinkedHashMap<>();
    private final SourceWatch[] sources;
    private final long step;

    Supervision(Plant plant, List<Instrument> instruments, Stage[] stages) {
        this.stages = stages;
        step = plant.step();
        Map<Instrument, Set<Instrument>> drivers = new HashMap<>();
        for (Stage stage : stages) {
            List<Instrument> driving = stage.instruments().stream()
                    .filter(one -> TagWatch.drives(one.tag()))
                    .toList();
            stage.instruments().stream()
                    .filter(one -> !TagWatch.drives(one.tag()))
                    .forEach(one -> drivers.computeIfAbsent(one, unused -> new LinkedHashSet<>())
                            .addAll(driving));
        }
        Map<String, List<Instrument>> groups = new LinkedHashMap<>();
        plant.sources().forEach(source -> groups.put(source, new ArrayList<>()));
        instruments.forEach(one -> groups.computeIfAbsent(plant.sourceOf(one.tag()), unused -> new ArrayList<>())
                .add(one));
        groups.forEach((source, members) -> bySource.put(
                source,
                new SourceWatch(
                        source,
                        plant,
                        members,
                        one -> drivers.getOrDefault(one, Set.of()).toArray(Instrument[]::new))));
        sources = bySource.values().toArray(SourceWatch[]::new);
    }

    void judge(long time, Engine.Listener listener) {
        for (SourceWatch source : sources) {
            source.judge(time, step, this, listener);
        }
        for (Stage stage : stages) {
            if (stage.judge(time, step, listener)) {
                findSuppressors();
            }
        }
    }

    void report(String source, String problem, long time, Engine.Listener listener) {
        SourceWatch watch = bySource.get(source);
        if (watch != null) {
            watch.report(problem, time, listener);
        }
    }

    /** Withdraws the alerts that rest on the instrument and began after it went wrong. Older ones stand. */
    void discredit(Instrument instrument, Alarm cause, long since, long time, Engine.Listener listener) {
        for (Stage stage : stages) {
            for (Alarm alarm : stage.restsOn(instrument) ? stage.asset.alarms() : List.<Alarm>of()) {
                if ((!alarm.active() || alarm.since() >= since) && alarm.withdraw(cause)) {
                    listener.alert(alarm.alert(time));
                }
            }
        }
        findSuppressors();
    }

    /** An asset is suppressed under an alert that blames one of its inputs, or of an asset that it names for that. */
    void findSuppressors() {
        List<Alarm> active = Arrays.stream(stages)
                .flatMap(stage -> stage.asset.alarms().stream())
                .filter(Alarm::active)
                .toList();
        for (Stage stage : stages) {
            stage.suppressUnder(active.stream()
                    .filter(alarm -> !alarm.asset().equals(stage.spec.name()))
                    .filter(alarm -> stage.spec.suppressedBy().contains(alarm.asset())
                            || stage.spec.signals().stream()
                                    .anyMatch(signal -> signal.text().equals(alarm.blamed())))
                    .findFirst()
                    .orElse(null));
        }
    }

    /** Those of sources, tags and assets. */
    List<Alarm> alarms() {
        return Stream.concat(
                        Arrays.stream(sources)
                                .flatMap(source -> Stream.concat(
                                        Stream.of(source.lost, source.noData),
                                        Arrays.stream(source.tags).flatMap(tag -> Arrays.stream(tag.alarms)))),
                        Arrays.stream(stages).flatMap(stage -> stage.asset.alarms().stream()))
                .toList();
    }
}
