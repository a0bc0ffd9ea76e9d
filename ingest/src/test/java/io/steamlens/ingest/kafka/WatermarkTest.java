package io.steamlens.ingest.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import io.steamlens.ingest.source.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class WatermarkTest {
    private static final long NOW = 1_000_000_000;
    private static final TopicPartition FAST = new TopicPartition("t", 0);
    private static final TopicPartition SLOW = new TopicPartition("t", 1);

    private final Watermark watermark = new Watermark(10_000, 60_000);

    private void deliver(TopicPartition partition, boolean behind, long now, long... times) {
        watermark.observe(partition, times, now);
        watermark.lag(partition, behind, now);
    }

    @BeforeEach
    void connect() {
        watermark.connected(List.of(FAST, SLOW), NOW);
    }

    @Test
    void waitsForAPartitionThatIsBehindAndPausesTheOther() {
        deliver(FAST, true, NOW, 8000, 9000, 9500);
        assertThat(watermark.advance(NOW)).isEqualTo(Source.NOT_YET);
        deliver(SLOW, true, NOW, 1000, 2000, 3000);
        assertThat(watermark.advance(NOW + 299_000)).isEqualTo(3000);
        assertThat(watermark.ahead(NOW + 299_000)).containsExactly(FAST);
    }

    @Test
    void anIdlePartitionHoldsBackOnlyForAWhileAndTimeGoesOnAfterASilence() {
        deliver(SLOW, false, NOW, 1000, 1000);
        deliver(FAST, false, NOW + 5000, 7000, 8000, 9000);
        assertThat(LongStream.of(9999, 10_000, 65_000, 67_000).map(later -> watermark.advance(NOW + later)))
                .containsExactly(1000L, 9000L, 9000L, 11_000L);
    }

    @Test
    void oneSampleDatedFarAheadDoesNotMoveTheClockButARealGapDoes() {
        deliver(SLOW, false, NOW - 20_000);
        watermark.connected(List.of(SLOW), NOW - 20_000);
        deliver(FAST, true, NOW, 1000, 2000, 500_000_000, 3000);
        assertThat(watermark.advance(NOW)).isEqualTo(3000);
        deliver(FAST, true, NOW, 700_000, 701_000);
        assertThat(watermark.advance(NOW)).isEqualTo(700_000);
        deliver(FAST, false, NOW, NOW - 500);
        assertThat(watermark.advance(NOW)).isEqualTo(NOW - 500);
    }

    @Test
    void aPartitionThatHasMoreButGetsNoFurtherIsGivenUpOn() {
        deliver(SLOW, true, NOW, 1000, 1000);
        deliver(FAST, true, NOW, 8000, 8500, 9000);
        assertThat(watermark.ahead(NOW + 299_000)).containsExactly(FAST);
        assertThat(watermark.advance(NOW + 300_000)).isEqualTo(9000);
        assertThat(watermark.ahead(NOW + 300_000)).isEmpty();
    }

    @Test
    void aClockThatIsSlowFromTheStartHoldsTheStepsForAMinute() {
        List<Long> lags = new ArrayList<>();
        for (long now = NOW; now < NOW + 100_000; now += 1000) {
            deliver(FAST, false, now, now);
            deliver(SLOW, now % 3000 == 0, now, now - 3_600_000, now - 3_600_000);
            lags.add(now - watermark.advance(now));
        }
        assertThat(lags.subList(0, 60)).containsOnly(3_600_000L);
        assertThat(lags.subList(61, 100)).containsOnly(0L);
    }
}
