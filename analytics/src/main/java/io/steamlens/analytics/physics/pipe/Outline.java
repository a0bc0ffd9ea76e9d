package io.steamlens.analytics.physics.pipe;

import io.steamlens.analytics.physics.valve.ControlValve;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a path is as a whole, in m and m².
 *
 * @param fromVessel whether it starts with an entrance, so that the fluid starts from rest
 * @param toVessel whether it ends with an exit, so that the fluid comes to rest
 */
public record Outline(
        List<Element> elements,
        double length,
        double rise,
        double narrowest,
        boolean fromVessel,
        boolean toVessel,
        List<ControlValve> valves) {
    /** In kg/m³ and J/(kg·K), of carbon steel. */
    private static final double STEEL_DENSITY = 7850;

    private static final double STEEL_HEAT_CAPACITY = 490;

    public static Outline of(List<Element> path) {
        return new Outline(
                path,
                path.stream().mapToDouble(Element::length).sum(),
                path.stream().mapToDouble(Element::rise).sum(),
                path.stream().mapToDouble(Element::area).min().orElse(1),
                startsWithAnEntrance(path),
                startsWithAnEntrance(Element.reversed(path)),
                path.stream()
                        .flatMap(element ->
                                element.detail() instanceof Element.Valve valve ? Stream.of(valve) : Stream.empty())
                        .sorted(Comparator.comparing(Element.Valve::index))
                        .map(Element.Valve::valve)
                        .toList());
    }

    private static boolean startsWithAnEntrance(List<Element> path) {
        return path.stream()
                .takeWhile(element -> element.length() == 0)
                .anyMatch(element -> element.detail() == Fitting.ENTRANCE);
    }

    /** Whether a reducer stands among the fittings at the change of bore before that element. */
    boolean hasReducerAt(int index) {
        for (int at = index; at < elements.size() && elements.get(at).length() == 0; at++) {
            if (elements.get(at).detail() == Fitting.REDUCER) {
                return true;
            }
        }
        for (int at = index - 1; at >= 0 && elements.get(at).length() == 0; at--) {
            if (elements.get(at).detail() == Fitting.REDUCER) {
                return true;
            }
        }
        return false;
    }

    public boolean hasCheckValve() {
        return elements.stream()
                .anyMatch(element -> element.detail() instanceof Fitting fitting && fitting.stopsReverseFlow());
    }

    public boolean hasOneBore() {
        return elements.stream().allMatch(element -> element.area() == narrowest);
    }

    /** Whether a vessel at one end makes the fluid gain or give back a velocity head that one at the other does not undo. */
    public boolean endsAtUnlikeSpeeds() {
        return fromVessel != toVessel
                || (fromVessel
                        && elements.get(0).area()
                                != elements.get(elements.size() - 1).area());
    }

    /** Of the pipes' steel, in J/K. */
    public double heatCapacity() {
        return elements.stream()
                        .mapToDouble(element -> element.detail() instanceof Element.Wall wall
                                ? element.length()
                                        * (Element.areaOf(wall.surface().diameter())
                                                - Element.areaOf(element.diameter()))
                                : 0)
                        .sum()
                * STEEL_DENSITY
                * STEEL_HEAT_CAPACITY;
    }
}
