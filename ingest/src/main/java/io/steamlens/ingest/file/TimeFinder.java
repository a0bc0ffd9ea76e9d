package io.steamlens.ingest.file;

import io.steamlens.ingest.BadInputException;
import io.steamlens.ingest.file.Roles.Role;
import io.steamlens.ingest.file.TimeColumns.Clock;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Works out which columns make up the rows' times, and which other dates are clocks of their own. */
final class TimeFinder {
    private static final Pattern LIKE_A_ZONE =
            Pattern.compile("(UTC|GMT)?[-+]\\d\\d:?\\d\\d|[-+]?(1[0-4]|\\d)|UTC|GMT|[A-Z]{1,3}T|ME[S]?Z|\\w+/\\w+");

    private final String file;
    private final Row header;
    private final Cells cells;
    private final Roles roles;
    private final Signals signals;
    private final ReadOptions options;
    private final Set<String> remarks;

    /** The cells are those of all rows under the header, since some may lack a date. */
    TimeFinder(
            String file,
            Row header,
            Cells cells,
            Roles roles,
            Signals signals,
            ReadOptions options,
            Set<String> remarks) {
        this.file = file;
        this.header = header;
        this.cells = cells;
        this.roles = roles;
        this.signals = signals;
        this.options = options;
        this.remarks = remarks;
    }

    /** By the column from which each counts, the first from the left edge. The words are what stands above or under the first's heading. */
    NavigableMap<Integer, Timing> find(TimeColumns first, String words) {
        NavigableMap<Integer, Timing> timings = new TreeMap<>();
        first.date().forEach(column -> roles.give(column, Role.TIME));
        Timing main = timing(first, words);
        timings.put(0, main);
        int previous = first.first();
        for (int column : roles.free().toArray()) {
            if (roles.isFree(column) && holdsDates(column)) {
                int since = previous;
                if (column > first.first()
                        && IntStream.range(since, column).anyMatch(this::mayHoldValues)
                        && isClock(column, first.first(), since)) {
                    roles.give(column, Role.TIME);
                    timings.put(column, timing(TimeColumns.of(column), ""));
                    previous = column;
                } else {
                    roles.ignore(column, "other dates");
                }
            }
        }
        return timings;
    }

    private boolean mayHoldValues(int column) {
        return roles.isFree(column) || roles.is(column, Role.VALUE);
    }

    private TimeReader reader(TimeColumns columns) {
        return new TimeReader(columns, header.text(columns.first()), options);
    }

    private boolean holdsDates(int column) {
        TimeReader reader = reader(TimeColumns.of(column));
        boolean spelt = options.settings().has(Setting.TIME_FORMAT);
        boolean headedSo = (Word.TIME.heads(header.text(column)) || Word.END.heads(header.text(column)))
                && !signals.expects(header.text(column));
        return !options.settings().has(Setting.ELAPSED_FROM)
                && cells.mostly(column, row -> reader.isTime(row) && (headedSo || spelt || !reader.cell.isNumber()));
    }

    /** A later date is a clock if it is headed as the first is, or if it moves on steadily and has values of its own. */
    private boolean isClock(int column, int first, int previous) {
        String heading = Word.letters(header.text(column)).replaceAll("\\d", "");
        if (heading.equals(Word.letters(header.text(first)).replaceAll("\\d", ""))
                || heading.isEmpty()
                || header.isEmpty(column + 1)) {
            return true;
        }
        String next = Heading.of(header.text(column + 1)).name().replaceFirst("(?i)[ ._]valuey?$", "");
        if (header.text(column).matches("(.*[^\\p{L}\\d])?" + Pattern.quote(next) + "([^\\p{L}\\d].*)?")) {
            return true;
        }
        long[] times = cells.times(() -> reader(withTextClock(TimeColumns.of(column))));
        long steps = Cells.steps(times, 1) + Cells.steps(times, -1);
        long values =
                IntStream.range(previous, column).filter(this::mayHoldValues).count();
        long own = roles.free()
                .filter(other -> other > column)
                .takeWhile(other -> !holdsDates(other))
                .filter(other -> !cells.mostly(other, TimeReader.CLOCK))
                .count();
        return !Word.EVENT.heads(header.text(column))
                && 2 * steps >= cells.filled(column).count() - 1
                && 10 * Cells.turns(times) <= steps
                && own > 0
                && (own == values || Word.TIME.heads(header.text(column)));
    }

    private Timing timing(TimeColumns date, String words) {
        boolean spelt = options.settings().has(Setting.TIME_FORMAT)
                || options.settings().has(Setting.ELAPSED_FROM);
        TimeColumns start = spelt ? date : complete(date);
        start.all().forEach(column -> roles.give(column, Role.TIME));
        Optional<TimeColumns> end = endOf(start);
        end.ifPresent(columns -> columns.all().forEach(column -> roles.give(column, Role.TIME)));
        String headings = start.all().stream().map(header::text).collect(Collectors.joining(" ")) + " " + words;
        Optional<ZoneId> zone = Zones.inHeading(headings, options.zone());
        if (zone.isEmpty() && Zones.ambiguousIn(headings, options.zone()).isPresent()) {
            remarks.add(Zones.ambiguousIn(headings, options.zone()).get()
                    + " in the heading stands for several zones, and is not used. Say which with --timezone");
        }
        long[] times = cells.times(() -> reader(start));
        boolean wraps = !start.clock().isEmpty() && !start.carried() && DayWrap.isShownBy(times);
        if (wraps) {
            remarks.add("hours that follow midnight under the date before are taken as of the next day");
        }
        boolean closesDays = wraps
                && IntStream.range(1, times.length)
                        .anyMatch(row -> times[row] % TimeCell.DAY == 0
                                && times[row] < times[row - 1]
                                && (row + 1 == times.length || times[row + 1] > times[row - 1]));
        boolean stampsEnd = end.isEmpty()
                && options.settings()
                        .one(Setting.STAMPS)
                        .map("end"::equalsIgnoreCase)
                        .orElseGet(() -> closesDays || endsPeriods(start));
        if (stampsEnd) {
            remarks.add("each value holds up to its time, and the first for as long as the second"
                    + (options.settings().has(Setting.STAMPS)
                            ? ""
                            : ". If they hold from their times, give --stamps start"));
        }
        end.ifPresent(columns -> remarks.add("each value holds from its row's start to its end"));
        return new Timing(
                start,
                header.text(start.first()),
                end,
                end.map(columns -> slack(times, columns)).orElse(0L),
                stampsEnd,
                zone.orElse(options.zone()),
                wraps,
                Cells.steps(times, -1) > Cells.steps(times, 1));
    }

    /** A heading may say so, and so does a day whose clock runs up to 24 and never stands at 0. */
    private boolean endsPeriods(TimeColumns start) {
        List<String> clocks = start.clock().isEmpty()
                ? List.of()
                : cells.distinct(start.clock().get(0));
        return start.all().stream().anyMatch(column -> Word.END.heads(header.text(column)))
                || (clocks.stream().anyMatch(clock -> clock.matches("24(:?00)*"))
                        && clocks.stream().noneMatch(clock -> clock.matches("0+(:00)*")));
    }

    private TimeColumns complete(TimeColumns date) {
        TimeReader reader = reader(date);
        int first = date.first();
        List<Integer> named = Roles.named(file, header, options.settings(), Setting.TIME_COLUMN).stream()
                .filter(column -> !date.date().contains(column))
                .toList();
        boolean clockless = cells.rows.stream()
                .filter(reader::isTime)
                .allMatch(row -> row.text(first).matches("[^:]*|.*[ T]0?0:00(:00(\\.0+)?)?")
                        && (row.text(first).contains(":") || (reader.scan(row) && !reader.cell.hasClock())));
        TimeColumns found = date;
        if (!named.isEmpty()) {
            found = date.with(
                    named, cells.wholeNumbers(named.get(0)).length == 0 ? Clock.TEXT : wholeForm(named.get(0)));
        } else if (clockless) {
            found = withTextClock(date);
            found = found.clock().isEmpty() ? withHours(date) : found;
        }
        int last = found.clock().isEmpty() ? first : found.clock().get(0);
        if (cells.mostly(last, TimeReader.RANGE)) {
            found = found.with(found.clock(), Clock.RANGE_START);
        }
        boolean carried = cells.rows.stream()
                .anyMatch(row -> !row.isBlankFrom(last + 1)
                        && (last == first
                                ? TimeReader.CLOCK.matcher(row.text(first)).matches()
                                : row.isEmpty(first)
                                        && !row.isEmpty(last)
                                        && row.text(last).matches("\\d.*")));
        int millis = headed(Word.MILLISECOND)
                .filter(column -> column == last + 1
                        && cells.mostly(column, row -> row.text(column).matches("\\d{1,3}")))
                .findFirst()
                .orElse(Layout.NONE);
        int zone = headed(Word.ZONE)
                .filter(column -> cells.mostly(column, LIKE_A_ZONE)
                        && (cells.wholeNumbers(column).length == 0
                                || Word.letters(header.text(column)).contains("offset")))
                .findFirst()
                .orElse(Layout.NONE);
        boolean zoned = cells.rows.stream().anyMatch(row -> reader.isTime(row) && reader.cell.zoned());
        return new TimeColumns(found.date(), found.clock(), found.form(), millis, zoned ? Layout.NONE : zone, carried);
    }

    private IntStream headed(Word word) {
        return roles.free().filter(column -> word.heads(header.text(column)) && !signals.expects(header.text(column)));
    }

    /** The nearest column of clocks, on either side. */
    private TimeColumns withTextClock(TimeColumns date) {
        int first = date.first();
        TimeReader dates = reader(date);
        boolean midnights = cells.filled(first).anyMatch(row -> row.text(first).contains(":"));
        return roles.free()
                .boxed()
                .filter(column -> Math.abs(column - first) <= 3
                        && !Word.EVENT.heads(header.text(column))
                        && !Word.DURATION.heads(header.text(column)))
                .sorted(Comparator.comparing(column -> Math.abs(column - first - 0.25)))
                .map(column -> date.with(
                        List.of(column),
                        cells.mostly(column, TimeReader.RANGE) || midnights ? Clock.RANGE_START : Clock.TEXT))
                .filter(both -> {
                    int column = both.clock().get(0);
                    boolean headedSo = Word.TIME.heads(header.text(column)) && !signals.expects(header.text(column));
                    TimeReader reader = reader(both);
                    return (headedSo
                                    || Math.abs(column - first) == 1
                                    || cells.distinct(first).size()
                                            < cells.filled(first).count())
                            && cells.filled(column).anyMatch(dates::isTime)
                            && cells.mostly(
                                    column,
                                    row -> !dates.isTime(row)
                                            || ((row.text(column).contains(":")
                                                            || headedSo
                                                            || Word.HOUR.heads(header.text(column)))
                                                    && reader.isTime(row)
                                                    && !(reader.cell.isNumber() && cells.number(row, column) > 1)));
                })
                .findFirst()
                .orElse(date);
    }

    /** Whole numbers are a clock if they are headed so, or if they run through the hours of each date. */
    private TimeColumns withHours(TimeColumns date) {
        boolean repeats = cells.rows.stream()
                                .map(row -> date.date().stream().map(row::text).toList())
                                .distinct()
                                .count()
                        < cells.rows.size()
                || date.date().size() > 1;
        TimeReader dates = reader(date);
        for (int column : repeats ? roles.free().toArray() : new int[0]) {
            Cells dated = new Cells(cells.rows.stream()
                    .filter(row -> dates.isTime(row) || (row.isEmpty(date.first()) && !row.isEmpty(column)))
                    .toList());
            long[] numbers = dated.wholeNumbers(column);
            String heading = header.text(column);
            LongSummaryStatistics range = Arrays.stream(numbers).summaryStatistics();
            boolean headedSo = Word.HOUR.heads(heading)
                    || Word.END.heads(heading)
                    || (Word.TIME.heads(heading) && Math.abs(column - date.first()) == 1);
            boolean runs = range.getMax() >= 23
                    && range.getMin() <= 1
                    && range.getMax() <= 24
                    && !Word.EQUIPMENT.heads(heading)
                    && !Word.NAME.heads(heading)
                    && 10
                                    * IntStream.range(1, numbers.length)
                                            .filter(index -> Math.abs(numbers[index] - numbers[index - 1]) <= 1)
                                            .count()
                            >= 9L * (numbers.length - 1);
            if (numbers.length > 0
                    && range.getMin() >= 0
                    && (headedSo || runs)
                    && !signals.expects(heading)
                    && (range.getMax() <= 25
                            || Arrays.stream(numbers)
                                    .allMatch(
                                            number -> number <= 2400 && number % 100 < 60 && range.getMax() >= 100))) {
                List<Integer> fields = new ArrayList<>(List.of(column));
                Stream.of(Word.MINUTE, Word.SECOND)
                        .takeWhile(word -> headed(word).findAny().isPresent())
                        .forEach(word -> fields.add(headed(word).findFirst().orElseThrow()));
                return date.with(fields, range.getMax() > 25 ? Clock.HHMM : Clock.FIELDS);
            }
        }
        return date;
    }

    private Clock wholeForm(int column) {
        long most = Arrays.stream(cells.wholeNumbers(column)).max().orElse(0);
        if (most > 25 && most < 100) {
            throw new BadInputException(
                    file,
                    header.line(),
                    "%s goes up to %d, so it holds neither hours nor a clock like 1430. Export each period with its time."
                            .formatted(roles.label(column), most));
        }
        return Arrays.stream(cells.wholeNumbers(column)).anyMatch(number -> number > 25) ? Clock.HHMM : Clock.FIELDS;
    }

    /** The time just after the start is the end if it is headed so, or if the next row starts then. */
    private Optional<TimeColumns> endOf(TimeColumns start) {
        int last = start.clock().isEmpty() ? start.first() : start.clock().get(0);
        if (cells.mostly(last, TimeReader.RANGE)) {
            return Optional.of(start.with(start.clock(), Clock.RANGE_END));
        }
        List<Integer> named = Roles.named(file, header, options.settings(), Setting.END_COLUMN);
        int column =
                named.isEmpty() ? headed(Word.END).findFirst().orElse(Collections.max(start.all()) + 1) : named.get(0);
        if (named.isEmpty() && !roles.isFree(column)) {
            return Optional.empty();
        }
        boolean clockOnly = cells.mostly(column, TimeReader.CLOCK);
        if (!clockOnly && !holdsDates(column)) {
            if (named.isEmpty()) {
                return Optional.empty();
            }
            throw new BadInputException(
                    file,
                    header.line(),
                    "--end-column names " + roles.label(column)
                            + ", which holds no times. Name the column of the periods' ends.");
        }
        TimeColumns end = clockOnly
                ? start.with(List.of(column), Clock.RANGE_END)
                : start.clock().isEmpty() ? TimeColumns.of(column) : withTextClock(TimeColumns.of(column));
        long[] starts = cells.times(() -> reader(start));
        long[] ends = cells.times(() -> reader(end));
        Set<Long> known = Arrays.stream(starts).boxed().collect(Collectors.toSet());
        long meeting = IntStream.range(0, ends.length)
                .filter(index -> ends[index] > starts[index] && known.contains(ends[index]))
                .count();
        boolean beside = column == Collections.max(start.all()) + 1;
        return !named.isEmpty()
                        || Word.END.heads(header.text(column))
                        || (beside && Word.START.heads(header.text(last)) && !Word.EVENT.heads(header.text(column)))
                        || (beside
                                && meeting > 0
                                && 2 * meeting >= ends.length
                                && !header.text(column).matches("(?i).*(utc|gmt|local).*")
                                && Zones.inHeading(header.text(last), options.zone())
                                        .isEmpty()
                                && IntStream.range(0, ends.length - 1)
                                        .noneMatch(index ->
                                                starts[index + 1] > starts[index] && starts[index + 1] < ends[index]))
                ? Optional.of(end)
                : Optional.empty();
    }

    private long slack(long[] starts, TimeColumns end) {
        long[] ends = cells.times(() -> reader(end));
        Set<Long> known = Arrays.stream(starts).boxed().collect(Collectors.toSet());
        return LongStream.of(0, 1, 1000, 60_000, TimeCell.DAY)
                .boxed()
                .filter(slack -> IntStream.range(0, ends.length)
                                .anyMatch(index ->
                                        ends[index] + slack > starts[index] && known.contains(ends[index] + slack))
                        && (slack < TimeCell.DAY
                                || Arrays.stream(ends)
                                        .allMatch(time -> time % TimeCell.DAY == 0 || time == TimeCell.NO_TIME)))
                .findFirst()
                .orElse(0L);
    }
}
