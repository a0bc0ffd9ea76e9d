package io.steamlens.analytics.kinds.boiler;

import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.NORMAL_FLOW;
import static io.steamlens.analytics.units.Dimension.POWER;
import static io.steamlens.analytics.units.Dimension.PRESSURE;
import static io.steamlens.analytics.units.Dimension.RATIO;
import static io.steamlens.analytics.units.Dimension.SPECIFIC_ENERGY;
import static io.steamlens.analytics.units.Dimension.TEMPERATURE;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.config.FluidKeys;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.SignalText;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.model.alert.ConditionType;
import io.steamlens.analytics.model.asset.AssetKind;
import io.steamlens.analytics.model.asset.Chart;
import io.steamlens.analytics.model.asset.Prices;
import io.steamlens.analytics.model.asset.ResultType;
import java.time.Duration;
import java.util.List;

/** Declares the {@code boiler} asset. */
public final class BoilerKind {
    static final Key<SignalText> STEAM_FLOW =
            Key.required("steam_flow", Values.signal(MASS_FLOW), "What the boiler delivers.");
    static final Key<SignalText> STEAM_PRESSURE =
            Key.required("steam_pressure", Values.signal(PRESSURE), "At its outlet.");
    static final Key<SignalText> STEAM_TEMPERATURE =
            Key.optional("steam_temperature", Values.signal(TEMPERATURE), "Without it, the steam is dry saturated.");
    static final Key<SignalText> FEED_TEMPERATURE = Key.optional(
            "feed_temperature", Values.signal(TEMPERATURE), "Of the water as it enters, after the feed pump.");
    static final Key<SignalText> FEED_TANK = Key.optional(
            "feed_tank_pressure",
            Values.signal(PRESSURE),
            "In place of `feed_temperature`: the water boils at this pressure, and is then pumped.");
    static final Key<Double> PUMP_EFFICIENCY =
            Key.withDefault("feed_pump_efficiency", Values.efficiency(), "80 %", "With `feed_tank_pressure`.");
    static final Key<Double> BLOWDOWN = Key.withDefault(
            "blowdown", Values.fraction(), "0 %", "As a share of the steam flow. Its heat counts as duty.");
    static final Key<String> FUEL =
            Key.optional("fuel", Values.nameOf(FluidKeys.CATEGORY), "A fluid with a heating value.");
    static final Key<SignalText> HEATING_VALUE = Key.optional(
            "heating_value", Values.signal(SPECIFIC_ENERGY), "Net. For a solid fuel, or in place of the fluid's own.");
    static final Key<SignalText> FUEL_FLOW = Key.optional(
            "fuel_flow",
            Values.signal(MASS_FLOW, VOLUME_FLOW, NORMAL_FLOW),
            "By mass, by volume of a liquid, or by normal volume of a gas.");
    static final Key<Double> MINIMUM_EFFICIENCY = Key.optional(
                    "minimum_efficiency", Values.efficiency(), "For `low-efficiency`.")
            .asTuning();

    static final ResultType DUTY = new ResultType("duty", POWER, "The heat that the water and steam take up.");
    static final ResultType FEED_FLOW = new ResultType("feed_flow", MASS_FLOW, "Steam and blowdown together.");
    static final ResultType FUEL_POWER =
            new ResultType("fuel_power", POWER, "By the net heating value. Needs `fuel_flow`.");
    static final ResultType EFFICIENCY = new ResultType("efficiency", RATIO, "Duty over fuel power.");
    static final ResultType HEAT_LOST = new ResultType("heat_lost", POWER, "Fuel power less duty.");

    static final ConditionType LOW_EFFICIENCY = ConditionType.warning(
                    "low-efficiency", "The efficiency is under `minimum_efficiency` by more than its uncertainty.")
            .after(Duration.ofHours(1));

    public static final AssetKind KIND = new AssetKind(
            "boiler",
            List.of(
                    STEAM_FLOW,
                    STEAM_PRESSURE,
                    STEAM_TEMPERATURE,
                    FEED_TEMPERATURE,
                    FEED_TANK,
                    PUMP_EFFICIENCY,
                    BLOWDOWN,
                    FUEL,
                    HEATING_VALUE,
                    FUEL_FLOW,
                    MINIMUM_EFFICIENCY),
            List.of(DUTY, FEED_FLOW, FUEL_POWER, EFFICIENCY, HEAT_LOST, Prices.COST),
            List.of(LOW_EFFICIENCY),
            List.of(
                    Chart.of("Duty", DUTY, FUEL_POWER),
                    Chart.of("Efficiency", EFFICIENCY).withBand(EFFICIENCY)),
            List.of(),
            Boiler::new);

    private BoilerKind() {}
}
