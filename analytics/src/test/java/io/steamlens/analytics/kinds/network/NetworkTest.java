package io.steamlens.analytics.kinds.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.steamlens.analytics.Bench;
import io.steamlens.analytics.Plants;
import io.steamlens.analytics.model.asset.Table;
import io.steamlens.analytics.physics.water.Water;
import java.util.Arrays;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkTest {
    private static final String PIPE = "path: [{pipe: 100 m, bore: DN100}]";

    /** A ring from one source, with a spur. */
    private static final String RING = """
            step: 1 min
            tags:
              B: {unit: kg/s}
              D: {unit: kg/s}
              PB: {unit: bara, accuracy: 0.02 bar}
              PC: {unit: bara, accuracy: 0.02 bar}
              PD: {unit: bara, accuracy: 0.02 bar}
              OPEN: {unit: 1}
            assets:
              n:
                kind: network
                fluid: steam
                nodes:
                  a: {pressure: 9 bara, temperature: 200 °C}
                  b: {demand: B, measured_pressure: PB}
                  c: {measured_pressure: PC}
                  d: {demand: D, measured_pressure: PD, minimum_pressure: 7 bara, temperature_band: [170 °C, 205 °C]}
                branches:
                  ab: {from: a, to: b, path: [{pipe: 100 m, bore: DN100}, {k: 3}]}
                  ac: {from: a, to: c, path: [{pipe: 150 m, bore: DN100}, {k: 4}]}
                  bc: {from: b, to: c, path: [{pipe: 80 m, bore: DN80}]}
                  cd: {from: c, to: d, path: [{pipe: 60 m, bore: DN80}, {k: 5}], open: OPEN}
            """;

    private static String network(String fluid, String nodes, String branches) {
        return "assets: {n: {kind: network, fluid: " + fluid + ", nodes: {" + nodes + "}, branches: {" + branches
                + "}}}";
    }

    /** The line follows the steam in small steps, and is itself tested against [python3-iapws] and [python3-fluids]. */
    @ParameterizedTest
    @CsvSource({"steam, 1.6, 200", "water, 20, 80", "methane, 1.5, 10"})
    void oneBranchLosesWhatALineDoes(String fluid, double flow, double temperature) {
        String path = "path: [{pipe: 300 m, bore: DN100, rise: 20 m}, {k: 5}]";
        Bench line = Bench.calc(
                "assets: {l: {kind: line, fluid: %s, flow: %s kg/s, inlet_pressure: 9 bara, inlet_temperature: %s °C, %s}}"
                        .formatted(fluid, flow, temperature, path));
        Bench net = Bench.calc(network(
                fluid,
                "a: {pressure: 9 bara, temperature: %s °C}, b: {demand: %s kg/s}".formatted(temperature, flow),
                "p: {from: a, to: b, " + path + "}"));
        assertThat(9e5 - net.value("n.b.pressure")).isCloseTo(line.value("l.drop_predicted"), withinPercentage(0.4));
        assertThat(net.result("n.b.pressure").uncertainty())
                .isCloseTo(line.result("l.drop_predicted").uncertainty(), withinPercentage(25));
    }

    /** The chemical site's valve station takes 0.176 kg/s of spray to 0.624 kg/s of steam. Throttled, that steam is at 472.81 °C. */
    @Test
    void spraysDownToATemperature() {
        Bench bench = Bench.calc(network(
                "steam",
                "a: {pressure: 8.7 bara, temperature: 472.81 °C, spray_to: 174 °C, spray_temperature: 110.1 °C}, b: {demand: 0.8 kg/s}, end: {}",
                "p: {from: b, to: a, " + PIPE + "}, dead: {from: b, to: end, " + PIPE + "}"));
        assertThat(bench.value("n.a.spray_flow")).isCloseTo(0.176, within(0.0005));
        assertThat(bench.value("n.a.supply")).isCloseTo(0.624, within(0.0005));
        assertThat(bench.value("n.p.flow")).isCloseTo(-0.8, within(1e-6));
        assertThat(bench.value("n.dead.flow")).isZero();
        assertThat(bench.value("n.end.pressure")).isCloseTo(bench.value("n.b.pressure"), within(0.01));
    }

    @Test
    void aShutValveCutsOffOnlyWhatIsBehindIt() {
        Bench bench = Bench.calc(RING, 1, 0, 9, 9, 9, 0);
        assertThat(bench.value("n.cd.flow")).isZero();
        assertThat(bench.value("n.a.supply")).isCloseTo(1, within(1e-6));
        assertThat(bench.result("n.d.pressure").reason()).contains("cut it off");
        assertThat(bench.at(0, 0, 9, 9, 9, 1).value("n.d.pressure")).isCloseTo(9e5, within(0.01));
    }

    @Test
    void saysWhenTheDemandCannotBeMetAndThenRecovers() {
        Bench bench = Bench.calc(RING, 1, 6, 9, 9, 9, 1);
        assertThat(bench.result("n.d.pressure").reason()).startsWith("infeasible");
        assertThat(bench.conditions()).containsExactly("infeasible");
        assertThat(bench.at(1, 1.3, 9, 9, 6.9, 1).message("low-pressure"))
                .startsWith("d has 6.9 bara and needs 7 bara");
        assertThat(bench.engine.assets().get(0).asset().profile("a", "d").rows())
                .extracting(Table.Row::label)
                .containsExactly("a", "c", "d");
    }

    @ParameterizedTest
    @CsvSource({"'{k: 3}', '{k: 25}', ab", "'{k: 4}', '{k: 30}', ac", "'{k: 5}', '{k: 15}', cd"})
    void calibratesToItsGaugesAndNamesTheRestrictedBranch(String sound, String restricted, String branch) {
        String real = RING.replace("100 m", "125 m").replace("60 m", "50 m");
        Random noise = new Random(1);
        Function<String, IntFunction<double[]>> plant = text -> {
            Bench truth = Bench.of(text);
            return step -> {
                double[] values = {1 + 0.4 * Math.sin(step / 17.0), 0.6 + 0.2 * Math.sin(step / 29.0), 9, 9, 9, 1};
                truth.at(values);
                IntStream.range(0, 3)
                        .forEach(gauge ->
                                values[2 + gauge] = truth.value("n." + "bcd".charAt(gauge) + ".pressure") / 1e5
                                        + 0.01 * (gauge - 1)
                                        + 0.002 * noise.nextGaussian());
                return values;
            };
        };
        Bench bench = Bench.calibrated(RING, 300, plant.apply(real)).run(300, plant.apply(real));
        assertThat(bench.raised).isEmpty();
        assertThat(bench.result("n.d.drop_excess").uncertainty()).isBetween(300.0, 550.0);
        assertThat(bench.run(30, plant.apply(real.replace(sound, restricted))).message("high-pressure-loss"))
                .containsPattern("best explained by " + branch + " \\(about \\d+ % more resistance\\)\\.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a: {supply: 1 kg/s}, b: {demand: 1 kg/s}          | a b        | none of the nodes (a, b) has a pressure
            a: {pressure: 5 bara}, b: {}, c: {}, d: {}        | a b, c d   | the nodes c, d form an island
            a: {pressure: 5 bara}, header: {}                 | a heder    | Did you mean header?
            a: {pressure: 5 bara, demand: 1 kg/s}, b: {}      | a b        | cannot stand beside pressure
            a: {pressure: 5 bara}, b: {}, c: {}, d: {}        | a b, b c, c d, d b | the rises around the loop c, b, d miss by 3 m
            """)
    void refuses(String nodes, String pairs, String message) {
        String branches = Pattern.compile("(\\w+) (\\w+)")
                .matcher(pairs)
                .replaceAll("$1$2: {from: $1, to: $2, path: [{pipe: 9 m, bore: DN50, rise: 1 m}]}");
        assertThat(Plants.mistakes(network("water", nodes, branches)))
                .singleElement()
                .asString()
                .contains(message);
    }

    /** Looped and hilly, with several sources at different temperatures, dead ends, and flows from laminar to fast. */
    @ParameterizedTest
    @ValueSource(strings = {"steam", "water"})
    void randomNetworksConvergeAndConserveMassAndEnergy(String fluid) {
        Random random = new Random(9);
        Water water = new Water();
        boolean steam = fluid.equals("steam");
        for (int trial = 0; trial < 150; trial++) {
            int size = 3 + random.nextInt(trial % 10 == 0 ? 80 : 15);
            double scale = (steam ? 2.0 : 25.0) / size * Math.pow(10, -random.nextInt(3));
            double[] heights = random.doubles(size, 0, 15).toArray();
            double[] entering = random.doubles(size, -scale, scale / 3)
                    .map(flow -> random.nextInt(4) == 0 ? 0 : flow)
                    .toArray();
            double[] temperatures =
                    random.doubles(size, steam ? 200 : 20, steam ? 300 : 90).toArray();
            IntPredicate fixedPressure = node -> node == 0 || (node == 7 && size % 2 == 0);
            StringJoiner nodes = new StringJoiner(", ");
            IntStream.range(0, size)
                    .forEach(node -> nodes.add("n%d: {%s, temperature: %s °C}"
                            .formatted(
                                    node,
                                    fixedPressure.test(node)
                                            ? "pressure: " + (10 - (steam ? 0.001 : 0.097) * heights[node]) + " bara"
                                            : "supply: " + entering[node] + " kg/s",
                                    temperatures[node])));
            int[] to = IntStream.range(1, size + size / 2)
                    .map(branch -> branch < size ? branch : 1 + random.nextInt(size - 1))
                    .toArray();
            int[] from = Arrays.stream(to).map(random::nextInt).toArray();
            StringJoiner branches = new StringJoiner(", ");
            IntStream.range(0, to.length)
                    .forEach(branch -> branches.add(
                            "b%d: {from: n%d, to: n%d, path: [{pipe: %d m, bore: %d mm, rise: %s m}, {k: 2}]}"
                                    .formatted(
                                            branch,
                                            from[branch],
                                            to[branch],
                                            20 + random.nextInt(200),
                                            100 + random.nextInt(150),
                                            heights[to[branch]] - heights[from[branch]])));
            Bench bench = Bench.calc(network(fluid, nodes.toString(), branches.toString()));

            double[] mass = new double[size];
            double[] heat = new double[size];
            double[] enthalpies = new double[size];
            for (int node = 0; node < size; node++) {
                double pressure = bench.value("n.n" + node + ".pressure");
                water.at(pressure, bench.value("n.n" + node + ".temperature"));
                enthalpies[node] = water.enthalpy();
                water.at(pressure, temperatures[node]);
                mass[node] = fixedPressure.test(node) ? bench.value("n.n" + node + ".supply") : entering[node];
                heat[node] = mass[node] * (mass[node] > 0 ? water.enthalpy() : enthalpies[node]);
            }
            for (int branch = 0; branch < to.length; branch++) {
                double flow = bench.value("n.b" + branch + ".flow");
                double carried = flow * enthalpies[flow > 0 ? from[branch] : to[branch]];
                mass[from[branch]] -= flow;
                mass[to[branch]] += flow;
                heat[from[branch]] -= carried;
                heat[to[branch]] += carried;
            }
            assertThat(mass).as("kg/s in trial " + trial).containsOnly(new double[] {0}, within(1e-5));
            assertThat(heat).as("W in trial " + trial).containsOnly(new double[] {0}, within(10.0));
        }
    }

    /**
     * By hand: equal pipes whose loss goes as the flow to the power 1.93 share 20 kg/s. If each one's own loss is off by
     * 25 %/√2, the split is off by 10 kg/s × 25 %/(2 × 1.93), whatever else the network holds.
     */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 40, 41, 47})
    void equalParallelPipesAreEquallyUncertainWhereverTheyStand(int spurs) {
        String pipe = ", path: [{pipe: 100 m, bore: DN100}]}";
        Bench bench = Bench.calc(
                "assets: {n: {kind: network, fluid: water, nodes: {a: {pressure: 5 barg}, b: {demand: 20 kg/s}"
                        + IntStream.range(0, spurs)
                                .mapToObj(spur -> ", s" + spur + ": {demand: 1 kg/s}")
                                .collect(Collectors.joining())
                        + "}, branches: {east: {from: a, to: b" + pipe
                        + IntStream.range(0, spurs)
                                .mapToObj(spur -> ", spur" + spur + ": {from: " + (spur == 0 ? "a" : "s" + (spur - 1))
                                        + ", to: s" + spur + pipe.replace("DN100", "DN400"))
                                .collect(Collectors.joining())
                        + ", west: {from: a, to: b" + pipe + "}}}");
        assertThat(Stream.of("n.east.flow", "n.west.flow"))
                .allSatisfy(flow -> assertThat(bench.result(flow).uncertainty())
                        .isCloseTo(10 * 0.25 / (2 * 1.93), withinPercentage(5)));
    }

    /** A line follows its path afresh at every step, and is itself tested against [python3-fluids]. */
    @Test
    void aLargeNetworksBranchKeepsToItsLineAsTheFlowCreepsAndLeaps() {
        String spurNodes =
                IntStream.range(0, 200).mapToObj(", s%d: {}"::formatted).collect(Collectors.joining());
        String spurs = IntStream.range(0, 200)
                .mapToObj(spur -> ", to-s%1$d: {from: a, to: s%1$d, %2$s}".formatted(spur, PIPE))
                .collect(Collectors.joining());
        Bench bench = Bench.of("""
     step: 1 min
     tags: {F: {unit: kg/s}, T: {unit: °C}}
     assets:
       l: {kind: line, fluid: water, flow: F, inlet_pressure: 9 bara, inlet_temperature: T, %1$s}
       n:
         kind: network
         fluid: water
         nodes: {a: {pressure: 9 bara, temperature: T}, b: {demand: F}%2$s}
         branches: {p: {from: a, to: b, %1$s}%3$s}
     """.formatted(PIPE, spurNodes, spurs));
        Random random = new Random(4);
        double flow = 20;
        for (int step = 0; step < 500; step++) {
            flow *= 1 + (step % 25 == 0 ? 0.1 : 4e-4) * random.nextGaussian();
            bench.next(flow, step < 250 ? 40 : 41);
            assertThat(9e5 - bench.value("n.b.pressure"))
                    .isCloseTo(bench.value("l.drop_predicted"), withinPercentage(1e-3));
        }
    }
}
