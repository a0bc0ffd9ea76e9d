package io.steamlens.analytics.kinds.valve;

import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.NUMBER;
import static io.steamlens.analytics.units.Dimension.POWER;
import static io.steamlens.analytics.units.Dimension.PRESSURE;
import static io.steamlens.analytics.units.Dimension.RATIO;
import static io.steamlens.analytics.units.Dimension.TEMPERATURE;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.config.Band;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.SignalText;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.model.alert.ConditionType;
import io.steamlens.analytics.model.asset.AssetKind;
import io.steamlens.analytics.model.asset.Chart;
import io.steamlens.analytics.model.asset.LossType;
import io.steamlens.analytics.model.asset.Ports;
import io.steamlens.analytics.model.asset.Prices;
import io.steamlens.analytics.model.asset.ResultType;
import io.steamlens.analytics.model.calibration.CorrectionKeys;
import io.steamlens.analytics.physics.valve.Trim;
import java.time.Duration;
import java.util.List;

/** Declares the {@code reducing-valve} asset. */
public final class ValveKind {
    static final Key<SignalText> OUTLET_FLOW = Key.optional(
            "outlet_flow",
            Values.signal(MASS_FLOW),
            "Steam and spray together, often a balance's stream. Without it, the flow comes from `kv`.");
    static final Key<SignalText> INLET_FLOW =
            Key.optional("inlet_flow", Values.signal(MASS_FLOW), "In place of `outlet_flow`: the live steam alone.");
    static final Key<SignalText> INLET_PRESSURE =
            Key.required("inlet_pressure", Values.signal(PRESSURE), "Of the live steam.");
    static final Key<SignalText> INLET_TEMPERATURE =
            Key.optional("inlet_temperature", Values.signal(TEMPERATURE), "Without it, the steam is dry saturated.");
    static final Key<SignalText> OUTLET_PRESSURE =
            Key.required("outlet_pressure", Values.signal(PRESSURE), "After the valve and the spray.");
    static final Key<SignalText> OUTLET_TEMPERATURE = Key.optional(
            "outlet_temperature",
            Values.signal(TEMPERATURE),
            "After the spray. Without it, sprayed steam is dry saturated.");
    static final Key<SignalText> SPRAY_PRESSURE =
            Key.optional("spray_pressure", Values.signal(PRESSURE), "By default the inlet pressure.");
    static final Key<SignalText> SPRAY_TEMPERATURE =
            Key.optional("spray_temperature", Values.signal(TEMPERATURE), "Without it, there is no spray.");
    static final Key<Band> BAND = Key.optional(
                    "outlet_temperature_band", Band.shape(TEMPERATURE, "[170 °C, 180 °C]"), "What the users need.")
            .asTuning();
    static final Key<Double> TURBINE_EFFICIENCY = Key.withDefault(
            "turbine_efficiency",
            Values.fraction(),
            "100 %",
            "Isentropic, of the turbine that the steam bypasses. Only with it is the let-down in the list of losses.");
    static final Key<Double> KV = Key.optional(
            "kv",
            Values.quantity(VOLUME_FLOW, NUMBER)
                    .where(kv -> kv.number() > 0, "must be greater than zero.")
                    .map(kv -> kv.unit().dimension() == NUMBER ? kv.number() : 3600 * kv.base()),
            "Fully open, in m3/h of water at 1 bar.");
    static final Key<Double> CV =
            Key.optional("cv", Values.positive(NUMBER), "In place of `kv`: US gallons a minute at 1 psi.");
    static final Key<SignalText> POSITION =
            Key.optional("position", Values.signal(RATIO), "The valve's travel, with 100 % fully open.");
    static final Key<Trim.Characteristic> CHARACTERISTIC = Key.withDefault(
            "characteristic", Values.choice(Trim.Characteristic.class), "linear", "How Kv follows the travel.");
    static final Key<Double> RANGEABILITY = Key.withDefault(
            "rangeability",
            Values.amount(NUMBER).where(ratio -> ratio > 1, "must be greater than 1."),
            "50",
            "Of an equal-percentage valve.");
    static final Key<Double> XT = Key.withDefault(
            "xt",
            Values.positive(NUMBER).where(ratio -> ratio <= 1, "cannot be over 1."),
            "0.7",
            "The pressure-drop ratio at which the valve chokes, from its data sheet.");
    static final Key<Double> KV_ACCURACY = Key.withDefault(
                    "kv_accuracy", Values.fraction(), "10 %", "How far off the flow from Kv may be.")
            .asTuning();

    static final ResultType STEAM_FLOW = new ResultType("steam_flow", MASS_FLOW, "Live steam through the valve.");
    static final ResultType SPRAY_FLOW = new ResultType("spray_flow", MASS_FLOW, "Spray water; zero with no spray.");
    static final ResultType TOTAL_FLOW = new ResultType("outlet_flow", MASS_FLOW, "The two together.");
    static final ResultType VALVE_FLOW =
            new ResultType("steam_flow_by_kv", MASS_FLOW, "Live steam by IEC 60534. Needs `kv` and `position`.");
    static final ResultType EXCESS = new ResultType(
            "steam_flow_excess", MASS_FLOW, "`steam_flow` less `steam_flow_by_kv`, as any calibration corrects that.");
    static final ResultType THROTTLED =
            new ResultType("throttled_temperature", TEMPERATURE, "After the valve, before any spray.");
    static final ResultType POWER_LOST =
            new ResultType("power_lost", POWER, "What a turbine would have made of the live steam.");

    static final ConditionType HOT = ConditionType.warning("high-outlet-temperature", "The outlet is above its band.");
    static final ConditionType COLD = ConditionType.warning("low-outlet-temperature", "The outlet is below its band.");
    static final ConditionType MISMATCH = ConditionType.warning(
                    "flow-mismatch",
                    0.05,
                    "The two steam flows differ by over their uncertainty plus the tolerance, a share of the flow (or of a quarter of the capacity, if that is more).")
            .after(Duration.ofMinutes(15));

    static final LossType BYPASS = new LossType(
            "steam that bypasses the turbine", "Let the turbine take more of this flow, and keep the valve for peaks.");

    static final CorrectionKeys FIT = new CorrectionKeys(MASS_FLOW, "`steam_flow_by_kv`");

    public static final AssetKind KIND = new AssetKind(
                    "reducing-valve",
                    List.of(
                            OUTLET_FLOW,
                            INLET_FLOW,
                            INLET_PRESSURE,
                            INLET_TEMPERATURE,
                            OUTLET_PRESSURE,
                            OUTLET_TEMPERATURE,
                            SPRAY_PRESSURE,
                            SPRAY_TEMPERATURE,
                            BAND,
                            TURBINE_EFFICIENCY,
                            KV,
                            CV,
                            POSITION,
                            CHARACTERISTIC,
                            RANGEABILITY,
                            XT,
                            KV_ACCURACY),
                    List.of(
                            STEAM_FLOW,
                            SPRAY_FLOW,
                            TOTAL_FLOW,
                            VALVE_FLOW,
                            EXCESS,
                            THROTTLED,
                            POWER_LOST,
                            Prices.COST,
                            LossType.AVOIDABLE),
                    List.of(HOT, COLD, MISMATCH),
                    List.of(
                            Chart.of("Flows", STEAM_FLOW, VALVE_FLOW, SPRAY_FLOW)
                                    .withBand(STEAM_FLOW),
                            Chart.of("Turbine power given up", POWER_LOST)),
                    FIT.keys(),
                    ReducingValve::new)
            .drawnAs(new Ports("valve", 6, "inlet_pressure", "outlet_pressure", "inlet_flow|outlet_flow", ""));

    private ValveKind() {}
}
