package io.steamlens.analytics.model.asset;

import static io.steamlens.analytics.units.Dimension.COST_RATE;

/**
 * A kind of loss that could be avoided, as the site's list words it.
 *
 * @param result holds its cost per hour
 * @param what such as "steam that is vented"
 * @param remedy a sentence on what to do
 */
public record LossType(ResultType result, String what, String remedy) {
    /** The result of an asset's main loss. */
    public static final ResultType AVOIDABLE = new ResultType(
            "avoidable_cost", COST_RATE, "What could be saved per hour, as the list of losses has it. Needs `prices`.");

    public LossType(String what, String remedy) {
        this(AVOIDABLE, what, remedy);
    }
}
