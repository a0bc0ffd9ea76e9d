package io.steamlens.analytics.study.average;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.steamlens.analytics.engine.History;
import io.steamlens.analytics.units.PlantCalendar;
import java.time.Instant;
import java.time.ZoneId;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AveragesTest {
    private static final ZoneId ZONE = ZoneId.of("Europe/Helsinki");
    private static final long DAY = 86_400_000;

    private static Averages average(Method method, long hold, int signals, long end, History history) {
        Averager averager = new Averager(method, slot -> hold);
        history.play(averager);
        return averager.finish(
                IntStream.range(0, signals)
                        .mapToObj(slot -> Measure.of(slot, "F" + slot, "t/h"))
                        .toList(),
                0,
                end);
    }

    /** 30 for 60 s, 40 for 10 s, 50 for 5 s, bad for 30 s and 25 for 15 s: 2825/90, by hand. */
    @Test
    void weighsByTimeAndLeavesBadDataOut() {
        long[] seconds = {0, 60, 70, 75, 105};
        double[] values = {30, 40, 50, Double.NaN, 25};
        Averages averages = average(
                Method.by(Grouping.ALL, PlantCalendar.in(ZONE), false),
                DAY,
                1,
                120_000,
                sink -> IntStream.range(0, 5).forEach(index -> sink.accept(0, 1000 * seconds[index], values[index])));
        Summary summary = averages.overall(averages.entries().get(0));
        assertThat(new double[] {
                    summary.mean(),
                    summary.coverage(),
                    summary.min(),
                    summary.max(),
                    averages.entries().get(0).measure().total(summary)
                })
                .containsExactly(new double[] {31.39, 0.75, 25, 50, 0.785}, within(0.002));
    }

    @Test
    void daysFollowTheLocalClockThroughItsChanges() {
        long start = Instant.parse("2023-10-27T21:00:00Z").toEpochMilli();
        Averages averages = average(
                new Method(
                        start, start + 73 * 3_600_000, Grouping.HOUR, PlantCalendar.in(ZONE), false, Gate.OPEN, false),
                9 * DAY,
                1,
                0,
                sink -> sink.accept(0, start - 5, 1));
        Averages.Entry entry = averages.entries().get(0);
        assertThat(averages.by(Grouping.DAY, entry)).map(entry.measure()::total).containsExactly(24.0, 25.0, 24.0);
        assertThat(averages.by(Grouping.WEEK, entry))
                .map(entry.measure()::total)
                .containsExactly(49.0, 24.0);
        assertThat(averages.by(Grouping.HOUR, entry)).hasSize(73).allMatch(hour -> hour.coverage() == 1);
    }

    /** The reference looks at the middle of every second by itself. */
    @Property(seed = "41", tries = 60)
    void agreesWithCountingSecondBySecond(@ForAll long seed, @ForAll boolean linear, @ForAll boolean gated) {
        Random random = new Random(seed);
        long hold = 1000L * (100 + random.nextInt(2000));
        List<NavigableMap<Long, Double>> signals = Stream.<NavigableMap<Long, Double>>generate(TreeMap::new)
                .limit(3)
                .toList();
        signals.forEach(signal -> random.ints(40, 0, 14_400)
                .forEach(second ->
                        signal.put(1000L * second, random.nextInt(8) == 0 ? Double.NaN : random.nextGaussian())));
        Gate gate = Gate.OPEN;
        for (NavigableMap<Long, Double> condition : signals.subList(1, gated ? 3 : 1)) {
            Gate own = new Gate();
            condition.forEach((time, value) -> own.take(time, value > -0.5, hold));
            gate = gate.and(own);
        }
        Averages averages = average(
                new Method(
                        1000L * random.nextInt(5000),
                        1000L * (9000 + random.nextInt(9000)),
                        Grouping.HOUR,
                        PlantCalendar.in(ZONE),
                        linear,
                        gate,
                        false),
                hold,
                1,
                0,
                sink -> signals.get(0).forEach((time, value) -> sink.accept(0, time, value)));
        for (Summary hour : averages.by(Grouping.HOUR, averages.entries().get(0))) {
            DoubleSummaryStatistics seconds = LongStream.iterate(
                            hour.from() + 500, time -> time < hour.to(), time -> time + 1000)
                    .filter(time -> !gated
                            || (at(signals.get(1), time, hold, false) > -0.5
                                    && at(signals.get(2), time, hold, false) > -0.5))
                    .mapToDouble(time -> at(signals.get(0), time, hold, linear))
                    .filter(Double::isFinite)
                    .summaryStatistics();
            assertThat(hour.seconds()).isEqualTo((double) seconds.getCount());
            assertThat(hour.integral()).isCloseTo(seconds.getSum(), within(1e-6));
        }
    }

    private static double at(NavigableMap<Long, Double> signal, long time, long hold, boolean linear) {
        Map.Entry<Long, Double> before = signal.floorEntry(time);
        Map.Entry<Long, Double> after = signal.higherEntry(time);
        if (before == null || time - before.getKey() > hold) {
            return Double.NaN;
        }
        return !linear || after == null || after.getValue().isNaN() || after.getKey() - before.getKey() > hold
                ? before.getValue()
                : before.getValue()
                        + (after.getValue() - before.getValue())
                                * (double) (time - before.getKey())
                                / (double) (after.getKey() - before.getKey());
    }

    /** The cycle's length is a power of two, which evenly spaced moments would always catch at the same place. */
    @Test
    void percentilesAndModesGoByTimeWhateverThePlantsCycle() {
        Random random = new Random(4);
        Averages averages = average(Method.by(Grouping.ALL, PlantCalendar.in(ZONE), true), DAY, 3, 1L << 34, sink -> {
            for (long time = 0; time < 1L << 34; time += 1 << 16) {
                int phase = (int) (time >> 16) % 16;
                sink.accept(0, time, (phase < 10 ? 10 : phase < 14 ? 4 : 0) + 0.2 * random.nextGaussian());
                sink.accept(1, time, 5 + 0.05 * random.nextGaussian());
                if (time > 1L << 33) {
                    sink.accept(2, time, phase);
                }
            }
        });
        assertThat(averages.percentiles(averages.entries().get(1), 0.025, 0.5, 0.975))
                .containsExactly(new double[] {4.902, 5, 5.098}, within(0.005));
        List<Modes.Mode> modes = Modes.of(averages);
        assertThat(modes.stream().mapToDouble(Modes.Mode::share).toArray())
                .containsExactly(new double[] {10 / 16.0, 4 / 16.0, 2 / 16.0}, within(0.02));
        assertThat(modes.stream().mapToDouble(mode -> mode.means().get(2)).toArray())
                .containsExactly(new double[] {4.5, 11.5, 14.5}, within(0.2));
        assertThat(Modes.of(averages.only(measure -> measure.slot() == 1))).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"kg/s, 7200, kg", "T/hr, 2, t", "gpm, 120, gal", "MW, 2, MWh", "Nm3/h, 2, Nm3", "MMBtu/h, 2, MMBtu"})
    void oneForTwoHoursAddsUpTo(String unit, double total, String totalUnit) {
        Measure measure = Measure.of(0, "F", unit);
        assertThat(measure.total(new Summary(0, 7_200_000, 7200, 7200, 1, 1))).isEqualTo(total);
        assertThat(measure.totalUnit()).isEqualTo(totalUnit);
    }
}
