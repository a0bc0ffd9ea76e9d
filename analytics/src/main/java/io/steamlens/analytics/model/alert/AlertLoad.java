package io.steamlens.analytics.model.alert;

import io.steamlens.analytics.units.Figures;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/** How much a period's alerts would have asked of an operator, by the measures of [ISA-18.2]. Times are in milliseconds.
 *
 * @param timeActive for how long an alert stood while there was data to judge it by
 */
public record AlertLoad(List<Alert> alerts, long from, long to, ToLongFunction<Alert> timeActive) {
    private static final long HOUR = 3_600_000;
    private static final long DAY = 24 * HOUR;
    private static final int CHATTER = 3;

    /**
     * One condition of one asset.
     *
     * @param mostInAnHour it chatters if that is three or more
     */
    public record Offender(String asset, String condition, int count, long active, int mostInAnHour, int standing) {
        public boolean chatters() {
            return mostInAnHour >= CHATTER;
        }
    }

    public double perDay() {
        return (double) alerts.size() * DAY / (double) Math.max(1, to - from);
    }

    public int mostInTenMinutes() {
        return mostWithin(alerts, HOUR / 6);
    }

    /** The most often raised first. */
    public List<Offender> offenders() {
        return alerts.stream()
                .collect(Collectors.groupingBy(alert -> alert.key(), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(spells -> new Offender(
                        spells.get(0).asset(),
                        spells.get(0).condition(),
                        spells.size(),
                        spells.stream().mapToLong(timeActive).sum(),
                        mostWithin(spells, HOUR),
                        (int) spells.stream()
                                .filter(alert -> timeActive.applyAsLong(alert) > DAY)
                                .count()))
                .sorted(Comparator.comparingInt(Offender::count)
                        .thenComparingLong(Offender::active)
                        .reversed())
                .toList();
    }

    /** In sentences. */
    public String summary() {
        List<Offender> offenders = offenders();
        return "%s alerts a day, and at most %d in ten minutes. Conditions that chatter (three times in an hour): %d. Alerts that stood for over a day: %d."
                .formatted(
                        Figures.of(perDay(), 2),
                        mostInTenMinutes(),
                        offenders.stream().filter(Offender::chatters).count(),
                        offenders.stream().mapToInt(Offender::standing).sum());
    }

    private static int mostWithin(List<Alert> some, long window) {
        long[] times = some.stream().mapToLong(Alert::raised).sorted().toArray();
        int most = 0;
        for (int first = 0, last = 0; last < times.length; last++) {
            while (times[last] - times[first] >= window) {
                first++;
            }
            most = Math.max(most, last - first + 1);
        }
        return most;
    }
}
