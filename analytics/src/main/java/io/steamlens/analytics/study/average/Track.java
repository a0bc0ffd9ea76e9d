package io.steamlens.analytics.study.average;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Integrates one signal, whose samples come in time order. Of two at the same time, the later counts. */
public final class Track {
    /** After so many, a signal is surely no totaliser. */
    private static final int ENOUGH_DIPS = 100;

    private final Method method;
    private final long hold;
    private final List<Summary> closed = new ArrayList<>();
    final @Nullable Sampling sampling;

    private long time;
    private double value = Double.NaN;
    private long samples;
    private int spell;
    private int rises;
    private int dips;
    private int drops;

    private long periodStart = Long.MIN_VALUE;
    private long periodEnd = Long.MIN_VALUE;

    /** A stretch that ends by this time needs no clipping by the period or the gate. */
    private long clearUntil = Long.MIN_VALUE;

    private final Tally tally = new Tally();

    /** A sample holds for at most so many milliseconds. */
    public Track(Method method, long hold) {
        this.method = method;
        this.hold = hold;
        sampling = method.sampled() ? new Sampling() : null;
    }

    /** NaN is a bad status, which ends the hold. */
    public void accept(long sampleTime, double sampleValue) {
        if (dips < ENOUGH_DIPS) {
            follow(sampleValue);
        }
        if (!Double.isNaN(value) && sampleTime > time) {
            boolean joined = method.linear() && sampleTime - time <= hold && !Double.isNaN(sampleValue);
            long end = Math.min(sampleTime, time + hold);
            if (end <= clearUntil) {
                add(time, end, value, joined ? sampleValue : value);
            } else {
                clip(end, joined ? (sampleValue - value) / (double) (sampleTime - time) : 0);
            }
        }
        time = sampleTime;
        value = sampleValue;
        samples++;
    }

    private void follow(double next) {
        if (next > value) {
            rises++;
        } else if (next < value / 2) {
            drops++;
        } else if (next < value) {
            dips++;
        }
    }

    /** Whether it rose at least so many times, and hardly fell but to start again. */
    boolean onlyRises(int times) {
        return rises >= times && rises >= 2 * drops && rises >= 50 * dips && dips < ENOUGH_DIPS;
    }

    private void clip(long stretchEnd, double slope) {
        Gate gate = method.gate();
        long end = Math.min(stretchEnd, method.to());
        long start = Math.max(time, method.from());
        while (start < end && spell < gate.spells() && gate.start(spell) < end) {
            start = Math.max(start, gate.start(spell));
            if (start >= gate.end(spell)) {
                spell++;
                continue;
            }
            if (start >= periodEnd) {
                closePeriod();
                periodStart = method.by().start(start, method.calendar());
                periodEnd = method.by().end(start, method.calendar());
            }
            clearUntil = Math.min(periodEnd, Math.min(method.to(), gate.end(spell)));
            long until = Math.min(end, clearUntil);
            add(start, until, value + slope * (double) (start - time), value + slope * (double) (until - time));
            start = until;
        }
    }

    private void add(long start, long end, double first, double last) {
        tally.add(end - start, first, last);
        if (sampling != null) {
            sampling.add(start, end, first, last);
        }
    }

    private void closePeriod() {
        if (tally.covered > 0) {
            closed.add(tally.summary(periodStart, periodEnd));
        }
        tally.clear();
    }

    /** Ends the last hold. A sample at the very end of the data weighs nothing, but counts among the extremes. */
    public Track finish(long end) {
        if (time == end && end < clearUntil) {
            tally.include(value);
        }
        accept(end, Double.NaN);
        closePeriod();
        return this;
    }

    /** The periods that have good data, once it is finished. */
    public List<Summary> periods() {
        return closed;
    }

    /** The mean time in seconds for which a sample stood. */
    public double interval() {
        return closed.stream().mapToDouble(Summary::seconds).sum() / (double) Math.max(1, samples - 2);
    }
}
