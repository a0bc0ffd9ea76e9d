package io.steamlens.analytics.model.calibration;

import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.Values;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Tells a fit that was made with today's model of a path from one that was made with the first release's. */
public final class PathModel {
    public static final Key<Integer> KEY = Key.optional(
            "path_model", Values.version(2), "The model of a path that was fitted. Without it, the first.");

    public static final String OUTDATED =
            "its calibration was made with an earlier model of its path, and needs redoing";

    private PathModel() {}

    public static boolean isEarlier(Optional<Settings> fit) {
        return fit.isPresent() && !fit.get().has(KEY);
    }

    /** For an asset whose path the two models take differently at any load. */
    public static void noteOutdated(Settings fit) {
        fit.note(
                "was made with an earlier model of such a path, so the asset's gauges are not judged. Run calibrate again.");
    }

    public static Calibrator.Entries marked(Calibrator.Entries entries) {
        Map<String, String> values = new LinkedHashMap<>(Map.of(KEY.name(), "2"));
        values.putAll(entries.values());
        return new Calibrator.Entries(values, entries.groups());
    }
}
