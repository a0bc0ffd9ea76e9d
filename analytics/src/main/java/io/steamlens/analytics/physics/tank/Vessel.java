package io.steamlens.analytics.physics.tank;

import java.util.List;

/** A tank's shape: the volume under each level, from its lowest point up to its height. */
public sealed interface Vessel {
    double height();

    double volume(double level);

    /** Its height is its diameter. Each end is half an ellipsoid of that depth, beyond the shell's length. */
    record Lying(double height, double length, double endDepth) implements Vessel {
        @Override
        public double volume(double level) {
            double radius = height / 2;
            double segment = radius * radius * Math.acos(1 - level / radius)
                    - (radius - level) * Math.sqrt(level * (height - level));
            return segment * length + Math.PI * endDepth * level * level * (1 - level / (3 * radius));
        }
    }

    /** The ends are halves of an ellipsoid, below and above the shell. */
    record Upright(double diameter, double shell, double endDepth) implements Vessel {
        @Override
        public double height() {
            return shell + 2 * endDepth;
        }

        @Override
        public double volume(double level) {
            double inShell = Math.max(0, Math.min(shell, level - endDepth));
            double inEnds = level - inShell;
            return Math.PI
                    / 4
                    * diameter
                    * diameter
                    * (inShell + (endDepth > 0 ? inEnds * inEnds / endDepth * (1 - inEnds / (3 * endDepth)) : 0));
        }
    }

    /** Straight lines between points that rise in level and volume, the first at level zero. */
    record Tabled(List<Point> points) implements Vessel {
        public record Point(double level, double volume) {}

        @Override
        public double height() {
            return points.get(points.size() - 1).level;
        }

        @Override
        public double volume(double level) {
            int above = 1;
            while (above < points.size() - 1 && points.get(above).level < level) {
                above++;
            }
            Point low = points.get(above - 1);
            Point high = points.get(above);
            return low.volume + (high.volume - low.volume) * (level - low.level) / (high.level - low.level);
        }
    }

    /**
     * The relative growth of the liquid's surface per metre of level. A level's offset makes a rate of filling wrong by that
     * much per metre. It is taken over a tenth of the height, as it has no bound at a rounded bottom.
     */
    default double widening(double level) {
        double step = height() / 20;
        double middle = Math.max(step, Math.min(height() - step, level));
        double below = volume(middle) - volume(Math.max(0, middle - step));
        double above = volume(Math.min(height(), middle + step)) - volume(middle);
        return 2 * (above - below) / ((above + below) * step);
    }
}
