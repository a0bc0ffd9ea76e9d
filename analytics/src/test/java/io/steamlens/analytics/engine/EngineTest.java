package io.steamlens.analytics.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.steamlens.analytics.Bench;
import io.steamlens.analytics.uncertainty.Signal;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class EngineTest {
    private static final String PLANT = """
            step: 10 s
            stale_after: 30 s
            alerts: {delay: 20 s}
            tags: {F: {unit: kg/s}, P2: {unit: barg}}
            assets:
              a: {kind: line, fluid: steam, flow: F, inlet_pressure: 8 barg, outlet_temperature: 190 °C, outlet_pressure: P2,
                  path: [{pipe: 200 m, bore: DN150}]}
            """;

    private static List<String> flows(History history) {
        Bench bench = Bench.of(PLANT);
        Signal flow = bench.result("a.mass_flow");
        List<String> seen = new ArrayList<>();
        bench.engine.replay(
                history, time -> seen.add(time / 1000 + " " + (flow.available() ? flow.value() : flow.reason())));
        return seen;
    }

    @Test
    void aStepSeesTheLatestSampleAtOrBeforeItUntilThatIsStale() {
        assertThat(flows(sink -> {
                    sink.accept(0, 3000, 1);
                    sink.accept(0, 10_000, 2);
                    sink.accept(0, 10_001, 3);
                    sink.accept(0, 55_000, Double.NaN);
                }))
                .containsExactly(
                        "10 2.0",
                        "20 3.0",
                        "30 3.0",
                        "40 3.0",
                        "50 F has had no sample for 30 s",
                        "60 F has a bad status");
    }

    @Test
    void anOldSampleNeverReplacesANewerOne() {
        assertThat(flows(sink -> {
                    sink.accept(0, 9000, 2);
                    sink.accept(0, 8000, 1);
                }))
                .containsExactly("10 2.0");
    }

    @Test
    void aSilenceOfYearsCostsADayOfSteps() {
        assertThat(flows(sink -> {
                    sink.accept(0, 0, 1);
                    sink.accept(0, Duration.ofDays(3650).toMillis(), 2);
                }))
                .hasSizeLessThan(8700)
                .endsWith("315360000 2.0");
    }

    @Test
    void aStepAllocatesNothing() {
        Bench bench = Bench.of("""
    tags: {F: {unit: kg/s}, P: {unit: barg}, Q: {unit: t}}
    assets:
      main: {kind: line, fluid: steam, flow: = 0.9 * F, inlet_pressure: 8 barg, outlet_pressure: p.value, when: F > 0, path: [{pipe: 100 m, bore: DN150}]}
      plain: {kind: line, fluid: steam, flow: F, inlet_pressure: 8 barg, outlet_pressure: P, path: [{pipe: 100 m, bore: DN150}]}
      p: {kind: redundant, signals: [P, = P + 1 mbar]}
      heat: {kind: formula, formula: "if(P > 1 barg, median(F, 2 * F, max(F, 0)) * enthalpy(steam, P), 0)"}
      count: {kind: meter, type: counter, reading: Q}
    """);
        double[] readings = {2, 7.8, 5};
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        bench.hold(100, readings);
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int step = 0; step < 10_000; step++) {
            bench.next(readings);
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before)
                .as("bytes in 10,000 steps")
                .isLessThan(10_000);
    }
}
