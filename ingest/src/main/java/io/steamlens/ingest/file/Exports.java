package io.steamlens.ingest.file;

import io.steamlens.analytics.engine.History;
import io.steamlens.analytics.engine.SampleSink;
import io.steamlens.analytics.units.Figures;
import io.steamlens.analytics.units.Spelling;
import io.steamlens.ingest.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A set of historian exports, read as one history. */
public final class Exports {
    private final List<Source> sources = new ArrayList<>();
    private final Signals signals;
    private final ReadOptions options;
    private final List<String> passedOver = new ArrayList<>();
    private final Feeds feeds = new Feeds();
    private SeriesBy seriesBy;
    private List<Findings> findings = List.of();
    private Optional<String> replaced = Optional.empty();
    private long earliest = Long.MAX_VALUE;

    /** What the work on the samples needs. */
    private enum Order {
        BY_SIGNAL,
        BY_TIME,
        BY_TIME_AT_THE_FIRST_TRY
    }

    public Exports(Signals signals, ReadOptions options) {
        this.signals = signals;
        this.options = options;
        seriesBy = options.settings().choice(Setting.SERIES_BY, SeriesBy.class).orElse(SeriesBy.NOTHING);
    }

    /** Works out the file's layout, or refuses it. The name is what messages call it. */
    public Exports add(String name, Path path) {
        Path called = Path.of(name);
        if (!FileKinds.isArchive(name, path)) {
            sources.add(new Source(
                    Source.Reading.best(TextSheet.readingsOf(name, path, options), signals, options),
                    called,
                    "",
                    signals,
                    options));
            return this;
        }
        List<WorkbookSheet> sheets = chosen(name, WorkbookSheet.allOf(name, path));
        List<Source.Reading> readings = sheets.stream()
                .map(sheet -> Source.Reading.of(sheet, sheet.head(), signals, options))
                .toList();
        boolean none = readings.stream().allMatch(reading -> reading.score() == 0);
        int widest = IntStream.range(0, sheets.size())
                .boxed()
                .max(Comparator.comparing(index -> readings.get(index).table().usualWidth()))
                .orElse(0);
        for (int index = 0; index < sheets.size(); index++) {
            if (readings.get(index).score() > 0
                    || options.settings().has(Setting.SHEET)
                    || (none && sources.isEmpty() && index == widest)
                    || sheets.size() == 1) {
                sources.add(new Source(
                        readings.get(index), called, sheets.get(index).title(), signals, options));
            } else {
                passedOver.add(sheets.get(index).name() + ": has no table of times and values, and is left out");
            }
        }
        return this;
    }

    private List<WorkbookSheet> chosen(String name, List<WorkbookSheet> sheets) {
        if (sheets.isEmpty()) {
            throw new BadInputException(name + ": is a workbook with no sheets. Save it again.");
        }
        List<String> wanted = options.settings().all(Setting.SHEET);
        return wanted.isEmpty()
                ? sheets
                : wanted.stream()
                        .map(title -> sheets.stream()
                                .filter(sheet -> sheet.title().equalsIgnoreCase(title))
                                .findFirst()
                                .or(() -> sheets.stream()
                                        .filter(sheet -> title.equals(String.valueOf(sheet.index() + 1)))
                                        .findFirst())
                                .orElseThrow(() -> new BadInputException(name + ": has no sheet '" + title + "'. "
                                        + Spelling.advice(
                                                title,
                                                sheets.stream()
                                                        .map(WorkbookSheet::title)
                                                        .toList()))))
                        .distinct()
                        .toList();
    }

    /**
     * Does work on the samples in time order. They are streamed straight from the files if they turn out to be in
     * order. If not, or if later rows show that the first were misjudged, the work is broken off and started again, so it
     * must be safe to start twice.
     */
    public <T> T inTimeOrder(Function<History, T> work) {
        return run(Order.BY_TIME, work);
    }

    /** As {@link #inTimeOrder}, for work that only needs each signal's own samples in order. */
    public <T> T inSignalOrder(Function<History, T> work) {
        return run(Order.BY_SIGNAL, work);
    }

    /** Reads everything first, so that the work is started only once, and only if all the files can be read. */
    public <T> T afterSorting(Function<History, T> work) {
        return run(Order.BY_TIME_AT_THE_FIRST_TRY, work);
    }

    private <T> T run(Order order, Function<History, T> work) {
        boolean sort = false;
        while (true) {
            try {
                return sort || order == Order.BY_TIME_AT_THE_FIRST_TRY || (order == Order.BY_TIME && hasSpans())
                        ? sorted(order, work)
                        : work.apply(sink -> merge(this::play, sink, order == Order.BY_TIME));
            } catch (Restart restart) {
                sort = restart.outOfOrder;
                if (!sort) {
                    signals.forget();
                }
            }
        }
    }

    private boolean hasSpans() {
        return sources.stream()
                .flatMap(source -> source.layout().series().stream())
                .anyMatch(series -> series.timing().hold() != Spans.Hold.FROM_ITS_TIME);
    }

    private <T> T sorted(Order order, Function<History, T> work) {
        try (SampleSorter sorter = new SampleSorter()) {
            play(sorter);
            if (order != Order.BY_SIGNAL && hasSpans()) {
                try (SampleSorter moved = new SampleSorter()) {
                    merge(sorter, moved, false);
                    return work.apply(moved);
                }
            }
            if (order == Order.BY_TIME_AT_THE_FIRST_TRY) {
                merge(sorter, (slot, time, value) -> {}, false);
            }
            return work.apply(sink -> merge(sorter, sink, false));
        }
    }

    private void merge(History byFeed, SampleSink sink, boolean inTimeOrder) {
        Spans spans = hasSpans() ? new Spans(signals, sink) : null;
        Merge merge = new Merge(feeds, sink, spans, inTimeOrder);
        byFeed.play(merge);
        earliest = spans == null ? Long.MAX_VALUE : spans.finish();
        Clashes clashes = new Clashes(merge.clashing(), feeds, signals.names());
        replaced = clashes.line();
        clashes.mixed()
                .filter(signal -> !options.settings().has(Setting.REPEATS))
                .ifPresent(signal -> {
                    Optional<SeriesBy> apart =
                            seriesBy.parting(clashes.earlier(signal), clashes.later(signal), sources);
                    if (apart.isEmpty() || signals.fixed()) {
                        throw clashes.refusal(
                                signal,
                                Names.joined(
                                        signals,
                                        apart.orElse(seriesBy).prefix(clashes.later(signal), sources),
                                        signals.names().get(signal.slot)));
                    }
                    seriesBy = apart.get();
                    throw new Restart(false);
                });
    }

    private void play(SampleSink sink) {
        findings = sources.stream()
                .map(source -> new SheetReader(source, prefixes(source), signals, options, feeds, sink).read())
                .toList();
        if (missing().size() == signals.names().size()) {
            throw new BadInputException(
                    "%s: has none of the plant's tags (%s). It has %s. Name the tags as the file does."
                            .formatted(
                                    sources.get(0).sheet.name(),
                                    Spelling.list(signals.names()),
                                    Spelling.list(findings.get(0).unused)));
        }
    }

    /** What may stand before the table's names. The last does, unless the plant has a tag with one of the others. */
    private List<String> prefixes(Source source) {
        return Stream.concat(
                        signals.fixed() ? Stream.of(SeriesBy.BOTH, SeriesBy.SHEET, SeriesBy.FILE) : Stream.empty(),
                        Stream.of(seriesBy))
                .map(by -> by.prefix(source, sources))
                .toList();
    }

    private List<String> missing() {
        List<String> names = signals.names();
        return IntStream.range(0, names.size())
                .filter(slot -> findings.stream().noneMatch(file -> file.slots.get(slot)))
                .mapToObj(names::get)
                .toList();
    }

    /** The first and last time that the rows speak for, once the files have been read. */
    public LongSummaryStatistics extent() {
        return findings.stream()
                .flatMapToLong(file -> LongStream.of(Math.min(earliest, file.first), file.last))
                .summaryStatistics();
    }

    /** What was found in the files, once they have been read. */
    public List<String> summary() {
        List<String> lines = new ArrayList<>();
        findings.forEach(file -> lines.addAll(file.lines()));
        lines.addAll(passedOver);
        if (seriesBy != SeriesBy.NOTHING && !options.settings().has(Setting.SERIES_BY)) {
            lines.add(
                    "The tables give different values for the same names and times, so each signal is named for its table too. To take them as one, give --repeats last.");
        }
        replaced.ifPresent(lines::add);
        long closest = findings.stream().mapToLong(file -> file.closest).min().orElse(Long.MAX_VALUE);
        long hold = IntStream.range(0, signals.names().size())
                .mapToLong(signals::hold)
                .max()
                .orElse(Long.MAX_VALUE);
        if (closest > hold && closest < Long.MAX_VALUE) {
            lines.add(
                    "Rows are at least %s apart and a sample holds for %s, so the rest of the time is a gap. Lengthen %s."
                            .formatted(
                                    Figures.duration(closest / 1000.0),
                                    Figures.duration(hold / 1000.0),
                                    signals.fixed() ? "stale_after in the plant file" : "--max-gap"));
        }
        List<String> unknown = IntStream.range(0, signals.names().size())
                .mapToObj(signals::unit)
                .filter(unit -> !unit.isEmpty() && !Heading.isUnit(unit))
                .distinct()
                .toList();
        if (!unknown.isEmpty()) {
            lines.add("Units that are not known are carried as they are, and get no total: " + Spelling.list(unknown));
        }
        if (!missing().isEmpty()) {
            lines.add("Tags that no file has: " + Spelling.list(missing()));
        }
        return lines;
    }
}
