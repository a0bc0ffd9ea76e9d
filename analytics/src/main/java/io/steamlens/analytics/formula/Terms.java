package io.steamlens.analytics.formula;

import io.steamlens.analytics.formula.Term.Reading;
import java.util.function.DoubleBinaryOperator;

/** The terms that choose among others, or that have no answer for some values. */
final class Terms {
    private Terms() {}

    /** How to read what only decides a choice. */
    private static Reading choosing(Reading reading) {
        return reading == Reading.LOOK ? reading : Reading.CHOICE;
    }

    /** 1 or 0. It has no uncertainty, and needs both sides. */
    static Term test(String relation, Term left, Term right) {
        DoubleBinaryOperator holds = switch (relation) {
            case "<" -> (a, b) -> a < b && !same(a, b) ? 1 : 0;
            case "<=" -> (a, b) -> a < b || same(a, b) ? 1 : 0;
            case ">" -> (a, b) -> a > b && !same(a, b) ? 1 : 0;
            case ">=" -> (a, b) -> a > b || same(a, b) ? 1 : 0;
            case "==" -> (a, b) -> same(a, b) ? 1 : 0;
            case "!=" -> (a, b) -> same(a, b) ? 0 : 1;
            case "and" -> (a, b) -> a != 0 && b != 0 ? 1 : 0;
            default -> (a, b) -> a != 0 || b != 0 ? 1 : 0;
        };
        return reading -> {
            double a = left.get(choosing(reading));
            double b = right.get(choosing(reading));
            return Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : holds.applyAsDouble(a, b);
        };
    }

    /** But for the rounding of a change of unit. */
    private static boolean same(double one, double other) {
        return Math.abs(one - other) <= 1e-13 * Math.abs(one);
    }

    static Term choice(Term condition, Term ifSo, Term ifNot) {
        return reading -> {
            double holds = condition.get(choosing(reading));
            return Double.isNaN(holds) ? Double.NaN : (holds != 0 ? ifSo : ifNot).get(reading);
        };
    }

    /** The greatest for a sign of 1, and the least for −1. It needs them all, and has the errors of the one. */
    static Term extreme(Term[] terms, int sign) {
        return reading -> {
            int best = 0;
            double most = Double.NEGATIVE_INFINITY;
            for (int index = 0; index < terms.length; index++) {
                double value = sign * terms[index].get(choosing(reading));
                best = value > most ? index : best;
                most = Math.max(most, value);
            }
            return reading == Reading.VALUE && !Double.isNaN(most) ? terms[best].get(reading) : sign * most;
        };
    }

    static Term size(Term term) {
        return reading -> {
            double value = term.get(choosing(reading));
            return reading == Reading.VALUE ? (value < 0 ? -1 : 1) * term.get(reading) : Math.abs(value);
        };
    }

    /** The mean or the median of those that have a value. With none, the first says why. */
    static Term middle(Term[] terms, boolean median) {
        double[] values = new double[terms.length];
        int[] ranked = new int[terms.length];
        return reading -> {
            int count = 0;
            for (int index = 0; index < terms.length; index++) {
                values[index] = terms[index].get(Reading.LOOK);
                if (Double.isFinite(values[index])) {
                    int place = count++;
                    for (; median && place > 0 && values[ranked[place - 1]] > values[index]; place--) {
                        ranked[place] = ranked[place - 1];
                    }
                    ranked[place] = index;
                }
            }
            if (count == 0) {
                return reading == Reading.LOOK ? Double.NaN : terms[0].get(reading);
            }
            int first = median ? (count - 1) / 2 : 0;
            int last = median ? count / 2 : count - 1;
            double sum = 0;
            for (int place = first; place <= last; place++) {
                sum += reading == Reading.LOOK ? values[ranked[place]] : terms[ranked[place]].get(reading);
            }
            return sum / (last - first + 1);
        };
    }

    /** A function of two terms, which gives the reason if it has no answer where they have. */
    static Term partial(Term left, Term right, DoubleBinaryOperator function, Scope scope, String reason) {
        return reading -> {
            double a = left.get(reading);
            double b = right.get(reading);
            if (Double.isNaN(a) || Double.isNaN(b)) {
                return Double.NaN;
            }
            double value = function.applyAsDouble(a, b);
            return Double.isFinite(value) ? value : reading == Reading.LOOK ? Double.NaN : scope.fail(reason);
        };
    }
}
