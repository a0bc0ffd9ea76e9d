package io.steamlens.service.cli;

import io.steamlens.analytics.units.Dimension;
import io.steamlens.analytics.units.Unit;
import io.steamlens.analytics.units.Units;
import io.steamlens.service.plantfile.CalibrationFile;
import java.util.Optional;
import java.util.regex.Pattern;

/** One line of a {@code tags:} block, for a signal of which only the name and perhaps the unit is known. */
final class TagLine {
    private static final Pattern DIFFERENTIAL =
            Pattern.compile("(?i)(?<!\\p{L})(pd[a-z]{0,3}|dp[a-z]{0,2})(?!\\p{L})|diff|delta|drop|Δ");

    private TagLine() {}

    /** As {@link #of}, but a bare unit of pressure is taken as gauge,  unless the name is a differential transmitter's. */
    static String guessingGauge(String name, String unit, String furtherKeys) {
        Optional<Unit> known = unit.isEmpty()
                ? Optional.empty()
                : Units.meanings(unit).stream().findFirst();
        return known.filter(found -> found.dimension() == Dimension.PRESSURE_DIFFERENCE
                        && !DIFFERENTIAL.matcher(name).find())
                .map(found -> of(name, found.symbol() + "g", furtherKeys) + "  # The file says " + found.symbol()
                        + ", and gauge is a guess.")
                .orElseGet(() -> of(name, unit, furtherKeys));
    }

    /** The further keys start with a comma. What the user has to settle is said in a comment. */
    static String of(String name, String unit, String furtherKeys) {
        Optional<Unit> known = unit.isEmpty()
                ? Optional.empty()
                : Units.meanings(unit).stream().findFirst();
        String remark = known.isEmpty()
                ? unit.isEmpty() ? "  # Give its unit." : "  # Not a known unit, so it is carried as it is."
                : known.get().dimension() == Dimension.PRESSURE_DIFFERENCE
                        ? "  # A difference. For a pressure level, write %s or %s."
                                .formatted(
                                        Units.of(known.get().symbol() + "g").symbol(),
                                        Units.of(known.get().symbol() + "a").symbol())
                        : "";
        return "  " + CalibrationFile.scalar(Terminal.plain(name)) + ": {unit: "
                + CalibrationFile.scalar(
                        known.map(Unit::symbol).orElse(unit.isEmpty() ? "1" : "{" + Terminal.plain(unit) + "}"))
                + furtherKeys + "}" + remark;
    }
}
