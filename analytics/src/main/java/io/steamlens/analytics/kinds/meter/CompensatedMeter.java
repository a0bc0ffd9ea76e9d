package io.steamlens.analytics.kinds.meter;

import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.NORMAL_FLOW;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.asset.Asset;
import io.steamlens.analytics.model.asset.FluidPoint;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.physics.fluid.Aqueous;
import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.uncertainty.Result;
import io.steamlens.analytics.units.Dimension;
import java.util.List;

/** A meter that was scaled for one density and runs at another. Mass flow goes as √ρ at a given drop, and as ρ at a given velocity. */
final class CompensatedMeter implements Asset {
    /** Our own choice of what a meter's factor and expansibility change by, as a share of the change in ln ρ. */
    private static final double UNMODELLED = 0.02;

    CompensatedMeter(Settings settings, Wiring wiring, Fluid fluid) {
        Input reading = wiring.input(settings, MeterKind.READING);
        boolean vortex = settings.get(MeterKind.TYPE) == MeterKind.Type.VORTEX;
        boolean byVolume = reading.dimension() == VOLUME_FLOW;
        if (!List.of(MASS_FLOW, VOLUME_FLOW, NORMAL_FLOW).contains(reading.dimension())) {
            settings.mistake(
                    MeterKind.READING,
                    "is " + reading.dimension().noun() + ", not a flow. For a totaliser, write type: counter.");
        }
        FluidPoint.checkFlow(settings, MeterKind.READING, reading, fluid);
        Input density = new FluidPoint(
                        wiring,
                        fluid,
                        wiring.input(settings, MeterKind.AT_PRESSURE),
                        wiring.input(settings, MeterKind.AT_TEMPERATURE))
                .density();
        Input design = vortex && byVolume ? density : designDensity(settings, wiring, fluid);
        if (vortex
                && byVolume
                && (settings.has(MeterKind.DESIGN_PRESSURE) || settings.has(MeterKind.DESIGN_TEMPERATURE))) {
            settings.note("reads the actual volume, which needs no design point, so that is not used.");
        }
        Input error = wiring.modelError("compensation");
        Dimension dimension = reading.dimension() == NORMAL_FLOW ? NORMAL_FLOW : MASS_FLOW;
        Input flow = wiring.working(dimension, () -> {
            double ratio = density.value() / design.value();
            return reading.value()
                    * (byVolume ? design.value() : 1)
                    * (vortex ? ratio : Math.sqrt(ratio))
                    * (1 + UNMODELLED * Math.log(ratio) * error.value());
        });
        Result result = wiring.result(MeterKind.FLOW, dimension);
        wiring.then(() -> result.set(flow.value()).from(flow, 1));
    }

    private static Input designDensity(Settings settings, Wiring wiring, Fluid fluid) {
        if (fluid.expands()) {
            settings.needs(MeterKind.FLUID, MeterKind.DESIGN_PRESSURE);
        }
        if (fluid != Aqueous.STEAM && fluid.followsTemperature()) {
            settings.needs(MeterKind.FLUID, MeterKind.DESIGN_TEMPERATURE);
        } else if (settings.has(MeterKind.AT_TEMPERATURE) && !settings.has(MeterKind.DESIGN_TEMPERATURE)) {
            settings.note("has no design_temperature, so its reading is taken as scaled for dry saturated steam.");
        } else if (settings.has(MeterKind.DESIGN_TEMPERATURE) && !settings.has(MeterKind.AT_TEMPERATURE)) {
            settings.note(
                    "has no temperature, so the steam is taken as dry saturated. If it is as hot as designed, give that as temperature too.");
        }
        return new FluidPoint(
                        wiring,
                        fluid,
                        wiring.input(
                                settings,
                                settings.has(MeterKind.DESIGN_PRESSURE)
                                        ? MeterKind.DESIGN_PRESSURE
                                        : MeterKind.AT_PRESSURE),
                        wiring.input(settings, MeterKind.DESIGN_TEMPERATURE))
                .density();
    }
}
