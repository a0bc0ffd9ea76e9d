package io.steamlens.service.store;

import io.steamlens.analytics.model.asset.Output;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.model.plant.Tag;

/**
 * What a series of values is. A tag or result keeps its history for as long as all four stay the same.
 *
 * @param kind the asset's kind, or {@link #READING} for a tag, whose name is then the asset
 */
public record Series(String kind, String asset, String field, String unit) {
    public static final String READING = "reading";
    public static final String UNCERTAINTY = "_uncertainty";

    public static Series of(Tag tag) {
        return new Series(READING, tag.name(), "value", tag.unit().symbol());
    }

    public static Series of(Output output) {
        return new Series(output.kind(), output.asset(), output.field(), output.unit());
    }

    /** The series of this result's 95 % uncertainty. */
    public Series uncertainty() {
        return new Series(kind, asset, field + UNCERTAINTY, unit);
    }

    /** An uncertainty keeps 12 bits, or between three and four digits. The rest would be noise that packs badly. */
    public static double rounded(double uncertainty) {
        return Double.longBitsToDouble(Double.doubleToLongBits(uncertainty) & (-1L << 40));
    }

    /** The tag's name, or ASSET.RESULT. */
    public String name() {
        return isReading() ? asset : asset + "." + field;
    }

    /** For how many milliseconds a stored result stands. History may have been stepped by the minute. */
    public static long holdOfResults(Plant plant) {
        return Math.max(60_000, plant.step());
    }

    public boolean isReading() {
        return kind.equals(READING);
    }
}
