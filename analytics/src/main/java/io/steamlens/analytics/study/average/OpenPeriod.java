package io.steamlens.analytics.study.average;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.checkpoint.Stateful;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;

/**
 * Sums up the signals of an endless stream, period by period, to the figures that a {@link Track} gives for held samples.
 * It keeps only the present period, and can be saved at any point.
 */
public final class OpenPeriod implements Stateful {
    private static final long NOT_YET = Long.MIN_VALUE;

    private static final class Held {
        final String name;
        final long hold;
        final Tally tally = new Tally();
        long time;
        double value = Double.NaN;

        Held(String name, long hold) {
            this.name = name;
            this.hold = hold;
        }

        /** Adds the part of the present sample's hold that lies between two times. */
        void countInto(Tally sums, long from, long to) {
            long length = Math.min(to, time + hold) - Math.max(from, time);
            if (length > 0 && !Double.isNaN(value)) {
                sums.add(length, value, value);
            }
        }
    }

    private final List<Held> signals = new ArrayList<>();
    private final LongUnaryOperator startOf;
    private final LongUnaryOperator endOf;
    private final Consumer<List<Summary>> closed;
    private long from = NOT_YET;
    private long to = NOT_YET;
    private long reached = NOT_YET;

    /**
     * Makes one with no signals yet.
     *
     * @param startOf with {@code endOf}, gives the ends of the period that holds a time
     * @param closed gets each period that has ended, by signal
     */
    public OpenPeriod(LongUnaryOperator startOf, LongUnaryOperator endOf, Consumer<List<Summary>> closed) {
        this.startOf = startOf;
        this.endOf = endOf;
        this.closed = closed;
    }

    /** Adds a signal, whose samples hold for at most so many milliseconds. Signals are numbered from zero, and saved by name. */
    public void watch(String name, long hold) {
        signals.add(new Held(name, hold));
    }

    /** Closes the periods that have ended by this time. Those in which no sample holds any more are left out. */
    public void reach(long time) {
        while (time >= to) {
            boolean holding = false;
            if (to != NOT_YET) {
                closed.accept(summariesUpTo(to));
                for (Held signal : signals) {
                    signal.tally.clear();
                    holding |= !Double.isNaN(signal.value) && signal.time + signal.hold > to;
                }
            }
            from = holding ? to : Math.max(to, startOf.applyAsLong(time));
            to = endOf.applyAsLong(from);
        }
        reached = Math.max(reached, time);
    }

    /** NaN ends the hold. A sample counts for nothing if its signal has a newer one, nor in a period that has been closed. */
    public void accept(int signal, long time, double value) {
        reach(time);
        Held held = signals.get(signal);
        if (time >= held.time) {
            held.countInto(held.tally, from, time);
            held.time = time;
            held.value = value;
        }
    }

    /** The signal's newest sample; NaN if it has none. */
    public double latest(int signal) {
        return signals.get(signal).value;
    }

    /** The present period as far as it has come, by signal. Asking changes nothing. */
    public List<Summary> soFar() {
        return reached == NOT_YET ? List.of() : summariesUpTo(reached);
    }

    private List<Summary> summariesUpTo(long end) {
        List<Summary> summaries = new ArrayList<>(signals.size());
        for (Held signal : signals) {
            Tally sums = signal.tally.copy();
            signal.countInto(sums, from, end);
            summaries.add(sums.summary(from, to));
        }
        return summaries;
    }

    @Override
    public void checkpoint(Checkpoint state) {
        from = state.field("from", from);
        to = state.field("to", to);
        reached = state.field("reached", reached);
        state.part(
                "signals",
                all -> signals.forEach(signal -> {
                    Tally tally = signal.tally;
                    double[] figures = {
                        (double) signal.time,
                        signal.value,
                        (double) tally.covered,
                        tally.twiceTheIntegral,
                        tally.min,
                        tally.max
                    };
                    all.array(signal.name, figures);
                    signal.time = (long) figures[0];
                    signal.value = figures[1];
                    tally.covered = (long) figures[2];
                    tally.twiceTheIntegral = figures[3];
                    tally.min = figures[4];
                    tally.max = figures[5];
                }));
    }
}
