package io.steamlens.analytics.kinds.pump;

import static io.steamlens.analytics.units.Dimension.NUMBER;
import static io.steamlens.analytics.units.Dimension.RATIO;
import static io.steamlens.analytics.units.Dimension.TEMPERATURE;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;
import static java.util.Objects.requireNonNull;

import io.steamlens.analytics.config.FluidKeys;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.asset.FluidPoint;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.physics.fluid.Aqueous;
import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.physics.fluid.FluidState;
import io.steamlens.analytics.physics.pipe.Element;
import io.steamlens.analytics.physics.pipe.PathFlow;
import io.steamlens.analytics.physics.pump.Heads;
import io.steamlens.analytics.physics.water.Saturation;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.units.Quantity;
import io.steamlens.analytics.units.Units;
import org.jspecify.annotations.Nullable;

/** A pump's inputs, brought to the units that its physics uses. Those that it lacks are not {@link Input#given given}. */
final class Instruments {
    final Wiring wiring;
    final FluidPoint liquid;
    final Fluid fluid;
    final Input temperature;

    /** ρ·g. */
    final Input weight;

    /** As a share of the rated speed; 1 if there is no signal. */
    final Input speed;

    final boolean hasSpeed;
    final Input switchedOn;
    final Input power;
    final Input suction;
    final Input discharge;

    /** By volume: this pump's share of the meter, and what it has to move. */
    final Input meteredFlow;

    final Input demand;
    /** Whether that flow is a number in the plant file, as in a design, and no meter has read it. */
    final boolean flowIsStated;

    final @Nullable Piping source;
    final @Nullable Piping destination;
    final Nameplate rated;
    final double motorEfficiency;
    private final boolean boils;
    private final double suctionHeight;
    private final double dischargeHeight;
    private final double suctionArea;
    private final double dischargeArea;

    Instruments(Settings settings, Wiring wiring) {
        this.wiring = wiring;
        Fluid named = wiring.plant().fluid(settings.get(FluidKeys.FLUID));
        if (named.expands()) {
            settings.mistake(FluidKeys.FLUID, "a pump moves a liquid. Name water, or define the liquid under fluids.");
        }
        fluid = named.expands() ? Aqueous.WATER : named;
        boils = settings.find(PumpKind.SOURCE)
                .map(end -> end.get(Piping.BOILING))
                .orElse(false);
        temperature = boils && fluid == Aqueous.WATER && !settings.has(PumpKind.LIQUID_TEMPERATURE)
                ? boilingPoint(settings.get(PumpKind.SOURCE))
                : wiring.input(settings, PumpKind.LIQUID_TEMPERATURE);
        if (!temperature.given() && fluid.followsTemperature()) {
            settings.note(
                    "has no temperature, so the liquid is taken to be at 20 °C. Add that: the heads and the NPSH depend on it.");
        }

        liquid = new FluidPoint(wiring, fluid, wiring.none(), temperature);
        weight = wiring.working(NUMBER, () -> liquid.state().density() * PathFlow.GRAVITY);
        hasSpeed = settings.has(PumpKind.SPEED);
        speed = speed(settings);
        switchedOn = wiring.input(settings, PumpKind.RUNNING);
        power = wiring.input(settings, PumpKind.MEASURED_POWER);
        suction = wiring.input(settings, PumpKind.SUCTION);
        discharge = wiring.input(settings, PumpKind.DISCHARGE);
        Input written = wiring.input(settings, PumpKind.FLOW);
        flowIsStated = written.constant();
        meteredFlow = share(settings, liquid.byVolume(written));
        demand = liquid.byVolume(wiring.input(settings, PumpKind.DEMAND));
        source = settings.find(PumpKind.SOURCE)
                .map(end -> new Piping("source", end, fluid, liquid, wiring))
                .orElse(null);
        destination = settings.find(PumpKind.DESTINATION)
                .map(end -> new Piping("destination", end, fluid, liquid, wiring))
                .orElse(null);
        if (destination != null && !hasInlet()) {
            settings.mistake(PumpKind.DESTINATION, "needs the other side as well. Add source or suction_pressure.");
        }
        FluidState cold = fluid.newState();
        cold.at(Units.ATMOSPHERE, Fluid.AMBIENT);
        rated = settings.find(PumpKind.RATED)
                .map(plate -> Nameplate.of(plate, cold.density() * PathFlow.GRAVITY))
                .orElse(Nameplate.NONE);
        motorEfficiency = settings.get(PumpKind.MOTOR_EFFICIENCY);
        suctionHeight = settings.get(PumpKind.SUCTION_HEIGHT);
        dischargeHeight = settings.get(PumpKind.DISCHARGE_HEIGHT);
        settings.needs(PumpKind.DISCHARGE_BORE, PumpKind.DISCHARGE);
        suctionArea = Element.areaOf(settings.number(PumpKind.SUCTION_BORE));
        dischargeArea = Element.areaOf(settings.number(PumpKind.DISCHARGE_BORE));
    }

    private Input boilingPoint(Settings end) {
        Input pressure = wiring.input(end, Piping.SURFACE_PRESSURE);
        return wiring.working(TEMPERATURE, () -> Saturation.temperature(pressure.value()));
    }

    private Input speed(Settings settings) {
        Input reading = wiring.input(settings, PumpKind.SPEED);
        Quantity given = settings.find(PumpKind.RATED_SPEED).orElse(null);
        boolean comparable = given != null && given.unit().dimension() == reading.dimension();
        if (hasSpeed && !comparable && reading.dimension() != RATIO) {
            settings.mistake(
                    PumpKind.SPEED,
                    "needs a rated_speed in the same kind of unit. Add it, like rated_speed: "
                            + reading.dimension().example() + ".");
        }
        double full = comparable ? requireNonNull(given).base() : 1;
        return wiring.working(RATIO, () -> hasSpeed ? reading.value() / full : 1);
    }

    private Input share(Settings settings, Input metered) {
        if (!settings.needs(PumpKind.PARALLEL, PumpKind.RUNNING, PumpKind.FLOW)) {
            return metered;
        }
        Input[] others = settings.get(PumpKind.PARALLEL).stream()
                .filter(text -> !text.text().equals(switchedOn.name()))
                .map(wiring::input)
                .toArray(Input[]::new);
        return wiring.working(VOLUME_FLOW, () -> {
            int running = 1;
            for (Input other : others) {
                running += other.nominal() >= 0.5 ? 1 : 0;
            }
            return switchedOn.nominal() >= 0.5 ? metered.value() / running : 0;
        });
    }

    boolean hasVapourPressure() {
        return boils || !Double.isNaN(fluid.vapourPressure(Fluid.AMBIENT));
    }

    boolean hasInlet() {
        return suction.given() || source != null;
    }

    boolean hasHead() {
        return discharge.given() && hasInlet();
    }

    /** Whether the heads at the gauges depend on the flow. If not, they are known even while the flow is not. */
    boolean flowMatters() {
        return !suction.given() || !Double.isNaN(suctionArea) || !Double.isNaN(dischargeArea);
    }

    /** The total head at the inlet, on the absolute scale. */
    double inletHead(double flow) {
        if (suction.given() || source == null) {
            return Heads.total(suction.value(), weight.value(), suctionHeight, flow, suctionArea);
        }
        return source.staticHead() - source.loss(flow);
    }

    double head(double flow) {
        return Heads.total(discharge.value(), weight.value(), dischargeHeight, flow, dischargeArea) - inletHead(flow);
    }

    double headRequired(double flow) {
        Piping end = requireNonNull(destination);
        return end.staticHead()
                + end.loss(flow)
                - (source == null ? inletHead(flow) : source.staticHead() - source.loss(flow));
    }

    /** A liquid in a tank is never over its boiling point, whatever the thermometer says. */
    double vapourHead() {
        if (boils) {
            return requireNonNull(source).pressure.value() / weight.value();
        }
        if (fluid == Aqueous.WATER && !temperature.given()) {
            return wiring.fail("the water's temperature is not given, and its vapour pressure depends on that");
        }
        double vapour = fluid.vapourPressure(temperature.given() ? temperature.value() : Fluid.AMBIENT);
        return (source == null ? vapour : Math.min(vapour, source.pressure.value())) / weight.value();
    }
}
