package io.steamlens.analytics.uncertainty;

import java.util.Arrays;

/**
 * A signal that an asset works out. Set it, then name what it came from: {@code drop.set(in - out).from(inlet,
 * 1).from(outlet, -1)}. If any of those is unavailable, so is the result, for the same reason.
 */
public final class Result extends Input {
    static final String NO_NUMBER = "its inputs have no physical answer";

    Result(Signal signal, Circuit circuit) {
        super(signal, circuit, true);
    }

    public Signal signal() {
        return signal;
    }

    /** For a formula that has no name by which its reasons could go. */
    public Result unnamed() {
        signal.passesReasons = true;
        return this;
    }

    /** Starts this step's value afresh, as exact. */
    public Result set(double value) {
        Arrays.fill(signal.errors, 0);
        boolean finite = Double.isFinite(value);
        signal.value = finite ? value : Double.NaN;
        signal.reason = finite ? null : NO_NUMBER;
        return this;
    }

    /** Adds an input's errors, scaled by the change in this result per unit change in the input. */
    public Result from(Input input, double sensitivity) {
        if (needs(input).signal.available() && input.given()) {
            if (Math.abs(sensitivity) < Double.MAX_VALUE) {
                double[] errors = input.signal.errors;
                // Most inputs have one source, and setting a loop up would take longer than its work.
                if (errors.length == 1) {
                    signal.errors[input.positions[0]] += sensitivity * errors[0];
                    return this;
                }
                for (int source = 0; source < errors.length; source++) {
                    signal.errors[input.positions[source]] += sensitivity * errors[source];
                }
            } else {
                signal.withdraw(NO_NUMBER);
            }
        }
        return this;
    }

    /** Depends on the input being there, without taking on its errors. */
    public Result needs(Input input) {
        if (!input.signal.available() && (signal.reason == null || signal.reason.equals(NO_NUMBER))) {
            signal.withdraw(input.reason());
        }
        return this;
    }

    public void unavailable(String reason) {
        signal.withdraw(reason);
    }
}
