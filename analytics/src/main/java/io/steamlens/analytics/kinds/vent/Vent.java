package io.steamlens.analytics.kinds.vent;

import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.NUMBER;

import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.asset.Asset;
import io.steamlens.analytics.model.asset.FluidPoint;
import io.steamlens.analytics.model.asset.Prices;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.physics.fluid.Aqueous;
import io.steamlens.analytics.physics.pipe.Element;
import io.steamlens.analytics.physics.valve.Trim;
import io.steamlens.analytics.physics.water.Water;
import io.steamlens.analytics.uncertainty.Input;
import java.util.function.DoubleSupplier;

/** The flow through a hole is C_d·A·ρ·√(2·(h₀ − h)) at its throat, with the steam in equilibrium at the entropy that it came with. */
final class Vent implements Asset {
    /** Our own choices, at 95 %: holes are ragged and traps pass some water, and a valve differs from its data sheet. */
    private static final double HOLE_ACCURACY = 0.2;

    private static final double VALVE_ACCURACY = 0.1;

    private static final double RANGEABILITY = 50;

    /** Steam chokes at one of about these shares of its pressure. The flux hardly changes between two of them. */
    private static final double[] THROATS = {0.51, 0.545, 0.58, 0.615, 0.65};

    private final Wiring wiring;
    private final Input pressure;
    private final Input outletPressure;
    private final Input position;
    private final FluidPoint steam;
    private final Input enthalpy;
    private final Input error;
    private final Water water = new Water();

    Vent(Settings settings, Wiring wiring) {
        this.wiring = wiring;
        check(settings);
        pressure = wiring.input(settings, VentKind.STEAM_PRESSURE);
        outletPressure = wiring.input(settings, VentKind.OUTLET_PRESSURE);
        position = wiring.input(settings, VentKind.POSITION);
        steam = new FluidPoint(wiring, Aqueous.STEAM, pressure, wiring.input(settings, VentKind.STEAM_TEMPERATURE));
        enthalpy = steam.enthalpy();
        error = wiring.modelError("opening");
        Input meter = wiring.receive(settings, VentKind.FLOW);
        Input flow = wiring.result(
                VentKind.STEAM_FLOW,
                meter.given() ? meter::value : settings.has(VentKind.BORE) ? hole(settings) : valve(settings));

        Prices prices = wiring.plant().prices();
        Input needed = wiring.input(settings, VentKind.NEEDED);
        Input surplus = wiring.working(MASS_FLOW, () -> flow.value() - (needed.given() ? needed.value() : 0));
        wiring.resultIf(
                !Double.isNaN(prices.steamAt(0)),
                Prices.COST,
                () -> 3600 * prices.steamAt(enthalpy.value()) * Math.max(0, flow.value()));
        wiring.loss(VentKind.ESCAPE, prices.steamAt(0), () -> prices.steamAt(enthalpy.value()) * surplus.value())
                .carriedBy(flow, meter)
                .escaping(flow);
    }

    private static void check(Settings settings) {
        settings.atMostOne(VentKind.BORE, VentKind.KV, VentKind.CV, VentKind.FLOW);
        settings.atMostOne(VentKind.FLOW, VentKind.POSITION);
        settings.needs(VentKind.DISCHARGE, VentKind.BORE);
        boolean valve = settings.has(VentKind.KV) || settings.has(VentKind.CV);
        if (!valve && !settings.has(VentKind.BORE) && !settings.has(VentKind.FLOW)) {
            settings.mistake("has nothing to give its flow. Add bore, kv or flow.");
        } else if (!valve && (settings.has(VentKind.CHARACTERISTIC) || settings.has(VentKind.XT))) {
            settings.note("has no kv or cv, so characteristic and xt are not used.");
        }
    }

    private DoubleSupplier hole(Settings settings) {
        Input bore = wiring.input(settings, VentKind.BORE);
        double coefficient = settings.get(VentKind.DISCHARGE);
        Input flux = wiring.working(NUMBER, this::flux);
        return () -> bore.nominal() < 0
                ? wiring.fail("the bore is negative")
                : coefficient
                        * (1 + HOLE_ACCURACY * error.value())
                        * Element.areaOf(bore.value())
                        * flux.value()
                        * travel();
    }

    private DoubleSupplier valve(Settings settings) {
        Trim trim = new Trim(
                settings.find(VentKind.KV).orElse(Trim.KV_PER_CV * settings.number(VentKind.CV)),
                settings.get(VentKind.CHARACTERISTIC),
                RANGEABILITY,
                settings.get(VentKind.XT));
        return () -> trim.capacity(
                        pressure.value(), outletPressure.value(), steam.state().density())
                * trim.opening(travel())
                * (1 + VALVE_ACCURACY * error.value());
    }

    private double travel() {
        if (!position.given()) {
            return 1;
        }
        return Math.abs(position.nominal() - 0.5) > 0.6
                ? wiring.fail("the position is far outside 0 to 100 %: check its unit and scaling")
                : Math.max(0, Math.min(1, position.value()));
    }

    /** In kg/(m²·s): the most that any pressure at the throat gives, down to the outlet's. */
    private double flux() {
        if (pressure.nominal() <= outletPressure.nominal()) {
            return 0;
        }
        water.atEnthalpy(pressure.value(), enthalpy.value());
        double entropy = water.entropy();
        double most = 0;
        for (double share : THROATS) {
            water.atEntropy(Math.max(outletPressure.value(), share * pressure.value()), entropy);
            most = Math.max(most, water.density() * Math.sqrt(2 * Math.max(0, enthalpy.value() - water.enthalpy())));
        }
        return most;
    }
}
