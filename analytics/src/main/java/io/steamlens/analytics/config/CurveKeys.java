package io.steamlens.analytics.config;

import static io.steamlens.analytics.units.Dimension.LENGTH;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.numerics.Spline;
import io.steamlens.analytics.physics.pump.Curve;
import java.util.List;

/** How a plant file gives a pump's curve. */
public final class CurveKeys {
    private static final Key<Double> FLOW = Key.required("flow", Values.notNegative(VOLUME_FLOW), "By volume.");
    private static final Key<Double> HEAD = Key.required("head", Values.notNegative(LENGTH), "At that flow.");
    private static final Key<Double> EFFICIENCY = Key.optional("efficiency", Values.fraction(), "Of the pump alone.");
    private static final Key<Double> NPSH =
            Key.optional("npsh_required", Values.notNegative(LENGTH), "For a 3 % loss of head.");

    public static final Shape<Curve> SHAPE = Groups.listOf(Groups.of(FLOW, HEAD, EFFICIENCY, NPSH))
            .where(
                    points -> points.size() >= 3,
                    "has too few points. Give at least three, or only the duty point under rated.")
            .map(CurveKeys::curve);

    private CurveKeys() {}

    private static Curve curve(List<Settings> points) {
        for (int index = 1; index < points.size(); index++) {
            Settings point = points.get(index);
            Settings before = points.get(index - 1);
            if (point.get(FLOW) <= before.get(FLOW)) {
                point.mistake(
                        FLOW,
                        "point %d has no more flow than point %d. List the points from low flow to high."
                                .formatted(index + 1, index));
            } else if (point.get(HEAD) > 1.15 * points.get(0).get(HEAD) && point.get(HEAD) > before.get(HEAD)) {
                point.mistake(
                        HEAD,
                        "point %d has far more head than the first, which no pump does. Check its value and unit."
                                .formatted(index + 1));
            }
        }
        Spline efficiency = spline(points, EFFICIENCY);
        return new Curve(spline(points, HEAD), efficiency, spline(points, NPSH), efficiency.peak(), false);
    }

    private static Spline spline(List<Settings> points, Key<Double> key) {
        List<Settings> given = points.stream().filter(point -> point.has(key)).toList();
        if (given.size() == 1) {
            given.get(0).mistake(key, "is given at this point alone. Give it at two or more, or under rated.");
        }
        return given.size() < 2
                ? Spline.NONE
                : new Spline(
                        given.stream().mapToDouble(point -> point.get(FLOW)).toArray(),
                        given.stream().mapToDouble(point -> point.get(key)).toArray());
    }
}
