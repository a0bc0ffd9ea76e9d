package io.steamlens.analytics.model.alert;

import static io.steamlens.analytics.units.Dimension.COST_RATE;

import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.units.DisplayUnits;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;

/**
 * What a judge found: values, and the sentence that they go into. It changes nothing, and {@link #word} depends on nothing
 * else but the units.
 *
 * @param template has a %s for each value. Users' text goes among the values, never here.
 * @param values each an {@link Amount}, a finding or plain text
 * @param since when the condition began, if that is known better than by the delay
 * @param blamed the signal that is at fault, or empty. Other assets' alerts that rest on it are suppressed.
 * @param priced whether the condition is the cause of its asset's cost
 */
public record Finding(String template, List<Object> values, OptionalLong since, String blamed, boolean priced) {
    public static final Finding NOTHING = of("");

    /** An {@link Input} among the values stands for its present value. */
    public static Finding of(String template, Object... values) {
        return new Finding(
                template,
                Arrays.stream(values)
                        .map(value ->
                                value instanceof Input input ? Amount.of(input.value(), input.dimension()) : value)
                        .toList(),
                OptionalLong.empty(),
                "",
                Arrays.stream(values).anyMatch(value -> value instanceof Finding part && part.priced));
    }

    /** A sentence to end with on what a condition costs, or nothing if it has no price. */
    public static Finding cost(Input cost) {
        return cost("That", cost).asPriced();
    }

    /** Likewise for a cost that is there with or without the condition. */
    public static Finding cost(String subject, Input cost) {
        return cost.value() > 0 ? of(" %s costs about %s.", subject, Amount.of(cost.value(), COST_RATE, 2)) : NOTHING;
    }

    public static Finding join(String separator, List<Finding> parts) {
        return of(String.join(separator, Collections.nCopies(parts.size(), "%s")), parts.toArray());
    }

    public Finding asPriced() {
        return new Finding(template, values, since, blamed, true);
    }

    public Finding began(long time) {
        return new Finding(template, values, OptionalLong.of(time), blamed, priced);
    }

    public Finding blaming(String signal) {
        return new Finding(template, values, since, signal, priced);
    }

    public String word(DisplayUnits units) {
        return template.formatted(values.stream()
                .map(value -> value instanceof Amount amount
                        ? units.show(amount.value(), amount.dimension(), amount.digits())
                        : value instanceof Finding part ? part.word(units) : value)
                .toArray());
    }
}
