package io.steamlens.analytics.kinds.total;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.steamlens.analytics.Bench;
import io.steamlens.analytics.Plants;
import io.steamlens.analytics.engine.Calibration;
import io.steamlens.analytics.model.asset.Asset;
import io.steamlens.analytics.model.asset.Table;
import io.steamlens.analytics.uncertainty.Signal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TotalTest {
    private static final String PLANT = """
            step: 1 h
            stale_after: 1 h
            timezone: "+02:00"
            tags: {FT: {unit: t/h}}
            assets: {t: {kind: total, flow: FT, fluid: water, temperature: 85 °C}}
            """;

    /** The first step is at 02:00 on the plant's clock. The density is [python3-iapws]'s. */
    @Test
    void addsUpByLocalDayAcrossGapsAndARestart() {
        Bench bench = Bench.of(PLANT).hold(10, 2).hold(6, Double.NaN);
        assertThat(bench.result("t.mass_yesterday").reason()).isEqualTo("no day has ended yet");
        bench = bench.restarted(Calibration.NONE).hold(10, 3);
        assertThat(bench.value("t.mass_yesterday")).isCloseTo(10 * 2000 + 6 * 3000, within(1e-6));
        assertThat(bench.value("t.coverage_yesterday")).isCloseTo(16.0 / 24, within(1e-12));
        assertThat(bench.value("t.mass_today")).isCloseTo(3 * 3000, within(1e-6));
        assertThat(bench.value("t.coverage_total")).isCloseTo(19.0 / 25, within(1e-12));
        assertThat(bench.value("t.volume_total")).isCloseTo(47_000 / 968.6223, within(1e-4));
        assertThat(bench.result("t.mass_total").uncertainty())
                .as("a meter's error does not average out")
                .isCloseTo(0.02 * 47_000, within(1e-6));
    }

    @Test
    void aReplayListsEachDay() {
        Bench bench = Bench.of(PLANT);
        Asset total = bench.engine.assets().get(0).asset();
        total.startSummary();
        bench.hold(50, 1);
        assertThat(total.summarise().get(0).rows())
                .extracting(Table.Row::label, row -> Math.round(row.values().get(0)))
                .containsExactly(
                        tuple("1970-01-01", 22_000L), tuple("1970-01-02", 24_000L), tuple("1970-01-03", 3000L));
    }

    /** Warming water from 10 to 85 °C takes 313.86 kJ/kg by [python3-iapws]. */
    @Test
    void theReturnRatioIsSteadyThoughTheReturnComesInBatches() {
        Bench bench = Bench.of("""
                step: 1 min
                prices: {currency: EUR, heat: 50 per MWh}
                tags: {STEAM: {unit: kg/s}, BACK: {unit: kg/s}}
                assets: {r: {kind: condensate-return, steam_flow: STEAM, return_flow: BACK, return_temperature: 85 °C, minimum_return: 75 %}}
                """).run(600, step -> new double[] {5, step % 2 * 6});
        assertThat(bench.value("r.return_ratio")).isCloseTo(0.6, within(0.01));
        assertThat(bench.value("r.heat_lost") / bench.value("r.lost_flow")).isCloseTo(313.86e3, within(10.0));
        assertThat(bench.conditions()).containsExactly("low-return");
        assertThat(bench.message("low-return")).containsPattern("That costs about 3[12] EUR/h");
    }

    @ParameterizedTest
    @CsvSource({"steam: 30, is not a price", "steam: 30 USD/t, is in USD", "heat: 30 EUR/t, an energy is needed"})
    void refusesAPriceThatCannotBeUsed(String price, String message) {
        assertThat(Plants.mistakes(PLANT + "prices: {currency: EUR, " + price + "}"))
                .singleElement()
                .asString()
                .contains(message);
    }

    @Test
    void aGasIsTotalledByNormalVolumeAndShownInItsMetersUnit() {
        Bench bench = Bench.of("step: 1 min\ntags: {FT: {unit: scf/h}}\nassets: {gas: {kind: total, flow: FT}}")
                .hold(61, 500);
        Signal total = bench.result("gas.normal_volume_total");
        assertThat(bench.engine.plant().units().show(total.value(), total.dimension()))
                .isEqualTo("500 scf");
    }

    /** By hand: 100 steps of 10 s at 100 kg/s are 100 t, and a meter's 2 % is the same at each step. */
    @Test
    void aTotalKeepsEachErrorWithItsSourceThroughAChangeOfThePlantFile() {
        String plant =
                "tags: {A: {unit: kg/s}, B: {unit: kg/s}, T: {unit: °C}}\nassets: {sum: {kind: total, fluid: water, %s}}";
        Bench before = Bench.of(plant.formatted("flow: A")).hold(100, 100, 100, 60);
        Bench sameMeter = before.restartedAs(Plants.of(plant.formatted("temperature: T, flow: A")), Calibration.NONE)
                .hold(101, 100, 100, 60);
        Bench otherMeter = before.restartedAs(Plants.of(plant.formatted("flow: B")), Calibration.NONE)
                .hold(101, 100, 100, 60);
        assertThat(sameMeter.value("sum.mass_total")).isCloseTo(200_000, within(1e-6));
        assertThat(sameMeter.result("sum.mass_total").uncertainty()).isCloseTo(4000, within(1e-6));
        assertThat(otherMeter.result("sum.mass_total").uncertainty()).isCloseTo(Math.hypot(2000, 2000), within(1e-6));
    }
}
