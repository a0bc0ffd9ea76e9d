package io.steamlens.analytics.kinds.line;

import static io.steamlens.analytics.units.Dimension.PRESSURE_DIFFERENCE;
import static io.steamlens.analytics.units.Dimension.TEMPERATURE;
import static io.steamlens.analytics.units.Dimension.VELOCITY;

import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.alert.Amount;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.alert.Verdict;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.physics.fluid.Aqueous;
import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.physics.pipe.VelocityLimits;
import io.steamlens.analytics.uncertainty.Input;
import java.util.function.DoubleSupplier;

/** The conditions of what flows in a line, which need no measured drop. */
final class FlowAlerts {

    /** In K. Real steam often reads a degree or two under its boiling point. */
    private static final double LEAST_SUBCOOLING = 5;

    /** Twice the rise of the boiling point in K as the pressure grows by a factor of e, near 10 bar. */
    private static final double KELVIN_PER_SHARE = 90;

    private FlowAlerts() {}

    static void wire(Settings settings, Line line, LineModel model, Wiring wiring) {
        if (model instanceof DrawnLine drawn) {
            watchPath(settings, line, drawn, wiring);
        }
        watchSteam(line, model, wiring);
    }

    private static void watchPath(Settings settings, Line line, DrawnLine model, Wiring wiring) {
        double given = settings.number(LineKind.MAX_VELOCITY);
        DoubleSupplier superheat = () -> model.inletTemperature.value() - model.boilingPoint();
        DoubleSupplier limit = () -> !Double.isNaN(given)
                ? given
                : model.inlet.flashes()
                        ? VelocityLimits.FLASHING
                        : model.fluid == Aqueous.STEAM
                                ? VelocityLimits.steam(superheat.getAsDouble())
                                : model.fluid.expands() ? VelocityLimits.GAS : VelocityLimits.LIQUID;
        double tolerance = wiring.tolerance(LineKind.HIGH_VELOCITY);
        wiring.condition(
                LineKind.HIGH_VELOCITY,
                () -> Verdict.beyond(model.highestVelocity() / limit.getAsDouble() - 1, tolerance),
                () -> Finding.of(
                        "The velocity reaches %s at %s, and the limit is %s. Expect noise, erosion and a large drop. Lower the flow, or use a wider pipe.",
                        Amount.of(model.highestVelocity(), VELOCITY),
                        model.flow,
                        Amount.of(limit.getAsDouble(), VELOCITY)));

        if (!model.fluid.expands() && model.fluid.vapourPressure(Fluid.AMBIENT) > 0) {
            Input margin = model.boilingMargin;
            wiring.condition(
                    LineKind.FLASHING,
                    () -> Verdict.above(-margin.value(), margin.uncertainty(), 0)
                            .when(!line.stopped()),
                    () -> Finding.of(
                            "At %s its pressure would fall %s short of what keeps it liquid, so it boils. Expect a large drop, noise and hammer. Cool it or raise its pressure; if it is condensate after a trap, give flashed_from.",
                            model.flow, Amount.of(-margin.value(), PRESSURE_DIFFERENCE)));
        }
    }

    private static void watchSteam(Line line, LineModel model, Wiring wiring) {
        DoubleSupplier superheat = () -> model.inletTemperature.value() - model.boilingPoint();
        if (model.fluid == Aqueous.STEAM && model.inletTemperature.given()) {
            wiring.condition(
                    LineKind.WET_STEAM,
                    () -> Verdict.beyond(
                                    -superheat.getAsDouble(),
                                    LEAST_SUBCOOLING
                                            + 2 * model.inletTemperature.uncertainty()
                                            + KELVIN_PER_SHARE
                                                    * model.inletPressure.uncertainty()
                                                    / model.inletPressure.value())
                            .when(model.massFlow.available() && !line.stopped()),
                    () -> Finding.of(
                            "The steam reads %s where it boils at %s, so the thermometer is in water or reads wrong. Check the traps, the spray water and carry-over from the boiler.",
                            model.inletTemperature, Amount.of(model.boilingPoint(), TEMPERATURE)));
        }
    }
}
