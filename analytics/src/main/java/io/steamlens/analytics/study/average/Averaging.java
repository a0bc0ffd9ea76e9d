package io.steamlens.analytics.study.average;

import io.steamlens.analytics.engine.History;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.analytics.units.PlantCalendar;
import io.steamlens.analytics.units.Spelling;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The steps from a history to its averages, for the command line and the page alike. */
public final class Averaging {
    private Averaging() {}

    /** Integrates the history by the method, for the time in which every condition holds. */
    public static Averager integrate(SignalHistory signals, Method method, List<String> conditions) {
        return signals.read(history -> {
            Gate gate = conditions.stream()
                    .map(condition -> TimeFilter.gate(condition, signals, history))
                    .reduce(method.gate(), Gate::and);
            Averager averager = new Averager(
                    new Method(
                            method.from(),
                            method.to(),
                            method.by(),
                            method.calendar(),
                            method.linear(),
                            gate,
                            method.sampled()),
                    signals::hold);
            history.play(averager);
            return averager;
        });
    }

    /** Whether a history that has been read has any time to average over between these two. */
    public static boolean overlaps(SignalHistory signals, long from, long to) {
        LongSummaryStatistics extent = signals.extent();
        boolean bothGiven = from != Long.MIN_VALUE && to != Long.MAX_VALUE;
        return Math.max(from, extent.getMin()) < Math.min(to, extent.getMax())
                || (bothGiven && from <= extent.getMax() && to > extent.getMin());
    }

    /** One signal's figures over a period. The history gives it in slot 0, and each sample holds for so many milliseconds. */
    public static Summary of(Measure measure, History history, long hold, long from, long to) {
        Averager averager = new Averager(
                new Method(from, to, Grouping.ALL, PlantCalendar.in(ZoneOffset.UTC), false, Gate.OPEN, false),
                slot -> hold);
        history.play(averager);
        Averages averages = averager.finish(List.of(measure), from, to);
        return averages.overall(averages.entries().get(0));
    }

    /** The signals of these names. */
    public static Averages named(Averages all, List<String> wanted) {
        Set<String> found = matching(
                all.entries().stream().map(entry -> entry.measure().name()).toList(), wanted);
        return all.only(measure -> found.contains(measure.name()));
    }

    /** The names that fit those wanted, in which * stands for anything. One that fits none is a {@link BadTextException}. */
    public static Set<String> matching(List<String> names, List<String> wanted) {
        Set<String> found = new HashSet<>();
        for (String name : wanted) {
            List<String> alike = names.stream().filter(fits(name)).toList();
            if (alike.isEmpty()) {
                throw new BadTextException("there is no signal '" + name + "'. " + Spelling.advice(name, names));
            }
            found.addAll(alike);
        }
        return found;
    }

    public static Predicate<String> fits(String wanted) {
        return Pattern.compile(Pattern.quote(wanted).replace("*", "\\E.*\\Q"), Pattern.CASE_INSENSITIVE)
                .asMatchPredicate();
    }
}
