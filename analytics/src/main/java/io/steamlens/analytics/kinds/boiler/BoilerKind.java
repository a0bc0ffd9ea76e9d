package io.steamlens.analytics.kinds.boiler;

import static io.steamlens.analytics.units.Dimension.COST_RATE;
import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.POWER;
import static io.steamlens.analytics.units.Dimension.PRESSURE;
import static io.steamlens.analytics.units.Dimension.RATIO;
import static io.steamlens.analytics.units.Dimension.TEMPERATURE;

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

/** Declares the {@code boiler} asset. */
public final class BoilerKind {
    enum Basis {
        DRY,
        WET
    }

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

    static final Key<Double> MINIMUM_EFFICIENCY = Key.optional(
                    "minimum_efficiency", Values.efficiency(), "For `low-efficiency`.")
            .asTuning();

    static final Key<SignalText> DRYNESS =
            Key.optional("dryness", Values.signal(RATIO), "Of wet steam, in place of `steam_temperature`.");
    static final Key<SignalText> BLOWDOWN_METER =
            Key.optional("blowdown_flow", Values.signal(MASS_FLOW), "In place of `blowdown`.");
    static final Key<SignalText> REHEAT_FLOW =
            Key.required("flow", Values.signal(MASS_FLOW), "That enters it. It may be a formula of the steam flow.");
    static final Key<SignalText> COLD_PRESSURE =
            Key.required("inlet_pressure", Values.signal(PRESSURE), "Of the cold reheat steam.");
    static final Key<SignalText> COLD_TEMPERATURE =
            Key.required("inlet_temperature", Values.signal(TEMPERATURE), "Of the same.");
    static final Key<SignalText> HOT_PRESSURE =
            Key.required("outlet_pressure", Values.signal(PRESSURE), "Of the hot reheat steam.");
    static final Key<SignalText> HOT_TEMPERATURE =
            Key.required("outlet_temperature", Values.signal(TEMPERATURE), "Of the same.");
    static final Key<SignalText> SPRAY_FLOW =
            Key.optional("spray_flow", Values.signal(MASS_FLOW), "Water that is sprayed in on the way.");
    static final Key<SignalText> SPRAY_TEMPERATURE =
            Key.optional("spray_temperature", Values.signal(TEMPERATURE), "Of that water.");
    static final Key<Settings> REHEAT = Key.optional(
            "reheat",
            Groups.of(
                    REHEAT_FLOW,
                    COLD_PRESSURE,
                    COLD_TEMPERATURE,
                    HOT_PRESSURE,
                    HOT_TEMPERATURE,
                    SPRAY_FLOW,
                    SPRAY_TEMPERATURE),
            "A reheater, whose heat is part of the duty.");
    static final Key<SignalText> FLUE_OXYGEN =
            Key.optional("flue_oxygen", Values.signal(RATIO), "By volume, for the loss method.");
    static final Key<Basis> OXYGEN_BASIS = Key.withDefault(
            "oxygen_basis",
            Values.choice(Basis.class),
            "dry",
            "A probe in the flue reads `wet`, and an analyser that draws a sample `dry`.");
    static final Key<SignalText> FLUE_TEMPERATURE =
            Key.optional("flue_temperature", Values.signal(TEMPERATURE), "After the last economiser or air heater.");
    static final Key<SignalText> AIR_TEMPERATURE =
            Key.withDefault("air_temperature", Values.signal(TEMPERATURE), "20 ± 15 °C", "Before any air heater.");
    static final Key<SignalText> OTHER_LOSSES = Key.withDefault(
            "other_losses",
            Values.signal(RATIO, POWER),
            "1.5 ± 1.5 %",
            "From the casing, and in unburnt fuel: a share of the fuel, or a power.");
    static final Key<SignalText> MAXIMUM_EXCESS_AIR = Key.optional(
                    "maximum_excess_air",
                    Values.signal(RATIO),
                    "By default 50 %, or 100 % with a solid fuel. A formula can allow more at low fire.")
            .asTuning();
    static final Key<Double> BEST_EXCESS_AIR = Key.optional(
                    "best_excess_air",
                    Values.notNegative(RATIO),
                    "The least that it can run with. By default 15 %, or 40 % with a solid fuel.")
            .asTuning();
    static final Key<Double> BEST_FLUE_TEMPERATURE = Key.optional(
                    "best_flue_temperature",
                    Values.amount(TEMPERATURE),
                    "The lowest that it could have. By default 130 °C, or 160 °C with a solid fuel.")
            .asTuning();

    static final ResultType BLOWDOWN_FLOW =
            new ResultType("blowdown_flow", MASS_FLOW, "Needs `blowdown` or its meter.");
    static final ResultType REHEAT_DUTY = new ResultType("reheat_duty", POWER, "The reheater's part of the duty.");
    static final ResultType GROSS_EFFICIENCY =
            new ResultType("gross_efficiency", RATIO, "The efficiency by the gross heating value.");
    static final ResultType EXCESS_AIR =
            new ResultType("excess_air", RATIO, "Over the air that just burns the fuel. Needs `flue_oxygen`.");
    static final ResultType COMBUSTION =
            new ResultType("combustion_efficiency", RATIO, "The share of the net heat that does not go up the stack.");
    static final ResultType GROSS_COMBUSTION =
            new ResultType("gross_combustion_efficiency", RATIO, "Likewise, of the gross heat.");
    static final ResultType INDIRECT = new ResultType(
            "indirect_efficiency", RATIO, "`combustion_efficiency` less `other_losses`, to set beside `efficiency`.");
    static final ResultType DUTY = new ResultType("duty", POWER, "The heat that the water and steam take up.");
    static final ResultType FEED_FLOW = new ResultType("feed_flow", MASS_FLOW, "Steam and blowdown together.");
    static final ResultType FUEL_POWER =
            new ResultType("fuel_power", POWER, "By the net heating value. Needs `fuel_flow`.");
    static final ResultType EFFICIENCY = new ResultType("efficiency", RATIO, "Duty over fuel power.");
    static final ResultType HEAT_LOST = new ResultType("heat_lost", POWER, "Fuel power less duty.");

    static final ConditionType LOW_EFFICIENCY = ConditionType.warning(
                    "low-efficiency", "The efficiency is under `minimum_efficiency` by more than its uncertainty.")
            .after(Duration.ofHours(1));

    static final ConditionType MISMATCH = ConditionType.warning(
                    "efficiency-mismatch",
                    0.02,
                    "The direct and the indirect efficiency differ by over their uncertainty plus the tolerance.")
            .after(Duration.ofHours(1));
    static final ConditionType TOO_MUCH_AIR = ConditionType.warning(
                    "high-excess-air", "The excess air is over `maximum_excess_air` by more than its uncertainty.")
            .after(Duration.ofHours(1));

    static final LossType STACK =
            new LossType("excess air and hot flue gas", "Trim the air, clean the tubes, or fit an economiser.");
    static final LossType SHORTFALL = new LossType(
            "efficiency under the minimum",
            "Check both meters. Then measure the flue gas, which shows where the heat goes.");
    static final LossType BLOWN_DOWN = new LossType(
            new ResultType(
                    "avoidable_blowdown_cost",
                    COST_RATE,
                    "The blowdown's heat that a flash tank would win back, as the list of losses has it."),
            "heat in the blowdown",
            "Flash it into the deaerator, and blow down by conductivity.");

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
                            BLOWDOWN_METER,
                            DRYNESS,
                            REHEAT,
                            Fuel.NAME,
                            Fuel.HEATING_VALUE,
                            Fuel.GROSS,
                            Fuel.ANALYSIS,
                            Fuel.ONLY_FLOW,
                            Fuel.SEVERAL,
                            MINIMUM_EFFICIENCY,
                            FLUE_OXYGEN,
                            OXYGEN_BASIS,
                            FLUE_TEMPERATURE,
                            AIR_TEMPERATURE,
                            OTHER_LOSSES,
                            MAXIMUM_EXCESS_AIR,
                            BEST_EXCESS_AIR,
                            BEST_FLUE_TEMPERATURE),
                    List.of(
                            DUTY,
                            FEED_FLOW,
                            FUEL_POWER,
                            EFFICIENCY,
                            HEAT_LOST,
                            Prices.COST,
                            GROSS_EFFICIENCY,
                            BLOWDOWN_FLOW,
                            REHEAT_DUTY,
                            EXCESS_AIR,
                            COMBUSTION,
                            GROSS_COMBUSTION,
                            INDIRECT,
                            LossType.AVOIDABLE,
                            BLOWN_DOWN.result()),
                    List.of(LOW_EFFICIENCY, MISMATCH, TOO_MUCH_AIR),
                    List.of(
                            Chart.of("Duty", DUTY, FUEL_POWER),
                            Chart.of("Efficiency", EFFICIENCY, INDIRECT).withBand(EFFICIENCY),
                            Chart.of("Excess air", EXCESS_AIR)),
                    List.of(),
                    Boiler::new)
            .drawnAs(new Ports(
                    "boiler", 5, "feed_tank_pressure", "steam_pressure", "steam_flow", "fuel_flow|fuels.*flow"));

    private BoilerKind() {}
}
