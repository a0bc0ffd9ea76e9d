package io.steamlens.ingest.file;

import static java.util.Objects.requireNonNullElse;

import io.steamlens.analytics.units.BadTextException;
import io.steamlens.analytics.units.Dimension;
import io.steamlens.analytics.units.Unit;
import io.steamlens.analytics.units.Units;
import java.time.ZoneOffset;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads the times of a sheet's rows, which must come in the sheet's order. One instance serves one thread. */
final class TimeReader {
    static final Pattern CLOCK = Pattern.compile(
            "(?i)(\\p{L}{2} ?)?\\d{1,2}[:h]\\d\\d(:\\d\\d([.,]\\d+)?)?( ?[\\p{L}. \\u00a0\\u202f]{1,9})?");
    static final Pattern RANGE = Pattern.compile(
            "(.*\\d:\\d\\d)(?: [-–~] | to |[–~])(\\d.*)|(\\d{1,2}(?::\\d\\d)?) ?[-–] ?(\\d{1,2}(?::\\d\\d)?)");
    private static final Pattern CLOCK_ON = Pattern.compile("[ T]+\\d{1,2}:\\d\\d.*");
    private static final Pattern DURATION = Pattern.compile("(\\d{1,6}):([0-5]\\d)(?::([0-5]\\d(?:\\.\\d+)?))?");

    /** Holds the time that was read last. */
    final TimeCell cell;

    private final TimeColumns columns;
    private final @Nullable TimePattern pattern;
    private final @Nullable TimeCell start;
    private final double elapsedUnit;
    private final boolean plain;
    private final int dateColumn;
    private final int clockColumn;
    private final Row joined = new Row();
    private String lastDate = "";
    private boolean borrowed;

    /** The heading is that of the times, which may give the unit of elapsed ones. */
    TimeReader(TimeColumns columns, String heading, ReadOptions options) {
        this.columns = columns;
        FileSettings settings = options.settings();
        cell = new TimeCell(options.zone());
        pattern = settings.one(Setting.TIME_FORMAT).map(TimePattern::new).orElse(null);
        start = settings.one(Setting.ELAPSED_FROM).map(TimeReader::startOf).orElse(null);
        elapsedUnit = secondsIn(
                settings.one(Setting.ELAPSED_UNIT).orElse(Heading.of(heading).unit()));
        dateColumn = columns.first();
        clockColumn = columns.clock().isEmpty() ? Layout.NONE : columns.clock().get(0);
        plain = pattern == null
                && start == null
                && !columns.carried()
                && columns.form() == TimeColumns.Clock.TEXT
                && columns.all().size() == (clockColumn < 0 ? 1 : 2);
    }

    /** NaN unless it is a unit of time. */
    static double secondsIn(String unit) {
        return Units.meanings(unit).stream()
                .filter(meaning -> meaning.dimension() == Dimension.TIME)
                .mapToDouble(Unit::factor)
                .findFirst()
                .orElse(Double.NaN);
    }

    /** Throws {@link BadTextException} unless the text is a time that can mean only one. */
    static TimeCell startOf(String text) {
        Row row = new Row();
        row.add(text);
        TimeCell time = new TimeCell(ZoneOffset.UTC);
        if (!time.scan(row, 0, Layout.NONE) || time.needsOrder() || time.millis(DateOrder.DMY) == TimeCell.NO_TIME) {
            throw new BadTextException("'" + text + "' is not a time. Write it like 2024-01-31 14:00.");
        }
        return time;
    }

    /** Whether the row has what may be a time, in some order of day and month. */
    boolean isTime(Row row) {
        return scan(row) && cell.validInSomeOrder();
    }

    /** Whether the last time took its date from a row above. */
    boolean borrowed() {
        return borrowed;
    }

    /** The local time from which the times count, if they are elapsed ones that no change of the clocks moves. */
    long localStart() {
        return start == null || start.zoned() ? TimeCell.NO_TIME : start.millis(DateOrder.DMY);
    }

    boolean scan(Row row) {
        if (plain) {
            return cell.scan(row, dateColumn, clockColumn);
        }
        if (start != null) {
            return elapsed(row, start);
        }
        if (pattern != null) {
            return pattern.read(join(row, columns.all(), " "), cell);
        }
        String text = text(row);
        joined.begin(row.line());
        joined.add(text);
        return cell.scan(joined, 0, Layout.NONE) && (clockColumn < 0 || cell.hasClock());
    }

    private boolean elapsed(Row row, TimeCell from) {
        String text = row.text(dateColumn).replace(',', '.');
        Matcher duration = DURATION.matcher(text);
        double seconds = duration.matches()
                ? 3600 * Double.parseDouble(duration.group(1))
                        + 60 * Double.parseDouble(duration.group(2))
                        + Double.parseDouble(requireNonNullElse(duration.group(3), "0"))
                : text.matches("\\d+\\.?\\d*([eE][-+]?\\d{1,2})?")
                        ? Double.parseDouble(text) * elapsedUnit
                        : Double.NaN;
        cell.set(from.millis(DateOrder.DMY) + Math.round(1000 * seconds), from.zoned());
        return seconds < 4e9;
    }

    private String text(Row row) {
        String date = join(row, columns.date(), "-");
        String clock = clockColumn < 0 ? "" : clock(row);
        Matcher range = RANGE.matcher(clockColumn < 0 ? date : clock);
        if ((columns.form() == TimeColumns.Clock.RANGE_START || columns.form() == TimeColumns.Clock.RANGE_END)
                && range.matches()) {
            int group = (range.group(1) == null ? 3 : 1) + (columns.form() == TimeColumns.Clock.RANGE_END ? 1 : 0);
            String half = range.group(group) + (range.group(group).contains(":") ? "" : ":00");
            date = clockColumn >= 0 ? date : CLOCK.matcher(half).matches() ? withoutClock(date) + " " + half : half;
            clock = clockColumn >= 0 ? half : "";
        }
        borrowed = columns.carried()
                && (clockColumn < 0 ? CLOCK.matcher(date).matches() : date.isEmpty() && !clock.isEmpty());
        if (borrowed) {
            date = lastDate + " " + date;
        } else if (columns.carried() && !date.isEmpty()) {
            lastDate = withoutClock(date);
        }
        return (clock.isEmpty() ? date : withoutClock(date) + " " + clock)
                + (columns.millis() < 0 ? "" : "." + padded(row.text(columns.millis()), 3))
                + (columns.zone() < 0 ? "" : " " + row.text(columns.zone()).replaceFirst("^\\d", "+$0"));
    }

    private String clock(Row row) {
        String text = row.text(clockColumn);
        return text.isEmpty()
                ? ""
                : switch (columns.form()) {
                    case FIELDS ->
                        columns.clock().stream()
                                        .map(column -> padded(row.text(column), 2))
                                        .collect(Collectors.joining(":"))
                                + (columns.clock().size() == 1 ? ":00" : "");
                    case HHMM ->
                        new StringBuilder(padded(text, 4)).insert(2, ':').toString();
                    default -> text;
                };
    }

    private static String withoutClock(String time) {
        return CLOCK_ON.matcher(time).replaceFirst("");
    }

    private static String padded(String figures, int width) {
        return "0".repeat(Math.max(0, width - figures.length())) + figures;
    }

    private static String join(Row row, List<Integer> parts, String between) {
        return parts.stream().map(row::text).collect(Collectors.joining(between));
    }
}
