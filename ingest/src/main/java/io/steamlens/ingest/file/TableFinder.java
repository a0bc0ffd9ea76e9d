package io.steamlens.ingest.file;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the header and the rows of data among a sheet's first rows. */
final class TableFinder {
    static final int ROWS_NEEDED = 300;

    private static final int MOST_COLUMNS_SEARCHED = 50;
    private static final Pattern COUNT_LABEL =
            Pattern.compile("(?i)(number of values|count|anzahl( der)? werte|nombre de valeurs)\\s*:?");
    private static final Pattern LIKE_A_UNIT = Pattern.compile("\\[.*]|\\S{1,5}/\\S{1,4}");

    /** The first and last of 2000 to 2099, in seconds and in milliseconds since 1970. */
    private static final Pattern LIKE_AN_EPOCH = Pattern.compile("[1-3]\\d{9}(\\d{3}|\\.\\d+)?");

    private final List<Row> rows;
    private final Signals signals;
    private final ReadOptions options;
    private final Cells cells;
    private final Optional<Row> givenHeader;

    /** Empty if no times were found. */
    final Optional<TimeColumns> times;

    /** The rows before the data, with the header among them. */
    final List<Row> preamble;

    /** The rows from the first of data on, footers included. */
    final List<Row> body;

    /** The rows are the first that are not blank. */
    TableFinder(List<Row> rows, Signals signals, ReadOptions options) {
        this.rows = rows;
        this.signals = signals;
        this.options = options;
        Optional<Long> line = options.settings().one(Setting.HEADER_ROW).map(Long::valueOf);
        givenHeader = line.isPresent()
                ? rows.stream().filter(row -> row.line() == line.get()).findFirst()
                : rows.stream().limit(30).filter(this::namesTheTimes).findFirst();
        cells = new Cells(rows.stream()
                .filter(row -> row.line() > givenHeader.map(Row::line).orElse(line.isPresent() ? Long.MAX_VALUE : 0))
                .toList());
        times = options.settings().has(Setting.TIME_COLUMN)
                ? namedTimes()
                : searchedTimes().or(this::datesInFields).or(this::unheadedEpoch);
        int start =
                rows.size() - cells.rows.size() + times.map(this::firstDataRow).orElse(cells.rows.size());
        preamble = rows.subList(0, start);
        body = rows.subList(start, rows.size());
    }

    /** How well the rows look like a table, to choose a separator by: the rows as wide as the header. */
    long score() {
        if (body.isEmpty()) {
            return 0;
        }
        int width = preamble.isEmpty() ? 0 : Math.max(header().size(), isCounted() ? 2 : 0);
        TimeReader reader = lenientReader(times.orElseThrow());
        return body.stream()
                .filter(row -> row.size() > 1 && reader.isTime(row))
                .mapToLong(row ->
                        width > 1 && row.isBlankFrom(width) && !row.text(1).startsWith("\"") ? 1000 : 1)
                .sum();
    }

    /** The width of a usual row, to choose a separator by where there is no table. */
    int usualWidth() {
        return rows.stream()
                .mapToInt(Row::size)
                .sorted()
                .skip(rows.size() / 2)
                .findFirst()
                .orElse(0);
    }

    /** As a day's log has, whose rows give only the clock. */
    boolean hasDatesOnlyInItsTitle() {
        TimeReader reader = lenientReader(times.orElseThrow());
        return body.stream()
                        .anyMatch(row -> !reader.isTime(row)
                                && TimeReader.CLOCK.matcher(row.text(0)).matches())
                && body.stream()
                        .filter(reader::isTime)
                        .allMatch(
                                row -> IntStream.range(0, row.size()).noneMatch(column -> cells.isNumber(row, column)));
    }

    List<Row> rows() {
        return rows;
    }

    private TimeReader reader(TimeColumns columns) {
        return new TimeReader(
                columns,
                rows.stream()
                        .limit(30)
                        .map(row -> row.text(columns.first()))
                        .filter(TableFinder::headsElapsedTime)
                        .findFirst()
                        .orElse(""),
                options);
    }

    /** One that also takes a cell with a start and an end in it. */
    private TimeReader lenientReader(TimeColumns columns) {
        return reader(
                columns.date().size() == 1 && !options.settings().has(Setting.TIME_FORMAT)
                        ? columns.with(List.of(), TimeColumns.Clock.RANGE_START)
                        : columns);
    }

    private static boolean headsElapsedTime(String heading) {
        return !Double.isNaN(TimeReader.secondsIn(Heading.of(heading).unit()));
    }

    private boolean namesTheTimes(Row row) {
        List<String> named = options.settings().all(Setting.TIME_COLUMN);
        return named.stream().anyMatch(name -> !Roles.isNumber(name))
                && named.stream().allMatch(name -> Roles.find(row, name) >= 0);
    }

    private Optional<TimeColumns> namedTimes() {
        List<Integer> columns = options.settings().all(Setting.TIME_COLUMN).stream()
                .map(name -> Roles.find(givenHeader.orElse(new Row()), name))
                .toList();
        if (columns.contains(Layout.NONE)) {
            return Optional.empty();
        }
        if (options.settings().has(Setting.TIME_FORMAT)) {
            return Optional.of(TimeColumns.of(columns, List.of(), TimeColumns.Clock.TEXT));
        }
        return columns.size() >= 3
                ? Optional.of(TimeColumns.of(columns.subList(0, 3), List.of(), TimeColumns.Clock.TEXT))
                : columns.stream()
                        .map(TimeColumns::of)
                        .filter(column -> firstDataRow(column) < cells.rows.size())
                        .findFirst();
    }

    /** Dates in text come before numbers, since a flow of 43400 looks like a spreadsheet's day. */
    private Optional<TimeColumns> searchedTimes() {
        int width = Math.min(
                MOST_COLUMNS_SEARCHED, rows.stream().mapToInt(Row::size).max().orElse(0));
        long[] scores = IntStream.range(0, width).mapToLong(this::timeScore).toArray();
        List<Integer> dated = IntStream.range(0, width)
                .filter(column -> scores[column] > 0)
                .boxed()
                .toList();
        long most = Arrays.stream(scores).max().orElse(0);
        List<Integer> ofReadings = dated.stream()
                .filter(column -> 5 * scores[column] > most && !isOfAnEvent(column))
                .toList();
        List<Integer> likely = ofReadings.isEmpty() ? dated : ofReadings;
        long best = likely.stream().mapToLong(column -> scores[column]).max().orElse(0);
        return likely.stream()
                .filter(column -> 2 * scores[column] > best)
                .findFirst()
                .map(TimeColumns::of);
    }

    private boolean isOfAnEvent(int column) {
        return rows.stream()
                        .limit(30)
                        .anyMatch(
                                row -> !row.isEmpty(column == 0 ? 1 : column - 1) && Word.EVENT.heads(row.text(column)))
                && rows.stream()
                        .limit(30)
                        .noneMatch(row -> Word.letters(row.text(column)).matches("time(stamp)?|date(time)?"));
    }

    private long timeScore(int column) {
        if (cells.rows.stream()
                                .skip(cells.rows.size() / 2)
                                .limit(5)
                                .filter(row -> row.number(column) < 30_000)
                                .count()
                        == 5
                && !options.settings().has(Setting.ELAPSED_FROM)
                && !options.settings().has(Setting.TIME_FORMAT)) {
            return 0;
        }
        boolean elapsed = options.settings().has(Setting.ELAPSED_FROM);
        TimeReader reader =
                elapsed ? reader(TimeColumns.of(column)) : new TimeReader(TimeColumns.of(column), "", options);
        TimeReader ranges =
                new TimeReader(TimeColumns.of(List.of(column), List.of(), TimeColumns.Clock.RANGE_START), "", options);
        long texts = 0;
        long numbers = 0;
        for (Row row : cells.rows) {
            if (reader.isTime(row)) {
                boolean number = reader.cell.isNumber() && !options.settings().has(Setting.TIME_FORMAT);
                texts += number ? 0 : 1;
                numbers += number ? 1 : 0;
            } else if (row.end(column) - row.start(column) > 18 && ranges.isTime(row)) {
                texts++;
            }
        }
        if (numbers == 0) {
            return 7 * texts;
        }
        List<String> headings =
                rows.stream().limit(30).map(row -> row.text(column)).toList();
        boolean counting = headings.stream().anyMatch(TableFinder::headsElapsedTime);
        boolean headed = headings.stream().anyMatch(Word.TIME::heads);
        return 7 * texts
                + (counting && !elapsed && !cells.mostly(column, LIKE_AN_EPOCH)
                        ? 0
                        : headed ? 3 * numbers : column == 0 ? numbers : 0);
    }

    private Optional<TimeColumns> datesInFields() {
        return rows.stream()
                .limit(30)
                .map(row -> Stream.of(Word.YEAR, Word.MONTH, Word.DAY)
                        .map(word -> IntStream.range(0, row.size())
                                .filter(column -> word.heads(row.text(column)))
                                .findFirst()
                                .orElse(Layout.NONE))
                        .toList())
                .filter(columns -> !columns.contains(Layout.NONE))
                .findFirst()
                .map(columns -> TimeColumns.of(columns, List.of(), TimeColumns.Clock.TEXT));
    }

    /** A column whose heading says nothing may hold times all the same, if it has no unit and no other column does. */
    private Optional<TimeColumns> unheadedEpoch() {
        Cells below = new Cells(cells.rows.subList(Math.min(1, cells.rows.size()), cells.rows.size()));
        return IntStream.range(0, Math.min(MOST_COLUMNS_SEARCHED, usualWidth()))
                .filter(column -> below.mostly(column, LIKE_AN_EPOCH)
                        && Heading.of(rows.get(0).text(column)).unit().isEmpty()
                        && !signals.expects(rows.get(0).text(column)))
                .mapToObj(TimeColumns::of)
                .findFirst();
    }

    /** A title may hold a date too, so the data is found by its numbers. */
    private int firstDataRow(TimeColumns columns) {
        TimeReader reader = lenientReader(columns);
        IntPredicate timed = index -> reader.isTime(cells.rows.get(index));
        int first = IntStream.range(0, cells.rows.size())
                .filter(timed)
                .filter(index -> IntStream.range(0, cells.rows.get(index).size())
                        .anyMatch(column ->
                                !columns.date().contains(column) && cells.isNumber(cells.rows.get(index), column)))
                .findFirst()
                .orElseGet(() -> IntStream.range(0, cells.rows.size())
                        .filter(timed)
                        .findFirst()
                        .orElse(cells.rows.size()));
        while (first > 0 && first < cells.rows.size() && timed.test(first - 1)) {
            first--;
        }
        return first;
    }

    /** The row that best names the columns of data: not a title, however wide, nor a row of units or counts. */
    Row header() {
        int time = times.orElseThrow().first();
        int width = body.stream().mapToInt(Row::size).max().orElse(0);
        Comparator<Row> likeness = Comparator.<Row>comparingLong(
                        row -> row.texts().stream().filter(signals::expects).count())
                .thenComparing(row -> !isUnitRow(row)
                        && !isCountRow(row)
                        && !row.text(0).equals("TOA5")
                        && !row.text(0).matches("#(datatype|group|default).*"))
                .thenComparingLong(row -> IntStream.range(0, row.size())
                        .filter(column -> column == time || !row.isEmpty(column))
                        .map(column -> column < width ? 1 : Word.TIME.heads(row.text(time)) ? 0 : -1)
                        .sum())
                .thenComparing(row -> !row.text(0).matches("#.+"))
                .thenComparing(row -> body.get(0).isBlankFrom(row.size()))
                .thenComparing(row ->
                        Word.TIME.heads(row.text(time)) && !row.text(time).endsWith(":"));
        return givenHeader.orElseGet(() -> preamble.stream()
                .reduce((best, row) -> likeness.compare(row, best) > 0 ? row : best)
                .orElseThrow());
    }

    /** PI DataLink says above each tag's values how many there are. */
    static boolean isCountRow(Row row) {
        return COUNT_LABEL.matcher(row.text(0)).matches() && row.text(1).matches("\\d+");
    }

    private boolean isCounted() {
        return preamble.stream().anyMatch(TableFinder::isCountRow);
    }

    /** A row of units goes with another that names the columns. "Time, A, B, C" is none. */
    boolean isUnitRow(Row row) {
        int time = times.orElseThrow().first();
        List<Integer> filled = IntStream.range(0, row.size())
                .filter(column -> column != time && !row.isEmpty(column))
                .boxed()
                .toList();
        List<String> units = filled.stream()
                .map(row::text)
                .filter(cell ->
                        Heading.isUnit(cell) || LIKE_A_UNIT.matcher(cell).matches())
                .toList();
        boolean plainly = units.stream().anyMatch(unit -> !unit.matches("\\w"))
                || (units.size() == filled.size() && !Word.TIME.heads(row.text(time)) && !isCountRow(row));
        return (Word.UNIT.heads(row.text(0)) && !Word.TIME.heads(row.text(time)))
                || (time == 0
                        && row.text(0).equals("TS")
                        && preamble.get(0).text(0).equals("TOA5"))
                || (plainly
                        && !filled.isEmpty()
                        && 2 * units.size() >= filled.size()
                        && preamble.stream()
                                .anyMatch(other -> other.line() != row.line()
                                        && 2
                                                        * filled.stream()
                                                                .filter(column -> !other.isEmpty(column)
                                                                        || !other.isEmpty(Math.max(0, column - 1)))
                                                                .count()
                                                > filled.size()
                                        && !other.isBlankFrom(1)));
    }
}
