package io.steamlens.analytics.model.calibration;

import io.steamlens.analytics.model.alert.ConditionType;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.numerics.CorrectionFit;
import io.steamlens.analytics.numerics.RobustLine;
import io.steamlens.analytics.units.DisplayUnits;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Calibrates one comparison, for a kind that needs no checks of its own. */
public final class CorrectionCalibrator implements Calibrator {
    /**
     * What is fitted.
     *
     * @param noun such as "UA"
     * @param fault such as "less UA"
     * @param notRunning why a step at which the asset does not run is of no use
     * @param prior what is expected of the factor, given the readings
     *
     */
    public record Subject(
            String noun,
            String fault,
            String notRunning,
            CorrectionKeys keys,
            Function<Recording, RobustLine.Prior> prior,
            CorrectionFit.Extrapolation extrapolation) {}

    private final Recording recording;
    private final Subject subject;
    private final ConditionType condition;
    private final long step;
    private final DisplayUnits units;

    /** The condition is the one that judges the comparison, with the user's settings. */
    public CorrectionCalibrator(
            Recording recording, Subject subject, ConditionType condition, long step, DisplayUnits units) {
        this.recording = recording;
        this.subject = subject;
        this.condition = condition;
        this.step = step;
        this.units = units;
    }

    @Override
    public void observe(long time) {
        recording.observe(time, subject.notRunning);
    }

    @Override
    public Outcome fit(ToDoubleFunction<String> resolutions) {
        if (recording.tooFew().isPresent()) {
            return recording.tooFew().orElseThrow();
        }
        RobustLine.Prior prior = subject.prior.apply(recording);
        Assessment found = recording.fit(1, prior, subject.extrapolation, resolutions);
        if (!(found.band() < found.scale() / 3)) {
            return new Refused(Finding.of(
                    "the %s scatters by ±%s around %s, which would hide a fault. Check the instruments, or choose a steadier period.",
                    subject.noun, found.amount(found.band()), found.amount(found.scale())));
        }
        List<Finding> findings = new ArrayList<>(found.accuracy(subject.noun));
        findings.add(found.sudden(condition, subject.fault, step));
        findings.addAll(found.cautions(subject.noun));
        return found.unsteady(subject.noun)
                .<Outcome>map(refusal -> refusal)
                .orElse(new Fitted(subject.keys.write(found.correction(), units), findings));
    }
}
