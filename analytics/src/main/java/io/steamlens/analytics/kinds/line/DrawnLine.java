package io.steamlens.analytics.kinds.line;

import static io.steamlens.analytics.units.Dimension.PRESSURE_DIFFERENCE;

import io.steamlens.analytics.config.DrawnPath;
import io.steamlens.analytics.config.PathKeys;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.asset.Diagram;
import io.steamlens.analytics.model.asset.Table;
import io.steamlens.analytics.model.asset.Weather;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.model.calibration.PathModel;
import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.physics.fluid.FluidState;
import io.steamlens.analytics.physics.pipe.Element;
import io.steamlens.analytics.physics.pipe.Friction;
import io.steamlens.analytics.physics.pipe.PathFlow;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.uncertainty.Result;
import io.steamlens.analytics.units.Figures;
import io.steamlens.analytics.units.Units;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The physics of a line whose path is known. */
final class DrawnLine extends LineModel {
    private static final String BOILS = "the liquid boils in the line, and loses far more than a liquid would";

    final DrawnPath drawn;
    final Weather weather;

    /** By how much a liquid's lowest pressure is over its vapour pressure. */
    final Result boilingMargin;

    private final List<Element> path;
    private final FluidState state;
    private final FluidState outletState;
    private final PathFlow pathFlow;
    private final Input[] positions;
    private final InstalledValve installed;

    /** The relative error of friction and fittings together, and its 95 % limit. */
    private final Input resistanceError;

    private final double modelAccuracy;
    private final Input slipError;

    private final Result viscosity;
    private final Result velocity;
    private final Result reynolds;

    /** Whether the outlet's thermometer says how the fluid changes on the way. */
    private final boolean heated;

    private final boolean expands;
    private final double calibratedFactor;

    /** Whether its calibration is of the first release's model, and whether that differs from this one at any load. */
    private final boolean earlierFit;

    private final boolean alwaysOutdated;

    DrawnLine(Settings settings, Wiring wiring) {
        super(settings, wiring);
        drawn = settings.get(LineKind.PATH);
        path = drawn.elements();

        expands = fluid.expands();
        state = inlet.state;

        viscosity = inlet.viscosity;
        outletState = fluid.newState();
        pathFlow = new PathFlow(path, settings.get(PathKeys.FRICTION), fluid);

        drawn.checkWalls(settings, wiring.plant().typical(inletPressure));

        weather = new Weather(settings, drawn.insulated(), key -> wiring.input(settings, key));
        positions = drawn.positions().stream()
                .map(position -> position.map(wiring::input).orElseGet(wiring::none))
                .toArray(Input[]::new);
        installed = InstalledValve.read(wiring.fit());
        resistanceError = wiring.modelError("resistance");
        modelAccuracy = settings.get(LineKind.MODEL_ACCURACY);
        slipError = inlet.wetness.given() ? wiring.modelError("two phases") : wiring.none();
        heated = outletTemperature.given() && fluid.followsTemperature() && !weather.cools() && !inlet.wetness.given();
        if (outletTemperature.given() && (inlet.wetness.given() || !(heated || weather.cools()))) {
            settings.note(
                    "has an outlet_temperature, which says nothing of a wet flow or of a liquid with one viscosity, and is not used.");
        }
        calibratedFactor =
                wiring.fit().map(fit -> LineKind.FIT.read(fit).factor()).orElse(1.0);
        earlierFit = PathModel.isEarlier(wiring.fit());
        alwaysOutdated = earlierFit && (pathFlow.outline().endsAtUnlikeSpeeds() || (heated && !expands));
        wiring.fit().filter(fit -> alwaysOutdated).ifPresent(PathModel::noteOutdated);

        velocity = wiring.result(LineKind.INLET_VELOCITY);
        reynolds = wiring.result(LineKind.REYNOLDS);

        boilingMargin = wiring.working(PRESSURE_DIFFERENCE);
        wiring.then(this::evaluateInlet);
        wiring.then(this::evaluateDrop);
    }

    private void evaluateInlet() {
        double rho = state.density();
        evaluateMassFlow();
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
        if (heated) {
            friction.needs(outletTemperature);
        }
        for (Input position : positions) {
            friction.needs(position);
        }
        String failure =
                !friction.available() ? friction.reason() : weather.missing().isEmpty() ? follow() : weather.missing();
        if (!failure.isEmpty()) {
            boilingMargin.unavailable(failure);
            withdraw(failure);
            return;
        }
        double frictionExponent = pathFlow.frictionExponent();
        setDynamic(friction, pathFlow.friction(), frictionExponent)
                .from(viscosity, (2 - frictionExponent) * pathFlow.friction() / viscosity.value())
                .from(resistanceError, modelAccuracy * pathFlow.friction());
        double local = pathFlow.fittings()
                + (installed.isEmpty() ? 0 : (installed.at(positions[0].value()) - 1) * pathFlow.valveDrop(0));
        setDynamic(fittings, local, 2).from(resistanceError, modelAccuracy * local);
        for (int valve = 0; valve < positions.length; valve++) {
            fittings.from(positions[valve], pathFlow.valveSlope(valve));
        }
        friction.from(slipError, pathFlow.frictionDoubt());
        if (heated && !expands) {
            double half = (2 - frictionExponent) * pathFlow.friction() / 2;
            friction.from(viscosity, -half / viscosity.value())
                    .from(outletTemperature, half * outletState.viscosityByTemperature());
        }
        setAccelerationAndElevation();
        elevation.from(slipError, pathFlow.elevationDoubt());
        if (!expands) {
            checkBoiling();
        }
        if (Double.isNaN(local)) {
            withdraw(InstalledValve.UNSEEN);
        } else if (alwaysOutdated || (earlierFit && pathFlow.wasFastOrWet())) {
            withdraw(PathModel.OUTDATED);
        }
    }

    private void withdraw(String reason) {
        friction.unavailable(reason);
        fittings.unavailable(reason);
        elevation.unavailable(reason);
        acceleration.unavailable(reason);
    }

    /** At the lowest pressure and the lower of the temperatures known, so that a doubt raises nothing. */
    private void checkBoiling() {
        double temperature = inletTemperature.given() ? inletTemperature.value() : Fluid.AMBIENT;
        double vapour = fluid.vapourPressure(heated ? Math.min(temperature, outletTemperature.value()) : temperature);
        double lowest =
                Math.min(inletPressure.value(), pathFlow.lowestPressure() + (1 - calibratedFactor) * pathFlow.loss());
        boilingMargin.set(lowest - vapour);
        if (lowest < 2 * vapour) {
            double upToThere = lowest < inletPressure.value() ? -1 : 0;
            boilingMargin
                    .from(inletPressure, 1)
                    .from(inletTemperature, vapour - fluid.vapourPressure(temperature + 1))
                    .from(friction, upToThere)
                    .from(fittings, upToThere);
            if (boilingMargin.value() < -boilingMargin.uncertainty()) {
                withdraw(lowest > 0 || vapour > Units.ATMOSPHERE / 2 ? BOILS : PathFlow.CHOKED);
            }
        }
    }

    /** The position of its valve, if it has just one and that moves. */
    Optional<Input> onlyValve() {
        return Arrays.stream(positions)
                .filter(position -> positions.length == 1 && position.given())
                .findFirst();
    }

    double valveDrop() {
        return pathFlow.valveDrop(0);
    }

    /** Sets the valves of a path like its own. */
    void moveValves(PathFlow other) {
        for (int valve = 0; valve < positions.length; valve++) {
            other.move(valve, positions[valve].given() ? positions[valve].value() : 1);
        }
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
        if (expands) {
            thinOutlet(acceleration, pathFlow.outletMomentumFlux());
            thinOutlet(elevation, -weight / 2);
        }
    }

    /** Adds the errors of the outlet's volume over the inlet's, for a part that grows by so much if that doubles. */
    private void thinOutlet(Result part, double effect) {
        if (effect != 0) {
            double perPascal = effect / (inletPressure.value() - pathFlow.drop());
            // A valve's equations take in the speed that is gained across it.
            double valves = 0;
            for (int valve = 0; part == acceleration && valve < positions.length; valve++) {
                valves += pathFlow.valveDrop(valve);
            }
            part.from(friction, perPascal)
                    .from(fittings, valves == 0 ? perPascal : perPascal * (1 - valves / pathFlow.fittings()))
                    .from(inletPressure, -perPascal * (pathFlow.drop() - valves) / inletPressure.value());
            heatOutlet(part, effect);
        }
    }

    /** With a thermometer at the outlet, the volume there follows that one, and not the inlet's. */
    private Result heatOutlet(Result part, double effect) {
        return heated && expands
                ? part.from(outletTemperature, -effect * outletState.densityByTemperature())
                        .from(inletTemperature, -effect * inlet.expansivity)
                : part;
    }

    /**
     * Follows the flow to the outlet, and gives the reason if it cannot. The outlet's enthalpy depends a little on the
     * outlet pressure, which is the answer, so a heated line is followed a second time.
     */
    private String follow() {
        double inletEnthalpy = state.enthalpy();
        double drop = 0;
        boolean twice = heated && expands;
        moveValves(pathFlow);
        pathFlow.expose(weather.airTemperature(), weather.windSpeed());
        for (int pass = 0; pass < (twice ? 2 : 1); pass++) {
            if (heated && !outletState.at(inletPressure.value() - drop, outletTemperature.value())) {
                return state.outOfRange();
            }

            if (!pathFlow.follow(
                    state,
                    massFlow.value(),
                    inletPressure.value(),
                    heated ? outletState.enthalpy() - inletEnthalpy : 0)) {
                return pathFlow.failure();
            }
            drop = pathFlow.drop();
        }
        return "";
    }

    /** A part that goes as flow^exponent/density. In steam an error grows on the way, as a larger drop thins it more. */
    private Result setDynamic(Result part, double drop, double exponent) {
        double growth = expands ? 1 + pathFlow.drop() / (2 * (inletPressure.value() - pathFlow.drop())) : 1;
        growth /= Math.sqrt(1 - pathFlow.nearestChoke());
        part.set(drop)
                .from(massFlow, drop == 0 ? 0 : growth * exponent * drop / massFlow.value())
                .from(density, -growth * drop / density.value());
        return heatOutlet(part, drop / 2);
    }

    /** The velocity head ρv²/2 at the inlet. */
    double velocityHead() {
        return density.value() * velocity.value() * velocity.value() / 2;
    }

    /** In the narrowest pipe and at the lowest pressure, so it errs on the high side. */
    double highestVelocity() {
        if (friction.available() && (inlet.wetness.given() || pathFlow.wasFastOrWet())) {
            return pathFlow.fastest();
        }
        double expansion = expands && friction.available()
                ? Math.max(1, inletPressure.value() / (inletPressure.value() - pathFlow.drop()))
                : 1;
        return Math.abs(massFlow.value()) / (pathFlow.outline().narrowest() * density.value()) * expansion;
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
                String change = index == 0
                        ? "speeding up from rest"
                        : "bore %s to %s mm"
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
