package io.steamlens.ingest.file;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Where a row's time stands. Columns that are not there are {@link Layout#NONE}.
 *
 * @param date one column, which may hold the clock too; or those of year, month and day; or all that a pattern spans
 * @param clock none or one; or those of hour, minute and second
 * @param zone a column of offsets or abbreviations
 * @param carried whether a date stands only on the first row of its day
 */
record TimeColumns(List<Integer> date, List<Integer> clock, Clock form, int millis, int zone, boolean carried) {
    /** How the clock is written. */
    enum Clock {
        TEXT,
        /** Whole numbers, each in its column. */
        FIELDS,
        /** 930 for 09:30. */
        HHMM,
        /** The first of two times in one cell. */
        RANGE_START,
        RANGE_END
    }

    static TimeColumns of(int date) {
        return of(List.of(date), List.of(), Clock.TEXT);
    }

    static TimeColumns of(List<Integer> date, List<Integer> clock, Clock form) {
        return new TimeColumns(date, clock, form, Layout.NONE, Layout.NONE, false);
    }

    TimeColumns with(List<Integer> otherClock, Clock otherForm) {
        return new TimeColumns(date, otherClock, otherForm, millis, zone, carried);
    }

    int first() {
        return date.get(0);
    }

    List<Integer> all() {
        return Stream.of(date, clock, List.of(millis, zone))
                .flatMap(List::stream)
                .filter(column -> column >= 0)
                .toList();
    }

    /** The row's time as it is written, for a message. */
    String quote(Row row) {
        return Row.quoted(
                all().stream().map(row::text).collect(Collectors.joining(" ")).strip());
    }
}
