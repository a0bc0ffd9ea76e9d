package io.steamlens.analytics.model.asset;

import static io.steamlens.analytics.units.Dimension.SPECIFIC_ENERGY;

import io.steamlens.analytics.physics.heat.EnergyBalance;
import io.steamlens.analytics.physics.water.Water;
import io.steamlens.analytics.uncertainty.Input;

/** The enthalpies of water and steam that boil at a pressure. */
public record Boiling(Input water, Input steam) {
    public static Boiling at(Input pressure, Wiring wiring) {
        Water point = new Water();
        String reason = "water has no boiling point at that pressure";
        return new Boiling(
                wiring.working(
                        SPECIFIC_ENERGY,
                        () -> point.saturatedWater(pressure.value()) ? point.enthalpy() : wiring.fail(reason)),
                wiring.working(
                        SPECIFIC_ENERGY,
                        () -> point.saturatedSteam(pressure.value()) ? point.enthalpy() : wiring.fail(reason)));
    }

    public double latentHeat() {
        return steam.value() - water.value();
    }

    /** The share that boils of water that comes to this pressure with that enthalpy. */
    public double flashOf(double enthalpy) {
        return EnergyBalance.flashFraction(enthalpy, water.value(), steam.value());
    }
}
