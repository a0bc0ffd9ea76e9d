package io.steamlens.analytics.physics.meter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TotaliserTest {
    private static final long HOUR = 3_600_000;

    /** The readings are an hour apart, and the expected increases are worked out by hand. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        99976 99988 0 12          | NaN  | 12 12 12
        65500 65520 4 24          | NaN  | 20 20 20
        4980 4990 5 15            | 5000 | 10 15 10
        4980 4990 5 15            | NaN  | 10 5 10
        0 100 200 0 100           | NaN  | 100 100 0 100
        5000 5010 0 0 5040        | NaN  | 10 30
        5000 5010 9000000 5030    | NaN  | 10 20
        5000 5010 9000 9010       | NaN  | 10 3990 10
        5000 5010 NaN NaN 5040    | NaN  | 10 30
        5000 5010 4000 4010       | NaN  | 10 NaN 10
        500000 500010 500009 500009.5 500020 | NaN | 10 10
        """)
    void countsWhatWentThroughTheMeter(String readings, double dial, String increases) {
        List<Double> counted = new ArrayList<>();
        Totaliser totaliser = new Totaliser(dial, (from, to, amount) -> counted.add(amount));
        List<Double> values = numbers(readings);
        IntStream.range(0, values.size()).forEach(hour -> totaliser.accept(hour * HOUR, values.get(hour)));
        totaliser.finish();
        assertThat(counted).isEqualTo(numbers(increases));
    }

    private static List<Double> numbers(String text) {
        return Arrays.stream(text.split(" ", -1)).map(Double::valueOf).toList();
    }

    @Property(seed = "5", tries = 200)
    void theTotalIsExactAcrossRollOversAndGaps(@ForAll long seed) {
        Random random = new Random(seed);
        double[] total = {0};
        Totaliser totaliser = new Totaliser(Double.NaN, (from, to, amount) -> total[0] += amount);
        long start = random.nextInt(5000);
        long truth = start;
        for (int hour = 0; hour <= 2000; hour++) {
            truth += hour == 0 ? 0 : 20 + random.nextInt(20);
            totaliser.accept(
                    hour * HOUR, hour % 2000 != 0 && random.nextInt(4) == 0 ? Double.NaN : (double) (truth % 10_000));
        }
        totaliser.finish();
        assertThat(total[0]).isEqualTo((double) (truth - start));
    }
}
