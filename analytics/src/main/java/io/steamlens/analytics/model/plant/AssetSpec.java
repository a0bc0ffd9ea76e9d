package io.steamlens.analytics.model.plant;

import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.SignalText;
import io.steamlens.analytics.model.alert.AlertRules;
import io.steamlens.analytics.model.asset.AssetKind;
import java.util.List;

/**
 * An asset as written.
 *
 * @param signals every input that it names
 * @param basis a digest of the keys that its model is made from, by which a calibration is known to be its own
 * @param revision a digest of all its keys, limits and alert settings too
 */
public record AssetSpec(
        String name,
        AssetKind kind,
        Settings settings,
        List<SignalText> signals,
        AlertRules rules,
        List<String> suppressedBy,
        String basis,
        String revision) {}
