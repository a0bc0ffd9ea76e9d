package io.steamlens.service.cli;

import io.steamlens.analytics.units.PlantCalendar;
import io.steamlens.ingest.BadInputException;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The part of a history to use. */
final class PeriodOptions {
    private static final String BARE_DATE = "^\\d{4}-\\d\\d-\\d\\d$";

    @Option(names = "--from", paramLabel = "TIME", description = "The start, like 2024-01-31 or 2024-01-31T14:00Z.")
    @Nullable
    String from;

    @Option(names = "--to", paramLabel = "TIME", description = "The end, which is left out.")
    @Nullable
    String to;

    long from(ZoneId zone) {
        return from == null ? Long.MIN_VALUE : parse("--from", from, zone);
    }

    long to(ZoneId zone) {
        long end = to == null ? Long.MAX_VALUE : parse("--to", to, zone);
        if (end <= from(zone)) {
            throw new BadInputException("--to " + to + " is not after --from " + from + ". Swap or correct them.");
        }
        return end;
    }

    /** Where only a date is given, from the start of that production day. */
    long from(PlantCalendar calendar) {
        return onDays(calendar).from(calendar.zone());
    }

    long to(PlantCalendar calendar) {
        return onDays(calendar).to(calendar.zone());
    }

    private PeriodOptions onDays(PlantCalendar calendar) {
        PeriodOptions moved = new PeriodOptions();
        String dayStart = calendar.dayStart().toSecondOfDay() == 0 ? "$0" : "$0T" + calendar.dayStart();
        moved.from = from == null ? null : from.replaceFirst(BARE_DATE, dayStart);
        moved.to = to == null ? null : to.replaceFirst(BARE_DATE, dayStart);
        return moved;
    }

    static long parse(String option, String text, ZoneId zone) {
        String iso = text.strip().replaceFirst(" ", "T");
        try {
            TemporalAccessor time = DateTimeFormatter.ISO_DATE_TIME.parseBest(
                    iso.contains("T") ? iso : iso + "T00:00", ZonedDateTime::from, LocalDateTime::from);
            return (time instanceof LocalDateTime local ? local.atZone(zone) : (ZonedDateTime) time)
                    .toInstant()
                    .toEpochMilli();
        } catch (DateTimeException | ArithmeticException e) {
            throw new BadInputException(option + ": '" + text
                    + "' is not a time. Write it like 2024-01-31, 2024-01-31T14:00 or 2024-01-31T14:00:00Z.");
        }
    }

    /** Reads FROM/TO, whose end is left out. */
    static LongPredicate within(String option, String text, ZoneId zone) {
        String[] ends = text.split("/(?=\\s*\\d{4}-)", -1);
        if (ends.length != 2) {
            throw new BadInputException(
                    option + ": '" + text + "' is not a period. Write it like 2024-01-10/2024-01-12T06:00.");
        }
        long start = parse(option, ends[0], zone);
        long end = parse(option, ends[1], zone);
        if (end <= start) {
            throw new BadInputException(option + " " + text + ": ends before it starts. Swap or correct the two.");
        }
        return time -> time >= start && time < end;
    }
}
