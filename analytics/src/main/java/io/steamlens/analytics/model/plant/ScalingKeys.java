package io.steamlens.analytics.model.plant;

import static io.steamlens.analytics.units.Dimension.NUMBER;

import io.steamlens.analytics.config.Groups;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.Values;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** How a plant file says that a tag arrives raw, or as words. */
final class ScalingKeys {
    static final Key<List<Double>> RAW = Key.optional(
            "raw",
            Groups.listOf(Values.amount(NUMBER))
                    .where(
                            ends -> ends.size() == 2 && !ends.get(0).equals(ends.get(1)),
                            "needs two different numbers, like [4, 20]."),
            "What the source sends at the two ends of `range`, like `[4, 20]` for milliamps or `[0, 27648]` for counts.");
    static final Key<Boolean> ROOT = Key.optional(
            "square_root", Values.flag(), "With `raw`: the signal is a pressure drop, and the value goes as its root.");
    static final Key<Double> SCALE = Key.optional(
            "scale",
            Values.amount(NUMBER).where(factor -> factor != 0, "cannot be zero."),
            "In place of `raw`: multiplies what the source sends.");
    static final Key<Double> OFFSET =
            Key.optional("offset", Values.amount(NUMBER), "Is added after that, in the tag's unit.");
    static final Key<Map<String, Double>> STATES = Key.optional(
            "states",
            Groups.named("state", Values.amount(NUMBER)),
            "Numbers for the words that it sends, like `{RUN: 1, STOP: 0}`. Any other word is a gap.");

    private ScalingKeys() {}

    /** The ends are those of the tag's range, or infinite. */
    static Scaling of(Settings tag, double low, double high) {
        tag.atMostOne(RAW, SCALE, STATES);
        tag.atMostOne(OFFSET, RAW);
        tag.atMostOne(OFFSET, STATES);
        tag.needs(ROOT, RAW);
        if (tag.has(RAW)) {
            List<Double> raw = tag.get(RAW);
            if (Double.isInfinite(low)) {
                tag.mistake(RAW, "needs the values that its ends stand for. Add them, like range: [0, 16].");
            }
            return new Scaling(
                    raw.get(0), raw.get(1) - raw.get(0), tag.find(ROOT).orElse(false), high - low, low, Map.of());
        }
        Map<String, Double> states = new HashMap<>();
        tag.find(STATES).orElse(Map.of()).forEach((word, number) -> {
            if (states.put(word.toLowerCase(Locale.ROOT), number) != null || word.matches("[-+]?[\\d.]+")) {
                tag.mistake(
                        STATES,
                        "'" + word
                                + "' is a number, or is given twice in different letter case. Give each word once; numbers pass as they are.");
            }
        });
        return new Scaling(
                0, 1, false, tag.find(SCALE).orElse(1.0), tag.find(OFFSET).orElse(0.0), Map.copyOf(states));
    }
}
