package io.steamlens.analytics.kinds.balance;

import static io.steamlens.analytics.units.Dimension.DENSITY;
import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.NUMBER;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.config.Groups;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.SignalText;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.model.alert.ConditionType;
import io.steamlens.analytics.model.asset.AssetKind;
import io.steamlens.analytics.model.asset.Chart;
import io.steamlens.analytics.model.asset.LossType;
import io.steamlens.analytics.model.asset.Ports;
import io.steamlens.analytics.model.asset.Prices;
import io.steamlens.analytics.model.asset.ResultType;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Declares the {@code balance} asset. */
public final class BalanceKind {
    static final Key<String> FROM =
            Key.optional("from", Values.name(), "The node that it leaves. Without it, the stream comes from outside.");
    static final Key<String> TO =
            Key.optional("to", Values.name(), "The node that it enters. Without it, the stream goes outside.");
    static final Key<SignalText> FLOW =
            Key.optional("flow", Values.signal(MASS_FLOW, VOLUME_FLOW), "Its meter. Without one, it is solved for.");
    static final Key<SignalText> STREAM_DENSITY =
            Key.optional("density", Values.signal(DENSITY), "For a meter that reads by volume.");
    static final Key<Boolean> REVERSIBLE = Key.withDefault(
                    "reversible", Values.flag(), "false", "Whether it may run backwards.")
            .asTuning();
    static final Key<Map<String, Settings>> STREAMS = Key.required(
            "streams",
            Groups.named("stream", Groups.of(FROM, TO, FLOW, STREAM_DENSITY, REVERSIBLE)),
            "What enters and leaves the nodes.");

    static final ResultType STREAM =
            new ResultType("STREAM", MASS_FLOW, "Each stream's best estimate, under its name.");
    static final ResultType GAP = new ResultType(
            "largest_gap",
            MASS_FLOW,
            "Metered inflow less outflow where they agree least, beyond what calibration found usual. Needs more meters than it takes to solve the balance.");
    static final ResultType DISAGREEMENT = new ResultType(
            "disagreement",
            NUMBER,
            "The test statistic over its limit: above 1, neither the meters' accuracies nor a calibration can explain the gaps.");

    static final ConditionType METER_ERROR = ConditionType.warning(
                    "meter-error",
                    0.02,
                    "As `imbalance`, when one meter explains the gaps far better than any other cause.")
            .after(Duration.ofMinutes(10));
    static final ConditionType IMBALANCE = ConditionType.warning(
                    "imbalance",
                    0.02,
                    "The disagreement is over 1, and a gap is over the tolerance, a share of its node's flow.")
            .after(Duration.ofMinutes(10));
    static final ConditionType REVERSE_FLOW = ConditionType.warning(
                    "reverse-flow",
                    0.02,
                    "An unmetered stream is negative by over 1.7 times its uncertainty plus the tolerance, a share of the largest flow.")
            .after(Duration.ofMinutes(10));

    static final LossType LEAK = new LossType(
            "flow that no meter accounts for",
            "Look for a leak, an open vent or a user with no meter, and check the meters.");

    public static final AssetKind KIND = new AssetKind(
                    "balance",
                    List.of(STREAMS),
                    List.of(STREAM, GAP, DISAGREEMENT, Prices.COST, LossType.AVOIDABLE),
                    List.of(METER_ERROR, IMBALANCE, REVERSE_FLOW),
                    List.of(
                            Chart.of("Flows", STREAM),
                            Chart.of("Largest gap", GAP).withBand(GAP)),
                    List.of(Standing.NODES),
                    Balance::new)
            .drawnAs(new Ports("header", 0, "", "", "", ""));

    private BalanceKind() {}
}
