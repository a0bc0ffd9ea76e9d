package io.steamlens.analytics.model.calibration;

import io.steamlens.analytics.model.alert.Amount;
import io.steamlens.analytics.model.alert.ConditionType;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.numerics.Correction;
import io.steamlens.analytics.numerics.CorrectionFit;
import io.steamlens.analytics.units.Dimension;
import io.steamlens.analytics.units.Figures;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A fit, and what it is good for, in sentences for the engineer.
 *
 * @param usualModel the model's value at the usual load
 * @param scale what a fault is a share of there
 * @param statedAccuracy of the measurement, by its instruments' own
 */
public record Assessment(
        CorrectionFit fit,
        long readings,
        double usualModel,
        double scale,
        double statedAccuracy,
        Dimension dimension,
        Amount lowestLoad,
        Amount highestLoad) {
    /** Our own choices of the drift within the period, and of the share of spikes, that earn a caution or a refusal. */
    private static final double NOTABLE = 0.05;

    private static final double RUINOUS = 0.2;

    public Correction correction() {
        return fit.correction();
    }

    /** At the usual load. */
    public double band() {
        return correction().uncertainty(usualModel);
    }

    public Amount amount(double value) {
        return Amount.of(value, dimension);
    }

    /** A refusal if the subject, such as "resistance", changed so much in the period that no one fit describes it. Instruments may
     * drift by their stated accuracy in a sound plant, so that much is only cautioned against. */
    public Optional<Calibrator.Refused> unsteady(String subject) {
        return Math.abs(fit.drift()) > Math.max(RUINOUS * scale, statedAccuracy)
                ? Optional.of(
                        new Calibrator.Refused(
                                drift(subject)
                                        + ", so the period is not all healthy. Narrow it with --from and --to, or leave a part out with --exclude."))
                : Optional.empty();
    }

    private String drift(String subject) {
        return "the %s %s by %s between the first and last thirds of the data"
                .formatted(subject, fit.drift() > 0 ? "rose" : "fell", Figures.percent(Math.abs(fit.drift()) / scale));
    }

    /** How well it will predict, and over which loads. The noun names the scale, such as "loss". */
    public List<Finding> accuracy(String noun) {
        return List.of(
                Finding.of(
                        "%s readings on %s fit to %s RMS. %s left out of the fit were predicted to %s RMS.",
                        readings,
                        fit.days() == 1 ? "1 day" : fit.days() + " days",
                        amount(fit.rms()),
                        fit.days() < CorrectionFit.FEWEST_DAYS ? "Quarters of the period that were" : "Days that were",
                        amount(fit.heldOutRms())),
                Finding.of(
                        "The 95 %% band is ±%s on a usual %s of %s: ±%s of fast noise, and ±%s that wanders over about %s.",
                        amount(band()),
                        noun,
                        amount(scale),
                        amount(correction().fastUncertainty(usualModel)),
                        amount(correction().slowUncertainty(usualModel, Double.NaN)),
                        Figures.of(correction().slowMillis() / 3.6e6, 1) + " h"),
                Finding.of("That holds from %s to %s, and the band widens outside them.", lowestLoad, highestLoad));
    }

    /** The smallest sudden fault that the condition finds at the usual load. The fault is worded like "more resistance". */
    public Finding sudden(ConditionType type, String fault, long step) {
        return finds(
                type, (band() + correction().fastUncertainty(usualModel) / 2) / scale + type.tolerance(), fault, step);
    }

    /** Likewise, for a condition with a limit of its own. The size is a share of the scale. */
    public Finding finds(ConditionType type, double size, String fault, long step) {
        return Finding.of(
                "At the usual load, %s finds %s %s in about %s.",
                type.name(),
                Figures.percent(size),
                fault,
                Figures.duration(Math.max(type.delay().toMillis(), 2 * step) / 1000.0));
    }

    /** Likewise for a {@link LastingExcess}. */
    public Finding lasting(ConditionType type, String fault, long step) {
        LastingExcess.Errors errors = new LastingExcess.Errors(
                type.tolerance() * scale,
                correction().slowUncertainty(usualModel, Double.NaN),
                correction().fastUncertainty(usualModel),
                correction().slowMillis(),
                step);
        return Finding.of(
                "If it lasts, %s finds %s %s in about 6 h, and %s in a week.",
                type.name(),
                Figures.percent(errors.limitOver(LastingExcess.SHORTEST) / scale),
                fault,
                Figures.percent(errors.limitOver(7 * 86_400_000.0) / scale));
    }

    /** Signs that the period was not as healthy, or as long, as it should be. */
    public List<Finding> cautions(String subject) {
        List<Finding> cautions = new ArrayList<>();
        if (fit.days() < CorrectionFit.FEWEST_DAYS) {
            cautions.add(
                    Finding.of(
                            "Caution: under three days cannot show how the errors wander from day to day, so the band may be too narrow. A week or more is better."));
        }
        if (Math.abs(fit.drift()) > NOTABLE * scale) {
            cautions.add(Finding.of("Caution: %s.", drift(subject)));
        }
        if (fit.spikes() > NOTABLE) {
            cautions.add(Finding.of(
                    "Caution: %s of the readings were far off and set aside. Check that the period is healthy.",
                    Figures.percent(fit.spikes())));
        }
        if (!fit.oddest().isEmpty()) {
            cautions.add(Finding.of(
                    "Caution: the readings were far off the fit around %s/%s. If something was wrong then, leave it out with --exclude.",
                    Instant.ofEpochMilli(fit.oddest().get(0)),
                    Instant.ofEpochMilli(fit.oddest().get(1))));
        }
        return cautions;
    }
}
