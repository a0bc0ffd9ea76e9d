package io.steamlens.analytics.kinds.line;

import static io.steamlens.analytics.units.Dimension.PRESSURE_DIFFERENCE;

import io.steamlens.analytics.model.asset.Calibrator;
import io.steamlens.analytics.model.asset.FitQuality;
import io.steamlens.analytics.model.asset.Skipped;
import io.steamlens.analytics.numerics.Correction;
import io.steamlens.analytics.numerics.CorrectionFit;
import io.steamlens.analytics.numerics.Observations;
import io.steamlens.analytics.numerics.Quantiles;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.units.DisplayUnits;
import io.steamlens.analytics.units.Figures;
import io.steamlens.analytics.units.Units;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Fits a resistance factor and a pressure offset to a line's healthy data, or says why the data cannot support them. */
final class LineCalibrator implements Calibrator {
    private static final int MODEL = 0;
    private static final int READING = 1;
    private static final int ACCURACY = 2;

    private final LineModel model;
    private final Input measured;
    private final BooleanSupplier stopped;
    private final DisplayUnits units;
    private final Observations observations = new Observations(3);
    private final Skipped skipped = new Skipped();

    LineCalibrator(LineModel model, Input measured, BooleanSupplier stopped, DisplayUnits units) {
        this.model = model;
        this.measured = measured;
        this.stopped = stopped;
        this.units = units;
    }

    @Override
    public void observe() {
        if (skipped.unavailable(model.friction)
                || skipped.unavailable(measured)
                || skipped.when(stopped.getAsBoolean(), "the line is stopped, or its flow tag's unit is too small")) {
            return;
        }
        observations.add(
                model.loss(),
                measured.value() - model.elevation.value() - model.acceleration.value(),
                measured.uncertainty());
    }

    @Override
    public Outcome fit() {
        if (observations.count() < CorrectionFit.FEWEST_READINGS) {
            return skipped.tooFew(observations.count());
        }
        double[] losses = observations.column(MODEL);
        CorrectionFit fit =
                CorrectionFit.of(losses, observations.column(READING), Quantiles.median(observations.column(ACCURACY)));
        Correction correction = fit.correction();
        double highLoss = Quantiles.of(Arrays.stream(losses).map(Math::abs).toArray(), 0.9);
        double band = correction.uncertainty(correction.centre());
        if (!(correction.factor() > 0)
                || (fit.offsetFitted() && correction.factor() < 2 * correction.factorUncertainty())) {
            return new Refused(
                    "the measured drop does not rise with the flow. Check that inlet and outlet are not swapped, that neither is stuck, and that the flow tag belongs to this line.");
        }
        if (band > correction.factor() * highLoss / 2) {
            return new Refused(
                    "the readings scatter by ±%s, which hides a loss of %s. Choose a healthy period with more flow, or measure the drop with a differential transmitter."
                            .formatted(show(band), show(correction.factor() * highLoss)));
        }
        FitQuality quality = new FitQuality(fit, "resistance");
        if (quality.unsteady()) {
            return quality.refusal();
        }

        List<String> findings = new ArrayList<>();
        findings.add("The resistance is %s times the path's%s."
                .formatted(
                        Figures.of(correction.factor(), 3),
                        fit.offsetFitted() ? ", with an offset of " + show(correction.offset()) : ""));
        findings.add("%d readings fit to %s RMS. The 95 %% band is ±%s on a usual loss of %s."
                .formatted(
                        observations.count(),
                        show(fit.rms()),
                        show(band),
                        show(correction.factor() * correction.centre())));
        if (!fit.offsetFitted()) {
            findings.add("The flow varied too little to show an offset, so the band widens at other flows.");
        }
        if (correction.factor() < 0.5 || correction.factor() > 2) {
            findings.add("That is far from the path as written: check its bores, lengths and the flow's unit.");
        }
        if (Math.abs(Math.abs(correction.offset()) / Units.ATMOSPHERE - 1) < 0.15) {
            findings.add(
                    "That offset is about one atmosphere: check which gauges read gauge pressure, and which absolute.");
        }
        findings.addAll(quality.cautions());
        return new Fitted(LineKind.FIT.write(correction, units), findings);
    }

    private String show(double pressure) {
        return units.show(pressure, PRESSURE_DIFFERENCE);
    }
}
