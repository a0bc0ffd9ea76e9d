package io.steamlens.analytics.model.asset;

import io.steamlens.analytics.numerics.CorrectionFit;
import io.steamlens.analytics.units.Figures;
import java.util.ArrayList;
import java.util.List;

/**
 * Signs that a period was not as healthy as the user thought.
 *
 * @param subject what the factor stands for, such as "resistance"
 */
public record FitQuality(CorrectionFit fit, String subject) {
    private static final double NOTABLE = 0.05;
    private static final double RUINOUS = 0.2;

    /** Whether the asset changed so much in the period that no one fit describes it. */
    public boolean unsteady() {
        return Math.abs(fit.drift()) > RUINOUS;
    }

    public Calibrator.Refused refusal() {
        return new Calibrator.Refused(drift() + ", so the period is not all healthy. Narrow it with --from and --to.");
    }

    public List<String> cautions() {
        List<String> cautions = new ArrayList<>();
        if (Math.abs(fit.drift()) > NOTABLE) {
            cautions.add("Caution: " + drift() + ".");
        }
        if (fit.outliers() > NOTABLE) {
            cautions.add("Caution: " + Figures.percent(fit.outliers())
                    + " of the readings were far off and set aside. Check that the period is healthy.");
        }
        return cautions;
    }

    private String drift() {
        return "the %s %s by %s between the first and last thirds of the data"
                .formatted(subject, fit.drift() > 0 ? "rose" : "fell", Figures.percent(Math.abs(fit.drift())));
    }
}
