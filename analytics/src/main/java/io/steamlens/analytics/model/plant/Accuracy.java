package io.steamlens.analytics.model.plant;

import static io.steamlens.analytics.units.Dimension.FREQUENCY;
import static io.steamlens.analytics.units.Dimension.LENGTH;
import static io.steamlens.analytics.units.Dimension.PRESSURE;
import static io.steamlens.analytics.units.Dimension.PRESSURE_DIFFERENCE;
import static io.steamlens.analytics.units.Dimension.RATIO;
import static io.steamlens.analytics.units.Dimension.ROTATION;
import static io.steamlens.analytics.units.Dimension.TEMPERATURE;
import static io.steamlens.analytics.units.Dimension.TEMPERATURE_DIFFERENCE;

import io.steamlens.analytics.units.BadTextException;
import io.steamlens.analytics.units.Quantity;
import io.steamlens.analytics.units.Unit;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An instrument's 95 % limit of error in the tag's own unit: the larger of a fixed part and a share of the reading. */
public record Accuracy(double fixed, double ofReading) {
    private static final Pattern SHARE =
            Pattern.compile("(.*%)\\s*(?:of\\s+)?(span|range|full scale|fs|reading|rate)", Pattern.CASE_INSENSITIVE);

    public double at(double reading) {
        return Math.max(fixed, ofReading * Math.abs(reading));
    }

    /** What a tag gets that states none: our own choice of what an ordinary process instrument gives once installed. */
    static Accuracy usual(Unit unit) {
        return switch (unit.dimension()) {
            case PRESSURE -> new Accuracy(500 / unit.factor(), 0.005);
            case TEMPERATURE, TEMPERATURE_DIFFERENCE -> new Accuracy(1.5 / unit.factor(), 0);
            case LENGTH -> new Accuracy(0.01 / unit.factor(), 0);
            case RATIO -> new Accuracy(0.01 / unit.factor(), 0);
            case PRESSURE_DIFFERENCE -> new Accuracy(0, 0.01);
            case ROTATION, FREQUENCY -> new Accuracy(0, 0.005);
            default -> new Accuracy(0, 0.02);
        };
    }

    /** Reads {@code 0.025 bar}, {@code 2 %} or {@code 0.5 % of span}. The span is NaN if the tag has no range. */
    static Accuracy parse(String written, Unit unit, double span) {
        String text = written.replaceFirst("^(±|\\+/-)\\s*", "");
        if (text.startsWith("-")) {
            throw new BadTextException("cannot be negative. Leave out the sign.");
        }
        Matcher share = SHARE.matcher(text);
        if (share.matches()) {
            double fraction = Quantity.parse(share.group(1), RATIO).base();
            if (List.of("reading", "rate").contains(share.group(2).toLowerCase(Locale.ROOT))) {
                return new Accuracy(0, fraction);
            }
            if (Double.isNaN(span)) {
                throw new BadTextException("a share of the span needs the tag's range. Add it, like range: [0, 16].");
            }
            return new Accuracy(fraction * span, 0);
        }
        if (text.endsWith("%") && unit.dimension() != RATIO) {
            return new Accuracy(0, Quantity.parse(text, RATIO).base());
        }
        return new Accuracy(Quantity.parse(text, unit.dimension().difference()).base() / unit.factor(), 0);
    }
}
