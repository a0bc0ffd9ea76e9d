package io.steamlens.ingest.source;

import static org.assertj.core.api.Assertions.assertThat;

import io.steamlens.analytics.config.Place;
import io.steamlens.analytics.model.alert.AlertRules;
import io.steamlens.analytics.model.plant.Accuracy;
import io.steamlens.analytics.model.plant.Scaling;
import io.steamlens.analytics.model.plant.Tag;
import io.steamlens.analytics.units.Units;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.Test;

class ClockCheckTest {
    private static final long NOW = 1_000_000_000;
    private static final long HOUR = 3_600_000;

    /** After five minutes in which a batch of ten samples, 5 s apart, comes every 10 s. The offset is by the time elapsed. */
    private static String problem(LongUnaryOperator offset) {
        Tag tag = new Tag(
                "FT",
                Units.of("kg/s"),
                new Accuracy(0, 0),
                0,
                1,
                HOUR,
                Double.NaN,
                "",
                "",
                Scaling.NONE,
                AlertRules.DEFAULTS,
                Place.TOP);
        ClockCheck clocks = new ClockCheck(new Feed("p", "bus", Map.of(3, tag), Path.of(""), Map.of()));
        for (long elapsed = 0; elapsed < 300_000; elapsed += 10_000) {
            for (int sample = 9; sample >= 0; sample--) {
                clocks.observe(3, NOW + elapsed + offset.applyAsLong(elapsed) - 5000L * sample, NOW + elapsed);
            }
        }
        return clocks.problem(NOW + 300_000);
    }

    @Test
    void aSteadyOffsetIsNamedEitherWay() {
        assertThat(problem(elapsed -> HOUR)).startsWith("The samples of FT are dated about 1 h ahead of");
        assertThat(problem(elapsed -> -3 * HOUR)).contains("3 h behind");
    }

    @Test
    void aSoundClockABacklogAndAClockThatHasBeenSetRightAreNot() {
        assertThat(problem(elapsed -> -20_000)).isEmpty();
        assertThat(problem(elapsed -> -HOUR + 5 * elapsed)).isEmpty();
        assertThat(problem(elapsed -> elapsed < 200_000 ? HOUR : 0)).isEmpty();
    }
}
