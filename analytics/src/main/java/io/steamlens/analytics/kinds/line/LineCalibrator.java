package io.steamlens.analytics.kinds.line;

import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.model.calibration.Assessment;
import io.steamlens.analytics.model.calibration.Calibrator;
import io.steamlens.analytics.model.calibration.Comparison;
import io.steamlens.analytics.model.calibration.PathModel;
import io.steamlens.analytics.model.calibration.Recording;
import io.steamlens.analytics.numerics.Correction;
import io.steamlens.analytics.numerics.CorrectionFit;
import io.steamlens.analytics.numerics.Observations;
import io.steamlens.analytics.numerics.RobustLine;
import io.steamlens.analytics.units.Figures;
import io.steamlens.analytics.units.Units;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fits a resistance factor and a pressure offset to a line's healthy data, or says why the data cannot support them. */
record LineCalibrator(
        Recording recording,
        Comparison comparison,
        @Nullable DrawnLine model,
        Observations valveRows,
        Wiring wiring) implements Calibrator {
    /** Our own choice: a flow meter's error and the friction's exponent bend the line by this much over a wide range. */
    private static final CorrectionFit.Extrapolation BEYOND = new CorrectionFit.Extrapolation(0.15, 0);

    @Override
    public void observe(long time) {
        recording.observe(time, "the line is stopped, or its flow tag's unit is too small");
        DrawnLine drawn = model;
        if (drawn != null && comparison.valid()) {
            drawn.onlyValve()
                    .ifPresent(position -> valveRows.add(
                            (double) time,
                            position.value(),
                            drawn.valveDrop(),
                            comparison.pairing().model().value(),
                            comparison.pairing().measured().value()));
        }
    }

    @Override
    public Outcome fit(ToDoubleFunction<String> resolutions) {
        return recording.tooFew().<Outcome>map(refusal -> refusal).orElseGet(() -> {
            Map<Double, Double> factors = InstalledValve.fit(
                    valveRows.column(1), valveRows.column(2), valveRows.column(3), valveRows.column(4));
            return judge(
                    factors.isEmpty()
                            ? recording.fit(1, recording.proportional(), BEYOND, resolutions)
                            : fitWith(InstalledValve.of(factors), resolutions),
                    factors);
        });
    }

    /** What the valve's own factors leave is fitted as any line's loss is. */
    private Assessment fitWith(InstalledValve valve, ToDoubleFunction<String> resolutions) {
        double[] travels = valveRows.column(1);
        double[] drops = valveRows.column(2);
        double[] models = valveRows.column(3);
        Arrays.setAll(models, row -> models[row] + (valve.at(travels[row]) - 1) * drops[row]);
        UnaryOperator<double[]> seen = column -> IntStream.range(0, models.length)
                .filter(row -> !Double.isNaN(models[row]))
                .mapToDouble(row -> column[row])
                .toArray();
        return recording.fit(
                seen.apply(valveRows.column(0)),
                seen.apply(models),
                seen.apply(valveRows.column(4)),
                new RobustLine.Prior(1, 0.1, 1),
                BEYOND,
                recording.resolution(1, resolutions));
    }

    private Outcome judge(Assessment found, Map<Double, Double> valveFactors) {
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
        findings.add(
                model == null
                        ? Finding.of(
                                "At its usual load it loses %s, beside an offset of %s from height and the gauges.",
                                found.amount(found.scale()), found.amount(correction.offset()))
                        : Finding.of(
                                "The resistance is %s times the path's, with an offset of %s.",
                                Figures.of(correction.factor(), 3), found.amount(correction.offset())));
        findings.addAll(found.accuracy("loss"));
        findings.add(found.sudden(
                wiring.settingsOf(LineKind.HIGH_LOSS),
                "more resistance",
                wiring.plant().step()));
        findings.add(found.lasting(
                wiring.settingsOf(LineKind.RISING), "more", wiring.plant().step()));
        if (model != null && (correction.factor() < 0.5 || correction.factor() > 2)) {
            findings.add(Finding.of(
                    "That resistance is far from the path as written: check its bores, lengths and the flow's unit."));
        }
        if (Math.abs(Math.abs(correction.offset()) / Units.ATMOSPHERE - 1) < 0.15) {
            findings.add(
                    Finding.of(
                            "That offset is about one atmosphere: check which gauges read gauge pressure, and which absolute."));
        }
        findings.addAll(found.cautions("resistance"));
        Entries entries =
                PathModel.marked(LineKind.FIT.write(correction, wiring.plant().units()));
        if (valveFactors.isEmpty()) {
            return new Fitted(entries, findings);
        }
        findings.add(Finding.of(
                "Its valve's drop is %s to %s times the data sheet's, between %s and %s of travel. Beyond that the line is not judged.",
                Figures.of(Collections.min(valveFactors.values()), 3),
                Figures.of(Collections.max(valveFactors.values()), 3),
                Figures.percent(Collections.min(valveFactors.keySet())),
                Figures.percent(Collections.max(valveFactors.keySet()))));
        return new Fitted(
                new Entries(entries.values(), Map.of(InstalledValve.KEY.name(), InstalledValve.entries(valveFactors))),
                findings);
    }
}
