package io.steamlens.analytics.kinds.boiler;

import static io.steamlens.analytics.units.Dimension.RATIO;
import static io.steamlens.analytics.units.Dimension.SPECIFIC_ENERGY;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.alert.Amount;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.alert.Verdict;
import io.steamlens.analytics.model.asset.Asset;
import io.steamlens.analytics.model.asset.FluidPoint;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.physics.fluid.Aqueous;
import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.physics.fluid.Liquid;
import io.steamlens.analytics.physics.heat.EnergyBalance;
import io.steamlens.analytics.physics.water.Water;
import io.steamlens.analytics.uncertainty.Input;

/** A boiler's duty, and its efficiency by the direct method. */
final class Boiler implements Asset {
    /** Gross over net heat for hydrogen, the highest of any fuel: what a boiler that condensed all its flue gas could give. */
    private static final double HIGHEST_EFFICIENCY = 1.18;

    private final Wiring wiring;
    private final Input steamFlow;
    private final Input pressure;
    private final Water water = new Water();

    Boiler(Settings settings, Wiring wiring) {
        this.wiring = wiring;
        steamFlow = wiring.input(settings, BoilerKind.STEAM_FLOW);
        pressure = wiring.input(settings, BoilerKind.STEAM_PRESSURE);
        Input steam = new FluidPoint(
                        wiring, Aqueous.STEAM, pressure, wiring.input(settings, BoilerKind.STEAM_TEMPERATURE))
                .enthalpy();
        Input feed = feedEnthalpy(settings);
        Input feedTemperature = wiring.input(settings, BoilerKind.FEED_TEMPERATURE);
        Input feedTank = wiring.input(settings, BoilerKind.FEED_TANK);
        double blowdown = settings.get(BoilerKind.BLOWDOWN);
        Input duty = wiring.result(
                BoilerKind.DUTY,
                () -> steamFlow.nominal() < -2 * steamFlow.uncertainty()
                        ? wiring.fail("the steam flow is negative: check the meter")
                        : steamFlow.nominal() > steamFlow.uncertainty()
                                        && (feedTemperature.look() > water.boilingPoint(pressure.nominal()) + 10
                                                || feedTank.look() > 1.1 * pressure.nominal())
                                ? wiring.fail(
                                        "the feed water is hotter than the boiler's water: check its temperature or its tank's pressure")
                                : EnergyBalance.boilerDuty(
                                        steamFlow.value(),
                                        steam.value(),
                                        feed.value(),
                                        blowdown,
                                        blowdown > 0 ? boiling(pressure) : 0));
        wiring.result(BoilerKind.FEED_FLOW, () -> steamFlow.value() * (1 + blowdown));
        if (!settings.has(BoilerKind.FUEL_FLOW)
                && (settings.has(BoilerKind.FUEL) || settings.has(BoilerKind.HEATING_VALUE))) {
            settings.note("has no fuel_flow, so its fuel is not used and it has no efficiency. Add fuel_flow.");
        }
        settings.needs(BoilerKind.MINIMUM_EFFICIENCY, BoilerKind.FUEL_FLOW);
        if (settings.has(BoilerKind.FUEL_FLOW)) {
            watchEfficiency(settings, duty, fuelPower(settings));
        }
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

    private Input fuelPower(Settings settings) {
        Fluid fuel = settings.find(BoilerKind.FUEL).map(wiring.plant()::fluid).orElse(Aqueous.WATER);
        Input flow = wiring.input(settings, BoilerKind.FUEL_FLOW);
        Input given = wiring.input(settings, BoilerKind.HEATING_VALUE);
        FluidPoint.checkFlow(settings, BoilerKind.FUEL_FLOW, flow, fuel);
        if (!given.given() && Double.isNaN(fuel.heatingValue())) {
            settings.mistake(
                    BoilerKind.FUEL_FLOW, "needs a heating value. Add heating_value, or name a fuel that has one.");
        } else if (flow.dimension() == VOLUME_FLOW && !(fuel instanceof Liquid)) {
            settings.mistake(
                    BoilerKind.FUEL_FLOW,
                    "is by actual volume, which needs a liquid under fuel. Give a gas in Nm3/h, and a solid by mass.");
        }
        Input mass = new FluidPoint(wiring, fuel, wiring.none(), wiring.none()).byMass(flow);
        return wiring.result(
                BoilerKind.FUEL_POWER, () -> mass.value() * (given.given() ? given.value() : fuel.heatingValue()));
    }

    private double possible(Input duty, Input fuel, double result) {
        return duty.nominal() - duty.uncertainty() > HIGHEST_EFFICIENCY * (fuel.nominal() + fuel.uncertainty())
                ? wiring.fail("the steam takes more heat than the fuel has: check both meters and the heating value")
                : result;
    }

    private void watchEfficiency(Settings settings, Input duty, Input fuel) {
        Input efficiency = wiring.result(
                BoilerKind.EFFICIENCY,
                () -> fuel.nominal() > fuel.uncertainty() && steamFlow.nominal() > steamFlow.uncertainty()
                        ? possible(duty, fuel, duty.value() / fuel.value())
                        : wiring.fail("the boiler is not firing, or gives no steam"));
        Input cost = wiring.cost(
                wiring.result(BoilerKind.HEAT_LOST, () -> possible(duty, fuel, fuel.value() - duty.value())),
                wiring.plant().prices().heat());
        settings.find(BoilerKind.MINIMUM_EFFICIENCY)
                .ifPresent(minimum -> wiring.condition(
                        BoilerKind.LOW_EFFICIENCY,
                        () -> Verdict.above(minimum - efficiency.value(), efficiency.uncertainty(), 0),
                        () -> Finding.of(
                                "The efficiency is %s where at least %s is expected: %s of fuel gives %s. Check the excess air, the flue gas temperature, soot and blowdown.%s",
                                efficiency,
                                Amount.of(minimum, RATIO),
                                fuel,
                                duty,
                                Finding.cost("The whole loss", cost))));
    }

    @Override
    public boolean needsSteadyState() {
        return true;
    }
}
