package io.steamlens.analytics.kinds.exchanger;

import static io.steamlens.analytics.units.Dimension.CONDUCTANCE;
import static io.steamlens.analytics.units.Dimension.POWER;
import static io.steamlens.analytics.units.Dimension.TEMPERATURE_DIFFERENCE;

import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.alert.Alarm;
import io.steamlens.analytics.model.alert.Amount;
import io.steamlens.analytics.model.alert.ConditionType;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.alert.Verdict;
import io.steamlens.analytics.model.asset.Asset;
import io.steamlens.analytics.model.asset.Boiling;
import io.steamlens.analytics.model.asset.FluidPoint;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.model.calibration.Calibrator;
import io.steamlens.analytics.model.calibration.Calibrators;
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
import io.steamlens.analytics.physics.water.Saturation;
import io.steamlens.analytics.uncertainty.Combination;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.uncertainty.Result;
import io.steamlens.analytics.units.Figures;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The steam follows from the water side: m_steam·(h_steam − h′) = m_water·(h_out − h_in). */
final class Exchanger implements Asset {
    /** In K. Our own choice of how far two sound instruments may put the water over the steam. */
    private static final double SLACK = 5;

    /** Our own choices, at 95 %: of a data sheet's UA, and of the share of the resistance to heat that is the water's film. */
    private static final double DATA_SHEET_ACCURACY = 0.2;

    private static final double FILM_SHARE = 0.65;
    private static final double FILM_DOUBT = 0.34;

    /** In K. Closer to the steam than this, the thermometers' errors swamp UA. */
    private static final double CLOSEST_APPROACH = 0.5;

    private final Wiring wiring;
    private final Input waterFlow;
    private final Input waterIn;
    private final Input waterOut;
    private final Input steamPressure;

    private final Result duty;

    private final Result ua;
    private final Result film;
    private final Comparison comparison;

    /** Only a feed heater has them. */
    private final @Nullable Approach terminal;

    private final @Nullable Approach approach;

    Exchanger(Settings settings, Wiring wiring) {
        this.wiring = wiring;
        Input waterPressure = wiring.input(settings, ExchangerKind.WATER_PRESSURE);
        waterIn = wiring.input(settings, ExchangerKind.WATER_IN);
        waterOut = wiring.input(settings, ExchangerKind.WATER_OUT);
        steamPressure = wiring.input(settings, ExchangerKind.STEAM_PRESSURE);

        FluidPoint inlet = new FluidPoint(wiring, Aqueous.WATER, waterPressure, waterIn);
        waterFlow = inlet.byMass(wiring.input(settings, ExchangerKind.WATER_FLOW));
        Input cold = inlet.enthalpy();
        boolean superheated = settings.has(ExchangerKind.STEAM_TEMPERATURE);
        Input hot = new FluidPoint(wiring, Aqueous.WATER, waterPressure, waterOut).enthalpy();
        Input live = new FluidPoint(
                        wiring, Aqueous.STEAM, steamPressure, wiring.input(settings, ExchangerKind.STEAM_TEMPERATURE))
                .enthalpy();
        Input drainTemperature = wiring.input(settings, ExchangerKind.DRAIN_TEMPERATURE);
        Input condensed = drainTemperature.given()
                ? new FluidPoint(wiring, Aqueous.WATER, steamPressure, drainTemperature).enthalpy()
                : Boiling.at(steamPressure, wiring).water();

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
        Drainage drainage = new Drainage(settings, condense(settings, live, condensed), this::heating, wiring);
        ua = wiring.result(ExchangerKind.UA, this::conductance);
        film = wiring.working(CONDUCTANCE, () -> 1000 * HeatTransfer.filmScale(waterFlow.value()));

        double rated = settings.number(ExchangerKind.CLEAN_UA);
        Optional<Correction> fit = wiring.fit().flatMap(ExchangerKind.FIT::find);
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

        Approach.Load load = new Approach.Load(
                waterFlow,
                wiring.working(TEMPERATURE_DIFFERENCE, () -> waterOut.value() - waterIn.value()),
                this::heating);
        Result difference = wiring.result(
                ExchangerKind.TERMINAL,
                () -> whileHeating(Saturation.temperature(steamPressure.value()) - waterOut.value()));
        terminal = superheated || drainTemperature.given()
                ? new Approach(difference, ExchangerKind.TERMINAL_EXPECTED, ExchangerKind.TERMINAL_FIT, load, wiring)
                : null;
        approach = !drainTemperature.given()
                ? null
                : new Approach(
                        wiring.result(
                                ExchangerKind.APPROACH, () -> whileHeating(drainTemperature.value() - waterIn.value())),
                        ExchangerKind.APPROACH_EXPECTED,
                        ExchangerKind.APPROACH_FIT,
                        load,
                        wiring);

        Alarm[] stall = drainage.watch(settings).stream().toArray(Alarm[]::new);
        Input decline = fit.isPresent() || !Double.isNaN(rated) ? decline(settings, rated) : wiring.none();
        if (terminal != null && terminal.comparison.calibrated()) {
            watchTerminalDifference(terminal).under(stall);
        } else if (decline.given()) {
            watchFouling(decline, fit.isPresent() || settings.has(ExchangerKind.RATED_FLOW))
                    .under(stall);
        }
        if (approach != null && approach.comparison.calibrated()) {
            watchDrainApproach(approach);
        }
    }

    private Drainage.Condensate condense(Settings settings, Input live, Input condensed) {
        Optional<Settings> above = settings.find(ExchangerKind.DRAINS_IN);
        Input inflow =
                above.map(keys -> wiring.receive(keys, ExchangerKind.INFLOW)).orElseGet(wiring::none);
        Input inflowing = above.<Input>map(keys -> new FluidPoint(
                                wiring,
                                Aqueous.WATER,
                                wiring.none(),
                                wiring.input(keys, ExchangerKind.INFLOW_TEMPERATURE))
                        .enthalpy())
                .orElseGet(wiring::none);
        Input fromSteam = !inflow.given()
                ? duty
                : wiring.working(POWER, () -> duty.value() - inflow.value() * (inflowing.value() - condensed.value()));
        Input steam = wiring.result(
                ExchangerKind.STEAM_FLOW,
                () -> fromSteam.nominal() < -2 * fromSteam.uncertainty()
                        ? wiring.fail(
                                inflow.given() && duty.nominal() > 0
                                        ? "the drains alone give more heat than the water takes"
                                        : "the water leaves colder than it enters")
                        : EnergyBalance.condensingFlow(fromSteam.value(), live.value(), condensed.value()));
        Input drained = inflow.given() || settings.get(ExchangerKind.DRAIN) != ExchangerKind.Drain.TRAP
                ? wiring.result(ExchangerKind.DRAIN_FLOW, () -> steam.value() + (inflow.given() ? inflow.value() : 0))
                : steam;
        return new Drainage.Condensate(steam, drained, condensed, steamPressure);
    }

    private double whileHeating(double value) {
        return duty.nominal() > 2 * duty.uncertainty() ? value : wiring.fail("it is not heating");
    }

    /** With the usual two and a half transfer units, a terminal difference moves by a fifth of the share that UA does. */
    private Alarm watchTerminalDifference(Approach difference) {
        double tolerance = foulingOfFeedHeater().tolerance();
        return wiring.condition(
                ExchangerKind.FOULING,
                () -> difference.judge(tolerance),
                () -> Finding.of(
                        "The terminal difference is %s where it was %s at this load. Look for scale, air in the shell, a high level, or water that bypasses the tubes.%s",
                        difference.measured, difference.expected, difference.comparison.otherCauses()));
    }

    private ConditionType foulingOfFeedHeater() {
        ConditionType type = wiring.settingsOf(ExchangerKind.FOULING);
        return new ConditionType(type.name(), type.severity(), type.delay(), type.tolerance() / 5, type.description());
    }

    private void watchDrainApproach(Approach drain) {
        double tolerance = wiring.tolerance(ExchangerKind.HIGH_APPROACH);
        wiring.condition(
                ExchangerKind.HIGH_APPROACH,
                () -> drain.judge(tolerance),
                () -> Finding.of(
                        "The drain approach is %s where it was %s at this load. The level may be too low, so that steam blows into the drain cooler and erodes it. Check the level and its valve.%s",
                        drain.measured, drain.expected, drain.comparison.otherCauses()));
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

    private Input decline(Settings settings, double rated) {
        double ratedFlow = settings.number(ExchangerKind.RATED_FLOW);
        if (!settings.needs(ExchangerKind.RATED_FLOW, ExchangerKind.CLEAN_UA) && !comparison.calibrated()) {
            settings.note(
                    "has no rated_water_flow, so clean_ua is taken to hold at any flow, and part load will look like fouling. Add it.");
        }
        Input dataSheetError = wiring.modelError("clean ua");
        Input filmError = wiring.modelError("film");
        Input atThisFlow = wiring.working(
                CONDUCTANCE,
                () -> rated
                        * (1 + DATA_SHEET_ACCURACY * dataSheetError.value())
                        / (Double.isNaN(ratedFlow)
                                ? 1
                                : 1
                                        + (FILM_SHARE + FILM_DOUBT * filmError.value())
                                                * (HeatTransfer.filmScale(ratedFlow / waterFlow.value()) - 1)));
        Result decline = wiring.result(ExchangerKind.UA_DECLINE);
        Result expected = wiring.result(ExchangerKind.UA_CLEAN);
        wiring.then(() -> {
            if (comparison.calibrated()) {
                comparison.expectedInto(expected.set(comparison.expected()), 1);
                comparison.residualInto(decline.set(-comparison.residual() / expected.value()), -1 / expected.value());
            } else {
                double clean =
                        expected.set(atThisFlow.value()).from(atThisFlow, 1).value();
                decline.set(1 - ua.value() / clean).from(ua, -1 / clean).from(expected, ua.value() / (clean * clean));
            }
        });
        return decline;
    }

    private Alarm watchFouling(Input decline, boolean knowsFlow) {
        double tolerance = wiring.tolerance(ExchangerKind.FOULING);
        return wiring.condition(
                ExchangerKind.FOULING,
                () -> Verdict.beyond(decline.value(), decline.uncertainty() + tolerance),
                () -> Finding.of(
                        "UA is %s where %s is expected at %s of water: %s less. Look for scale, air in the shell, or condensate backing up.%s%s",
                        ua,
                        Amount.of(ua.value() / (1 - decline.value()), CONDUCTANCE),
                        waterFlow,
                        Figures.percent(decline.value()),
                        knowsFlow ? "" : " A water flow under the data sheet's would look the same.",
                        comparison.otherCauses()));
    }

    @Override
    public boolean stopped() {
        return duty.available() && !heating();
    }

    @Override
    public String blindSpot(String missingInput) {
        Comparison judged = terminal != null && terminal.comparison.calibrated() ? terminal.comparison : comparison;
        return !missingInput.isEmpty() || !judged.calibrated() ? missingInput : judged.blindSpot();
    }

    @Override
    public Optional<Calibrator> calibrator() {
        Function<Recording, RobustLine.Prior> prior = recording -> {
            double ratio = recording.usualMeasured() / recording.usualModel();
            return new RobustLine.Prior(FILM_SHARE * ratio, FILM_DOUBT / 2 * ratio, 0.5 * ratio);
        };
        Map<String, Calibrator> parts = new LinkedHashMap<>();
        parts.put(
                "",
                wiring.calibrator(
                                comparison,
                                waterFlow,
                                new CorrectionCalibrator.Subject(
                                        "UA",
                                        "less UA",
                                        "it is not heating",
                                        ExchangerKind.FIT,
                                        prior,
                                        new CorrectionFit.Extrapolation(0.3, 0)),
                                ExchangerKind.FOULING)
                        .orElseThrow());
        if (terminal != null) {
            parts.put(
                    ExchangerKind.TERMINAL_FIT.name(),
                    terminal.calibrator("difference from the water's inlet to the steam", foulingOfFeedHeater()));
        }
        if (approach != null) {
            parts.put(
                    ExchangerKind.APPROACH_FIT.name(),
                    approach.calibrator("approach and rise", wiring.settingsOf(ExchangerKind.HIGH_APPROACH)));
        }
        return Optional.of(new Calibrators(parts, ""));
    }

    @Override
    public boolean needsSteadyState() {
        return true;
    }
}
