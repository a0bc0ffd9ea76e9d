package io.steamlens.analytics.kinds.turbine;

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
import io.steamlens.analytics.model.calibration.CorrectionKeys;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Declares the {@code turbine} asset. */
public final class TurbineKind {
    static final String LAST_SECTION = "exhaust";

    static final Key<SignalText> FLOW = Key.optional(
            "steam_flow", Values.signal(MASS_FLOW), "At the inlet. Without it, the flow follows from `power`.");
    static final Key<SignalText> INLET_PRESSURE =
            Key.required("inlet_pressure", Values.signal(PRESSURE), "Before the governor valves.");
    static final Key<SignalText> INLET_TEMPERATURE =
            Key.optional("inlet_temperature", Values.signal(TEMPERATURE), "Without it, the steam is dry saturated.");
    static final Key<SignalText> OUTLET_PRESSURE =
            Key.required("outlet_pressure", Values.signal(PRESSURE), "At the exhaust.");
    static final Key<SignalText> OUTLET_TEMPERATURE = Key.optional(
            "outlet_temperature", Values.signal(TEMPERATURE), "Before any spray. It says nothing of wet steam.");
    static final Key<SignalText> EFFICIENCY = Key.optional(
            "efficiency",
            Values.signal(RATIO),
            "Isentropic, of the section that ends here. It is used where no instrument gives it.");
    static final Key<SignalText> BLED_FLOW = Key.required("flow", Values.signal(MASS_FLOW), "What leaves here.");
    static final Key<SignalText> BLED_PRESSURE = Key.required("pressure", Values.signal(PRESSURE), "At the casing.");
    static final Key<SignalText> BLED_TEMPERATURE =
            Key.optional("temperature", Values.signal(TEMPERATURE), "Before any spray.");
    static final Key<Map<String, Settings>> EXTRACTIONS = Key.optional(
            "extractions",
            Groups.named("extraction", Groups.of(BLED_FLOW, BLED_PRESSURE, BLED_TEMPERATURE, EFFICIENCY)),
            "From the highest pressure down.");
    static final Key<SignalText> MEASURED_POWER =
            Key.optional("power", Values.signal(POWER), "Measured at the terminals.");
    static final Key<Double> GENERATOR = Key.withDefault(
            "generator_efficiency", Values.efficiency(), "96 %", "Of bearings, gears and generator together.");
    static final Key<Boolean> CONDENSING = Key.withDefault(
                    "condensing",
                    Values.flag(),
                    "false",
                    "Whether the exhaust's heat is thrown away, so that more power takes no more fuel.")
            .asTuning();

    static final ResultType GENERATED =
            new ResultType("power", POWER, "At the terminals, from the steam's flows and enthalpies.");
    static final ResultType STEAM_FLOW =
            new ResultType("steam_flow", MASS_FLOW, "At the inlet: metered, or from the power.");
    static final ResultType OUTLET_FLOW = new ResultType("outlet_flow", MASS_FLOW, "That less the extractions.");
    static final ResultType OVERALL = new ResultType(
            "isentropic_efficiency",
            RATIO,
            "The steam's work over what it would give at the inlet's entropy all the way.");
    static final ResultType EXHAUST_TEMPERATURE =
            new ResultType("outlet_temperature", TEMPERATURE, "Of the exhaust, by its enthalpy.");
    static final ResultType DRYNESS =
            new ResultType("outlet_dryness", RATIO, "Of the same; 100 % if it is superheated.");
    static final ResultType SECTION_EFFICIENCY = new ResultType(
            "SECTION.efficiency",
            RATIO,
            "Isentropic. A section has the name of the extraction that ends it, and the last is `exhaust`.");
    static final ResultType SECTION_POWER = new ResultType("SECTION.power", POWER, "What the steam gives up in it.");
    static final ResultType EXCESS = new ResultType(
            "power_excess", POWER, "The measured power less `power`. Needs both a meter and the measured power.");
    static final ResultType POWER_LOST = new ResultType(
            "power_lost",
            POWER,
            "What it would make with its calibrated efficiencies, less `power`. Needs a calibration.");

    static final ConditionType LOW_EFFICIENCY = ConditionType.warning(
                    "low-efficiency",
                    0.02,
                    "A section gives less work than it did at this load in calibration, by over the uncertainty plus the tolerance.")
            .after(Duration.ofHours(1));
    static final ConditionType MISMATCH = ConditionType.warning(
                    "power-mismatch",
                    0.03,
                    "The measured power and the steam's differ by over their uncertainty plus the tolerance.")
            .after(Duration.ofMinutes(30));

    static final LossType WEAR = new LossType(
            "power that the turbine no longer makes",
            "Check for deposits, worn seals and a throttling governor valve, and plan a wash or an overhaul.");

    static final CorrectionKeys FIT = new CorrectionKeys(POWER, "the section's isentropic power");
    static final Key<Map<String, Settings>> SECTIONS = Key.required(
            "sections",
            Groups.named("section", Groups.of(FIT.keys())),
            "For each section whose efficiency is measured.");

    public static final AssetKind KIND = new AssetKind(
                    "turbine",
                    List.of(
                            FLOW,
                            INLET_PRESSURE,
                            INLET_TEMPERATURE,
                            OUTLET_PRESSURE,
                            OUTLET_TEMPERATURE,
                            EFFICIENCY,
                            EXTRACTIONS,
                            MEASURED_POWER,
                            GENERATOR,
                            CONDENSING),
                    List.of(
                            GENERATED,
                            STEAM_FLOW,
                            OUTLET_FLOW,
                            OVERALL,
                            EXHAUST_TEMPERATURE,
                            DRYNESS,
                            SECTION_EFFICIENCY,
                            SECTION_POWER,
                            EXCESS,
                            POWER_LOST,
                            Prices.COST,
                            LossType.AVOIDABLE),
                    List.of(LOW_EFFICIENCY, MISMATCH),
                    List.of(
                            Chart.of("Power", GENERATED, POWER_LOST).withBand(GENERATED),
                            Chart.of("Efficiency", OVERALL, SECTION_EFFICIENCY).withBand(OVERALL),
                            Chart.of("Steam", STEAM_FLOW, OUTLET_FLOW).withBand(STEAM_FLOW)),
                    List.of(SECTIONS),
                    Turbine::new)
            .drawnAs(new Ports(
                    "turbine",
                    6,
                    "inlet_pressure",
                    "outlet_pressure|extractions.*pressure",
                    "steam_flow|extractions.*flow",
                    ""));

    private TurbineKind() {}
}
