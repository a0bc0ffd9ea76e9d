package io.steamlens.analytics.model.plant;

import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.SignalText;
import io.steamlens.analytics.model.alert.AlertRules;
import io.steamlens.analytics.model.asset.AssetKind;
import java.util.List;

/**
 * An asset as written.
 *
 * @param signals every input that it names, in formulas too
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
        String revision) {
    /** Whether the input is there only to say when an asset is in service. */
    public static boolean isCondition(SignalText signal) {
        return signal.place().path().endsWith("." + AssetKeys.WHEN.name());
    }

    public boolean countsLosses() {
        return settings.get(AssetKeys.COUNTED);
    }
}
