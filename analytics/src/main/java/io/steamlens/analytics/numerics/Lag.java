package io.steamlens.analytics.numerics;

import java.util.stream.IntStream;

/**
 * What the band widens by while the load changes. Instruments lag, each by its own time, and a historian holds old values, so a
 * sound asset's readings disagree on a ramp. The model's movement is its distance from a copy of itself that lags.
 *
 * @param usual the movement that noise gives at a steady load, which the band holds already
 * @param factor the 95 % error for each unit of movement beyond that
 */
public record Lag(double usual, double factor) {
    public static final Lag NONE = new Lag(0, 0);

    /** Our own choices: about the longest damping that a transmitter is given, and the fewest readings that show a ramp's error. */
    private static final double MILLIS = 180_000;

    private static final int FEWEST_MOVING = 10;

    /** Our own choice of the movement, as a share of the model, beyond which nothing is judged, unless that much is usual. */
    private static final double SURGE = 0.25;

    /** The share of its distance from the model that the copy makes up in so many milliseconds. */
    public static double catchUp(double millis) {
        return -Math.expm1(-millis / MILLIS);
    }

    /** Whether the model moves so fast, as at a start or a trip, that the pressures do too and no band would hold the readings. */
    public boolean hidesAll(double movement, double model, double usualModel) {
        return factor > 0
                && Math.abs(movement)
                        > Math.max(SURGE, usual / Math.abs(usualModel))
                                * Math.max(Math.abs(model), Math.abs(model - movement));
    }

    public double errorAt(double movement) {
        return factor * Math.max(0, Math.abs(movement) - usual);
    }

    /** The least factor that brings 19 in 20 readings on ramps within the band. With no ramps seen, one instrument is taken to lag in full. */
    static Lag of(double[] times, double[] model, double[] errors, Correction.Spread band, double slope) {
        double[] movements = new double[model.length];
        double lagging = model[0];
        for (int row = 1; row < model.length; row++) {
            movements[row] = Math.abs(model[row] - lagging);
            lagging += catchUp(times[row] - times[row - 1]) * (model[row] - lagging);
        }
        double usual = 3 * Quantiles.median(movements);
        double[] needed = IntStream.range(0, model.length)
                .filter(row -> movements[row] > 2 * usual)
                .mapToDouble(row -> Math.sqrt(Math.max(0, errors[row] * errors[row] - band.squaredAt(model[row])))
                        / (movements[row] - usual))
                .toArray();
        return new Lag(usual, needed.length < FEWEST_MOVING ? Math.abs(slope) : Quantiles.of(needed, 0.95));
    }
}
