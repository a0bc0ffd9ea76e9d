package io.steamlens.analytics.numerics;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Finds the flows at which a curve could give a reading, so that a flat or humped curve gives a wide answer. */
public final class Inversion {
    private static final int PARTS = 100;

    private final double first;
    private final double width;
    private final double[] values;
    private final double[] bands;
    private double flow;
    private double uncertainty;

    /** The second function is the curve's own 95 % band. Where the curve is NaN, it has no flows. */
    public Inversion(double first, double last, DoubleUnaryOperator curve, DoubleUnaryOperator band) {
        this.first = first;
        width = (last - first) / PARTS;
        values = IntStream.rangeClosed(0, PARTS)
                .mapToDouble(part -> curve.applyAsDouble(Math.min(last, first + part * width)))
                .toArray();
        bands = IntStream.rangeClosed(0, PARTS)
                .mapToDouble(part -> band.applyAsDouble(Math.min(last, first + part * width)))
                .toArray();
    }

    /** Gives {@link #flow}. */
    public double find(double reading, double readingUncertainty) {
        double lowest = Double.NaN;
        double highest = Double.NaN;
        double nearest = Double.POSITIVE_INFINITY;
        flow = Double.NaN;
        for (int part = 0; part < PARTS; part++) {
            double rise = values[part + 1] - values[part];
            double slope = Math.abs(rise) < 1e-12 ? 1e-12 : rise;
            double crossing = (reading - values[part]) / slope;
            double reach =
                    Math.sqrt(readingUncertainty * readingUncertainty + bands[part] * bands[part]) / Math.abs(slope);
            if (crossing - reach <= 1 && crossing + reach >= 0) {
                lowest = Double.isNaN(lowest) ? part + Math.max(0, crossing - reach) : lowest;
                highest = part + Math.min(1, crossing + reach);
                double within = Math.max(0, Math.min(1, crossing));
                double miss = Math.abs((crossing - within) * slope);
                flow = miss <= nearest ? part + within : flow;
                nearest = Math.min(nearest, miss);
            }
        }
        uncertainty = width * Math.max(flow - lowest, highest - flow);
        flow = first + width * flow;
        return flow;
    }

    /** NaN if no flow fits. */
    public double flow() {
        return flow;
    }

    /** To the further end of the flows that fit. */
    public double uncertainty() {
        return uncertainty;
    }
}
