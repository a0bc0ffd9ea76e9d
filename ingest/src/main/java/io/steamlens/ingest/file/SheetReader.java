package io.steamlens.ingest.file;

import io.steamlens.analytics.engine.SampleSink;
import io.steamlens.ingest.BadInputException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One pass through a sheet, turning its rows into samples. */
final class SheetReader {
    static final String WINCC_MARKER = "$RT_";

    private static final int MOST_SIGNALS = 200_000;
    /** So many rows in order hardly come about by chance. */
    private static final int SHORTEST_RUN = 8;

    private static final long HOUR = 3_600_000;

    /** The signals of the rows that have the same keys. */
    private final class Group {
        final SignalCells[] signals;
        final LocalClock[] clocks;
        long latest = TimeCell.NO_TIME;

        /** Its key cells, and the group that came after it last. Most files go through their signals in the same order each time. */
        final char[][] cells;

        @Nullable
        Group next;

        /** Rows since time last went back; negative for good once the rows have shown that they are in no order. */
        long inOrder;

        boolean has(Row row) {
            for (int key = 0; key < cells.length; key++) {
                if (!row.holds(keyColumns[key], cells[key])) {
                    return false;
                }
            }
            return true;
        }

        Group(String[] keys, Row row) {
            cells = Arrays.stream(keyColumns)
                    .mapToObj(column -> row.text(column).toCharArray())
                    .toArray(char[][]::new);
            signals = layout.series().stream()
                    .map(series -> new SignalCells(shared, series, heading(keys, series), row))
                    .toArray(SignalCells[]::new);
            clocks = Arrays.stream(times)
                    .map(time -> new LocalClock(time.timing.zone()))
                    .toArray(LocalClock[]::new);
        }
    }

    private final Source source;
    private final List<String> prefixes;
    private final Signals signals;
    private final ReadOptions options;
    private final Findings findings;
    private final SignalCells.Shared shared;
    private final Map<String, Group> groups = new LinkedHashMap<>();
    private Layout layout;
    private RowTime[] times = {};

    /** For each of the times, the index after that of its last series. */
    private int[] seriesEnds = {};

    private int width;
    private Layout.Watched[] watched = {};
    private char[][] watchedTexts = {};
    private int[] keyColumns = {};
    private @Nullable Group only;
    private @Nullable Group previous;
    private long lastLine;
    private int turnsLookedAt;

    /** The sink is given the numbers of feeds for slots. */
    SheetReader(
            Source source, List<String> prefixes, Signals signals, ReadOptions options, Feeds feeds, SampleSink sink) {
        this.source = source;
        this.prefixes = prefixes;
        this.signals = signals;
        this.options = options;
        layout = source.layout();
        findings = new Findings(source);
        shared = new SignalCells.Shared(
                source,
                signals,
                feeds,
                sink,
                findings,
                new NumberCell(source.conventions().decimal()),
                options.settings().all(Setting.NO_DATA).stream()
                        .map(Double::valueOf)
                        .toList(),
                options.totalisers());
    }

    Findings read() {
        use(layout);
        watch();
        if (layout.keys().isEmpty()) {
            Row header = new Row();
            header.begin(layout.header().line());
            only = checked(new Group(new String[0], header));
        }
        ReadAhead.read(source.sheet, source.conventions().decimal(), row -> {
            if (row.line() >= layout.firstLine() && !row.isBlankFrom(0)) {
                take(row);
            }
        });
        if (findings.timeless.count() > Math.max(findings.rows, 10) || findings.rows == 0) {
            throw new BadInputException(
                    source.sheet.name() + ": most rows have no readable time, the first on " + findings.timeless.first()
                            + ". Check --date-order and --time-column, or export the file with one form of date.");
        }
        return findings;
    }

    private void use(Layout next) {
        layout = next;
        keyColumns = layout.keys().stream().mapToInt(Integer::intValue).toArray();
        previous = null;
        List<Layout.Series> series = layout.series();
        seriesEnds = IntStream.rangeClosed(1, series.size())
                .filter(end -> end == series.size()
                        || !series.get(end).timing().equals(series.get(end - 1).timing()))
                .toArray();
        times = Arrays.stream(seriesEnds)
                .mapToObj(end -> new RowTime(
                        source.sheet.name(),
                        series.get(end - 1).timing(),
                        source.conventions().order(),
                        options,
                        findings))
                .toArray(RowTime[]::new);
        width = Math.max(layout.header().size(), series.get(series.size() - 1).value() + 1);
    }

    private void watch() {
        watched = source.layout().watched().toArray(Layout.Watched[]::new);
        watchedTexts = Arrays.stream(watched)
                .map(column -> column.text().orElse("").toCharArray())
                .toArray(char[][]::new);
    }

    private Heading heading(String[] keys, Layout.Series series) {
        Heading own = series.heading();
        if (own.name().isEmpty()) {
            String whole = Arrays.stream(keys)
                    .filter(key -> layout.description().equals(Layout.INFLUX) && signals.expects(key))
                    .findFirst()
                    .orElseGet(() -> Names.joined(signals, keys));
            own = signals.split(whole).in(own.unit());
        } else if (keys.length > 0) {
            String key = Names.joined(signals, keys);
            String whole = Names.joined(signals, key, own.name());
            own = new Heading(
                    layout.series().size() == 1 && !signals.expects(whole) && signals.expects(key) ? key : whole,
                    own.unit());
        }
        String name = own.name();
        List<String> names = prefixes.stream()
                .map(prefix -> Names.joined(signals, prefix, name))
                .toList();
        return new Heading(
                names.stream()
                        .filter(each -> !each.equals(name) && signals.expects(each))
                        .findFirst()
                        .orElse(names.get(names.size() - 1)),
                own.unit());
    }

    private Group checked(Group group) {
        Map<Integer, Integer> columnOfSlot = new HashMap<>();
        for (int index = 0; index < group.signals.length; index++) {
            Layout.Series series = layout.series().get(index);
            Integer other = group.signals[index].slot() < 0
                    ? null
                    : columnOfSlot.put(group.signals[index].slot(), series.value());
            if (other != null) {
                throw new BadInputException(
                        source.sheet.name(),
                        layout.header().line(),
                        "columns %d and %d are both %s. Rename one, or leave one out with --ignore-column %d."
                                .formatted(
                                        other + 1,
                                        series.value() + 1,
                                        series.heading().name(),
                                        series.value() + 1));
            }
        }
        return group;
    }

    private void take(Row row) {
        boolean timed = false;
        Group group = only;
        for (int index = 0; index < times.length; index++) {
            int first = index == 0 ? 0 : seriesEnds[index - 1];
            if (!times[index].read(row)) {
                passOver(row, layout.series().get(first));
                continue;
            }
            if (!timed) {
                timed = true;
                check(row);
                group = group != null ? group : groupOf(row);
            }
            if (group != null) {
                take(row, group, index, first);
            }
        }
        findings.rows += timed ? 1 : 0;
        lastLine = timed ? row.line() : lastLine;
    }

    private void take(Row row, Group group, int timeIndex, int first) {
        RowTime time = times[timeIndex];
        long instant = time.instant(row, group.clocks[timeIndex]);
        long end = time.end(row, instant);
        if (timeIndex == 0) {
            long step = time.timing.newestFirst() ? group.latest - instant : instant - group.latest;
            if (group.latest != TimeCell.NO_TIME && (step == 0 || step < -HOUR)) {
                turn(row, group, step);
            }
            group.latest = instant;
            group.inOrder++;
        }
        for (int index = first; index < seriesEnds[timeIndex] && end != instant; index++) {
            group.signals[index].take(row, instant);
            if (end != TimeCell.NO_TIME) {
                group.signals[index].mark(end, Spans.END);
            }
        }
    }

    /** Time that stands still or starts again may be the first sign of another series. */
    private void turn(Row row, Group group, long step) {
        if (step != 0) {
            boolean underATitle = findings.timeless.count() > 0 && row.line() > lastLine + 1;
            if ((group.inOrder >= SHORTEST_RUN || underATitle) && times.length == 1) {
                Arrays.stream(group.signals).forEach(signal -> signal.startAgain(row));
            }
            group.inOrder = group.inOrder >= SHORTEST_RUN ? 0 : Long.MIN_VALUE;
            findings.outOfOrder.add(row, times[0].timing.start().first());
        }
        if (row.line() > source.lookedUpTo() && turnsLookedAt++ == 0) {
            lookAgain();
        }
    }

    private void lookAgain() {
        if (source.lookAgain(lastLine)) {
            throw new Restart(false);
        }
        watch();
    }

    private void check(Row row) {
        if (!row.isBlankFrom(width)) {
            throw new BadInputException(
                    source.sheet.name(),
                    row.line(),
                    "the row has %d cells and the header %d, so its values may be under the wrong names. Put quotes around cells that hold the separator, or give the right --header-row."
                            .formatted(row.size(), width));
        }
        if (row.size() < width && !layout.header().isBlankFrom(row.size())) {
            findings.cutShort.add(row, row.size() - 1);
        }
        for (int index = 0; index < watched.length && row.line() > source.lookedUpTo(); index++) {
            int column = watched[index].column();
            if (!row.isEmpty(column)
                    && (watchedTexts[index].length == 0
                            ? shared.number().isWhole(row, column)
                            : !row.holds(column, watchedTexts[index]))) {
                lookAgain();
            }
        }
    }

    private void passOver(Row row, Layout.Series series) {
        int column = series.timing().start().first();
        if (Layout.isInfluxHeader(row.texts()) && only == null) {
            use(Layout.ofInflux(row, options.zone()));
            groups.clear();
        } else if (!row.isEmpty(column)
                && row.text(column).equals(layout.header().text(column))) {
            if (IntStream.range(0, width)
                    .anyMatch(at -> !row.text(at).equals(layout.header().text(at)))) {
                throw new BadInputException(
                        source.sheet.name(),
                        row.line(),
                        "another table starts here, with other headings than on line %d. Put each table in a file or sheet of its own."
                                .formatted(layout.header().line()));
            }
        } else if (!row.text(0).startsWith("#")
                && !row.text(0).startsWith(WINCC_MARKER)
                && !(row.isEmpty(column)
                        && row.isEmpty(series.value())
                        && layout.series().size() > 1)) {
            findings.timeless.add(row, row.isEmpty(column) ? series.value() : column);
        }
    }

    /** Null for a row that is of no signal. */
    private @Nullable Group groupOf(Row row) {
        Group before = previous;
        Group group = before == null ? null : before.next;
        if (group == null || !group.has(row)) {
            group = lookUp(row);
            if (before != null) {
                before.next = group;
            }
        }
        previous = group;
        return group;
    }

    private @Nullable Group lookUp(Row row) {
        List<Integer> keys = layout.keys();
        String key = keys.size() == 1 ? row.text(keys.get(0)) : String.join("\t", keysOf(row));
        Group group = groups.get(key);
        if (group != null) {
            return group;
        }
        if (key.startsWith(WINCC_MARKER)) {
            interrupt(key, row);
            return null;
        }
        if (key.isBlank()) {
            findings.nameless.add(row, layout.series().get(0).value());
            return null;
        }
        if (groups.size() * layout.series().size() >= MOST_SIGNALS) {
            throw new BadInputException(
                    source.sheet.name(),
                    row.line(),
                    "the file names over " + MOST_SIGNALS
                            + " signals. Give the column that holds the tags' names with --name-column.");
        }
        group = checked(new Group(keysOf(row), row));
        groups.put(key, group);
        return group;
    }

    /** InfluxDB's field "value" says nothing. */
    private String[] keysOf(Row row) {
        return layout.keys().stream()
                .map(row::text)
                .filter(key -> !key.equals("value") || !layout.description().equals(Layout.INFLUX))
                .toArray(String[]::new);
    }

    /** WinCC marks where its runtime stopped or lost its connection, which ends every signal's hold. */
    private void interrupt(String marker, Row row) {
        if (marker.equals("$RT_OFF$") || marker.equals("$RT_DIS$")) {
            groups.values().forEach(group -> group.signals[0].mark(times[0].instant(row, group.clocks[0]), Double.NaN));
        }
    }
}
