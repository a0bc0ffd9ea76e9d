package io.steamlens.analytics.study.average;

import io.steamlens.analytics.units.PlantCalendar;

/**
 * How to average.
 *
 * @param from with {@code to}, the period; the extremes of a long leave it to the data
 * @param linear whether to draw a line between two good samples, rather than hold the first
 * @param sampled whether to keep what percentiles and modes need
 */
public record Method(
        long from, long to, Grouping by, PlantCalendar calendar, boolean linear, Gate gate, boolean sampled) {
    /** Of held samples, over all that there is. */
    public static Method by(Grouping by, PlantCalendar calendar, boolean sampled) {
        return new Method(Long.MIN_VALUE, Long.MAX_VALUE, by, calendar, false, Gate.OPEN, sampled);
    }
}
