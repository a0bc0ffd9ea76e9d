package io.steamlens.analytics.kinds.line;

import static io.steamlens.analytics.units.Dimension.POWER;
import static io.steamlens.analytics.units.Dimension.TEMPERATURE_DIFFERENCE;

import io.steamlens.analytics.config.PathKeys;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.alert.Verdict;
import io.steamlens.analytics.model.asset.Weather;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.model.calibration.PathModel;
import io.steamlens.analytics.physics.fluid.Aqueous;
import io.steamlens.analytics.physics.fluid.FluidState;
import io.steamlens.analytics.physics.pipe.PathFlow;
import io.steamlens.analytics.physics.water.Water;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.uncertainty.Result;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

/** The heat that a line loses: as its insulation and the weather give it. */
final class LineHeat {

    private final DrawnLine model;
    private final Weather weather;
    private final Wiring wiring;
    private final PathFlow path;
    private final FluidState inlet;

    private final FluidState predictedOutlet;
    private final Input[] inputs;
    private final double[] values;

    /** The heat lost, the condensate and the outlet's temperature: as last followed, and at the inputs' own values. */
    private final double[] found = new double[3];

    private final double[] nominal = new double[3];
    private final Result[] results;
    private final Input cost;
    private double bareShare;

    /** In W: what the outlet's thermometer shows to be lost beyond the prediction, while that is beyond doubt. */
    private DoubleSupplier beyondPredicted = () -> 0;

    LineHeat(Settings settings, Line line, DrawnLine model, Wiring wiring) {
        this.model = model;
        this.wiring = wiring;
        weather = model.weather;
        path = new PathFlow(model.drawn.elements(), settings.get(PathKeys.FRICTION), model.fluid);
        inlet = model.fluid.newState();
        predictedOutlet = model.fluid.newState();
        boolean steam = model.fluid == Aqueous.STEAM && !model.inlet.flashes();

        inputs = new Input[] {model.massFlow, model.inletPressure, model.inlet.second(), weather.air, weather.wind};
        values = new double[inputs.length];
        results = new Result[] {
            wiring.resultIf(weather.cools(), LineKind.HEAT_LOST),
            wiring.resultIf(weather.cools() && steam, LineKind.CONDENSATE),
            wiring.resultIf(weather.cools(), LineKind.OUTLET_TEMPERATURE_PREDICTED)
        };
        double price = Weather.price(wiring.plant().prices(), model.fluid);
        if (weather.cools()) {
            Input error = wiring.modelError("heat loss");
            wiring.then(() -> evaluate(error));
            double capacity = path.outline().heatCapacity();
            Water boiling = new Water();
            wiring.resultIf(
                    steam,
                    LineKind.WARM_UP,
                    () -> capacity
                            * Math.max(0, boiling.boilingPoint(model.inletPressure.value()) - weather.airTemperature())
                            / latentHeat(boiling)
                            * (1 + 0.15 * error.value()));
            if (model.outletTemperature.given() && !model.inlet.wetness.given()) {
                watchOutlet(line);
            }
        }
        cost = weather.cools() && !Double.isNaN(price)
                ? wiring.result(LineKind.HEAT_COST, () -> 3600 * price * results[0].value())
                : wiring.none();
        wiring.loss(
                        Weather.HEAT_LOSS,
                        weather.cools() ? price : Double.NaN,
                        () -> price
                                * (Weather.SAVED_BY_INSULATION * bareShare * results[0].value()
                                        + beyondPredicted.getAsDouble()))
                .unless(() -> beyondPredicted.getAsDouble() > bareShare * results[0].value());
    }

    private double latentHeat(Water water) {
        water.saturatedSteam(model.inletPressure.value());
        double steam = water.enthalpy();
        return water.saturatedWater(model.inletPressure.value())
                ? steam - water.enthalpy()
                : wiring.fail("water does not boil at this pressure");
    }

    /** Per hour; NaN if it has no price. */
    double cost() {
        return cost.value();
    }

    /** Each input is moved in turn, and one walk along the path serves all three results. */
    private void evaluate(Input error) {
        for (int input = 0; input < inputs.length; input++) {
            values[input] = inputs[input].value();
        }
        values[3] = weather.airTemperature();
        values[4] = weather.windSpeed();
        String failure = !model.friction.available() && !model.friction.reason().equals(PathModel.OUTDATED)
                ? model.friction.reason()
                : values[0] < -model.massFlow.uncertainty() ? "the flow is reversed" : follow() ? "" : path.failure();
        bareShare = path.heatLost() > 0 ? path.heatLostBare() / path.heatLost() : 0;
        System.arraycopy(found, 0, nominal, 0, found.length);
        for (int result = 0; result < results.length; result++) {
            if (failure.isEmpty()) {
                results[result].set(nominal[result]);
            } else {
                results[result].unavailable(failure);
            }
        }
        for (int input = 0; failure.isEmpty() && input < inputs.length; input++) {
            if (inputs[input].available() && inputs[input].uncertainty() > 0) {
                addError(input, inputs[input], -inputs[input].uncertainty() / 2, 1);
            }
        }
        if (failure.isEmpty()) {
            // More heat lost is the same as colder air.
            model.inlet.locate(inlet, values[1], values[2]);
            double excess = inlet.temperature() - values[3];
            addError(3, error, -0.1 * excess, -Weather.ACCURACY * excess);
        }
    }

    private void addError(int value, Input source, double nudge, double perUnit) {
        values[value] += nudge;
        boolean followed = nudge != 0 && follow();
        values[value] -= nudge;
        for (int result = 0; followed && result < results.length; result++) {
            results[result].from(source, perUnit * (found[result] - nominal[result]) / nudge);
        }
    }

    private boolean follow() {
        model.moveValves(path);
        path.expose(values[3], values[4]);
        if (!model.inlet.locate(inlet, values[1], values[2])
                || !path.follow(inlet, Math.max(0, values[0]), values[1], 0)) {
            return false;
        }
        predictedOutlet.moveTo(model.fluid.expands() ? values[1] - path.drop() : values[1], path.outletEnthalpy());
        found[0] = path.heatLost();
        found[1] = path.condensed();
        found[2] = predictedOutlet.temperature();
        return true;
    }

    /** Steam that is predicted to arrive saturated can be no colder, whatever it loses. */
    private void watchOutlet(Line line) {
        Result predicted = results[2];
        Input shortfall =
                wiring.working(TEMPERATURE_DIFFERENCE, () -> predicted.value() - model.outletTemperature.value());
        double tolerance = wiring.tolerance(LineKind.HIGH_HEAT_LOSS);
        Supplier<Verdict> judge = () -> Verdict.beyond(
                        shortfall.look(),
                        shortfall.uncertainty()
                                + tolerance * Math.abs(model.inlet.state.temperature() - predicted.look()))
                .when(!line.stopped() && !(results[1].look() > 0));
        Input hidden = wiring.working(
                POWER,
                () -> judge.get() == Verdict.ABNORMAL
                        ? shortfall.value() * model.massFlow.value() * model.fluid.heatCapacity()
                        : 0);
        beyondPredicted = hidden::value;
        wiring.condition(
                LineKind.HIGH_HEAT_LOSS,
                judge,
                () -> Finding.of(
                        "The outlet is at %s where %s is expected, so the line loses more than the %s that its insulation allows. Look for wet, damaged or missing insulation, and check %s.",
                        model.outletTemperature, predicted, results[0], model.outletTemperature.name()));
    }
}
