package io.steamlens.analytics.model.alert;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.checkpoint.Stateful;

/**
 * Judges a deviation that grows with the load, as a restriction's does with the flow. It is abnormal beyond the
 * uncertainty plus the tolerance, and normal again under half of that, but only at a load at which the fault last seen
 * would still show. A fault is thus not cleared by a quiet night.
 */
public final class Excursion implements Stateful {
    /** The remembered size grows slowly, so that a spike cannot pass for a fault large enough to show at any load. */
    private static final double GROWTH_PER_STEP = 1.02;

    /** Our own choice: within the allowance, a fault that has shrunk to this share of its size is mended. */
    private static final double MENDED = 0.25;

    private final double tolerance;
    private double size;

    public Excursion(double tolerance) {
        this.tolerance = tolerance;
    }

    /** The deviation is positive in the bad direction, and the tolerance is a share of the scale. */
    public Verdict judge(double deviation, double uncertainty, double scale) {
        double allowance = uncertainty + tolerance * scale;
        Verdict verdict = Verdict.above(deviation, allowance, Math.max(allowance / 2, MENDED * size * scale));
        if (verdict == Verdict.ABNORMAL) {
            size = size == 0 ? deviation / scale : Math.min(deviation / scale, GROWTH_PER_STEP * size);
        }
        return verdict == Verdict.NORMAL && size > 0 && size * scale <= uncertainty ? Verdict.MARGINAL : verdict;
    }

    @Override
    public void checkpoint(Checkpoint state) {
        size = state.field("size", size);
    }
}
