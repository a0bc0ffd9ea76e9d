package io.steamlens.analytics.model.plant;

import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.SignalText;
import io.steamlens.analytics.model.alert.AlertRules;
import io.steamlens.analytics.model.asset.AssetKind;
import java.util.List;
import java.util.Optional;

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

    /** Empty if it has none. */
    public String area() {
        return settings.find(AssetKeys.AREA).orElse("");
    }

    public Optional<List<String>> after() {
        return settings.find(AssetKeys.AFTER);
    }

    /** The names of its inputs under the keys whose paths match. */
    public List<String> inputsAt(String keys) {
        int start = "assets.".length() + name.length() + 1;
        return signals.stream()
                .filter(signal -> signal.place().path().length() > start
                        && signal.place().path().substring(start).matches(keys))
                .map(SignalText::text)
                .toList();
    }
}
