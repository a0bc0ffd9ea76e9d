package io.steamlens.analytics.model.asset;

import java.util.List;
import java.util.Map;

/** Watches an uncalibrated asset through a healthy period, then fits its model. */
public interface Calibrator {
    /** Called after each step of the period that brought the asset a new sample. */
    void observe();

    Outcome fit();

    /** A fit, or why there is none. */
    sealed interface Outcome {}

    /**
     * A fit.
     *
     * @param values the text of each of the kind's fit keys
     * @param groups likewise, for keys that hold values under names
     * @param findings sentences for the engineer on how good it is
     */
    record Fitted(Map<String, String> values, Map<String, Map<String, String>> groups, List<String> findings)
            implements Outcome {
        public Fitted(Map<String, String> values, List<String> findings) {
            this(values, Map.of(), findings);
        }
    }

    record Refused(String reason) implements Outcome {}
}
