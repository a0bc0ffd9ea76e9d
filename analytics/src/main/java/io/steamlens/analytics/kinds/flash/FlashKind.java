package io.steamlens.analytics.kinds.flash;

import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.POWER;
import static io.steamlens.analytics.units.Dimension.PRESSURE;
import static io.steamlens.analytics.units.Dimension.RATIO;
import static io.steamlens.analytics.units.Dimension.TEMPERATURE;

import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.SignalText;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.model.asset.Asset;
import io.steamlens.analytics.model.asset.AssetKind;
import io.steamlens.analytics.model.asset.Boiling;
import io.steamlens.analytics.model.asset.Chart;
import io.steamlens.analytics.model.asset.FluidPoint;
import io.steamlens.analytics.model.asset.LossType;
import io.steamlens.analytics.model.asset.Ports;
import io.steamlens.analytics.model.asset.Prices;
import io.steamlens.analytics.model.asset.ResultType;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.physics.fluid.Aqueous;
import io.steamlens.analytics.physics.water.Water;
import io.steamlens.analytics.uncertainty.Input;
import java.util.List;

/** Declares and builds the {@code flash-tank} asset: the share that boils is (h_in − h′)/(h″ − h′). */
public final class FlashKind {
    /** In Pa over the air. Our own choice: a vessel under this is likely to be open. */
    private static final double NEARLY_OPEN = 10e3;

    private static final Key<SignalText> INLET_FLOW =
            Key.required("inlet_flow", Values.signal(MASS_FLOW), "The condensate or blowdown.");
    private static final Key<SignalText> INLET_PRESSURE =
            Key.required("inlet_pressure", Values.signal(PRESSURE), "Where it comes from, before its trap or valve.");
    private static final Key<SignalText> INLET_TEMPERATURE = Key.optional(
            "inlet_temperature",
            Values.signal(TEMPERATURE),
            "Likewise. Without it, the water is at its boiling point.");
    private static final Key<SignalText> TANK_PRESSURE =
            Key.required("pressure", Values.signal(PRESSURE), "In the tank.");
    private static final Key<Boolean> VENTED = Key.optional(
                    "vented",
                    Values.flag(),
                    "Whether its steam is lost. By default it is while the tank is under 0.1 barg.")
            .asTuning();

    private static final ResultType FLASH_FLOW = new ResultType("flash_flow", MASS_FLOW, "The steam that it gives.");
    private static final ResultType CONDENSATE =
            new ResultType("condensate_flow", MASS_FLOW, "The water that is left.");
    private static final ResultType FRACTION = new ResultType("flash_fraction", RATIO, "The share that boils.");
    private static final ResultType FLASH_HEAT = new ResultType("flash_heat", POWER, "The steam's latent heat.");
    private static final ResultType BOILING_POINT = new ResultType("temperature", TEMPERATURE, "At which both leave.");

    private static final LossType FLASH_LOSS = new LossType(
            "flash steam that is vented",
            "Lead it to the deaerator or a low-pressure header, or condense it against make-up water.");

    public static final AssetKind KIND = new AssetKind(
                    "flash-tank",
                    List.of(INLET_FLOW, INLET_PRESSURE, INLET_TEMPERATURE, TANK_PRESSURE, VENTED),
                    List.of(
                            FLASH_FLOW,
                            CONDENSATE,
                            FRACTION,
                            FLASH_HEAT,
                            BOILING_POINT,
                            Prices.COST,
                            LossType.AVOIDABLE),
                    List.of(),
                    List.of(Chart.of("Steam and water", FLASH_FLOW, CONDENSATE).withBand(FLASH_FLOW)),
                    List.of(),
                    FlashKind::build)
            .drawnAs(new Ports("vessel", 9, "", "", "", "inlet_flow"));

    private FlashKind() {}

    private static Asset build(Settings settings, Wiring wiring) {
        Input flow = wiring.receive(settings, INLET_FLOW);
        Input inletPressure = wiring.input(settings, INLET_PRESSURE);
        Input pressure = wiring.input(settings, TANK_PRESSURE);
        Input inlet = settings.has(INLET_TEMPERATURE)
                ? new FluidPoint(wiring, Aqueous.WATER, inletPressure, wiring.input(settings, INLET_TEMPERATURE))
                        .enthalpy()
                : Boiling.at(inletPressure, wiring).water();
        Boiling tank = Boiling.at(pressure, wiring);
        Input fraction = wiring.result(
                FRACTION,
                () -> pressure.nominal() - pressure.uncertainty()
                                > inletPressure.nominal() + inletPressure.uncertainty()
                        ? wiring.fail("the tank's pressure is over the inlet's: check that the two are not swapped")
                        : tank.flashOf(inlet.value()));
        Input flash = wiring.result(
                FLASH_FLOW,
                () -> flow.nominal() < -2 * flow.uncertainty()
                        ? wiring.fail("the inlet flow is negative: check the meter")
                        : flow.nominal() == 0 ? 0 : flow.value() * fraction.value());
        wiring.result(CONDENSATE, () -> flow.value() - flash.value());
        Input heat = wiring.result(FLASH_HEAT, () -> flash.value() * tank.latentHeat());
        Water water = new Water();
        wiring.result(
                BOILING_POINT,
                () -> water.atEnthalpy(pressure.value(), inlet.value())
                        ? water.temperature()
                        : wiring.fail(Aqueous.OUT_OF_RANGE));

        Boolean vented = settings.find(VENTED).orElse(null);
        double open = wiring.plant().units().atmosphere() + NEARLY_OPEN;
        Input lost =
                wiring.working(POWER, () -> (vented == null ? pressure.nominal() < open : vented) ? heat.value() : 0);
        double price = wiring.plant().prices().heatOfSteam();
        wiring.cost(lost, price);
        wiring.loss(FLASH_LOSS, price, () -> price * lost.value()).carriedBy(flash);
        return new Asset() {};
    }
}
