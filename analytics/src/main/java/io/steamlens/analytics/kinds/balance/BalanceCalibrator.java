package io.steamlens.analytics.kinds.balance;

import static io.steamlens.analytics.units.Dimension.MASS_FLOW;

import io.steamlens.analytics.model.alert.Amount;
import io.steamlens.analytics.model.alert.ConditionType;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.model.calibration.Assessment;
import io.steamlens.analytics.model.calibration.Calibrator;
import io.steamlens.analytics.model.calibration.Recording;
import io.steamlens.analytics.numerics.Correction;
import io.steamlens.analytics.numerics.CorrectionFit;
import io.steamlens.analytics.numerics.RobustLine;
import io.steamlens.analytics.units.Figures;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Fits each zone's standing gap against its flow, and reports a disagreement that the meters' accuracies do not cover. */
final class BalanceCalibrator implements Calibrator {
    /** Our own choice: outside the flows seen, meters may part by a further 2 % of the change, or by half of what they did. */
    private static final CorrectionFit.Extrapolation BEYOND = new CorrectionFit.Extrapolation(0.5, 0.02);

    /** A gap beyond this many bands fails the balance's test. */
    private static final double TEST = 1.7;

    private final Standing standing;
    private final Wiring wiring;
    private final List<Recording> recordings;

    BalanceCalibrator(Standing standing, Wiring wiring) {
        this.standing = standing;
        this.wiring = wiring;
        recordings = IntStream.range(0, standing.comparisons.length)
                .mapToObj(zone -> new Recording(standing.comparisons[zone], standing.throughputs[zone]))
                .toList();
    }

    @Override
    public void observe(long time) {
        recordings.forEach(recording -> recording.observe(time, "little or nothing flows"));
    }

    /** A zone that cannot be fitted goes on by its meters' accuracies. */
    @Override
    public Outcome fit(ToDoubleFunction<String> resolutions) {
        Map<String, Entries> nodes = new LinkedHashMap<>();
        List<Finding> findings = new ArrayList<>();
        List<Finding> refusals = new ArrayList<>();
        for (int zone = 0; zone < recordings.size(); zone++) {
            Recording recording = recordings.get(zone);
            Optional<Refused> refused = recording.tooFew();
            if (refused.isEmpty()) {
                RobustLine.Prior proportional = recording.proportional();
                Assessment found = recording.fit(
                        1,
                        new RobustLine.Prior(proportional.slope(), proportional.deviation(), 1),
                        BEYOND,
                        resolutions);
                refused = found.unsteady("gap");
                if (refused.isEmpty()) {
                    nodes.put(
                            standing.comparisons[zone].pairing().name(),
                            Standing.KEYS.write(
                                    found.correction(), wiring.plant().units()));
                    findings.addAll(
                            describe(standing.labels[zone], found, recording.accuracy() / recording.usualModel()));
                }
            }
            String label = standing.labels[zone];
            refused.ifPresent(refusal -> refusals.add(Finding.of("at %s, %s", label, refusal.reason())));
        }
        refusals.forEach(refusal -> findings.add(Finding.of("Not fitted %s", refusal)));
        return nodes.isEmpty()
                ? new Refused(refusals.get(0))
                : new Fitted(
                        new Entries(Map.of(), Map.of(Standing.NODES.name(), new Entries(Map.of(), nodes))), findings);
    }

    private List<Finding> describe(String label, Assessment found, double accuracy) {
        Correction correction = found.correction();
        double low = correction.reach().lowest();
        double high = correction.reach().highest();
        List<Finding> findings = new ArrayList<>();
        findings.add(Finding.of(
                "At %s, %s at a flow of %s, and %s at %s. %s",
                label,
                gap(correction.predict(low), low),
                found.amount(low),
                gap(correction.predict(high), high),
                found.amount(high),
                Math.max(Math.abs(correction.predict(low)) / low, Math.abs(correction.predict(high)) / high) > accuracy
                        ? Finding.of(
                                "That is beyond the meters' stated %s. It is taken as their standing disagreement, and raises nothing from now on. A leak that was there all along looks the same, so have the meters checked.",
                                Figures.percent(accuracy))
                        : Finding.of("That is within the meters' stated %s.", Figures.percent(accuracy))));
        findings.addAll(found.accuracy("flow"));
        ConditionType imbalance = wiring.settingsOf(BalanceKind.IMBALANCE);
        findings.add(found.finds(
                imbalance,
                Math.max(imbalance.tolerance(), TEST * found.band() / found.scale())
                        + correction.fastUncertainty(found.usualModel()) / 2 / found.scale(),
                "of the flow leaking",
                wiring.plant().step()));
        findings.addAll(found.cautions("gap"));
        return findings;
    }

    private static Finding gap(double gap, double flow) {
        return Finding.of(
                "%s (%s) more %s",
                Amount.of(Math.abs(gap), MASS_FLOW, 2),
                Figures.percent(Math.abs(gap) / flow),
                gap > 0 ? "enters than leaves" : "leaves than enters");
    }
}
