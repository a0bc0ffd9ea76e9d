package io.steamlens.service.replay;

import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.units.PlantCalendar;
import io.steamlens.service.file.CsvOut;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Writes a row of time-weighted means for each period, counted from the start of the plant's day. A step's values hold until the next. */
final class PeriodMeans {
    /** Our own choice: a mean of less of its period than this would pass for the whole. */
    private static final double LEAST_KNOWN = 0.5;

    private final PlantCalendar calendar;
    private final long step;
    private final long every;
    private final boolean[] cumulative;
    private final CsvOut csv;
    private final double[] sums;
    private final double[] known;
    private final double[] latest;
    private long start;
    private long end = Long.MIN_VALUE;

    /** A cumulative column gives its last value in the period, and no mean. */
    PeriodMeans(Plant plant, long every, int columns, IntPredicate isCumulative, CsvOut csv) {
        calendar = plant.calendar();
        step = plant.step();
        this.every = every;
        this.csv = csv;
        cumulative = new boolean[columns];
        IntStream.range(0, columns).forEach(column -> cumulative[column] = isCumulative.test(column));
        sums = new double[columns];
        known = new double[columns];
        latest = new double[columns];
    }

    void add(long time, double[] cells) {
        for (long from = time; from < time + step; from = end) {
            if (from >= end) {
                closePeriod();
                LocalDate day = calendar.dayOf(from);
                long nextDay = calendar.startOf(day.plusDays(1));
                boolean wholeDays = every == Duration.ofDays(1).toMillis();
                start = wholeDays ? calendar.startOf(day) : from - (from - calendar.startOf(day)) % every;
                end = wholeDays ? nextDay : Math.min(start + every, nextDay);
            }
            double millis = (double) (Math.min(end, time + step) - from);
            for (int column = 0; column < cells.length; column++) {
                if (!Double.isNaN(cells[column])) {
                    sums[column] += millis * cells[column];
                    known[column] += millis;
                }
            }
            System.arraycopy(cells, 0, latest, 0, cells.length);
        }
    }

    void closePeriod() {
        if (end == Long.MIN_VALUE) {
            return;
        }
        csv.time(start);
        for (int column = 0; column < sums.length; column++) {
            csv.number(
                    cumulative[column]
                            ? latest[column]
                            : known[column] >= LEAST_KNOWN * (double) (end - start)
                                    ? sums[column] / known[column]
                                    : Double.NaN);
        }
        csv.endRow();
        Arrays.fill(sums, 0);
        Arrays.fill(known, 0);
    }
}
