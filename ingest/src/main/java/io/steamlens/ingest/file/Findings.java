package io.steamlens.ingest.file;

import io.steamlens.analytics.units.Figures;
import io.steamlens.analytics.units.Spelling;
import java.time.Instant;
import java.time.ZoneId;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What reading one file came to, so that nothing is passed over without a word. */
final class Findings {
    /** Things of one kind, and where the first was. */
    static final class Tally {
        private final String one;
        private final String many;
        private long count;
        private String first = "";

        private final String advice;

        Tally(String one, String many) {
            this(one, many, "");
        }

        Tally(String one, String many, String advice) {
            this.one = one;
            this.many = many;
            this.advice = advice;
        }

        void add(Row row, int column) {
            if (count++ == 0) {
                first = "line " + row.line() + ": " + row.quote(column);
            }
        }

        long count() {
            return count;
        }

        String first() {
            return first;
        }

        Stream<String> line() {
            return count == 0
                    ? Stream.empty()
                    : Stream.of(
                            (count == 1 ? "1 " + one + ", on " : count + " " + many + ", first on ") + first + advice);
        }
    }

    final Tally bad = new Tally("cell with a bad status is a gap", "cells with a bad status are gaps");
    final Tally placeholder = new Tally("placeholder for no data is a gap", "placeholders for no data are gaps");
    final Tally unreadable = new Tally("unreadable cell is a gap", "unreadable cells are gaps");
    final Tally timeless =
            new Tally("row with no readable time is left out", "rows with no readable time are left out");
    final Tally cutShort = new Tally("row is shorter than the header", "rows are shorter than the header");
    final Tally nameless = new Tally("row with no name is left out", "rows with no name are left out");
    final Tally endless =
            new Tally("row with no end after its start is left out", "rows with no end after their start are left out");
    final Tally scaled = new Tally("cell's letters scale its number", "cells' letters scale their numbers");
    final Tally suspect = new Tally(
            "number that may stand for no data counts as a reading",
            "numbers that may stand for no data count as readings",
            ". If it stands for none, give --no-data with it");
    final Tally outOfOrder = new Tally(
            "row is out of order by over an hour",
            "rows are out of order by over an hour",
            ". If another series starts there, give its column with --name-column");
    final Set<String> unused = new LinkedHashSet<>();

    final Set<String> scaledAlready = new LinkedHashSet<>();
    final BitSet slots = new BitSet();
    long rows;
    long first = Long.MAX_VALUE;
    long last = Long.MIN_VALUE;

    /** In which local times were taken, if there were any. */
    @Nullable
    ZoneId zone;

    /** The least time between two rows that follow each other. */
    long closest = Long.MAX_VALUE;

    private long previous;

    private final Source source;

    Findings(Source source) {
        this.source = source;
    }

    /** Of a row that says how long it holds. */
    void span(long from, long to) {
        first = Math.min(first, from);
        last = Math.max(last, to);
    }

    void see(long time) {
        if (first <= last && time != previous) {
            closest = Math.min(closest, Math.abs(time - previous));
        }
        previous = time;
        first = Math.min(first, time);
        last = Math.max(last, time);
    }

    /** A heading line, then indented details. */
    List<String> lines() {
        Stream<String> details = Stream.of(
                        Stream.of("%d rows from %s to %s, %s"
                                .formatted(
                                        rows,
                                        Instant.ofEpochMilli(first),
                                        Instant.ofEpochMilli(last),
                                        zone != null
                                                ? "with local times taken as " + Figures.zone(zone)
                                                : "with the file's own offsets")),
                        source.layout().notes().stream(),
                        source.sheet.remarks().stream(),
                        Stream.of(
                                        bad,
                                        placeholder,
                                        suspect,
                                        scaled,
                                        unreadable,
                                        timeless,
                                        nameless,
                                        endless,
                                        outOfOrder,
                                        cutShort)
                                .flatMap(Tally::line),
                        Stream.of("in their own units, so not scaled as raw values: " + Spelling.list(scaledAlready))
                                .filter(line -> !scaledAlready.isEmpty()),
                        unused.isEmpty() ? Stream.<String>empty() : Stream.of("not used: " + Spelling.list(unused)))
                .flatMap(lines -> lines);
        String form = source.layout().description() + ", " + source.sheet.format()
                + (source.conventions().decimal() == DecimalMark.COMMA ? ", decimal commas" : "");
        return Stream.concat(Stream.of(source.sheet.name() + ": " + form), details.map(line -> "  " + line))
                .toList();
    }
}
