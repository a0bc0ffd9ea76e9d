package io.steamlens.analytics.kinds.line;

import static io.steamlens.analytics.units.Dimension.NORMAL_FLOW;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.asset.FluidPoint;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.uncertainty.Result;

/** What flows in a line, and the parts of its pressure drop, each with the errors of the inputs behind it. */
abstract sealed class LineModel permits DrawnLine, UndrawnLine {
    final Inlet inlet;
    final Fluid fluid;
    final Input flow;
    final Input inletPressure;
    final Input inletTemperature;
    final Input outletTemperature;
    final Result density;
    final Result massFlow;
    final Result friction;
    final Result fittings;
    final Result elevation;
    final Result acceleration;
    private final double normalDensity;

    LineModel(Settings settings, Wiring wiring) {
        flow = wiring.input(settings, LineKind.FLOW);
        inlet = new Inlet(settings, wiring);
        fluid = inlet.carried;
        inletPressure = inlet.pressure;
        inletTemperature = inlet.temperature;
        density = inlet.density;
        FluidPoint.checkFlow(settings, LineKind.FLOW, flow, fluid);
        normalDensity = fluid.normalDensity();
        outletTemperature = wiring.input(settings, LineKind.OUTLET_TEMPERATURE);
        boolean drawn = settings.has(LineKind.PATH);
        massFlow = wiring.result(LineKind.LINE_MASS_FLOW);
        friction = wiring.resultIf(drawn, LineKind.DROP_FRICTION);
        fittings = wiring.resultIf(drawn, LineKind.DROP_FITTINGS);
        elevation = wiring.resultIf(drawn, LineKind.DROP_ELEVATION);
        acceleration = wiring.resultIf(drawn, LineKind.DROP_ACCELERATION);
    }

    final void evaluateMassFlow() {
        double rho = inlet.state.density();
        if (flow.dimension() == VOLUME_FLOW && !inlet.flashes()) {
            massFlow.set(flow.value() * rho).from(flow, rho).from(density, flow.value());
        } else {
            double perUnit = flow.dimension() == NORMAL_FLOW
                    ? normalDensity
                    : flow.dimension() == VOLUME_FLOW ? inlet.meteredDensity() : 1;
            massFlow.set(perUnit * flow.value()).from(flow, perUnit);
        }
    }
    /** The loss to friction and fittings, which calibration scales. */
    final double loss() {
        return friction.value() + fittings.value();
    }
    /** At the inlet, in °C. */
    final double boilingPoint() {
        return inlet.state.boilingPoint(inletPressure.value());
    }
}
