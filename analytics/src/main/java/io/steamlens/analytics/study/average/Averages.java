package io.steamlens.analytics.study.average;

import static java.util.Objects.requireNonNull;

import io.steamlens.analytics.units.PlantCalendar;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/** Signals that have been integrated over a period. */
public record Averages(long from, long to, PlantCalendar calendar, List<Entry> entries) {
    public record Entry(Measure measure, Track track) {}

    public ZoneId zone() {
        return calendar.zone();
    }

    public Summary overall(Entry entry) {
        return by(Grouping.ALL, entry).get(0);
    }

    /** Every period, with or without data, cut to the whole. The grouping may be coarser than the one integrated by. */
    public List<Summary> by(Grouping grouping, Entry entry) {
        List<Summary> parts = entry.track.periods();
        List<Summary> periods = new ArrayList<>();
        int next = 0;
        for (long start = from; start < to; start = grouping.end(start, calendar)) {
            Summary period = Summary.empty(start, Math.min(to, grouping.end(start, calendar)));
            while (next < parts.size() && parts.get(next).from() < period.to()) {
                period = period.plus(parts.get(next++));
            }
            periods.add(period);
        }
        return periods;
    }

    /** The signal at moments spread evenly over the period, and the same for all signals. NaN where it has no value. */
    double[] moments(Entry entry) {
        return requireNonNull(entry.track.sampling, "the method keeps no sampling")
                .over(from, to);
    }

    /** For each share, the value that the signal is under for that share of its time. */
    public double[] percentiles(Entry entry, double... shares) {
        double[] sorted =
                Arrays.stream(moments(entry)).filter(Double::isFinite).sorted().toArray();
        return Arrays.stream(shares)
                .map(share -> sorted.length == 0 ? Double.NaN : sorted[(int) Math.round(share * (sorted.length - 1))])
                .toArray();
    }

    public Averages only(Predicate<Measure> wanted) {
        return new Averages(
                from,
                to,
                calendar,
                entries.stream().filter(entry -> wanted.test(entry.measure)).toList());
    }
}
