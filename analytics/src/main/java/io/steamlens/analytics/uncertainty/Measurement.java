package io.steamlens.analytics.uncertainty;

import io.steamlens.analytics.units.Dimension;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A signal that enters from outside the assets: a tag or a constant, with an error source of its own. */
public final class Measurement {
    private final Signal signal;
    private final @Nullable Signal datum;

    /** The datum, if any, is added to every value: the atmosphere, for a gauge pressure. The source names its error
     * across the plant, and in checkpoints. */
    public Measurement(String name, Dimension dimension, @Nullable Signal datum, String source) {
        this.datum = datum;
        signal = new Signal(name, dimension, false);
        signal.sources = datum == null ? new String[1] : Arrays.copyOf(datum.sources, datum.sources.length + 1);
        signal.sources[signal.sources.length - 1] = source;
        signal.errors = new double[signal.sources.length];
    }

    /** Marks it as a number from the plant file, rather than a reading. */
    public Measurement constant() {
        signal.constant = true;
        return this;
    }

    public Signal signal() {
        return signal;
    }

    public void set(double value, double uncertainty) {
        signal.value = value;
        signal.reason = null;
        signal.errors[signal.errors.length - 1] = uncertainty;
        if (datum != null) {
            signal.value += datum.value;
            signal.reason = datum.reason;
            System.arraycopy(datum.errors, 0, signal.errors, 0, datum.errors.length);
        }
    }

    public void unavailable(String reason) {
        signal.withdraw(reason);
    }
}
