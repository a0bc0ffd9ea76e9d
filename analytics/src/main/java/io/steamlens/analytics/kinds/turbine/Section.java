package io.steamlens.analytics.kinds.turbine;

import static io.steamlens.analytics.units.Dimension.SPECIFIC_ENERGY;

import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.physics.fluid.Aqueous;
import io.steamlens.analytics.physics.water.Water;
import io.steamlens.analytics.uncertainty.Input;

/** The stages between two pressures: η = (h_in − h_out)/(h_in − h_s), where h_s has the entropy of the section's inlet. */
final class Section {
    /** In K. Our own choice of the least superheat at which a thermometer surely follows the steam's heat. */
    private static final double LEAST_SUPERHEAT = 2;

    /** Our own choice of the 95 % limit of an efficiency from a data sheet that states none. */
    private static final double STATED_ACCURACY = 0.05;

    final String name;
    final Input pressure;
    final Input temperature;
    final Input stated;

    /** What leaves at its end; not given for the last. */
    final Input bled;

    final Input inlet;
    final Input ideal;
    private final Input statedError;
    private final Wiring wiring;
    private final Water water = new Water();

    /** For a what-if: the efficiency that it has as it is, and what its thermometer and its key then say. */
    private double keptEfficiency = Double.NaN;

    private double keptTemperature;
    private double keptStated;

    /** What the plant file says of a section's end. */
    record End(String name, Input pressure, Input temperature, Input efficiency, Input bled) {}

    Section(End end, Input inletPressure, Input inlet, Wiring wiring) {
        this.wiring = wiring;
        this.inlet = inlet;
        name = end.name;
        pressure = end.pressure;
        temperature = end.temperature;
        stated = end.efficiency;
        bled = end.bled;
        statedError = stated.given() ? wiring.modelError("efficiency of " + name) : wiring.none();
        String backwards =
                "the pressure does not fall toward " + name + ": check the gauges and the order of the extractions";
        ideal = wiring.working(
                SPECIFIC_ENERGY,
                () -> pressure.nominal() < inletPressure.nominal()
                        ? inlet.value() - isentropic(inletPressure.value(), inlet.value())
                        : wiring.fail(backwards));
    }

    /** The enthalpy at its end of steam that has expanded from that state with no loss. */
    double isentropic(double fromPressure, double fromEnthalpy) {
        return water.atEnthalpy(fromPressure, fromEnthalpy) && water.atEntropy(pressure.value(), water.entropy())
                ? water.enthalpy()
                : wiring.fail(Aqueous.OUT_OF_RANGE);
    }

    /**
     * Wires the work that a kilogram gives up in it: by the thermometer, or else by the power, or else as stated.
     *
     * @param byPower what is left of the measured power for this section; not given if that cannot be known
     */
    Input work(Input byPower) {
        String wet = "the steam at " + name + " is wet, so its temperature does not show its heat: give efficiency"
                + (bled.given() ? "" : ", or both steam_flow and power");
        String tooCold = "the steam gives up more by " + name
                + " than any turbine could take: check the instruments, and that no spray cools it";
        String tooHot = "the steam gains heat by " + name + ": check the instruments";
        Input found = wiring.working(SPECIFIC_ENERGY, () -> {
            if (kept()) {
                return keptEfficiency * ideal.value();
            }
            if (superheated()) {
                return water.steamAt(pressure.value(), temperature.value())
                        ? inlet.value() - water.enthalpy()
                        : wiring.fail(Aqueous.OUT_OF_RANGE);
            }
            if (byPower.given()) {
                return byPower.value();
            }
            return stated.given()
                    ? ideal.value()
                            * (stated.value() + (stated.uncertainty() > 0 ? 0 : STATED_ACCURACY * statedError.value()))
                    : wiring.fail(wet);
        });
        return wiring.working(
                SPECIFIC_ENERGY,
                () -> found.nominal() - found.uncertainty() > ideal.nominal() + ideal.uncertainty()
                        ? wiring.fail(tooCold)
                        : found.nominal() < -found.uncertainty() ? wiring.fail(tooHot) : found.value());
    }

    boolean superheated() {
        return temperature.given()
                && temperature.nominal()
                        > water.boilingPoint(pressure.nominal()) + Math.max(LEAST_SUPERHEAT, temperature.uncertainty());
    }

    /** A thermometer that the what-if leaves alone reads the plant as it is. */
    private boolean kept() {
        return keptEfficiency > 0
                && Double.compare(temperature.look(), keptTemperature) == 0
                && Double.compare(stated.look(), keptStated) == 0;
    }

    void keep(double efficiency, Section present) {
        keptEfficiency = efficiency;
        keptStated = present.stated.look();
        keptTemperature = present.temperature.look();
    }
}
