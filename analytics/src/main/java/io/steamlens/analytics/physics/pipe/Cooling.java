package io.steamlens.analytics.physics.pipe;

import io.steamlens.analytics.physics.fluid.Aqueous;
import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.physics.heat.PipeSurface;
import io.steamlens.analytics.physics.water.Water;

/** What a flow loses to the air along its pipes. Dry steam that condenses is drained at once, so it stays dry. */
final class Cooling {
    /** The most that one step may cool the flow, in K, and the least and the most of a pipe that it may take. */
    private static final double KELVIN_STEP = 4;

    private static final double SHORTEST = 0.01;
    private static final double LONGEST = 0.25;

    /** Within so many K of its boiling point, steam may condense in this step. */
    private static final double NEAR_BOILING = 15;

    /** In °C and m/s. NaN air loses no heat. */
    double air = Double.NaN;

    double wind;

    /** So far, in W and kg/s. */
    double heatLost;

    double condensed;

    /** The part of the heat that bare pipes have lost. */
    double bareLost;

    private final Fluid fluid;
    private final double heatCapacity;
    private final Water water = new Water();
    private boolean drains;
    private boolean bare;
    private double conductance;

    Cooling(Fluid fluid) {
        this.fluid = fluid;
        heatCapacity = fluid.heatCapacity();
    }

    void start(Parcel inlet) {
        heatLost = condensed = bareLost = 0;
        drains = fluid == Aqueous.STEAM && inlet.dryness >= PhaseSlip.DRY;
    }

    /** Takes up a pipe at the parcel's temperature, and gives the share of it that one step may take. */
    double begin(Element pipe, PipeSurface surface, Parcel parcel, double massFlow) {
        bare = surface.thickness() == 0;
        conductance = pipe.length()
                * surface.conductance(
                        parcel.temperature, air, wind, isBoiling(parcel) ? 0 : film(pipe, parcel, massFlow));
        double kelvin = Math.abs(conductance * (parcel.temperature - air)) / (massFlow * heatCapacity);
        return isBoiling(parcel) || !(kelvin > 0)
                ? LONGEST
                : Math.max(SHORTEST, Math.min(LONGEST, KELVIN_STEP / kelvin));
    }

    private boolean isBoiling(Parcel parcel) {
        return fluid == Aqueous.STEAM && Math.abs(parcel.temperature - water.boilingPoint(parcel.pressure)) < 1;
    }

    /** In m·K/W, by [Dittus and Boelter 1930] or for laminar flow. The conductivities are round figures, as the film is a small part. */
    private double film(Element pipe, Parcel parcel, double massFlow) {
        double conductivity =
                fluid.expands() ? parcel.viscosity * heatCapacity / 0.85 : fluid == Aqueous.WATER ? 0.65 : 0.13;
        double reynolds = massFlow / pipe.area() * pipe.diameter() / parcel.viscosity;
        double nusselt =
                0.023 * Math.pow(reynolds, 0.8) * Math.pow(parcel.viscosity * heatCapacity / conductivity, 0.3);
        return 1 / (Math.PI * conductivity * Math.max(3.66, nusselt));
    }

    /** Books a step over that share of the pipe, and gives the change in J/kg of what flows on. */
    double step(double share, Parcel parcel, double massFlow) {
        double excess = parcel.temperature - air;
        double steady = share * conductance * excess;
        double gain = heatCapacity * excess * Math.expm1(-share * conductance / (massFlow * heatCapacity));
        if (fluid == Aqueous.STEAM
                && parcel.dryness > 0
                && (drains || parcel.dryness < 1)
                && parcel.temperature + gain / heatCapacity < water.boilingPoint(parcel.pressure) + NEAR_BOILING) {
            water.saturatedWater(parcel.pressure);
            double liquid = water.enthalpy();
            water.saturatedSteam(parcel.pressure);
            double superheat = parcel.enthalpy - water.enthalpy();
            if (!drains) {
                gain = Math.max(liquid - parcel.enthalpy, -steady / Math.max(massFlow, Double.MIN_NORMAL));
                condensed -= massFlow * gain / (water.enthalpy() - liquid);
            } else if (superheat + gain < 0) {
                lose(steady);
                condensed += Math.max(0, steady - massFlow * superheat) / (water.enthalpy() - liquid);
                return -superheat;
            }
        }
        lose(-massFlow * gain);
        return gain;
    }

    private void lose(double heat) {
        heatLost += heat;
        bareLost += bare ? heat : 0;
    }

    /** What has left the flow so far. */
    double drained() {
        return drains ? condensed : 0;
    }
}
