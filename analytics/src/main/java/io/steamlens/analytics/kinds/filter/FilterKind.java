package io.steamlens.analytics.kinds.filter;

import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.NUMBER;
import static io.steamlens.analytics.units.Dimension.PRESSURE;
import static io.steamlens.analytics.units.Dimension.PRESSURE_DIFFERENCE;
import static io.steamlens.analytics.units.Dimension.RATIO;
import static io.steamlens.analytics.units.Dimension.TEMPERATURE;
import static io.steamlens.analytics.units.Dimension.TIME;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.config.FluidKeys;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Shape;
import io.steamlens.analytics.config.SignalText;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.model.alert.ConditionType;
import io.steamlens.analytics.model.asset.AssetKind;
import io.steamlens.analytics.model.asset.Chart;
import io.steamlens.analytics.model.asset.Ports;
import io.steamlens.analytics.model.asset.ResultType;
import io.steamlens.analytics.units.Quantity;
import java.time.Duration;
import java.util.List;

/** Declares the {@code filter} asset. */
public final class FilterKind {
    private static final Shape<Quantity> A_FLOW =
            Values.quantity(MASS_FLOW, VOLUME_FLOW).where(flow -> flow.number() > 0, "must be greater than zero.");

    static final Key<SignalText> FLOW =
            Key.required("flow", Values.signal(MASS_FLOW, VOLUME_FLOW), "Through the filter.");
    static final Key<SignalText> LIQUID_TEMPERATURE = Key.optional(
            "temperature", Values.signal(TEMPERATURE), "For the viscosity. Without it, the liquid is at 20 °C.");
    static final Key<SignalText> MEASURED_DROP =
            Key.optional("measured_drop", Values.signal(PRESSURE_DIFFERENCE), "Across the filter.");
    static final Key<SignalText> INLET = Key.optional(
            "inlet_pressure", Values.signal(PRESSURE), "With `outlet_pressure`, in place of `measured_drop`.");
    static final Key<SignalText> OUTLET = Key.optional("outlet_pressure", Values.signal(PRESSURE), "After the filter.");
    static final Key<Quantity> RATED_FLOW = Key.required("rated_flow", A_FLOW, "At which the two drops below apply.");
    static final Key<Double> RATED_TEMPERATURE = Key.optional(
            "rated_temperature",
            Values.amount(TEMPERATURE),
            "At which they apply. Without it, viscosity is not corrected for.");
    static final Key<Double> CLEAN_DROP =
            Key.required("clean_drop", Values.positive(PRESSURE_DIFFERENCE), "Of a new element.");
    static final Key<Double> CHANGE_DROP =
            Key.required("change_drop", Values.positive(PRESSURE_DIFFERENCE), "At which it is changed.");
    static final Key<Quantity> CAPACITY =
            Key.optional("capacity", A_FLOW, "The highest flow allowed. By default the rated one.");
    static final Key<Double> EXPONENT = Key.withDefault(
            "flow_exponent",
            Values.amount(NUMBER).where(power -> power >= 1 && power <= 2, "must be from 1 to 2."),
            "1",
            "The drop goes as the flow to this power: 1 for a cartridge, 2 for a coarse strainer.");

    static final ResultType DROP = new ResultType("drop_measured", PRESSURE_DIFFERENCE, "What the instruments read.");
    static final ResultType CORRECTED =
            new ResultType("drop_corrected", PRESSURE_DIFFERENCE, "What it would be at the rated flow and viscosity.");
    static final ResultType LOADING =
            new ResultType("loading", RATIO, "How far that is from clean (0) to the change limit (1).");
    static final ResultType TIME_LEFT = new ResultType(
            "time_left", TIME, "Until the limit, if the drop keeps growing by the same share each hour.");

    static final ConditionType CHANGE_DUE = ConditionType.warning(
                    "change-due", "The corrected or the measured drop is over `change_drop`.")
            .after(Duration.ofMinutes(15));
    static final ConditionType OVER_CAPACITY = ConditionType.warning(
            "over-capacity", 0.10, "The flow is over the capacity by its uncertainty plus the tolerance.");
    static final ConditionType LOW_DROP = ConditionType.warning(
                    "low-drop",
                    0.40,
                    "The corrected drop is under the clean one by its uncertainty plus the tolerance.")
            .after(Duration.ofMinutes(15));

    public static final AssetKind KIND = new AssetKind(
                    "filter",
                    List.of(
                            FluidKeys.FLUID,
                            FLOW,
                            LIQUID_TEMPERATURE,
                            MEASURED_DROP,
                            INLET,
                            OUTLET,
                            RATED_FLOW,
                            RATED_TEMPERATURE,
                            CLEAN_DROP,
                            CHANGE_DROP,
                            CAPACITY,
                            EXPONENT),
                    List.of(DROP, CORRECTED, LOADING, TIME_LEFT),
                    List.of(CHANGE_DUE, OVER_CAPACITY, LOW_DROP),
                    List.of(
                            Chart.of("Pressure drop", DROP, CORRECTED).withBand(CORRECTED),
                            Chart.of("Loading", LOADING)),
                    List.of(),
                    Filter::new)
            .drawnAs(new Ports("filter", 3, "inlet_pressure", "outlet_pressure", "flow", ""));

    private FilterKind() {}
}
