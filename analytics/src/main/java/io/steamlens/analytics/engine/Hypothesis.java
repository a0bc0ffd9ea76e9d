package io.steamlens.analytics.engine;

import io.steamlens.analytics.model.calibration.Comparison;

/**
 * That one instrument is wrong, weighed against a separate fault in each asset that is off. The error that fits all of its
 * assets best is found by weighted least squares, from what each one's uncertainty says that the instrument does to it. Evidence
 * is counted as twice the logarithm of a likelihood ratio, like a chi-square. The figures are our own choices.
 */
final class Hypothesis {
    /** What it costs to suppose a fault, in an asset or an instrument: as unlikely as a residual of 3.7 standard deviations. */
    static final double FAULT = 14;

    /** An asset that is plainly sound could only agree by a fault that happens to cancel the error, which is far less likely. */
    private static final double CONTRADICTION = 3 * FAULT;

    /** The effect of a large error is only known to about this share, as it is taken to be in proportion. */
    private static final double CURVATURE = 0.2;

    /** No residual counts as surer than this share of its scale, since calibration has not seen every season. */
    private static final double LEAST_DEVIATION = 0.005;

    /** Errors grow less likely beyond so many times the instrument's accuracy, as in a Cauchy distribution. */
    private static final double USUAL_ERROR = 10;

    private static final int ROUNDS = 5;

    /** One comparison that the instrument's error reaches, with the number of that error among its sources. */
    record Use(Stage stage, Comparison comparison, int source) {}

    private final Use[] uses;
    private final boolean smoothed;
    private long weighedAt = Long.MIN_VALUE;

    /** In units of the instrument's accuracy; positive if it reads high. */
    private double error;

    private double evidence;
    private int witnesses;
    private int supporters;

    /** The uses of one asset follow one another. It goes by the last hour's residuals, or else by the present step's. */
    Hypothesis(Use[] uses, boolean smoothed) {
        this.uses = uses;
        this.smoothed = smoothed;
    }

    /** Does the work, unless that is done for this step. */
    Hypothesis at(long time) {
        if (weighedAt != time) {
            weighedAt = time;
            estimate();
            weigh();
        }
        return this;
    }

    /** For an engine that evaluates several operating points at the same time. */
    void forget() {
        weighedAt = Long.MIN_VALUE;
    }

    private boolean counts(Use use) {
        return use.comparison.valid() && (!smoothed || use.comparison.calibrated());
    }

    static double residual(Comparison comparison, boolean smoothed) {
        return smoothed ? comparison.smoothed() : comparison.residual();
    }

    static double deviation(Comparison comparison, boolean smoothed) {
        return Math.max(
                        LEAST_DEVIATION * comparison.scale(),
                        (smoothed ? comparison.smoothedBand() : comparison.band()) / 2)
                + Double.MIN_NORMAL;
    }

    /** After the first round, an asset that does not fit has less say, as it may have a fault of its own. */
    private void estimate() {
        error = 0;
        for (int round = 0; round < ROUNDS; round++) {
            double along = 0;
            double squares = 0;
            for (Use use : uses) {
                if (counts(use)) {
                    double effect = use.comparison.effect(use.source);
                    double residual = residual(use.comparison, smoothed);
                    double weight =
                            1 / (variance(use, effect) + (round == 0 ? 0 : square(residual - effect * error) / 4));
                    along += weight * effect * residual;
                    squares += weight * effect * effect;
                }
            }
            error = squares > 0 ? along / squares : 0;
        }
    }

    private double variance(Use use, double effect) {
        return square(deviation(use.comparison, smoothed)) + square(CURVATURE * effect * error);
    }

    /** One fault can put all of an asset's comparisons off, so they are summed by asset, less what noise gives them. */
    private void weigh() {
        evidence = -FAULT - 2 * Math.log1p(square(error / USUAL_ERROR));
        witnesses = supporters = 0;
        double asItIs = 1;
        double corrected = 1;
        boolean reached = false;
        for (int index = 0; index < uses.length; index++) {
            Use use = uses[index];
            if (counts(use)) {
                double effect = use.comparison.effect(use.source);
                double residual = residual(use.comparison, smoothed);
                asItIs += square(residual / deviation(use.comparison, smoothed)) - 1;
                corrected += square(residual - effect * error) / variance(use, effect) - 1;
                reached |= effect != 0;
            }
            if (index + 1 == uses.length || !uses[index + 1].stage.equals(use.stage)) {
                double gain = reached
                        ? Math.min(asItIs, FAULT) - Math.min(corrected, asItIs > FAULT ? FAULT : CONTRADICTION)
                        : 0;
                evidence += gain;
                witnesses += reached && use.comparison.calibrated() ? 1 : 0;
                supporters += gain > 1 && use.comparison.calibrated() ? 1 : 0;
                asItIs = corrected = 1;
                reached = false;
            }
        }
    }

    private static double square(double value) {
        return value * value;
    }

    double error() {
        return error;
    }

    /** Positive if it explains the assets better than separate faults do. With one asset, it is about zero at best. */
    double evidence() {
        return evidence;
    }

    /** How many calibrated assets can be asked at this step. */
    int witnesses() {
        return witnesses;
    }

    /** How many of those it explains. */
    int supporters() {
        return supporters;
    }

    /** Whether the error accounts for at least half of what the comparison is off by. */
    boolean explains(Use use) {
        double residual = residual(use.comparison, smoothed);
        return counts(use) && Math.abs(residual - use.comparison.effect(use.source) * error) < Math.abs(residual) / 2;
    }
}
