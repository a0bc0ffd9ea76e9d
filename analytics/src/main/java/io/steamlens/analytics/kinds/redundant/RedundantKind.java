package io.steamlens.analytics.kinds.redundant;

import io.steamlens.analytics.config.Groups;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.SignalText;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.model.alert.ConditionType;
import io.steamlens.analytics.model.asset.AssetKind;
import io.steamlens.analytics.model.asset.Chart;
import io.steamlens.analytics.model.asset.ResultType;
import java.util.List;

/** Declares the {@code redundant} asset. */
public final class RedundantKind {
    static final Key<List<SignalText>> SIGNALS = Key.required(
            "signals",
            Groups.listOf(Values.anySignal())
                    .where(signals -> signals.size() >= 2 && signals.size() <= 12, "needs from 2 to 12 signals."),
            "Transmitters of one quantity. Their `accuracy` says how far they may differ.");

    static final ResultType VALUE =
            ResultType.ofInputs("value", "The mean of those that agree, weighted by their accuracy.");

    static final ConditionType DISAGREEMENT = ConditionType.warning(
            "disagreement",
            "No majority of them agrees, so there is no value; or one that is no tag is outvoted. An outvoted tag raises its own `suspect`.");

    public static final AssetKind KIND = new AssetKind(
            "redundant",
            List.of(SIGNALS),
            List.of(VALUE),
            List.of(DISAGREEMENT),
            List.of(Chart.of("Value", VALUE).withBand(VALUE)),
            List.of(),
            Redundant::new);

    private RedundantKind() {}
}
