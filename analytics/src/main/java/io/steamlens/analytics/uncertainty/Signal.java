package io.steamlens.analytics.uncertainty;

import io.steamlens.analytics.units.Dimension;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One quantity at the present step: a value in the base unit with a 95 % uncertainty, or the reason it has none. */
public final class Signal {
    private final String name;
    private final Dimension dimension;
    private final boolean derived;

    boolean constant;

    /** Whether its reasons are whole as they are, with no need to name it. */
    boolean passesReasons;

    double value = Double.NaN;

    @Nullable
    String reason = "it has not been worked out yet";

    /** The names of the error sources that can reach this signal, and each one's signed 95 % effect. */
    String[] sources = {};

    double[] errors = {};

    Signal(String name, Dimension dimension, boolean derived) {
        this.name = name;
        this.dimension = dimension;
        this.derived = derived;
    }

    public String name() {
        return name;
    }

    public Dimension dimension() {
        return dimension;
    }

    public boolean available() {
        return reason == null;
    }

    /** NaN if unavailable. */
    public double value() {
        return value;
    }

    /** NaN if unavailable. */
    public double uncertainty() {
        return reason == null ? combined(errors) : Double.NaN;
    }

    /** Independent errors add in quadrature. */
    static double combined(double[] errors) {
        double variance = 0;
        for (double error : errors) {
            variance += error * error;
        }
        return Math.sqrt(variance);
    }

    /** Why there is no value; empty if there is one. */
    public String reason() {
        return reason == null ? "" : reason;
    }

    /** Whether it is a number from the plant file. */
    public boolean constant() {
        return constant;
    }

    boolean derived() {
        return derived;
    }

    void withdraw(String why) {
        value = Double.NaN;
        reason = why;
    }

    /** The signed 95 % effect of one source of error; zero if it does not reach this signal. */
    public double error(String source) {
        int position = Arrays.asList(sources).indexOf(source);
        return position < 0 ? 0 : errors[position];
    }
}
