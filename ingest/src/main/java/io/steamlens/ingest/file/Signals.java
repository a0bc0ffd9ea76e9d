package io.steamlens.ingest.file;

import io.steamlens.analytics.model.plant.Scaling;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** Decides which of a file's signals are wanted, and in what unit. */
public interface Signals {
    /** Where a signal's samples go, and how its numbers are converted on the way. */
    record Binding(int slot, DoubleUnaryOperator conversion, Scaling scaling, boolean scaledAlready) {
        Binding(int slot, DoubleUnaryOperator conversion) {
            this(slot, conversion, Scaling.NONE, false);
        }
    }

    /** Whether a signal of this heading is known beforehand. It helps to tell a header from a title. */
    boolean expects(String heading);

    /** The name and the unit in a heading. */
    Heading split(String heading);

    /**
     * The binding, or empty if the signal is not wanted.
     *
     * @throws BadTextException if the file's unit cannot be converted
     */
    Optional<Binding> bind(Heading heading);

    /** As far as it is known, or empty. */
    String unit(int slot);

    /** The names of the signals by slot. */
    List<String> names();

    /** The longest that a sample holds, in milliseconds. */
    long hold(int slot);

    /** Whether the signals are a plant's. If not they are whatever the files have, under any names that suit. */
    boolean fixed();

    /** Forgets what files have told it, before they are read in another way. */
    default void forget() {}
}
