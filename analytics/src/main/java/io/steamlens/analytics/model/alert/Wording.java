package io.steamlens.analytics.model.alert;

import io.steamlens.analytics.units.DisplayUnits;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Puts findings into a plant's own units and local time. */
public record Wording(DisplayUnits units, ZoneId zone) {
    private static final DateTimeFormatter MINUTE = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);

    String message(Finding finding, long since) {
        return finding.word(units) + " It began at "
                + MINUTE.format(Instant.ofEpochMilli(since).atZone(zone)) + ".";
    }
}
