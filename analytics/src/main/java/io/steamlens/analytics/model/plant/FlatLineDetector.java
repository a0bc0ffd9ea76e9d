package io.steamlens.analytics.model.plant;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.checkpoint.Stateful;

/** Learns how a signal usually moves, and from that how long it may stand still. Times are in milliseconds.
 * The figures are our own choices, set so that set points, compressed tags and stopped machines raise nothing. */
public final class FlatLineDetector implements Stateful {
    private static final long SHORTEST_FOR_NOISY = 20 * 60_000;
    private static final long SHORTEST_FOR_CALM = 12 * 3_600_000;

    /** A still spell must be this many times the longest that was normal. */
    private static final double UNUSUAL = 5;

    /** The longest spell is forgotten with this time constant: a month. */
    private static final double MEMORY = 30 * 86_400_000.0;

    /** Noise turns a signal round at two samples in three. A set point or a switch hardly ever turns. */
    private static final double NOISY = 0.25;

    private static final int FEWEST_TURNS = 20;
    private static final int FEWEST_REPEATS = 4;

    private final boolean saturates;
    private double value = Double.NaN;
    private long changed;
    private long sampled;
    private long repeats;
    private boolean rising;
    private long turns;
    private double turnShare;
    private double longest;
    private double size;
    private double highest = Double.NEGATIVE_INFINITY;

    /** A signal that saturates, such as a valve's position or a speed, may rest at its top. */
    FlatLineDetector(boolean saturates) {
        this.saturates = saturates;
    }

    /** Takes a good sample. A spell that was excused, or was a fault, teaches nothing. */
    void observe(long time, double reading, boolean usual) {
        if (reading == value) {
            repeats++;
        } else {
            if (usual && !atRest() && !Double.isNaN(value)) {
                boolean turned = reading > value != rising;
                turns += turned ? 1 : 0;
                turnShare +=
                        Math.min(1, (repeats + 1) / 50.0) * ((turned ? 1.0 / (double) (repeats + 1) : 0) - turnShare);
                double spell = (double) (sampled - changed);
                longest = Math.max(spell, longest * Math.max(0, 1 - (time - changed) / MEMORY));
                size += (Math.abs(reading) - size) / (double) Math.min(turns + 1, 1000);
            }
            rising = reading > value;
            highest = Math.max(highest, reading);
            value = reading;
            changed = time;
            repeats = 0;
        }
        sampled = time;
    }

    /** Whether it reads about zero, as a stopped flow does, or is at the top of its travel. */
    public boolean atRest() {
        return nearZero() || (saturates && value >= 0.995 * highest);
    }

    public boolean nearZero() {
        return Math.abs(value) <= 0.02 * size;
    }

    /** Whether it has moved often enough to show how long it usually stands still. */
    public boolean hasBaseline() {
        return turns >= FEWEST_TURNS;
    }

    /** How much of the time that it may stand still has passed: over 1, it is frozen. */
    public double flatShare() {
        if (!hasBaseline() || repeats < FEWEST_REPEATS || atRest()) {
            return 0;
        }
        return (double) (sampled - changed)
                / Math.max(UNUSUAL * longest, (double) (turnShare > NOISY ? SHORTEST_FOR_NOISY : SHORTEST_FOR_CALM));
    }

    /** Starts the present spell anew, while the machine stands. */
    public void excuse() {
        changed = sampled;
        repeats = 0;
    }

    public long changed() {
        return changed;
    }

    /** The longest that it has lately stood still while all was well. */
    public double longest() {
        return longest;
    }

    @Override
    public void checkpoint(Checkpoint state) {
        value = state.field("value", value);
        changed = state.field("changed", changed);
        sampled = state.field("sampled", sampled);
        repeats = state.field("repeats", repeats);
        rising = state.field("rising", rising);
        turns = state.field("turns", turns);
        turnShare = state.field("turnShare", turnShare);
        longest = state.field("longest", longest);
        size = state.field("size", size);
        highest = state.field("highest", highest);
    }
}
