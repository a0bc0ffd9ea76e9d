package io.steamlens.analytics.model.asset;

import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.alert.ConditionType;
import java.util.List;
import java.util.function.BiFunction;

/**
 * Everything the rest of Steamlens knows about a kind of asset. Validation, storage, pages and the manual's tables all
 * follow from it.
 *
 * @param fitKeys what a calibration file holds for such an asset; empty if it has nothing to fit
 */
public record AssetKind(
        String name,
        List<Key<?>> keys,
        List<ResultType> results,
        List<ConditionType> conditions,
        List<Chart> charts,
        List<Key<?>> fitKeys,
        BiFunction<Settings, Wiring, Asset> builder) {}
