package io.steamlens.analytics.model.alert;

import io.steamlens.analytics.units.Dimension;
import io.steamlens.analytics.units.DisplayUnits;

/** A value in the base unit of its dimension, for a {@link Finding} to give to so many digits. */
public record Amount(double value, Dimension dimension, int digits) {
    public static Amount of(double value, Dimension dimension) {
        return new Amount(value, dimension, DisplayUnits.usualDigits(dimension));
    }

    public static Amount of(double value, Dimension dimension, int digits) {
        return new Amount(value, dimension, digits);
    }
}
