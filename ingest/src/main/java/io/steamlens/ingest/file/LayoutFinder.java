package io.steamlens.ingest.file;

import static java.util.Objects.requireNonNull;

import io.steamlens.ingest.BadInputException;
import io.steamlens.ingest.file.Roles.Role;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gives each column of a table its role, by its heading and its cells together. */
final class LayoutFinder {
    private final String file;
    private final Signals signals;
    private final ReadOptions options;
    private final Row header;
    private final Roles roles;
    private final ColumnNames names;
    private final NavigableMap<Integer, Timing> timings;
    private final Cells cells;
    private final long firstLine;
    private final Set<String> remarks = new LinkedHashSet<>();

    /** Throws {@link BadInputException} if the table is none. The further rows are from later in the sheet. */
    static Layout find(String file, TableFinder table, List<Row> further, Signals signals, ReadOptions options) {
        Optional<Row> influx = table.preamble.stream()
                .filter(row -> Layout.isInfluxHeader(row.texts()))
                .findFirst();
        if (influx.isPresent()) {
            return Layout.ofInflux(influx.get(), options.zone());
        }
        if (table.body.stream().allMatch(row -> row.size() < 2) || table.hasDatesOnlyInItsTitle()) {
            throw NoTable.refusal(file, table.rows(), options);
        }
        if (table.preamble.stream().allMatch(TableFinder::isCountRow)) {
            throw new BadInputException(
                    file,
                    table.body.get(0).line(),
                    "the data starts with no header. Add a first row that names the columns.");
        }
        return new LayoutFinder(
                        file,
                        table,
                        Stream.concat(table.body.stream(), further.stream()).toList(),
                        signals,
                        options)
                .layout();
    }

    private LayoutFinder(String file, TableFinder table, List<Row> body, Signals signals, ReadOptions options) {
        this.file = file;
        this.signals = signals;
        this.options = options;
        header = table.header();
        roles = new Roles(file, header, Math.max(header.size(), body.get(0).size()), options.settings());
        names = new ColumnNames(table, signals);
        TimeColumns first = table.times.orElseThrow();
        List<Row> rows = body.stream()
                .filter(row -> !row.text(0).startsWith(SheetReader.WINCC_MARKER)
                        && !row.texts().equals(header.texts())
                        && !isFooter(row, first))
                .toList();
        timings = new TimeFinder(file, header, new Cells(rows), roles, signals, options, remarks)
                .find(first, names.unit(first.first()) + " " + zoneAbove(table));
        List<TimeReader> readers =
                timings.values().stream().map(timing -> timing.reader(options)).toList();
        cells = new Cells(rows.stream()
                .filter(row -> readers.stream().anyMatch(reader -> reader.isTime(row)))
                .toList());
        if (cells.rows.isEmpty()) {
            throw new BadInputException(
                    file,
                    body.get(0).line(),
                    timingOf(0).start().quote(body.get(0))
                            + " is no time. Check --time-column, or spell the form out with --time-format.");
        }
        firstLine = body.get(0).line();
        if (!options.settings().has(Setting.STAMPS)
                && table.preamble.get(0).text(0).equals("TOA5")
                && table.preamble.stream().anyMatch(row -> row.texts().contains("Avg"))) {
            remarks.add("Campbell's loggers stamp an average at the end of its period. For those, give --stamps end");
        }
    }

    /** A line of the title that says which zone the times are in, or nothing. */
    private static String zoneAbove(TableFinder table) {
        return table.preamble.stream()
                .filter(row -> row.text(0).matches("(?i)\\W*(time ?zone|zeitzone)\\b.*"))
                .map(row -> row.text(0) + " " + row.text(1))
                .findFirst()
                .orElse("");
    }

    private static boolean isFooter(Row row, TimeColumns times) {
        return !row.isEmpty(times.first()) && row.text(times.first()).chars().noneMatch(Character::isDigit);
    }

    private Timing timingOf(int column) {
        return requireNonNull(timings.floorEntry(column)).getValue();
    }

    private Layout layout() {
        roles.free().filter(this::countsRows).forEach(column -> roles.ignore(column, "row numbers"));
        QualityFinder qualities = new QualityFinder(header, cells, roles, signals, options.settings());
        qualities.mark(remarks);
        roles.free().filter(this::holdsUnits).forEach(column -> roles.give(column, Role.UNIT));
        Map<Boolean, List<Integer>> byKind = roles.free().boxed().collect(Collectors.partitioningBy(this::holdsValues));
        List<Integer> texts = byKind.getOrDefault(false, List.of());
        List<Integer> numbers = byKind.getOrDefault(true, List.of());
        Optional<Integer> tagColumn = timings.size() > 1 ? Optional.empty() : tagColumn(texts, numbers);
        List<Integer> keys = timings.size() > 1 ? roles.of(Role.NAME) : keys(tagColumn, texts, numbers);
        keys.forEach(column -> roles.give(column, Role.NAME));
        List<Integer> headedValue = numbers.stream()
                .filter(roles::isFree)
                .filter(column -> Word.VALUE.heads(header.text(column)))
                .toList();
        boolean perSample =
                !keys.isEmpty() && roles.of(Role.VALUE).isEmpty() && !headedValue.isEmpty() && areOneValue(headedValue);
        for (int column : numbers.stream().filter(roles::isFree).toList()) {
            if (perSample && !headedValue.contains(column)) {
                roles.ignore(column, "beside the column of values");
            } else if (names.of(column, timingOf(column).start().first()).isEmpty()) {
                roles.ignore(column, "no heading");
            } else {
                roles.give(column, Role.VALUE);
            }
        }
        List<Integer> values = roles.of(Role.VALUE);
        if (values.isEmpty()) {
            throw new BadInputException(
                    file,
                    header.line(),
                    "no named column holds values. Put a column for each signal beside the times, or name one with --value-column.");
        }
        roles.free()
                .filter(column -> Word.UNIT.heads(header.text(column)) && (perSample || values.size() == 1))
                .forEach(column -> roles.give(column, Role.UNIT));
        boolean named = !keys.isEmpty()
                && (perSample
                        || (values.size() == 1
                                && (tagColumn.isPresent() || Word.VALUE.heads(header.text(values.get(0))))));
        List<Layout.Series> series = series(
                named ? values.subList(0, 1) : values,
                named ? values.subList(1, values.size()) : List.of(),
                named,
                qualities);
        List<Layout.Watched> watched = watched();
        roles.free()
                .forEach(column -> roles.ignore(
                        column,
                        cells.distinct(column).size() > 1 && !Word.NOTE.heads(header.text(column))
                                ? "text; if it tells series apart, give --name-column"
                                : "text"));
        String description = named
                ? "a row per sample"
                : timings.size() > 1
                        ? "pairs of time and value columns"
                        : keys.isEmpty() ? "a column per signal" : "a column per quantity";
        List<String> notes = new ArrayList<>(roles.lines(
                column -> header.isEmpty(column) && cells.distinct(column).isEmpty() && !roles.is(column, Role.VALUE)));
        notes.addAll(remarks);
        return new Layout(description, header, firstLine, keys, series, notes, watched);
    }

    private boolean countsRows(int column) {
        long[] numbers = Word.ROW_NUMBER.heads(header.text(column)) && !signals.expects(header.text(column))
                ? cells.wholeNumbers(column)
                : new long[0];
        return numbers.length > 1
                && (!header.isEmpty(column) || column == 0)
                && Cells.turns(numbers) <= numbers.length / 100
                && Cells.steps(numbers, 0) == 0
                && 2
                                * IntStream.range(1, numbers.length)
                                        .filter(index -> Math.abs(numbers[index] - numbers[index - 1]) == 1)
                                        .count()
                        >= numbers.length - 1
                && (cells.distinct(timingOf(0).start().first()).size() > 1 || !Word.NAME.heads(header.text(column)));
    }

    /** A column headed "Unit" may name boilers 1 and 2, or A and B. */
    private boolean holdsUnits(int column) {
        if (cells.isPlain(column)
                || cells.filled(column)
                        .anyMatch(row ->
                                cells.isNumber(row, column) && !row.text(column).equals("1"))) {
            return false;
        }
        List<String> texts = cells.distinct(column);
        long units = texts.stream().filter(Heading::isUnit).count();
        return texts.stream().anyMatch(text -> Heading.isUnit(text) && !text.matches("[\\p{L}\\d-]|(?i)min|day|hour"))
                && (2 * units > texts.size() || Word.UNIT.heads(header.text(column)));
    }

    private boolean holdsValues(int column) {
        String heading = header.text(column);
        boolean empty = cells.filled(column).findAny().isEmpty();
        return cells.isPlain(column)
                || signals.expects(heading)
                || Word.VALUE.heads(heading)
                || Heading.isUnit(Heading.of(heading).unit())
                || (cells.holdsValues(column)
                        && !(empty && (Word.NOTE.heads(heading) || Word.UNIT.heads(heading)))
                        && !(Word.NAME.heads(heading) && !cells.mostly(column, row -> cells.isNumber(row, column))));
    }

    /** The column that names each row's tag in a row per sample, where the headings or the plant's tags show that. */
    private Optional<Integer> tagColumn(List<Integer> texts, List<Integer> numbers) {
        long headed = numbers.stream()
                .filter(column -> Word.VALUE.heads(header.text(column)) && !signals.expects(header.text(column)))
                .count();
        List<Integer> filled = numbers.stream()
                .filter(column -> cells.filled(column).findAny().isPresent())
                .toList();
        boolean oneNumber = filled.size() == 1 && !signals.expects(header.text(filled.get(0)));
        IntPredicate hasTags = column -> cells.distinct(column).stream().anyMatch(signals::expects);
        return !roles.of(Role.NAME).isEmpty()
                ? roles.of(Role.NAME).stream()
                        .filter(column -> hasTags.test(column) || Word.NAME.heads(header.text(column)))
                        .findFirst()
                : Stream.concat(
                                texts.stream(),
                                numbers.stream().filter(column -> headed > 0 && Word.NAME.heads(header.text(column))))
                        .filter(column ->
                                2 * cells.filled(column).count() > cells.rows.size() && (headed > 0 || oneNumber))
                        .filter(column -> Word.NAME.heads(header.text(column))
                                || hasTags.test(column)
                                || (headed > 0
                                        && !Word.NOTE.heads(header.text(column))
                                        && !Word.UNIT.heads(header.text(column))))
                        .min(Comparator.<Integer, Boolean>comparing(column -> !hasTags.test(column))
                                .thenComparing(numbers::contains)
                                .thenComparing(column -> !Word.NAME.heads(header.text(column))));
    }

    private List<Integer> keys(Optional<Integer> tagColumn, List<Integer> texts, List<Integer> numbers) {
        if (!roles.of(Role.NAME).isEmpty()) {
            return roles.of(Role.NAME);
        }
        List<Integer> known = tagColumn.stream().toList();
        List<Integer> expected = texts.stream()
                .filter(column -> !known.contains(column) && joinsToATag(column, known, numbers))
                .limit(1)
                .toList();
        if (texts.isEmpty() && known.isEmpty() && numbers.size() < 2) {
            return List.of();
        }
        List<Integer> keys = new KeyFinder(
                        header, cells, cells.times(() -> timingOf(0).reader(options)))
                .complete(
                        Stream.concat(known.stream(), expected.stream()).toList(),
                        texts.stream().filter(column -> !known.contains(column)).toList(),
                        numbers.size() < 2
                                ? List.of()
                                : numbers.stream()
                                        .filter(column ->
                                                !known.contains(column) && !signals.expects(header.text(column)))
                                        .toList());
        return keys.stream()
                .filter(column -> keys.size() == 1
                        || !expected.isEmpty()
                        || cells.distinct(column).size() > 1
                        || Word.NAME.heads(header.text(column)))
                .toList();
    }

    /** Whether the plant has a tag such as K1.steam, though the rows so far may all be of K1. */
    private boolean joinsToATag(int column, List<Integer> known, List<Integer> numbers) {
        return signals.fixed()
                && cells.rows.stream()
                        .limit(20)
                        .anyMatch(row -> !row.isEmpty(column)
                                && (known.isEmpty()
                                        ? numbers.stream()
                                                .anyMatch(value -> signals.expects(Names.joined(
                                                        signals,
                                                        row.text(column),
                                                        Heading.of(header.text(value))
                                                                .name())))
                                        : signals.expects(Names.joined(
                                                signals,
                                                row.text(Math.min(column, known.get(0))),
                                                row.text(Math.max(column, known.get(0)))))));
    }

    /** Whether the columns never disagree, so that they are one value in several types. */
    private boolean areOneValue(List<Integer> columns) {
        return columns.size() == 1
                || (columns.stream().noneMatch(column -> header.text(column).matches(".*\\d"))
                        && cells.rows.stream()
                                .allMatch(row -> columns.stream()
                                                .map(column -> cells.number(row, column))
                                                .filter(Double::isFinite)
                                                .distinct()
                                                .count()
                                        <= 1));
    }

    private List<Layout.Series> series(
            List<Integer> values, List<Integer> others, boolean named, QualityFinder qualities) {
        Map<Integer, Quality> graded = qualities.assign(values);
        for (Quality quality : graded.values()) {
            quality.remark().ifPresent(remarks::add);
            if (cells.rows.stream().noneMatch(row -> quality.isGood(row.text(quality.column())))) {
                remarks.add("none of the first cells of " + roles.label(quality.column())
                        + " is a quality that is known as good. If one is, give --good-quality");
            }
        }
        Map<Integer, Heading> headings =
                names.of(values, column -> timingOf(column).start().first());
        List<Integer> units = roles.of(Role.UNIT);
        List<Layout.Series> series = new ArrayList<>();
        for (int index = 0; index < values.size(); index++) {
            int column = values.get(index);
            int next = index + 1 < values.size() ? values.get(index + 1) : Integer.MAX_VALUE;
            boolean forTheRow = values.size() == 1
                    || (units.size() == 1 && !roles.of(Role.NAME).isEmpty());
            Heading heading = named
                    ? new Heading("", Heading.of(header.text(column)).unit()).in(names.unit(column))
                    : requireNonNull(headings.get(column));
            String suffix = cells.commonSuffix(column);
            boolean thousands = !cells.isPlain(column)
                    && roles.of(Role.NAME).isEmpty()
                    && cells.filled(column).anyMatch(row -> "K".equals(cells.suffix(row, column)))
                    && cells.filled(column)
                            .anyMatch(row ->
                                    String.valueOf(cells.suffix(row, column)).matches("|Mil|Bil"));
            series.add(new Layout.Series(
                    timingOf(column),
                    column,
                    others,
                    Optional.ofNullable(graded.get(column)),
                    units.stream()
                            .filter(unit -> forTheRow || (unit > column && unit < next))
                            .findFirst()
                            .orElse(Layout.NONE),
                    heading.unit().isEmpty() && !Heading.isUnit(suffix) && !Cells.SCALES.containsKey(suffix)
                            ? heading.in(suffix)
                            : heading,
                    thousands));
        }
        units.stream()
                .filter(unit -> series.stream().noneMatch(each -> each.unitColumn() == unit))
                .forEach(unit -> roles.ignore(unit, "units of no one column"));
        return series;
    }

    private List<Layout.Watched> watched() {
        return Stream.of(roles.free().boxed().toList(), roles.of(Role.QUALITY), roles.of(Role.UNIT))
                .flatMap(List::stream)
                .flatMap(column -> {
                    List<String> texts = cells.distinct(column);
                    boolean unsure = texts.size() == 1
                            && (roles.isFree(column)
                                    || (roles.is(column, Role.UNIT)
                                            ? !Heading.isUnit(texts.get(0))
                                            : texts.get(0).matches("[01]")));
                    return unsure
                            ? Stream.of(new Layout.Watched(column, Optional.of(texts.get(0))))
                            : roles.isFree(column)
                                    ? Stream.of(new Layout.Watched(column, Optional.empty()))
                                    : Stream.<Layout.Watched>empty();
                })
                .toList();
    }
}
