package io.steamlens.analytics.kinds.circulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.steamlens.analytics.Bench;
import io.steamlens.analytics.Plants;
import io.steamlens.analytics.physics.circulation.TwoPhase;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Published figures are those of [Hakkarainen 2013]. */
class CirculationTest {
    private static String boiler(String keys, String risers) {
        return "assets: {b: {kind: circulation, height: 20 m, " + keys + ", risers: {" + risers + "}}}";
    }

    private static final String USUAL =
            "drum_pressure: 70 bara, steam_flow: 28 kg/s, feed_temperature: 230 °C, downcomers: [{tubes: 4, bore: 250 mm}]";

    @Test
    void givesThePublishedTwoPhaseFigures() {
        TwoPhase fluid = new TwoPhase();
        fluid.at(50e5);
        assertThat(Stream.of(TwoPhase.Model.HOMOGENEOUS, TwoPhase.Model.THOM, TwoPhase.Model.SMITH)
                        .mapToDouble(model -> fluid.voidFraction(model, 0.3))
                        .toArray())
                .containsExactly(new double[] {0.9293, 0.8777, 0.8230}, within(0.00006));
        assertThat(fluid.multiplier(0.3, 1)).isCloseTo(9.90, within(0.005));
        assertThat(fluid.frictionMultiplier(0.3)).isCloseTo(7.98, within(0.005));
        fluid.at(100e5);
        assertThat(fluid.criticalQuality(1000, 1500e3, 0.02)).isCloseTo(0.350, within(0.0006));
        fluid.at(76e5);
        assertThat(fluid.voidFraction(TwoPhase.Model.HOMOGENEOUS, 1 / 8.8))
                .as("one maker's limit")
                .isBetween(0.69, 0.76);
    }

    /** Solved apart with [python3-iapws], [python3-fluids]' void fractions and friction factor, and 200 steps down the risers at each one's pressure. */
    @ParameterizedTest
    @CsvSource({"homogeneous, 597.2", "smith, 561.7"})
    void circulatesAsAnIndependentSolutionDoes(String model, double flow) {
        Bench bench =
                Bench.calc(boiler(USUAL + ", model: " + model, "walls: {tubes: 250, bore: 50 mm, heat_share: 100 %}"));
        assertThat(bench.value("b.circulating_flow")).isCloseTo(flow, withinPercentage(0.3));
        assertThat(bench.value("b.walls.exit_quality")).isCloseTo(28 / flow, withinPercentage(0.3));
        assertThat(bench.result("b.circulating_flow").uncertainty()).isBetween(0.02 * flow, 0.15 * flow);
        assertThat(bench.conditions()).isEmpty();
    }

    @Test
    void groupsShareTheDowncomersAndAnUnheatedOneRunsDown() {
        Bench bench = Bench.calc(
                boiler(
                        USUAL.replace("{tubes: 4, bore: 250 mm}", "{tubes: 3, bore: 250 mm}, {bore: 250 mm}"),
                        "hot: {tubes: 120, bore: 50 mm, heat_share: 60 %}, mild: {tubes: 130, bore: 50 mm, heat_share: 40 %}, cold: {tubes: 5, bore: 50 mm, heat_share: 0 %}"));
        assertThat(bench.value("b.cold.flow")).isNegative();
        assertThat(bench.value("b.hot.velocity")).isGreaterThan(bench.value("b.mild.velocity"));
        assertThat(bench.value("b.hot.flow") * bench.value("b.hot.exit_quality")
                        + bench.value("b.mild.flow") * bench.value("b.mild.exit_quality"))
                .isCloseTo(28, withinPercentage(0.5));
    }

    @Test
    void aWeakRiserBesideStrongOnesMayReverse() {
        assertThat(Bench.calc(
                                boiler(
                                        USUAL,
                                        "walls: {tubes: 250, bore: 50 mm, heat_share: 99.99 %}, corner: {bore: 50 mm, heat_share: 0.01 %}"))
                        .message("stagnation"))
                .startsWith("corner ");
    }

    @Test
    void tooFewTubesDryOutAndTheMessageAdmitsTheRange() {
        Bench bench = Bench.calc(
                boiler(USUAL, "walls: {tubes: 30, bore: 50 mm, heat_share: 100 %, minimum_velocity: 3 m/s}"));
        assertThat(bench.conditions()).containsExactly("dry-out-risk", "low-circulation-ratio", "low-velocity");
        assertThat(bench.message("dry-out-risk")).contains("out of its range");
    }

    /** The textbook case: cold feed water, and a loss that lies after the boiling. An inlet orifice is the cure. */
    @ParameterizedTest
    @CsvSource({"0, true", "500, false"})
    void findsLedineggsInstability(int orifice, boolean unstable) {
        Bench bench = Bench.calc(boiler(
                "drum_pressure: 40 bara, steam_flow: 0.08 kg/s, feed_temperature: 20 °C, downcomers: [{bore: 200 mm}]",
                "coil: {bore: 25 mm, heat_share: 100 %, k_outlet: 50, k: " + orifice + "}"));
        assertThat(bench.value("b.coil.flow")).isPositive();
        assertThat(bench.conditions().contains("ledinegg-instability")).isEqualTo(unstable);
    }

    @Test
    void aColdBoilerHasNoResultsAndSharesMustAddUp() {
        String risers = "walls: {tubes: 250, bore: 50 mm, heat_share: 100 %}";
        assertThat(Bench.calc(boiler(USUAL.replace("28", "0"), risers))
                        .result("b.circulation_ratio")
                        .reason())
                .isEqualTo("the boiler makes no steam");
        assertThat(Plants.mistakes(boiler(USUAL, risers.replace("100", "90"))))
                .singleElement()
                .asString()
                .contains("add up to 90 %");
    }
}
