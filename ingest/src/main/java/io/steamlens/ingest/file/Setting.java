package io.steamlens.ingest.file;

import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.analytics.units.Dimension;
import io.steamlens.analytics.units.Units;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.function.Consumer;

/** What a user may say about files. Each is both an option and, with underscores, a key under {@code files} in a plant file. */
public enum Setting {
    DATE_ORDER("ORDER", "dmy, mdy or ymd, where the file does not show it.", oneOf("dmy", "mdy", "ymd")),
    DECIMAL("MARK", "point or comma, where the file does not show it.", oneOf("point", "comma")),
    ENCODING("NAME", "The code page of text that is not Unicode. Default: windows-1252.", Setting::checkCodePage),
    SHEET("NAME...", "Read only this sheet of a workbook, by name or number.", text -> {}),
    HEADER_ROW("LINE", "The line that names the columns.", form("[1-9]\\d{0,5}", "a line's number, from 1")),
    TIME_COLUMN(
            "COLUMN...", "The column of times, by heading or number. Repeat it for a date and a clock.", text -> {}),
    END_COLUMN("COLUMN", "The column that says until when each row holds.", text -> {}),
    NAME_COLUMN("COLUMN...", "A column that says which tag or equipment each row is of.", text -> {}),
    VALUE_COLUMN("COLUMN...", "A column of values, whatever else it looks like.", text -> {}),
    UNIT_COLUMN("COLUMN...", "A column of units.", text -> {}),
    QUALITY_COLUMN("COLUMN...", "A column of qualities.", text -> {}),
    IGNORE_COLUMN("COLUMN...", "A column to leave out.", text -> {}),
    TIME_FORMAT("PATTERN", "How times are written, like 'dd.MM.yyyy HH:mm'.", TimePattern::new),
    ELAPSED_FROM("TIME", "The times count from this one, like '2024-01-31 14:00'.", TimeReader::startOf),
    ELAPSED_UNIT(
            "UNIT",
            "What they count, such as s or min, where their heading does not say.",
            text -> Units.of(text, Dimension.TIME)),
    STAMPS("WHICH", "start, or end if a row's value held up to its time.", oneOf("start", "end")),
    GOOD_QUALITY("CELL...", "A quality that is good. All others are then bad.", text -> {}),
    NO_DATA(
            "NUMBER...",
            "A number that stands for no data.",
            form("[-+]?\\d+\\.?\\d*([eE][-+]?\\d+)?", "a plain number")),
    SERIES_BY("WHAT", "sheet, file or both: put its name before those of its signals.", oneOf("sheet", "file", "both")),
    REPEATS("WHICH", "last: of a signal's samples with one time keep the last, however many there are.", oneOf("last"));

    private final String label;
    private final String description;

    @SuppressWarnings("ImmutableEnumChecker") // The checks have no state.
    private final Consumer<String> check;

    Setting(String label, String description, Consumer<String> check) {
        this.label = label;
        this.description = description;
        this.check = check;
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String option() {
        return "--" + Values.word(this);
    }

    /** What stands for its value in the help. */
    public String label() {
        return label.replace("...", "");
    }

    public boolean repeatable() {
        return label.endsWith("...");
    }

    public String description() {
        return description;
    }

    /** The text itself, or a {@link BadTextException}. */
    public String checked(String text) {
        check.accept(text);
        return text;
    }

    private static Consumer<String> oneOf(String... words) {
        return form("(?i)" + String.join("|", words), "one of " + String.join(", ", words));
    }

    private static Consumer<String> form(String regex, String wanted) {
        return text -> {
            if (!text.matches(regex)) {
                throw new BadTextException("'" + text + "' will not do. Give " + wanted + ".");
            }
        };
    }

    private static void checkCodePage(String name) {
        try {
            Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new BadTextException(
                    "'" + name + "' is not a known code page. Give one such as windows-1251, GBK or Shift_JIS.");
        }
    }
}
