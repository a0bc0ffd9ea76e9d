package io.steamlens.ingest.file;

import static java.util.Objects.requireNonNullElse;

import io.steamlens.analytics.units.Units;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a column's heading says: a signal's name and perhaps its unit, as in {@code FT-101 [kg/s]}. */
record Heading(String name, String unit) {
    private static final Pattern BRACKETED =
            Pattern.compile("(.*?\\S)\\s*(?:\\[([^\\[\\]]*)]|\\(((?:[^()]|\\([^()]*\\))*)\\))");
    private static final Pattern NO_LETTER = Pattern.compile("[^\\p{L}\\d]");
    private static final Pattern TRAILING = Pattern.compile("(.*\\S)\\s*(?:,|\\s/|\\sin)\\s+(\\S+)");

    /** The words that head each kind of column, in English, German and the Nordic languages. */
    enum Word {
        TIME(".*(time|date|zeit|datum|aika|päivä|pvm|klo|tid|dato|clock|epoch).*|ts|t"),
        NAME(
                "(tag|var|variable|variablen|signal|point|item|node|series|sensor|metric|channel|positio|tunnus)?(name|id|path)?|nimi|namn|navn"),
        VALUE("(var|tag|raw|num|float|mess)?(value|val|wert|arvo|värde|verdi|værdi|reading)y?\\d*"),
        QUALITY(".*(quality|status|statuscode|validity|qualität|laatu|kvalitet)\\d*"),
        UNIT("(eng|engineering)?(units?|uom|einheit|yksikkö|enhet|enhed)");

        private final Pattern pattern;

        Word(String regex) {
            pattern = Pattern.compile(regex);
        }

        boolean heads(String heading) {
            String letters = NO_LETTER.matcher(heading.toLowerCase(Locale.ROOT)).replaceAll("");
            return !letters.isEmpty() && pattern.matcher(letters).matches();
        }
    }

    static Heading of(String text) {
        Matcher bracketed = BRACKETED.matcher(text);
        if (text.length() < 500 && bracketed.matches()) {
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
        return !text.isEmpty() && !Units.meanings(bare(text)).isEmpty();
    }

    /** The unit that the file gives apart from the heading, unless that is left empty or is only a dash. */
    String unitOr(String apart) {
        return apart.isEmpty() || (apart.equals("-") && !unit.isEmpty()) ? unit : apart;
    }
}
