package io.steamlens.analytics.kinds.deaerator;

import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.PRESSURE;
import static io.steamlens.analytics.units.Dimension.RATIO;
import static io.steamlens.analytics.units.Dimension.TEMPERATURE;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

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
import io.steamlens.analytics.physics.fluid.Aqueous;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Declares the {@code deaerator} asset. */
public final class DeaeratorKind {
    static final Key<SignalText> VESSEL_PRESSURE =
            Key.required("pressure", Values.signal(PRESSURE), "In the vessel, where the water boils.");
    static final Key<SignalText> OUTLET_FLOW = Key.optional(
            "outlet_flow", Values.signal(MASS_FLOW), "The feed water. Needed unless every inlet has a `flow`.");
    static final Key<SignalText> FLOW = Key.optional(
            "flow", Values.signal(MASS_FLOW, VOLUME_FLOW), "One inlet may lack it, and then makes up the rest.");
    static final Key<Aqueous> FLUID =
            Key.withDefault("fluid", Values.choice(Aqueous.class), "water", "`steam` for flash steam.");
    static final Key<SignalText> INLET_TEMPERATURE =
            Key.optional("temperature", Values.signal(TEMPERATURE), "Before any trap or valve.");
    static final Key<SignalText> INLET_PRESSURE = Key.optional(
            "pressure",
            Values.signal(PRESSURE),
            "Likewise. With no `temperature`, the inlet is saturated at this pressure.");
    static final Key<Map<String, Settings>> INLETS = Key.required(
            "inlets",
            Groups.named("inlet", Groups.of(FLOW, FLUID, INLET_TEMPERATURE, INLET_PRESSURE)),
            "All that enters but the heating steam.");
    static final Key<SignalText> STEAM_PRESSURE =
            Key.required("steam_pressure", Values.signal(PRESSURE), "Of the heating steam, before its valve.");
    static final Key<SignalText> STEAM_TEMPERATURE =
            Key.optional("steam_temperature", Values.signal(TEMPERATURE), "Without it, the steam is dry saturated.");
    static final Key<SignalText> VENT = Key.withDefault(
            "vent",
            Values.signal(RATIO, MASS_FLOW),
            "0.2 ± 0.2 %",
            "The steam that leaves with the gases: a flow, or a share of the feed water.");
    static final Key<SignalText> OUTLET_TEMPERATURE = Key.optional(
            "outlet_temperature", Values.signal(TEMPERATURE), "Of the stored water, for `under-temperature`.");

    static final ResultType STEAM_FLOW = new ResultType("steam_flow", MASS_FLOW, "The heating steam.");
    static final ResultType FEED_FLOW =
            new ResultType("outlet_flow", MASS_FLOW, "The feed water: metered, or what the inlets give.");
    static final ResultType INLET_FLOW = new ResultType("INLET.flow", MASS_FLOW, "Of the inlet that has no `flow`.");
    static final ResultType VENT_FLOW = new ResultType("vent_flow", MASS_FLOW, "The steam that is vented.");
    static final ResultType GAP =
            new ResultType("flow_gap", MASS_FLOW, "All that enters less all that leaves. Needs every flow.");
    static final ResultType BOILING_POINT = new ResultType("temperature", TEMPERATURE, "At which the water boils.");

    static final ConditionType COLD = ConditionType.warning(
                    "under-temperature",
                    "The water is colder than its boiling point by over the uncertainty plus 2 K, and so holds oxygen.")
            .after(Duration.ofMinutes(15));
    static final ConditionType SURPLUS = ConditionType.warning(
                    "surplus-heat", "The inlets alone bring more heat than it needs, by over the uncertainty.")
            .after(Duration.ofMinutes(30));

    static final LossType VENTING = new LossType(
            "steam that the deaerator vents beyond its need",
            "Close the vent step by step while the oxygen stays low, or fit a vent condenser.");

    public static final AssetKind KIND = new AssetKind(
                    "deaerator",
                    List.of(
                            VESSEL_PRESSURE,
                            OUTLET_FLOW,
                            INLETS,
                            STEAM_PRESSURE,
                            STEAM_TEMPERATURE,
                            VENT,
                            OUTLET_TEMPERATURE),
                    List.of(
                            STEAM_FLOW,
                            FEED_FLOW,
                            INLET_FLOW,
                            VENT_FLOW,
                            GAP,
                            BOILING_POINT,
                            Prices.COST,
                            LossType.AVOIDABLE),
                    List.of(COLD, SURPLUS),
                    List.of(
                            Chart.of("Steam", STEAM_FLOW, VENT_FLOW).withBand(STEAM_FLOW),
                            Chart.of("Water", FEED_FLOW, INLET_FLOW)),
                    List.of(),
                    Deaerator::new)
            .drawnAs(new Ports("deaerator", 1, "steam_pressure", "pressure", "outlet_flow", "inlets.*flow"));

    private DeaeratorKind() {}
}
