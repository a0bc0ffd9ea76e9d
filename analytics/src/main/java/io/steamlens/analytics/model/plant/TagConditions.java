package io.steamlens.analytics.model.plant;

import io.steamlens.analytics.model.alert.ConditionType;
import io.steamlens.analytics.model.alert.Severity;
import java.time.Duration;
import java.util.List;

/** Declares the conditions of tags and of sources. */
public final class TagConditions {
    public static final ConditionType STALE =
            ConditionType.warning("stale", "The tag has had no good sample for `stale_after`.");
    public static final ConditionType FROZEN = ConditionType.warning(
            "frozen",
            "It has read the same for five times as long as is usual for it, and for at least 20 min if it is noisy or 12 h if not.");
    public static final ConditionType OUT_OF_RANGE =
            ConditionType.warning("out-of-range", "It reads outside its `range`, or an impossible value.");
    public static final ConditionType SUSPECT = ConditionType.warning(
                    "suspect",
                    0.03,
                    "Redundant instruments outvote it. Or one error in this tag explains several calibrated assets far better than a fault in each, and one of them is off by well over its band plus the tolerance.")
            .after(Duration.ofMinutes(30));
    public static final ConditionType SOURCE_LOST = ConditionType.warning(
                    "source-lost", "A live source is not connected.")
            .as(Severity.CRITICAL)
            .after(Duration.ofMinutes(1));
    public static final ConditionType NO_DATA =
            ConditionType.warning("no-data", "Every tag of a source, or of the files, is stale or has stopped moving.");

    public static final List<ConditionType> OF_TAGS = List.of(STALE, FROZEN, OUT_OF_RANGE, SUSPECT);
    public static final List<ConditionType> ALL = List.of(STALE, FROZEN, OUT_OF_RANGE, SUSPECT, SOURCE_LOST, NO_DATA);

    private TagConditions() {}
}
