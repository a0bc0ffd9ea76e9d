package io.steamlens.analytics.kinds.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.steamlens.analytics.Bench;
import java.util.Comparator;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LineTest {
    private static final String TAGGED = """
            tags:
              F: {unit: kg/s, accuracy: 2 %}
              P: {unit: bara, accuracy: 0.05 bar}
              T: {unit: °C, accuracy: 2 K}
              P2: {unit: bara, accuracy: 0.05 bar}
            assets:
              a: {kind: line, fluid: steam, flow: F, inlet_pressure: P, inlet_temperature: T, outlet_pressure: P2,
                  model_accuracy: 0 %, path: [{pipe: 300 m, bore: 159.3 mm, roughness: 0.15 mm}, {k: 12}]}
            """;

    private static Bench line(String keys) {
        return Bench.calc(
                "fluids: {oil: {density: 840 kg/m3, viscosity: 3.1 cSt}}\nassets: {a: {kind: line, " + keys + "}}");
    }

    /** The examples of [Zaitsev 2020] and [Tella 2015], recomputed with [python3-iapws] and [python3-fluids]; the last two by integrating along the pipe, the fast one at constant h + v²/2. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            563.6  | 0.1  | fluid: steam, flow: 1.5092 kg/s, inlet_pressure: 8.51325 bara, inlet_temperature: 172.01 °C, path: [{pipe: 6 m, bore: 206.5 mm, roughness: 0.15 mm, rise: 3.2 m}, {k: 1.3}]
            4.16e5 | 0.2  | fluid: oil, flow: 4.59 kg/s, inlet_pressure: 5 barg, path: [{pipe: 350 m, bore: DN50, roughness: 0.03 mm, rise: 8 m}, {k: 0.96}]
            3.97e5 | 0.5  | fluid: oil, flow: 4.59 kg/s, inlet_pressure: 5 barg, friction: blasius, path: [{pipe: 350 m, bore: DN50, rise: 8 m}, {k: 0.96}]
            3.02e5 | 0.2  | fluid: oil, flow: 2.09 kg/s, inlet_pressure: 12 barg, path: [{pipe: 35 m, bore: DN32, roughness: 0.03 mm, rise: 30 m}, {k: 0.5}]
            4.81e5 | 0.2  | fluid: oil, flow: 1.855 kg/s, inlet_pressure: 12 barg, path: [{pipe: 100 m, bore: DN25, roughness: 0.03 mm, rise: 8 m}, {k: 0.72}]
            604398 | 0.1  | fluid: steam, flow: 3.5 kg/s, inlet_pressure: 10 bara, inlet_temperature: 220 °C, path: [{pipe: 120 m, bore: DN100, roughness: 0.15 mm, rise: 10 m}]
            468277 | 0.1  | fluid: steam, flow: 150 kg/s, inlet_pressure: 130 bara, inlet_temperature: 340 °C, outlet_temperature: 535 °C, path: [{pipe: 200 m, bore: 300 mm, roughness: 0.05 mm}]
            """)
    void predictsTheReferenceDrop(double drop, double percent, String keys) {
        assertThat(line(keys).value("a.drop_predicted")).isCloseTo(drop, withinPercentage(percent));
    }

    /** By hand: v = 5 and 1.25 m/s, so K = 9/16 of 10,500 Pa is lost and 15/16 of it is regained. */
    @Test
    void aSuddenExpansionLosesAndRegainsPressure() {
        Bench bench = line(
                "fluid: oil, flow: 39.27 l/s, inlet_pressure: 5 barg, path: [{pipe: 1 mm, bore: 100 mm}, {pipe: 1 mm, bore: 200 mm}]");
        assertThat(bench.value("a.drop_fittings")).isCloseTo(5906, within(1.0));
        assertThat(bench.value("a.drop_acceleration")).isCloseTo(-9844, within(1.0));
    }

    @Test
    void aReverseFlowGivesASignedDrop() {
        String keys = "fluid: water, flow: 9 kg/s, inlet_pressure: 5 barg, path: [{pipe: 50 m, bore: DN100}, {k: 3}]";
        assertThat(line(keys.replace("9 kg", "-9 kg")).value("a.drop_predicted"))
                .isNegative()
                .isEqualTo(-line(keys).value("a.drop_predicted"));
    }

    @Test
    void aFlowThatCannotPassIsChoked() {
        assertThat(Bench.calc(TAGGED, 20, 8.7, 185, 5)
                        .result("a.drop_predicted")
                        .reason())
                .startsWith("choked");
    }

    @Test
    void anImpossibleReadingTakesOnlyItsDependants() {
        Bench bench = Bench.calc(TAGGED, 2, 8.7, 185, -1);
        assertThat(bench.value("a.drop_predicted")).isPositive();
        assertThat(bench.result("a.drop_excess").reason()).isEqualTo("P2 reads below a perfect vacuum");
        assertThat(bench.at(2, 8.7, 900, 8).result("a.drop_predicted").reason()).contains("outside the steam tables");
        assertThat(bench.value("a.drop_measured")).isCloseTo(0.7e5, within(1e-6));
    }

    /** The reference moves each instrument by its accuracy and solves the line again. */
    @Property(seed = "3", tries = 60)
    void theUncertaintyIsThatOfMovingEachInput(
            @ForAll @DoubleRange(min = 0.2, max = 3) double flow,
            @ForAll @DoubleRange(min = 8, max = 30) double pressure,
            @ForAll @DoubleRange(min = 240, max = 400) double temperature) {
        Bench bench = Bench.of(TAGGED);
        double[] point = {flow, pressure, temperature, 7};
        double[] accuracy = {0.02 * flow, 0.05, 2, 0.05};
        for (String result : List.of("a.drop_predicted", "a.drop_excess", "a.velocity")) {
            double stated = bench.at(point).result(result).uncertainty();
            double centre = bench.value(result);
            double variance = 0;
            for (int slot = 0; slot < point.length; slot++) {
                double[] moved = point.clone();
                moved[slot] += accuracy[slot] / 2;
                variance += Math.pow(2 * (bench.at(moved).value(result) - centre), 2);
            }
            assertThat(stated).as(result).isCloseTo(Math.sqrt(variance), withinPercentage(5));
        }
    }

    @Test
    void theElementsAddUpToTheDropLargestFirst() {
        Bench bench = Bench.calc(TAGGED, 2, 8.7, 185, 8);
        List<Double> drops = bench.engine.assets().get(0).asset().explain().get(0).rows().stream()
                .map(row -> row.values().get(0))
                .toList();
        assertThat(drops).hasSize(2).isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(drops.get(0) + drops.get(1)).isCloseTo(bench.value("a.drop_predicted"), within(1e-6));
    }
}
