package io.steamlens.analytics.engine;

import io.steamlens.analytics.config.SignalText;
import io.steamlens.analytics.model.alert.Alarm;
import io.steamlens.analytics.model.asset.WiredAsset;
import io.steamlens.analytics.model.plant.Assembly;
import io.steamlens.analytics.model.plant.AssetSpec;
import io.steamlens.analytics.model.plant.Instrument;
import io.steamlens.analytics.model.plant.Plant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An asset's place in the engine: what feeds it, and whether this step brought it anything new. */
final class Stage {
    final WiredAsset asset;
    final AssetSpec spec;
    private final Alarm[] alarms;
    private final Instrument[] instruments;
    private final Stage[] upstream;
    private boolean fresh;
    private @Nullable Alarm suppressor;

    private Stage(WiredAsset asset, AssetSpec spec, Instrument[] instruments, Stage[] upstream) {
        this.asset = asset;
        this.spec = spec;
        this.instruments = instruments;
        this.upstream = upstream;
        alarms = asset.alarms().toArray(Alarm[]::new);
    }

    static Stage[] of(Plant plant, Assembly assembly) {
        Map<String, Instrument> instruments = new HashMap<>();
        assembly.instruments()
                .forEach(instrument -> instruments.put(instrument.tag().name(), instrument));
        List<WiredAsset> assets = assembly.assets();
        Map<String, Stage> stages = new LinkedHashMap<>();
        for (AssetSpec spec : plant.assets()) {
            List<String> names = spec.signals().stream().map(SignalText::text).toList();
            stages.put(
                    spec.name(),
                    new Stage(
                            assets.get(stages.size()),
                            spec,
                            names.stream()
                                    .map(instruments::get)
                                    .filter(Objects::nonNull)
                                    .distinct()
                                    .toArray(Instrument[]::new),
                            names.stream()
                                    .filter(name -> !instruments.containsKey(name))
                                    .map(Assembly::assetOf)
                                    .map(stages::get)
                                    .filter(Objects::nonNull)
                                    .distinct()
                                    .toArray(Stage[]::new)));
        }
        return stages.values().toArray(Stage[]::new);
    }

    void evaluate() {
        fresh = instruments.length + upstream.length == 0;
        for (Instrument instrument : instruments) {
            fresh |= instrument.fresh();
        }
        for (Stage stage : upstream) {
            fresh |= stage.fresh;
        }
        asset.circuit().evaluate();
    }

    /** Says whether an alert was raised or cleared. */
    boolean judge(long time, long step, Engine.Listener listener) {
        boolean changed = false;
        for (Alarm alarm : alarms) {
            if (suppressor == null ? alarm.update(time, step, fresh) : alarm.suppress(suppressor)) {
                listener.alert(alarm.alert(time));
                changed = true;
            }
        }
        return changed;
    }

    void suppressUnder(@Nullable Alarm cause) {
        suppressor = cause;
    }

    List<Instrument> instruments() {
        return List.of(instruments);
    }

    /** Whether it uses the instrument, directly or through other assets. */
    boolean restsOn(Instrument instrument) {
        return instruments().contains(instrument)
                || Arrays.stream(upstream).anyMatch(stage -> stage.restsOn(instrument));
    }

    boolean fresh() {
        return fresh;
    }

    /** Whether it uses, directly or not, the results of any of these assets. */
    boolean follows(Set<String> assets) {
        return Arrays.stream(upstream).anyMatch(stage -> assets.contains(stage.spec.name()) || stage.follows(assets));
    }
}
