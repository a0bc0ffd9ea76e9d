package io.steamlens.analytics.physics.fluid;

/** A fluid's properties at one point, in SI units and °C. It is moved from point to point, so nothing is allocated. */
public interface FluidState {
    /**
     * Moves to a pressure and temperature.
     *
     * @param temperature NaN if none is given: steam is then dry saturated, and a liquid at {@link Fluid#AMBIENT}
     * @return whether the point is in the covered range; if not, the properties are NaN
     */
    boolean at(double pressure, double temperature);

    /** Moves along a flow to a nearby pressure and enthalpy, and says whether that point is covered. */
    boolean moveTo(double pressure, double enthalpy);

    /** The covered range, worded as the reason why a point outside it has no result. */
    String outOfRange();

    double temperature();

    double density();

    double viscosity();

    /** Only for steam and water is it fit for a heat balance. For others it serves to mix temperatures. */
    double enthalpy();

    /** The relative change in density per Pa of the pressure given to {@link #at}. */
    double densityByPressure();

    /** The relative change in density per K of the temperature given to {@link #at}. */
    double densityByTemperature();

    /** The relative change in viscosity per K, good enough for an uncertainty. */
    default double viscosityByTemperature() {
        return 0;
    }

    /** The steam's share of the mass. NaN unless it is steam or water. */
    default double dryness() {
        return Double.NaN;
    }

    /** In °C, for steam and water. */
    default double boilingPoint(double pressure) {
        return Double.NaN;
    }

    /** The relative change in density per Pa at constant enthalpy. NaN unless it is steam that stays dry as the pressure falls. */
    default double densityByThrottling() {
        return Double.NaN;
    }

    /** The change in K per Pa at constant enthalpy. */
    default double temperatureByThrottling() {
        return 0;
    }
}
