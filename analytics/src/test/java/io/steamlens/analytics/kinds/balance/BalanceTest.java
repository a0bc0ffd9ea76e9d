package io.steamlens.analytics.kinds.balance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.steamlens.analytics.Bench;
import io.steamlens.analytics.Plants;
import io.steamlens.analytics.engine.Calibration;
import io.steamlens.analytics.numerics.Partition;
import io.steamlens.analytics.uncertainty.Signal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BalanceTest {
    private static final String YARD = """
            step: 1 min
            prices: {currency: EUR, steam: 30 EUR/t}
            tags: {A: {unit: kg/s}, B: {unit: kg/s}, LINK: {unit: kg/s}, C: {unit: kg/s}, D: {unit: kg/s}}
            assets:
              steam:
                kind: balance
                streams:
                  a: {to: plant, flow: A}
                  b: {to: plant, flow: B}
                  link: {from: plant, to: yard, flow: LINK}
                  c: {from: yard, flow: C}
                  d: {from: yard, flow: D}
            """;

    private static final String HEADER = """
            step: 1 min
            tags: {IN: {unit: kg/s}, OWN: {unit: kg/s}, OUT: {unit: kg/s}}
            assets:
              header:
                kind: balance
                streams:
                  extraction: {to: header, flow: IN}
                  valve: {to: header}
                  glands: {from: header, flow: 0.1 kg/s}
                  own-use: {from: header, flow: OWN}
                  factories: {from: header, flow: OUT}
            """;

    /** [Zaitsev 2020]: 2.13 + 0.67 + 0.1 − 2.1, with the 2 % errors in quadrature. */
    @Test
    void findsTheUnmeteredStream() {
        Bench bench = Bench.calc(HEADER, 2.1, 0.67, 2.13);
        assertThat(bench.value("header.valve")).isCloseTo(0.8, within(1e-12));
        assertThat(bench.result("header.valve").uncertainty()).isCloseTo(0.0613, within(1e-4));
        assertThat(bench.result("header.glands").uncertainty()).isZero();
    }

    @Test
    void aNegativeFlowIsAFaultOnlyBeyondItsUncertainty() {
        assertThat(Bench.calc(HEADER, 2.95, 0.67, 2.13).conditions()).isEmpty();
        assertThat(Bench.calc(HEADER, 3.4, 0.67, 2.13).message("reverse-flow")).contains("-0.5 kg/s", "valve");
    }

    /** Two meters on one pipe have the inverse-variance mean of any textbook. */
    @Test
    void weighsMetersByTheirAccuracy() {
        Bench bench = Bench.calc("""
                assets:
                  pipe: {kind: balance, streams: {in: {to: n, flow: 10 ± 0.3 kg/s}, out: {from: n, flow: 10.5 ± 0.4 kg/s}}}
                """);
        assertThat(bench.value("pipe.out")).isCloseTo(10.18, within(1e-9));
        assertThat(bench.result("pipe.in").uncertainty()).isCloseTo(0.24, within(1e-9));
    }

    /** Tables of the chi-square distribution at 99.9 %. */
    @ParameterizedTest
    @CsvSource({"1, 10.83", "2, 13.82", "10, 29.59", "100, 149.45"})
    void theTestsLimitIsThatOfTheTables(int freedom, double limit) {
        assertThat(Diagnosis.chiSquareLimit(freedom)).isCloseTo(limit, withinPercentage(3.1));
    }

    @Test
    void aLeakNamesItsNodeItsCostAndTheMetersThatLookTheSame() {
        Bench bench = Bench.of(YARD).hold(30, 2, 1.5, 3.5, 1.5, 1.6);
        assertThat(bench.conditions()).containsExactly("imbalance");
        assertThat(bench.message("imbalance"))
                .contains(
                        "At yard, 0.4 kg/s more enters than leaves",
                        "a leak or an unmetered draw at yard, C reading low, D reading low.",
                        "43 EUR/h");
        assertThat(bench.hold(30, 2, 1.5, 3.5, 1.7, 1.8).active()).isEmpty();
    }

    @Test
    void aMeterThatIsSingledOutIsNamedAndLeftOutAcrossARestart() {
        Bench bench = Bench.of(YARD).hold(30, 2, 1.5, 4, 1.7, 1.8);
        assertThat(bench.conditions()).containsExactly("meter-error");
        assertThat(bench.message("meter-error")).startsWith("LINK reads 4 kg/s where the other meters give 3.5 kg/s");
        Bench later = bench.restarted(Calibration.NONE).hold(30, 2, 1.5, 4, 1.7, 1.8);
        assertThat(later.value("steam.link")).isCloseTo(3.5, within(1e-9));
        assertThat(later.hold(30, 2, 1.5, 3.5, 1.7, 1.8).active()).isEmpty();
        assertThat(later.raised).isEmpty();
    }

    @Test
    void aMeterStuckAtZeroIsFound() {
        assertThat(Bench.of(YARD).hold(30, 2, 1.5, 0, 1.7, 1.8).message("meter-error"))
                .startsWith("LINK reads 0");
    }

    @Test
    void aStreamCarriesOnWithoutItsMeterForAsLongAsTheRestDetermineIt() {
        Bench bench = Bench.of(YARD).next(2, 1.5, Double.NaN, 1.7, Double.NaN);
        assertThat(bench.value("steam.d")).isCloseTo(1.8, within(1e-9));
        bench.next(2, 1.5, Double.NaN, Double.NaN, Double.NaN);
        assertThat(bench.value("steam.link")).isCloseTo(3.5, within(1e-9));
        assertThat(bench.result("steam.c").reason()).isEqualTo("C has a bad status");
    }

    @Test
    void aStandstillRaisesNothing() {
        Random noise = new Random(1);
        Bench bench = Bench.of(YARD)
                .hold(300, 2, 1.5, 3.5, 1.7, 1.8)
                .run(300, step -> noise.doubles(5, 0, 0.02).toArray())
                .hold(30, 0, 0, 0, 0, 0);
        assertThat(bench.raised).isEmpty();
        assertThat(bench.value("steam.link")).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a: {to: n}, b: {to: n}, c: {from: n, flow: 2 kg/s}         | nothing determines the streams a, b
            a: {flow: 1 kg/s}                                          | touches no node
            a: {to: header, flow: 1 kg/s}, b: {from: heder}            | Did you mean heder?
            a: {to: n, flow: 1 l/s}, b: {from: n}                      | Give the stream a density
            time: {to: n, flow: 1 kg/s}, b: {from: n}                  | the name time is taken
            """)
    void refuses(String streams, String message) {
        assertThat(String.join("\n", Plants.mistakes("assets: {x: {kind: balance, streams: {" + streams + "}}}")))
                .contains(message);
    }

    /** Each trial is a new plant, whose meters are off by a fresh draw from their stated accuracy. */
    @Test
    void randomFlowsheetsCloseAndTheirIntervalsHoldTheTruth() {
        Random random = new Random(3);
        int held = 0;
        int compared = 0;
        for (int trial = 0; trial < 250; trial++) {
            int nodes = 2 + random.nextInt(8);
            Map<List<Integer>, Double> truth = new LinkedHashMap<>();
            for (int route = 0; route < 2 * nodes; route++) {
                double flow = 0.5 + 3 * random.nextDouble();
                for (int at = 0, next = 1 + route % nodes; at <= nodes; at = next, next += 1 + random.nextInt(3)) {
                    truth.merge(List.of(at, next > nodes ? 0 : next), flow, Double::sum);
                }
            }
            Partition unmetered = new Partition(nodes + 1);
            StringBuilder text = new StringBuilder("assets:\n  x:\n    kind: balance\n    streams:\n");
            truth.forEach((ends, flow) -> text.append("      s%d-%d: {%s%s%s}\n"
                    .formatted(
                            ends.get(0),
                            ends.get(1),
                            ends.get(0) > 0 ? "from: n" + ends.get(0) + ", " : "",
                            ends.get(1) > 0 ? "to: n" + ends.get(1) + ", " : "",
                            random.nextInt(4) == 0 && unmetered.join(ends.get(0), ends.get(1))
                                    ? ""
                                    : "flow: " + flow * (1 + 0.01 * random.nextGaussian()) + " kg/s ± 2 %")));
            Bench bench = Bench.calc(text.toString());
            double[] gaps = new double[nodes + 1];
            for (Map.Entry<List<Integer>, Double> stream : truth.entrySet()) {
                Signal found = bench.result(
                        "x.s" + stream.getKey().get(0) + "-" + stream.getKey().get(1));
                gaps[stream.getKey().get(0)] -= found.value();
                gaps[stream.getKey().get(1)] += found.value();
                held += Math.abs(found.value() - stream.getValue()) <= found.uncertainty() ? 1 : 0;
                compared++;
            }
            assertThat(gaps).containsOnly(new double[] {0}, within(1e-9));
        }
        assertThat(compared).isGreaterThan(3000);
        assertThat((double) held / compared).isBetween(0.935, 0.97);
    }

    /** OUT reaches the last balance directly and through the valve, so its error nearly cancels there. */
    @Test
    void intervalsHoldThroughAChainThatSharesATag() {
        Bench bench = Bench.of(HEADER + """
                  valve: {kind: reducing-valve, outlet_flow: header.valve, inlet_pressure: 61 bara, inlet_temperature: 500 °C,
                          outlet_pressure: 8.7 bara, outlet_temperature: 174 °C, spray_temperature: 109 °C}
                  rest: {kind: balance, streams: {all: {to: n, flow: OUT}, live: {from: n, flow: valve.steam_flow}, other: {from: n}}}
                """);
        double truth = bench.at(1, 0.67, 8).value("rest.other");
        assertThat(bench.result("rest.other").uncertainty()).isLessThan(0.02 * 8 / 3);
        Random random = new Random(4);
        long held = IntStream.range(0, 3000)
                .filter(trial -> {
                    Signal found = bench.at(DoubleStream.of(1, 0.67, 8)
                                    .map(flow -> flow * (1 + 0.01 * random.nextGaussian()))
                                    .toArray())
                            .result("rest.other");
                    return Math.abs(found.value() - truth) <= found.uncertainty();
                })
                .count();
        assertThat(held / 3000.0).isBetween(0.94, 0.967);
    }
}
