package io.steamlens.analytics.kinds.condensate;

import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.POWER;
import static io.steamlens.analytics.units.Dimension.RATIO;
import static io.steamlens.analytics.units.Dimension.TEMPERATURE;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.SignalText;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.model.alert.ConditionType;
import io.steamlens.analytics.model.asset.AssetKind;
import io.steamlens.analytics.model.asset.Chart;
import io.steamlens.analytics.model.asset.LossType;
import io.steamlens.analytics.model.asset.Prices;
import io.steamlens.analytics.model.asset.ResultType;
import java.time.Duration;
import java.util.List;

/** Declares the {@code condensate-return} asset. */
public final class ReturnKind {
    static final Key<SignalText> STEAM_FLOW =
            Key.required("steam_flow", Values.signal(MASS_FLOW), "The steam supplied.");
    static final Key<SignalText> RETURN_FLOW = Key.required(
            "return_flow",
            Values.signal(MASS_FLOW, VOLUME_FLOW),
            "The condensate that comes back, such as a tank's `inflow`.");
    static final Key<SignalText> RETURN_TEMPERATURE =
            Key.required("return_temperature", Values.signal(TEMPERATURE), "At which it comes back.");
    static final Key<SignalText> MAKEUP_TEMPERATURE = Key.withDefault(
            "makeup_temperature", Values.signal(TEMPERATURE), "10 °C", "Of the water that replaces the rest.");
    static final Key<Long> AVERAGING = Key.withDefault(
            "averaging",
            Values.millis(),
            "1 h",
            "Both flows are smoothed with this time constant, since condensate lags and comes in batches.");
    static final Key<Double> MINIMUM = Key.optional(
                    "minimum_return",
                    Values.fraction(),
                    "For `low-return`. What is lost beyond it is a saving; without it, beyond 85 %.")
            .asTuning();

    static final ResultType RETURN_RATIO = new ResultType("return_ratio", RATIO, "Condensate over steam.");
    static final ResultType LOST_FLOW = new ResultType("lost_flow", MASS_FLOW, "Steam less condensate.");
    static final ResultType HEAT_LOST = new ResultType(
            "heat_lost", POWER, "What it takes to warm that much make-up water to the return temperature.");

    static final ConditionType LOW_RETURN = ConditionType.warning(
                    "low-return", "The ratio is under `minimum_return` by more than its uncertainty.")
            .after(Duration.ofHours(1));

    static final LossType NOT_RETURNED = new LossType(
            "condensate that does not come back",
            "Check both meters. Then look for open drains, leaks and an overflowing tank.");

    public static final AssetKind KIND = new AssetKind(
            "condensate-return",
            List.of(STEAM_FLOW, RETURN_FLOW, RETURN_TEMPERATURE, MAKEUP_TEMPERATURE, AVERAGING, MINIMUM),
            List.of(RETURN_RATIO, LOST_FLOW, HEAT_LOST, Prices.COST, LossType.AVOIDABLE),
            List.of(LOW_RETURN),
            List.of(Chart.of("Return ratio", RETURN_RATIO).withBand(RETURN_RATIO), Chart.of("Heat lost", HEAT_LOST)),
            List.of(),
            CondensateReturn::new);

    private ReturnKind() {}
}
