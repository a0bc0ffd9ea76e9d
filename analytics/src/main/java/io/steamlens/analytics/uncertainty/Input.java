package io.steamlens.analytics.uncertainty;

import io.steamlens.analytics.units.Dimension;

/** An asset's view of a signal. Reading it inside a formula makes the formula's result depend on it. */
public sealed class Input permits Result {
    final Signal signal;
    final Circuit circuit;
    private final boolean given;

    /** Where each of the signal's error sources stands among the asset's. */
    int[] positions = {};

    double nudge;
    boolean read;
    private String cause = "";
    private String namedCause = "";

    Input(Signal signal, Circuit circuit, boolean given) {
        this.signal = signal;
        this.circuit = circuit;
        this.given = given;
    }

    /** In the base unit. NaN if unavailable or not given. */
    public final double value() {
        circuit.noteRead(this);
        return signal.value + nudge;
    }

    /** The value for a formula to choose a branch by, so that the choice stands while its uncertainty is worked out. */
    public final double nominal() {
        circuit.noteRead(this);
        return signal.value;
    }

    /** The value, for a formula to see whether there is one. The result does not come to depend on it. */
    public final double look() {
        return signal.value;
    }

    public final double uncertainty() {
        return signal.uncertainty();
    }

    /** False for an optional input that the plant file leaves out. Depending on such an input costs nothing. */
    public final boolean given() {
        return given;
    }

    /** Whether it is a number from the plant file, rather than a reading or a result. */
    public final boolean constant() {
        return signal.constant;
    }

    /** Whether it is an instrument's own reading. */
    public final boolean isTag() {
        return given && !signal.constant && !signal.derived();
    }

    /** Whether there is a number to use. */
    public final boolean available() {
        return given && signal.available();
    }

    /** The tag's or result's name, or the constant as written. */
    public final String name() {
        return signal.name();
    }

    public final Dimension dimension() {
        return signal.dimension();
    }

    /** Why there is no value, naming the result that lacks one if it is another asset's. */
    public final String reason() {
        if (!signal.derived() || signal.passesReasons || this instanceof Result) {
            return signal.reason();
        }
        if (!signal.reason().equals(cause)) {
            cause = signal.reason();
            namedCause = cause.isEmpty() ? "" : signal.name() + " is unavailable: " + cause;
        }
        return namedCause;
    }

    /** A name that two inputs have in common only if they share their error. Like constants in two places do not. */
    public final String origin() {
        return signal.derived() || signal.sources.length == 0
                ? signal.name()
                : signal.sources[signal.sources.length - 1];
    }
}
