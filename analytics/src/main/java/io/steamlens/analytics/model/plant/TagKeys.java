package io.steamlens.analytics.model.plant;

import io.steamlens.analytics.config.Groups;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.Shape;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.model.alert.AlertRules;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.analytics.units.Unit;
import io.steamlens.analytics.units.Units;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** How a plant file describes a tag. */
final class TagKeys {
    static final String CATEGORY = "tag";

    private static final Key<Unit> UNIT = Key.required(
            "unit",
            Values.text("a unit").map(Units::of),
            "The unit that its values arrive in. A pressure says gauge or absolute; `1` is a plain number. A unit that is not known is carried as it is if written like `\"{NTU}\"`.");
    private static final Key<String> ACCURACY = Key.optional(
            "accuracy",
            Values.text("an accuracy"),
            "The 95 % limit of error: `0.025 bar`, `2 %` of the reading, or `0.5 % of span`.");
    private static final Key<List<String>> RANGE = Key.optional(
            "range",
            Groups.listOf(Values.text("a number")).where(ends -> ends.size() == 2, "needs two numbers, like [0, 16]."),
            "The lowest and highest value, like `[0, 16]`. A reading over 3 % of the span outside is not used.");
    private static final Key<Long> STALE_AFTER = Key.optional(
            "stale_after",
            Values.millis().where(millis -> millis > 0, "must be greater than zero."),
            "In place of the plant's.");
    private static final Key<String> TYPICAL = Key.optional(
            "typical",
            Values.text("a number"),
            "The value that `calc` takes unless `--set` gives another. A flow under 2 % of it counts as stopped.");
    private static final Key<String> SOURCE = Key.optional(
            "source", Values.nameOf("source"), "Where `run` gets it. May be left out if there is only one source.");
    private static final Key<String> ADDRESS = Key.optional("address", Values.text(), "What the source calls it.");
    private static final Key<String> FORMERLY = Key.optional(
            "formerly",
            Values.name(),
            "Its earlier name. Its history, in the store and in files, then goes by the new one.");
    private static final Key<String> DESCRIPTION =
            Key.optional("description", Values.text(), "For the reader of the file.");

    private static final Key<Settings> ALERTS = AlertRules.key(TagConditions.OF_TAGS);

    /** Gives a tag its name and the plant's defaults. */
    interface Completion {
        Tag complete(String name, long plantStaleAfter, AlertRules plantRules);
    }

    /** A tag that still lacks them. */
    record Draft(Settings settings, Completion completion) {}

    /** The new names of renamed tags, by their earlier ones. */
    static Map<String, String> renamed(Map<String, Draft> drafts) {
        Map<String, String> renamed = new LinkedHashMap<>();
        drafts.forEach((name, draft) -> draft.settings.find(FORMERLY).ifPresent(former -> {
            if (drafts.containsKey(former) || renamed.put(former, name) != null) {
                draft.settings.mistake(
                        FORMERLY,
                        former
                                + " is a tag's name, or another's earlier name, and a history can belong to only one. Remove one of them.");
            }
        }));
        return renamed;
    }

    static final Shape<Draft> SHAPE = Groups.of(
                    UNIT,
                    ACCURACY,
                    RANGE,
                    ScalingKeys.RAW,
                    ScalingKeys.ROOT,
                    ScalingKeys.SCALE,
                    ScalingKeys.OFFSET,
                    ScalingKeys.STATES,
                    STALE_AFTER,
                    TYPICAL,
                    SOURCE,
                    ADDRESS,
                    FORMERLY,
                    ALERTS,
                    DESCRIPTION)
            .map(TagKeys::draft);

    private TagKeys() {}

    private static Draft draft(Settings settings) {
        Unit unit = settings.get(UNIT);
        double low = attempt(settings, RANGE, ends -> Tag.inUnit(unit, ends.get(0), Double.NaN))
                .orElse(Double.NEGATIVE_INFINITY);
        double high = attempt(settings, RANGE, ends -> Tag.inUnit(unit, ends.get(1), Double.NaN))
                .orElse(Double.POSITIVE_INFINITY);
        if (low >= high) {
            settings.mistake(RANGE, "must go from low to high. Swap the two.");
        }
        Accuracy accuracy = attempt(
                        settings,
                        ACCURACY,
                        text -> Accuracy.parse(text, unit, settings.has(RANGE) ? high - low : Double.NaN))
                .orElse(Accuracy.usual(unit));
        double typical = attempt(settings, TYPICAL, text -> Tag.inUnit(unit, text, Double.NaN))
                .orElse(Double.NaN);

        Scaling scaling = ScalingKeys.of(settings, low, high);
        return new Draft(
                settings,
                (name, staleAfter, rules) -> new Tag(
                        name,
                        unit,
                        accuracy,
                        low,
                        high,
                        settings.find(STALE_AFTER).orElse(staleAfter),
                        typical,
                        settings.find(SOURCE).orElse(""),
                        settings.find(ADDRESS).orElse(""),
                        scaling,
                        settings.find(ALERTS).map(rules::under).orElse(rules),
                        settings.place(ADDRESS)));
    }

    /** Interprets a value that can only be understood once the unit is known. */
    private static <T, R> Optional<R> attempt(Settings settings, Key<T> key, Function<T, R> interpret) {
        try {
            return settings.find(key).map(interpret);
        } catch (BadTextException e) {
            settings.mistake(key, String.valueOf(e.getMessage()));
            return Optional.empty();
        }
    }
}
