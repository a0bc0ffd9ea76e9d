package io.steamlens.analytics.model.asset;

import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.alert.ConditionType;
import io.steamlens.analytics.model.alert.Severity;
import java.time.Duration;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Everything the rest of Steamlens knows about a kind of asset. Validation, storage, pages and the manual's tables all
 * follow from it.
 *
 * @param fitKeys what a calibration file holds for such an asset; empty if it has nothing to fit
 * @param fitKeysOf those of them that one asset has
 */
public record AssetKind(
        String name,
        List<Key<?>> keys,
        List<ResultType> results,
        List<ConditionType> conditions,
        List<Chart> charts,
        List<Key<?>> fitKeys,
        Function<Settings, List<Key<?>>> fitKeysOf,
        BiFunction<Settings, Wiring, Asset> builder,
        Ports ports) {
    /** Any asset that has a condition of its own can raise this one too. */
    public static final ConditionType UNJUDGED = ConditionType.warning(
                    "unjudged", "It runs, but its model cannot judge it, for a reason that no other alert gives.")
            .as(Severity.INFO)
            .after(Duration.ofDays(1));

    /** Its own conditions, and those that it shares with other kinds. */
    public List<ConditionType> allConditions() {
        return conditions.isEmpty()
                ? conditions
                : Stream.concat(conditions.stream(), Stream.of(UNJUDGED)).toList();
    }

    /** For a kind whose assets all have the same fit keys. */
    public AssetKind(
            String name,
            List<Key<?>> keys,
            List<ResultType> results,
            List<ConditionType> conditions,
            List<Chart> charts,
            List<Key<?>> fitKeys,
            BiFunction<Settings, Wiring, Asset> builder) {
        this(name, keys, results, conditions, charts, fitKeys, settings -> fitKeys, builder, Ports.NONE);
    }

    /** For a kind that is equipment. */
    public AssetKind drawnAs(Ports own) {
        return new AssetKind(name, keys, results, conditions, charts, fitKeys, fitKeysOf, builder, own);
    }

    public boolean hasKey(String key) {
        return keys.stream().anyMatch(own -> own.name().equals(key));
    }

    /** Whether a result's name is one of the kind's own, rather than made of a name in the plant file, such as a node's. */
    public boolean declares(String field) {
        return results.stream().anyMatch(type -> type.name().equals(field));
    }
}
