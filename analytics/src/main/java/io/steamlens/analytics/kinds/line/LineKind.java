package io.steamlens.analytics.kinds.line;

import static io.steamlens.analytics.units.Dimension.COST_RATE;
import static io.steamlens.analytics.units.Dimension.MASS;
import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.NORMAL_FLOW;
import static io.steamlens.analytics.units.Dimension.NUMBER;
import static io.steamlens.analytics.units.Dimension.POWER;
import static io.steamlens.analytics.units.Dimension.PRESSURE;
import static io.steamlens.analytics.units.Dimension.PRESSURE_DIFFERENCE;
import static io.steamlens.analytics.units.Dimension.RATIO;
import static io.steamlens.analytics.units.Dimension.TEMPERATURE;
import static io.steamlens.analytics.units.Dimension.VELOCITY;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.config.DrawnPath;
import io.steamlens.analytics.config.FluidKeys;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.PathKeys;
import io.steamlens.analytics.config.SignalText;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.model.alert.ConditionType;
import io.steamlens.analytics.model.asset.AssetKind;
import io.steamlens.analytics.model.asset.Chart;
import io.steamlens.analytics.model.asset.LossType;
import io.steamlens.analytics.model.asset.Ports;
import io.steamlens.analytics.model.asset.Prices;
import io.steamlens.analytics.model.asset.ResultType;
import io.steamlens.analytics.model.asset.Weather;
import io.steamlens.analytics.model.calibration.CorrectionKeys;
import io.steamlens.analytics.model.calibration.PathModel;
import io.steamlens.analytics.units.Quantity;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** Declares the {@code line} asset. */
public final class LineKind {

    static final Key<SignalText> FLOW = Key.required(
            "flow",
            Values.signal(MASS_FLOW, VOLUME_FLOW, NORMAL_FLOW),
            "By mass, by actual volume at the inlet, or by a gas's normal volume.");
    static final Key<SignalText> INLET_PRESSURE =
            Key.required("inlet_pressure", Values.signal(PRESSURE), "The static pressure where the path starts.");
    static final Key<SignalText> INLET_TEMPERATURE = Key.optional(
            "inlet_temperature",
            Values.signal(TEMPERATURE),
            "Without it, steam is dry saturated and a liquid is at 20 °C.");
    static final Key<SignalText> FLASHED_FROM = Key.optional(
            "flashed_from",
            Values.signal(PRESSURE),
            "For condensate after its traps: the pressure at which it condensed. It flashes as it goes.");
    static final Key<SignalText> DRYNESS = Key.optional(
            "inlet_dryness", Values.signal(RATIO, NUMBER), "Of wet steam, in place of `inlet_temperature`.");
    static final Key<SignalText> OUTLET_TEMPERATURE =
            Key.optional("outlet_temperature", Values.signal(TEMPERATURE), "For a line that is heated or cooled.");
    static final Key<SignalText> OUTLET_PRESSURE =
            Key.optional("outlet_pressure", Values.signal(PRESSURE), "The static pressure where the path ends.");
    static final Key<SignalText> MEASURED_DROP = Key.optional(
            "measured_drop", Values.signal(PRESSURE_DIFFERENCE), "In place of `outlet_pressure`: inlet less outlet.");
    static final Key<DrawnPath> PATH = Key.optional(
            "path",
            PathKeys.SHAPE,
            "The pipes and fittings, from inlet to outlet. Without it, calibration alone gives the resistance.");
    static final Key<Double> MODEL_ACCURACY = Key.withDefault(
                    "model_accuracy",
                    Values.notNegative(RATIO),
                    "25 %",
                    "How far off the loss may be until the line is calibrated.")
            .asTuning();
    static final Key<Quantity> STOPPED_BELOW = Key.optional(
                    "stopped_below",
                    Values.quantity(MASS_FLOW, VOLUME_FLOW),
                    "A flow under which the line counts as stopped, for a meter that does not return to zero.")
            .asTuning();

    static final Key<Double> MAX_VELOCITY = Key.optional(
                    "max_velocity",
                    Values.positive(VELOCITY),
                    "By default 40 m/s for saturated steam, rising to 100 m/s at 20 K of superheat; 30 m/s for flashing condensate; 40 m/s for a gas; 5 m/s for a liquid.")
            .asTuning();

    static final ResultType DROP_PREDICTED = new ResultType(
            "drop_predicted", PRESSURE_DIFFERENCE, "The drop of a sound line: the sum of its parts below.");
    static final ResultType DROP_FRICTION =
            new ResultType("drop_friction", PRESSURE_DIFFERENCE, "Lost to the pipe walls.");
    static final ResultType DROP_FITTINGS =
            new ResultType("drop_fittings", PRESSURE_DIFFERENCE, "Lost in fittings and changes of bore.");
    static final ResultType DROP_ELEVATION =
            new ResultType("drop_elevation", PRESSURE_DIFFERENCE, "Spent on height; negative downhill.");
    static final ResultType DROP_ACCELERATION = new ResultType(
            "drop_acceleration", PRESSURE_DIFFERENCE, "Spent on speed, as steam expands or the bore changes.");
    static final ResultType DROP_CALIBRATION =
            new ResultType("drop_calibration", PRESSURE_DIFFERENCE, "What calibration adds; zero without one.");
    static final ResultType DROP_MEASURED = new ResultType(
            "drop_measured",
            PRESSURE_DIFFERENCE,
            "What the instruments read. Needs `outlet_pressure` or `measured_drop`.");
    static final ResultType DROP_EXCESS =
            new ResultType("drop_excess", PRESSURE_DIFFERENCE, "Measured less predicted.");
    static final ResultType RESISTANCE_RATIO = new ResultType(
            "resistance_ratio",
            RATIO,
            "The measured loss to friction and fittings over the expected one: 1 as calibrated, or else as the path is written.");
    static final ResultType OUTLET_PREDICTED =
            new ResultType("outlet_pressure_predicted", PRESSURE, "The inlet pressure less the predicted drop.");
    static final ResultType LINE_MASS_FLOW = new ResultType("mass_flow", MASS_FLOW, "The flow by mass.");
    static final ResultType INLET_VELOCITY = new ResultType("velocity", VELOCITY, "At the inlet.");
    static final ResultType REYNOLDS = new ResultType("reynolds", NUMBER, "At the inlet.");
    static final ResultType HEAT_GAIN = new ResultType(
            "heat_gain",
            POWER,
            "Negative for a loss. Needs steam or water, and `outlet_temperature`. No thermometer shows the loss of saturated steam.");

    static final ResultType HEAT_LOST =
            new ResultType("heat_lost", POWER, "To the air. Needs `ambient_temperature` or `insulation`.");
    static final ResultType CONDENSATE = new ResultType("condensate_flow", MASS_FLOW, "The steam that this condenses.");
    static final ResultType OUTLET_TEMPERATURE_PREDICTED =
            new ResultType("outlet_temperature_predicted", TEMPERATURE, "After that loss.");
    static final ResultType WARM_UP = new ResultType(
            "warm_up_condensate", MASS, "What condenses in bringing the pipes' steel up from the air's temperature.");
    static final ResultType HEAT_COST =
            new ResultType("heat_cost", COST_RATE, "What the heat lost costs per hour. Needs `prices`.");

    static final ConditionType HIGH_HEAT_LOSS = ConditionType.warning(
                    "high-heat-loss",
                    0.25,
                    "The outlet is colder than predicted by the uncertainty plus the tolerance, a share of the predicted cooling.")
            .after(Duration.ofHours(1));
    static final ConditionType FLASHING = ConditionType.warning(
            "flashing",
            "A liquid's pressure falls under its vapour pressure by more than the uncertainty, and it has no `flashed_from`.");
    static final ConditionType HIGH_LOSS = ConditionType.warning(
            "high-pressure-loss",
            0.10,
            "The excess is over its uncertainty plus the tolerance, a share of the loss to friction and fittings.");
    static final ConditionType LOW_LOSS = ConditionType.warning(
            "low-pressure-loss", 0.10, "The loss is under the prediction by its uncertainty plus the tolerance.");

    static final ConditionType RISING = ConditionType.warning(
            "rising-resistance",
            0.03,
            "Once calibrated: an excess too small for `high-pressure-loss` has stayed over the slow part of its band plus the tolerance for six hours or more.");
    static final ConditionType SENSOR_OFFSET = ConditionType.warning(
                    "sensor-offset",
                    0.03,
                    "An excess over the uncertainty plus the tolerance has stayed the same as the flow changed.")
            .after(Duration.ofMinutes(15));
    static final ConditionType HIGH_VELOCITY = ConditionType.warning(
                    "high-velocity", 0.10, "The highest velocity is over `max_velocity` by the tolerance.")
            .after(Duration.ofMinutes(15));
    static final ConditionType WET_STEAM = ConditionType.warning(
                    "wet-steam",
                    "Flowing steam reads under its boiling point by 5 K plus twice the instruments' uncertainty.")
            .after(Duration.ofMinutes(15));

    static final CorrectionKeys FIT = new CorrectionKeys(PRESSURE_DIFFERENCE, "the loss to friction and fittings");

    static final LossType RESTRICTION = new LossType(
            "pressure that is lost to a restriction",
            "Find the part-shut valve, the blocked strainer or the fouled pipe.");

    public static final AssetKind KIND = new AssetKind(
                    "line",
                    List.of(
                            FluidKeys.FLUID,
                            FLOW,
                            INLET_PRESSURE,
                            INLET_TEMPERATURE,
                            FLASHED_FROM,
                            DRYNESS,
                            OUTLET_TEMPERATURE,
                            OUTLET_PRESSURE,
                            MEASURED_DROP,
                            PATH,
                            Weather.AIR,
                            Weather.WIND,
                            PathKeys.FRICTION,
                            MODEL_ACCURACY,
                            STOPPED_BELOW,
                            MAX_VELOCITY),
                    List.of(
                            DROP_PREDICTED,
                            DROP_FRICTION,
                            DROP_FITTINGS,
                            DROP_ELEVATION,
                            DROP_ACCELERATION,
                            DROP_CALIBRATION,
                            DROP_MEASURED,
                            DROP_EXCESS,
                            OUTLET_PREDICTED,
                            LINE_MASS_FLOW,
                            INLET_VELOCITY,
                            REYNOLDS,
                            HEAT_GAIN,
                            Prices.COST,
                            LossType.AVOIDABLE,
                            Weather.HEAT_LOSS.result(),
                            RESISTANCE_RATIO,
                            HEAT_LOST,
                            CONDENSATE,
                            OUTLET_TEMPERATURE_PREDICTED,
                            WARM_UP,
                            HEAT_COST),
                    List.of(
                            HIGH_LOSS,
                            RISING,
                            LOW_LOSS,
                            SENSOR_OFFSET,
                            HIGH_VELOCITY,
                            WET_STEAM,
                            FLASHING,
                            HIGH_HEAT_LOSS),
                    List.of(
                            Chart.of("Pressure drop", DROP_MEASURED, DROP_PREDICTED)
                                    .withBand(DROP_PREDICTED),
                            Chart.of("Flow", LINE_MASS_FLOW),
                            Chart.of("Resistance against expected", RESISTANCE_RATIO)
                                    .withBand(RESISTANCE_RATIO),
                            Chart.of(
                                    "Parts of the predicted drop",
                                    DROP_FRICTION,
                                    DROP_FITTINGS,
                                    DROP_ELEVATION,
                                    DROP_ACCELERATION,
                                    DROP_CALIBRATION),
                            Chart.of("Heat lost", HEAT_LOST).withBand(HEAT_LOST),
                            Chart.of("Condensate", CONDENSATE).withBand(CONDENSATE)),
                    Stream.concat(FIT.keys().stream(), Stream.of(PathModel.KEY, InstalledValve.KEY))
                            .toList(),
                    Line::new)
            .drawnAs(new Ports("pipe", 7, "inlet_pressure|flashed_from", "outlet_pressure", "flow", ""));

    private LineKind() {}
}
