package io.steamlens.analytics.study.average;

import io.steamlens.analytics.units.PlantCalendar;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;

/** The calendar periods by which to average. A week starts on Monday, and all from a day up start with the production day. */
public enum Grouping {
    ALL,
    HOUR,
    SHIFT,
    DAY,
    WEEK,
    MONTH,
    YEAR;

    /** The start of the period that holds the time. */
    public long start(long time, PlantCalendar calendar) {
        return switch (this) {
            case ALL -> Long.MIN_VALUE;
            case HOUR -> hour(time, calendar);
            case SHIFT -> calendar.startOf(calendar.dayOf(time), calendar.shiftOf(time));
            default -> calendar.startOf(firstDay(calendar.dayOf(time)));
        };
    }

    public long end(long time, PlantCalendar calendar) {
        LocalDate first = firstDay(calendar.dayOf(time));
        return switch (this) {
            case ALL -> Long.MAX_VALUE;
            case HOUR -> Math.max(time + 1, start(time, calendar) + 3_600_000);
            case SHIFT -> calendar.startOf(first, calendar.shiftOf(time) + 1);
            case DAY -> calendar.startOf(first.plusDays(1));
            case WEEK -> calendar.startOf(first.plusWeeks(1));
            case MONTH -> calendar.startOf(first.plusMonths(1));
            case YEAR -> calendar.startOf(first.plusYears(1));
        };
    }

    /** Hours start at the same minute as the day, so that they add up to days. */
    private static long hour(long time, PlantCalendar calendar) {
        long past = 60_000L * calendar.dayStart().getMinute();
        return past
                + Instant.ofEpochMilli(time - past)
                        .atZone(calendar.zone())
                        .truncatedTo(ChronoUnit.HOURS)
                        .toInstant()
                        .toEpochMilli();
    }

    private LocalDate firstDay(LocalDate day) {
        return this == WEEK
                ? day.with(DayOfWeek.MONDAY)
                : this == MONTH ? day.withDayOfMonth(1) : this == YEAR ? day.withDayOfYear(1) : day;
    }
}
