package io.steamlens.analytics.kinds.pump;

import static io.steamlens.analytics.units.Dimension.POWER;
import static io.steamlens.analytics.units.Dimension.PRESSURE_DIFFERENCE;

import io.steamlens.analytics.model.alert.Alarm;
import io.steamlens.analytics.model.alert.Amount;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.alert.Verdict;
import io.steamlens.analytics.model.calibration.Comparison;
import io.steamlens.analytics.uncertainty.Input;
import java.util.function.DoubleSupplier;

/** A displacement pump's own conditions: too much pressure, wear, and a duty that does not fit its size. */
record DisplacementAlerts(Pump pump, Instruments inputs, Displacement machine) {
    void watch(Alarm cavitation, Alarm cycling) {
        Alarm overPressure = watchPressure();
        if (inputs.rated.given()) {
            Alarm[] worn =
                    machine.comparison().map(compared -> watchWear(compared).under(cavitation, overPressure)).stream()
                            .toArray(Alarm[]::new);
            watchTooSmall().under(overPressure);
            watchTooLarge().under(overPressure, cycling).under(worn);
        }
    }

    private Alarm watchPressure() {
        double tolerance = inputs.wiring.tolerance(PumpKind.OVER_PRESSURE);
        boolean byLevel = machine.maximumDischarge.given() && inputs.discharge.given();
        Input pressure = byLevel ? inputs.discharge : machine.rise;
        DoubleSupplier limit = () -> byLevel ? machine.maximumDischarge.value() : inputs.rated.pressureRise();
        return inputs.wiring.condition(
                PumpKind.OVER_PRESSURE,
                () -> Verdict.above(
                                pressure.value() - limit.getAsDouble(),
                                pressure.uncertainty() + tolerance * limit.getAsDouble(),
                                0)
                        .when(pump.running.steady() && inputs.discharge.given()),
                () -> Finding.of(
                        "It works against %s, and its limit is %s. Look for a shut valve or a blocked filter, and check the relief valve.",
                        pressure, Amount.of(limit.getAsDouble(), pressure.dimension())));
    }

    private Alarm watchWear(Comparison compared) {

        return inputs.wiring.condition(
                PumpKind.WORN,
                () -> compared.valid()
                        ? machine.wear.judge(compared.residual(), compared.band(), compared.scale())
                        : Verdict.UNKNOWN,
                () -> Finding.of(
                        "Gives %s where %s is expected against %s. Look for worn screws or gears, or a passing relief valve.%s%s",
                        pump.flow, machine.capacity, machine.rise, compared.otherCauses(), Finding.cost(pump.cost)));
    }

    /** Only a demand, or the flow that a design states for its users, can be too much for it. What a meter shows, it has given. */
    private Alarm watchTooSmall() {
        double tolerance = inputs.wiring.tolerance(PumpKind.UNDERSIZED);
        Nameplate rated = inputs.rated;
        Input needed = inputs.flowIsStated && !machine.wearShows ? machine.needed(pump) : pump.meanDemand;
        DoubleSupplier tooLittle = () -> (needed.value() - machine.capacity.value())
                / (needed.uncertainty() + tolerance * machine.capacity.value());
        DoubleSupplier tooWeak = () -> (pump.headRequired.value() - rated.head())
                / (pump.headRequired.uncertainty() + tolerance * rated.head());
        return inputs.wiring.condition(
                PumpKind.UNDERSIZED,
                () -> Verdict.beyond(Pump.worse(tooLittle.getAsDouble(), tooWeak.getAsDouble()), 1)
                        .when(pump.running.steady()),
                () -> tooLittle.getAsDouble() > 1
                        ? Finding.of(
                                "Can give %s where %s is needed. It takes more speed or a larger pump.",
                                machine.capacity, needed)
                        : Finding.of(
                                "Is rated for %s where the system needs %s. It takes a stronger pump or less resistance.",
                                Amount.of(rated.pressureRise(), PRESSURE_DIFFERENCE),
                                Amount.of(pump.headRequired.value() * inputs.weight.value(), PRESSURE_DIFFERENCE)));
    }

    private Alarm watchTooLarge() {
        Input needed = machine.needed(pump);
        return inputs.wiring.condition(
                PumpKind.OVERSIZED,
                () -> Verdict.above(machine.capacity.value() / (2 * Math.max(1e-9, needed.value())), 1, 0.7)
                        .when(pump.running.steady() && (pump.meanDemand.given() || !machine.wearShows)),
                () -> {
                    Object spilt = pump.wasted.available()
                            ? Finding.of("about %s", Amount.of(pump.wasted.value(), POWER, 2))
                            : "the rest";
                    return pump.meanDemand.given()
                            ? Finding.of(
                                    "Can give %s where %s is needed; %s is spilt back. Slow it, or fit a smaller pump.%s",
                                    machine.capacity, needed, spilt, Finding.cost(pump.cost))
                            : Finding.of(
                                    "Can give %s, and its meter shows %s. If a spill-back valve returns the rest, %s is wasted, and a smaller pump would do. If none does, it is worn: write spill_back: false.%s",
                                    machine.capacity, needed, spilt, Finding.cost("The waste", pump.cost));
                });
    }
}
