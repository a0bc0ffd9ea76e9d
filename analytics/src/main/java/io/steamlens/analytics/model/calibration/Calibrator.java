package io.steamlens.analytics.model.calibration;

import io.steamlens.analytics.model.alert.Finding;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Watches an uncalibrated asset through a healthy period, then fits its model. */
public interface Calibrator {
    /** Called after each step of the period that brought the asset a new sample. */
    void observe(long time);

    /** The function gives, for a source of error, the step between its tag's readings as a share of that tag's accuracy. */
    Outcome fit(ToDoubleFunction<String> resolutions);

    /** A fit, or why there is none. */
    sealed interface Outcome {}

    /** Part of a calibration file: the text of each key, and the groups of keys under theirs, in the order to write them. */
    record Entries(Map<String, String> values, Map<String, Entries> groups) {
        public static Entries of(Map<String, String> values) {
            return new Entries(values, Map.of());
        }
    }

    /**
     * A fit.
     *
     * @param findings sentences for the engineer on how good it is
     */
    record Fitted(Entries entries, List<Finding> findings) implements Outcome {}

    record Refused(Finding reason) implements Outcome {
        public Refused(String reason) {
            this(Finding.of("%s", reason));
        }
    }
}
