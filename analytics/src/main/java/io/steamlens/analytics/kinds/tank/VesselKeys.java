package io.steamlens.analytics.kinds.tank;

import static io.steamlens.analytics.units.Dimension.LENGTH;
import static io.steamlens.analytics.units.Dimension.VOLUME;

import io.steamlens.analytics.config.Groups;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.Shape;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.physics.tank.Vessel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** How a plant file describes a tank's shape. */
final class VesselKeys {
    private enum Ends {
        FLAT(0),
        DISHED(0.25),
        HEMISPHERICAL(0.5);

        final double depthPerDiameter;

        Ends(double depthPerDiameter) {
            this.depthPerDiameter = depthPerDiameter;
        }
    }

    private static final Key<Double> DIAMETER =
            Key.required("diameter", Values.positive(LENGTH), "Inside, of a cylinder.");
    private static final Key<Double> SHELL_LENGTH =
            Key.required("length", Values.positive(LENGTH), "Of a `horizontal-cylinder`, without its ends.");
    private static final Key<Double> HEIGHT =
            Key.required("height", Values.positive(LENGTH), "Of a `vertical-cylinder`, without its ends.");
    private static final Key<Ends> ENDS = Key.withDefault(
            "ends", Values.choice(Ends.class), "flat", "Dished ends are ellipsoidal, a quarter of the diameter deep.");
    private static final Key<Double> END_DEPTH =
            Key.optional("end_depth", Values.notNegative(LENGTH), "For dished ends of another depth.");
    private static final Key<Double> LEVEL =
            Key.required("level", Values.notNegative(LENGTH), "From the lowest point.");
    private static final Key<Double> HELD =
            Key.required("volume", Values.notNegative(VOLUME), "What the tank holds at that level.");
    private static final Key<List<Settings>> POINTS =
            Key.required("points", Groups.listOf(Groups.of(LEVEL, HELD)), "Of a `table`, from the bottom up.");

    static final Shape<Vessel> SHAPE = Groups.byWord(
            "type",
            new TreeMap<>(Map.<String, Shape<Vessel>>of(
                    "horizontal-cylinder",
                            Groups.of(DIAMETER, SHELL_LENGTH, ENDS, END_DEPTH)
                                    .map(shape -> new Vessel.Lying(
                                            shape.get(DIAMETER), shape.get(SHELL_LENGTH), endDepth(shape))),
                    "vertical-cylinder",
                            Groups.of(DIAMETER, HEIGHT, ENDS, END_DEPTH)
                                    .map(shape -> new Vessel.Upright(
                                            shape.get(DIAMETER), shape.get(HEIGHT), endDepth(shape))),
                    "table", Groups.of(POINTS).map(VesselKeys::table))));

    private VesselKeys() {}

    private static double endDepth(Settings shape) {
        return shape.find(END_DEPTH).orElse(shape.get(ENDS).depthPerDiameter * shape.get(DIAMETER));
    }

    private static Vessel table(Settings shape) {
        List<Vessel.Tabled.Point> points = new ArrayList<>();
        if (shape.get(POINTS).get(0).get(LEVEL) > 0) {
            points.add(new Vessel.Tabled.Point(0, 0));
        }
        for (Settings written : shape.get(POINTS)) {
            Vessel.Tabled.Point point = new Vessel.Tabled.Point(written.get(LEVEL), written.get(HELD));
            if (!points.isEmpty()
                    && (point.level() <= points.get(points.size() - 1).level()
                            || point.volume() <= points.get(points.size() - 1).volume())) {
                written.mistake(
                        "must have a higher level and a larger volume than the point before. Check the order and the units.");
            }
            points.add(point);
        }
        if (points.size() < 2) {
            shape.mistake(POINTS, "needs a point above the bottom. Add one, like {level: 2 m, volume: 20 m3}.");
        }
        return new Vessel.Tabled(List.copyOf(points));
    }
}
