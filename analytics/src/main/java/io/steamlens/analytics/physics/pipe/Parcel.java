package io.steamlens.analytics.physics.pipe;

import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.physics.fluid.FluidState;

/** The fluid at the point that a flow has come to. It looks properties up as seldom as it may. */
final class Parcel {
    /** Within this share of the pressure at the last look-up, p·v is taken as constant. */
    private static final double FRESH_PROPERTIES = 0.002;

    /** Dry steam's p·v is followed along its slope for at most this share, and until it and T have changed by the next. */
    private static final double FARTHEST_THROTTLING = 0.05;

    private static final double LARGEST_CHANGE = 0.003;
    private static final int BUDGET = 12;
    private static final double TOLERANCE = 1e-8;

    double pressure;
    double enthalpy;
    double volume;
    double viscosity;

    /** As of the last look-up. */
    double temperature;

    double dryness;

    private final FluidState state;
    private final boolean expands;
    private double pressureAtLookUp;
    private double nextLookUp;

    /** The relative change in p·v per Pa. */
    private double slope;

    Parcel(Fluid fluid) {
        state = fluid.newState();
        expands = fluid.expands();
    }

    void start(FluidState inlet, double inletPressure) {
        pressure = inletPressure;
        enthalpy = inlet.enthalpy();
        take(inlet, inletPressure);
    }

    String outOfRange() {
        return state.outOfRange();
    }

    /** Brings the properties to a nearby pressure, in a flow whose speed takes no energy to speak of. */
    boolean expand(double newPressure, double enthalpyGain) {
        if (enthalpyGain == 0 && newPressure > nextLookUp && newPressure < (1 + FRESH_PROPERTIES) * pressureAtLookUp) {
            volume *= pressure / newPressure * (1 + slope * (newPressure - pressure));
            return true;
        }
        return lookUp(newPressure, enthalpy + enthalpyGain);
    }

    /** A liquid's properties stay those of the inlet's pressure. */
    boolean warm(double enthalpyGain) {
        return enthalpyGain == 0 || lookUp(pressureAtLookUp, enthalpy + enthalpyGain);
    }

    boolean lookUp(double atPressure, double newEnthalpy) {
        enthalpy = newEnthalpy;
        boolean covered = state.moveTo(atPressure, enthalpy);
        take(state, atPressure);
        return covered;
    }

    /** The volume at which h + (G·v)²/2 has that total, by the secant method from the present one. NaN outside the fluid's range. */
    double volumeAt(double atPressure, double totalEnthalpy, double flux) {
        double guess = volume * pressure / atPressure;
        double slopeOfMiss = -1;
        double last = Double.NaN;
        double lastMiss = Double.NaN;
        for (int iteration = 0; iteration < BUDGET; iteration++) {
            state.moveTo(atPressure, totalEnthalpy - flux * flux * guess * guess / 2);
            double miss = 1 / state.density() - guess;
            slopeOfMiss = iteration == 0 ? slopeOfMiss : Math.min(-1, (miss - lastMiss) / (guess - last));
            last = guess;
            lastMiss = miss;
            guess -= miss / slopeOfMiss;
            if (!(Math.abs(miss) > TOLERANCE * guess)) {
                break;
            }
        }
        return guess;
    }

    /** −G²·dv/dp at a constant total enthalpy. The flow chokes where this reaches 1. */
    double choking(double flux) {
        double step = 1e-4 * pressure;
        double total = enthalpy + flux * flux * volume * volume / 2;
        return flux * flux * (volumeAt(pressure - step, total, flux) - volumeAt(pressure, total, flux)) / step;
    }

    private void take(FluidState found, double atPressure) {
        pressureAtLookUp = atPressure;
        volume = 1 / found.density();
        viscosity = found.viscosity();
        temperature = found.temperature();
        dryness = found.dryness();
        if (expands) {
            double known = 1 / atPressure - found.densityByThrottling();
            double change =
                    atPressure * (Math.abs(known) + Math.abs(found.temperatureByThrottling()) / (temperature + 273.15));
            slope = Double.isNaN(known) ? 0 : known;
            nextLookUp = atPressure
                    * (1 - (change < 1 ? Math.min(FARTHEST_THROTTLING, LARGEST_CHANGE / change) : FRESH_PROPERTIES));
        }
    }
}
