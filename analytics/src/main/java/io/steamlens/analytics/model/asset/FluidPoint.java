package io.steamlens.analytics.model.asset;

import static io.steamlens.analytics.units.Dimension.DENSITY;
import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.NORMAL_FLOW;
import static io.steamlens.analytics.units.Dimension.SPECIFIC_ENERGY;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.physics.fluid.Aqueous;
import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.physics.fluid.FluidState;
import io.steamlens.analytics.physics.fluid.Gas;
import io.steamlens.analytics.physics.fluid.Liquid;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.uncertainty.Result;
import io.steamlens.analytics.units.Units;

/** A fluid at the pressure and temperature that two inputs give, either of which may be left out. */
public final class FluidPoint {

    private final Wiring wiring;
    private final Fluid fluid;
    private final FluidState state;
    private final Input pressure;
    private final Input temperature;
    private double lastPressure;
    private double lastTemperature;

    /** With no pressure the fluid is under the air or, if it is water too hot for that, just kept from boiling. */
    public FluidPoint(Wiring wiring, Fluid fluid, Input pressure, Input temperature) {
        this.wiring = wiring;
        this.fluid = fluid;
        this.pressure = fluid instanceof Liquid ? wiring.none() : pressure;
        this.temperature = fluid.followsTemperature() ? temperature : wiring.none();
        state = fluid.newState();
    }

    /** For a formula to read, which then depends on both inputs. Outside the fluid's range the properties are NaN. */
    public FluidState state() {
        double atTemperature = temperature.value();
        double atPressure = pressure.given()
                ? pressure.value()
                : fluid == Aqueous.WATER && atTemperature > 99
                        ? Math.max(Units.ATMOSPHERE, fluid.vapourPressure(atTemperature))
                        : Units.ATMOSPHERE;
        if (atPressure != lastPressure || Double.compare(atTemperature, lastTemperature) != 0) {
            state.at(atPressure, atTemperature);
            lastPressure = atPressure;
            lastTemperature = atTemperature;
        }
        if (Double.isNaN(state.density())) {
            wiring.fail(state.outOfRange());
        }
        return state;
    }

    public Result density() {
        return wiring.working(DENSITY, () -> state().density());
    }

    public Result enthalpy() {
        return wiring.working(SPECIFIC_ENERGY, () -> state().enthalpy());
    }

    /** A flow of any kind, by mass. */
    public Input byMass(Input flow) {
        if (flow.dimension() == NORMAL_FLOW) {
            double density = fluid.normalDensity();
            return wiring.working(MASS_FLOW, () -> flow.value() * density);
        }
        return flow.dimension() == VOLUME_FLOW
                ? wiring.working(MASS_FLOW, () -> flow.value() * state().density())
                : flow;
    }

    /** A flow of any kind, by its volume here. */
    public Input byVolume(Input flow) {
        if (!flow.given() || flow.dimension() == VOLUME_FLOW) {
            return flow;
        }
        Input mass = byMass(flow);
        return wiring.working(VOLUME_FLOW, () -> mass.value() / state().density());
    }

    /** Reports a flow in normal cubic metres of something that is not a gas. */
    public static void checkFlow(Settings settings, Key<?> key, Input flow, Fluid fluid) {
        if (flow.dimension() == NORMAL_FLOW && !(fluid instanceof Gas)) {
            settings.mistake(
                    key, "is in normal cubic metres, which only a gas has. Give it by mass or by actual volume.");
        }
    }
}
