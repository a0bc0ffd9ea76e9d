package io.steamlens.analytics.study.average;

import io.steamlens.analytics.engine.History;
import io.steamlens.analytics.model.plant.Tag;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.analytics.units.Quantity;
import io.steamlens.analytics.units.Spelling;
import io.steamlens.analytics.units.Units;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A condition such as {@code FT-201 > 2 t/h}. A bare limit is in the unit in which people see the signal. */
public record TimeFilter(String signal, String relation, String limit) {
    private static final Pattern FORM = Pattern.compile("(.+?)\\s*(<=|>=|!=|==?|<|>)\\s*([^<>=]+)");

    public static TimeFilter parse(String text) {
        Matcher parts = FORM.matcher(text.strip());
        if (!parts.matches() || !Quantity.looksLikeOne(parts.group(3))) {
            throw new BadTextException("'" + text + "' is not a condition. Write it in quotes, like \"FT-201 > 2\".");
        }
        return new TimeFilter(parts.group(1), parts.group(2), parts.group(3));
    }

    /** Goes through the history once, or twice if its signals are not known yet. */
    public Gate gate(SignalHistory signals, History history) {
        if (signals.measures().stream().noneMatch(this::names)) {
            history.play((slot, time, value) -> {});
        }
        Measure measure = signals.measures().stream()
                .filter(this::names)
                .findFirst()
                .orElseThrow(() -> new BadTextException("there is no signal '" + signal + "'. "
                        + Spelling.advice(
                                signal,
                                signals.measures().stream().map(Measure::name).toList())));
        double level = level(measure);
        long hold = signals.hold(measure.slot());
        Gate gate = new Gate();
        history.play((slot, time, value) -> {
            if (slot == measure.slot()) {
                gate.take(time, holds(measure.toShown().applyAsDouble(value) - level), hold);
            }
        });
        return gate;
    }

    private boolean names(Measure measure) {
        return measure.name().equalsIgnoreCase(signal);
    }

    private double level(Measure measure) {
        if (limit.matches("[-+]?\\d*\\.?\\d+")) {
            return Double.parseDouble(limit);
        }
        if (measure.unit().isEmpty() || Units.meanings(measure.shownUnit()).isEmpty()) {
            throw new BadTextException(signal + " has no known unit. Give its limit as a bare number.");
        }
        Quantity quantity = Quantity.parse(limit, measure.dimension());
        return Tag.convert(quantity.unit(), Units.of(measure.shownUnit(), measure.dimension()), Double.NaN)
                .applyAsDouble(quantity.number());
    }

    private boolean holds(double excess) {
        return excess > 0
                ? relation.matches(">=?|!=")
                : excess < 0 ? relation.matches("<=?|!=") : excess == 0 && relation.matches("[<>=]?=");
    }
}
