package io.steamlens.analytics.model.plant;

import io.steamlens.analytics.model.alert.ConditionType;
import io.steamlens.analytics.model.alert.Severity;
import java.time.Duration;
import java.util.List;

/** Declares what the live service can say of itself. Only settings under a condition's own name apply to these. */
public final class ServiceConditions {
    public static final ConditionType STEPS_STALLED = atOnce(
                    "steps-stalled",
                    "In six minutes and two steps, the steps have gone forward by less than half of that.")
            .as(Severity.CRITICAL);
    public static final ConditionType STORE_FULL = atOnce(
                    "store-full", "The store is full or cannot be written, so intake is paused.")
            .as(Severity.CRITICAL);
    public static final ConditionType STORE_NEARLY_FULL = atOnce(
            "store-nearly-full",
            "The store has used 90 % of `max_size`, or its disk has room for less than a tenth more, or 100 MB.");
    public static final ConditionType SAMPLES_LOST = atOnce(
            "samples-lost",
            "In the last 15 minutes, a source has found that samples were gone before they could be stored.");
    public static final ConditionType SAMPLES_REJECTED = atOnce(
            "samples-rejected", "In the last 15 minutes, a source has had records or values that could not be used.");
    public static final ConditionType CLOCK_OFF = atOnce(
            "clock-off",
            "For a minute, a sender's samples have been dated over a minute ahead of this machine's clock, or behind it, by the same amount.");
    public static final ConditionType NO_SAMPLES = ConditionType.warning(
                    "no-samples",
                    "A source has given records since the start, but not one sample of a tag. In a fleet, a plant has never sent one, though `silence` has passed.")
            .after(Duration.ofMinutes(1));
    public static final ConditionType CERTIFICATE_EXPIRING = atOnce(
            "certificate-expiring",
            "A certificate in a source's `pki` ends within 30 days, or a revocation list within that and the last fifth of its life.");
    public static final ConditionType OUTPUT_FAILING = ConditionType.warning(
                    "output-failing", "An output or a receiver cannot be reached, or refuses what it is sent.")
            .after(Duration.ofMinutes(1));
    public static final ConditionType RESULTS_OUTDATED = atOnce(
            "results-outdated",
            "The store has samples that its results do not reflect, and that only `steamlens recompute` will bring in.");
    public static final ConditionType RELOAD_REFUSED = atOnce(
            "reload-refused", "The last reload was refused, so the plant file on disk is not the one that runs.");

    public static final List<ConditionType> ALL = List.of(
            STEPS_STALLED,
            STORE_FULL,
            STORE_NEARLY_FULL,
            SAMPLES_LOST,
            SAMPLES_REJECTED,
            CLOCK_OFF,
            NO_SAMPLES,
            CERTIFICATE_EXPIRING,
            OUTPUT_FAILING,
            RESULTS_OUTDATED,
            RELOAD_REFUSED);

    private ServiceConditions() {}

    private static ConditionType atOnce(String name, String description) {
        return ConditionType.warning(name, description).after(Duration.ZERO);
    }

    public static boolean includes(String condition) {
        return ALL.stream().anyMatch(type -> type.name().equals(condition));
    }
}
