package io.steamlens.analytics.formula;

/** A part of a formula that is ready to be worked out, in base units. It allocates nothing. NaN is unavailable. */
public interface Term {
    /** What the inputs are read for. */
    enum Reading {
        /** The value, which depends on them and takes on their errors. */
        VALUE,
        /** A choice, which needs them but stands while their errors are followed. */
        CHOICE,
        /** A look at whether there is a value at all, which the result does not depend on. */
        LOOK
    }

    double get(Reading reading);
}
