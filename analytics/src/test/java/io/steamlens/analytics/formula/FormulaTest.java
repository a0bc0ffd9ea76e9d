package io.steamlens.analytics.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.steamlens.analytics.Bench;
import io.steamlens.analytics.Plants;
import io.steamlens.analytics.uncertainty.Signal;
import io.steamlens.analytics.units.Dimension;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values are worked out by hand from the readings below, and the steam's properties are python3-iapws's. */
class FormulaTest {
    private static final String TAGS = """
        tags:
          F: {unit: kg/s, accuracy: 2 %}
          G-2: {unit: t/h, accuracy: 2 %}
          P: {unit: barg, accuracy: 0.1 bar}
          10LBA1.P: {unit: bara, accuracy: 0.1 bar}
          T: {unit: °C, accuracy: 1 K}
          U: {unit: °F}
          RUN: {unit: "1"}
          DOWN: {unit: kg/s}
          odd (name): {unit: kW}
        """;
    private static final double[] READINGS = {10, 7.2, 9.98675, 5.5, 226.85, 212, 1, Double.NaN, 2000};

    private static String plant(String formula) {
        return TAGS + "assets: {a: {kind: formula, formula: \"" + formula + "\"}}";
    }

    private static Signal value(String formula) {
        return Bench.calc(plant(formula), READINGS).result("a.value");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        F + G-2 - 3.6 t/h                          | 11        | MASS_FLOW
        = 2 * F / 4 - -G-2                         | 7         | MASS_FLOW
        2 ^ 3 ^ 2 - 2 * (3 + 4)                    | 498       | NUMBER
        -(2) ^ 2                                   | -4        | NUMBER
        P - 10LBA1.P                               | 550000    | PRESSURE_DIFFERENCE
        P - 0 barg                                 | 998675    | PRESSURE_DIFFERENCE
        P - 0.5 bar                                | 1050000   | PRESSURE
        (P + 10LBA1.P) / 2                         | 825000    | PRESSURE
        P / 10LBA1.P                               | 2         | NUMBER
        T - U                                      | 126.85    | TEMPERATURE_DIFFERENCE
        T + 5 °C                                   | 231.85    | TEMPERATURE
        T - 5 K                                    | 221.85    | TEMPERATURE
        U - 32 °F                                  | 100       | TEMPERATURE_DIFFERENCE
        U + 18 °F                                  | 110       | TEMPERATURE
        T + if(RUN, 5 °C, 3 °C)                    | 231.85    | TEMPERATURE
        max(-5 °C, U - 270 °F)                     | -5        | TEMPERATURE
        T - U > 130 °C or U > 373 K and not RUN    | 0         | NUMBER
        U > 373 K and U <= 100 °C and F == 36 t/h  | 1         | NUMBER
        F * sqrt(P / 10LBA1.P * 250 K / T)         | 10        | MASS_FLOW
        (F * T + G-2 * U) / (F + G-2)              | 205.70833 | TEMPERATURE
        F * 4.19 kJ/(kg·K) * (U - 20 °C)           | 3352000   | POWER
        F * 4.19 kJ/kg/K * 10 °C                   | 419000    | POWER
        F * (enthalpy(steam, P, T) - enthalpy(water, 0 barg, 15 °C)) | 28236405.5 | POWER
        density(steam, 6.35 barg)                  | 3.8461713 | DENSITY
        saturation_pressure(T)                     | 2638897.8 | PRESSURE
        F / `odd (name)`                           | 5e-6      | MASS_PER_ENERGY
        max(0, G-2 - F) + abs(G-2 - F) + min(F, G-2) | 10      | MASS_FLOW
        mean(F, DOWN, G-2) + median(DOWN, F)       | 16        | MASS_FLOW
        median(F, 50 kg/s, G-2)                    | 10        | MASS_FLOW
        mean(F, F / (RUN - 1), 2 * DOWN)           | 10        | MASS_FLOW
        if(F > 0, G-2, DOWN)                       | 2         | MASS_FLOW
        """)
    void givesItsValueInItsOwnDimension(String formula, double expected, Dimension dimension) {
        Signal value = value(formula);
        assertThat(value.value()).as(value.reason()).isCloseTo(expected, within(1e-6 * Math.abs(expected)));
        assertThat(value.dimension()).isEqualTo(dimension);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        F + G-2               | 0.203961
        F + G-2 - F           | 0.04
        F + F                 | 0.4
        0.9 ± 0.045 * F       | 0.484665
        max(F, G-2)           | 0.2
        mean(F, DOWN, 5 * G-2) | 0.141421
        if(F > 10 kg/s, 9 * F, G-2) | 0.04
        """)
    void followsSharedErrors(String formula, double uncertainty) {
        assertThat(value(formula).uncertainty()).isCloseTo(uncertainty, within(1e-5));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        F + DOWN                     | DOWN has no sample
        max(F, DOWN)                 | DOWN has no sample
        RUN or DOWN > 0              | DOWN has no sample
        if(DOWN > 0, F, F)           | DOWN has no sample
        median(DOWN, 2 * DOWN)       | DOWN has no sample
        F / (RUN - 1)                | its formula divides by zero
        sqrt(1 - 2 * RUN)            | root of a negative number
        saturation_temperature(30 * P) | water has no boiling point
        """)
    void isUnavailableWithTheReason(String formula, String reason) {
        assertThat(value(formula).reason()).contains(reason);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        2 * (F + P)        | at character 6 of the formula, 'F + P': adds a pressure to a mass flow
        F + 2              | Give the number a unit
        P + 10LBA1.P       | depends on where their scale starts
        2 * T              | depends on where their scale starts
        P > 9 bar          | Write barg or bara
        P + 1.013 bar      | each is so already
        F * 4.19 kJ/kg/K * T | multiplies by a temperature
        F-G-2              | put a space before the minus
        G-3                | Did you mean G-2?
        F * F              | comes out in kg^2·s^-2
        F + (G-2           | at character 5 of the formula, '(G-2': the bracket is never closed
        F +                | at the formula's end: a name, a number or a bracket is missing
        F + 2 tons         | at character 7 of the formula, 'tons': an operator is missing before this, or it is no known unit
        meen(F, F)         | Did you mean mean?
        if(F, F, F)        | is a mass flow, but a condition is needed
        0 < RUN < 2        | cannot be chained
        enthalpy(air, P, T) | only steam and water
        density(steam, T, P) | 'T': is a temperature, but a pressure is needed
        a.value + F        | makes a cycle
        """)
    void aMistakeIsShownWithItsPlace(String formula, String message) {
        assertThat(Plants.mistakes(plant(formula))).singleElement().asString().contains("assets.a.formula", message);
    }

    @Test
    void lengthAndDepthAreLimited() {
        assertThat(value("(".repeat(30) + "F" + ")".repeat(30)).value()).isEqualTo(10);
        assertThat(value("mean(".repeat(30) + "F" + ")".repeat(30)).value()).isEqualTo(10);
        assertThat(value("1" + "+1".repeat(999)).value()).isEqualTo(1000);
        assertThat(Plants.mistakes(plant("(".repeat(31) + "F" + ")".repeat(31))).get(0))
                .contains("nested 30 deep");
        assertThat(Plants.mistakes(plant("1" + "+1".repeat(1000))).get(0)).contains("may have 2000 characters");
    }

    @Test
    void aFormulaStandsWhereverASignalDoesAndATagMayStartWithItsSign() {
        Bench bench = Bench.calc("""
            tags: {"=F1": {unit: kg/s}, T: {unit: °C}}
            assets:
              a: {kind: line, fluid: water, flow: "= 2 * `=F1`", inlet_pressure: 9 barg, inlet_temperature: = T - 10 °C, path: [{pipe: 100 m, bore: DN50}]}
              b: {kind: line, fluid: water, flow: 6 kg/s, inlet_pressure: 9 barg, inlet_temperature: 70 °C, path: [{pipe: 100 m, bore: DN50}]}
              c: {kind: limit, signal: "=F1", high: = 0.4 * b.mass_flow}
            """, 3, 80);
        assertThat(bench.value("a.drop_predicted")).isCloseTo(bench.value("b.drop_predicted"), withinPercentage(1e-6));
        assertThat(bench.conditions()).containsExactly("high-limit");
    }

    @Property(seed = "18", tries = 3000, shrinking = ShrinkingMode.OFF)
    void anyTextIsWorkedOutOrRefusedWithItsPlace(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> pieces = List.of(
                "F",
                "G-2",
                "P",
                "T",
                "RUN",
                "DOWN",
                "1",
                "0",
                "2.5",
                "5 °C",
                "1 barg",
                "3 t/h",
                "1e308",
                " ± 1",
                "+",
                " -",
                "*",
                "/",
                "^",
                "<",
                "=",
                " and ",
                "not ",
                "(",
                ")",
                ",",
                "mean(",
                "if(",
                "sqrt(",
                "max(",
                "density(",
                "steam",
                "`",
                ".",
                " ",
                "kJ/(",
                "%",
                "é",
                "{x}",
                "System.exit(");
        StringBuilder text = new StringBuilder(sound(random, 3));
        IntStream.range(0, random.nextInt(4))
                .forEach(unused ->
                        text.insert(random.nextInt(text.length() + 1), pieces.get(random.nextInt(pieces.size()))));
        List<String> mistakes = Plants.mistakes(plant(text.toString()));
        if (mistakes.isEmpty()) {
            Signal value = value(text.toString());
            assertThat(Double.isFinite(value.value()))
                    .as("%s", text)
                    .isEqualTo(value.reason().isEmpty());
        } else {
            assertThat(mistakes)
                    .singleElement()
                    .asString()
                    .containsPattern("at character \\d+ of the formula|at the formula's end");
        }
    }

    private static String sound(Random random, int depth) {
        return depth == 0
                ? List.of("F", "G-2", "DOWN", "3 t/h").get(random.nextInt(4))
                : List.of("%s + %s", "(%s - %s) * 0.5", "mean(%s, %s)", "max(%s, %s)", "if(T > 5 °C, %s, %s)")
                        .get(random.nextInt(5))
                        .formatted(sound(random, random.nextInt(depth)), sound(random, random.nextInt(depth)));
    }
}
