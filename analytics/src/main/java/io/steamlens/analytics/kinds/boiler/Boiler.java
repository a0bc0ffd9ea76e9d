package io.steamlens.analytics.kinds.boiler;

import static io.steamlens.analytics.units.Dimension.SPECIFIC_ENERGY;

import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.asset.Asset;
import io.steamlens.analytics.model.asset.Boiling;
import io.steamlens.analytics.model.asset.FluidPoint;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.physics.fluid.Aqueous;
import io.steamlens.analytics.physics.heat.EnergyBalance;
import io.steamlens.analytics.physics.water.Water;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.units.Units;
import java.util.function.DoubleSupplier;

/** A boiler's duty: the heat that its steam, its blowdown and any reheated steam take up. */
final class Boiler implements Asset {
    private final Wiring wiring;
    private final Input steamFlow;
    private final Input pressure;
    private final Water water = new Water();

    Boiler(Settings settings, Wiring wiring) {
        this.wiring = wiring;
        settings.atMostOne(BoilerKind.STEAM_TEMPERATURE, BoilerKind.DRYNESS);
        settings.atMostOne(BoilerKind.BLOWDOWN, BoilerKind.BLOWDOWN_METER);
        steamFlow = wiring.input(settings, BoilerKind.STEAM_FLOW);
        pressure = wiring.input(settings, BoilerKind.STEAM_PRESSURE);
        Input steam = steamEnthalpy(settings);
        Input feed = feedEnthalpy(settings);
        Input feedTemperature = wiring.input(settings, BoilerKind.FEED_TEMPERATURE);
        Input feedTank = wiring.input(settings, BoilerKind.FEED_TANK);
        Input meter = wiring.input(settings, BoilerKind.BLOWDOWN_METER);
        double share = settings.get(BoilerKind.BLOWDOWN);
        boolean blows = meter.given() || share > 0;
        Input blowdown = wiring.resultIf(
                blows, BoilerKind.BLOWDOWN_FLOW, () -> meter.given() ? meter.value() : share * steamFlow.value());
        DoubleSupplier reheat =
                settings.find(BoilerKind.REHEAT).map(this::reheat).orElse(() -> 0);
        Input duty = wiring.result(BoilerKind.DUTY, () -> {
            if (steamFlow.nominal() < -2 * steamFlow.uncertainty()) {
                return wiring.fail("the steam flow is negative: check the meter");
            }
            if (steamFlow.nominal() > steamFlow.uncertainty()
                    && (feedTemperature.look() > water.boilingPoint(pressure.nominal()) + 10
                            || feedTank.look() > 1.1 * pressure.nominal())) {
                return wiring.fail(
                        "the feed water is hotter than the boiler's water: check its temperature or its tank's pressure");
            }
            return steamFlow.value() * (steam.value() - feed.value())
                    + (blows ? blowdown.value() * (boiling(pressure) - feed.value()) : 0)
                    + reheat.getAsDouble();
        });
        wiring.result(BoilerKind.FEED_FLOW, () -> steamFlow.value() + (blows ? blowdown.value() : 0));
        Efficiency.wire(settings, steamFlow, duty, wiring);
        if (blows) {
            priceBlowdown(blowdown, meter);
        }
    }

    private Input steamEnthalpy(Settings settings) {
        if (!settings.has(BoilerKind.DRYNESS)) {
            return new FluidPoint(wiring, Aqueous.STEAM, pressure, wiring.input(settings, BoilerKind.STEAM_TEMPERATURE))
                    .enthalpy();
        }
        Input dryness = wiring.input(settings, BoilerKind.DRYNESS);
        Boiling drum = Boiling.at(pressure, wiring);
        return wiring.working(
                SPECIFIC_ENERGY,
                () -> dryness.nominal() < 0.5 || dryness.nominal() > 1 + dryness.uncertainty()
                        ? wiring.fail("the dryness is outside 50 to 100 %")
                        : drum.water().value() + dryness.value() * drum.latentHeat());
    }

    private DoubleSupplier reheat(Settings keys) {
        Input flow = wiring.input(keys, BoilerKind.REHEAT_FLOW);
        Input cold = new FluidPoint(
                        wiring,
                        Aqueous.STEAM,
                        wiring.input(keys, BoilerKind.COLD_PRESSURE),
                        wiring.input(keys, BoilerKind.COLD_TEMPERATURE))
                .enthalpy();
        Input hot = new FluidPoint(
                        wiring,
                        Aqueous.STEAM,
                        wiring.input(keys, BoilerKind.HOT_PRESSURE),
                        wiring.input(keys, BoilerKind.HOT_TEMPERATURE))
                .enthalpy();
        keys.needs(BoilerKind.SPRAY_TEMPERATURE, BoilerKind.SPRAY_FLOW);
        boolean sprayed = keys.needs(BoilerKind.SPRAY_FLOW, BoilerKind.SPRAY_TEMPERATURE);
        Input spray = wiring.input(keys, BoilerKind.SPRAY_FLOW);
        Input sprayWater = sprayed
                ? new FluidPoint(wiring, Aqueous.WATER, pressure, wiring.input(keys, BoilerKind.SPRAY_TEMPERATURE))
                        .enthalpy()
                : wiring.none();
        return wiring.result(
                BoilerKind.REHEAT_DUTY,
                () -> flow.value() * (hot.value() - cold.value())
                        + (sprayed ? spray.value() * (hot.value() - sprayWater.value()) : 0))::value;
    }

    /** A flash tank could win back the heat that it holds over boiling water in the open. */
    private void priceBlowdown(Input blowdown, Input meter) {
        water.saturatedWater(Units.ATMOSPHERE);
        double open = water.enthalpy();
        double price = wiring.plant().prices().heat();
        wiring.loss(BoilerKind.BLOWN_DOWN, price, () -> price * blowdown.value() * (boiling(pressure) - open))
                .carriedBy(blowdown, meter);
    }

    @Override
    public boolean stopped() {
        return steamFlow.value() <= steamFlow.uncertainty();
    }
    /** The loss is the small difference of two meters' readings, with no third to check them. */
    @Override
    public boolean costMayBeAnInstrument() {
        return true;
    }

    private double boiling(Input atPressure) {
        return water.saturatedWater(atPressure.value())
                ? water.enthalpy()
                : wiring.fail("water has no boiling point at that pressure");
    }

    private Input feedEnthalpy(Settings settings) {
        settings.atMostOne(BoilerKind.FEED_TEMPERATURE, BoilerKind.FEED_TANK);
        if (settings.has(BoilerKind.FEED_TANK)) {
            Input tank = wiring.input(settings, BoilerKind.FEED_TANK);
            double efficiency = settings.get(BoilerKind.PUMP_EFFICIENCY);
            return wiring.working(
                    SPECIFIC_ENERGY,
                    () -> boiling(tank)
                            + EnergyBalance.pumpWork(pressure.value() - tank.value(), water.density(), efficiency));
        }
        if (!settings.has(BoilerKind.FEED_TEMPERATURE)) {
            settings.mistake("needs the state of its feed water. Add feed_temperature or feed_tank_pressure.");
        }
        return new FluidPoint(wiring, Aqueous.WATER, pressure, wiring.input(settings, BoilerKind.FEED_TEMPERATURE))
                .enthalpy();
    }

    @Override
    public boolean needsSteadyState() {
        return true;
    }
}
