package io.steamlens.benchmarks;

import java.util.SplittableRandom;

/** A simulated instrument and its historian, read once a minute. Sizes are in the reading's unit, or shares of it. */
final class Transmitter {
    private static final double YEAR = 365.0 * SimulatedPlant.DAY;

    private final SplittableRandom random;
    private final boolean relative;
    private final double bias;
    private final double drift;
    private final double noise;
    private final double wandering;
    private final double wanderMinutes;
    private final double response;
    private final double deadband;
    private double wander;
    private double lagging = Double.NaN;
    private double stored = Double.NaN;
    private int storedAt;
    private int outUntil;

    /** What faults change. */
    double gain = 1;

    double offset;
    boolean frozen;

    /** The size is half of its stated accuracy. Half of the instruments lag by up to three minutes, and half are compressed. */
    Transmitter(SplittableRandom random, double size, boolean relative) {
        this.random = random;
        this.relative = relative;
        bias = random.nextDouble(-2, 2) * size;
        drift = random.nextDouble(-0.5, 0.5) * size;
        noise = random.nextDouble(0.3, 0.8) * size;
        wandering = random.nextDouble(0.1, 0.6) * size;
        wanderMinutes = 60 * Math.pow(48, random.nextDouble());
        wander = wandering * random.nextGaussian();
        response = random.nextBoolean() ? 1 : -Math.expm1(-1 / random.nextDouble(0.5, 3));
        deadband = random.nextBoolean() ? 0 : random.nextDouble(0.5, 1.5) * noise;
    }

    /** It drops out weekly for up to ten minutes, and one reading in 5,000 is a spike. A compressed one repeats within 10 min. */
    double read(int minute, double actual) {
        lagging = Double.isNaN(lagging) ? actual : lagging + response * (actual - lagging);
        wander += -wander / wanderMinutes + wandering * Math.sqrt(2 / wanderMinutes) * random.nextGaussian();
        double unit = relative ? Math.abs(lagging) : 1;
        double reading = gain * lagging
                + offset
                + unit * (bias + drift * minute / YEAR + wander + noise * random.nextGaussian());
        if (!frozen && (!(Math.abs(reading - stored) <= deadband * unit) || minute - storedAt >= 10)) {
            stored = reading;
            storedAt = minute;
        }
        outUntil = random.nextInt(7 * SimulatedPlant.DAY) == 0 ? minute + random.nextInt(1, 11) : outUntil;
        return minute < outUntil
                ? Double.NaN
                : !frozen && random.nextInt(5000) == 0 ? stored * random.nextDouble(0.5, 1.5) : stored;
    }
}
