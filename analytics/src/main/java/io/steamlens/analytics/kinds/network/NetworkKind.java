package io.steamlens.analytics.kinds.network;

import static io.steamlens.analytics.units.Dimension.COST_RATE;
import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.NORMAL_FLOW;
import static io.steamlens.analytics.units.Dimension.NUMBER;
import static io.steamlens.analytics.units.Dimension.POWER;
import static io.steamlens.analytics.units.Dimension.PRESSURE;
import static io.steamlens.analytics.units.Dimension.PRESSURE_DIFFERENCE;
import static io.steamlens.analytics.units.Dimension.RATIO;
import static io.steamlens.analytics.units.Dimension.TEMPERATURE;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.config.Band;
import io.steamlens.analytics.config.CurveKeys;
import io.steamlens.analytics.config.DrawnPath;
import io.steamlens.analytics.config.FluidKeys;
import io.steamlens.analytics.config.Groups;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.PathKeys;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.Shape;
import io.steamlens.analytics.config.SignalText;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.model.alert.ConditionType;
import io.steamlens.analytics.model.asset.AssetKind;
import io.steamlens.analytics.model.asset.Chart;
import io.steamlens.analytics.model.asset.Ports;
import io.steamlens.analytics.model.asset.ResultType;
import io.steamlens.analytics.model.asset.Weather;
import io.steamlens.analytics.model.calibration.CorrectionKeys;
import io.steamlens.analytics.model.calibration.PathModel;
import io.steamlens.analytics.physics.pump.Curve;
import java.util.List;
import java.util.Map;

/** Declares the {@code network} asset. */
public final class NetworkKind {
    private static final Shape<SignalText> A_FLOW = Values.signal(MASS_FLOW, VOLUME_FLOW, NORMAL_FLOW);

    static final Key<SignalText> HELD_PRESSURE = Key.optional(
            "pressure", Values.signal(PRESSURE), "Holds the node at this pressure, whatever flows in or out.");
    static final Key<SignalText> SUPPLY =
            Key.optional("supply", A_FLOW, "What enters here. A volume is at the node's own state.");
    static final Key<SignalText> DEMAND = Key.optional("demand", A_FLOW, "What leaves here.");
    static final Key<SignalText> ENTRY_TEMPERATURE = Key.optional(
            "temperature",
            Values.signal(TEMPERATURE),
            "Of what enters. Without it, steam is dry saturated and other fluids are at 20 °C.");
    static final Key<SignalText> SPRAY_TEMPERATURE =
            Key.optional("spray_temperature", Values.signal(TEMPERATURE), "Of water that is sprayed into steam here.");
    static final Key<SignalText> SPRAY_FLOW =
            Key.optional("spray_flow", Values.signal(MASS_FLOW), "How much is sprayed.");
    static final Key<SignalText> SPRAY_TO = Key.optional(
            "spray_to",
            Values.signal(TEMPERATURE),
            "In place of `spray_flow`: as much as brings the steam down to this.");
    static final Key<SignalText> MEASURED =
            Key.optional("measured_pressure", Values.signal(PRESSURE), "A gauge to compare with, and to calibrate to.");
    static final Key<SignalText> MINIMUM = Key.optional(
                    "minimum_pressure", Values.signal(PRESSURE), "What a consumer needs.")
            .asTuning();
    static final Key<Band> BAND = Key.optional(
                    "temperature_band", Band.shape(TEMPERATURE, "[170 °C, 180 °C]"), "What a consumer needs.")
            .asTuning();
    static final Key<Map<String, Settings>> NODES = Key.required(
            "nodes",
            Groups.named(
                    "node",
                    Groups.of(
                            HELD_PRESSURE,
                            SUPPLY,
                            DEMAND,
                            ENTRY_TEMPERATURE,
                            SPRAY_TEMPERATURE,
                            SPRAY_FLOW,
                            SPRAY_TO,
                            MEASURED,
                            MINIMUM,
                            BAND)),
            "A plain junction is `{}`.");

    static final Key<String> FROM = Key.required("from", Values.name(), "A node.");
    static final Key<String> TO = Key.required("to", Values.name(), "Another node. A flow toward it is positive.");
    static final Key<DrawnPath> PATH = Key.optional(
            "path", PathKeys.SHAPE, "The pipes, fittings and valves between them. A check valve lets no flow back.");
    static final Key<Curve> CURVE = Key.required("curve", CurveKeys.SHAPE, "At its rated speed.");
    static final Key<SignalText> SPEED = Key.optional(
            "speed", Values.signal(RATIO, NUMBER), "As a share of the rated speed; 0 if it stands. By default 100 %.");
    static final Key<Settings> PUMP = Key.optional(
            "pump",
            Groups.of(CURVE, SPEED),
            "A centrifugal pump toward `to`, with a check valve. Any path comes after it.");
    static final Key<SignalText> SET_PRESSURE =
            Key.required("outlet_pressure", Values.signal(PRESSURE), "What it holds `to` at.");
    static final Key<Settings> REGULATOR = Key.optional(
            "regulator",
            Groups.of(SET_PRESSURE),
            "A pressure reducer. It lets no flow back, and stands open if it has too little. Any path comes before it.");
    static final Key<SignalText> OPEN =
            Key.optional("open", Values.signal(NUMBER, RATIO), "A valve: shut at 0, or under 2 %, and otherwise open.");
    static final Key<Map<String, Settings>> BRANCHES = Key.required(
            "branches", Groups.named("branch", Groups.of(FROM, TO, PATH, PUMP, REGULATOR, OPEN)), "The pipework.");
    static final Key<Double> MODEL_ACCURACY = Key.withDefault(
                    "model_accuracy",
                    Values.notNegative(RATIO),
                    "25 %",
                    "How far off a branch's loss may be until the network is calibrated.")
            .asTuning();

    static final ResultType NODE_PRESSURE = new ResultType("NODE.pressure", PRESSURE, "At each node.");
    static final ResultType NODE_TEMPERATURE =
            new ResultType("NODE.temperature", TEMPERATURE, "After mixing and any spray.");
    static final ResultType NODE_SUPPLY = new ResultType(
            "NODE.supply", MASS_FLOW, "What enters at a node that has a `pressure`; negative if it leaves.");
    static final ResultType NODE_SPRAY = new ResultType("NODE.spray_flow", MASS_FLOW, "At a node that has `spray_to`.");
    static final ResultType NODE_EXCESS = new ResultType(
            "NODE.drop_excess", PRESSURE_DIFFERENCE, "Predicted less measured pressure, at a node that has a gauge.");
    static final ResultType NODE_RATIO =
            new ResultType("NODE.resistance_ratio", RATIO, "The measured loss up to that gauge over the expected one.");
    static final ResultType BRANCH_FLOW = new ResultType("BRANCH.flow", MASS_FLOW, "Signed.");

    static final ResultType HEAT_LOST =
            new ResultType("heat_lost", POWER, "By all its pipes. Needs `ambient_temperature` or `insulation`.");
    static final ResultType CONDENSATE = new ResultType(
            "condensate_flow", MASS_FLOW, "The steam that this condenses, which its sources also supply.");
    static final ResultType HEAT_COST =
            new ResultType("heat_cost", COST_RATE, "What the heat lost costs per hour. Needs `prices`.");

    static final ConditionType INFEASIBLE =
            ConditionType.warning("infeasible", "The pipes cannot carry the demands, or the solver did not converge.");
    static final ConditionType HIGH_LOSS = ConditionType.warning(
            "high-pressure-loss",
            0.10,
            "A gauge is under the prediction by its uncertainty plus the tolerance, a share of the loss up to it.");
    static final ConditionType LOW_LOSS = ConditionType.warning(
            "low-pressure-loss", 0.10, "A gauge is over the prediction by its uncertainty plus the tolerance.");
    static final ConditionType RISING = ConditionType.warning(
            "rising-resistance",
            0.03,
            "Once calibrated: an excess too small for `high-pressure-loss` has stayed over the slow part of its band plus the tolerance for six hours or more.");
    static final ConditionType LOW_PRESSURE = ConditionType.warning(
            "low-pressure", "A node is under its `minimum_pressure`: by its gauge if it has one, else by the model.");
    static final ConditionType OFF_BAND = ConditionType.warning(
            "temperature-out-of-band",
            "A node through which fluid moves is outside its `temperature_band` by more than the uncertainty.");

    static final Key<Map<String, Double>> FACTORS =
            Key.required("factors", Groups.named("factor", Values.positive(NUMBER)), "Multiplies each branch's loss.");
    static final Key<Map<String, Double>> OFFSETS = Key.required(
            "offsets",
            Groups.named("offset", Values.amount(PRESSURE_DIFFERENCE)),
            "What each node's gauge reads too high.");
    static final Key<Map<String, Double>> SCATTERS = Key.optional(
            "scatters",
            Groups.named("scatter", Values.notNegative(PRESSURE_DIFFERENCE)),
            "Each gauge's 95 % band, in files of format 1.");
    static final CorrectionKeys GAUGE_FIT =
            new CorrectionKeys(PRESSURE_DIFFERENCE, "the loss up to the gauge, to give its usual excess");
    static final Key<Map<String, Settings>> GAUGES = Key.optional(
            "gauges", Groups.named("gauge", Groups.of(GAUGE_FIT.keys())), "What is left at each gauge, and its band.");

    public static final AssetKind KIND = new AssetKind(
                    "network",
                    List.of(FluidKeys.FLUID, NODES, BRANCHES, Weather.AIR, Weather.WIND, MODEL_ACCURACY),
                    List.of(
                            NODE_PRESSURE,
                            NODE_TEMPERATURE,
                            NODE_SUPPLY,
                            NODE_SPRAY,
                            NODE_EXCESS,
                            BRANCH_FLOW,
                            NODE_RATIO,
                            HEAT_LOST,
                            CONDENSATE,
                            HEAT_COST,
                            Weather.HEAT_LOSS.result()),
                    List.of(INFEASIBLE, HIGH_LOSS, RISING, LOW_LOSS, LOW_PRESSURE, OFF_BAND),
                    List.of(
                            Chart.of("Excess loss at the gauges", NODE_EXCESS).withBand(NODE_EXCESS),
                            Chart.of("Pressures", NODE_PRESSURE),
                            Chart.of("Flows", BRANCH_FLOW),
                            Chart.of("Temperatures", NODE_TEMPERATURE),
                            Chart.of("Resistance against expected", NODE_RATIO),
                            Chart.of("Heat lost", HEAT_LOST).withBand(HEAT_LOST)),
                    List.of(FACTORS, OFFSETS, SCATTERS, GAUGES, PathModel.KEY),
                    Network::new)
            .drawnAs(new Ports(
                    "network",
                    8,
                    "nodes\\..*\\.pressure",
                    "nodes\\..*\\.measured_pressure",
                    "nodes\\..*\\.demand",
                    ""));

    private NetworkKind() {}
}
