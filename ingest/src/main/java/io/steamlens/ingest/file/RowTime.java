package io.steamlens.ingest.file;

import io.steamlens.ingest.BadInputException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The time of each row in turn, as an instant, for one group of value columns. */
final class RowTime {
    /** Once two rows have shared a time, so many further times are remembered, to be read only once. */
    private static final int REPEATS_EXPECTED = 1000;

    private static final char[] NO_TEXT = {};

    final Timing timing;
    private final String file;
    private final DateOrder order;
    private final TimeReader start;
    private final @Nullable TimeReader end;
    private final Findings findings;

    /** The only column of the time, or none. */
    private final int column;

    private char[] lastText = NO_TEXT;
    private int repeats;
    private long written;
    private long daysPassed;
    private final DayWrap wrap = new DayWrap();

    RowTime(String file, Timing timing, DateOrder order, ReadOptions options, Findings findings) {
        this.file = file;
        this.timing = timing;
        this.order = order;
        this.findings = findings;
        start = timing.reader(options);
        column = timing.start().all().size() == 1 && !timing.start().carried()
                ? timing.start().first()
                : Layout.NONE;
        end = timing.end()
                .map(columns -> new TimeReader(columns, timing.heading(), options))
                .orElse(null);
    }

    /** Whether the row has a time. Under a date that is not repeated, a clock that falls back has passed midnight. */
    boolean read(Row row) {
        if (column >= 0 && lastText.length > 0 && row.holds(column, lastText)) {
            return true;
        }
        long time = start.scan(row) ? start.cell.millis(order) : TimeCell.NO_TIME;
        repeats = time == written ? REPEATS_EXPECTED : Math.max(0, repeats - 1);
        lastText = column >= 0 && repeats > 0 && time != TimeCell.NO_TIME
                ? Arrays.copyOfRange(row.chars, row.start(column), row.end(column))
                : NO_TEXT;
        if (time == TimeCell.NO_TIME) {
            return false;
        }
        daysPassed = !start.borrowed() || timing.newestFirst()
                ? 0
                : daysPassed + (time + daysPassed < written - TimeCell.DAY / 2 ? TimeCell.DAY : 0);
        daysPassed = timing.wraps() ? wrap.apply(time) - time : daysPassed;
        written = time + daysPassed;
        return true;
    }

    /** Of the row that was read last. The clock is that of the row's own series. */
    long instant(Row row, LocalClock clock) {
        long instant = written;
        if (!start.cell.zoned()) {
            long from = start.localStart();
            instant = clock.instant(from == TimeCell.NO_TIME ? written : from);
            if (instant == TimeCell.NO_TIME) {
                throw new BadInputException(
                        file,
                        row.line(),
                        "%s does not exist in %s, where the clocks skip that hour. If the file keeps one offset all year, give it, like --timezone +02:00."
                                .formatted(timing.start().quote(row), timing.zone()));
            }
            instant += from == TimeCell.NO_TIME ? 0 : written - from;
            findings.zone = timing.zone();
        }
        if (end == null) {
            findings.see(instant);
        }
        return instant;
    }

    /** Until when the row holds, or {@link TimeCell#NO_TIME} if rows do not say. An end that cannot be used gives the start. */
    long end(Row row, long from) {
        if (end == null) {
            return TimeCell.NO_TIME;
        }
        long until = end.scan(row) ? end.cell.millis(order) : TimeCell.NO_TIME;
        if (until != TimeCell.NO_TIME) {
            until += daysPassed + timing.slack();
            until += until <= written && timing.end().orElseThrow().form() == TimeColumns.Clock.RANGE_END
                    ? TimeCell.DAY
                    : 0;
            ZoneOffset atStart = timing.zone().getRules().getOffset(Instant.ofEpochMilli(from));
            until = end.cell.zoned()
                    ? until
                    : ZonedDateTime.ofLocal(
                                    LocalDateTime.ofInstant(Instant.ofEpochMilli(until), ZoneOffset.UTC),
                                    timing.zone(),
                                    atStart)
                            .toInstant()
                            .toEpochMilli();
        }
        if (until <= from) {
            findings.endless.add(row, timing.end().orElseThrow().first());
        }
        findings.span(from, Math.max(from, until));
        return Math.max(from, until);
    }
}
