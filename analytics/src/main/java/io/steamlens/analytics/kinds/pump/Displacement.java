package io.steamlens.analytics.kinds.pump;

import static io.steamlens.analytics.units.Dimension.PRESSURE_DIFFERENCE;
import static io.steamlens.analytics.units.Dimension.RATIO;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.alert.Alarm;
import io.steamlens.analytics.model.alert.Excursion;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.model.calibration.Calibrator;
import io.steamlens.analytics.model.calibration.Comparison;
import io.steamlens.analytics.model.calibration.CorrectionCalibrator;
import io.steamlens.analytics.model.calibration.Pairing;
import io.steamlens.analytics.numerics.Correction;
import io.steamlens.analytics.numerics.CorrectionFit;
import io.steamlens.analytics.numerics.RobustLine;
import io.steamlens.analytics.physics.fluid.FluidState;
import io.steamlens.analytics.physics.pump.Slip;
import io.steamlens.analytics.uncertainty.Combination;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.uncertainty.Result;
import java.util.Optional;
import java.util.function.DoubleSupplier;

/** A pump that sweeps a fixed volume per turn, less a slip that goes as pressure rise over viscosity. */
final class Displacement implements Machine {
    /** Our own choice, as clearances vary widely: how far the slip may be from what the nameplate suggests, as a share of it. */
    private static final double SLIP_ACCURACY = 0.5;

    private final Instruments pump;
    private final Wiring wiring;
    private final Nameplate rated;
    private final Slip slip;
    final boolean wearShows;
    final Input maximumDischarge;
    final Input rise;
    private final Result reducedSlip;
    private final Optional<Correction> fit;
    private Optional<Comparison> comparison = Optional.empty();
    final Input capacity;
    final Excursion wear;
    private final Input flow;
    private final Input efficiency;
    private final Input npsh;

    Displacement(Settings settings, Instruments pump) {
        this.pump = pump;
        wiring = pump.wiring;
        rated = pump.rated;
        wear = new Excursion(wiring.tolerance(PumpKind.WORN));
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
        Input slipError = wiring.modelError("slip");
        reducedSlip = wiring.working(
                VOLUME_FLOW,
                () -> pump.speed.nominal() > 0
                        ? leakage() * (1 + SLIP_ACCURACY * slipError.value()) / pump.speed.value()
                        : wiring.fail("the pump is stopped"));
        fit = wiring.fit().map(PumpKind.SLIP_FIT::read);
        capacity = !rated.given()
                ? wiring.none()
                : wiring.result(
                        PumpKind.CAPACITY,
                        () -> pump.switchedOn.nominal() < 0.5 || pump.speed.nominal() <= 0
                                ? 0
                                : Math.max(
                                        0,
                                        swept()
                                                - (fit.isPresent()
                                                        ? fittedLeakage(fit.orElseThrow(), slipError)
                                                        : leakage())));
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

    /** The slip as the calibration has it, with the fit's band as its whole uncertainty. */
    private double fittedLeakage(Correction fit, Input error) {
        double model = reducedSlip.nominal();
        double temperature = pump.temperature.given() ? pump.temperature.nominal() : Double.NaN;
        return (fit.predict(model, temperature) + fit.uncertainty(model, temperature) * error.value())
                * pump.speed.nominal();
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
        boolean withinDoubt = wearShows
                && !whole.meanDemand.given()
                && !(capacity.nominal() - flow.nominal()
                        > Math.hypot(capacity.uncertainty(), fit.isPresent() ? 0 : flow.uncertainty()));
        return rated.given() && !withinDoubt
                ? Math.max(0, capacity.value() - needed(whole).value()) * rise.value()
                : 0;
    }

    /** Behind a spill-back valve, the metered flow is what the users take. */
    Input needed(Pump whole) {
        return whole.meanDemand.given() ? whole.meanDemand : flow;
    }

    @Override
    public void watch(Pump whole, Alarm cavitation, Alarm cycling) {
        if (rated.given() && wearShows) {
            Result measured = wiring.working(
                    VOLUME_FLOW,
                    () -> pump.speed.nominal() > 0
                            ? slip.swept(1) - flow.value() / pump.speed.value()
                            : wiring.fail("the pump is stopped"));
            comparison = Optional.of(wiring.compare(
                    new Pairing(
                            "",
                            Combination.of(measured),
                            Combination.of(reducedSlip),
                            1,
                            Pairing.Basis.EXPECTED,
                            () -> -slip.swept(1),
                            pump.temperature,
                            whole.running::steady),
                    fit));
        }
        new DisplacementAlerts(whole, pump, this).watch(cavitation, cycling);
    }

    @Override
    public Optional<Comparison> comparison() {
        return comparison;
    }

    /** Our own choice: a nameplate's slip is a guess, and how it goes outside the pressures and viscosities seen is half one. */
    @Override
    public Optional<Calibrator> calibrator() {
        return comparison.flatMap(compared -> wiring.calibrator(
                compared,
                pump.temperature.given() ? pump.temperature : rise,
                new CorrectionCalibrator.Subject(
                        "flow",
                        "less flow",
                        "the pump is stopped or starting",
                        PumpKind.SLIP_FIT,
                        recording -> new RobustLine.Prior(1, SLIP_ACCURACY, 1),
                        new CorrectionFit.Extrapolation(0.5, 0.05)),
                PumpKind.WORN));
    }

    @Override
    public void checkpoint(Checkpoint state) {
        state.part("wear", wear);
    }
}
