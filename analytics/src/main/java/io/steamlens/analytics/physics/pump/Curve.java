package io.steamlens.analytics.physics.pump;

import io.steamlens.analytics.numerics.Spline;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * A centrifugal pump's documented performance at its rated speed, against flow in m³/s. Any part may be empty.
 *
 * @param bestFlow that of best efficiency; NaN if it is not known
 * @param guessed whether only the point at that flow is documented
 */
public record Curve(Spline head, Spline efficiency, Spline npsh, double bestFlow, boolean guessed) {
    public static final Curve NONE = new Curve(Spline.NONE, Spline.NONE, Spline.NONE, Double.NaN, false);

    /** What [ISO 9906] grade 2B allows a new pump's head to differ by. */
    private static final double ACCURACY = 0.05;

    /** A radial pump's usual shape around a nameplate's point, in q = flow/rated: H ∝ 1.25 − q²/4, η ∝ 2q − q². These
     * are our own choice: the parabolas with a shut-off head of 125 % and the best efficiency at that point. */
    public static Curve around(double flow, double head, double efficiency, double npsh) {
        return new Curve(
                shaped(flow, head, q -> 1.25 - q * q / 4),
                shaped(flow, efficiency, q -> 2 * q - q * q),
                shaped(flow, npsh, q -> 0.4 + 0.6 * q * q),
                flow,
                true);
    }

    private static Spline shaped(double flow, double rated, DoubleUnaryOperator shape) {
        double[] shares = {0, 0.25, 0.5, 0.75, 1, 1.25, 1.5};
        return Double.isNaN(rated)
                ? Spline.NONE
                : new Spline(
                        Arrays.stream(shares).map(q -> q * flow).toArray(),
                        Arrays.stream(shares)
                                .map(q -> rated * shape.applyAsDouble(q))
                                .toArray());
    }

    /** With what it lacks taken from the other. */
    public Curve orElse(Curve other) {
        return head.isEmpty()
                ? other
                : new Curve(
                        head,
                        efficiency.isEmpty() ? other.efficiency : efficiency,
                        npsh.isEmpty() ? other.npsh : npsh,
                        Double.isNaN(bestFlow) ? other.bestFlow : bestFlow,
                        guessed);
    }

    /** At 95 %, in m. Shut-off heads run from about 110 to 140 % of the rated one, so a guessed shape is that much less sure. */
    public double headUncertainty(double flow) {
        return head.at(flow) * (ACCURACY + (guessed ? 0.15 * Math.abs(1 - flow * flow / (bestFlow * bestFlow)) : 0));
    }
}
