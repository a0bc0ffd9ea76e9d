package io.steamlens.analytics.kinds.meter;

import static io.steamlens.analytics.units.Dimension.MASS_FLOW;

import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.asset.Asset;
import io.steamlens.analytics.model.asset.FluidPoint;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.physics.fluid.FluidState;
import io.steamlens.analytics.physics.meter.Orifice;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.uncertainty.Result;

/** The flow through an orifice plate, within the range of its standard. */
final class PlateMeter implements Asset {
    /** Of austenitic stainless steel's area, per K. The pipe grows nearly as much, so the ratio of the bores stays. */
    private static final double AREA_GROWTH = 2 * 16.5e-6;

    /** Our own choice of the least drop, in Pa, that a transmitter on a plate can tell from none. */
    private static final double NO_DROP = 10;

    private static final double USUAL_EXPONENT = 1.3;

    /** From 1.13 for wet steam and propane to 1.4 for air, 1/κ is within this share of its usual value. */
    private static final double EXPONENT_DOUBT = 0.15;

    private final Orifice plate;
    private final Input drop;
    private final Input pressure;
    private final Input error;
    private final FluidPoint point;
    private final Wiring wiring;
    private final double exponent;
    private final boolean exponentGiven;
    private final double measuredAt;

    PlateMeter(Settings settings, Wiring wiring, Fluid fluid) {
        this.wiring = wiring;
        plate = new Orifice(
                settings.get(MeterKind.PIPE_BORE), settings.get(MeterKind.BORE), settings.get(MeterKind.TAPS));
        plate.outOfRange()
                .ifPresent(why -> settings.mistake(
                        MeterKind.BORE,
                        "is outside ISO 5167-2: " + why
                                + ". Check both bores, or use the maker's scaling with type: differential."));
        drop = wiring.input(settings, MeterKind.DROP);
        pressure = fluid.expands() ? wiring.input(settings, MeterKind.AT_PRESSURE) : wiring.none();
        point = new FluidPoint(
                wiring,
                fluid,
                fluid.expands() ? pressure : wiring.input(settings, MeterKind.AT_PRESSURE),
                wiring.input(settings, MeterKind.AT_TEMPERATURE));
        exponentGiven = settings.has(MeterKind.EXPONENT);
        exponent = settings.find(MeterKind.EXPONENT).orElse(USUAL_EXPONENT);
        measuredAt = settings.number(MeterKind.MEASURED_AT);
        error = wiring.modelError("discharge");
        Input flow = wiring.working(MASS_FLOW, this::flow);
        Result result = wiring.result(MeterKind.FLOW, MASS_FLOW);
        wiring.then(() -> result.set(flow.value()).from(flow, 1));
    }

    private double flow() {
        FluidState fluid = point.state();
        double unreadable = Math.max(NO_DROP, drop.uncertainty());
        if (Math.abs(drop.nominal()) <= unreadable) {
            return plate.massFlow(2 * unreadable, fluid.density(), fluid.viscosity(), 1) * error.value();
        }
        if (drop.nominal() < 0) {
            return wiring.fail(
                    "the drop across the plate is negative: the flow is reversed, or the impulse lines are swapped");
        }
        double share = pressure.given() ? drop.value() / pressure.value() : 0;
        double expansibility = plate.expansibility(share, exponent);
        double flow = plate.massFlow(drop.value(), fluid.density(), fluid.viscosity(), expansibility);
        double reynolds = plate.reynolds(flow, fluid.viscosity());
        if (1 - share < Orifice.LEAST_PRESSURE_RATIO) {
            return wiring.fail("the drop across the plate is over a quarter of the pressure, beyond ISO 5167-2");
        }
        if (reynolds < plate.lowestReynolds()) {
            return wiring.fail("the flow is too slow or too viscous for ISO 5167-2");
        }
        boolean corrected = !Double.isNaN(measuredAt);
        double growth = AREA_GROWTH * (fluid.temperature() - (corrected ? measuredAt : Fluid.AMBIENT));
        double doubt = Math.hypot(
                plate.uncertainty(reynolds, share, exponent),
                Math.hypot(corrected ? 0 : growth, exponentGiven ? 0 : EXPONENT_DOUBT * (1 - expansibility)));
        return flow * (corrected ? 1 + growth : 1) * (1 + doubt * error.value());
    }
}
