package io.steamlens.analytics.formula;

import io.steamlens.analytics.units.BadTextException;

/** Something wrong at one place in a formula. */
final class Mistake extends RuntimeException {
    private static final long serialVersionUID = 1;

    final int from;
    final int to;

    Mistake(int from, int to, String text) {
        super(text, null, false, false);
        this.from = from;
        this.to = to;
    }

    Mistake(Syntax where, String text) {
        this(where.from(), where.to(), text);
    }

    /** With its place in the formula's text. */
    BadTextException in(String formula) {
        String part = formula.substring(Math.min(from, formula.length()), Math.min(to, formula.length()));
        return new BadTextException((part.isEmpty()
                        ? "at the formula's end"
                        : "at character " + (from + 1) + " of the formula, '"
                                + (part.length() > 60 ? part.substring(0, 60) + "…" : part) + "'")
                + ": " + getMessage());
    }
}
