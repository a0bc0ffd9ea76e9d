package io.steamlens.analytics.engine;

import static java.util.Objects.requireNonNull;

import io.steamlens.analytics.model.alert.Alarm;
import io.steamlens.analytics.model.plant.AssetSpec;
import io.steamlens.analytics.model.plant.Instrument;
import io.steamlens.analytics.model.plant.Plant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Judges instruments first and assets second, so that one cause makes one alert. */
final class Supervision {
    private final Stage[] stages;
    private final Map<String, SourceWatch> bySource = new LinkedHashMap<>();
    private final SourceWatch[] sources;
    private final long step;
    final Suspects suspects;
    private final Map<Instrument, List<Stage>> users = new HashMap<>();

    /** The tags that may stand still while their assets are out of service. */
    private final Instrument[] onlyInService;

    /** The alerts that blame a signal, by that signal. */
    private final Map<String, Alarm> blames = new HashMap<>();

    Supervision(Plant plant, List<Instrument> instruments, Stage[] stages, Map<String, Activity.Exchange> shared) {
        this.stages = stages;
        step = plant.step();
        suspects = new Suspects(plant, instruments, stages);
        Map<Instrument, Alarm> suspectAlarms = suspects.alarms();
        Map<Instrument, Set<Instrument>> drivers = new HashMap<>();
        for (Stage stage : stages) {
            stage.watchSuspects(suspectAlarms);
            stage.instruments()
                    .forEach(one -> users.computeIfAbsent(one, unused -> new ArrayList<>())
                            .add(stage));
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
                        one -> drivers.getOrDefault(one, Set.of()).toArray(Instrument[]::new),
                        shared.get(source))));
        onlyInService = users.entrySet().stream()
                .filter(used -> used.getValue().stream()
                        .allMatch(stage -> stage.supply.hasCondition()
                                && stage.spec.signals().stream()
                                        .noneMatch(signal -> AssetSpec.isCondition(signal)
                                                && signal.text()
                                                        .equals(used.getKey()
                                                                .tag()
                                                                .name()))))
                .map(Map.Entry::getKey)
                .toArray(Instrument[]::new);
        sources = bySource.values().toArray(SourceWatch[]::new);
        Arrays.stream(sources)
                .flatMap(source -> Arrays.stream(source.tags))
                .forEach(tag ->
                        Optional.ofNullable(suspectAlarms.get(tag.instrument)).ifPresent(tag::explain));
    }

    private boolean allResting(List<Stage> some) {
        for (int index = 0; index < some.size(); index++) {
            if (!some.get(index).supply.resting()) {
                return false;
            }
        }
        return true;
    }

    void judge(long time, Engine.Listener listener) {
        for (Instrument instrument : onlyInService) {
            if (instrument.signal().available() && allResting(requireNonNull(users.get(instrument)))) {
                instrument.flatLine().excuse();
            }
        }
        for (SourceWatch source : sources) {
            source.judge(time, step, this, listener);
        }
        suspects.judge(time, listener);
        for (Stage stage : stages) {
            stage.judge(time, step, blames, listener);
        }
    }

    /** For a step that is judged at once, with no history. */
    void atOnce(long time) {
        suspects.atOnce(time);
    }

    void report(String source, String problem, long time, Engine.Listener listener) {
        SourceWatch watch = bySource.get(source);
        if (watch != null) {
            watch.report(problem, time, listener);
        }
    }

    /** Withdraws the alerts that rest on the instrument and began after it went wrong. Older ones stand. */
    void discredit(Instrument instrument, Alarm cause, long since, long time, Engine.Listener listener) {
        Set<Stage> reached = new LinkedHashSet<>(users.getOrDefault(instrument, List.of()));
        for (Deque<Stage> waiting = new ArrayDeque<>(reached); !waiting.isEmpty(); ) {
            waiting.remove().downstream.stream().filter(reached::add).forEach(waiting::add);
        }
        for (Stage stage : reached) {
            for (Alarm alarm : stage.asset.alarms()) {
                if ((!alarm.active() || alarm.since() >= since) && alarm.withdraw(cause)) {
                    listener.alert(alarm.alert(time));
                }
            }
        }
    }

    /** After a restore. */
    void restored() {
        Arrays.stream(sources).flatMap(source -> Arrays.stream(source.tags)).forEach(TagWatch::wake);
        alarms().forEach(alarm -> noteBlame(alarm, blames));
    }

    /** Takes an alert that may just have been raised or cleared. */
    static void noteBlame(Alarm alarm, Map<String, Alarm> blames) {
        if (!alarm.blamed().isEmpty()) {
            blames.put(alarm.blamed(), alarm);
        }
    }

    /** Those of sources, tags and assets. */
    List<Alarm> alarms() {
        return Stream.concat(
                        Arrays.stream(sources)
                                .flatMap(source -> Stream.concat(
                                        Stream.of(source.lost, source.noData),
                                        Arrays.stream(source.tags).flatMap(tag -> Arrays.stream(tag.alarms)))),
                        Stream.concat(
                                suspects.alarms().values().stream(),
                                Arrays.stream(stages).flatMap(Stage::alarms)))
                .toList();
    }
}
