package io.steamlens.analytics.study.average;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;

/** The calendar periods by which to average. A week starts on Monday. */
public enum Grouping {
    ALL,
    HOUR,
    DAY,
    WEEK,
    MONTH,
    YEAR;

    /** The start of the period that holds the time. */
    public long start(long time, ZoneId zone) {
        ZonedDateTime local = Instant.ofEpochMilli(time).atZone(zone);
        return switch (this) {
            case ALL -> Long.MIN_VALUE;
            case HOUR -> local.truncatedTo(ChronoUnit.HOURS).toInstant().toEpochMilli();
            default -> midnight(firstDay(local.toLocalDate()), zone);
        };
    }

    public long end(long time, ZoneId zone) {
        LocalDate first = firstDay(LocalDate.ofInstant(Instant.ofEpochMilli(time), zone));
        return switch (this) {
            case ALL -> Long.MAX_VALUE;
            case HOUR -> Math.max(time + 1, start(time, zone) + 3_600_000);
            case DAY -> midnight(first.plusDays(1), zone);
            case WEEK -> midnight(first.plusWeeks(1), zone);
            case MONTH -> midnight(first.plusMonths(1), zone);
            case YEAR -> midnight(first.plusYears(1), zone);
        };
    }

    private LocalDate firstDay(LocalDate day) {
        return this == WEEK
                ? day.with(DayOfWeek.MONDAY)
                : this == MONTH ? day.withDayOfMonth(1) : this == YEAR ? day.withDayOfYear(1) : day;
    }

    private static long midnight(LocalDate day, ZoneId zone) {
        return day.atStartOfDay(zone).toInstant().toEpochMilli();
    }
}
