package io.steamlens.analytics.kinds.pump;

import static io.steamlens.analytics.units.Dimension.LENGTH;
import static io.steamlens.analytics.units.Dimension.POWER;

import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.alert.Alarm;
import io.steamlens.analytics.model.alert.Amount;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.alert.Verdict;
import io.steamlens.analytics.physics.pump.Heads;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.units.Figures;
import java.util.function.DoubleSupplier;

/** The conditions that any pump can have: too little suction, too many starts and too much power. */
record PumpAlerts(Pump pump, Instruments inputs, Machine machine) {
    /** In m. Our own choice of the NPSH that a pump with no figure needs, which is low for a process pump. */
    private static final double USUAL_NPSH = 2;

    /** Our own choices: it works in batches if the demand is under this share of its flow, and it starts every four hours. */
    private static final double BATCH_SHARE = 0.6;

    private static final double FEWEST_BATCHES = 1.0 / (4 * 3600);

    void watch(Settings settings) {
        machine.watch(pump, watchSuction(settings), watchStarts(settings.get(PumpKind.MOST_STARTS)));
        settings.find(PumpKind.MOTOR_RATING).ifPresent(this::watchMotor);
    }

    private Alarm watchSuction(Settings settings) {
        Input available = pump.npshAvailable;
        Input required = machine.npshRequired();
        settings.needs(PumpKind.MINIMUM_SUCTION, PumpKind.SUCTION);
        Input minimum = inputs.wiring.input(settings, PumpKind.MINIMUM_SUCTION);
        double tolerance = inputs.wiring.tolerance(PumpKind.CAVITATION);
        DoubleSupplier wanted = () -> Heads.withMargin(
                required.available() ? required.value() : USUAL_NPSH * inputs.speed.value() * inputs.speed.value(),
                tolerance);
        DoubleSupplier starved =
                () -> (minimum.value() - inputs.suction.value() - inputs.suction.uncertainty()) / inputs.weight.value();
        return inputs.wiring.condition(
                PumpKind.CAVITATION,
                () -> Verdict.above(
                                Pump.worse(wanted.getAsDouble() - available.value(), starved.getAsDouble()),
                                0,
                                -Pump.worse(2 * Heads.LEAST_MARGIN, available.uncertainty()))
                        .when(pump.running.steady()),
                () -> starved.getAsDouble() > 0
                        ? Finding.of(
                                "The supply is at %s where the pump needs %s. Check the feeding pump, and the line and filter between them.",
                                inputs.suction, minimum)
                        : Finding.of(
                                "NPSH available is %s where %s needs %s with its margin.%s Check the level, the liquid's temperature and the suction strainer.",
                                available,
                                required.available() ? "it" : "a usual pump",
                                Amount.of(wanted.getAsDouble(), LENGTH),
                                sourceBoils()
                                        ? " The tank is at its boiling point, so only its height feeds the pump."
                                        : ""));
    }

    private boolean sourceBoils() {
        return inputs.source != null
                && inputs.vapourHead() * inputs.weight.value() > 0.97 * inputs.source.pressure.value();
    }

    private Alarm watchStarts(double mostStarts) {
        Input rate = pump.startRate;
        DoubleSupplier batching = () -> pump.meanDemand.available() && rate.value() > FEWEST_BATCHES
                ? BATCH_SHARE * pump.flow.value() / Math.max(1e-9, pump.meanDemand.value())
                : 0;
        return inputs.wiring.condition(
                PumpKind.SHORT_CYCLING,
                () -> Verdict.above(Pump.worse(rate.value() / mostStarts, batching.getAsDouble()), 1, 0.6)
                        .when(pump.running.steady() || rate.value() > mostStarts),
                () -> Finding.of(
                        "It starts %s times an hour%s. That wears it and upsets what it feeds. Speed control or a smaller pump would run steadily.%s",
                        Figures.of(3600 * rate.value(), 2),
                        batching.getAsDouble() > 1
                                ? Finding.of(" and moves %s where %s is needed", pump.flow, pump.meanDemand)
                                : "",
                        Finding.cost(pump.cost)));
    }

    private void watchMotor(double rating) {
        DoubleSupplier shaft = () -> pump.inputPower.value() * inputs.motorEfficiency;
        inputs.wiring.condition(
                PumpKind.OVERLOAD,
                () -> Verdict.above(shaft.getAsDouble() - rating, pump.inputPower.uncertainty(), -0.03 * rating)
                        .when(pump.running.steady()),
                () -> Finding.of(
                        "The shaft takes %s from a motor rated for %s. Check the flow, the liquid's density and viscosity, and the bearings.",
                        Amount.of(shaft.getAsDouble(), POWER), Amount.of(rating, POWER)));
    }
}
