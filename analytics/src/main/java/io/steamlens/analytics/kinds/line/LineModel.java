package io.steamlens.analytics.kinds.line;

import static io.steamlens.analytics.units.Dimension.DENSITY;
import static io.steamlens.analytics.units.Dimension.DYNAMIC_VISCOSITY;
import static io.steamlens.analytics.units.Dimension.NORMAL_FLOW;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.config.FluidKeys;
import io.steamlens.analytics.config.PathKeys;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.asset.Diagram;
import io.steamlens.analytics.model.asset.FluidPoint;
import io.steamlens.analytics.model.asset.Table;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.physics.fluid.Aqueous;
import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.physics.fluid.FluidState;
import io.steamlens.analytics.physics.fluid.Liquid;
import io.steamlens.analytics.physics.pipe.Element;
import io.steamlens.analytics.physics.pipe.Friction;
import io.steamlens.analytics.physics.pipe.PathFlow;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.uncertainty.Result;
import io.steamlens.analytics.units.Figures;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** The physics of a line as drawn: the parts of its pressure drop, each with the errors of the inputs behind it. */
final class LineModel {
    private final List<Element> path;
    final Fluid fluid;
    private final double narrowest;
    private final FluidState state;
    private final FluidState outletState;
    private final PathFlow pathFlow;

    final Input flow;
    final Input inletPressure;
    final Input inletTemperature;
    private final Input outletTemperature;

    /** The relative error of friction and fittings together, and its 95 % limit. */
    private final Input resistanceError;

    private final double modelAccuracy;
    private final double normalDensity;

    final Result density;
    final Result massFlow;
    final Result friction;
    final Result fittings;
    final Result elevation;
    final Result acceleration;
    private final Result viscosity;
    private final Result velocity;
    private final Result reynolds;

    private final boolean heated;

    /** Per K, kept since the state moves on along the path. */
    private double inletExpansivity;

    LineModel(Settings settings, Wiring wiring) {
        path = settings.get(LineKind.PATH);
        fluid = wiring.plant().fluid(settings.get(FluidKeys.FLUID));
        narrowest = path.stream().mapToDouble(Element::area).min().orElse(1);
        state = fluid.newState();
        outletState = fluid.newState();
        pathFlow = new PathFlow(path, settings.get(PathKeys.FRICTION), fluid);
        flow = wiring.input(settings, LineKind.FLOW);
        FluidPoint.checkFlow(settings, LineKind.FLOW, flow, fluid);
        normalDensity = fluid.normalDensity();
        inletPressure = wiring.input(settings, LineKind.INLET_PRESSURE);
        inletTemperature = wiring.input(settings, LineKind.INLET_TEMPERATURE);
        outletTemperature = wiring.input(settings, LineKind.OUTLET_TEMPERATURE);
        resistanceError = wiring.modelError("resistance");
        modelAccuracy = settings.get(LineKind.MODEL_ACCURACY);
        heated = outletTemperature.given() && !(fluid instanceof Liquid);
        if (!inletTemperature.given() && !fluid.expands() && fluid.followsTemperature()) {
            settings.note("has no inlet_temperature, so the liquid is taken to be at 20 °C.");
        }

        density = wiring.working(DENSITY);
        viscosity = wiring.working(DYNAMIC_VISCOSITY);
        massFlow = wiring.result(LineKind.LINE_MASS_FLOW);
        velocity = wiring.result(LineKind.INLET_VELOCITY);
        reynolds = wiring.result(LineKind.REYNOLDS);
        friction = wiring.result(LineKind.DROP_FRICTION);
        fittings = wiring.result(LineKind.DROP_FITTINGS);
        elevation = wiring.result(LineKind.DROP_ELEVATION);
        acceleration = wiring.result(LineKind.DROP_ACCELERATION);
        wiring.then(this::evaluateInlet);
        wiring.then(this::evaluateDrop);
        wiring.resultIf(heated && fluid instanceof Aqueous, LineKind.HEAT_GAIN, this::heatGain);
    }

    private void evaluateInlet() {
        boolean covered = state.at(inletPressure.value(), inletTemperature.value());
        double rho = state.density();
        density.set(rho);
        viscosity.set(state.viscosity());
        if (!(fluid instanceof Liquid)) {
            density.from(inletPressure, rho * state.densityByPressure())
                    .from(inletTemperature, rho * state.densityByTemperature());
            viscosity.needs(density).from(inletTemperature, viscosity.value() * state.viscosityByTemperature());
            inletExpansivity = -state.densityByTemperature();
        } else if (fluid.followsTemperature()) {
            viscosity.from(inletTemperature, viscosity.value() * state.viscosityByTemperature());
            density.needs(inletTemperature);
        }
        if (!covered && inletPressure.available() && (inletTemperature.available() || !inletTemperature.given())) {
            density.unavailable(state.outOfRange());
            viscosity.unavailable(state.outOfRange());
        }

        if (flow.dimension() == VOLUME_FLOW) {
            massFlow.set(flow.value() * rho).from(flow, rho).from(density, flow.value());
        } else {
            double perUnit = flow.dimension() == NORMAL_FLOW ? normalDensity : 1;
            massFlow.set(perUnit * flow.value()).from(flow, perUnit);
        }
        Element first = path.get(0);
        double flux = massFlow.value() / first.area();
        velocity.set(flux / rho).from(massFlow, 1 / (rho * first.area())).from(density, -flux / (rho * rho));
        double perFlow = first.diameter() / (first.area() * viscosity.value());
        reynolds.set(Math.abs(massFlow.value()) * perFlow)
                .from(massFlow, perFlow)
                .from(viscosity, -Math.abs(massFlow.value()) * perFlow / viscosity.value());
    }

    private void evaluateDrop() {
        friction.set(0).needs(massFlow).needs(density).needs(viscosity);
        if (fluid.expands()) {
            friction.needs(outletTemperature);
        }
        String failure = friction.available() ? follow() : friction.reason();
        if (!failure.isEmpty()) {
            friction.unavailable(failure);
            fittings.unavailable(failure);
            elevation.unavailable(failure);
            acceleration.unavailable(failure);
            return;
        }
        double frictionExponent = pathFlow.frictionExponent();
        setDynamic(friction, pathFlow.friction(), frictionExponent)
                .from(viscosity, (2 - frictionExponent) * pathFlow.friction() / viscosity.value())
                .from(resistanceError, modelAccuracy * pathFlow.friction());
        setDynamic(fittings, pathFlow.fittings(), 2).from(resistanceError, modelAccuracy * pathFlow.fittings());
        setAccelerationAndElevation();
    }

    /** As the fluid thins toward the outlet, it speeds up and weighs less. The losses and the heating decide how far. */
    private void setAccelerationAndElevation() {
        double drop = pathFlow.acceleration();
        double weight = pathFlow.elevation();
        acceleration
                .set(drop)
                .from(massFlow, drop == 0 ? 0 : 2 * drop / massFlow.value())
                .from(density, -drop / density.value());
        elevation.set(weight).from(density, weight / density.value());
        if (fluid.expands()) {
            thinOutlet(acceleration, pathFlow.outletMomentumFlux());
            thinOutlet(elevation, -weight / 2);
        }
    }

    /** Adds the errors of the outlet's volume over the inlet's, for a part that grows by so much if that doubles. */
    private void thinOutlet(Result part, double effect) {
        if (effect != 0) {
            double perPascal = effect / (inletPressure.value() - pathFlow.drop());
            part.from(friction, perPascal)
                    .from(fittings, perPascal)
                    .from(inletPressure, -perPascal * pathFlow.drop() / inletPressure.value());
            heatOutlet(part, effect);
        }
    }

    /** With a thermometer at the outlet, the volume there follows that one, and not the inlet's. */
    private Result heatOutlet(Result part, double effect) {
        return heated && fluid.expands()
                ? part.from(outletTemperature, -effect * outletState.densityByTemperature())
                        .from(inletTemperature, -effect * inletExpansivity)
                : part;
    }

    /**
     * Follows the flow to the outlet, and gives the reason if it cannot. The outlet's enthalpy depends a little on the
     * outlet pressure, which is the answer, so a heated line is followed a second time.
     */
    private String follow() {
        double inletEnthalpy = state.enthalpy();
        double drop = 0;
        boolean twice = heated && fluid.expands();
        for (int pass = 0; pass < (twice ? 2 : 1); pass++) {
            if (twice && !outletState.at(inletPressure.value() - drop, outletTemperature.value())) {
                return state.outOfRange();
            }
            if (pass > 0) {
                state.at(inletPressure.value(), inletTemperature.value());
            }
            if (!pathFlow.follow(
                    state,
                    massFlow.value(),
                    fluid.expands() ? inletPressure.value() : 0,
                    twice ? outletState.enthalpy() - inletEnthalpy : 0)) {
                return pathFlow.failure();
            }
            drop = pathFlow.drop();
        }
        return "";
    }

    /** A part that goes as flow^exponent/density. In steam an error grows on the way, as a larger drop thins it more. */
    private Result setDynamic(Result part, double drop, double exponent) {
        double growth = fluid.expands() ? 1 + pathFlow.drop() / (2 * (inletPressure.value() - pathFlow.drop())) : 1;
        part.set(drop)
                .from(massFlow, drop == 0 ? 0 : growth * exponent * drop / massFlow.value())
                .from(density, -growth * drop / density.value());
        return heatOutlet(part, drop / 2);
    }

    private double heatGain() {
        double drop = friction.value() + fittings.value() + elevation.value() + acceleration.value();
        state.at(inletPressure.value(), inletTemperature.value());
        outletState.at(inletPressure.value() - drop, outletTemperature.value());
        return massFlow.value() * (outletState.enthalpy() - state.enthalpy());
    }

    /** The loss to friction and fittings, which calibration scales. */
    double loss() {
        return friction.value() + fittings.value();
    }

    /** At the inlet, in °C. */
    double boilingPoint() {
        return state.boilingPoint(inletPressure.value());
    }

    /** The velocity head ρv²/2 at the inlet. */
    double velocityHead() {
        return density.value() * velocity.value() * velocity.value() / 2;
    }

    /** In the narrowest pipe and at the lowest pressure, so it errs on the high side. */
    double highestVelocity() {
        double expansion = fluid.expands() && friction.available()
                ? Math.max(1, inletPressure.value() / (inletPressure.value() - pathFlow.drop()))
                : 1;
        return Math.abs(massFlow.value()) / (narrowest * density.value()) * expansion;
    }

    /** The roughness at which the longest pipe would have so many times its friction, by Colebrook; NaN beyond his range. */
    double roughnessFor(double times) {
        Element pipe = Collections.max(path, Comparator.comparingDouble(Element::length));
        double pipeReynolds = Math.abs(massFlow.value()) * pipe.diameter() / (pipe.area() * viscosity.value());
        return pipe.diameter()
                * Friction.roughnessFor(
                        pipeReynolds,
                        times * Friction.COLEBROOK.factor(pipeReynolds, pipe.roughness() / pipe.diameter()));
    }

    /** The pressure after each element, with the drops scaled to add up to the given one. */
    List<Diagram.Point> profile(double drop) {
        List<Diagram.Point> points = new ArrayList<>(List.of(new Diagram.Point(0, inletPressure.value(), "inlet")));
        double scale = Math.abs(pathFlow.drop()) > Math.abs(drop) / 10 ? drop / pathFlow.drop() : 1;
        for (int index = 0; index < path.size(); index++) {
            Diagram.Point before = points.get(index);
            points.add(new Diagram.Point(
                    before.x() + path.get(index).length(),
                    before.y() - scale * (pathFlow.dropBefore(index) + pathFlow.dropAcross(index)),
                    path.get(index).label()));
        }
        return points;
    }

    /** Each element's drop, and that of each change of bore, by its label. */
    List<Table.Row> dropByElement() {
        List<Table.Row> rows = new ArrayList<>();
        for (int index = 0; index < path.size(); index++) {
            if (pathFlow.dropBefore(index) != 0) {
                String change = "bore %s to %s mm"
                        .formatted(
                                Figures.of(1000 * path.get(index - 1).diameter(), 4),
                                Figures.of(1000 * path.get(index).diameter(), 4));
                rows.add(Table.Row.of(change + ", before " + (index + 1), pathFlow.dropBefore(index)));
            }
            rows.add(Table.Row.of((index + 1) + ". " + path.get(index).label(), pathFlow.dropAcross(index)));
        }
        return rows;
    }
}
