package io.steamlens.analytics.units;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * When a plant's days and shifts start. A production day goes by the date on which it starts.
 *
 * @param shifts when each starts, the first with the day
 */
public record PlantCalendar(ZoneId zone, List<LocalTime> shifts) {
    private static final Pattern CLOCK = Pattern.compile("(\\d{1,2})[:.](\\d\\d)");

    /** With days from midnight. */
    public static PlantCalendar in(ZoneId zone) {
        return of(zone, Optional.empty(), List.of());
    }

    /** The day starts with the first shift unless that is said, and has three shifts of eight hours unless they are. */
    public static PlantCalendar of(ZoneId zone, Optional<LocalTime> dayStart, List<LocalTime> shifts) {
        LocalTime start = dayStart.orElse(shifts.isEmpty() ? LocalTime.MIDNIGHT : shifts.get(0));
        if (shifts.isEmpty()) {
            return new PlantCalendar(zone, List.of(start, start.plusHours(8), start.plusHours(16)));
        }
        if (!shifts.contains(start)) {
            throw new BadTextException(
                    "no shift starts with the day, at " + start + ". Add that time, or start the day with a shift.");
        }
        return new PlantCalendar(
                zone,
                shifts.stream()
                        .distinct()
                        .sorted(Comparator.comparing(shift -> shift.minusSeconds(start.toSecondOfDay())))
                        .toList());
    }

    /** Reads a time of day such as 06:00. */
    public static LocalTime clock(String text) {
        Matcher clock = CLOCK.matcher(text.strip());
        if (!clock.matches() || Integer.parseInt(clock.group(1)) > 23 || Integer.parseInt(clock.group(2)) > 59) {
            throw new BadTextException("'" + text + "' is not a time of day. Write it like 06:00.");
        }
        return LocalTime.of(Integer.parseInt(clock.group(1)), Integer.parseInt(clock.group(2)));
    }

    public LocalTime dayStart() {
        return shifts.get(0);
    }

    /** The production day that holds the time. */
    public LocalDate dayOf(long time) {
        LocalDate date = LocalDate.ofInstant(Instant.ofEpochMilli(time), zone);
        return time < startOf(date) ? date.minusDays(1) : date;
    }

    public long startOf(LocalDate day) {
        return startOf(day, 0);
    }

    /** When the day's shift of that index starts. The one after the last is the next day's first. */
    public long startOf(LocalDate day, int shift) {
        LocalTime clock = shifts.get(shift % shifts.size());
        LocalDate date = shift == shifts.size() || clock.isBefore(dayStart()) ? day.plusDays(1) : day;
        return date.atTime(clock).atZone(zone).toInstant().toEpochMilli();
    }

    /** The index of the shift that holds the time, in its day. */
    public int shiftOf(long time) {
        LocalDate day = dayOf(time);
        int shift = shifts.size() - 1;
        while (startOf(day, shift) > time) {
            shift--;
        }
        return shift;
    }
}
