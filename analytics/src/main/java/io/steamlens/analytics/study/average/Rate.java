package io.steamlens.analytics.study.average;

import io.steamlens.analytics.units.Dimension;
import io.steamlens.analytics.units.Unit;
import io.steamlens.analytics.units.Units;
import java.util.Map;

/** What a rate adds up to: one unit of the rate gives one of the amount in so many seconds. */
public record Rate(String amount, double seconds) {
    private static final Map<String, Rate> LARGER = Map.of(
            "kg",
            new Rate("t", 1000),
            "l",
            new Rate("m3", 1000),
            "lb",
            new Rate("klb", 1000),
            "kWh",
            new Rate("MWh", 1000),
            "Wh",
            new Rate("kWh", 1000));

    /** For a unit of flow, of power, or of money per hour. */
    public static Rate of(String unit) {
        String symbol =
                Units.meanings(unit).stream().map(Unit::symbol).findFirst().orElse(unit);
        int slash = symbol.lastIndexOf('/');
        if (slash >= 0) {
            return new Rate(
                    symbol.substring(0, slash),
                    Units.of(symbol.substring(slash + 1), Dimension.TIME).factor());
        }
        return switch (symbol) {
            case "gpm" -> new Rate("gal", 60);
            case "cfm" -> new Rate("ft3", 60);
            default -> new Rate(symbol + "h", 3600);
        };
    }

    /** In a unit that suits days and months. */
    public Rate inBulk() {
        Rate larger = LARGER.getOrDefault(amount, new Rate(amount, 1));
        return new Rate(larger.amount, seconds * larger.seconds);
    }

    double over(double mean, double duration) {
        return mean * duration / seconds;
    }
}
