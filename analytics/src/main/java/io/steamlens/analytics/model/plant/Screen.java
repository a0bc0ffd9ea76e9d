package io.steamlens.analytics.model.plant;

import io.steamlens.analytics.units.Unit;

/**
 * The one rule for which of a tag's readings count, in results, averages, totals and roll-ups alike. A reading does not if
 * it is no finite number, a logger's placeholder, outside the tag's range, or physically impossible.
 *
 * @param lowest with {@code highest}, the ends of what counts, in the tag's unit
 * @param placeholders whether the values may hold any
 */
public record Screen(double lowest, double highest, boolean placeholders) {
    /** Just under the largest 64-bit integer. No instrument reads so much in any unit. */
    private static final double HUGE = 9e18;

    /** For results, which have no range. */
    public static final Screen FINITE = new Screen(-Double.MAX_VALUE, Double.MAX_VALUE, false);

    /** For a tag of which nothing is known. */
    public static final Screen ANY_READING = new Screen(-Double.MAX_VALUE, Double.MAX_VALUE, true);

    /** With a measured atmosphere, a gauge pressure is impossible only if it would be so in any weather. */
    public static Screen of(Plant plant, Tag tag) {
        Unit unit = tag.unit();
        boolean barometer = tag.name().equals(plant.atmosphere().text());
        double air = Double.isNaN(plant.constantAtmosphere()) ? Instrument.THICKEST_AIR : plant.constantAtmosphere();
        double least = barometer ? Instrument.THINNEST_AIR : Instrument.lowestPossible(unit.dimension());
        return new Screen(
                Math.max(
                        Math.max(-Double.MAX_VALUE, tag.lowestInRange()),
                        unit.fromBase(least - (unit.gauge() ? air : 0))),
                Math.min(barometer ? unit.fromBase(Instrument.THICKEST_AIR) : Double.MAX_VALUE, tag.highestInRange()),
                true);
    }

    /** By slot. */
    public static Screen[] allOf(Plant plant) {
        return plant.tags().stream().map(tag -> of(plant, tag)).toArray(Screen[]::new);
    }

    /** What loggers and devices that can only write numbers put for no data: nines, or the ends of their types' ranges. */
    public static boolean isPlaceholder(double value) {
        return value <= -9999
                ? value == -9999
                        || value == -99_999
                        || value == -999_999
                        || value == Short.MIN_VALUE
                        || value == Integer.MIN_VALUE
                        || value <= -HUGE
                : value >= Integer.MAX_VALUE && (value == Integer.MAX_VALUE || value == 0xFFFF_FFFFL || value >= HUGE);
    }

    /** NaN for what is no reading at all, whatever the tag. Convert its unit only after this. */
    public static double reading(double value) {
        return Double.isInfinite(value) || isPlaceholder(value) ? Double.NaN : value;
    }

    /** The value if it counts, and otherwise NaN. */
    public double apply(double value) {
        return value >= lowest && value <= highest && !(placeholders && isPlaceholder(value)) ? value : Double.NaN;
    }

    /** Whether every value between these two counts. */
    public boolean passesAll(double min, double max) {
        return min >= lowest && max <= highest && ((min > -9999 && max < Integer.MAX_VALUE) || !placeholders);
    }
}
