package io.steamlens.analytics.kinds.pump;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.steamlens.analytics.Bench;
import io.steamlens.analytics.Plants;
import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.analytics.model.asset.Asset;
import io.steamlens.analytics.model.asset.Diagram;
import io.steamlens.analytics.model.asset.Table;
import io.steamlens.analytics.numerics.Spline;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Published figures are those of [Isomaa 2017], recomputed with [python3-fluids] where it errs. */
class PumpTest {
    /** H = 75 − 15·q² and η = 0.7·(2q − q²), with q = flow over 20 l/s. */
    private static final String CURVE = DoubleStream.of(0, 0.3, 0.6, 0.9, 1.2, 1.5)
            .mapToObj(q -> "{flow: %s l/s, head: %s m, efficiency: %s, npsh_required: %s m}"
                    .formatted(20 * q, 75 - 15 * q * q, 0.7 * (2 * q - q * q), 1 + 1.5 * q * q))
            .collect(Collectors.joining(", ", "curve: [", "]"));

    private static final String SYSTEM = "source: {pressure: 1.5 bara, height: 1.7 m}, "
            + "destination: {pressure: 4.3 bara, height: 24.7 m, path: [{pipe: 55 m, bore: 100 mm, roughness: 0.1 mm}, {k: 14.5}]}";

    private static final String GAUGES = "suction_pressure: 3 bara, discharge_pressure: PT";

    /** The liquid weighs 0.1 bar a metre, so the discharge reads 3 bara plus a tenth of the head. */
    private static String pump(String... keys) {
        return """
                step: 1 min
                prices: {currency: EUR, electricity: 100 EUR/MWh}
                fluids: {liquid: {density: 1019.716213 kg/m3, viscosity: 1 cSt, vapour_pressure: 0.1 bara}}
                tags: {FT: {unit: l/s, accuracy: 1 %}, PT: {unit: bara, accuracy: 0.02 bar}, X: {unit: 1, accuracy: 0}, Y: {unit: kW}}
                assets:
                """ + "  p: {kind: pump, " + (keys[0].contains("fluid") ? "" : "fluid: liquid, ")
                + String.join(", ", keys) + "}";
    }

    private static String condensate(String more) {
        return pump("fluid: water, temperature: 85 °C, flow: FT", SYSTEM, more);
    }

    @ParameterizedTest
    @CsvSource({"10, 54.60, 7.98", "5, 53.02, 3.87"})
    void givesThePublishedHeadsAndPowers(double flow, double head, double kilowatts) {
        Bench bench = Bench.calc(condensate("efficiency: 65 %"), flow);
        assertThat(bench.value("p.head_required")).isCloseTo(head, within(0.01));
        assertThat(bench.value("p.power_required")).isCloseTo(1000 * kilowatts, within(5.0));
    }

    @Test
    void saysWhatAnOversizedPumpThrottlesAway() {
        assertThat(Bench.calc(condensate("rated: {flow: 10 l/s, head: 90 m, efficiency: 71 %}"), 10)
                        .message("oversized"))
                .startsWith("Its curve gives 90 m at 10 l/s, where the system needs 55 m.")
                .contains("about 4.7 kW is throttled away")
                .endsWith("0.47 EUR/h.");
        assertThat(Bench.calc(condensate("rated: {flow: 10 l/s, head: 57 m}"), 10)
                        .conditions())
                .isEmpty();
        assertThat(Bench.calc(condensate("rated: {flow: 10 l/s, head: 45 m}"), 10)
                        .conditions())
                .containsExactly("undersized");
        assertThat(Bench.calc(condensate("rated: {flow: 5 l/s, head: 90 m}"), 10)
                        .message("undersized"))
                .contains("past the end");
    }

    @ParameterizedTest
    @CsvSource({"'speed: 2320 rpm, rated_speed: 2900 rpm'", "'speed: 40 Hz, rated_speed: 50 Hz'", "speed: 80 %"})
    void scalesItsCurveByTheAffinityLaws(String speed) {
        Bench bench = Bench.calc(pump("flow: FT", CURVE, speed), 16);
        assertThat(bench.value("p.head_curve")).isCloseTo(0.64 * 60, within(1e-6));
        assertThat(bench.value("p.npsh_required")).isCloseTo(0.64 * 2.5, within(1e-6));
        assertThat(bench.value("p.best_efficiency_ratio")).isCloseTo(1, within(1e-6));
        assertThat(bench.at(26).result("p.head_curve").reason()).isEqualTo("the flow is outside the pump's curve");
        assertThat(bench.conditions()).containsExactly("high-flow");
    }

    @Property(seed = "12", tries = 200)
    void aCurveNeverOvershootsItsPoints(@ForAll long seed) {
        Random random = new Random(seed);
        double[] flows = random.doubles(6).sorted().toArray();
        double[] heads = random.doubles(6).toArray();
        Spline spline = new Spline(flows, heads);
        for (int part = 0; part < 100; part++) {
            int from = part / 20;
            assertThat(spline.at(flows[from] + part % 20 / 20.0 * (flows[from + 1] - flows[from])))
                    .isBetween(
                            Math.min(heads[from], heads[from + 1]) - 1e-9,
                            Math.max(heads[from], heads[from + 1]) + 1e-9);
        }
    }

    /** By Bernoulli: 20 l/s moves at 2.546 m/s in 100 mm and 1.132 m/s in 150 mm. */
    @Test
    void correctsTheGaugesAndMeasuresEfficiency() {
        Bench bench = Bench.calc(
                pump(
                        "flow: FT, power: Y, motor_efficiency: 90 %, motor_rating: 18.5 kW",
                        GAUGES, "discharge_gauge_height: 0.8 m, suction_bore: 150 mm, discharge_bore: 100 mm"),
                20,
                9,
                0,
                22);
        assertThat(bench.value("p.head")).isCloseTo(60 + 0.8 + 0.3306 - 0.0653, within(0.001));
        assertThat(bench.value("p.efficiency")).isCloseTo(0.02 * 610_653 / 19_800, within(1e-4));
        assertThat(bench.conditions()).containsExactly("motor-overload");
    }

    @Test
    void estimatesFlowAndAdmitsWhereTheCurveIsFlat() {
        Bench bench = Bench.calc(pump(GAUGES, CURVE), 0, 3 + 7.5 - 1.5 * 1.44);
        assertThat(bench.value("p.flow")).isCloseTo(0.024, within(1e-5));
        assertThat(bench.result("p.flow").uncertainty()).isBetween(0.001, 0.002);
        assertThat(bench.at(0, 3 + 7.5 - 1.5 * 0.09).result("p.flow").uncertainty())
                .isGreaterThanOrEqualTo(0.0059);
        assertThat(bench.at(0, 12).result("p.flow").reason()).isEqualTo("no flow on the curve fits the readings");
        assertThat(Bench.calc(pump("power: Y", CURVE), 0, 0, 0, 0.012 * 696 / 0.588)
                        .value("p.flow"))
                .isCloseTo(0.012, within(1e-5));
    }

    @Test
    void pumpsInParallelShareTheMeter() {
        String plant = pump("flow: FT, running: X, parallel: [1, 0]", CURVE);
        assertThat(Bench.calc(plant, 40, 0, 1).value("p.flow")).isEqualTo(0.02);
        assertThat(Bench.calc(plant, 20, 0, 0).value("p.flow")).isZero();
    }

    @Test
    void aShutValveIsOneAlertAndAStoppedOrStartingPumpIsNone() {
        String plant = pump("flow: FT, running: X, settling: 5 min", GAUGES, CURVE);
        assertThat(Bench.of(plant).hold(60, 0, 10.5, 1, 0).conditions()).containsExactly("shut-valve");
        assertThat(Bench.of(plant)
                        .hold(60, 0, 10.5, 0, 0)
                        .hold(5, 0, 10.5, 1, 0)
                        .hold(60, 20, 9, 1, 0)
                        .conditions())
                .isEmpty();
        assertThat(Bench.of(pump("flow: FT", GAUGES, CURVE))
                        .hold(60, 0, 8, 0, 0)
                        .conditions())
                .as("it stands, behind an open valve")
                .isEmpty();
    }

    @Test
    void aPumpWithNoDocumentsGetsItsCurveFromCalibration() {
        Random noise = new Random(8);
        DoubleFunction<IntFunction<double[]>> running = health -> step -> {
            double q = 1 + 0.25 * Math.sin(step / 30.0);
            return new double[] {20 * q, 3 + health * (7.5 - 1.5 * q * q) + 0.01 * noise.nextGaussian(), 0, 0};
        };
        Bench bench = Bench.calibrated(pump("flow: FT", GAUGES), 400, running.apply(1))
                .run(400, running.apply(0.99));
        assertThat(bench.raised).isEmpty();
        assertThat(bench.next(22, 8, 0, 0).value("p.head_curve")).isCloseTo(75 - 15 * 1.21, within(0.05));
        double band = bench.result("p.head_curve").uncertainty();
        assertThat(bench.next(8, 10.26, 0, 0).result("p.head_curve").uncertainty())
                .as("outside the flows seen")
                .isGreaterThan(3 * band);
        assertThat(bench.run(60, running.apply(0.92)).message("worn")).contains("% less");
    }

    /** The tank of [Isomaa 2017]: 5 kg/s comes in, and the pump runs a quarter of the time. */
    @Test
    void theBatchPumpIsFlaggedAndItsSummarySaysWhatToBuy() {
        Bench bench = Bench.of(condensate("demand: 5 l/s, rated: {flow: 20 l/s, head: 62 m, efficiency: 65 %}"));
        Asset pump = bench.engine.assets().get(0).asset();
        pump.startSummary();
        bench.run(1440, step -> new double[] {step % 40 < 10 ? 20 : 0, 0, 0, 0});
        assertThat(bench.active()).containsExactly("short-cycling");
        assertThat(bench.message("short-cycling")).contains("1.5 times an hour and moves 20 l/s where 5 l/s is needed");
        List<Table> tables = pump.summarise();
        double kilowattHours = 6 * 968.6 * 9.80665 * 0.02 * 62 / 0.65 / 1000;
        assertThat(tables.get(0).rows().get(1).values().get(0)).isCloseTo(6 * 3600, within(1.0));
        assertThat(tables.get(0).rows().get(1).values().get(2) / 3.6e6).isCloseTo(kilowattHours, withinPercentage(0.1));
        assertThat(tables.get(1).rows().get(0).values().get(1)).isCloseTo(53.02, within(0.05));
        assertThat(tables.get(2).rows().get(2).values().get(2))
                .isCloseTo(0.1 * 365.25 * (kilowattHours - 24 * 3.874), withinPercentage(1));
    }

    @Test
    void aTankAtItsBoilingPointLeavesOnlyItsHeight() {
        Bench bench = Bench.calc(condensate("").replace("1.5 bara", "0.5 bara"), 10);
        assertThat(bench.value("p.npsh_available")).isCloseTo(1.7, within(1e-9));
        assertThat(bench.message("cavitation-risk")).contains("boiling point");
    }

    /** It sweeps 1 l/s, and slips a tenth of that at 10 bar. */
    @Test
    void aDisplacementPumpFollowsItsSpeedLessItsSlip() {
        String screw = "type: displacement, rated: {flow: 0.9 l/s, pressure_rise: 10 bar}, " + GAUGES;
        assertThat(Bench.calc(pump(screw, "speed: 50 %"), 0, 8).value("p.flow")).isCloseTo(0.45e-3, within(1e-9));
        assertThat(Bench.calc(pump(screw), 0, 15).conditions()).containsExactly("over-pressure");
        assertThat(Bench.calc(pump(screw, "flow: FT"), 0.7, 13).conditions()).isEmpty();
        assertThat(Bench.calc(pump(screw, "flow: FT"), 0.3, 13).conditions()).containsExactly("oversized");
        Bench worn = Bench.calc(pump(screw, "flow: FT, spill_back: false"), 0.7, 13);
        assertThat(worn.conditions()).containsExactly("worn");
        assertThat(worn.value("p.slip")).isCloseTo(0.3, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            flow: FT, curve: [{flow: 1 l/s, head: 9 m}, {flow: 3 l/s, head: 8 m}, {flow: 2 l/s, head: 7 m}]                    | curve[3].flow: point 3 has no more flow
            flow: FT, curve: [{flow: 1 l/s, head: 9 m}, {flow: 2 l/s, head: 8 m, efficiency: 120 %}, {flow: 3 l/s, head: 7 m}] | curve[2].efficiency: must be from 0 to 100 %
            flow: FT, curve: [{flow: 1 l/s, head: 9 m}]                                                                       | has too few points
            flow: FT, speed: 40 Hz, rated_speed: 2900 rpm                                                                     | same kind of unit
            flow: FT, rated: {flow: 1 l/s}                                                                                    | Add head or pressure_rise
            flow: FT, parallel: [X]                                                                                           | needs running as well
            efficiency: 60 %                                                                                                  | nothing to give its flow
            """)
    void refuses(String keys, String message) {
        assertThat(Plants.mistakes(pump(keys))).singleElement().asString().contains(message);
    }

    /** At q = 0.6 the sound pump makes 69.6 m. The worn one takes the same power and makes 12 % less. */
    @Test
    void withNoMeterThePowerGivesAWornPumpsFlowAndTheHeadItsWear() {
        String plant = pump(GAUGES, "power: Y", CURVE);
        double power = 0.012 * 696 / 0.588;
        assertThat(Bench.calc(plant, 0, 3 + 6.96, 0, power).conditions()).doesNotContain("worn");
        Bench worn = Bench.calc(plant, 0, 3 + 0.88 * 6.96, 0, power);
        assertThat(worn.value("p.flow")).isCloseTo(0.012, within(1e-5));
        assertThat(worn.message("worn")).contains("Makes 61.2 m where its curve gives 69.6 m");
    }

    @Test
    void overTimeAVariableSpeedPumpIsDrawnAtRatedSpeed() {
        Bench bench = Bench.calc(pump("flow: FT, speed: 1450 rpm, rated_speed: 2900 rpm", GAUGES, CURVE), 10, 3 + 1.5);
        Diagram.Point point = bench.engine
                .assets()
                .get(0)
                .asset()
                .diagramsOverTime()
                .get(0)
                .traces()
                .get(1)
                .points()
                .get(0);
        assertThat(new double[] {point.x(), point.y()}).containsExactly(new double[] {0.02, 60}, within(1e-6));
    }

    @Test
    void aNarrowRangeOfFlowStillGivesAFallingCurveAndLessHeadAtLessFlowIsWear() {
        Random noise = new Random(3);
        BiFunction<Double, Double, IntFunction<double[]>> running = (load, health) -> step -> {
            double q = load + 0.005 * Math.sin(step / 30.0);
            return new double[] {
                20 * q + 0.1 * noise.nextGaussian(),
                3 + health * (7.5 - 1.5 * q * q) + 0.01 * noise.nextGaussian(),
                0,
                0
            };
        };
        Bench bench = Bench.calibrated(pump("flow: FT", GAUGES), 600, running.apply(1.0, 1.0));
        assertThat(bench.run(200, running.apply(1.15, 1.0)).raised).isEmpty();
        assertThat(bench.value("p.head_curve")).isLessThan(58);
        assertThat(bench.run(200, running.apply(0.7, 0.78)).conditions()).containsExactly("worn");
    }

    @Test
    void lostFlowIsLowDeliveryAndNobodyIsToldToSlowThePump() {
        Bench bench = Bench.calc(condensate(CURVE + ", throttled: false"), 8);
        assertThat(bench.conditions()).doesNotContain("oversized");
        assertThat(bench.raised).extracting(Alert::message).noneMatch(message -> message.contains("slow it"));
        assertThat(bench.message("low-delivery")).contains("blockage").doesNotContain("Slow it", "Makes");
    }

    /** Its slip doubles from 30 to 60 °C, which hides 2 % of wear unless the temperature is taken into account. */
    @Test
    void aDisplacementPumpIsCalibratedAgainstTemperature() {
        String plant = """
     step: 10 min
     fluids: {oil: {density: 860 kg/m3, viscosity: [{at: 40 °C, value: 46 cSt}, {at: 100 °C, value: 6.8 cSt}]}}
     tags: {FT: {unit: l/s, accuracy: 1 %}, PT: {unit: bara}, TT: {unit: °C}}
     assets: {p: {kind: pump, type: displacement, fluid: oil, flow: FT, temperature: TT, suction_pressure: 3 bara, discharge_pressure: PT,
       spill_back: false, rated: {flow: 0.9 l/s, pressure_rise: 10 bar, viscosity: 46 cSt}, alerts: {worn: {tolerance: 0.5 %}}}}
     """;
        Random noise = new Random(3);
        DoubleFunction<IntFunction<double[]>> running = health -> step -> {
            double temperature = 45 + 15 * Math.sin(step * Math.PI / 72);
            return new double[] {
                health * (0.95 - 0.04 * temperature / 30) + 0.001 * noise.nextGaussian(),
                13 + 0.02 * noise.nextGaussian(),
                temperature
            };
        };
        Bench bench = Bench.calibrated(plant, 720, running.apply(1));
        assertThat(bench.run(720, running.apply(1)).raised).isEmpty();
        assertThat(bench.run(144, running.apply(0.98)).conditions()).containsExactly("worn");
    }
}
