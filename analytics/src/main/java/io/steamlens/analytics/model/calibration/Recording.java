package io.steamlens.analytics.model.calibration;

import io.steamlens.analytics.model.alert.Amount;
import io.steamlens.analytics.numerics.Correction;
import io.steamlens.analytics.numerics.CorrectionFit;
import io.steamlens.analytics.numerics.Observations;
import io.steamlens.analytics.numerics.Quantiles;
import io.steamlens.analytics.numerics.RobustLine;
import io.steamlens.analytics.uncertainty.Input;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A comparison's healthy readings, kept for a fit. */
public final class Recording {
    private static final int TIME = 0;
    private static final int MODEL = 1;
    private static final int MEASURED = 2;
    private static final int BASE = 3;
    private static final int COVARIATE = 4;
    private static final int LOAD = 5;

    /** Our own choice of the finest that any plant instrument resolves, so that noiseless data has a band too. */
    private static final double FINEST = 1e-3;

    private final Pairing pairing;
    private final Input load;
    private final Observations rows = new Observations(6);
    private final Skipped skipped = new Skipped();

    /** By source of error: the sums of its squared effect on the measurement, and on the model. */
    private final double[] onMeasured;

    private final double[] onModel;

    /** The load is what to name the range of the fit by, such as the flow. The asset must be wired by now. */
    public Recording(Comparison comparison, Input load) {
        pairing = comparison.pairing();
        this.load = load;
        onMeasured = new double[pairing.model().sourceCount()];
        onModel = onMeasured.clone();
    }

    /** Keeps the present step, if it is of use. The reason is why it is not, while the asset does not run. */
    public void observe(long time, String notRunning) {
        double model = pairing.model().value();
        double measured = pairing.measured().value();
        if (!skipped.when(Double.isNaN(model), pairing.model().reason())
                && !skipped.when(Double.isNaN(measured), pairing.measured().reason())
                && !skipped.when(!pairing.running().getAsBoolean(), notRunning)) {
            add(time, model, measured);
        }
    }

    private void add(long time, double model, double measured) {
        rows.add(
                (double) time,
                model,
                measured,
                pairing.base().getAsDouble(),
                pairing.covariate().value(),
                load.value());
        for (int source = 0; source < onModel.length; source++) {
            onMeasured[source] += Math.pow(pairing.measured().error(source), 2);
            onModel[source] += Math.pow(pairing.model().error(source), 2);
        }
    }

    /** Why there is too little to fit; empty if there is enough. */
    public Optional<Calibrator.Refused> tooFew() {
        return rows.count() < CorrectionFit.FEWEST_READINGS
                ? Optional.of(skipped.tooFew(rows.count()))
                : Optional.empty();
    }

    public double[] models() {
        return rows.column(MODEL);
    }

    public double[] loads() {
        return rows.column(LOAD);
    }

    public double usualModel() {
        return Quantiles.median(models());
    }

    public double usualMeasured() {
        return Quantiles.median(rows.column(MEASURED));
    }

    public double usualBase() {
        return Quantiles.median(rows.column(BASE));
    }

    /** The 95 % limit that the instruments' stated accuracies give the measurement. */
    public double accuracy() {
        return Math.sqrt(Arrays.stream(onMeasured).sum() / (double) rows.count());
    }

    /** That the line passes through zero, but for the instruments' offset. */
    public RobustLine.Prior proportional() {
        double size = Quantiles.median(Arrays.stream(models()).map(Math::abs).toArray());
        double[] models = models();
        double[] measured = rows.column(MEASURED);
        double ratio = Quantiles.median(IntStream.range(0, models.length)
                .mapToDouble(row -> measured[row] / models[row])
                .filter(Double::isFinite)
                .toArray());
        return Double.isNaN(ratio) || size == 0
                ? new RobustLine.Prior(1, 1, 1)
                : new RobustLine.Prior(ratio, accuracy() / (2 * size), Math.abs(ratio));
    }

    /**
     * Fits the readings.
     *
     * @param modelScale multiplies the model's values first
     *
     */
    public Assessment fit(
            double modelScale,
            RobustLine.Prior prior,
            CorrectionFit.Extrapolation extrapolation,
            ToDoubleFunction<String> resolutions) {
        return fit(
                rows.column(TIME),
                Arrays.stream(models()).map(model -> modelScale * model).toArray(),
                rows.column(MEASURED),
                prior,
                extrapolation,
                resolution(modelScale * prior.slope(), resolutions));
    }

    /** Fits other values for some of the same steps, as after a model with many parameters has been fitted to them. */
    public Assessment fit(
            double[] times,
            double[] models,
            double[] measured,
            RobustLine.Prior prior,
            CorrectionFit.Extrapolation extrapolation,
            double resolution) {
        double size = pairing.basis()
                .of(
                        Quantiles.median(Arrays.stream(models).map(Math::abs).toArray()),
                        prior.slope(),
                        usualBase() + Quantiles.median(measured));
        double[] covariate = pairing.covariate().given()
                        && Arrays.stream(rows.column(COVARIATE)).allMatch(Double::isFinite)
                ? rows.column(COVARIATE)
                : new double[0];
        // A liquid swells by about 0.1 % a kelvin, which is the size that a temperature's own effect is expected to
        // have.
        CorrectionFit fit = CorrectionFit.of(
                new CorrectionFit.Readings(times, models, measured, covariate),
                new CorrectionFit.Expectation(
                        prior, extrapolation, Math.max(resolution, FINEST * size), accuracy(), 1e-3 * size));
        double usual = Quantiles.median(Arrays.stream(models).map(Math::abs).toArray())
                * (Quantiles.median(models) < 0 ? -1 : 1);
        Correction correction = fit.correction();
        return new Assessment(
                fit,
                rows.count(),
                usual,
                pairing.basis().of(usual, correction.factor(), usualBase() + correction.predict(usual)),
                accuracy(),
                pairing.measured().dimension(),
                Amount.of(Quantiles.of(loads(), 0.01), load.dimension()),
                Amount.of(Quantiles.of(loads(), 0.99), load.dimension()));
    }

    /** What one step in each tag's reading moves the residual by, in quadrature. */
    public double resolution(double factor, ToDoubleFunction<String> resolutions) {
        List<String> sources = pairing.model().sources();
        return Math.sqrt(IntStream.range(0, onModel.length)
                        .mapToDouble(source -> Math.pow(resolutions.applyAsDouble(sources.get(source)), 2)
                                * (onMeasured[source] + factor * factor * onModel[source]))
                        .sum()
                / (double) rows.count());
    }
}
