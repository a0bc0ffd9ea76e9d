package io.steamlens.analytics.engine;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.checkpoint.Stateful;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.model.plant.Tag;
import java.time.Duration;
import java.util.function.LongConsumer;

/** Says which steps there are: every multiple of the step since the epoch, but for those in a long silence. */
public final class StepClock implements Stateful {
    /** Once every tag has been stale for this long, steps are left out until the next sample. */
    private static final long LONGEST_SILENCE = Duration.ofDays(1).toMillis();

    private static final long NOT_STARTED = Long.MIN_VALUE;

    private final long step;
    private final long longestHold;
    private long last = NOT_STARTED;
    private long next = NOT_STARTED;
    private long newestSample = NOT_STARTED;

    StepClock(Plant plant) {
        step = plant.step();
        longestHold = plant.tags().stream().mapToLong(Tag::staleAfter).max().orElse(0);
    }

    /** Gives a history's samples with the steps that an engine would take between them, to the one that sees the last. */
    public static void play(Plant plant, History history, SampleSink samples, LongConsumer steps) {
        StepClock clock = new StepClock(plant);
        history.play((slot, time, value) -> {
            if (clock.isAfterNext(time)) {
                clock.startAt(time);
                clock.passUpTo(time - 1, steps);
            }
            samples.accept(slot, time, value);
            clock.heard(time);
        });
        clock.passUpTo(clock.stepOfNewestSample(), steps);
    }

    private void passUpTo(long time, LongConsumer steps) {
        while (isDue(time)) {
            steps.accept(pass(time));
        }
    }

    void startAt(long time) {
        if (next == NOT_STARTED) {
            next = stepAtOrAfter(time);
            newestSample = time;
        }
    }

    /** For the clock of a part of a plant, which another leads. */
    void setNext(long time) {
        startAt(time);
        next = time;
    }

    void heard(long sampleTime) {
        newestSample = Math.max(newestSample, sampleTime);
    }

    boolean isAfterNext(long time) {
        return next < time;
    }

    boolean isDue(long time) {
        return next != NOT_STARTED && next <= time;
    }

    /** Passes the next step on the way to that time, and gives it. */
    long pass(long goal) {
        last = next;
        boolean silent = last - newestSample > longestHold + LONGEST_SILENCE;
        next = Math.max(last + step, silent ? Math.floorDiv(goal, step) * step : last);
        return last;
    }

    long next() {
        return next;
    }

    long last() {
        return last;
    }

    long stepOfNewestSample() {
        return next == NOT_STARTED ? NOT_STARTED : stepAtOrAfter(newestSample);
    }

    boolean skipping() {
        return last != NOT_STARTED && next > last + step;
    }

    boolean isLate(long time) {
        return next != NOT_STARTED && time <= next - step;
    }

    long stepAtOrAfter(long time) {
        return -Math.floorDiv(-time, step) * step;
    }

    @Override
    public void checkpoint(Checkpoint state) {
        next = state.field("nextStep", next);
        newestSample = state.field("newestSample", newestSample);
        long savedStep = state.field("step", step);
        last = state.field("lastStep", state.restoring() && next != NOT_STARTED ? next - savedStep : last);
        if (state.restoring() && next != NOT_STARTED) {
            next = stepAtOrAfter(next - savedStep + 1);
        }
    }
}
