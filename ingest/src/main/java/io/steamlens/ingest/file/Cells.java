package io.steamlens.ingest.file;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Some of a sheet's rows of data, looked at by column. */
final class Cells {
    /** A switch's states. */
    static final Map<String, Double> STATES =
            Map.of("true", 1.0, "false", 0.0, "on", 1.0, "off", 0.0, "running", 1.0, "stopped", 0.0);

    /** What Grafana's short format and others put after a number to scale it. */
    static final Map<String, Double> SCALES = Map.of("K", 1e3, "k", 1e3, "Mil", 1e6, "M", 1e6, "Bil", 1e9, "Tri", 1e12);

    private static final Pattern NO_VALUE = Pattern.compile(
            "(?i)#.*|\\[-\\d+].*|[-?*]+|nan|null|none|n/?a|-?inf.*|undefined|.*\\b(bad|fail|failed|timeout|shutdown|error|no data|created|scan off|configure|not connect).*");

    final List<Row> rows;
    private final Map<Integer, List<String>> distinct = new HashMap<>();
    private final NumberCell withPoint = new NumberCell(DecimalMark.POINT);
    private final NumberCell withComma = new NumberCell(DecimalMark.COMMA);

    Cells(List<Row> rows) {
        this.rows = rows;
    }

    Stream<Row> filled(int column) {
        return filledRows(column).stream();
    }

    private List<Row> filledRows(int column) {
        for (Row each : rows) {
            if (each.isEmpty(column)) {
                return rows.stream().filter(row -> !row.isEmpty(column)).toList();
            }
        }
        return rows;
    }

    /** Whether the column is nothing but numbers of the plainest form, as most are. It saves closer looks. */
    boolean isPlain(int column) {
        for (Row row : rows) {
            if (Double.isNaN(row.number(column))) {
                return false;
            }
        }
        return !rows.isEmpty();
    }

    /** The different texts in the column, as they come. */
    List<String> distinct(int column) {
        return distinct.computeIfAbsent(
                column,
                unused -> filled(column).map(row -> row.text(column)).distinct().toList());
    }

    /** Whether nine in ten of the column's filled cells pass. */
    boolean mostly(int column, Predicate<Row> test) {
        List<Row> filled = filledRows(column);
        int failed = 0;
        for (int index = 0; index < filled.size() && 10 * failed <= filled.size(); index++) {
            failed += test.test(filled.get(index)) ? 0 : 1;
        }
        return !filled.isEmpty() && 10 * failed <= filled.size();
    }

    boolean mostly(int column, Pattern form) {
        return mostly(column, row -> form.matcher(row.text(column)).matches());
    }

    /** The column's numbers, if all its filled cells are whole ones. Otherwise none. */
    long[] wholeNumbers(int column) {
        return filled(column).allMatch(row -> isWhole(row.text(column)))
                ? filled(column)
                        .mapToLong(row -> Long.parseLong(row.text(column)))
                        .toArray()
                : new long[0];
    }

    private static boolean isWhole(String text) {
        return text.length() < 19
                && !text.equals("-")
                && text.chars().skip(text.startsWith("-") ? 1 : 0).allMatch(c -> NumberCell.isDigit((char) c));
    }

    /** The number that the cell starts with, or NaN. */
    double number(Row row, int column) {
        return withPoint.read(row, column)
                ? withPoint.value()
                : withComma.read(row, column) ? withComma.value() : Double.NaN;
    }

    /** What follows the cell's number, or null if it starts with none. */
    @Nullable
    String suffix(Row row, int column) {
        if (!Double.isNaN(row.number(column))) {
            return "";
        }
        NumberCell number = withPoint.read(row, column) ? withPoint : withComma.read(row, column) ? withComma : null;
        return number == null ? null : new String(row.chars, number.rest(), row.end(column) - number.rest());
    }

    /** A number, perhaps with a unit; not a name such as 10LBA10 or 1A. */
    boolean isNumber(Row row, int column) {
        String suffix = suffix(row, column);
        return suffix != null
                && (suffix.isEmpty()
                        || (suffix.matches("\\p{L}")
                                ? row.text(column).matches(".*[\\h.,].*")
                                : Heading.isUnit(suffix) || SCALES.containsKey(suffix)));
    }

    /** Whether the column may be a signal: it has a number or a state, or nothing but what historians write for no value. */
    boolean holdsValues(int column) {
        return filled(column)
                        .anyMatch(row -> isNumber(row, column)
                                || STATES.containsKey(row.text(column).toLowerCase(Locale.ROOT)))
                || filled(column)
                        .allMatch(row -> NO_VALUE.matcher(row.text(column)).matches())
                || !commonSuffix(column).isEmpty();
    }

    /** The one word that follows each of the column's differing numbers after a space, which is then its unit; or empty. */
    String commonSuffix(int column) {
        if (filled(column).anyMatch(row -> !Double.isNaN(row.number(column)))) {
            return "";
        }
        List<String> suffixes = filled(column)
                .map(row -> suffix(row, column))
                .filter(Objects::nonNull)
                .distinct()
                .limit(2)
                .toList();
        return suffixes.size() == 1
                        && suffixes.get(0).matches("\\S+")
                        && mostly(column, row -> row.text(column).endsWith(" " + suffixes.get(0)))
                ? suffixes.get(0)
                : "";
    }

    /** Each row's time, in whichever order of day and month reads the most rows with the fewest turns. */
    long[] times(Supplier<TimeReader> readers) {
        TimeReader trial = readers.get();
        return Stream.of(DateOrder.DMY, DateOrder.MDY, DateOrder.YMD)
                .limit(rows.stream().anyMatch(row -> trial.scan(row) && trial.cell.needsOrder()) ? 3 : 1)
                .map(order -> {
                    TimeReader reader = readers.get();
                    return rows.stream()
                            .mapToLong(row -> reader.scan(row) ? reader.cell.millis(order) : TimeCell.NO_TIME)
                            .toArray();
                })
                .min(Comparator.<long[]>comparingLong(times -> Arrays.stream(times)
                                .filter(time -> time == TimeCell.NO_TIME)
                                .count())
                        .thenComparingLong(Cells::turns))
                .orElseThrow();
    }

    /** How many steps go against the way that most go. */
    static long turns(long[] times) {
        return Math.min(steps(times, 1), steps(times, -1));
    }

    /** How many steps go forward, for 1, or back, for −1. */
    static long steps(long[] times, int sign) {
        long[] known =
                Arrays.stream(times).filter(time -> time != TimeCell.NO_TIME).toArray();
        return IntStream.range(1, known.length)
                .filter(index -> Long.signum(known[index] - known[index - 1]) == sign)
                .count();
    }
}
