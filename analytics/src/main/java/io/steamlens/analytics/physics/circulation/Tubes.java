package io.steamlens.analytics.physics.circulation;

import io.steamlens.analytics.physics.pipe.Element;
import io.steamlens.analytics.physics.pipe.Friction;
import io.steamlens.analytics.physics.pipe.PathFlow;

/** Like tubes in parallel between the bottom header and the drum. Flows are the group's, and positive upward. */
public final class Tubes {
    /** Four-point Gauss–Legendre quadrature on 0 to 1. */
    private static final double[] PLACES = {0.0694318442, 0.3300094782, 0.6699905218, 0.9305681558};

    private static final double[] WEIGHTS = {0.1739274226, 0.3260725774, 0.3260725774, 0.1739274226};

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

    /** The header's pressure over the drum's at this flow: weight, friction, fittings and acceleration. */
    double demand(TwoPhase fluid, TwoPhase.Model model, double flow, double duty, double subcooling) {
        double flux = Math.abs(flow) / area;
        double exit = exitQuality(fluid, flow, duty, subcooling);
        double inlet = -subcooling / fluid.latentHeat;
        double quality = Math.max(0, exit);
        double inletDensity = fluid.liquidDensity * (1 + fluid.contraction * subcooling);
        double endDensity = exit > 0
                ? fluid.density(model, exit)
                : fluid.liquidDensity * (1 - fluid.contraction * exit * fluid.latentHeat);

        double boiling = exit > 0 ? heatedShare * exit / (exit - inlet) : 0;
        double unheated = 1 - heatedShare;
        double density = (heatedShare - boiling) * (inletDensity + (exit > 0 ? fluid.liquidDensity : endDensity)) / 2
                + unheated * (flow > 0 ? endDensity : inletDensity);
        double multiplier = heatedShare - boiling + unheated * (flow > 0 ? fluid.frictionMultiplier(quality) : 1);
        for (int point = 0; boiling > 0 && point < PLACES.length; point++) {
            // The void grows fastest at the start, so the points are crowded there.
            double x = exit * PLACES[point] * PLACES[point];
            double weight = boiling * WEIGHTS[point] * 2 * PLACES[point];
            density += weight * fluid.density(model, x);
            multiplier += weight * fluid.frictionMultiplier(x);
        }
        double factor = Friction.COLEBROOK.factor(Math.max(1, flux * bore / fluid.liquidViscosity), roughness);
        double losses = flux
                * flux
                / (2 * fluid.liquidDensity)
                * (factor * length / bore * multiplier
                        + inletCoefficient
                        + outletCoefficient * fluid.multiplier(quality, OUTLET_FITTINGS));
        double acceleration = exit > 0 ? flux * flux * (fluid.momentumVolume(model, exit) - 1 / inletDensity) : 0;
        return density * PathFlow.GRAVITY * height + Math.copySign(losses + acceleration, flow);
    }
}
