package io.steamlens.analytics.kinds.vent;

import static io.steamlens.analytics.units.Dimension.LENGTH;
import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.NUMBER;
import static io.steamlens.analytics.units.Dimension.PRESSURE;
import static io.steamlens.analytics.units.Dimension.RATIO;
import static io.steamlens.analytics.units.Dimension.TEMPERATURE;

import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.SignalText;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.model.asset.AssetKind;
import io.steamlens.analytics.model.asset.Chart;
import io.steamlens.analytics.model.asset.LossType;
import io.steamlens.analytics.model.asset.Ports;
import io.steamlens.analytics.model.asset.Prices;
import io.steamlens.analytics.model.asset.ResultType;
import io.steamlens.analytics.physics.valve.Trim;
import java.util.List;

/** Declares the {@code vent} asset. */
public final class VentKind {
    static final Key<SignalText> STEAM_PRESSURE =
            Key.required("pressure", Values.signal(PRESSURE), "Of the steam before the opening.");
    static final Key<SignalText> STEAM_TEMPERATURE =
            Key.optional("temperature", Values.signal(TEMPERATURE), "Without it, the steam is dry saturated.");
    static final Key<SignalText> OUTLET_PRESSURE =
            Key.withDefault("outlet_pressure", Values.signal(PRESSURE), "0 barg", "After it, such as a trap's return.");
    static final Key<SignalText> BORE = Key.optional(
            "bore", Values.signal(LENGTH), "Of a hole or a trap's orifice. A guess can be written like 3 ± 1 mm.");
    static final Key<Double> DISCHARGE = Key.withDefault(
            "discharge_coefficient",
            Values.positive(NUMBER).where(share -> share <= 1, "cannot be over 1."),
            "0.7",
            "Of that hole. It counts as uncertain by 20 %.");
    static final Key<Double> KV =
            Key.optional("kv", Values.positive(NUMBER), "In place of `bore`: of a valve that is fully open.");
    static final Key<Double> CV = Key.optional("cv", Values.positive(NUMBER), "In place of `kv`.");
    static final Key<SignalText> POSITION = Key.optional(
            "position",
            Values.signal(RATIO, NUMBER),
            "The valve's travel, or 1 while a hole is open. Without it, it is fully open.");
    static final Key<Trim.Characteristic> CHARACTERISTIC = Key.withDefault(
            "characteristic", Values.choice(Trim.Characteristic.class), "linear", "How Kv follows the travel.");
    static final Key<Double> XT =
            Key.withDefault("xt", Values.efficiency(), "70 %", "The pressure-drop ratio at which the valve chokes.");
    static final Key<SignalText> FLOW =
            Key.optional("flow", Values.signal(MASS_FLOW), "In place of `bore`: a meter, or another asset's result.");
    static final Key<SignalText> NEEDED = Key.optional(
                    "needed_flow", Values.signal(MASS_FLOW), "What has to be vented, and so is no saving.")
            .asTuning();

    static final ResultType STEAM_FLOW = new ResultType("steam_flow", MASS_FLOW, "What is lost.");

    static final LossType ESCAPE = new LossType(
            "steam that is vented or leaks", "Mend the leak, the trap or the valve, or find a use for the steam.");

    public static final AssetKind KIND = new AssetKind(
                    "vent",
                    List.of(
                            STEAM_PRESSURE,
                            STEAM_TEMPERATURE,
                            OUTLET_PRESSURE,
                            BORE,
                            DISCHARGE,
                            KV,
                            CV,
                            POSITION,
                            CHARACTERISTIC,
                            XT,
                            FLOW,
                            NEEDED),
                    List.of(STEAM_FLOW, Prices.COST, LossType.AVOIDABLE),
                    List.of(),
                    List.of(Chart.of("Steam lost", STEAM_FLOW).withBand(STEAM_FLOW)),
                    List.of(),
                    Vent::new)
            .drawnAs(new Ports("vent", 10, "pressure", "", "", "flow"));

    private VentKind() {}
}
