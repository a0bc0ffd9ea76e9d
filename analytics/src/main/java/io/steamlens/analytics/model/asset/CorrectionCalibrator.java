package io.steamlens.analytics.model.asset;

import io.steamlens.analytics.numerics.Correction;
import io.steamlens.analytics.numerics.CorrectionFit;
import io.steamlens.analytics.numerics.Observations;
import io.steamlens.analytics.numerics.Quantiles;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.units.DisplayUnits;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * Fits a reading to a model of it, for kinds that need no checks of their own.
 */
public final class CorrectionCalibrator implements Calibrator {
    private final Input model;
    private final Input reading;
    private final BooleanSupplier running;
    private final Subject subject;
    private final DisplayUnits units;
    private final Observations observations = new Observations(3);
    private final Skipped skipped = new Skipped();

    /**
     * What is fitted.
     *
     * @param noun such as "head"
     * @param formError how far off the model's shape may be away from the loads seen, as a share
     */
    public record Subject(String noun, CorrectionKeys keys, double formError) {}

    public CorrectionCalibrator(
            Input model, Input reading, BooleanSupplier running, Subject subject, DisplayUnits units) {
        this.model = model;
        this.reading = reading;
        this.running = running;
        this.subject = subject;
        this.units = units;
    }

    @Override
    public void observe() {
        if (!skipped.when(!running.getAsBoolean() && model.available(), "it is stopped")
                && !skipped.unavailable(model)
                && !skipped.unavailable(reading)) {
            observations.add(
                    model.value(),
                    reading.value(),
                    Math.max(reading.uncertainty(), subject.formError * Math.abs(reading.value())));
        }
    }

    @Override
    public Outcome fit() {
        if (observations.count() < CorrectionFit.FEWEST_READINGS) {
            return skipped.tooFew(observations.count());
        }
        CorrectionFit fit = CorrectionFit.of(
                observations.column(0), observations.column(1), Quantiles.median(observations.column(2)));
        Correction correction = fit.correction();
        double usual = correction.predict(correction.centre());
        double band = correction.uncertainty(correction.centre());
        if (!(band < usual / 3)) {
            return new Refused(
                    "the %s scatters by ±%s around %s, which would hide a fault. Check the instruments, or choose a steadier period."
                            .formatted(subject.noun, show(band), show(usual)));
        }
        FitQuality quality = new FitQuality(fit, subject.noun);
        if (quality.unsteady()) {
            return quality.refusal();
        }
        List<String> findings = new ArrayList<>();
        findings.add("%d readings fit to %s RMS. The 95 %% band is ±%s on a usual %s of %s."
                .formatted(observations.count(), show(fit.rms()), show(band), subject.noun, show(usual)));
        findings.addAll(quality.cautions());
        return new Fitted(subject.keys.write(correction, units), findings);
    }

    private String show(double value) {
        return units.show(value, reading.dimension());
    }
}
