package io.steamlens.analytics.kinds.limit;

import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.SignalText;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.model.alert.ConditionType;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.alert.Verdict;
import io.steamlens.analytics.model.asset.Asset;
import io.steamlens.analytics.model.asset.AssetKind;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.units.Dimension;
import java.time.Duration;
import java.util.List;

/** Declares and builds the {@code limit} asset. */
public final class LimitKind {
    private static final Key<SignalText> SIGNAL = Key.required("signal", Values.anySignal(), "A tag or a result.");
    private static final Key<String> HIGH =
            Key.optional("high", Values.text("a number with a unit"), "For `high-limit`.");
    private static final Key<String> LOW = Key.optional("low", Values.text("a number with a unit"), "For `low-limit`.");
    private static final Key<String> DEADBAND = Key.optional(
            "deadband",
            Values.text("a number with a unit"),
            "How far back inside the limit it clears. By default the signal's uncertainty.");
    private static final Key<String> ADVICE =
            Key.optional("advice", Values.text(), "What to check. It ends the message.");

    private static final ConditionType OVER =
            ConditionType.warning("high-limit", "The signal is over `high`.").after(Duration.ofMinutes(1));
    private static final ConditionType UNDER =
            ConditionType.warning("low-limit", "The signal is under `low`.").after(Duration.ofMinutes(1));

    public static final AssetKind KIND = new AssetKind(
            "limit",
            List.of(SIGNAL, HIGH, LOW, DEADBAND, ADVICE),
            List.of(),
            List.of(OVER, UNDER),
            List.of(),
            List.of(),
            LimitKind::build);

    private LimitKind() {}

    private static Asset build(Settings settings, Wiring wiring) {
        Input signal = wiring.input(settings, SIGNAL);
        if (!settings.has(HIGH) && !settings.has(LOW)) {
            settings.mistake("has no limit. Add high or low.");
        }
        Input deadband = constant(settings, DEADBAND, signal.dimension().difference(), wiring);
        Input high = constant(settings, HIGH, signal.dimension(), wiring);
        Input low = constant(settings, LOW, signal.dimension(), wiring);
        if (high.value() <= low.value()) {
            settings.mistake(HIGH, "must be over low. Swap or correct them.");
        }
        String advice = settings.find(ADVICE).map(text -> " " + text).orElse("");
        for (int side : new int[] {1, -1}) {
            Input limit = side > 0 ? high : low;
            if (limit.given()) {
                wiring.condition(
                        side > 0 ? OVER : UNDER,
                        () -> Verdict.above(
                                side * (signal.value() - limit.value()),
                                0,
                                -(deadband.given() ? Math.abs(deadband.value()) : signal.uncertainty())),
                        () -> Finding.of(
                                "%s is %s, %s its limit of %s.%s",
                                signal.name(), signal, side > 0 ? "over" : "under", limit, advice));
            }
        }
        return new Asset() {};
    }

    /** Its unit can only be checked once the signal is known. */
    private static Input constant(Settings settings, Key<String> key, Dimension dimension, Wiring wiring) {
        return settings.find(key)
                .map(text -> wiring.input(new SignalText(text, settings.place(key), List.of(dimension))))
                .orElseGet(wiring::none);
    }
}
