package io.steamlens.service.run;

import io.steamlens.analytics.engine.AssetWatch;
import io.steamlens.analytics.engine.Coverage;
import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.engine.LossAccount;
import io.steamlens.analytics.model.asset.Output;
import io.steamlens.analytics.model.asset.WiredAsset;
import io.steamlens.analytics.model.plant.Instrument;
import io.steamlens.analytics.model.plant.Supply;
import io.steamlens.service.store.Series;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The last step that was stored, for other threads to show.
 *
 * @param time {@link Long#MIN_VALUE} before the first step
 * @param values of tags and results by name, in base units
 */
public record Snapshot(
        long time,
        Map<String, Value> values,
        List<Suppressed> suppressed,
        Map<String, Watched> assets,
        List<LossAccount.Entry> losses) {
    static final Snapshot NONE = new Snapshot(Long.MIN_VALUE, Map.of(), List.of(), Map.of(), List.of());

    /** The reason is empty unless the value is NaN. */
    public record Value(double value, double uncertainty, String reason) {}

    /** A condition that is present, but follows from another alert. */
    public record Suppressed(String asset, String condition, String cause) {}

    /**
     * How an asset is being judged.
     *
     * @param share of its running time in about the last week; NaN if it has not run, or has no conditions
     * @param reason why it is not judged now; empty if it is, or if it stands
     */
    public record Watched(
            double share, List<Coverage.Reason> reasons, String reason, AssetWatch.Cost cost, Supply.State service) {}

    static Snapshot of(long time, Engine engine) {
        Map<String, Value> values = new HashMap<>();
        Stream.concat(
                        engine.instruments().stream().map(Instrument::signal),
                        engine.outputs().stream().map(Output::signal))
                .forEach(signal ->
                        values.put(signal.name(), new Value(signal.value(), signal.uncertainty(), signal.reason())));
        return new Snapshot(
                time,
                values,
                engine.suppressed().stream()
                        .map(alarm -> new Suppressed(
                                alarm.asset(),
                                alarm.condition(),
                                alarm.suppressedBy().orElseThrow().title()))
                        .toList(),
                engine.watches().stream()
                        .collect(Collectors.toMap(
                                watch -> watch.asset().name(),
                                watch -> new Watched(
                                        watch.judges() ? watch.recent().share() : Double.NaN,
                                        watch.recent().reasons(),
                                        watch.judges() ? watch.reason() : "",
                                        watch.cost(),
                                        watch.service()))),
                engine.recentLosses());
    }

    /** Of a step of the earlier engine, the values that mean the same to another. */
    Snapshot keptBy(Engine next, Engine earlier) {
        Function<Engine, Stream<Series>> series = engine -> Stream.concat(
                engine.plant().tags().stream().map(Series::of),
                engine.outputs().stream().map(Series::of));
        Set<Series> before = series.apply(earlier).collect(Collectors.toSet());
        Map<String, Value> kept = new HashMap<>(values);
        kept.keySet()
                .retainAll(series.apply(next)
                        .filter(before::contains)
                        .map(Series::name)
                        .collect(Collectors.toSet()));
        Map<String, Watched> watched = new HashMap<>(assets);
        watched.keySet().retainAll(next.assets().stream().map(WiredAsset::name).collect(Collectors.toSet()));
        return new Snapshot(time, kept, List.of(), watched, List.of());
    }
}
