package io.steamlens.analytics.kinds.line;

import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.physics.fluid.Aqueous;
import io.steamlens.analytics.physics.fluid.FluidState;
import io.steamlens.analytics.uncertainty.Input;

/** The heat that a line's fluid gains, as its thermometers show it. */
final class HeatGain {
    /** In K. Our own choice of the least superheat at which a thermometer surely follows the steam's heat. */
    private static final double LEAST_SUPERHEAT = 2;

    private static final String SATURATED =
            "the steam at the outlet is saturated, so its temperature does not show what it has lost";
    private final LineModel model;
    private final Wiring wiring;
    private final FluidState inlet;
    private final FluidState outlet;

    private HeatGain(LineModel model, Wiring wiring) {
        this.model = model;
        this.wiring = wiring;
        inlet = model.fluid.newState();
        outlet = model.fluid.newState();
    }

    /** The drop is the measured one where the outlet is gauged, and otherwise the predicted one. */
    static void wire(LineModel model, Input drop, Wiring wiring) {
        if (model.outletTemperature.given() && model.fluid instanceof Aqueous && !model.inlet.wetness.given()) {
            HeatGain gain = new HeatGain(model, wiring);
            wiring.result(LineKind.HEAT_GAIN, () -> gain.heatGain(drop));
        }
    }

    private double heatGain(Input drop) {
        double pressure = model.inletPressure.value() - drop.value();
        if (model.fluid == Aqueous.STEAM
                && model.outletTemperature.nominal()
                        < outlet.boilingPoint(model.inletPressure.nominal() - drop.nominal())
                                + Math.max(LEAST_SUPERHEAT, model.outletTemperature.uncertainty())) {
            return wiring.fail(SATURATED);
        }
        inlet.at(model.inletPressure.value(), model.inletTemperature.value());
        outlet.at(pressure, model.outletTemperature.value());
        return model.massFlow.value() * (outlet.enthalpy() - inlet.enthalpy());
    }
}
