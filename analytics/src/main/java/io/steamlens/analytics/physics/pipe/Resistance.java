package io.steamlens.analytics.physics.pipe;

import java.util.List;

/**
 * A path reduced to its loss at one density and viscosity, for solvers that try many flows. Changes of bore count as
 * fittings, and changes of velocity head are left out. One instance serves one thread.
 */
public final class Resistance {
    private final Element[] pipes;

    /** ΣK/2A², for a flow in each direction. */
    private final double forward;

    private final double backward;
    private final double rise;
    private final double length;
    private final double narrowest;
    private double slope;
    private double friction;

    public Resistance(List<Element> path) {
        pipes = path.stream().filter(element -> element.length() > 0).toArray(Element[]::new);
        forward = fittings(path, true);
        backward = fittings(path, false);
        rise = path.stream().mapToDouble(Element::rise).sum();
        length = path.stream().mapToDouble(Element::length).sum();
        narrowest = path.stream().mapToDouble(Element::area).min().orElse(1);
    }

    private static double fittings(List<Element> path, boolean ahead) {
        double sum = 0;
        for (int index = 0; index < path.size(); index++) {
            double area = path.get(index).area();
            double before = path.get(Math.max(0, index - 1)).area();
            double narrow = Math.min(area, before);
            sum += path.get(index).coefficient() / (2 * area * area)
                    + Element.changeOfBore(narrow / Math.max(area, before), area > before == ahead)
                            / (2 * narrow * narrow);
        }
        return sum;
    }

    /** In Pa, with the sign of the flow. */
    public double loss(double massFlow, double density, double viscosity) {
        double flow = Math.abs(massFlow);
        double fitting = (massFlow < 0 ? backward : forward) * flow / density;
        double frictionPerFlow = 0;
        slope = 2 * fitting;
        for (Element pipe : pipes) {
            double perFlow = pipe.diameter() / (pipe.area() * viscosity);
            double reynolds = Math.max(1, flow * perFlow);
            double roughness = pipe.roughness() / pipe.diameter();
            double factor = Friction.COLEBROOK.factor(reynolds, roughness);
            double part = factor
                    * pipe.length()
                    / pipe.diameter()
                    * reynolds
                    / perFlow
                    / (2 * pipe.area() * pipe.area() * density);
            frictionPerFlow += part;
            slope += part * Friction.COLEBROOK.flowExponent(reynolds, roughness, factor);
        }
        friction = frictionPerFlow * massFlow;
        return (frictionPerFlow + fitting) * massFlow;
    }

    /** The last loss's rise per kg/s. It is never zero. */
    public double slope() {
        return slope;
    }

    /** The walls' part of the last loss. */
    public double friction() {
        return friction;
    }

    public double rise() {
        return rise;
    }

    public double length() {
        return length;
    }

    public double narrowest() {
        return narrowest;
    }
}
