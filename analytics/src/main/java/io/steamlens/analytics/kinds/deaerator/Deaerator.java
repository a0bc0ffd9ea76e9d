package io.steamlens.analytics.kinds.deaerator;

import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.RATIO;
import static io.steamlens.analytics.units.Dimension.SPECIFIC_ENERGY;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.alert.Amount;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.alert.Verdict;
import io.steamlens.analytics.model.asset.Asset;
import io.steamlens.analytics.model.asset.Boiling;
import io.steamlens.analytics.model.asset.FluidPoint;
import io.steamlens.analytics.model.asset.Prices;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.physics.fluid.Aqueous;
import io.steamlens.analytics.physics.water.Saturation;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.uncertainty.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Solves the balances of mass and heat at a steady level. With enthalpies counted from the feed water's, h′, the heat balance is
 * m_steam·(h_steam − h′) + Σ m·(h − h′) = m_vent·(h″ − h′).
 */
final class Deaerator implements Asset {
    /** In K. Our own choice: each kelvin under the boiling point leaves about 0.2 mg/kg of oxygen. */
    private static final double SLACK = 2;

    /** Our own choice of the share of the feed water that a vent needs to carry the gases off. */
    private static final double NEEDED_VENT = 0.002;

    private record Inlet(String name, Input flow, Input enthalpy) {}

    private final Wiring wiring;
    private final Input pressure;
    private final Input outlet;
    private final Input vent;
    private final Input live;
    private final Boiling boiling;
    private final Input stored;
    private final List<Inlet> metered = new ArrayList<>();
    private final Input feed;

    Deaerator(Settings settings, Wiring wiring) {
        this.wiring = wiring;
        pressure = wiring.input(settings, DeaeratorKind.VESSEL_PRESSURE);
        outlet = wiring.input(settings, DeaeratorKind.OUTLET_FLOW);
        vent = wiring.input(settings, DeaeratorKind.VENT);
        Input steamPressure = wiring.input(settings, DeaeratorKind.STEAM_PRESSURE);
        live = new FluidPoint(
                        wiring, Aqueous.STEAM, steamPressure, wiring.input(settings, DeaeratorKind.STEAM_TEMPERATURE))
                .enthalpy();
        boiling = Boiling.at(pressure, wiring);
        Input temperature = wiring.input(settings, DeaeratorKind.OUTLET_TEMPERATURE);
        Input boilingPoint = wiring.result(DeaeratorKind.BOILING_POINT, () -> Saturation.temperature(pressure.value()));
        Input cold = temperature.given()
                ? new FluidPoint(wiring, Aqueous.WATER, pressure, temperature).enthalpy()
                : wiring.none();
        DoubleSupplier shortfall = () -> boilingPoint.nominal()
                - temperature.nominal()
                - Math.hypot(boilingPoint.uncertainty(), temperature.uncertainty());
        stored = wiring.working(
                SPECIFIC_ENERGY,
                () -> cold.given() && shortfall.getAsDouble() > SLACK
                        ? cold.value()
                        : boiling.water().value());
        Inlet rest = readInlets(settings);

        feed = wiring.result(
                DeaeratorKind.FEED_FLOW,
                () -> !outlet.given()
                        ? feedFromInlets()
                        : outlet.nominal() < -2 * outlet.uncertainty()
                                ? wiring.fail("the outlet flow is negative: check the meter")
                                : outlet.value());
        Input vented = wiring.result(DeaeratorKind.VENT_FLOW, () -> vented(feed.value()));
        Input needed = wiring.working(
                MASS_FLOW,
                () -> rest == null
                        ? steamFor(vented.value(), stored.value())
                        : steamFor(vented.value(), rest.enthalpy.value())
                                + feed.value()
                                        * (stored.value() - rest.enthalpy.value())
                                        / (live.value() - rest.enthalpy.value()));
        Input unmetered =
                wiring.working(MASS_FLOW, () -> feed.value() + vented.value() - needed.value() - meteredFlow());
        Input steam = wiring.result(DeaeratorKind.STEAM_FLOW, () -> {
            if (steamPressure.nominal() + steamPressure.uncertainty() < pressure.nominal() - pressure.uncertainty()) {
                return wiring.fail("the steam's pressure is under the vessel's: check both");
            }
            if (rest != null && unmetered.nominal() < -unmetered.uncertainty()) {
                return wiring.fail("more enters than leaves: check the meters, unless its level is rising");
            }
            return needed.nominal() < -needed.uncertainty()
                    ? wiring.fail("the inlets alone bring more heat than it needs")
                    : needed.value();
        });
        if (rest != null) {
            Result shown = wiring.result(DeaeratorKind.INLET_FLOW, DeaeratorKind.INLET_FLOW.of(rest.name));
            wiring.then(() -> shown.set(unmetered.value()).from(unmetered, 1).needs(steam));
        }
        wiring.resultIf(rest == null && outlet.given(), DeaeratorKind.GAP, () -> -unmetered.value());
        price(vented);

        wiring.condition(
                DeaeratorKind.SURPLUS,
                () -> Verdict.above(-needed.value(), needed.uncertainty(), 0).when(!stopped()),
                () -> Finding.of(
                        "The inlets bring a surplus of heat that equals %s of steam, so it must be venting or rising in pressure. Look for traps that blow steam into the return, and check the inlets' temperatures.",
                        Amount.of(-needed.value(), MASS_FLOW)));
        if (temperature.given()) {
            wiring.condition(
                    DeaeratorKind.COLD,
                    () -> Verdict.beyond(shortfall.getAsDouble(), SLACK).when(!stopped()),
                    () -> Finding.of(
                            "The water is at %s where it boils at %s, so it still holds oxygen. Check the steam valve, the vent and the spray, and both instruments.",
                            temperature, boilingPoint));
        }
    }

    /** Keeps those that have a flow, and gives the one that has none. */
    private @Nullable Inlet readInlets(Settings settings) {
        Inlet rest = null;
        for (Map.Entry<String, Settings> entry :
                settings.get(DeaeratorKind.INLETS).entrySet()) {
            Inlet inlet = readInlet(entry.getKey(), entry.getValue());
            if (inlet.flow.given()) {
                metered.add(inlet);
            } else if (rest != null || !outlet.given() || entry.getValue().get(DeaeratorKind.FLUID) == Aqueous.STEAM) {
                entry.getValue()
                        .mistake("has no flow. Only one inlet of water may lack it, and then outlet_flow is needed.");
            } else {
                rest = inlet;
            }
        }
        return rest;
    }

    private Inlet readInlet(String name, Settings keys) {
        Aqueous fluid = keys.get(DeaeratorKind.FLUID);
        Input temperature = wiring.input(keys, DeaeratorKind.INLET_TEMPERATURE);
        Input at = wiring.input(keys, DeaeratorKind.INLET_PRESSURE);
        Input flow = wiring.receive(keys, DeaeratorKind.FLOW);
        if (fluid == Aqueous.WATER && !temperature.given() && (!at.given() || flow.dimension() == VOLUME_FLOW)) {
            keys.mistake(
                    "has nothing to give its heat. Add temperature or, for a mass flow of condensate, its pressure.");
        }
        FluidPoint point =
                new FluidPoint(wiring, fluid, at.given() || fluid == Aqueous.WATER ? at : pressure, temperature);
        return new Inlet(
                name,
                point.byMass(flow),
                fluid == Aqueous.WATER && !temperature.given()
                        ? Boiling.at(at, wiring).water()
                        : point.enthalpy());
    }

    private double meteredFlow() {
        double sum = 0;
        for (Inlet inlet : metered) {
            sum += inlet.flow.value();
        }
        return sum;
    }

    private double vented(double feedFlow) {
        return vent.dimension() == RATIO ? vent.value() * feedFlow : vent.value();
    }

    /** The steam that brings the metered inlets to the reference enthalpy, and supplies the vent. */
    private double steamFor(double ventFlow, double reference) {
        double heat = ventFlow * (boiling.steam().value() - reference);
        for (Inlet inlet : metered) {
            heat += inlet.flow.value() * (reference - inlet.enthalpy.value());
        }
        return heat / (live.value() - reference);
    }

    /** What leaves is linear in itself, through the vent. */
    private double feedFromInlets() {
        double atNone = meteredFlow() + steamFor(vented(0), stored.value()) - vented(0);
        return atNone / (1 + atNone - meteredFlow() - steamFor(vented(1), stored.value()) + vented(1));
    }

    private void price(Input vented) {
        Prices prices = wiring.plant().prices();
        DoubleSupplier price = () -> prices.steamAt(boiling.steam().value());
        wiring.resultIf(
                !Double.isNaN(prices.steamAt(0)),
                Prices.COST,
                () -> 3600 * price.getAsDouble() * Math.max(0, vented.value()));
        wiring.loss(
                        DeaeratorKind.VENTING,
                        prices.steamAt(0),
                        () -> price.getAsDouble() * (vented.value() - NEEDED_VENT * feed.value()))
                .carriedBy(vented, vent);
    }

    @Override
    public boolean stopped() {
        return feed.value() <= feed.uncertainty();
    }

    @Override
    public boolean needsSteadyState() {
        return true;
    }
}
