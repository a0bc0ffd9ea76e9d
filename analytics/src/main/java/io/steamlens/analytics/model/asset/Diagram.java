package io.steamlens.analytics.model.asset;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** One quantity against another at the present step, in base units, such as a pump's head against its flow. */
public record Diagram(String title, Table.Column across, Table.Column up, List<Trace> traces) {
    /** The label may be empty. */
    public record Point(double x, double y, String label) {}

    /** A line through its points or, if it is measured, the points alone. */
    public record Trace(String label, boolean measured, List<Point> points) {
        public Trace {
            points = points.stream()
                    .filter(point -> Double.isFinite(point.x + point.y))
                    .toList();
        }

        public static Trace of(String label, double from, double to, DoubleUnaryOperator function) {
            int parts = 30;
            return new Trace(
                    label,
                    false,
                    IntStream.rangeClosed(0, parts)
                            .mapToDouble(part -> from + (to - from) * part / parts)
                            .mapToObj(x -> new Point(x, function.applyAsDouble(x), ""))
                            .toList());
        }
    }

    public Diagram {
        traces = traces.stream().filter(trace -> !trace.points.isEmpty()).toList();
    }
}
