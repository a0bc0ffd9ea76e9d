package io.steamlens.analytics.model.plant;

import io.steamlens.analytics.config.Place;
import io.steamlens.analytics.model.alert.AlertRules;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.analytics.units.Dimension;
import io.steamlens.analytics.units.Quantity;
import io.steamlens.analytics.units.Unit;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * An instrument. Its numbers are in its own unit.
 *
 * @param low with {@code high}, its range; infinite if none is given
 * @param staleAfter how long a sample holds, in milliseconds
 * @param typical the value that {@code calc} takes unless told another; NaN if none is given
 * @param source the live source that delivers it, or empty
 * @param address what the source calls it, or empty
 */
public record Tag(
        String name,
        Unit unit,
        Accuracy accuracy,
        double low,
        double high,
        long staleAfter,
        double typical,
        String source,
        String address,
        Scaling scaling,
        AlertRules rules,
        Place place) {
    /** A transmitter still measures a little beyond its range: [NAMUR NE 43] allows 3.8 to 20.5 mA. */
    static final double OVERRANGE = 0.5 / 16;

    private static final List<Dimension> FLOWS =
            List.of(Dimension.MASS_FLOW, Dimension.VOLUME_FLOW, Dimension.NORMAL_FLOW);

    /**
     * A share of the reading says nothing of a flow meter's error at zero, where it reads a little whatever flows. So under
     * this much, a reading cannot be told from none. It is zero if the accuracy is absolute, or nothing gives the meter's size.
     */
    public double noFlow() {
        if (accuracy.fixed() > 0 || !FLOWS.contains(unit.dimension())) {
            return 0;
        }
        return !Double.isNaN(typical)
                ? 0.02 * Math.abs(typical)
                : Double.isFinite(high - low) ? 0.005 * (high - low) : 0;
    }

    public boolean inRange(double reading) {
        return reading >= lowestInRange() && reading <= highestInRange();
    }

    double lowestInRange() {
        return low - OVERRANGE * (high - low);
    }

    double highestInRange() {
        return high + OVERRANGE * (high - low);
    }

    /**
     * Reads a value for this tag, bare or with any unit of its dimension, and gives it in the tag's unit.
     *
     * @param atmosphere in Pa, to convert between gauge and absolute; NaN if it is not a constant
     */
    public double parse(String text, double atmosphere) {
        return inUnit(unit, text, atmosphere);
    }

    static double inUnit(Unit unit, String text, double atmosphere) {
        Quantity quantity = Quantity.parseIn(text, unit);
        if (quantity.plusMinus() != 0) {
            throw new BadTextException("a tag's uncertainty is its accuracy. Remove the ± part.");
        }
        return quantity.unit().equals(unit)
                ? quantity.number()
                : convert(quantity.unit(), unit, atmosphere).applyAsDouble(quantity.number());
    }

    /** Converts numbers between two units of one dimension. */
    public static DoubleUnaryOperator convert(Unit from, Unit to, double atmosphere) {
        if (from.gauge() != to.gauge() && Double.isNaN(atmosphere)) {
            throw new BadTextException("%s cannot be converted to %s without a constant atmosphere. Give it in %s."
                    .formatted(from.symbol(), to.symbol(), to.symbol()));
        }
        double shift = from.gauge() == to.gauge() ? 0 : from.gauge() ? atmosphere : -atmosphere;
        return number -> to.fromBase(from.toBase(number) + shift);
    }

    /** The name under which its error is followed. */
    public String errorSource() {
        return "tag " + name;
    }
}
