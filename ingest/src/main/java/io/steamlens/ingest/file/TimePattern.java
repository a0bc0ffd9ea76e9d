package io.steamlens.ingest.file;

import static java.util.Objects.requireNonNullElse;

import io.steamlens.analytics.units.BadTextException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;

/** A form of time that the user has spelt out, in the letters of {@link DateTimeFormatter}. */
final class TimePattern {
    private final DateTimeFormatter format;

    /** Throws {@link BadTextException} for a pattern that cannot give a whole time. */
    TimePattern(String pattern) {
        String letters = pattern.replaceAll("'[^']*'", "");
        try {
            if (!letters.matches(".*[yu].*")
                    || letters.matches(".*[%Y].*")
                    || (letters.contains("h") && !letters.contains("a"))) {
                throw new IllegalArgumentException("it needs a year, and a 12-hour clock needs its a");
            }
            DateTimeFormatterBuilder builder =
                    new DateTimeFormatterBuilder().parseCaseInsensitive().appendPattern(pattern);
            if (!letters.matches(".*[dD].*")) {
                builder.parseDefaulting(ChronoField.DAY_OF_MONTH, 1);
            }
            format = builder.toFormatter(Locale.ENGLISH);
        } catch (IllegalArgumentException e) {
            throw new BadTextException(
                    "'%s' is not a pattern of a time: %s. Use yyyy, MM, dd, HH, mm and ss, as in dd.MM.yyyy HH:mm."
                            .formatted(pattern, e.getMessage()));
        }
    }

    /** Leaves the time in the cell, or says that the text does not fit. */
    boolean read(String text, TimeCell cell) {
        try {
            TemporalAccessor parsed = format.parse(text);
            LocalDateTime local = LocalDate.from(parsed)
                    .atTime(requireNonNullElse(parsed.query(TemporalQueries.localTime()), LocalTime.MIDNIGHT));
            ZoneId zone = parsed.query(TemporalQueries.zone());
            cell.set(
                    local.atZone(zone == null ? ZoneOffset.UTC : zone)
                            .toInstant()
                            .toEpochMilli(),
                    zone != null);
            return true;
        } catch (DateTimeException | ArithmeticException e) {
            return false;
        }
    }
}
