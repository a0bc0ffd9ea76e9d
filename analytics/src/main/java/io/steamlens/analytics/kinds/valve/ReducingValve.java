package io.steamlens.analytics.kinds.valve;

import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.POWER;
import static io.steamlens.analytics.units.Dimension.RATIO;
import static io.steamlens.analytics.units.Dimension.SPECIFIC_ENERGY;
import static io.steamlens.analytics.units.Dimension.TEMPERATURE;

import io.steamlens.analytics.config.Band;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.alert.Amount;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.alert.Verdict;
import io.steamlens.analytics.model.asset.Asset;
import io.steamlens.analytics.model.asset.Boiling;
import io.steamlens.analytics.model.asset.FluidPoint;
import io.steamlens.analytics.model.asset.Prices;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.model.calibration.Calibrator;
import io.steamlens.analytics.model.calibration.Comparison;
import io.steamlens.analytics.model.calibration.CorrectionCalibrator;
import io.steamlens.analytics.model.calibration.Pairing;
import io.steamlens.analytics.model.calibration.Recording;
import io.steamlens.analytics.numerics.CorrectionFit;
import io.steamlens.analytics.physics.fluid.Aqueous;
import io.steamlens.analytics.physics.heat.EnergyBalance;
import io.steamlens.analytics.physics.valve.Trim;
import io.steamlens.analytics.physics.water.Water;
import io.steamlens.analytics.uncertainty.Combination;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.uncertainty.Result;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Splits the outlet flow into live steam and spray water, and checks it against what the valve can pass. */
final class ReducingValve implements Asset {
    /** Thermometer errors cannot explain a share more negative than this. */
    private static final double LEAST_SHARE = -0.03;

    private final Wiring wiring;
    private final Input inletPressure;
    private final Input inletTemperature;
    private final Input outletPressure;
    private final Input outletTemperature;
    private final Input position;
    private final Result inletEnthalpy;
    private final Result steam;
    private final Result total;
    private final @Nullable Comparison comparison;
    private final Water water = new Water();

    ReducingValve(Settings settings, Wiring wiring) {
        this.wiring = wiring;
        settings.atMostOne(ValveKind.KV, ValveKind.CV);
        settings.needs(ValveKind.SPRAY_PRESSURE, ValveKind.SPRAY_TEMPERATURE);
        boolean sized =
                settings.needs(ValveKind.KV, ValveKind.POSITION) || settings.needs(ValveKind.CV, ValveKind.POSITION);
        settings.atMostOne(ValveKind.OUTLET_FLOW, ValveKind.INLET_FLOW);
        if (!settings.has(ValveKind.OUTLET_FLOW)
                && !settings.has(ValveKind.INLET_FLOW)
                && !settings.has(ValveKind.KV)
                && !settings.has(ValveKind.CV)) {
            settings.mistake("has nothing to give its flow. Add outlet_flow or inlet_flow, or kv and position.");
        }
        if (settings.has(ValveKind.OUTLET_TEMPERATURE) && !settings.has(ValveKind.SPRAY_TEMPERATURE)) {
            settings.note(
                    "has no spray_temperature, so all of its flow is taken as live steam. Add that if it has a spray.");
        }
        Input outletFlow = wiring.input(settings, ValveKind.OUTLET_FLOW);
        Input inletFlow = wiring.input(settings, ValveKind.INLET_FLOW);
        inletPressure = wiring.input(settings, ValveKind.INLET_PRESSURE);
        inletTemperature = wiring.input(settings, ValveKind.INLET_TEMPERATURE);
        outletPressure = wiring.input(settings, ValveKind.OUTLET_PRESSURE);
        outletTemperature = wiring.input(settings, ValveKind.OUTLET_TEMPERATURE);
        position = wiring.input(settings, ValveKind.POSITION);
        FluidPoint inlet = new FluidPoint(wiring, Aqueous.STEAM, inletPressure, inletTemperature);
        inletEnthalpy = inlet.enthalpy();

        Boiling low = Boiling.at(outletPressure, wiring);
        Input spray = settings.has(ValveKind.SPRAY_TEMPERATURE) ? sprayEnthalpy(settings) : wiring.none();
        Input share = spray.given() ? sprayShare(spray, low) : wiring.working(RATIO, () -> 0);
        Trim trim = new Trim(
                settings.find(ValveKind.KV).orElse(Trim.KV_PER_CV * settings.number(ValveKind.CV)),
                settings.get(ValveKind.CHARACTERISTIC),
                settings.get(ValveKind.RANGEABILITY),
                settings.get(ValveKind.XT));
        Input capacity = sized
                ? wiring.working(
                        MASS_FLOW,
                        () -> trim.capacity(
                                inletPressure.value(),
                                outletPressure.value(),
                                inlet.state().density()))
                : wiring.none();
        Input kvError = wiring.modelError("kv");
        if (!sized && settings.has(ValveKind.POSITION)) {
            settings.note("has no kv or cv, so its position gives no flow. Add one to have the flow checked.");
        } else if (settings.has(ValveKind.RANGEABILITY)
                && trim.characteristic() != Trim.Characteristic.EQUAL_PERCENTAGE) {
            settings.note("does not use its rangeability. Add characteristic: equal-percentage if it is such a valve.");
        }
        double kvAccuracy = settings.get(ValveKind.KV_ACCURACY);
        Result byKv = wiring.resultIf(
                sized,
                ValveKind.VALVE_FLOW,
                () -> Math.abs(position.nominal() - 0.5) > 0.6
                        ? wiring.fail("the position is far outside 0 to 100 %: check its unit and scaling")
                        : capacity.value() * trim.opening(position.value()) * (1 + kvAccuracy * kvError.value()));

        steam = wiring.result(
                ValveKind.STEAM_FLOW,
                () -> outletFlow.given()
                        ? outletFlow.value() * (1 - share.value())
                        : inletFlow.given() ? inletFlow.value() : byKv.value());
        total = wiring.result(
                ValveKind.TOTAL_FLOW,
                () -> outletFlow.given() ? outletFlow.value() : steam.value() / (1 - share.value()));
        wiring.result(ValveKind.SPRAY_FLOW, () -> total.value() * share.value());
        wiring.result(ValveKind.THROTTLED, this::throttledTemperature);
        Input work = wiring.working(SPECIFIC_ENERGY, this::isentropicWork);
        double efficiency = settings.get(ValveKind.TURBINE_EFFICIENCY);
        Input lost = wiring.result(ValveKind.POWER_LOST, () -> efficiency * steam.value() * work.value());
        price(settings, lost, () -> efficiency * work.value(), spray.given() ? spray : low.water());

        if (settings.needs(ValveKind.BAND, ValveKind.OUTLET_TEMPERATURE)) {
            watchTemperature(settings.get(ValveKind.BAND));
        }
        comparison = sized && (outletFlow.given() || inletFlow.given()) ? watchFlow(byKv, capacity) : null;
    }

    private Input sprayEnthalpy(Settings settings) {
        return new FluidPoint(
                        wiring,
                        Aqueous.WATER,
                        settings.has(ValveKind.SPRAY_PRESSURE)
                                ? wiring.input(settings, ValveKind.SPRAY_PRESSURE)
                                : inletPressure,
                        wiring.input(settings, ValveKind.SPRAY_TEMPERATURE))
                .enthalpy();
    }

    /** Saturated steam from over about 30 bar turns wet as it is throttled, and then needs no spray. */
    private Input sprayShare(Input spray, Boiling low) {
        Input outlet = new FluidPoint(wiring, Aqueous.STEAM, outletPressure, outletTemperature).enthalpy();
        return wiring.working(RATIO, () -> {
            double share = EnergyBalance.sprayShare(
                    Math.max(inletEnthalpy.value(), low.steam().look()), outlet.value(), spray.value());
            if (share < LEAST_SHARE) {
                return wiring.fail("the outlet is hotter than throttling alone can leave it");
            }
            return inletEnthalpy.nominal() < low.steam().look() ? 0 : share;
        });
    }

    /**
     * A turbine's exhaust holds less heat, so the same process heat takes more live steam, and as much more fuel as the power that it
     * makes. The process's heat is counted from the enthalpy of water.
     */
    private void price(Settings settings, Input lost, DoubleSupplier work, Input fromWater) {
        Prices prices = wiring.plant().prices();
        if (Double.isNaN(prices.netOfFuel())) {
            if (!Double.isNaN(prices.electricity())) {
                settings.note(
                        "has no price of heat or steam to set against the power, so its cost is too high. Add one under prices.");
            }
            wiring.cost(lost, prices.electricity());
            return;
        }
        Input power = wiring.working(
                POWER, () -> lost.value() / (1 - work.getAsDouble() / (inletEnthalpy.value() - fromWater.value())));
        double price = Math.max(0, prices.netOfFuel());
        wiring.cost(power, price);
        wiring.loss(
                ValveKind.BYPASS,
                settings.has(ValveKind.TURBINE_EFFICIENCY) ? price : Double.NaN,
                () -> price * power.value());
    }

    private double throttledTemperature() {
        if (outletPressure.nominal() - outletPressure.uncertainty()
                > inletPressure.nominal() + inletPressure.uncertainty()) {
            return wiring.fail("the outlet pressure is over the inlet's: check that the two are not swapped");
        }
        return water.atEnthalpy(outletPressure.value(), inletEnthalpy.value())
                ? water.temperature()
                : wiring.fail(Aqueous.OUT_OF_RANGE);
    }

    private double isentropicWork() {
        double outlet = Math.min(inletPressure.value(), outletPressure.value());
        water.atEnthalpy(inletPressure.value(), inletEnthalpy.value());
        return water.atEntropy(outlet, water.entropy())
                ? inletEnthalpy.value() - water.enthalpy()
                : wiring.fail(Aqueous.OUT_OF_RANGE);
    }

    /** With the valve shut, the thermometer shows other steam or a cooling pipe. */
    private void watchTemperature(Band band) {
        BooleanSupplier flowing = () -> !total.available() || total.value() > total.uncertainty();
        Function<String, Finding> message = advice -> Finding.of(
                "The outlet is at %s, outside its band of %s to %s. %s",
                outletTemperature, Amount.of(band.low(), TEMPERATURE), Amount.of(band.high(), TEMPERATURE), advice);
        wiring.condition(
                ValveKind.HOT,
                () -> Verdict.above(outletTemperature.value() - band.high(), 0, -outletTemperature.uncertainty())
                        .when(flowing.getAsBoolean()),
                () -> message.apply("Check the spray valve, its nozzle and the spray water's pressure."));
        wiring.condition(
                ValveKind.COLD,
                () -> Verdict.above(band.low() - outletTemperature.value(), 0, -outletTemperature.uncertainty())
                        .when(flowing.getAsBoolean()),
                () -> message.apply("Check for a passing spray valve: the steam may be wet."));
    }

    private Comparison watchFlow(Result byKv, Input capacity) {
        Comparison compared = wiring.compare(
                new Pairing(
                        "",
                        Combination.of(steam),
                        Combination.of(byKv),
                        1,
                        Pairing.Basis.SCALED_MODEL,
                        () -> 0,
                        wiring.none(),
                        () -> capacity.value() > 0),
                wiring.fit().map(ValveKind.FIT::read));
        Result excess = wiring.result(ValveKind.EXCESS);
        wiring.then(() -> compared.residualInto(excess.set(compared.residual()), 1));
        double tolerance = wiring.tolerance(ValveKind.MISMATCH);
        wiring.condition(
                ValveKind.MISMATCH,
                () -> Verdict.beyond(
                                Math.abs(excess.value()),
                                excess.uncertainty() + tolerance * Math.max(byKv.value(), capacity.value() / 4))
                        .when(capacity.value() > 0),
                () -> Finding.of(
                        "%s of live steam passes where %s is expected at %s open. %s%s",
                        steam,
                        Amount.of(compared.expected(), MASS_FLOW),
                        position,
                        excess.value() > 0
                                ? "Look for a passing or worn seat, or an open bypass."
                                : "Look for a blocked trim or strainer, or a stem that does not follow its positioner.",
                        compared.otherCauses()));
        return compared;
    }

    @Override
    public Optional<Calibrator> calibrator() {
        return comparison == null
                ? Optional.empty()
                : wiring.calibrator(
                        comparison,
                        position,
                        new CorrectionCalibrator.Subject(
                                "flow",
                                "more or less flow",
                                "there is no pressure across the valve",
                                ValveKind.FIT,
                                Recording::proportional,
                                new CorrectionFit.Extrapolation(0.3, 0)),
                        ValveKind.MISMATCH);
    }

    @Override
    public boolean needsSteadyState() {
        return true;
    }

    @Override
    public boolean costIsPowerForgone() {
        return true;
    }
}
