package io.steamlens.analytics.formula;

import io.steamlens.analytics.units.Units;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Goes through a formula's text, one word, number or sign at a time. */
final class Scanner {
    private static final Pattern NUMBER = Pattern.compile("(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?");
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\d_][\\p{L}\\d_.-]*(?<!-)");
    private static final Pattern PLUS_MINUS = Pattern.compile("\\s*(±|\\+/-)\\s*");
    private static final int LONGEST_UNIT = 16;

    private final String text;

    private int at;

    Scanner(String text) {
        this.text = text.replace('−', '-').replace('×', '*').replace('\u00a0', ' ');
    }

    /** Where the next thing begins. */
    int next() {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
        return at;
    }

    boolean atEnd() {
        return next() == text.length();
    }

    /** Passes the first of these signs or words that comes next, and gives it. */
    Optional<String> take(String... signs) {
        int from = next();
        Optional<String> found = Arrays.stream(signs)
                .filter(sign -> text.startsWith(sign, from)
                        && (!Character.isLetter(sign.charAt(0)) || endOf(WORD, from) == from + sign.length()))
                .findFirst();
        at += found.map(String::length).orElse(0);
        return found;
    }

    /** For a message about what comes next. */
    Mistake unexpected(String advice) {
        return new Mistake(next(), Math.max(at + 1, endOf(WORD, at)), advice);
    }

    int position() {
        return at;
    }

    Optional<Syntax.Name> name() {
        int from = next();
        if (take("`").isPresent()) {
            at = text.indexOf('`', at) + 1;
            if (at == 0) {
                throw new Mistake(from, text.length(), "the backtick is never closed. Put one after the name too.");
            }
            return Optional.of(new Syntax.Name(from, at, text.substring(from + 1, at - 1)));
        }
        at = Math.max(at, endOf(WORD, from));
        return at == from ? Optional.empty() : Optional.of(new Syntax.Name(from, at, text.substring(from, at)));
    }

    /** Empty also for a name that starts with figures, such as 10LBA10. */
    Optional<Syntax.Literal> literal() {
        int from = next();
        int end = endOf(NUMBER, from);
        if (end < 0) {
            return Optional.empty();
        }
        at = end;
        List<String> units = units();
        if (units.isEmpty() && end < text.length() && Character.isLetter(text.charAt(end))) {
            at = from;
            return Optional.empty();
        }
        double number = Double.parseDouble(text.substring(from, end));
        double plusMinus = 0;
        int sign = endOf(PLUS_MINUS, at);
        if (sign > 0 && endOf(NUMBER, sign) > 0) {
            at = endOf(NUMBER, sign);
            plusMinus = Double.parseDouble(text.substring(sign, at));
            List<String> own = units();
            if (own.equals(List.of("%")) && !own.equals(units)) {
                plusMinus *= number / 100;
            } else if (units.isEmpty() || own.equals(units)) {
                units = own;
            } else {
                throw new Mistake(from, at, "give the uncertainty in the number's own unit, or in per cent.");
            }
        }
        if (!Double.isFinite(number + plusMinus)) {
            throw new Mistake(from, at, "is too large to be a number. Check its exponent.");
        }
        return Optional.of(new Syntax.Literal(from, at, number, units, plusMinus));
    }

    private List<String> units() {
        List<String> units = new ArrayList<>();
        int before = at;
        for (int from = next(), end = endOfUnit(from);
                end > 0;
                from = end + 1, end = text.startsWith("/", end) ? endOfUnit(from) : -1) {
            units.add(text.substring(from, end));
            before = end;
        }
        at = before;
        return units;
    }

    /** The longest known unit that ends where a word does. */
    private int endOfUnit(int from) {
        for (int end = Math.min(text.length(), from + LONGEST_UNIT); end > from; end--) {
            String unit = text.substring(from, end);
            boolean whole = end == text.length()
                    || !(Character.isLetterOrDigit(text.charAt(end))
                            || text.charAt(end) == '_'
                            || (text.charAt(end) == '-' && endOf(WORD, from) > end));
            if (whole
                    && unit.matches("(1/|[\\p{L}%°℃℉])[^\\s*^(),.]*(\\([^\\s^(),]+\\))?|short ton(/\\w+)?")
                    && !Units.meanings(unit).isEmpty()) {
                return end;
            }
        }
        return -1;
    }

    private int endOf(Pattern pattern, int from) {
        Matcher matcher = pattern.matcher(text).region(Math.min(from, text.length()), text.length());
        return matcher.lookingAt() ? matcher.end() : -1;
    }
}
