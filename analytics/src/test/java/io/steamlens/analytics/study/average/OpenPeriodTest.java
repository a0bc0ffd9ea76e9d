package io.steamlens.analytics.study.average;

import static org.assertj.core.api.Assertions.assertThat;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.units.PlantCalendar;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class OpenPeriodTest {
    private static final long HOUR = 3_600_000;

    /** Track is held to sums by hand in AveragesTest. Helsinki's clocks go back in this stretch. */
    @Property(tries = 50)
    void givesTheHoursOfATrackThoughItIsRestoredAtEverySample(@ForAll long seed) {
        Random random = new Random(seed);
        PlantCalendar calendar = PlantCalendar.in(ZoneId.of(random.nextBoolean() ? "Asia/Kolkata" : "Europe/Helsinki"));
        long hold = random.nextBoolean() ? 900_000 : 3 * HOUR;
        List<Summary> closed = new ArrayList<>();
        Supplier<OpenPeriod> fresh = () -> {
            OpenPeriod period = new OpenPeriod(
                    time -> Grouping.HOUR.start(time, calendar),
                    time -> Grouping.HOUR.end(time, calendar),
                    closed::addAll);
            period.watch("flow", hold);
            return period;
        };
        Track track = new Track(Method.by(Grouping.HOUR, calendar, false), hold);
        OpenPeriod period = fresh.get();
        long time = Instant.parse("2024-10-26T12:00:00Z").toEpochMilli();
        for (int sample = 0; sample < 200; sample++) {
            time += 60_000L * random.nextInt(random.nextInt(20) == 0 ? 600 : 20);
            double value = random.nextInt(10) == 0 ? Double.NaN : random.nextGaussian();
            track.accept(time, value);
            period.accept(0, time, value);
            var unused = period.soFar();
            byte[] saved = Checkpoint.save(period);
            period = fresh.get();
            Checkpoint.restore(saved, period);
        }
        period.reach(time + 9 * HOUR);
        assertThat(closed)
                .filteredOn(hour -> hour.seconds() > 0)
                .hasSizeGreaterThan(10)
                .isEqualTo(track.finish(time + 9 * HOUR).periods());
    }

    /** By hand: 2 for the first 10 s, and then 4 for 5 s and 6 for 3 s. */
    @Test
    void aLateSampleCountsOnlyInTheOpenPeriodAndNotBehindANewerOne() {
        List<Summary> closed = new ArrayList<>();
        OpenPeriod period =
                new OpenPeriod(time -> time / 10_000 * 10_000, time -> time / 10_000 * 10_000 + 10_000, closed::addAll);
        period.watch("flow", HOUR);
        period.accept(0, 0, 2);
        period.reach(18_000);
        period.accept(0, 9000, 4);
        period.accept(0, 15_000, 6);
        period.accept(0, 12_000, 99);
        assertThat(closed).containsExactly(new Summary(0, 10_000, 10, 20, 2, 2));
        assertThat(period.soFar()).containsExactly(new Summary(10_000, 20_000, 8, 38, 4, 6));
    }
}
