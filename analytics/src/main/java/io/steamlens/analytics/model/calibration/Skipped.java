package io.steamlens.analytics.model.calibration;

import io.steamlens.analytics.numerics.CorrectionFit;
import io.steamlens.analytics.uncertainty.Input;
import java.util.LinkedHashMap;
import java.util.Map;

/** Counts why steps were of no use to a calibrator, so that a refusal can give the commonest reason. */
public final class Skipped {
    private final Map<String, Integer> counts = new LinkedHashMap<>();

    /** Counts the step if the input has no value, and says whether so. */
    public boolean unavailable(Input input) {
        return when(!input.available(), input.reason());
    }

    public boolean when(boolean skip, String reason) {
        if (skip) {
            counts.merge(reason, 1, Integer::sum);
        }
        return skip;
    }

    public Calibrator.Refused tooFew(long usable) {
        String cause = counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(most -> " At %d other steps, %s.".formatted(most.getValue(), most.getKey()))
                .orElse("");
        return new Calibrator.Refused(
                "the period has %d usable readings and a fit needs %d.%s Choose a longer period of normal running."
                        .formatted(usable, CorrectionFit.FEWEST_READINGS, cause));
    }
}
