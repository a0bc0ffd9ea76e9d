package io.steamlens.analytics.kinds.exchanger;

import static io.steamlens.analytics.units.Dimension.CONDUCTANCE;
import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.SPECIFIC_ENERGY;

import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.alert.Alarm;
import io.steamlens.analytics.model.alert.Amount;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.alert.Verdict;
import io.steamlens.analytics.model.asset.Asset;
import io.steamlens.analytics.model.asset.FluidPoint;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.model.calibration.Calibrator;
import io.steamlens.analytics.model.calibration.Comparison;
import io.steamlens.analytics.model.calibration.CorrectionCalibrator;
import io.steamlens.analytics.model.calibration.Pairing;
import io.steamlens.analytics.model.calibration.Recording;
import io.steamlens.analytics.numerics.Correction;
import io.steamlens.analytics.numerics.CorrectionFit;
import io.steamlens.analytics.numerics.RobustLine;
import io.steamlens.analytics.physics.fluid.Aqueous;
import io.steamlens.analytics.physics.heat.EnergyBalance;
import io.steamlens.analytics.physics.heat.HeatTransfer;
import io.steamlens.analytics.physics.valve.SteamTrap;
import io.steamlens.analytics.physics.water.Saturation;
import io.steamlens.analytics.physics.water.Water;
import io.steamlens.analytics.uncertainty.Combination;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.uncertainty.Result;
import io.steamlens.analytics.units.Figures;
import java.util.Optional;
import java.util.function.Function;

/** The steam follows from the water side: m_steam·(h_steam − h′) = m_water·(h_out − h_in). */
final class Exchanger implements Asset {
    /** In K. Our own choice of how far two sound instruments may put the water over the steam. */
    private static final double SLACK = 5;

    /** A data sheet's UA holds for its own flow only. */
    private static final double DATA_SHEET_ACCURACY = 0.2;

    /** In K. Closer to the steam than this, the thermometers' errors swamp UA. */
    private static final double CLOSEST_APPROACH = 0.5;

    private final Wiring wiring;
    private final Input waterFlow;
    private final Input waterIn;
    private final Input waterOut;
    private final Input steamPressure;
    private final Input backPressure;
    private final Result duty;
    private final Result steam;
    private final Result ua;
    private final Result film;
    private final Comparison comparison;
    private final Water water = new Water();

    Exchanger(Settings settings, Wiring wiring) {
        this.wiring = wiring;
        Input waterPressure = wiring.input(settings, ExchangerKind.WATER_PRESSURE);
        waterIn = wiring.input(settings, ExchangerKind.WATER_IN);
        waterOut = wiring.input(settings, ExchangerKind.WATER_OUT);
        steamPressure = wiring.input(settings, ExchangerKind.STEAM_PRESSURE);
        backPressure = wiring.input(settings, ExchangerKind.BACK_PRESSURE);
        FluidPoint inlet = new FluidPoint(wiring, Aqueous.WATER, waterPressure, waterIn);
        waterFlow = inlet.byMass(wiring.input(settings, ExchangerKind.WATER_FLOW));
        Input cold = inlet.enthalpy();
        boolean superheated = settings.has(ExchangerKind.STEAM_TEMPERATURE);
        Input hot = new FluidPoint(wiring, Aqueous.WATER, waterPressure, waterOut).enthalpy();
        Input live = new FluidPoint(
                        wiring, Aqueous.STEAM, steamPressure, wiring.input(settings, ExchangerKind.STEAM_TEMPERATURE))
                .enthalpy();
        Input condensed = boilingWater(steamPressure);
        Input drained = boilingWater(backPressure);
        Input flashed = new FluidPoint(wiring, Aqueous.STEAM, backPressure, wiring.none()).enthalpy();

        duty = wiring.result(
                ExchangerKind.DUTY,
                () -> waterFlow.nominal() < -2 * waterFlow.uncertainty()
                        ? wiring.fail("the water flow is negative: check the meter")
                        : !superheated
                                        && waterFlow.nominal() > waterFlow.uncertainty()
                                        && waterOut.nominal()
                                                > SLACK
                                                        + Math.max(
                                                                waterIn.nominal(),
                                                                Saturation.temperature(steamPressure.look()))
                                ? wiring.fail(
                                        "the water leaves hotter than the steam: check the thermometer and steam_pressure")
                                : waterFlow.value() * (hot.value() - cold.value()));
        steam = wiring.result(
                ExchangerKind.STEAM_FLOW,
                () -> duty.nominal() < -2 * duty.uncertainty()
                        ? wiring.fail("the water leaves colder than it enters")
                        : EnergyBalance.condensingFlow(duty.value(), live.value(), condensed.value()));
        Input fraction = wiring.result(
                ExchangerKind.FLASH_FRACTION,
                () -> EnergyBalance.flashFraction(condensed.value(), drained.value(), flashed.value()));
        Input flash = wiring.result(ExchangerKind.FLASH_FLOW, () -> steam.value() * fraction.value());
        wiring.result(ExchangerKind.CONDENSATE_FLOW, () -> steam.value() - flash.value());
        wiring.cost(
                wiring.result(ExchangerKind.FLASH_HEAT, () -> flash.value() * (flashed.value() - drained.value())),
                wiring.plant().prices().heat());
        ua = wiring.result(ExchangerKind.UA, this::conductance);
        film = wiring.working(CONDUCTANCE, () -> 1000 * HeatTransfer.filmScale(waterFlow.value()));

        double rated = settings.number(ExchangerKind.CLEAN_UA);
        Optional<Correction> fit = wiring.fit().map(ExchangerKind.FIT::read);
        comparison = wiring.compare(
                new Pairing(
                        "",
                        Combination.of(ua),
                        Combination.of(film),
                        Double.NaN,
                        Pairing.Basis.EXPECTED,
                        () -> 0,
                        wiring.none(),
                        this::heating),
                fit);
        Alarm stall = watchTrap(settings);
        if (fit.isPresent() || !Double.isNaN(rated)) {
            watchFouling(rated).under(stall);
        }
    }

    private Input boilingWater(Input pressure) {
        return wiring.working(
                SPECIFIC_ENERGY,
                () -> water.saturatedWater(pressure.value()) ? water.enthalpy() : wiring.fail(Aqueous.OUT_OF_RANGE));
    }

    private boolean heating() {
        return duty.value() > 2 * duty.uncertainty() && waterFlow.value() > 0;
    }

    private double conductance() {
        double condensing = Saturation.temperature(steamPressure.value());
        if (!(duty.nominal() > 2 * duty.uncertainty())) {
            return wiring.fail("it is not heating");
        }
        if (condensing - waterOut.value() < CLOSEST_APPROACH) {
            return wiring.fail("the water leaves about as hot as the steam condenses, or hotter");
        }
        return HeatTransfer.conductance(duty.value(), condensing, waterIn.value(), waterOut.value());
    }

    private Alarm watchTrap(Settings settings) {
        Input difference =
                wiring.result(ExchangerKind.TRAP_DIFFERENCE, () -> steamPressure.value() - backPressure.value());
        Alarm stall = wiring.condition(
                ExchangerKind.STALL,
                () -> Verdict.above(
                                -difference.value(),
                                -difference.uncertainty() - 1,
                                -2 * difference.uncertainty() - 2000)
                        .when(heating()),
                () -> Finding.of(
                        "The steam is at %s against a back pressure of %s, so the trap cannot drain and the shell floods. Lower the back pressure, or fit a pump trap.",
                        steamPressure, backPressure));
        settings.needs(ExchangerKind.TRAP_AT, ExchangerKind.TRAP_CAPACITY);
        if (settings.needs(ExchangerKind.TRAP_CAPACITY, ExchangerKind.TRAP_AT)) {
            SteamTrap trap =
                    new SteamTrap(settings.get(ExchangerKind.TRAP_CAPACITY), settings.get(ExchangerKind.TRAP_AT));
            Input load = wiring.result(
                    ExchangerKind.TRAP_LOAD,
                    () -> difference.value() > 0
                            ? steam.value() / trap.capacity(difference.value())
                            : wiring.fail("there is no pressure difference across the trap"));
            Function<String, Finding> message = advice -> Finding.of(
                    "The trap gets %s and can pass %s at its present %s. %s",
                    steam, Amount.of(steam.value() / load.value(), MASS_FLOW), difference, advice);
            Alarm overload = wiring.condition(
                            ExchangerKind.TRAP_OVERLOAD,
                            () -> Verdict.above(load.value(), 1, 0.9).when(heating()),
                            () -> message.apply(
                                    "Condensate is backing up. Check the back pressure, or fit a larger trap."))
                    .under(stall);
            wiring.condition(
                            ExchangerKind.TRAP_MARGIN,
                            () -> Verdict.above(load.value(), 0.5 + load.uncertainty(), 0.4)
                                    .when(heating()),
                            () -> message.apply("A trap should pass twice its load."))
                    .under(stall, overload);
        }
        return stall;
    }

    private Alarm watchFouling(double rated) {
        Input dataSheetError = wiring.modelError("clean ua");
        Result clean = wiring.result(ExchangerKind.UA_CLEAN);
        Result decline = wiring.result(ExchangerKind.UA_DECLINE);
        wiring.then(() -> {
            if (comparison.calibrated()) {
                comparison.expectedInto(clean.set(comparison.expected()), 1);
                comparison.residualInto(decline.set(-comparison.residual() / clean.value()), -1 / clean.value());
            } else {
                clean.set(rated).from(dataSheetError, DATA_SHEET_ACCURACY * rated);
                decline.set(1 - ua.value() / rated).from(ua, -1 / rated).from(clean, ua.value() / (rated * rated));
            }
        });
        double tolerance = wiring.tolerance(ExchangerKind.FOULING);
        return wiring.condition(
                ExchangerKind.FOULING,
                () -> Verdict.beyond(decline.value(), decline.uncertainty() + tolerance),
                () -> Finding.of(
                        "UA is %s where %s is expected at %s of water: %s less. Look for scale, air in the shell, or condensate backing up.%s",
                        ua, clean, waterFlow, Figures.percent(decline.value()), comparison.otherCauses()));
    }

    @Override
    public boolean stopped() {
        return duty.available() && !heating();
    }

    @Override
    public String blindSpot(String missingInput) {
        return !missingInput.isEmpty() || !comparison.calibrated() ? missingInput : comparison.blindSpot();
    }

    /** Our own choice: the water's film is about two thirds of the resistance to heat, and may be from a third to all of it. */
    @Override
    public Optional<Calibrator> calibrator() {
        Function<Recording, RobustLine.Prior> prior = recording -> {
            double ratio = recording.usualMeasured() / recording.usualModel();
            return new RobustLine.Prior(0.65 * ratio, 0.17 * ratio, 0.5 * ratio);
        };
        return wiring.calibrator(
                comparison,
                waterFlow,
                new CorrectionCalibrator.Subject(
                        "UA",
                        "less UA",
                        "it is not heating",
                        ExchangerKind.FIT,
                        prior,
                        new CorrectionFit.Extrapolation(0.3, 0)),
                ExchangerKind.FOULING);
    }

    @Override
    public boolean needsSteadyState() {
        return true;
    }
}
