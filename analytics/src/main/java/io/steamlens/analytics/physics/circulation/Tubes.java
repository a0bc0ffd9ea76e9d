package io.steamlens.analytics.physics.circulation;

import io.steamlens.analytics.physics.pipe.Element;
import io.steamlens.analytics.physics.pipe.Friction;
import io.steamlens.analytics.physics.pipe.PathFlow;

/** Like tubes in parallel between the bottom header and the drum. Flows are the group's, and positive upward. */
public final class Tubes {
    /** Each of a tube's steps is about this share of the drum's pressure in water, within these numbers of them. */
    private static final double HEAD_STEP = 0.015;

    private static final int FEWEST_STEPS = 4;
    private static final int MOST_STEPS = 60;

    /** The two-phase coefficient C of a gentle bend or a tee [Hakkarainen 2013]. */
    private static final double OUTLET_FITTINGS = 1.5;

    public final double area;
    public final double bore;
    public final double heatShare;
    private final double height;
    private final double length;
    private final double roughness;
    private final double inletCoefficient;
    private final double outletCoefficient;
    private final double heatedShare;
    private final double peakFluxPerWatt;

    /**
     * A group as drawn, in m.
     *
     * @param inletCoefficient the sum of K where only water flows
     * @param outletCoefficient the sum of K where the mixture flows
     * @param heatShare of the evaporator's duty, spread evenly up to the heated height
     * @param peakFluxFactor the highest heat flux over the mean around the bore
     */
    public record Layout(
            int count,
            double bore,
            double length,
            double roughness,
            double inletCoefficient,
            double outletCoefficient,
            double heatShare,
            double heatedHeight,
            double peakFluxFactor) {}

    /** The height is from the bottom header to the drum's level. */
    public Tubes(Layout layout, double height) {
        this.height = height;
        bore = layout.bore();
        area = layout.count() * Element.areaOf(bore);
        length = layout.length();
        roughness = layout.roughness() / bore;
        inletCoefficient = layout.inletCoefficient();
        outletCoefficient = layout.outletCoefficient();
        heatShare = layout.heatShare();
        heatedShare = layout.heatedHeight() / height;
        peakFluxPerWatt = layout.peakFluxFactor() * bore / (4 * area * length * heatedShare);
    }

    public double peakFlux(double duty) {
        return heatShare * duty * peakFluxPerWatt;
    }

    /** Negative if the water leaves subcooled. The subcooling is that of the water entering, in J/kg. */
    double exitQuality(TwoPhase fluid, double flow, double duty, double subcooling) {
        return Math.min(1, ((heatShare == 0 ? 0 : heatShare * duty / Math.abs(flow)) - subcooling) / fluid.latentHeat);
    }

    /**
     * The header's pressure over the drum's at this flow: weight, friction, fittings and acceleration. It is followed down from
     * the drum, since water boils later and its steam is denser where the pressure is higher.
     */
    double demand(TwoPhase fluid, TwoPhase.Model model, double flow, double duty, double subcooling) {
        double flux = Math.abs(flow) / area;
        double heat = heatShare == 0 ? 0 : heatShare * duty / Math.abs(flow);
        double head = Math.copySign(flux * flux / (2 * fluid.liquidDensity), flow);
        double friction = head
                * Friction.COLEBROOK.factor(Math.max(1, flux * bore / fluid.liquidViscosity), roughness)
                * length
                / bore;
        double outlet = head
                * outletCoefficient
                * fluid.multiplier(Math.max(0, exitQuality(fluid, flow, duty, subcooling)), OUTLET_FITTINGS);
        if (heat == 0) {
            return water(fluid, -subcooling) * PathFlow.GRAVITY * height + friction + outlet + head * inletCoefficient;
        }
        int steps = (int) Math.max(
                FEWEST_STEPS,
                Math.min(MOST_STEPS, fluid.liquidDensity * PathFlow.GRAVITY * height / (HEAD_STEP * fluid.pressure)));
        int unheated = heatedShare < 1 ? (int) Math.ceil(steps * (1 - heatedShare)) : 0;
        double pressure = flow > 0 ? outlet : head * inletCoefficient;
        double enthalpy = (flow > 0 ? heat : 0) - subcooling;
        double upper = fluid.qualityAt(enthalpy, pressure);
        double momentum = fluid.momentumVolume(model, Math.max(0, upper), fluid.densityRatioAt(pressure));
        double gradient =
                fluid.meanDensity(model, Math.max(0, upper), Math.max(0, upper), fluid.densityRatioAt(pressure))
                        * PathFlow.GRAVITY
                        * height;
        for (int step = -unheated; step < steps; step++) {
            double share = step < 0 ? (1 - heatedShare) / unheated : heatedShare / steps;
            double next = step < 0 ? enthalpy : enthalpy - Math.copySign(heat, flow) / steps;
            double lower = upper;
            double nextMomentum = momentum;
            // The pressure at the step's foot is first guessed from the last step, and then corrected.
            for (int pass = 0; pass < (steps > FEWEST_STEPS || step == -unheated ? 2 : 1); pass++) {
                lower = fluid.qualityAt(next, pressure + share * gradient);
                double ratio = fluid.densityRatioAt(pressure + share * gradient / 2);
                double top = Math.max(0, upper);
                double foot = Math.max(0, lower);
                double boiling = top + foot == 0 ? 0 : (top + foot) / (Math.abs(upper) + Math.abs(lower));
                nextMomentum = fluid.momentumVolume(model, foot, fluid.densityRatioAt(pressure + share * gradient));
                gradient = PathFlow.GRAVITY
                                * height
                                * ((1 - boiling) * water(fluid, (enthalpy + next) / 2)
                                        + (boiling == 0 ? 0 : boiling * fluid.meanDensity(model, top, foot, ratio)))
                        + friction * (1 - boiling + boiling * fluid.frictionMultiplier((top + foot) / 2, ratio))
                        + flux * flux * (momentum - nextMomentum) / share;
            }
            pressure += share * gradient;
            enthalpy = next;
            upper = lower;
            momentum = nextMomentum;
        }
        return pressure + (flow > 0 ? head * inletCoefficient : outlet);
    }

    /** The density of water that holds so many J/kg more than the drum's. */
    private static double water(TwoPhase fluid, double enthalpy) {
        return fluid.liquidDensity * (1 - fluid.contraction * Math.min(enthalpy, 0));
    }
}
