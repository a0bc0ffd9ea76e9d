package io.steamlens.analytics.kinds.pump;

import static io.steamlens.analytics.units.Dimension.FREQUENCY;
import static io.steamlens.analytics.units.Dimension.LENGTH;
import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.NUMBER;
import static io.steamlens.analytics.units.Dimension.POWER;
import static io.steamlens.analytics.units.Dimension.PRESSURE;
import static io.steamlens.analytics.units.Dimension.RATIO;
import static io.steamlens.analytics.units.Dimension.ROTATION;
import static io.steamlens.analytics.units.Dimension.TEMPERATURE;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.config.Band;
import io.steamlens.analytics.config.CurveKeys;
import io.steamlens.analytics.config.FluidKeys;
import io.steamlens.analytics.config.Groups;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.PathKeys;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.SignalText;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.model.alert.ConditionType;
import io.steamlens.analytics.model.alert.Severity;
import io.steamlens.analytics.model.asset.AssetKind;
import io.steamlens.analytics.model.asset.Chart;
import io.steamlens.analytics.model.asset.LossType;
import io.steamlens.analytics.model.asset.Ports;
import io.steamlens.analytics.model.asset.Prices;
import io.steamlens.analytics.model.asset.ResultType;
import io.steamlens.analytics.model.calibration.CorrectionKeys;
import io.steamlens.analytics.physics.pump.Curve;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.analytics.units.Quantity;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Declares the {@code pump} asset. */
public final class PumpKind {
    enum Type {
        CENTRIFUGAL,
        DISPLACEMENT
    }

    static final Key<Type> TYPE = Key.withDefault(
            "type", Values.choice(Type.class), "centrifugal", "Screw, gear and piston pumps are `displacement`.");
    static final Key<SignalText> FLOW = Key.optional(
            "flow",
            Values.signal(VOLUME_FLOW, MASS_FLOW),
            "Without it, the flow is estimated from the curve or the speed.");
    static final Key<SignalText> LIQUID_TEMPERATURE = Key.optional(
            "temperature", Values.signal(TEMPERATURE), "Without it, the liquid is at 20 °C, and water has no NPSH.");
    static final Key<SignalText> SPEED = Key.optional(
            "speed",
            Values.signal(ROTATION, FREQUENCY, RATIO),
            "In rpm, Hz or %. Without it, the pump runs at its rated speed.");
    static final Key<Quantity> RATED_SPEED = Key.optional(
            "rated_speed",
            Values.quantity(ROTATION, FREQUENCY, RATIO)
                    .where(speed -> speed.number() > 0, "must be greater than zero."),
            "That of the curve, in the same kind of unit as `speed`.");
    static final Key<SignalText> SUCTION =
            Key.optional("suction_pressure", Values.signal(PRESSURE), "Without it, it follows from `source`.");
    static final Key<SignalText> DISCHARGE =
            Key.optional("discharge_pressure", Values.signal(PRESSURE), "Before any control valve.");
    static final Key<Double> SUCTION_HEIGHT =
            Key.withDefault("suction_gauge_height", Values.amount(LENGTH), "0 m", "Above the pump's inlet.");
    static final Key<Double> DISCHARGE_HEIGHT =
            Key.withDefault("discharge_gauge_height", Values.amount(LENGTH), "0 m", "Above the pump's inlet.");
    static final Key<Double> SUCTION_BORE =
            Key.optional("suction_bore", PathKeys.DIAMETER, "At the gauge, for the velocity head.");
    static final Key<Double> DISCHARGE_BORE =
            Key.optional("discharge_bore", PathKeys.DIAMETER, "At the gauge, for the velocity head.");
    static final Key<Curve> CURVE =
            Key.optional("curve", CurveKeys.SHAPE, "At least three points at the rated speed, from low flow to high.");
    static final Key<Settings> RATED = Key.optional("rated", Nameplate.SHAPE, "The nameplate.");
    static final Key<Boolean> CURVE_ON_WATER = Key.withDefault(
                    "curve_on_water",
                    Values.flag(),
                    "true",
                    "Whether `curve` and `rated` are for water, and so are corrected for a viscous liquid.")
            .asTuning();
    static final Key<Integer> STAGES =
            Key.withDefault("stages", Values.count(), "1", "Of a centrifugal pump, for that correction.");
    static final Key<Double> PUMP_EFFICIENCY =
            Key.optional("efficiency", Values.efficiency(), "A fixed value, in place of the curve's.");
    static final Key<Settings> SOURCE = Key.optional("source", Piping.SOURCE, "Where the liquid comes from.");
    static final Key<Settings> DESTINATION = Key.optional(
            "destination", Piping.END, "Where it goes. Leave a control valve's throttling out of the path.");
    static final Key<SignalText> MEASURED_POWER = Key.optional("power", Values.signal(POWER), "What the motor draws.");
    static final Key<Double> MOTOR_EFFICIENCY = Key.withDefault(
            "motor_efficiency", Values.efficiency(), "100 %", "Of motor and drive. At 100 %, powers are at the shaft.");
    static final Key<Double> MOTOR_RATING = Key.optional("motor_rating", Values.positive(POWER), "At the shaft.")
            .asTuning();
    static final Key<SignalText> RUNNING = Key.optional(
            "running", Values.signal(NUMBER), "1 while it runs. Without it, speed, power, flow or head tells.");
    static final Key<List<SignalText>> PARALLEL = Key.optional(
            "parallel",
            Groups.listOf(Values.signal(NUMBER)),
            "The `running` signals of the identical pumps with which it shares `flow`.");
    static final Key<SignalText> DEMAND = Key.optional(
                    "demand",
                    Values.signal(VOLUME_FLOW, MASS_FLOW),
                    "The flow that it has to move, such as a tank's `inflow`.")
            .asTuning();
    static final Key<SignalText> MINIMUM_SUCTION = Key.optional(
                    "minimum_suction_pressure", Values.signal(PRESSURE), "What the maker asks for.")
            .asTuning();
    static final Key<SignalText> MAXIMUM_DISCHARGE = Key.optional(
                    "maximum_discharge_pressure",
                    Values.signal(PRESSURE),
                    "For a displacement pump, in place of its rated rise as the limit.")
            .asTuning();
    static final Key<Boolean> SPILL_BACK = Key.withDefault(
                    "spill_back",
                    Values.flag(),
                    "true",
                    "Whether a valve may return part of a displacement pump's flow before the meter. If so, wear cannot be seen.")
            .asTuning();
    static final Key<Boolean> THROTTLED = Key.optional(
                    "throttled",
                    Values.flag(),
                    "Whether a valve controls a centrifugal pump's flow. Left out, it is inferred from `demand` and from how the pump has run.")
            .asTuning();
    static final Key<Band> PREFERRED = Key.withDefault(
                    "preferred_region",
                    Values.text("two shares such as 70 to 120 %").map(PumpKind::region),
                    "70 to 120 %",
                    "Of the best-efficiency flow.")
            .asTuning();
    static final Key<Double> MOST_STARTS = Key.withDefault(
                    "most_starts", Values.positive(FREQUENCY), "10 /h", "What the motor can take.")
            .asTuning();
    static final Key<Long> SETTLING = Key.withDefault(
                    "settling",
                    Values.millis(),
                    "1 min",
                    "For this long after a start, or after `when` begins to hold, nothing is judged.")
            .asTuning();

    static final ResultType PUMP_FLOW =
            new ResultType("flow", VOLUME_FLOW, "This pump's: metered, shared or estimated.");
    static final ResultType HEAD =
            new ResultType("head", LENGTH, "Measured. Needs `discharge_pressure`, and `suction_pressure` or `source`.");
    static final ResultType HEAD_CURVE =
            new ResultType("head_curve", LENGTH, "What a sound centrifugal pump makes at this flow and speed.");
    static final ResultType HEAD_REQUIRED =
            new ResultType("head_required", LENGTH, "What the system needs at this flow. Needs `destination`.");
    static final ResultType HYDRAULIC_POWER =
            new ResultType("hydraulic_power", POWER, "ρ·g·Q·H, with the first of the three heads that the pump has.");
    static final ResultType INPUT_POWER =
            new ResultType("input_power", POWER, "Measured, or else hydraulic power over the efficiencies.");
    static final ResultType POWER_REQUIRED =
            new ResultType("power_required", POWER, "At the shaft, for the required head.");
    static final ResultType POWER_WASTED = new ResultType(
            "power_wasted",
            POWER,
            "Input power for head that the system does not need, flow that is spilt back, or head lost to wear.");
    static final ResultType EFFICIENCY = new ResultType(
            "efficiency",
            RATIO,
            "Hydraulic over shaft power. Needs `power`. With no gauges, its head is from the curve.");
    static final ResultType BEST_RATIO =
            new ResultType("best_efficiency_ratio", RATIO, "The flow over that of best efficiency at this speed.");
    static final ResultType NPSH_AVAILABLE =
            new ResultType("npsh_available", LENGTH, "The suction head over the vapour pressure.");
    static final ResultType NPSH_REQUIRED =
            new ResultType("npsh_required", LENGTH, "From the curve or the nameplate, at this speed.");
    static final ResultType CAPACITY =
            new ResultType("capacity", VOLUME_FLOW, "What a sound displacement pump gives at this speed and pressure.");
    static final ResultType SLIP = new ResultType(
            "slip",
            RATIO,
            "The share of its swept flow that leaks back: measured if there is no spill-back, else expected.");
    static final ResultType START_RATE = new ResultType("start_rate", FREQUENCY, "Over its last few starts.");
    static final ResultType REDUCED_FLOW = new ResultType(
            "flow_at_rated_speed",
            VOLUME_FLOW,
            "By the affinity laws, and as it would be on water, to set beside the curve.");
    static final ResultType REDUCED_HEAD = new ResultType(
            "head_at_rated_speed",
            LENGTH,
            "By the affinity laws, and as it would be on water, to set beside the curve.");

    private static final Duration SLOW = Duration.ofMinutes(15);

    static final ConditionType SHUT_VALVE = ConditionType.warning(
                    "shut-valve", "It turns and makes head, with under 3 % of its design flow.")
            .as(Severity.CRITICAL)
            .after(Duration.ofMinutes(1));
    static final ConditionType CAVITATION = ConditionType.warning(
            "cavitation-risk",
            0.10,
            "NPSH available is under that required (or 2 m) plus the tolerance or 0.6 m, or the suction is under its minimum.");
    static final ConditionType OVER_PRESSURE = ConditionType.warning(
                    "over-pressure", 0.05, "A displacement pump is over its pressure limit by the tolerance.")
            .as(Severity.CRITICAL)
            .after(Duration.ofMinutes(1));
    static final ConditionType OVERLOAD = ConditionType.warning(
                    "motor-overload", "The shaft power is over `motor_rating` by more than its uncertainty.")
            .as(Severity.CRITICAL);
    static final ConditionType WORN = ConditionType.warning(
                    "worn",
                    0.04,
                    "Head, or a displacement pump's flow, falls short by over the uncertainty plus the tolerance.")
            .after(Duration.ofMinutes(30));
    static final ConditionType SHORT_CYCLING = ConditionType.warning(
                    "short-cycling",
                    "It starts more often than `most_starts`, or moves in batches a `demand` under 60 % of its flow.")
            .after(SLOW);
    static final ConditionType LOW_DELIVERY = ConditionType.warning(
                    "low-delivery",
                    0.05,
                    "No valve holds it back, or it falls short of `demand`, yet at its flow its curve gives more head than its system needs, by over the uncertainty plus the tolerance.")
            .after(SLOW);
    static final ConditionType OVERSIZED = ConditionType.warning(
                    "oversized",
                    0.15,
                    "It makes more head than required by over the uncertainty plus the tolerance, or twice the flow needed.")
            .after(SLOW);
    static final ConditionType UNDERSIZED = ConditionType.warning(
                    "undersized",
                    0.02,
                    "It makes less head or flow than needed by over the uncertainty plus the tolerance.")
            .after(SLOW);
    static final ConditionType LOW_FLOW = ConditionType.warning(
                    "low-flow", "It is below the preferred region by more than the uncertainty.")
            .after(SLOW);
    static final ConditionType HIGH_FLOW = ConditionType.warning(
                    "high-flow", "It is above the preferred region, or past the end of its curve.")
            .after(SLOW);

    static final CorrectionKeys SLIP_FIT =
            new CorrectionKeys(VOLUME_FLOW, "the slip that a displacement pump's nameplate gives, at its rated speed");

    static final LossType WASTE = new LossType(
            "pumping power that is throttled away, spilt back or lost to wear",
            "Control its speed, trim the impeller, or overhaul it, as its alerts say.");

    public static final AssetKind KIND = new AssetKind(
            "pump",
            List.of(
                    TYPE,
                    FluidKeys.FLUID,
                    FLOW,
                    LIQUID_TEMPERATURE,
                    SPEED,
                    RATED_SPEED,
                    SUCTION,
                    DISCHARGE,
                    SUCTION_HEIGHT,
                    DISCHARGE_HEIGHT,
                    SUCTION_BORE,
                    DISCHARGE_BORE,
                    CURVE,
                    RATED,
                    CURVE_ON_WATER,
                    STAGES,
                    PUMP_EFFICIENCY,
                    SOURCE,
                    DESTINATION,
                    MEASURED_POWER,
                    MOTOR_EFFICIENCY,
                    MOTOR_RATING,
                    RUNNING,
                    PARALLEL,
                    DEMAND,
                    MINIMUM_SUCTION,
                    MAXIMUM_DISCHARGE,
                    SPILL_BACK,
                    THROTTLED,
                    PREFERRED,
                    MOST_STARTS,
                    SETTLING),
            List.of(
                    PUMP_FLOW,
                    HEAD,
                    HEAD_CURVE,
                    HEAD_REQUIRED,
                    HYDRAULIC_POWER,
                    INPUT_POWER,
                    POWER_REQUIRED,
                    POWER_WASTED,
                    EFFICIENCY,
                    BEST_RATIO,
                    NPSH_AVAILABLE,
                    NPSH_REQUIRED,
                    CAPACITY,
                    SLIP,
                    START_RATE,
                    REDUCED_FLOW,
                    REDUCED_HEAD,
                    Prices.COST,
                    LossType.AVOIDABLE),
            List.of(
                    SHUT_VALVE,
                    CAVITATION,
                    OVER_PRESSURE,
                    OVERLOAD,
                    WORN,
                    SHORT_CYCLING,
                    LOW_DELIVERY,
                    OVERSIZED,
                    UNDERSIZED,
                    LOW_FLOW,
                    HIGH_FLOW),
            List.of(
                    Chart.of("Head", HEAD, HEAD_CURVE, HEAD_REQUIRED).withBand(HEAD_CURVE),
                    Chart.of("Flow", PUMP_FLOW, CAPACITY),
                    Chart.of("Power", INPUT_POWER, HYDRAULIC_POWER, POWER_WASTED),
                    Chart.of("NPSH", NPSH_AVAILABLE, NPSH_REQUIRED),
                    Chart.of("Operating points over the curve, at rated speed", REDUCED_HEAD)
                            .against(REDUCED_FLOW)),
            Stream.concat(
                            HeadFit.KEYS.stream(),
                            SLIP_FIT.keysWithTemperature().stream()
                                    .filter(key -> HeadFit.KEYS.stream()
                                            .noneMatch(other -> other.name().equals(key.name()))))
                    .toList(),
            settings -> settings.get(TYPE) == Type.CENTRIFUGAL ? HeadFit.KEYS : SLIP_FIT.keysWithTemperature(),
            Pump::new,
            new Ports(
                    "pump",
                    2,
                    "suction_pressure|source.pressure",
                    "discharge_pressure|destination.pressure",
                    "flow|demand",
                    ""));

    private PumpKind() {}

    private static Band region(String text) {
        Matcher ends = Pattern.compile("(\\d{1,3})\\s*%?\\s*(?:to|-)\\s*(\\d{1,3})\\s*%")
                .matcher(text);
        if (!ends.matches() || Integer.parseInt(ends.group(1)) > 100 || Integer.parseInt(ends.group(2)) < 100) {
            throw new BadTextException("must go from under 100 % to over it. Write it like 70 to 120 %.");
        }
        return new Band(Integer.parseInt(ends.group(1)) / 100.0, Integer.parseInt(ends.group(2)) / 100.0);
    }
}
