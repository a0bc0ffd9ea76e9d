package io.steamlens.analytics.units;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.ZoneId;

/** Numbers as text. */
public final class Figures {
    private Figures() {}

    /** Rounded to so many significant digits, though never within the whole part, and with no exponent. */
    public static String of(double value, int digits) {
        if (!Double.isFinite(value)) {
            return "unknown";
        }
        if (Math.abs(value) < 1e-12) {
            return "0";
        }
        int whole = (int) Math.floor(Math.log10(Math.abs(value))) + 1;
        return BigDecimal.valueOf(value)
                .round(new MathContext(Math.max(digits, whole)))
                .stripTrailingZeros()
                .toPlainString();
    }

    /** A fraction in per cent: whole above 10 %, else to two digits. */
    public static String percent(double fraction) {
        return of(100 * fraction, 2) + " %";
    }

    /** A duration in the unit that suits its size. */
    public static String duration(double seconds) {
        double size = Math.abs(seconds);
        Unit unit = Units.of(
                size < 120 && size != 60 ? "s" : size < 7200 && size != 3600 ? "min" : size < 172800 ? "h" : "d");
        return of(unit.fromBase(seconds), 3) + unit.suffix();
    }

    public static String zone(ZoneId zone) {
        return zone.getId().equals("Z") ? "UTC" : zone.getId();
    }

    /** A share in whole per cent, rounded down, so that only all of it is 100 %. */
    public static String wholePercent(double share) {
        return (int) (100 * share + 1e-9) + " %";
    }
}
