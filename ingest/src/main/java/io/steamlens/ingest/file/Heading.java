package io.steamlens.ingest.file;

import static java.util.Objects.requireNonNullElse;

import io.steamlens.analytics.units.Units;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a column's heading says: a signal's name and perhaps its unit, as in {@code FT-101 [kg/s]}. */
public record Heading(String name, String unit) {
    private static final Pattern BRACKETED =
            Pattern.compile("(.*?\\S)\\s*(?:\\[([^\\[\\]]*)]|\\(((?:[^()]|\\([^()]*\\))*)\\))");

    private static final Pattern TRAILING = Pattern.compile("(.*\\S)\\s*(?:,|\\s/|\\sin)\\s+(\\S+)");

    /** An element of an array, as a PLC names it. */
    private static final Pattern INDEXED = Pattern.compile(".*(\\S\\[\\d+|\\s\\[(?!1])\\d+)(, ?\\d+)*]");

    /** HOBOware puts its loggers' serial numbers after the unit. */
    private static final Pattern WITH_SERIALS = Pattern.compile(".*, (\\S+) \\((?:LGR|SEN) S/N.*\\)");

    /** For a signal of which nothing is known: "FT-1 (max)" is a name, but square brackets hold a unit even if it is unknown to us. */
    static Heading ofUnknown(String text) {
        Matcher serials = WITH_SERIALS.matcher(text);
        if (text.length() < 500 && serials.matches() && isUnit(serials.group(1))) {
            return new Heading(text, serials.group(1));
        }
        Heading split = of(text);
        return isUnit(split.unit()) || text.endsWith("]") ? split : new Heading(text, "");
    }

    static Heading of(String text) {
        if (text.indexOf(' ') < 0 && !text.endsWith("]") && !text.endsWith(")")) {
            return new Heading(text, "");
        }
        Matcher bracketed = BRACKETED.matcher(text);
        if (text.length() < 500 && bracketed.matches() && !INDEXED.matcher(text).matches()) {
            return new Heading(
                    bracketed.group(1),
                    requireNonNullElse(bracketed.group(2), bracketed.group(3)).strip());
        }
        Matcher trailing = TRAILING.matcher(text);
        return text.length() < 500 && trailing.matches() && isUnit(trailing.group(2))
                ? new Heading(trailing.group(1), trailing.group(2))
                : new Heading(text, "");
    }

    /** The cell of a row of units, without its brackets. */
    static String bare(String unit) {
        return unit.matches("\\[.*]|\\(.*\\)")
                ? unit.substring(1, unit.length() - 1).strip()
                : unit;
    }

    static boolean isUnit(String text) {
        return !text.isEmpty()
                && !text.startsWith("{")
                && !Units.meanings(bare(text)).isEmpty();
    }

    /** With the unit that the file gives apart from the heading, unless that is left empty or is only a dash. */
    Heading in(String apart) {
        return apart.isEmpty() || (apart.equals("-") && !unit.isEmpty()) ? this : new Heading(name, apart);
    }
}
