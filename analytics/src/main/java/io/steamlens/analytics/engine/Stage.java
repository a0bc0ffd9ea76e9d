package io.steamlens.analytics.engine;

import static java.util.Objects.requireNonNull;

import io.steamlens.analytics.config.SignalText;
import io.steamlens.analytics.model.alert.Alarm;
import io.steamlens.analytics.model.alert.Severity;
import io.steamlens.analytics.model.asset.Accusation;
import io.steamlens.analytics.model.asset.AssetKind;
import io.steamlens.analytics.model.asset.WiredAsset;
import io.steamlens.analytics.model.plant.Assembly;
import io.steamlens.analytics.model.plant.AssetSpec;
import io.steamlens.analytics.model.plant.Instrument;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.model.plant.Supply;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An asset's place in the engine: what feeds it, whether this step brought it anything new, and what explains its alerts. */
final class Stage {
    final WiredAsset asset;
    final AssetSpec spec;
    final AssetWatch watch;
    final Supply supply;

    /** Null for an asset that has no steady model. */
    final @Nullable Ramp ramp;

    /** The assets that use its results. */
    final List<Stage> downstream = new ArrayList<>();

    private final Alarm[] alarms;
    private final Instrument[] instruments;
    private final Stage[] upstream;
    private final boolean watchesCoverage;

    /** The alerts of the assets under its {@code suppressed_by}, and the {@code suspect} alerts of its own tags. */
    private Alarm[] namedCauses = {};

    private Alarm[] suspects = {};
    private boolean fresh;
    private boolean tagIsDown;

    /** Whether it, or an asset whose results it uses, is out of service. */
    private boolean resting;

    /** The {@code suspect} alert, active or else pending, of a tag that it rests on. */
    private @Nullable Alarm suspect;

    private Stage(
            WiredAsset asset, AssetSpec spec, Instrument[] instruments, Stage[] upstream, Supply supply, Plant plant) {
        this.asset = asset;
        this.spec = spec;
        this.instruments = instruments;
        this.upstream = upstream;
        this.supply = supply;
        watch = new AssetWatch(asset, spec, supply, plant.wording());
        ramp = asset.asset().needsSteadyState() && !supply.hasCondition()
                ? new Ramp(supply.inputs(), plant.step())
                : null;
        alarms = asset.alarms().toArray(Alarm[]::new);
        asset.alarms().forEach(alarm -> alarm.judgesBy(spec.revision()));
        watchesCoverage = alarms.length > 0 && spec.rules().enabled(AssetKind.UNJUDGED);
        Arrays.stream(upstream).forEach(stage -> stage.downstream.add(this));
    }

    static Stage[] of(Plant plant, Assembly assembly) {
        Map<String, Instrument> instruments = new HashMap<>();

        for (Instrument instrument : assembly.instruments()) {
            instruments.put(instrument.tag().name(), instrument);
        }
        List<WiredAsset> assets = assembly.assets();
        Map<String, Stage> stages = new LinkedHashMap<>();
        for (AssetSpec spec : plant.assets()) {
            WiredAsset asset = assets.get(stages.size());
            List<String> names =
                    spec.signals().stream().map(SignalText::text).distinct().toList();
            stages.put(
                    spec.name(),
                    new Stage(
                            asset,
                            spec,
                            names.stream()
                                    .map(instruments::get)
                                    .filter(Objects::nonNull)
                                    .toArray(Instrument[]::new),
                            names.stream()
                                    .filter(name -> !instruments.containsKey(name))
                                    .map(Assembly::assetOf)
                                    .map(stages::get)
                                    .filter(Objects::nonNull)
                                    .distinct()
                                    .toArray(Stage[]::new),
                            assembly.supplyOf(spec.name()),
                            plant));
        }
        for (Stage stage : stages.values()) {
            stage.namedCauses = stage.spec.suppressedBy().stream()
                    .flatMap(name -> requireNonNull(stages.get(name)).asset.alarms().stream())
                    .toArray(Alarm[]::new);
        }
        return stages.values().toArray(Stage[]::new);
    }

    /** Takes the {@code suspect} alerts of the plant's instruments. */
    void watchSuspects(Map<Instrument, Alarm> alarmsOfTags) {
        Set<String> outvoted =
                asset.asset().accusations().stream().map(Accusation::tag).collect(Collectors.toSet());
        suspects = Arrays.stream(instruments)
                .filter(one -> !outvoted.contains(one.tag().name()))
                .map(alarmsOfTags::get)
                .filter(Objects::nonNull)
                .toArray(Alarm[]::new);
    }

    void evaluate(long time, boolean atOnce) {
        supply.update(time, atOnce);
        if (ramp != null) {
            ramp.update();
        }
        resting = supply.resting();
        fresh = instruments.length + upstream.length == 0;
        tagIsDown = false;
        for (Instrument instrument : instruments) {
            fresh |= instrument.fresh();
            tagIsDown |= !instrument.signal().available();
        }
        for (Stage stage : upstream) {
            fresh |= stage.fresh;
            tagIsDown |= stage.tagIsDown;
            resting |= stage.resting;
        }
        asset.circuit().evaluate();
    }

    /**
     * A suspect instrument explains all but the critical alerts, which are too grave to hide for as long as a transmitter may
     * wait to be mended. While one is about to be raised, the alerts that it would explain wait for it.
     *
     * @param blames the active alerts that blame a signal, by that signal. It is kept up to date here.
     */
    void judge(long time, long step, Map<String, Alarm> blames, Engine.Listener listener) {
        findSuspect();
        Alarm named = namedCause(blames);
        Alarm instrument = suspect != null && suspect.active() ? suspect : null;
        boolean ramping = ramp != null && ramp.fast();
        for (Alarm alarm : alarms) {
            boolean critical = alarm.severity() == Severity.CRITICAL;
            if (!inService() || (ramping && !critical && named == null && instrument == null)) {
                alarm.pause();
                continue;
            }
            Alarm cause = named != null || critical ? named : instrument;
            if (cause == null ? alarm.update(time, step, fresh, critical || suspect == null) : alarm.suppress(cause)) {
                listener.alert(alarm.alert(time));
                Supervision.noteBlame(alarm, blames);
            }
        }
        watch.update(time, step, named != null ? named : instrument, tagIsDown, resting, ramping);
        if (watchesCoverage && watch.alarm.update(time, step, fresh)) {
            listener.alert(watch.alarm.alert(time));
        }
    }

    private void findSuspect() {
        suspect = null;
        for (Alarm own : suspects) {
            consider(own);
        }
        for (Stage stage : upstream) {
            consider(stage.suspect);
        }
    }

    private void consider(@Nullable Alarm alarm) {
        if (alarm != null
                && (alarm.active() ? suspect == null || !suspect.active() : alarm.pending() && suspect == null)) {
            suspect = alarm;
        }
    }

    /** An alert of an asset that it names for that, or one of another asset that blames one of its inputs. */
    private @Nullable Alarm namedCause(Map<String, Alarm> blames) {
        for (Alarm cause : namedCauses) {
            if (cause.active()) {
                return cause;
            }
        }
        for (int index = 0; !blames.isEmpty() && index < spec.signals().size(); index++) {
            Alarm cause = blames.get(spec.signals().get(index).text());
            if (cause != null && cause.active() && !cause.asset().equals(spec.name())) {
                return cause;
            }
        }
        return null;
    }

    /** Its own, and that for going unjudged. */
    Stream<Alarm> alarms() {
        return Stream.concat(Arrays.stream(alarms), Stream.of(watch.alarm).filter(unused -> watchesCoverage));
    }

    List<Instrument> instruments() {
        return List.of(instruments);
    }

    boolean inService() {
        return supply.state() == Supply.State.IN_SERVICE;
    }

    boolean fresh() {
        return fresh;
    }

    /** Whether it uses the results of any of these assets directly. */
    boolean uses(Set<String> assets) {
        return Arrays.stream(upstream).anyMatch(stage -> assets.contains(stage.spec.name()));
    }
}
