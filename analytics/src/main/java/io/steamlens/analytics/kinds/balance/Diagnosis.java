package io.steamlens.analytics.kinds.balance;

import static io.steamlens.analytics.units.Dimension.MASS_FLOW;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.checkpoint.Stateful;
import io.steamlens.analytics.model.alert.Amount;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.alert.Verdict;
import io.steamlens.analytics.numerics.ChiSquare;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.units.Figures;
import io.steamlens.analytics.units.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tests whether a balance's meters agree, and weighs the causes that could explain it if they do not. */
final class Diagnosis implements Stateful {
    static final int NOBODY = -1;

    /** Sound meters pass each test in 999 plants of 1000. This is the normal distribution's quantile for that. */
    private static final double SURE = 3.09;

    /** A cause is ruled out when it explains this much less of the chi-square than the best: 20 times less likely. */
    private static final double RULED_OUT = 6;

    /** Near standstill, gaps are judged against this share of the highest flow seen. */
    private static final double TURNED_DOWN = 0.2;

    private final Flowsheet sheet;
    private final Input[] meters;

    private Reconciliation found;
    private double disagreement = Double.NaN;
    private double bestScore;
    private int worstZone;
    private int culprit = NOBODY;
    private double usualThroughput;

    Diagnosis(Flowsheet sheet, Input[] meters, Reconciliation found) {
        this.sheet = sheet;
        this.meters = meters;
        this.found = found;
    }

    void update(Reconciliation present, boolean solved) {
        found = present;
        int checks = found.structure.checks;
        culprit = NOBODY;
        if (!solved || checks == 0) {
            disagreement = Double.NaN;
            return;
        }
        worstZone = 0;
        double second = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int zone = 0; zone < checks; zone++) {
            worstZone = Math.abs(found.gap(zone)) / found.gapUncertainty(zone)
                            > Math.abs(found.gap(worstZone)) / found.gapUncertainty(worstZone)
                    ? zone
                    : worstZone;
            second = Math.max(second, found.leakScore(zone));
            least = Math.min(least, found.throughput(zone));
        }
        usualThroughput += (least > usualThroughput ? 0.01 : 0.000_01) * (least - usualThroughput);
        bestScore = second;
        for (int stream = 0; stream < meters.length; stream++) {
            double score = found.meterScore(stream);
            second = Math.max(second, Math.min(score, bestScore));
            culprit = score > bestScore ? stream : culprit;
            bestScore = Math.max(bestScore, score);
        }
        culprit = bestScore - second > RULED_OUT ? culprit : NOBODY;
        // One fault among many checks is lost in their sum, so the best single cause is tested too, by Bonferroni's
        // rule.
        disagreement = Math.max(
                found.chiSquare() / chiSquareLimit(checks),
                bestScore / (chiSquareLimit(1) + 2 * Math.log(checks + meters.length)));
    }

    static double chiSquareLimit(int freedom) {
        return ChiSquare.quantile(freedom, SURE);
    }

    /** NaN if no meter checks another. */
    double disagreement() {
        return disagreement;
    }

    double gap() {
        return found.gap(worstZone);
    }

    double gapUncertainty() {
        return found.gapUncertainty(worstZone);
    }

    /** The stream whose meter is singled out, or {@link #NOBODY}. */
    int culprit() {
        return culprit;
    }

    Verdict imbalance(double tolerance) {
        if (Double.isNaN(disagreement)) {
            return Verdict.UNKNOWN;
        }
        double scale = Math.max(found.throughput(worstZone), TURNED_DOWN * usualThroughput);
        Verdict verdict = Verdict.above(
                Math.min(disagreement, Math.abs(gap()) / (tolerance * scale + Double.MIN_NORMAL)), 1, 0.5);
        return verdict.when(running());
    }

    boolean running() {
        return flows(found.throughput(worstZone));
    }

    /** Whether a zone with this much through it is in use. */
    boolean flows(double throughput) {
        return throughput > TURNED_DOWN * usualThroughput / 2;
    }

    boolean aMeterIsLikely() {
        return IntStream.range(0, meters.length).anyMatch(stream -> isLikely(found.meterScore(stream)));
    }

    /** Once a meter is blamed, it stays so for as long as it is among the likely causes. */
    Verdict meterError(double tolerance, int blamed) {
        Verdict verdict = imbalance(tolerance);
        if (blamed != NOBODY && !found.isChecked(blamed)) {
            return Verdict.UNKNOWN;
        }
        if (verdict != Verdict.ABNORMAL) {
            return verdict;
        }
        if (blamed != NOBODY) {
            return isLikely(found.meterScore(blamed)) ? Verdict.ABNORMAL : Verdict.NORMAL;
        }
        return culprit == NOBODY ? Verdict.NORMAL : Verdict.ABNORMAL;
    }

    private boolean isLikely(double score) {
        return score > 0 && score >= bestScore - RULED_OUT;
    }

    Finding describeMeterError() {
        double error = found.meterError(culprit);
        return Finding.of(
                        "%s reads %s where the other meters give %s for %s. Check its calibration and range. Until then the stream is estimated without it.",
                        meters[culprit].name(),
                        meters[culprit],
                        flow(meters[culprit].value() - error),
                        sheet.streams.get(culprit))
                .blaming(meters[culprit].name());
    }

    Finding describeImbalance(boolean calibrated) {
        List<String> causes = new ArrayList<>();
        IntStream.range(0, found.structure.checks)
                .filter(zone -> isLikely(found.leakScore(zone)))
                .forEach(zone -> causes.add(
                        (found.leak(zone) > 0 ? "a leak or an unmetered draw at " : "an unmetered supply to ")
                                + nodesOf(zone)));
        IntStream.range(0, meters.length)
                .filter(stream -> isLikely(found.meterScore(stream))
                        && meters[stream].uncertainty() + (meters[stream].value() == 0 ? 1 : 0) > 0)
                .forEach(stream -> causes.add(
                        meters[stream].name() + " reading " + (found.meterError(stream) > 0 ? "high" : "low")));
        return Finding.of(
                "At %s, %s more %s%s, or %s of a flow of %s, where %s ±%s. Likely causes: %s.",
                nodesOf(worstZone),
                flow(Math.abs(gap())),
                gap() > 0 ? "enters than leaves" : "leaves than enters",
                calibrated ? " beyond what is usual" : "",
                Figures.percent(Math.abs(gap()) / (found.throughput(worstZone) + Math.abs(gap()) / 2)),
                flow(found.throughput(worstZone) + Math.abs(gap()) / 2),
                calibrated ? "calibration allows" : "the meters' accuracy allows",
                flow(gapUncertainty()),
                Spelling.list(causes));
    }

    private String nodesOf(int zone) {
        return IntStream.range(1, sheet.nodes.size())
                .filter(node -> found.structure.zones[node] == zone)
                .mapToObj(sheet.nodes::get)
                .collect(Collectors.joining(" + "));
    }

    private static Amount flow(double value) {
        return Amount.of(value, MASS_FLOW);
    }

    @Override
    public void checkpoint(Checkpoint state) {
        usualThroughput = state.field("usualThroughput", usualThroughput);
    }

    /** Where the meters agree least. */
    int worstZone() {
        return worstZone;
    }
}
