package io.steamlens.analytics.kinds.meter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.steamlens.analytics.Bench;
import io.steamlens.analytics.Plants;
import io.steamlens.analytics.physics.meter.Orifice;
import io.steamlens.analytics.uncertainty.Signal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeterTest {
    private static final String COUNTER = """
        step: 1 min
        tags: {Q: {unit: t}}
        assets:
          m: {kind: meter, type: counter, reading: Q, rollover: 1000 t}
          sum: {kind: total, flow: m.flow}
        """;

    /** The flows are python3-fluids's differential_pressure_meter_solver. */
    @ParameterizedTest
    @CsvSource({
        "0.2027,0.12574,FLANGE,37408,11e5,4.95,1.7e-5,1.3,4.896932",
        "0.055,0.02,CORNER,20000,5e5,998,1e-3,1e9,1.215668",
        "0.4,0.3,D_AND_D2,5000,2e5,2.3,1.8e-5,1.4,7.817024",
        "0.1,0.06,FLANGE,400,5e5,998,1e-3,1e9,1.677711"
    })
    void aPlatePassesWhatTheStandardSays(
            double pipe,
            double bore,
            Orifice.Taps taps,
            double drop,
            double pressure,
            double density,
            double viscosity,
            double exponent,
            double flow) {
        Orifice plate = new Orifice(pipe, bore, taps);
        assertThat(plate.massFlow(drop, density, viscosity, plate.expansibility(drop / pressure, exponent)))
                .isCloseTo(flow, withinPercentage(1e-3));
    }

    @Test
    void aPlateAnswersOnlyWithinItsStandard() {
        String plate = """
            fluids: {oil: {density: 900 kg/m3, viscosity: 300 cSt}}
            tags: {DP: {unit: mbar}}
            assets: {m: {kind: meter, type: orifice, fluid: %s, measured_drop: DP, pressure: 2 bara, pipe_bore: 100 mm, orifice_bore: %s mm, taps: flange}}
            """;
        assertThat(Bench.calc(plate.formatted("steam", 60), 600)
                        .result("m.flow")
                        .reason())
                .contains("over a quarter of the pressure");
        assertThat(Bench.calc(plate.formatted("oil", 60), 100).result("m.flow").reason())
                .contains("too slow or too viscous");
        assertThat(Bench.calc(plate.formatted("steam", 60), -20)
                        .result("m.flow")
                        .reason())
                .contains("negative");
        assertThat(Bench.calc(plate.formatted("steam", 60), -0.05).value("m.flow"))
                .isZero();
        assertThat(Plants.mistakes(plate.formatted("steam", 80)))
                .singleElement()
                .asString()
                .contains("from 0.1 to 0.75");
    }

    /** Saturated steam has 3.84617 kg/m³ at 6.35 barg and 6.95390 at 12.68 barg, by python3-iapws. */
    @ParameterizedTest
    @CsvSource({
        "differential,10 kg/s,7.437036",
        "vortex,10 kg/s,5.530959",
        "differential,1 m3/s,5.171641",
        "vortex,1 m3/s,3.846171"
    })
    void aReadingIsCompensatedForDensity(String type, String reading, double flow) {
        assertThat(Bench.calc(
                                "assets: {m: {kind: meter, type: %s, fluid: steam, reading: %s, pressure: 6.35 barg, design_pressure: 12.68 barg}}"
                                        .formatted(type, reading))
                        .value("m.flow"))
                .isCloseTo(flow, withinPercentage(0.01));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        type: vortex, fluid: steam, reading: 1 t/h, pressure: 5 barg | needs design_pressure
        type: vortex, fluid: air, reading: 1 t/h, pressure: 5 barg, design_pressure: 6 barg, design_temperature: 20 °C | needs temperature
        type: counter, reading: 1 t, pressure: 5 barg | means nothing to a meter of the type counter
        type: counter, reading: 1 t/h | is a flow already
        type: counter, reading: 1 t, rollover: 100 m3 | a mass is needed
        type: orifice, fluid: water, measured_drop: 1 bar, pipe_bore: 1 m, orifice_bore: 0.5 m | needs taps
        """)
    void whatItsTypeNeedsOrCannotUseIsSaid(String keys, String message) {
        assertThat(Plants.mistakes("assets: {m: {kind: meter, " + keys + "}}"))
                .singleElement()
                .asString()
                .contains(message);
    }

    /** Simulated: 9 t/h on a dial of whole tonnes, which moves every six or seven minutes. */
    @Test
    void aCoarseCounterGivesASteadyFlowWithinItsBandAndThenNoneWhenItStops() {
        Bench bench = Bench.of(COUNTER);
        for (int minute = 0; minute < 600; minute++) {
            Signal flow = bench.next(Math.floor(970 + 0.15 * minute) % 1000).result("m.flow");
            if (minute > 40) {
                assertThat(flow.value()).as("minute %d", minute).isCloseTo(2.5, within(flow.uncertainty()));
                assertThat(flow.uncertainty()).isLessThan(0.3);
            }
        }
        assertThat(bench.hold(30, 59).value("m.flow")).isZero();
        assertThat(bench.value("m.total")).isCloseTo(89_000, within(1e-6));
    }

    /** Simulated: 6 t/h from midnight, with no readings from 22:00 to 02:00, in which it rolls over. */
    @Test
    void aTotalIsExactAcrossAGapAndSharedBetweenItsDays() {
        Bench bench = Bench.of(COUNTER).run(27 * 60 + 1, minute ->
                new double[] {minute > 22 * 60 && minute < 26 * 60 ? Double.NaN : (860 + 0.1 * minute) % 1000});
        assertThat(bench.value("sum.mass_total")).isCloseTo(162_000, within(1e-3));
        assertThat(bench.value("sum.mass_yesterday")).isCloseTo(144_000, within(1e-3));
        assertThat(bench.value("sum.mass_today")).isCloseTo(18_000, within(1e-3));
        assertThat(bench.value("sum.coverage_total")).isEqualTo(1);
        assertThat(bench.result("sum.mass_total").uncertainty()).isCloseTo(0.02 * 162_000, withinPercentage(1));
    }

    @Test
    void aResetLosesNothingThatWasRead() {
        assertThat(Bench.of(COUNTER)
                        .run(20, minute -> new double[] {minute < 10 ? 400 + minute : minute - 9})
                        .value("m.total"))
                .isCloseTo(19_000, within(1e-6));
    }
}
