package io.steamlens.analytics.kinds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.steamlens.analytics.Bench;
import io.steamlens.analytics.Plants;
import io.steamlens.analytics.engine.Calibrating;
import io.steamlens.analytics.engine.Calibration;
import io.steamlens.analytics.model.asset.Output;
import io.steamlens.analytics.model.calibration.Calibrator;
import io.steamlens.analytics.physics.heat.Insulant;
import io.steamlens.analytics.physics.heat.PipeSurface;
import io.steamlens.analytics.physics.valve.ControlValve;
import io.steamlens.analytics.physics.valve.Trim;
import io.steamlens.analytics.uncertainty.Signal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Lines and networks beyond one slow, dry phase. The readings are simulated. */
class PipeworkTest {
    private static final String LAGGED = "insulation: {thickness: 45 mm, conductivity: 0.05 W/(m·K), emissivity: 0.2}";
    private static final String CURVE =
            "curve: [{flow: 0 m3/h, head: 50 m}, {flow: 50 m3/h, head: 40 m}, {flow: 100 m3/h, head: 10 m}]";

    private static Bench line(String keys) {
        return Bench.calc("assets: {a: {kind: line, " + keys + "}}");
    }

    private static Bench network(String fluid, String nodes, String branches) {
        return Bench.calc("assets: {n: {kind: network, fluid: %s, nodes: {%s}, branches: {%s}}}"
                .formatted(fluid, nodes, branches));
    }

    @Property(seed = "19", tries = 300, shrinking = ShrinkingMode.OFF)
    void aBranchLosesWhatTheSameLineDoes(@ForAll long seed) {
        Random random = new Random(seed);
        int fluid = random.nextInt(3);
        List<String> items = new ArrayList<>(random.nextInt(4) == 0 ? List.of("{fitting: entrance}") : List.of());
        for (int pipe = 1 + random.nextInt(4); pipe > 0; pipe--) {
            int length = 5 + random.nextInt(100);
            items.add("{pipe: %d m, bore: DN%d, rise: %d m%s}"
                    .formatted(
                            length,
                            List.of(65, 80, 100, 150).get(random.nextInt(4)),
                            random.nextInt(9) - 4,
                            random.nextBoolean() ? ", " + LAGGED : ""));
            items.add(List.of(
                            "{k: 3}",
                            "{fitting: reducer}",
                            "{fitting: globe-valve}",
                            "{kv: 300, position: 60 %, characteristic: linear}")
                    .get(random.nextInt(4)));
        }
        items.add(random.nextInt(4) == 0 ? "{fitting: exit}" : "{k: 1}");
        String path = "path: " + items;
        String name = List.of("water", "steam", "air").get(fluid);
        String flow = String.format(Locale.ROOT, "%.3f kg/s", (fluid == 0 ? 8 : 1.5) * (0.3 + random.nextDouble()));
        String temperature = List.of("80 °C", "280 °C", "30 °C").get(fluid);
        Bench network = network(
                name,
                "a: {pressure: 16 bara, temperature: %s}, b: {demand: %s}".formatted(temperature, flow),
                "x: {from: a, to: b, %s}".formatted(path));
        Signal node = network.result("n.b.pressure");
        // What enters a branch is its demand and its condensate.
        Signal line = line("fluid: %s, flow: %s, inlet_pressure: 16 bara, inlet_temperature: %s, %s"
                        .formatted(
                                name, node.available() ? network.value("n.x.flow") + " kg/s" : flow, temperature, path))
                .result("a.drop_predicted");
        assertThat(node.available())
                .as("%s %s %s", path, node.reason(), line.reason())
                .isEqualTo(line.available());
        if (line.available()) {
            assertThat(16e5 - node.value())
                    .as("%s %s %s", name, flow, path)
                    .isCloseTo(line.value(), within(0.005 * Math.abs(line.value()) + 100));
        }
    }

    /**
     * Fanno flow of an ideal gas with γ = 1.4: from Mach 0.3 it takes f·L/D = 5.2993 − 0.4908 to reach Mach 0.6, at 1.7634/3.6191 of
     * the pressure, and 5.2993 to choke. Air at 2 bara and 20 °C then has G = 244.7 kg/(m²·s), or 1.922 kg/s in 100 mm.
     */
    @Test
    void aFastGasFollowsFannoToItsChoke() {
        String air =
                "fluid: air, flow: 1.922 kg/s, inlet_pressure: 2 bara, inlet_temperature: 20 °C, path: [{pipe: 1 mm, bore: 100 mm}, {k: %s}]";
        assertThat(line(air.formatted(4.8085)).value("a.outlet_pressure_predicted"))
                .isCloseTo(2e5 * 1.7634 / 3.6191, withinPercentage(0.7));
        assertThat(line(air.formatted(5.27)).result("a.drop_predicted").available())
                .isTrue();
        assertThat(line(air.formatted(5.34)).result("a.drop_predicted").reason())
                .startsWith("choked");
        for (String outside : List.of("0.5 bara", "0.05 bara")) {
            Bench vent = network(
                    "air",
                    "a: {pressure: 2 bara}, b: {pressure: " + outside + "}",
                    "x: {from: a, to: b, path: [{pipe: 1 mm, bore: 100 mm}, {k: 5.2993}]}");
            assertThat(vent.value("n.x.flow")).isCloseTo(1.922, withinPercentage(0.3));
            assertThat(vent.result("n.x.flow").uncertainty()).isBetween(0.1, 0.5);
        }
    }

    /** Bernoulli: at 2 m/s the velocity head of water is 1996 Pa. */
    @ParameterizedTest
    @CsvSource({
        "'{fitting: entrance}', '{k: 0}', 1.5",
        "'{k: 0}', '{fitting: exit}', 0",
        "'{fitting: entrance}', '{fitting: exit}', 1.5"
    })
    void aVesselGivesAndTakesTheVelocityHead(String first, String last, double heads) {
        assertThat(
                        line("fluid: water, flow: 15.708 l/s, inlet_pressure: 2 bara, path: [%s, {pipe: 1 mm, bore: 100 mm}, %s]"
                                        .formatted(first, last))
                                .value("a.drop_predicted"))
                .isCloseTo(heads * 1996.5, within(3.0));
    }

    /** python3-fluids sizes these valves, with their reducers, for drops of 3 and 2 bar. */
    @Test
    void aValveBetweenReducersLosesWhatTheStandardSays() {
        ControlValve steam = new ControlValve(new Trim(73.68, Trim.Characteristic.LINEAR, 50, 0.7), 0.9, 0.1, 0.2, 0.2);
        assertThat(steam.gasDrop(73.68, 2, 1e6, 4.566, 1.3)).isCloseTo(3e5, withinPercentage(4));
        assertThat(steam.gasDrop(73.68, 2.5, 1e6, 4.566, 1.3)).isNaN();
        ControlValve water = new ControlValve(steam.trim(), 0.9, 0.06, 0.1, 0.1);
        assertThat(water.liquidDrop(52.95, 19.964, 998.2, 5.98e5)).isCloseTo(2e5, withinPercentage(0.5));
        assertThat(water.liquidDrop(52.95, 19.964, 998.2, 2e5)).isNaN();
    }

    /** For 5 m at 10 % steam, python3-fluids gives 536 Pa by Friedel, 657 by Müller-Steinhagen and Heck, and 1097 by Chisholm. */
    @Test
    void aWetFlowsBandHoldsTheUsualCorrelations() {
        Signal friction =
                line("fluid: steam, flow: 0.5 kg/s, inlet_pressure: 3 bara, inlet_dryness: 10 %, model_accuracy: 0 %, path: [{pipe: 5 m, bore: 80 mm}]")
                        .result("a.drop_friction");
        assertThat(List.of(536.0, 657.0))
                .allSatisfy(other -> assertThat(other).isCloseTo(friction.value(), within(friction.uncertainty())));
        assertThat(friction.uncertainty()).isLessThan(0.6 * friction.value());
    }

    /** Example 9.4 of Incropera and DeWitt's Fundamentals of Heat and Mass Transfer has 325 W/m by convection and 441 by radiation. */
    @Test
    void aBarePipeLosesByConvectionAndRadiation() {
        assertThat(142 * new PipeSurface(0.1, 0, Insulant.of(1), 0.85).conductance(165, 23, 0, 0))
                .isCloseTo(766, withinPercentage(2));
    }

    @Test
    void aMainThatStandsUnderPressureStillCondensesAndItsThermometerCannotSeeThat() {
        String main =
                "fluid: steam, flow: %s kg/s, inlet_pressure: 11 bara, outlet_temperature: 183 °C, ambient_temperature: 0 °C, path: [{pipe: 700 m, bore: DN150, "
                        + LAGGED + "}]";
        Bench running = line(main.formatted(1));
        // The latent heat at 11 bara is 1999.5 kJ/kg, and a metre of the pipe weighs 16.2 kg.
        assertThat(line(main.formatted(0)).value("a.condensate_flow"))
                .isCloseTo(running.value("a.heat_lost") / 1999.5e3, withinPercentage(1));
        assertThat(running.value("a.warm_up_condensate"))
                .isCloseTo(700 * 16.2 * 490 * 184.1 / 1999.5e3, withinPercentage(1));
        assertThat(running.result("a.heat_gain").reason()).contains("saturated");
        assertThat(running.conditions()).isEmpty();
    }

    @Test
    void aNetworksSourcesSupplyItsCondensateDeadLegsToo() {
        String pipe = "path: [{pipe: 700 m, bore: DN150, " + LAGGED + "}]";
        Bench bench = network(
                "steam",
                "a: {pressure: 11 bara}, b: {demand: 1 kg/s}, c: {}",
                "x: {from: a, to: b, %s}, y: {from: b, to: c, %s}".formatted(pipe, pipe));
        assertThat(bench.value("n.a.supply")).isCloseTo(1 + bench.value("n.condensate_flow"), within(1e-4));
        assertThat(bench.value("n.condensate_flow"))
                .isCloseTo(
                        2
                                * line("fluid: steam, flow: 0 kg/s, inlet_pressure: 11 bara, " + pipe)
                                        .value("a.condensate_flow"),
                        withinPercentage(6));
    }

    @Test
    void aRegulatorHoldsStandsOpenOrShuts() {
        String branches =
                "r: {from: a, to: b, regulator: {outlet_pressure: 5 bara}}, x: {from: b, to: c, path: [{pipe: 50 m, bore: DN150}]}, feed: {from: s, to: a, path: [{pipe: 50 m, bore: DN150}]}";
        Bench holding = network("steam", "s: {pressure: 10 bara}, a: {}, b: {}, c: {demand: 1 ± 0.1 kg/s}", branches);
        assertThat(holding.value("n.b.pressure")).isCloseTo(5e5, within(1.0));
        assertThat(holding.result("n.s.supply").uncertainty()).isCloseTo(0.1, within(0.002));
        Bench open = network("steam", "s: {pressure: 4 bara}, a: {}, b: {}, c: {demand: 1 kg/s}", branches);
        assertThat(open.value("n.b.pressure"))
                .isCloseTo(open.value("n.a.pressure"), within(1.0))
                .isLessThan(4e5);
        assertThat(network("steam", "s: {pressure: 10 bara}, a: {}, b: {}, c: {pressure: 6 bara}", branches)
                        .value("n.r.flow"))
                .isZero();
    }

    /** The curve is H = 50 − 0.004·Q², so 34 m takes 63.25 m³/h, and at 80 % speed its 32 m cannot lift at all. */
    @Test
    void aPumpThatIsTooSlowIsHeldShutByItsCheckValve() {
        Bench bench = network(
                "water",
                "a: {pressure: 1 bara}, b: {pressure: 4.3283 bara}",
                "one: {from: a, to: b, pump: {%s}}, two: {from: a, to: b, pump: {%s, speed: 80 %%}}"
                        .formatted(CURVE, CURVE));
        assertThat(bench.value("n.one.flow")).isCloseTo(63.25 / 3.6 * 0.9982, withinPercentage(0.3));
        assertThat(bench.value("n.two.flow")).isZero();
        assertThat(network(
                                "water",
                                "a: {pressure: 1 bara}, b: {pressure: 1.1 bara}",
                                "one: {from: a, to: b, pump: {" + CURVE + "}}")
                        .message("infeasible"))
                .contains("beyond the end of its curve");
    }

    @ParameterizedTest
    @ValueSource(strings = {"steam", "water"})
    void oneStarvedNodeLeavesTheRestSolved(String fluid) {
        String branches =
                "x: {from: a, to: b, path: [{pipe: 50 m, bore: DN200}]}, y: {from: b, to: c, path: [{pipe: 900 m, bore: DN25}]}";
        Bench bench = network(fluid, "a: {pressure: 10 bara}, b: {}, c: {demand: 3 kg/s}", branches);
        assertThat(bench.result("n.c.pressure").reason()).contains("runs out at c");
        assertThat(bench.value("n.b.pressure")).isBetween(9.9e5, 10e5);
        assertThat(bench.conditions()).containsExactly("infeasible");
    }

    @Property(seed = "20", tries = 200, shrinking = ShrinkingMode.OFF)
    void aLoopedNetworkWithCheckValvesAndRegulatorsIsSolvedAndBalances(@ForAll long seed) {
        Random random = new Random(seed);
        String pipe = "path: [{pipe: %d m, bore: DN%d" + (random.nextBoolean() ? ", " + LAGGED : "") + "}%s]";
        Supplier<String> plain = () ->
                pipe.formatted(20 + random.nextInt(200), List.of(100, 150, 200).get(random.nextInt(3)), "");
        Supplier<String> checked =
                () -> pipe.formatted(20 + random.nextInt(200), 150, ", {fitting: swing-check-valve}");
        int[] demands = random.ints(3, 0, 2000).toArray();
        Bench bench = network(
                random.nextBoolean() ? "steam" : "water",
                "s: {pressure: 1000 kPa(a)}, t: {pressure: %d kPa(a)}, a: {demand: %d g/s}, b: {}, c: {}, d: {demand: %d g/s}, e: {demand: %d g/s}"
                        .formatted(970 + random.nextInt(60), demands[0], demands[1], demands[2]),
                "sa: {from: s, to: a, %s}, tb: {from: t, to: b, %s}, ab: {from: a, to: b, %s}, r: {from: a, to: c, regulator: {outlet_pressure: 500 kPa(a)}}, q: {from: b, to: d, regulator: {outlet_pressure: %d kPa(a)}}, cd: {from: c, to: d, %s}, de: {from: d, to: e, %s}, ce: {from: c, to: e, %s}"
                        .formatted(
                                checked.get(),
                                checked.get(),
                                plain.get(),
                                490 + random.nextInt(20),
                                plain.get(),
                                plain.get(),
                                plain.get()));
        double condensate = bench.engine.outputs().stream()
                .filter(output -> output.field().equals("condensate_flow"))
                .mapToDouble(output -> output.signal().value())
                .sum();
        assertThat(bench.value("n.s.supply") + bench.value("n.t.supply"))
                .isCloseTo(IntStream.of(demands).sum() / 1000.0 + condensate, within(1e-3));
        assertThat(List.of("sa", "tb", "r", "q"))
                .allSatisfy(branch ->
                        assertThat(bench.value("n." + branch + ".flow")).isGreaterThan(-1e-6));
    }

    /** The valve is said to be linear, but its Kv goes as the square of its travel. */
    @Test
    void calibrationFindsAValvesInstalledCharacteristic() {
        String plant = """
            step: 10 min
            tags: {F: {unit: m3/h}, Z: {unit: "%"}, DP: {unit: bar}}
            assets: {a: {kind: line, fluid: water, flow: F, inlet_pressure: 20 bara, measured_drop: DP, path: [{pipe: 1 m, bore: DN100}, {kv: 100, position: Z, characteristic: linear}]}}
            """;
        DoubleBinaryOperator drop = (flow, travel) -> Math.pow(flow / (travel * travel / 100), 2);
        Bench bench = Bench.calibrated(plant, 1500, step -> {
            double travel = 65 + 25 * Math.sin(step / 23.0);
            double flow = 0.5 * travel * (1 + 0.2 * Math.sin(step / 7.0));
            return new double[] {flow, travel, drop.applyAsDouble(flow, travel)};
        });
        for (double travel : new double[] {47, 63, 85}) {
            assertThat(bench.hold(3, 30, travel, drop.applyAsDouble(30, travel)).value("a.drop_predicted"))
                    .isCloseTo(1e5 * drop.applyAsDouble(30, travel), withinPercentage(1.5));
        }
        assertThat(bench.next(5, 25, 1).result("a.drop_predicted").reason()).contains("outside the travel");
    }

    @Test
    void aCalibrationOfTheFirstModelGoesOnOrSaysThatItNeedsRedoing() {
        String plant = """
            step: 10 min
            tags: {F: {unit: kg/s}, P: {unit: bara}}
            assets:
              plain: {kind: line, fluid: water, flow: F, inlet_pressure: 5 bara, outlet_pressure: P, path: [{pipe: 50 m, bore: DN80}]}
              tank: {kind: line, fluid: water, flow: F, inlet_pressure: 5 bara, outlet_pressure: P, path: [{fitting: entrance}, {pipe: 50 m, bore: DN80}]}
              net: {kind: network, fluid: water, nodes: {a: {pressure: 5 bara}, b: {demand: F, measured_pressure: P}}, branches: {x: {from: a, to: b, path: [{pipe: 50 m, bore: DN80}, {pipe: 1 m, bore: DN50}]}}}
            """;
        IntFunction<double[]> readings = step -> {
            double flow = 12 + 3 * Math.sin(step / 9.0);
            return new double[] {flow, 5 - 0.0025 * flow * flow};
        };
        Calibration earlier = Calibrating.asCalibration(Bench.fit(plant, 400, readings).stream()
                .map(fit -> {
                    Calibrator.Entries entries = ((Calibrator.Fitted) fit.outcome()).entries();
                    Map<String, String> values = new HashMap<>(entries.values());
                    assertThat(values.remove("path_model")).isEqualTo("2");
                    return new Calibrating.AssetFit(
                            fit.asset(),
                            new Calibrator.Fitted(new Calibrator.Entries(values, entries.groups()), List.of()));
                })
                .toList());
        Bench bench = new Bench(Plants.of(plant), earlier).run(200, readings);
        assertThat(bench.value("plain.drop_excess")).isCloseTo(0, within(1000.0));
        assertThat(List.of("tank.drop_excess", "net.b.drop_excess"))
                .allSatisfy(name -> assertThat(bench.result(name).reason()).contains("needs redoing"));
        assertThat(bench.conditions()).containsExactly("unjudged", "unjudged");
    }

    /** The bores are those of python3-fluids's tables, and for the EN pipe its outside less two walls. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        bore: NPS 6                             | 154.08
        bore: NPS 1-1/2, schedule: 80           | 38.14
        bore: NPS 0.75, schedule: xxs           | 11.06
        bore: DN450, schedule: Sch 40           | 428.46
        bore: DN125, wall: 10 mm                | 119.7
        outside_diameter: 100 mm, wall: 5 mm    | 90
        """)
    void aPipeIsGivenAsItIsBought(String keys, double millimetres) {
        assertThat(line("fluid: water, flow: 1 l/s, inlet_pressure: 90 bara, path: [{pipe: 1 m, " + keys + "}]")
                        .value("a.velocity"))
                .isCloseTo(1e3 / (Math.PI / 4 * millimetres * millimetres), withinPercentage(1e-3));
    }

    /** The reference marches up the risers in 1,000 steps, with python3-iapws's properties at each one's pressure. */
    @ParameterizedTest
    @CsvSource({"3, 133.52, 2, 210.6", "70, 285.82, 10, 204.3"})
    void circulationTakesItsPropertiesAtTheLocalPressure(double bara, double feed, double steam, double circulating) {
        Bench bench = Bench.calc("""
            assets:
              c: {kind: circulation, model: homogeneous, drum_pressure: %s bara, steam_flow: %s kg/s, feed_temperature: %s °C, height: 15 m,
                  downcomers: [{tubes: 2, bore: 200 mm, k: 2}], risers: {w: {tubes: 100, bore: 50 mm, heat_share: 100 %%, k: 1, k_outlet: 0}}}
            """.formatted(bara, steam, feed));
        assertThat(bench.value("c.w.flow")).isCloseTo(circulating, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        line, fluid: steam, flow: 1 kg/s, inlet_pressure: 100 bara, path: [{pipe: 9 m, bore: DN200}] | usual wall holds only about 43 bar
        line, fluid: water, flow: 1 kg/s, inlet_pressure: 9 bara, inlet_temperature: 9 °C, path: [{pipe: 9 m, bore: DN100, roughness: 8 mm}] | beyond what the friction laws were fitted to
        line, fluid: steam, flow: 1 kg/s, inlet_pressure: 9 bara, path: [{pipe: 9 m, bore: DN100, insulation: {thickness: 5 cm, material: aerogel}}] | air at 20 °C
        line, fluid: air, flow: 1 kg/s, inlet_pressure: 9 bara, path: [{pipe: 9 m, bore: DN100}] | the gas is taken to be at 20 °C
        pump, fluid: water, flow: 9 m3/h, rated: {flow: 9 m3/h, head: 9 m} | the heads and the NPSH depend on it
        total, flow: 1 kg/s, temperature: 90 °C | pressure and temperature are not used
        """)
    void aDefaultThatMattersAndAKeyThatIsNotUsedAreNoted(String keys, String note) {
        assertThat(Plants.notes("assets: {a: {kind: " + keys + "}}"))
                .singleElement()
                .asString()
                .contains(note);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        boiler, steam_flow: -10 t/h, steam_pressure: 10 barg, feed_temperature: 100 °C | the steam flow is negative
        boiler, steam_flow: 10 t/h, steam_pressure: 10 barg, feed_temperature: 300 °C | the feed water is hotter
        heat-exchanger, water_flow: 9 kg/s, water_inlet_temperature: 60 °C, water_outlet_temperature: 150 °C, steam_pressure: 1 barg | the water leaves hotter than the steam
        reducing-valve, outlet_flow: 9 t/h, inlet_pressure: 4 barg, outlet_pressure: 20 barg | the outlet pressure is over the inlet
        """)
    void whatNoPlantCanDoHasNoResult(String keys, String reason) {
        assertThat(Bench.calc("assets: {a: {kind: " + keys + "}}").engine.outputs())
                .anyMatch(output -> output.signal().reason().contains(reason));
    }

    /** The readings are those of the same line with a path, which the tests above hold against outside values. */
    @Test
    void aLineWithNoPathIsCalibratedAtOnePressureAndHoldsAtAnother() {
        String plant = """
    step: 10 min
    tags: {F: {unit: kg/s}, P: {unit: bara}, T: {unit: °C}, OUT: {unit: bara}}
    assets: {a: {kind: line, fluid: steam, flow: F, inlet_pressure: P, inlet_temperature: T, outlet_pressure: OUT%s}}
    """;
        Bench drawn = Bench.of(plant.formatted(", path: [{pipe: 300 m, bore: DN150, roughness: 0.3 mm}, {k: 12}]"));
        UnaryOperator<double[]> read = inlet -> new double[] {
            inlet[0],
            inlet[1],
            inlet[2],
            drawn.at(inlet[0], inlet[1], inlet[2], 1).value("a.outlet_pressure_predicted") / 1e5
        };
        Bench bench = Bench.calibrated(
                plant.formatted(""),
                600,
                step -> read.apply(
                        new double[] {2 + 0.6 * Math.sin(step / 11.0), 16 + 0.02 * Math.sin(step), 210 + Math.cos(step)
                        }));
        bench.hold(30, read.apply(new double[] {1.6, 9, 330}));
        assertThat(bench.value("a.drop_predicted")).isCloseTo(drawn.value("a.drop_predicted"), withinPercentage(1.5));
        assertThat(bench.conditions()).isEmpty();
        assertThat(bench.engine.outputs()).map(Output::field).doesNotContain("velocity", "reynolds", "drop_friction");
        double[] restricted = read.apply(new double[] {2, 16, 210});
        restricted[3] -= 0.3 * (16 - restricted[3]);
        assertThat(bench.hold(30, restricted).message("high-pressure-loss"))
                .containsPattern("(29|30|31) % more resistance");
        assertThat(Bench.calc(plant.formatted(""), restricted)
                        .result("a.drop_excess")
                        .reason())
                .contains("has not been calibrated");
    }
}
