package io.steamlens.analytics.kinds.total;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.checkpoint.Stateful;
import io.steamlens.analytics.uncertainty.Accumulator;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.uncertainty.Result;

/** One flow's sums. A step's flow holds until the next step, so it is booked only then. */
final class Counter implements Stateful {
    final Accumulator today;
    final Accumulator yesterday;
    final Accumulator ever;
    private final Accumulator pending;
    private final Result[] results;

    /** The results are today's, yesterday's and the running total. */
    Counter(String quantity, Input flow, Result... results) {
        this.results = results;
        today = new Accumulator(quantity + " today", flow);
        yesterday = new Accumulator(quantity + " yesterday", flow);
        ever = new Accumulator(quantity + " ever", flow);
        pending = new Accumulator(quantity + " pending", flow);
    }

    /** The last flow was held for one step, but where the step has been changed, the next came sooner or later than that. */
    void book(double elapsed, double step) {
        double held = pending.weight();
        if (held > 0 && elapsed != held && elapsed <= Math.max(held, step)) {
            pending.fade(elapsed / held);
        }
        today.add(pending);
        ever.add(pending);
        pending.fade(0);
    }

    void hold(double seconds) {
        pending.add(seconds);
    }

    /** Books a flow that is the mean of the seconds up to now. So much of today has passed, and yesterday was so long. */
    void bookPast(double seconds, double ofToday, double ofYesterday) {
        today.add(Math.min(seconds, ofToday));
        yesterday.add(Math.min(ofYesterday, Math.max(0, seconds - ofToday)));
        ever.add(seconds);
    }

    void closeDay() {
        yesterday.fade(0);
        yesterday.add(today);
        today.fade(0);
    }

    void publish(boolean hasYesterday) {
        today.into(results[0], 1);
        yesterday.into(results[1], 1);
        ever.into(results[2], 1);
        if (!hasYesterday) {
            results[1].unavailable(Total.FIRST_DAY);
        }
    }

    @Override
    public void checkpoint(Checkpoint state) {
        state.part("today", today);
        state.part("yesterday", yesterday);
        state.part("ever", ever);
        state.part("pending", pending);
    }

    /** The result that holds the running total. */
    String runningTotal() {
        return results[2].name();
    }
}
