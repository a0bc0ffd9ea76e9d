package io.steamlens.analytics.kinds.line;

import static io.steamlens.analytics.units.Dimension.DENSITY;
import static io.steamlens.analytics.units.Dimension.PRESSURE;

import io.steamlens.analytics.config.PathKeys;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.asset.FluidPoint;
import io.steamlens.analytics.model.asset.Weather;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.physics.fluid.Liquid;
import io.steamlens.analytics.uncertainty.Input;
import java.util.stream.Stream;

/**
 * A line whose path is not known loses R·m²/ρ, with the mean of the densities at its ends. Calibration gives R, as a multiple of
 * {@link #UNIT_RESISTANCE}, and its offset takes in any height.
 */
final class UndrawnLine extends LineModel {
    /** In m⁻⁴. It is about that of K = 6 in a bore of 150 mm. */
    static final double UNIT_RESISTANCE = 1e4;

    /** In m²/s. Our own choice of the viscosity over which a plant's pipes may run laminar. */
    private static final double THICK = 10e-6;

    UndrawnLine(Settings settings, Wiring wiring) {
        super(settings, wiring);
        Stream.of(
                        LineKind.FLASHED_FROM,
                        LineKind.DRYNESS,
                        Weather.AIR,
                        Weather.WIND,
                        PathKeys.FRICTION,
                        LineKind.MAX_VELOCITY,
                        LineKind.MODEL_ACCURACY)
                .forEach(key -> settings.needs(key, LineKind.PATH));
        if (!settings.has(LineKind.OUTLET_PRESSURE) && !settings.has(LineKind.MEASURED_DROP)) {
            settings.mistake(
                    "has nothing to give its resistance. Add its path or, to calibrate it, outlet_pressure or measured_drop.");
        } else if (fluid instanceof Liquid liquid && liquid.viscosity().at(Fluid.AMBIENT) > THICK) {
            settings.mistake("has a viscous liquid, whose loss may not go as the square of its flow. Add its path.");
        }
        wiring.then(this::evaluateMassFlow);
    }

    /** Wires the loss, once the drop has been measured. */
    void follow(Input drop, Wiring wiring) {
        Input outletPressure = wiring.working(PRESSURE, () -> inletPressure.value() - drop.value());
        Input outlet = outletTemperature.given()
                ? new FluidPoint(wiring, fluid, outletPressure, outletTemperature).density()
                : !fluid.expands()
                        ? density
                        : wiring.working(
                                DENSITY,
                                () -> density.value() * Math.max(0, outletPressure.value()) / inletPressure.value());
        wiring.then(() -> {
            double sum = density.value() + outlet.value();
            double perFlow = 2 * UNIT_RESISTANCE * Math.abs(massFlow.value()) / sum;
            double loss = perFlow * massFlow.value();
            friction.set(loss)
                    .from(massFlow, 2 * perFlow)
                    .from(density, -loss / sum)
                    .from(outlet, -loss / sum);
            fittings.set(0);
            elevation.set(0);
            acceleration.set(0);
        });
    }
}
