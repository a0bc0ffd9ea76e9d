package io.steamlens.service.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CsvOutTest {
    private static String written(double value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (CsvOut csv = new CsvOut(bytes)) {
            csv.number(value);
        }
        return bytes.toString(UTF_8);
    }

    @Property(seed = "8", tries = 5000)
    void aNumberReadsBackToEightDigits(
            @ForAll @DoubleRange(min = -10, max = 10) @Scale(12) double mantissa,
            @ForAll @IntRange(min = -14, max = 18) int exponent) {
        double value = mantissa * Math.pow(10, exponent);
        assertThat(Double.parseDouble(written(value))).isCloseTo(value, within(5.1e-8 * Math.abs(value)));
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "-0.25, -0.25", "1000, 1000", "0.99999999999, 1", "123456789012.4, 123456789012", "NaN, ''"})
    void writesNoMoreThanIsNeeded(double value, String text) {
        assertThat(written(value)).isEqualTo(text);
    }
}
