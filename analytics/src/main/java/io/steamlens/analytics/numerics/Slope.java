package io.steamlens.analytics.numerics;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.checkpoint.Stateful;
import java.util.Arrays;

/**
 * The rate at which a noisy quantity grows, from its increments. Two stages of exponential smoothing give the slope of a
 * least-squares line whose weights fade with age, and let single increments be left out. A third stage shows the lag.
 */
public final class Slope implements Stateful {
    private static final int STAGES = 3;

    private final double timeConstant;
    private final double[] gains = new double[STAGES];
    private final double[] times = new double[STAGES];
    private double age;
    private double interval;
    private double noiseSum;
    private double noiseWeight;
    private double driftSum;

    /** In seconds. */
    public Slope(double timeConstant) {
        this.timeConstant = timeConstant;
    }

    public void add(double gain, double seconds) {
        double fading = Math.exp(-seconds / timeConstant);
        double slowFading = Math.exp(-seconds / (10 * timeConstant));
        if (age > 0) {
            double surprise = gain - rate() * seconds;
            driftSum = slowFading * driftSum + (ready() ? drift() * drift() : 0);
            noiseSum = slowFading * noiseSum + surprise * surprise / 2;
            noiseWeight = slowFading * noiseWeight + 1;
        }
        for (int stage = 0; stage < STAGES; stage++) {
            gains[stage] = fading * gains[stage] + (stage == 0 ? gain : (1 - fading) * gains[stage - 1]);
            times[stage] = fading * times[stage] + (stage == 0 ? seconds : (1 - fading) * times[stage - 1]);
        }
        interval = age == 0 ? seconds : fading * interval + (1 - fading) * seconds;
        age += seconds;
    }

    public void forget() {
        Arrays.fill(gains, 0);
        Arrays.fill(times, 0);
        age = noiseSum = noiseWeight = driftSum = 0;
    }

    public boolean ready() {
        return age >= timeConstant && noiseWeight > 1;
    }

    public double rate() {
        return gains[1] / times[1];
    }

    /** How much the rate has moved in one time constant. */
    private double drift() {
        return rate() - gains[2] / times[2];
    }

    /**
     * At 95 %, so many seconds after the last increment. Such a slope has the variance σ²·Δt/4τ³, here doubled for the
     * increments left out. It lags by 2τ, in which the rate moves as it does now or as it has of late.
     */
    public double uncertainty(double idle) {
        double memory = Math.min(timeConstant, age / 3.6);
        double variance = 2 * noiseSum / noiseWeight * interval / (4 * memory * memory * memory);
        double lag = 2 + idle / timeConstant;
        return Math.sqrt(4 * variance + 2.5 * lag * lag * Math.max(drift() * drift(), driftSum / noiseWeight));
    }

    @Override
    public void checkpoint(Checkpoint state) {
        state.array("gains", gains);
        state.array("times", times);
        age = state.field("age", age);
        interval = state.field("interval", interval);
        noiseSum = state.field("noiseSum", noiseSum);
        noiseWeight = state.field("noiseWeight", noiseWeight);
        driftSum = state.field("driftSum", driftSum);
    }
}
