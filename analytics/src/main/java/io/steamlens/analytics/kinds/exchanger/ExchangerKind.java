package io.steamlens.analytics.kinds.exchanger;

import static io.steamlens.analytics.units.Dimension.CONDUCTANCE;
import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.POWER;
import static io.steamlens.analytics.units.Dimension.PRESSURE;
import static io.steamlens.analytics.units.Dimension.PRESSURE_DIFFERENCE;
import static io.steamlens.analytics.units.Dimension.RATIO;
import static io.steamlens.analytics.units.Dimension.TEMPERATURE;
import static io.steamlens.analytics.units.Dimension.TEMPERATURE_DIFFERENCE;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.config.Groups;
import io.steamlens.analytics.config.Key;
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
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** Declares the {@code heat-exchanger} asset. */
public final class ExchangerKind {
    enum Drain {
        TRAP,
        PUMP,
        CASCADE
    }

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

    static final Key<Double> RATED_FLOW = Key.optional(
                    "rated_water_flow", Values.positive(MASS_FLOW), "At which it has `clean_ua`.")
            .asTuning();
    static final Key<Drain> DRAIN = Key.withDefault(
                    "drain",
                    Values.choice(Drain.class),
                    "trap",
                    "How the condensate leaves. A `cascade` goes through a level valve to a vessel at `back_pressure`.")
            .asTuning();
    static final Key<SignalText> DRAIN_TEMPERATURE = Key.optional(
            "drain_temperature",
            Values.signal(TEMPERATURE),
            "Before the trap or valve. Without it, the condensate is at its boiling point.");
    static final Key<SignalText> INFLOW =
            Key.required("flow", Values.signal(MASS_FLOW), "Such as the `drain_flow` of the heater above.");
    static final Key<SignalText> INFLOW_TEMPERATURE =
            Key.required("temperature", Values.signal(TEMPERATURE), "As it leaves that heater.");
    static final Key<Settings> DRAINS_IN = Key.optional(
            "drains_in",
            Groups.of(INFLOW, INFLOW_TEMPERATURE),
            "Condensate that cascades into its shell, and does a part of the heating.");
    static final Key<Boolean> VENTED = Key.optional(
                    "vented",
                    Values.flag(),
                    "Whether the flash steam ends in the open air. By default it does after a trap with under 0.5 barg behind it.")
            .asTuning();

    static final ResultType DRAIN_FLOW = new ResultType(
            "drain_flow",
            MASS_FLOW,
            "The steam and `drains_in` together. Needs a `drain` that is no trap, or `drains_in`.");
    static final ResultType TERMINAL = new ResultType(
            "terminal_difference",
            TEMPERATURE_DIFFERENCE,
            "The steam's boiling point less the water's outlet. A desuperheating zone can make it negative.");
    static final ResultType TERMINAL_EXPECTED = new ResultType(
            "terminal_difference_expected",
            TEMPERATURE_DIFFERENCE,
            "What it was at this load in calibration. Needs `steam_temperature` or `drain_temperature`.");
    static final ResultType APPROACH = new ResultType(
            "drain_approach",
            TEMPERATURE_DIFFERENCE,
            "The drain's temperature less the water's inlet. Needs `drain_temperature`.");
    static final ResultType APPROACH_EXPECTED = new ResultType(
            "drain_approach_expected", TEMPERATURE_DIFFERENCE, "What it was at this load in calibration.");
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
            ConditionType.warning("stall", "It is heating with no pressure difference across its trap.");
    static final ConditionType TRAP_OVERLOAD = ConditionType.warning("trap-overload", "The trap's load is over 100 %.");
    static final ConditionType TRAP_MARGIN = ConditionType.warning(
                    "trap-undersized", "The trap's load is over 50 %, so it lacks the usual margin.")
            .as(Severity.INFO)
            .after(Duration.ofHours(1));
    static final ConditionType FOULING = ConditionType.warning(
                    "fouling",
                    0.15,
                    "The decline of UA is over its uncertainty plus the tolerance. For a calibrated feed heater: the terminal difference has risen by over its uncertainty plus a fifth of the tolerance, as a share of the steam's boiling point less the water's inlet.")
            .after(Duration.ofHours(1));

    static final ConditionType HIGH_APPROACH = ConditionType.warning(
                    "high-drain-approach",
                    0.05,
                    "The drain approach is over what it was at this load by the uncertainty plus the tolerance, a share of it and the water's rise together.")
            .after(Duration.ofMinutes(30));

    static final LossType FLASH_LOSS = new LossType(
            "flash steam that is vented",
            "Recover it in a flash tank, or cool the condensate against the incoming water.");

    static final CorrectionKeys FIT = new CorrectionKeys(CONDUCTANCE, "1 kW/K × (the water flow in kg/s)^0.8", false);
    static final CorrectionKeys BY_LOAD =
            new CorrectionKeys(TEMPERATURE_DIFFERENCE, "the water's rise × its flow over 100 kg/s");
    static final Key<Settings> TERMINAL_FIT =
            Key.optional(TERMINAL.name(), Groups.of(BY_LOAD.keys()), "Of a feed heater, by its load.");
    static final Key<Settings> APPROACH_FIT = Key.optional(APPROACH.name(), Groups.of(BY_LOAD.keys()), "Likewise.");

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
                            DRAIN,
                            DRAIN_TEMPERATURE,
                            DRAINS_IN,
                            VENTED,
                            CLEAN_UA,
                            RATED_FLOW,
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
                            Prices.COST,
                            DRAIN_FLOW,
                            TERMINAL,
                            TERMINAL_EXPECTED,
                            APPROACH,
                            APPROACH_EXPECTED,
                            LossType.AVOIDABLE),
                    List.of(STALL, TRAP_OVERLOAD, TRAP_MARGIN, FOULING, HIGH_APPROACH),
                    List.of(
                            Chart.of("Steam and condensate", STEAM_FLOW, CONDENSATE_FLOW, FLASH_FLOW)
                                    .withBand(STEAM_FLOW),
                            Chart.of("Duty", DUTY),
                            Chart.of("Heat transfer", UA, UA_CLEAN).withBand(UA_CLEAN),
                            Chart.of("Terminal difference", TERMINAL, TERMINAL_EXPECTED)
                                    .withBand(TERMINAL_EXPECTED),
                            Chart.of("Drain approach", APPROACH, APPROACH_EXPECTED)
                                    .withBand(APPROACH_EXPECTED)),
                    Stream.<Key<?>>concat(FIT.keys().stream(), Stream.of(TERMINAL_FIT, APPROACH_FIT))
                            .toList(),
                    Exchanger::new)
            .drawnAs(new Ports("exchanger", 4, "steam_pressure", "", "water_flow", "drains_in.flow"));

    private ExchangerKind() {}
}
