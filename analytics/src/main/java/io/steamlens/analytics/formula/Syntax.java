package io.steamlens.analytics.formula;

import java.util.List;

/** A part of a formula as it was written, between two places in its text. */
sealed interface Syntax {
    int from();

    int to();

    /**
     * A number.
     *
     * @param units the first over each of the others, as in kJ/kg/K; none for a plain number
     * @param plusMinus its 95 % uncertainty, in the same unit
     */
    record Literal(int from, int to, double number, List<String> units, double plusMinus) implements Syntax {}

    record Name(int from, int to, String name) implements Syntax {}

    /** An operator or a function. A minus with one operand negates it. */
    record Call(int from, int to, String name, List<Syntax> operands) implements Syntax {}
}
