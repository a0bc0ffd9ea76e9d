package io.steamlens.analytics.kinds.exchanger;

import static io.steamlens.analytics.units.Dimension.CONDUCTANCE;
import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.POWER;
import static io.steamlens.analytics.units.Dimension.PRESSURE;
import static io.steamlens.analytics.units.Dimension.PRESSURE_DIFFERENCE;
import static io.steamlens.analytics.units.Dimension.RATIO;
import static io.steamlens.analytics.units.Dimension.TEMPERATURE;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.SignalText;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.model.alert.ConditionType;
import io.steamlens.analytics.model.alert.Severity;
import io.steamlens.analytics.model.asset.AssetKind;
import io.steamlens.analytics.model.asset.Chart;
import io.steamlens.analytics.model.asset.Prices;
import io.steamlens.analytics.model.asset.ResultType;
import io.steamlens.analytics.model.calibration.CorrectionKeys;
import java.time.Duration;
import java.util.List;

/** Declares the {@code heat-exchanger} asset. */
public final class ExchangerKind {
    static final Key<SignalText> WATER_FLOW =
            Key.required("water_flow", Values.signal(MASS_FLOW, VOLUME_FLOW), "By mass, or by volume at the inlet.");
    static final Key<SignalText> WATER_PRESSURE = Key.optional(
            "water_pressure",
            Values.signal(PRESSURE),
            "Matters little. Without it, the water is just kept from boiling.");
    static final Key<SignalText> WATER_IN =
            Key.required("water_inlet_temperature", Values.signal(TEMPERATURE), "Before the heater.");
    static final Key<SignalText> WATER_OUT =
            Key.required("water_outlet_temperature", Values.signal(TEMPERATURE), "After it.");
    static final Key<SignalText> STEAM_PRESSURE =
            Key.required("steam_pressure", Values.signal(PRESSURE), "In the shell, after any control valve.");
    static final Key<SignalText> STEAM_TEMPERATURE =
            Key.optional("steam_temperature", Values.signal(TEMPERATURE), "Without it, the steam is dry saturated.");
    static final Key<SignalText> BACK_PRESSURE = Key.withDefault(
            "back_pressure", Values.signal(PRESSURE), "0 barg", "Just after the trap, any lift included.");
    static final Key<Double> CLEAN_UA = Key.optional(
                    "clean_ua",
                    Values.positive(CONDUCTANCE),
                    "From the data sheet, to judge fouling by until there is a calibration.")
            .asTuning();
    static final Key<Double> TRAP_CAPACITY = Key.optional(
                    "trap_capacity", Values.positive(MASS_FLOW), "Of hot condensate, from the trap's data sheet.")
            .asTuning();
    static final Key<Double> TRAP_AT = Key.optional(
                    "trap_rated_difference",
                    Values.positive(PRESSURE_DIFFERENCE),
                    "The pressure difference at which it has that capacity.")
            .asTuning();

    static final ResultType DUTY = new ResultType("duty", POWER, "The heat that the water takes up.");
    static final ResultType STEAM_FLOW =
            new ResultType("steam_flow", MASS_FLOW, "The steam that condenses, and so the trap's load.");
    static final ResultType CONDENSATE_FLOW =
            new ResultType("condensate_flow", MASS_FLOW, "What is still water after the trap.");
    static final ResultType FLASH_FRACTION =
            new ResultType("flash_fraction", RATIO, "The share that boils again after the trap.");
    static final ResultType FLASH_FLOW = new ResultType("flash_flow", MASS_FLOW, "The flash steam.");
    static final ResultType FLASH_HEAT =
            new ResultType("flash_heat", POWER, "Its latent heat, which is lost if it is vented.");
    static final ResultType UA =
            new ResultType("ua", CONDUCTANCE, "Duty over the logarithmic mean temperature difference.");
    static final ResultType UA_CLEAN = new ResultType(
            "ua_clean", CONDUCTANCE, "What it should be at this flow. Needs a calibration or `clean_ua`.");
    static final ResultType UA_DECLINE = new ResultType("ua_decline", RATIO, "The share of that which is lost.");
    static final ResultType TRAP_DIFFERENCE =
            new ResultType("trap_difference", PRESSURE_DIFFERENCE, "Steam pressure less back pressure.");
    static final ResultType TRAP_LOAD =
            new ResultType("trap_load", RATIO, "The steam flow over the trap's capacity at that difference.");

    static final ConditionType STALL =
            ConditionType.warning("stall", "It is heating with no pressure difference across the trap.");
    static final ConditionType TRAP_OVERLOAD = ConditionType.warning("trap-overload", "The trap's load is over 100 %.");
    static final ConditionType TRAP_MARGIN = ConditionType.warning(
                    "trap-undersized", "The trap's load is over 50 %, so it lacks the usual margin.")
            .as(Severity.INFO)
            .after(Duration.ofHours(1));
    static final ConditionType FOULING = ConditionType.warning(
                    "fouling", 0.15, "The decline of UA is over its uncertainty plus the tolerance.")
            .after(Duration.ofHours(1));

    static final CorrectionKeys FIT = new CorrectionKeys(CONDUCTANCE, "1 kW/K × (the water flow in kg/s)^0.8");

    public static final AssetKind KIND = new AssetKind(
            "heat-exchanger",
            List.of(
                    WATER_FLOW,
                    WATER_PRESSURE,
                    WATER_IN,
                    WATER_OUT,
                    STEAM_PRESSURE,
                    STEAM_TEMPERATURE,
                    BACK_PRESSURE,
                    CLEAN_UA,
                    TRAP_CAPACITY,
                    TRAP_AT),
            List.of(
                    DUTY,
                    STEAM_FLOW,
                    CONDENSATE_FLOW,
                    FLASH_FRACTION,
                    FLASH_FLOW,
                    FLASH_HEAT,
                    UA,
                    UA_CLEAN,
                    UA_DECLINE,
                    TRAP_DIFFERENCE,
                    TRAP_LOAD,
                    Prices.COST),
            List.of(STALL, TRAP_OVERLOAD, TRAP_MARGIN, FOULING),
            List.of(
                    Chart.of("Steam and condensate", STEAM_FLOW, CONDENSATE_FLOW, FLASH_FLOW)
                            .withBand(STEAM_FLOW),
                    Chart.of("Duty", DUTY),
                    Chart.of("Heat transfer", UA, UA_CLEAN).withBand(UA_CLEAN)),
            FIT.keys(),
            Exchanger::new);

    private ExchangerKind() {}
}
