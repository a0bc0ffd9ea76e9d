package io.steamlens.service.cli;

import io.steamlens.analytics.units.PlantCalendar;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** When days and shifts start, in place of the plant's own. */
final class CalendarOptions {
    @Option(
            names = "--day-start",
            paramLabel = "HH:MM",
            description = "When days, and longer periods, start. Default: the plant's, or 00:00.")
    @Nullable
    String dayStart;

    @Option(
            names = "--shifts",
            paramLabel = "HH:MM",
            split = ",",
            description = "When each shift starts. Default: the plant's, or every 8 h from the day's start.")
    List<String> shifts = new ArrayList<>();

    PlantCalendar in(ZoneId zone, PlantCalendar plants) {
        Optional<LocalTime> start = Optional.ofNullable(dayStart)
                .map(text -> Subcommand.option("--day-start", () -> PlantCalendar.clock(text)));
        List<LocalTime> starts = Subcommand.option(
                "--shifts", () -> shifts.stream().map(PlantCalendar::clock).toList());
        boolean keepsShifts =
                starts.isEmpty() && start.map(plants.shifts()::contains).orElse(true);
        return Subcommand.option(
                "--shifts", () -> PlantCalendar.of(zone, start, keepsShifts ? plants.shifts() : starts));
    }
}
