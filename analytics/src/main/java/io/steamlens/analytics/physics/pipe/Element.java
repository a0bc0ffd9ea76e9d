package io.steamlens.analytics.physics.pipe;

import io.steamlens.analytics.physics.heat.PipeSurface;
import io.steamlens.analytics.physics.valve.ControlValve;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One piece of a path, in metres: a length of pipe, or a fitting with no length.
 *
 * @param diameter the bore, or 4·area/perimeter for a duct that is not round
 * @param coefficient the loss coefficient K, on the velocity in this element
 */
public record Element(
        String label,
        double area,
        double diameter,
        double length,
        double roughness,
        double rise,
        double coefficient,
        Detail detail) {
    /** What more there is to an element than its shape and its K. */
    public sealed interface Detail permits Plain, Wall, Fitting, Valve {}

    public record Plain() implements Detail {}

    /** A pipe's. */
    public record Wall(PipeSurface surface) implements Detail {}

    /** A control valve, and its place among the path's valves */
    public record Valve(ControlValve valve, int index) implements Detail {}

    /** The same pieces, as a flow from the other end meets them. */
    public static List<Element> reversed(List<Element> path) {
        return IntStream.range(0, path.size())
                .mapToObj(index -> path.get(path.size() - 1 - index))
                .map(Element::turned)
                .toList();
    }

    private Element turned() {
        Detail other = detail instanceof Valve fitted
                ? new Valve(fitted.valve.reversed(), fitted.index)
                : detail == Fitting.ENTRANCE ? Fitting.EXIT : detail == Fitting.EXIT ? Fitting.ENTRANCE : detail;
        return new Element(label, area, diameter, length, roughness, -rise, coefficient * turnedShare(), other);
    }

    /** What its K is multiplied by in a reverse flow, for which an entrance is an exit. */
    double turnedShare() {
        return detail == Fitting.ENTRANCE ? 2 : detail == Fitting.EXIT ? 0.5 : 1;
    }

    public Element with(Detail other) {
        return new Element(label, area, diameter, length, roughness, rise, coefficient, other);
    }

    public static Element pipe(String label, double bore, double length, double roughness, double rise) {
        return new Element(label, areaOf(bore), bore, length, roughness, rise, 0, new Plain());
    }

    public static double areaOf(double bore) {
        return Math.PI / 4 * bore * bore;
    }

    /**
     * K on the narrow pipe's velocity: (1 − a/A)² for a sudden expansion, and (1 − a/A)/2 for a contraction. A reducer, taken as a cone
     * of 30°, has 2.6·sin 15° and 1.6·sin 15° of those [Crane TP-410].
     */
    static double changeOfBore(double areaRatio, boolean widens, boolean gradual) {
        return widens
                ? (1 - areaRatio) * (1 - areaRatio) * (gradual ? 0.673 : 1)
                : (1 - areaRatio) / 2 * (gradual ? 0.414 : 1);
    }

    /** A fitting of the same cross-section as this element. */
    public Element fitting(String fittingLabel, double fittingCoefficient) {
        return new Element(fittingLabel, area, diameter, 0, 0, 0, fittingCoefficient, new Plain());
    }
}
