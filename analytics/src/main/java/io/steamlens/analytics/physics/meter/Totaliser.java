package io.steamlens.analytics.physics.meter;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;

/**
 * Turns a totaliser's readings into its increases. A reading that falls is a roll-over if going round the dial fits the
 * rates seen so far, a reset if it starts again from near zero, and otherwise a correction that adds nothing. A fall or a leap that is undone at once was a false reading, so each is only settled by the next reading that differs.
 */
public final class Totaliser {
    /** How far over the highest rate so far an increase is still believed. */
    private static final double MARGIN = 3;

    /** How far over it a rise waits for the next reading to bear it out. */
    private static final double LEAP = 100;

    /** A fall of this share of the reading is taken for rounding, and the reading before it stands. */
    private static final double ROUNDING = 1e-5;

    private static final double[] BINARY_DIALS = {0x1p15, 0x1p16, 0x1p24, 0x1p31, 0x1p32};

    /** Takes what was counted between two times, in milliseconds. NaN if it cannot be known. */
    public interface Increases {
        void accept(long from, long to, double amount);
    }

    private final double givenDial;
    private final Increases increases;
    private long time;
    private double reading = Double.NaN;
    private double highestRate;
    private long jumpedAt;
    private long stillAt;
    private double jumpedTo = Double.NaN;
    private double dial = Double.NaN;
    private int rollOvers;
    private int resets;
    private int corrections;
    private int falseReadings;

    /** The reading at which it rolls over to zero, or NaN to take the next power of ten or two. */
    public Totaliser(double dial, Increases increases) {
        givenDial = dial;
        this.increases = increases;
    }

    /** Readings come in time order. One that is NaN is passed over, since the next makes up for it. */
    public void accept(long now, double value) {
        if (Double.isNaN(value)) {
            return;
        }
        if (value == jumpedTo) {
            stillAt = now;
            return;
        }
        if (!Double.isNaN(jumpedTo)) {
            settleJump(now, value);
        }
        boolean leap = highestRate > 0 && value - reading > LEAP * highestRate * (double) (now - time);
        if ((value < reading || leap) && now > time) {
            jumpedAt = stillAt = now;
            jumpedTo = value;
        } else {
            count(now, value, value - reading);
        }
    }

    /** Settles a fall in the last readings. */
    public void finish() {
        if (!Double.isNaN(jumpedTo)) {
            settleJump(stillAt, jumpedTo);
        }
    }

    private void settleJump(long now, double value) {
        double landed = jumpedTo;
        jumpedTo = Double.NaN;
        boolean slight = landed > reading / 2;
        boolean undone = value >= reading
                && (landed > reading
                        ? value < landed
                        : slight || !fits(value - landed, now - stillAt, value - reading > reading / 2));
        if (undone || (landed < reading && reading - landed <= ROUNDING * reading)) {
            falseReadings++;
            return;
        }
        count(jumpedAt, landed, landed > reading ? landed - reading : acrossFall(landed, slight));
        count(stillAt, landed, 0);
    }

    private double acrossFall(double landed, boolean slight) {
        double round = dialAbove(reading);
        double increase = round - reading + landed;
        boolean nearRound = increase < round / 5;
        if (reading <= round && fits(increase, jumpedAt - time, nearRound) && (nearRound || !Double.isNaN(givenDial))) {
            rollOvers++;
            dial = round;
            return increase;
        }
        if (!slight && fits(landed, jumpedAt - time, true)) {
            resets++;
            return landed;
        }
        corrections++;
        return Double.NaN;
    }

    private boolean fits(double increase, long millis, boolean withNoRateYet) {
        return highestRate == 0 ? withNoRateYet : increase <= MARGIN * highestRate * (double) millis;
    }

    private double dialAbove(double value) {
        if (!Double.isNaN(givenDial)) {
            return givenDial;
        }
        double decimal = Math.pow(10, Math.floor(Math.log10(Math.max(value, 1000))) + 1);
        return Arrays.stream(BINARY_DIALS)
                .filter(binary -> binary > value && binary < decimal)
                .findFirst()
                .orElse(decimal);
    }

    private void count(long now, double value, double increase) {
        if (!Double.isNaN(reading) && now > time) {
            increases.accept(time, now, increase);
            highestRate =
                    increase > highestRate * (double) (now - time) ? increase / (double) (now - time) : highestRate;
        }
        if (Double.isNaN(reading) || now > time) {
            time = now;
            reading = value;
        }
    }

    /** Where it last rolled over. */
    public double dial() {
        return dial;
    }

    public int rollOvers() {
        return rollOvers;
    }

    public int resets() {
        return resets;
    }

    public int corrections() {
        return corrections;
    }

    public int falseReadings() {
        return falseReadings;
    }

    /** Passes each number that later increases rest on through the function, by name, to be saved or restored. */
    public void carry(ToDoubleBiFunction<String, Double> field) {
        time = (long) field.applyAsDouble("time", (double) time);
        reading = field.applyAsDouble("reading", reading);
        highestRate = field.applyAsDouble("highestRate", highestRate);
        jumpedAt = (long) field.applyAsDouble("jumpedAt", (double) jumpedAt);
        stillAt = (long) field.applyAsDouble("stillAt", (double) stillAt);
        jumpedTo = field.applyAsDouble("jumpedTo", jumpedTo);
    }
}
