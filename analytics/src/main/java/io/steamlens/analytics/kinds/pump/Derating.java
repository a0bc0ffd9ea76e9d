package io.steamlens.analytics.kinds.pump;

import static io.steamlens.analytics.units.Dimension.NUMBER;
import static io.steamlens.analytics.units.Dimension.RATIO;
import static io.steamlens.analytics.units.Dimension.ROTATION;

import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.physics.fluid.FluidState;
import io.steamlens.analytics.physics.fluid.Liquid;
import io.steamlens.analytics.physics.pump.Curve;
import io.steamlens.analytics.physics.pump.Viscous;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.units.Quantity;
import java.util.function.DoubleUnaryOperator;

/** Brings a centrifugal pump's flow, head and efficiency on a viscous liquid to those on water, which its curve is for, and back. */
final class Derating {
    /** In m²/s. A thinner liquid counts as water. */
    private static final double THIN = 4e-6;

    /** Our own choice of the share of a correction by which a pump may differ from the standard's, at 95 %. */
    private static final double ACCURACY = 0.35;

    final boolean applies;
    private final Input flowFactor;
    private final Input efficiencyFactor;
    private final double bestFlow;

    Derating(Settings settings, Instruments pump, Curve curve) {
        Wiring wiring = pump.wiring;
        bestFlow = Double.isNaN(curve.bestFlow()) && !curve.head().isEmpty()
                ? curve.head().last() / 1.4
                : curve.bestFlow();
        double turns = settings.find(PumpKind.RATED_SPEED)
                .filter(speed -> speed.unit().dimension() == ROTATION)
                .map(Quantity::base)
                .orElse(Double.NaN);
        // A fit that was made without the correction has taken it in.
        boolean viscous = pump.fluid instanceof Liquid liquid
                && liquid.viscosity().at(Fluid.AMBIENT) > THIN
                && !curve.head().isEmpty()
                && wiring.fit().map(fit -> fit.get(HeadFit.ON_WATER)).orElse(settings.get(PumpKind.CURVE_ON_WATER));
        if (viscous && Double.isNaN(turns)) {
            settings.note(
                    "has no rated_speed in rpm, so its curve is not corrected for the liquid's viscosity. Add that or, if the curve is for this liquid, curve_on_water: false.");
        }
        applies = viscous && !Double.isNaN(turns);
        if (!applies) {
            flowFactor = efficiencyFactor = wiring.none();
            return;
        }
        double head = curve.head().at(bestFlow) / settings.get(PumpKind.STAGES);
        Input error = wiring.modelError("viscosity");
        Input b = wiring.working(NUMBER, () -> {
            double speed = Math.max(Centrifugal.SLOWEST, pump.speed.value());
            FluidState state = pump.liquid.state();
            double found = Viscous.parameter(
                    state.viscosity() / state.density(), head * speed * speed, bestFlow * speed, turns * speed);
            return found > Viscous.MOST
                    ? wiring.fail("the liquid is too viscous for the standard's correction of its curve")
                    : found;
        });
        DoubleUnaryOperator doubted = factor -> 1 - (1 - factor) * (1 + ACCURACY * error.value());
        flowFactor = wiring.working(RATIO, () -> doubted.applyAsDouble(Viscous.flowFactor(b.value())));
        efficiencyFactor = wiring.working(RATIO, () -> doubted.applyAsDouble(Viscous.efficiencyFactor(b.value())));
    }

    double flow() {
        return applies ? flowFactor.value() : 1;
    }

    /** At a flow on water, at the rated speed. */
    double head(double waterFlow) {
        return applies ? Viscous.headFactor(flowFactor.value(), waterFlow / bestFlow) : 1;
    }

    double efficiency() {
        return applies ? efficiencyFactor.value() : 1;
    }
}
