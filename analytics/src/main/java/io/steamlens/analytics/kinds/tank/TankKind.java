package io.steamlens.analytics.kinds.tank;

import static io.steamlens.analytics.units.Dimension.FREQUENCY;
import static io.steamlens.analytics.units.Dimension.LENGTH;
import static io.steamlens.analytics.units.Dimension.MASS;
import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.PRESSURE;
import static io.steamlens.analytics.units.Dimension.RATIO;
import static io.steamlens.analytics.units.Dimension.TEMPERATURE;
import static io.steamlens.analytics.units.Dimension.TIME;
import static io.steamlens.analytics.units.Dimension.VOLUME;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.config.Band;
import io.steamlens.analytics.config.FluidKeys;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.SignalText;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.model.alert.ConditionType;
import io.steamlens.analytics.model.asset.AssetKind;
import io.steamlens.analytics.model.asset.Chart;
import io.steamlens.analytics.model.asset.Ports;
import io.steamlens.analytics.model.asset.ResultType;
import io.steamlens.analytics.physics.tank.Vessel;
import io.steamlens.analytics.units.Quantity;
import java.time.Duration;
import java.util.List;

/** Declares the {@code tank} asset. */
public final class TankKind {
    static final Key<SignalText> LIQUID_TEMPERATURE =
            Key.optional("temperature", Values.signal(TEMPERATURE), "Without it, the liquid is at 20 °C.");
    static final Key<SignalText> GAS_PRESSURE =
            Key.optional("pressure", Values.signal(PRESSURE), "Over the liquid. Matters little.");
    static final Key<Vessel> SHAPE = Key.required("shape", VesselKeys.SHAPE, "The tank's form and size.");
    static final Key<SignalText> LEVEL =
            Key.required("level", Values.signal(LENGTH, RATIO), "From the lowest point, or in % of `level_span`.");
    static final Key<Band> LEVEL_SPAN = Key.optional(
            "level_span",
            Band.shape(LENGTH, "[0.1 m, 2.1 m]"),
            "The levels that 0 and 100 % stand for. By default the bottom and the top.");
    static final Key<SignalText> OUTFLOW = Key.optional(
            "outflow",
            Values.signal(MASS_FLOW, VOLUME_FLOW),
            "Without it, the inflow comes from the periods in which the level rises.");
    static final Key<Long> AVERAGING = Key.withDefault(
            "averaging",
            Values.millis().where(millis -> millis >= 1000, "must be at least 1 s."),
            "4 min",
            "The time constant of the inflow. A longer one gives less noise and more lag. At least two steps are used.");
    static final Key<Quantity> HIGH_LEVEL = Key.optional(
                    "high_level", Values.quantity(LENGTH, RATIO), "For `high-level`.")
            .asTuning();
    static final Key<Quantity> LOW_LEVEL = Key.optional("low_level", Values.quantity(LENGTH, RATIO), "For `low-level`.")
            .asTuning();

    static final ResultType HELD_VOLUME = new ResultType("volume", VOLUME, "Of the liquid.");
    static final ResultType HELD_MASS = new ResultType("mass", MASS, "Of the liquid.");
    static final ResultType FILL = new ResultType("fill", RATIO, "The volume as a share of the tank's.");
    static final ResultType INFLOW = new ResultType("inflow", MASS_FLOW, "From the level's history and the outflow.");
    static final ResultType BATCH_RATE = new ResultType("batch_rate", FREQUENCY, "How often the tank is drawn down.");
    static final ResultType TIME_TO_FULL =
            new ResultType("time_to_full", TIME, "At the present rate, while the level rises.");
    static final ResultType TIME_TO_EMPTY =
            new ResultType("time_to_empty", TIME, "At the present rate, while it falls.");
    static final ResultType SUPPLY_TIME =
            new ResultType("supply_time", TIME, "How long the contents would feed the present outflow with no refill.");

    static final ConditionType HIGH = ConditionType.warning(
                    "high-level",
                    0.02,
                    "The level is over `high_level`. It clears the tolerance, a share of the height, below.")
            .after(Duration.ofMinutes(1));
    static final ConditionType LOW = ConditionType.warning(
                    "low-level",
                    0.02,
                    "The level is under `low_level`. It clears the tolerance, a share of the height, above.")
            .after(Duration.ofMinutes(1));

    public static final AssetKind KIND = new AssetKind(
                    "tank",
                    List.of(
                            FluidKeys.FLUID,
                            LIQUID_TEMPERATURE,
                            GAS_PRESSURE,
                            SHAPE,
                            LEVEL,
                            LEVEL_SPAN,
                            OUTFLOW,
                            AVERAGING,
                            HIGH_LEVEL,
                            LOW_LEVEL),
                    List.of(HELD_VOLUME, HELD_MASS, FILL, INFLOW, BATCH_RATE, TIME_TO_FULL, TIME_TO_EMPTY, SUPPLY_TIME),
                    List.of(HIGH, LOW),
                    List.of(Chart.of("Inflow", INFLOW).withBand(INFLOW), Chart.of("Contents", HELD_VOLUME)),
                    List.of(),
                    Tank::new)
            .drawnAs(new Ports("tank", 0, "", "", "outflow", ""));

    private TankKind() {}
}
