package io.steamlens.analytics.model.calibration;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.checkpoint.Stateful;
import io.steamlens.analytics.model.alert.Verdict;

/**
 * Gathers evidence that a calibrated residual has risen for good. A cumulative sum [Page 1954] of the residual beyond an
 * allowance says when the rise began. The mean since then is set against what sound errors could average to over that long, given
 * how large they are and how slowly they wander, so a smaller rise takes longer to tell. The figures are our own choices.
 */
public final class LastingExcess implements Stateful {
    private static final double HOUR = 3_600_000;

    /** What is over sooner is a start-up, a soot-blowing or the like. */
    static final double SHORTEST = 6 * HOUR;

    /** Sound errors pass this many standard deviations in one spell of 2,000. The tolerance comes on top. */
    private static final double SURE = 3.3;

    /** One step counts as at most so many allowances, so that a spike weighs little. */
    private static final double MOST_PER_STEP = 4;

    /** Once the alert stands, the sum stops growing here, so that it is gone within hours of the fault. */
    private static final double MOST_WHILE_ACTIVE = 6 * HOUR;

    /** An excess that will pass the limit for a large one within this time is left to that alert. */
    private static final double SOON = 24 * HOUR;

    /** The tolerance and the two parts of the band, in the residual's unit, and times in milliseconds. */
    record Errors(double tolerance, double slow, double fast, double slowMillis, long step) {
        /** The mean that an excess must have over so long. The slow part's mean is that of a first-order process. */
        double limitOver(double millis) {
            return Math.max(allowance(tolerance, slow), tolerance + SURE * deviationOver(millis));
        }

        private double deviationOver(double millis) {
            double spans = millis / slowMillis;
            double kept = 2 * (spans + Math.expm1(-spans)) / (spans * spans);
            return Math.sqrt(slow * slow * kept
                            + fast * fast * Math.max((double) step, Comparison.NOISE_MILLIS) / millis)
                    / 2;
        }
    }

    private final Comparison comparison;
    private final double tolerance;
    private final double largeTolerance;
    private final long step;

    /** Of the excess beyond the allowance, in allowances times milliseconds. */
    private double sum;

    private long since;

    /** Since the sum left zero: the running time, and the integrals over it of the excess as a share, and of that times time. */
    private double millis;

    private double shareSum;
    private double momentSum;

    /** The tolerances are shares of the comparison's scale: this condition's, and that of the one for large excesses. */
    public LastingExcess(Comparison comparison, double tolerance, double largeTolerance, long step) {
        this.comparison = comparison;
        this.tolerance = tolerance;
        this.largeTolerance = largeTolerance;
        this.step = step;
    }

    /** Nothing under this is ever raised, as errors that last for months are in no calibration. */
    private static double allowance(double tolerance, double slow) {
        return Math.sqrt(tolerance * tolerance + slow * slow);
    }

    private double allowance() {
        return allowance(tolerance * comparison.scale(), comparison.slowBand());
    }

    /** Whether an excess that has become too small for its alert is still there, so that clearing it would only raise this one. */
    public boolean lingers(double excess, double lastHour) {
        return comparison.calibrated() && lastHour > allowance() / 2 && excess > lastHour / 4;
    }

    /**
     * Takes a step at which the asset runs.
     *
     * @param excess the residual in the bad direction, less what is already explained
     * @param active whether the alert stands. It then takes only half the allowance to keep it.
     */
    public Verdict judge(long time, double excess, boolean active) {
        double allowance = active ? allowance() / 2 : allowance();
        double counted = Math.max(-MOST_PER_STEP * allowance, Math.min(MOST_PER_STEP * allowance, excess));
        // At a load so low that the excess seen so far would not show, a step speaks neither for it nor against it.
        if (!(allowance > 0)
                || (millis >= SHORTEST && counted < allowance && share() * comparison.scale() < allowance / 2)) {
            return Verdict.MARGINAL;
        }
        since = sum == 0 ? time : since;
        sum = Math.min(active ? MOST_WHILE_ACTIVE : Double.MAX_VALUE, sum + (counted / allowance - 1) * step);
        if (sum <= 0) {
            reset();
            return Verdict.NORMAL;
        }
        double share = Math.min(excess, 2 * MOST_PER_STEP * allowance) / comparison.scale();
        shareSum += share * step;
        momentSum += share * (millis + step / 2.0) * step;
        millis += step;
        return !active && millis >= SHORTEST && excess > allowance / 2 && beyondDoubt(allowance) && !soonLarge()
                ? Verdict.ABNORMAL
                : Verdict.MARGINAL;
    }

    private boolean beyondDoubt(double allowance) {
        return (1 + sum / millis) * allowance
                > new Errors(
                                tolerance * comparison.scale(),
                                comparison.slowBand(),
                                comparison.fastBand(),
                                comparison.slowMillis(),
                                step)
                        .limitOver(millis);
    }

    /** By the least-squares line through the excess since it began, if that has risen by more than it wanders. */
    private boolean soonLarge() {
        double rise = 12 * (momentSum / millis - shareSum / 2) / millis;
        double scale = comparison.scale();
        return rise > 1.5 * comparison.smoothedBand() / scale
                && share() + rise / 2 + rise / millis * SOON > largeTolerance + comparison.band() / scale;
    }

    /** The mean excess since it began, as a share of the scale. */
    public double share() {
        return millis == 0 ? 0 : shareSum / millis;
    }

    public long since() {
        return since;
    }

    /** For how long the asset has run since then, in seconds. */
    public double seconds() {
        return millis / 1000;
    }

    public void reset() {
        sum = millis = shareSum = momentSum = 0;
    }

    @Override
    public boolean hasState() {
        return sum > 0;
    }

    @Override
    public void checkpoint(Checkpoint state) {
        sum = state.field("sum", sum);
        since = state.field("since", since);
        millis = state.field("millis", millis);
        shareSum = state.field("shareSum", shareSum);
        momentSum = state.field("momentSum", momentSum);
    }
}
