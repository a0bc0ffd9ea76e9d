package io.steamlens.analytics.kinds.tank;

import static io.steamlens.analytics.units.Dimension.LENGTH;
import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.RATIO;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.config.Band;
import io.steamlens.analytics.config.FluidKeys;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.alert.Amount;
import io.steamlens.analytics.model.alert.ConditionType;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.alert.Verdict;
import io.steamlens.analytics.model.asset.Asset;
import io.steamlens.analytics.model.asset.FluidPoint;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.numerics.Slope;
import io.steamlens.analytics.physics.fluid.Aqueous;
import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.physics.tank.Vessel;
import io.steamlens.analytics.uncertainty.Accumulator;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.uncertainty.Result;
import io.steamlens.analytics.units.Dimension;
import io.steamlens.analytics.units.Quantity;

/** A tank's contents, and what their movement says about its flows. */
final class Tank implements Asset {
    /** As shares of the height: how far a reading may be outside the tank, and how far the level must turn to count. */
    private static final double OVERRANGE = 0.03;

    private static final double SWING = 0.01;
    private static final String NO_HISTORY = "it needs a few minutes of the level's history";

    private final Wiring wiring;
    private final Vessel vessel;
    private final double capacity;
    private final Band span;
    private final Input level;
    private final Input outflow;
    private final Input density;
    private final Input mass;
    private final Input scatter;
    private final Result inflow;
    private final Result gain;
    private final Result batchRate;
    private final Cycle cycle = new Cycle();
    private final Filling filling;
    private final Accumulator recentOutflow;
    private final double fading;

    /** The contents at a steady density, so that a thermometer's noise does not pass for a flow. */
    private double steadyDensity = Double.NaN;

    private double lastVolume = Double.NaN;

    Tank(Settings settings, Wiring wiring) {
        this.wiring = wiring;
        vessel = settings.get(TankKind.SHAPE);
        span = settings.find(TankKind.LEVEL_SPAN).orElse(new Band(0, vessel.height()));
        Fluid fluid = wiring.plant().fluid(settings.get(FluidKeys.FLUID));
        if (fluid.expands()) {
            settings.mistake(FluidKeys.FLUID, "a tank holds a liquid. Name water, or define the liquid under fluids.");
        }
        FluidPoint liquid = new FluidPoint(
                wiring,
                fluid,
                wiring.input(settings, TankKind.GAS_PRESSURE),
                wiring.input(settings, TankKind.LIQUID_TEMPERATURE));
        if (fluid == Aqueous.WATER && !settings.has(TankKind.LIQUID_TEMPERATURE)) {
            settings.note("has no temperature, so the water is taken to be at 20 °C. Add temperature if it is hot.");
        }
        if (settings.find(TankKind.HIGH_LEVEL)
                .filter(limit -> height(limit.base(), limit.unit().dimension()) > vessel.height())
                .isPresent()) {
            settings.note("has a high_level above its top, which is never reached. Check that and its shape.");
        }
        Input reading = wiring.input(settings, TankKind.LEVEL);
        level = wiring.working(LENGTH, () -> height(reading.value(), reading.dimension()));
        density = liquid.density();
        outflow = liquid.byMass(wiring.input(settings, TankKind.OUTFLOW));
        capacity = vessel.volume(vessel.height());
        Input volume = wiring.result(TankKind.HELD_VOLUME, this::volume);
        mass = wiring.result(TankKind.HELD_MASS, () -> volume.value() * density.value());
        wiring.result(TankKind.FILL, () -> volume.value() / capacity);

        double step = wiring.plant().step() / 1000.0;
        double timeConstant = Math.max(2 * step, settings.get(TankKind.AVERAGING) / 1000.0);
        filling = new Filling(timeConstant, step);
        fading = Math.exp(-step / (2 * timeConstant));
        recentOutflow = new Accumulator("recentOutflow", outflow);
        scatter = wiring.modelError("level noise");
        inflow = wiring.result(TankKind.INFLOW);
        gain = wiring.working(MASS_FLOW);
        batchRate = wiring.result(TankKind.BATCH_RATE);
        wiring.then(() -> follow(volume.value()));
        wiring.result(
                TankKind.TIME_TO_FULL,
                () -> gain.nominal() > gain.uncertainty()
                        ? (capacity * density.value() - mass.value()) / gain.value()
                        : wiring.fail("the level is not rising"));
        wiring.result(
                TankKind.TIME_TO_EMPTY,
                () -> gain.nominal() < -gain.uncertainty()
                        ? -mass.value() / gain.value()
                        : wiring.fail("the level is not falling"));
        wiring.resultIf(
                outflow.given(),
                TankKind.SUPPLY_TIME,
                () -> outflow.nominal() > outflow.uncertainty()
                        ? mass.value() / outflow.value()
                        : wiring.fail("nothing is being drawn"));

        settings.find(TankKind.HIGH_LEVEL)
                .ifPresent(limit -> watch(
                        TankKind.HIGH, limit, 1, reading, "over", "Check that the pump starts and its line is open."));
        settings.find(TankKind.LOW_LEVEL)
                .ifPresent(limit -> watch(
                        TankKind.LOW,
                        limit,
                        -1,
                        reading,
                        "under",
                        "Check the supply, and that the pump stops before it runs dry."));
    }

    private double height(double value, Dimension dimension) {
        return dimension == RATIO ? span.low() + value * (span.high() - span.low()) : value;
    }

    private double volume() {
        double inside = Math.max(0, Math.min(vessel.height(), level.value()));
        return Math.abs(inside - level.value()) > OVERRANGE * vessel.height() + level.uncertainty()
                ? wiring.fail("the level is outside the tank")
                : vessel.volume(inside);
    }

    private void follow(double volume) {
        double time = wiring.plant().now() / 1000.0;
        recentOutflow.fade(fading);
        recentOutflow.add(1);
        if (!mass.available() || (outflow.given() && !outflow.available())) {
            filling.interrupt();
            cycle.interrupt();
        } else {
            steadyDensity = volume == lastVolume
                    ? steadyDensity
                    : Double.isNaN(steadyDensity)
                            ? density.value()
                            : density.value() + fading * (steadyDensity - density.value());
            double swing = Math.max(2 * level.uncertainty(), SWING * vessel.height());
            cycle.observe(time, level.value(), swing);
            filling.widening(vessel.widening(level.value()));
            if (outflow.given()) {
                filling.withOutflow(
                        time,
                        volume * steadyDensity,
                        outflow.value(),
                        swing / vessel.height() * capacity * steadyDensity);
            } else {
                filling.withoutOutflow(time, volume * steadyDensity, cycle.falling());
            }
        }
        lastVolume = volume;
        publish(filling.inflow, filling.idle(time), inflow);
        inflow.from(level, filling.inflowPerMetre());
        if (outflow.given()) {
            recentOutflow.errorsInto(inflow, 1 / Math.max(1e-9, recentOutflow.weight()));
            gain.set(inflow.value() - outflow.value()).from(inflow, 1).from(outflow, -1);
        } else {
            publish(filling.net, 0, gain);
        }
        if (inflow.available() && !filling.current(time)) {
            inflow.unavailable("the level has not been rising for too long");
        }
        batchRate.set(cycle.rate(time));
        if (!batchRate.available()) {
            batchRate.unavailable(
                    mass.available() ? "it needs a whole cycle of filling and drawing down" : mass.reason());
        }
    }

    private void publish(Slope slope, double idle, Result result) {
        result.set(slope.ready() ? slope.rate() : 0)
                .from(scatter, slope.ready() ? slope.uncertainty(idle) : 0)
                .needs(mass)
                .needs(outflow);
        double stored =
                outflow.given() ? result.value() - recentOutflow.sum() / recentOutflow.weight() : result.value();
        result.from(density, stored / density.value());
        if (result.available() && !slope.ready()) {
            result.unavailable(NO_HISTORY);
        }
    }

    private void watch(ConditionType type, Quantity limit, int side, Input reading, String where, String advice) {
        double height = height(limit.base(), limit.unit().dimension());
        double deadband = wiring.tolerance(type) * vessel.height();
        wiring.condition(
                type,
                () -> Verdict.above(side * (level.value() - height), 0, -deadband),
                () -> Finding.of(
                        "The level is %s, %s its limit of %s. %s",
                        reading,
                        where,
                        Amount.of(
                                reading.dimension() == RATIO
                                        ? (height - span.low()) / (span.high() - span.low())
                                        : height,
                                reading.dimension()),
                        advice));
    }

    @Override
    public void checkpoint(Checkpoint state) {
        state.part("cycle", cycle);
        state.part("filling", filling);
        state.part("recentOutflow", recentOutflow);
        steadyDensity = state.field("steadyDensity", steadyDensity);
        lastVolume = state.field("lastVolume", lastVolume);
    }
}
