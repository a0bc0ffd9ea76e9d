package io.steamlens.analytics.kinds.line;

import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.model.calibration.Assessment;
import io.steamlens.analytics.model.calibration.Calibrator;
import io.steamlens.analytics.model.calibration.Recording;
import io.steamlens.analytics.numerics.Correction;
import io.steamlens.analytics.numerics.CorrectionFit;
import io.steamlens.analytics.units.Figures;
import io.steamlens.analytics.units.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Fits a resistance factor and a pressure offset to a line's healthy data, or says why the data cannot support them. */
record LineCalibrator(Recording recording, Wiring wiring) implements Calibrator {
    /** Our own choice: a flow meter's error and the friction's exponent bend the line by this much over a wide range. */
    private static final CorrectionFit.Extrapolation BEYOND = new CorrectionFit.Extrapolation(0.15, 0);

    @Override
    public void observe(long time) {
        recording.observe(time, "the line is stopped, or its flow tag's unit is too small");
    }

    @Override
    public Outcome fit(ToDoubleFunction<String> resolutions) {
        return recording
                .tooFew()
                .<Outcome>map(refusal -> refusal)
                .orElseGet(() -> judge(recording.fit(1, recording.proportional(), BEYOND, resolutions)));
    }

    private Outcome judge(Assessment found) {
        Correction correction = found.correction();
        double highLoss = correction.factor()
                * Math.max(
                        Math.abs(correction.reach().lowest()),
                        Math.abs(correction.reach().highest()));
        if (!(correction.factor() > 2 * found.fit().factorDeviation())) {
            return new Refused(
                    "the measured drop does not rise with the flow. Check that inlet and outlet are not swapped, that neither is stuck, and that the flow tag belongs to this line.");
        }
        if (found.unsteady("resistance").isPresent()) {
            return found.unsteady("resistance").orElseThrow();
        }
        if (found.band() > highLoss / 2) {
            return new Refused(Finding.of(
                    "the readings scatter by ±%s, which hides a loss of %s. Choose a healthy period with more flow, or measure the drop with a differential transmitter.",
                    found.amount(found.band()), found.amount(highLoss)));
        }
        List<Finding> findings = new ArrayList<>();
        findings.add(Finding.of(
                "The resistance is %s times the path's, with an offset of %s.",
                Figures.of(correction.factor(), 3), found.amount(correction.offset())));
        findings.addAll(found.accuracy("loss"));
        findings.add(found.sudden(
                wiring.settingsOf(LineKind.HIGH_LOSS),
                "more resistance",
                wiring.plant().step()));
        findings.add(found.lasting(
                wiring.settingsOf(LineKind.RISING), "more", wiring.plant().step()));
        if (correction.factor() < 0.5 || correction.factor() > 2) {
            findings.add(Finding.of(
                    "That resistance is far from the path as written: check its bores, lengths and the flow's unit."));
        }
        if (Math.abs(Math.abs(correction.offset()) / Units.ATMOSPHERE - 1) < 0.15) {
            findings.add(
                    Finding.of(
                            "That offset is about one atmosphere: check which gauges read gauge pressure, and which absolute."));
        }
        findings.addAll(found.cautions("resistance"));
        return new Fitted(LineKind.FIT.write(correction, wiring.plant().units()), findings);
    }
}
