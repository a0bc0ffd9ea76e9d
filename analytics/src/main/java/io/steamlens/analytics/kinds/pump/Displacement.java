package io.steamlens.analytics.kinds.pump;

import static io.steamlens.analytics.units.Dimension.POWER;
import static io.steamlens.analytics.units.Dimension.PRESSURE_DIFFERENCE;
import static io.steamlens.analytics.units.Dimension.RATIO;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.alert.Alarm;
import io.steamlens.analytics.model.alert.Amount;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.alert.Verdict;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.physics.fluid.FluidState;
import io.steamlens.analytics.physics.pump.Slip;
import io.steamlens.analytics.uncertainty.Input;
import java.util.function.DoubleSupplier;

/** A pump that sweeps a fixed volume per turn, less a slip that goes as pressure rise over viscosity. */
final class Displacement implements Machine {
    /** Our own choice, as clearances vary widely: how far the slip may be from what the nameplate suggests, as a share of it. */
    private static final double SLIP_ACCURACY = 0.5;

    private final Instruments pump;
    private final Wiring wiring;
    private final Nameplate rated;
    private final Slip slip;
    private final boolean wearShows;
    private final Input maximumDischarge;
    private final Input rise;
    private final Input capacity;
    private final Input flow;
    private final Input efficiency;
    private final Input npsh;

    Displacement(Settings settings, Instruments pump) {
        this.pump = pump;
        wiring = pump.wiring;
        rated = pump.rated;
        slip = new Slip(rated.flow(), rated.pressureRise(), rated.slip());
        if (settings.has(PumpKind.CURVE)) {
            settings.mistake(PumpKind.CURVE, "a displacement pump has no head curve. Give its nameplate under rated.");
        } else if (!rated.given() && !pump.meteredFlow.given()) {
            settings.mistake("has nothing to give its flow. Add flow or rated.");
        }
        wearShows = pump.meteredFlow.given() && !settings.get(PumpKind.SPILL_BACK);
        maximumDischarge = wiring.input(settings, PumpKind.MAXIMUM_DISCHARGE);
        DoubleSupplier roughFlow =
                () -> pump.meteredFlow.given() ? pump.meteredFlow.value() : rated.flow() * pump.speed.value();
        rise = wiring.working(
                PRESSURE_DIFFERENCE,
                () -> pump.hasHead()
                        ? pump.weight.value() * pump.head(roughFlow.getAsDouble())
                        : pump.destination != null
                                ? pump.weight.value() * pump.headRequired(roughFlow.getAsDouble())
                                : rated.pressureRise());
        capacity = rated.given()
                ? wiring.result(
                        PumpKind.CAPACITY, () -> pump.switchedOn.nominal() < 0.5 ? 0 : Math.max(0, swept() - leakage()))
                : wiring.none();
        Input slipError = wiring.modelError("slip");
        flow = pump.meteredFlow.given()
                ? pump.meteredFlow
                : wiring.working(
                        VOLUME_FLOW,
                        () -> capacity.nominal() > 0
                                ? capacity.value() + SLIP_ACCURACY * leakage() * slipError.value()
                                : 0);
        wiring.resultIf(
                rated.given(),
                PumpKind.SLIP,
                () -> capacity.nominal() > 0
                        ? 1 - (wearShows ? flow : capacity).value() / swept()
                        : wiring.fail("the pump is stopped"));
        efficiency = Double.isNaN(rated.efficiency()) ? wiring.none() : wiring.working(RATIO, rated::efficiency);
        npsh = Double.isNaN(rated.npsh())
                ? wiring.none()
                : wiring.result(
                        PumpKind.NPSH_REQUIRED,
                        () -> rated.npsh() * Math.max(1, pump.speed.value() * pump.speed.value()));
    }

    private double swept() {
        return slip.swept(pump.speed.value());
    }

    private double leakage() {
        FluidState liquid = pump.liquid.state();
        return slip.leakage(
                rise.value(),
                Double.isNaN(rated.viscosity()) ? 1 : liquid.viscosity() / (rated.viscosity() * liquid.density()));
    }

    @Override
    public Input flow() {
        return flow;
    }

    @Override
    public Input headCurve() {
        return wiring.none();
    }

    @Override
    public double designFlow() {
        return rated.flow();
    }

    @Override
    public double designHead() {
        return rated.head();
    }

    @Override
    public Input efficiency() {
        return efficiency;
    }

    @Override
    public Input npshRequired() {
        return npsh;
    }

    @Override
    public double hydraulicLoss(Pump whole) {
        return rated.given() ? Math.max(0, capacity.value() - needed(whole).value()) * rise.value() : 0;
    }

    private Input needed(Pump whole) {
        return whole.meanDemand.given() ? whole.meanDemand : flow;
    }

    @Override
    public void watch(Pump whole, Alarm cavitation, Alarm cycling) {
        double over = wiring.tolerance(PumpKind.OVER_PRESSURE);
        boolean byLevel = maximumDischarge.given() && pump.discharge.given();
        Input pressure = byLevel ? pump.discharge : rise;
        DoubleSupplier limit = () -> byLevel ? maximumDischarge.value() : rated.pressureRise();
        Alarm overPressure = wiring.condition(
                PumpKind.OVER_PRESSURE,
                () -> Verdict.above(
                                pressure.value() - limit.getAsDouble(),
                                pressure.uncertainty() + over * limit.getAsDouble(),
                                0)
                        .when(whole.running.steady() && pump.discharge.given()),
                () -> Finding.of(
                        "It works against %s, and its limit is %s. Look for a shut valve or a blocked filter, and check the relief valve.",
                        pressure, Amount.of(limit.getAsDouble(), pressure.dimension())));
        if (!rated.given()) {
            return;
        }
        if (wearShows) {
            double tolerance = wiring.tolerance(PumpKind.WORN);
            wiring.condition(
                            PumpKind.WORN,
                            () -> Verdict.beyond(
                                            capacity.value() - flow.value(),
                                            flow.uncertainty()
                                                    + SLIP_ACCURACY * leakage()
                                                    + tolerance * capacity.value())
                                    .when(whole.running.steady()),
                            () -> Finding.of(
                                    "Gives %s where %s is expected against %s. Look for worn screws or gears, or a passing relief valve.%s",
                                    flow, capacity, rise, Finding.cost(whole.cost)))
                    .under(cavitation, overPressure);
        }
        Input needed = needed(whole);
        double under = wiring.tolerance(PumpKind.UNDERSIZED);
        DoubleSupplier tooLittle =
                () -> (needed.value() - capacity.value()) / (needed.uncertainty() + under * capacity.value());
        DoubleSupplier tooWeak = () ->
                (whole.headRequired.value() - rated.head()) / (whole.headRequired.uncertainty() + under * rated.head());
        wiring.condition(
                        PumpKind.UNDERSIZED,
                        () -> Verdict.beyond(Pump.worse(tooLittle.getAsDouble(), tooWeak.getAsDouble()), 1)
                                .when(whole.running.steady()),
                        () -> tooLittle.getAsDouble() > 1
                                ? Finding.of(
                                        "Gives %s where %s is needed. It takes more speed or a larger pump.",
                                        capacity, needed)
                                : Finding.of(
                                        "Is rated for %s where the system needs %s. It takes a stronger pump or less resistance.",
                                        Amount.of(rated.pressureRise(), PRESSURE_DIFFERENCE),
                                        Amount.of(
                                                whole.headRequired.value() * pump.weight.value(), PRESSURE_DIFFERENCE)))
                .under(overPressure);
        wiring.condition(
                        PumpKind.OVERSIZED,
                        () -> Verdict.above(capacity.value() / (2 * Math.max(1e-9, needed.value())), 1, 0.7)
                                .when(whole.running.steady() && (whole.meanDemand.given() || !wearShows)),
                        () -> Finding.of(
                                "Gives %s where %s is needed%s Slow it, or fit a smaller pump.%s",
                                capacity,
                                needed,
                                whole.wasted.available()
                                        ? Finding.of(
                                                "; about %s is spilt back.", Amount.of(whole.wasted.value(), POWER, 2))
                                        : ".",
                                Finding.cost(whole.cost)))
                .under(overPressure, cycling);
    }
}
