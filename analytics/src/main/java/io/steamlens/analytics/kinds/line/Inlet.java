package io.steamlens.analytics.kinds.line;

import static io.steamlens.analytics.units.Dimension.DENSITY;
import static io.steamlens.analytics.units.Dimension.DYNAMIC_VISCOSITY;
import static io.steamlens.analytics.units.Dimension.PRESSURE;

import io.steamlens.analytics.config.FluidKeys;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.SignalText;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.physics.fluid.Aqueous;
import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.physics.fluid.FluidState;
import io.steamlens.analytics.physics.fluid.Gas;
import io.steamlens.analytics.physics.fluid.Liquid;
import io.steamlens.analytics.physics.water.Water;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.uncertainty.Result;

/** The fluid that enters a line: given by its temperature, by its dryness, or as condensate that flashes. */
final class Inlet {
    /** The fluid as its path takes it: condensate that flashes is very wet steam. */
    final Fluid carried;

    final Fluid fluid;
    final FluidState state;
    final Input pressure;
    final Input temperature;
    final Result density;
    final Result viscosity;

    /** The pressure that it flashed from, or its dryness; or neither is given. */
    final Input wetness;

    private final Water water = new Water();

    /** Per K. */
    double expansivity;

    Inlet(Settings settings, Wiring wiring) {
        fluid = wiring.plant().fluid(settings.get(FluidKeys.FLUID));
        settings.atMostOne(LineKind.INLET_TEMPERATURE, LineKind.FLASHED_FROM, LineKind.DRYNESS);
        pressure = wiring.input(settings, LineKind.INLET_PRESSURE);
        temperature = wiring.input(settings, LineKind.INLET_TEMPERATURE);
        Key<SignalText> wet = settings.has(LineKind.FLASHED_FROM) ? LineKind.FLASHED_FROM : LineKind.DRYNESS;
        wetness = wiring.input(settings, wet);
        if (wetness.given()
                && (!(fluid instanceof Aqueous) || (wet.equals(LineKind.DRYNESS) && fluid != Aqueous.STEAM))) {
            settings.mistake(
                    wet,
                    "is only for " + (wet.equals(LineKind.DRYNESS) ? "steam" : "water")
                            + ". Remove it, or change the fluid.");
        }
        carried = wetness.given() ? Aqueous.STEAM : fluid;
        state = carried.newState();
        if (!temperature.given() && !carried.expands() && fluid.followsTemperature()) {
            settings.note("has no inlet_temperature, so the liquid is taken to be at 20 °C.");
        } else if (!temperature.given() && fluid instanceof Gas) {
            settings.note("has no inlet_temperature, so the gas is taken to be at 20 °C.");
        }
        density = wiring.working(DENSITY);
        viscosity = wiring.working(DYNAMIC_VISCOSITY);
        wiring.then(wetness.given() ? this::evaluateWet : this::evaluate);
    }

    boolean flashes() {
        return wetness.dimension() == PRESSURE;
    }

    /** The input that says what state it is in at its pressure. */
    Input second() {
        return wetness.given() ? wetness : temperature;
    }

    /** Moves a state to that pressure and that value of {@link #second}. */
    boolean locate(FluidState moved, double atPressure, double second) {
        if (!wetness.given()) {
            return moved.at(atPressure, second);
        }
        water.saturatedWater(flashes() ? second : atPressure);
        double enthalpy = water.enthalpy();
        if (!flashes()) {
            water.saturatedSteam(atPressure);
            enthalpy +=
                    second >= 0 && second <= 1.05 ? Math.min(1, second) * (water.enthalpy() - enthalpy) : Double.NaN;
        }
        return moved.moveTo(atPressure, enthalpy);
    }

    /** That of the condensate before it flashes, in which a volume flow of it is measured. */
    double meteredDensity() {
        return flashes() && water.saturatedWater(wetness.value()) ? water.density() : density.value();
    }

    private void evaluate() {
        boolean covered = state.at(pressure.value(), temperature.value());
        double rho = state.density();
        density.set(rho);
        viscosity.set(state.viscosity());
        if (!(fluid instanceof Liquid)) {
            density.from(pressure, rho * state.densityByPressure())
                    .from(temperature, rho * state.densityByTemperature());
            viscosity.needs(density).from(temperature, viscosity.value() * state.viscosityByTemperature());
            expansivity = -state.densityByTemperature();
        } else if (fluid.followsTemperature()) {
            viscosity.from(temperature, viscosity.value() * state.viscosityByTemperature());
            density.needs(temperature);
        }
        if (!covered && pressure.available() && (temperature.available() || !temperature.given())) {
            withdraw(state.outOfRange());
        }
    }

    private void evaluateWet() {
        double step = 1e-4 * wetness.value();
        locate(state, 0.9999 * pressure.value(), wetness.value());
        double lower = state.density();
        locate(state, pressure.value(), wetness.value() - step);
        double wetter = state.density();
        boolean covered = locate(state, pressure.value(), wetness.value());
        density.set(state.density())
                .from(pressure, (state.density() - lower) / (1e-4 * pressure.value()))
                .from(wetness, step == 0 ? 0 : (state.density() - wetter) / step);
        viscosity.set(state.viscosity()).needs(density);
        if (!covered && pressure.available() && wetness.available()) {
            withdraw("water does not boil at these pressures, or the dryness is not from 0 to 100 %");
        }
    }

    private void withdraw(String reason) {
        density.unavailable(reason);
        viscosity.unavailable(reason);
    }
}
