package io.steamlens.analytics.kinds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.steamlens.analytics.Bench;
import io.steamlens.analytics.Plants;
import io.steamlens.analytics.engine.Calibrating;
import io.steamlens.analytics.engine.Calibration;
import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.study.OperatingPoint;
import io.steamlens.analytics.study.WhatIf;
import io.steamlens.analytics.uncertainty.Signal;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values are from [python3-iapws], unless a test names another source. The readings are simulated. */
class SiteTest {
    private static final String PRICES =
            "prices: {currency: EUR, steam: 30 EUR/t, heat: 45 EUR/MWh, electricity: 90 EUR/MWh}\n";
    private static final String CONDENSING =
            "turbine, inlet_pressure: 40 bara, inlet_temperature: 400 °C, outlet_pressure: 0.1 bara, ";
    private static final String BOILER =
            "boiler, steam_flow: 10 t/h, steam_pressure: 11 bara, feed_temperature: 105 °C, ";
    private static final String TURBINE = PRICES + """
        step: 10 min
        tags: {F: {unit: kg/s}, P: {unit: bara}, T: {unit: °C}}
        assets: {a: {kind: turbine, steam_flow: F, inlet_pressure: 61 bara, inlet_temperature: 480 °C, outlet_pressure: P, outlet_temperature: T}}
        """;

    private static Bench one(String keys) {
        return Bench.calc(PRICES + "assets: {a: {kind: " + keys + "}}");
    }

    @Test
    void aWetExhaustComesFromThePowerOrAStatedEfficiencyButNeverFromItsThermometer() {
        Bench measured = one(CONDENSING + "steam_flow: 10 kg/s, power: 8216.9 kW, outlet_temperature: 46 °C");
        assertThat(measured.value("a.isentropic_efficiency")).isCloseTo(0.8, within(2e-4));
        assertThat(measured.value("a.outlet_dryness")).isCloseTo(0.90575, within(1e-4));
        assertThat(measured.result("a.power_excess").reason()).contains("nothing to check");
        Signal flow = one(CONDENSING + "power: 8216.9 kW, efficiency: 80 %").result("a.steam_flow");
        assertThat(flow.value()).isCloseTo(10, within(0.002));
        assertThat(flow.uncertainty()).isBetween(0.55, 0.7);
        assertThat(one(CONDENSING + "steam_flow: 10 kg/s, outlet_temperature: 46 °C")
                        .result("a.power")
                        .reason())
                .contains("is wet");
    }

    @Test
    void aSprayedThermometerGivesNoPowerAndAStoppedTurbineNone() {
        assertThat(Bench.calc(TURBINE, 10, 12, 200).result("a.power").reason()).contains("no spray cools it");
        assertThat(Bench.calc(TURBINE, 0, 12, 90).value("a.power")).isZero();
    }

    @Test
    void aWhatIfKeepsTheEfficiencyAndNotTheThermometersReading() {
        Plant plant = Plants.of(TURBINE);
        OperatingPoint present = OperatingPoint.of(new Engine(plant, Calibration.NONE), new double[] {10, 12, 300});
        OperatingPoint changed = OperatingPoint.of(
                WhatIf.changedFrom(present, new Engine(plant, Calibration.NONE)), new double[] {10, 11, 300});
        assertThat(changed.outputs().get(0).signal().value()).isCloseTo(3282.28e3, withinPercentage(0.01));
        assertThat(new WhatIf(present, changed, 1000).saving())
                .isCloseTo((3282.28 - 3144.48) * (90 - 45), withinPercentage(0.2));
    }

    /** Its exhaust is hotter at part load, as a Willans line has it: 330 kJ/kg at 12 kg/s, and 300 at 6. */
    private static double[] turbineAt(double flow, double worn, Random noise) {
        return new double[] {
            flow * (1 + 0.004 * noise.nextGaussian()),
            12,
            300 + (327.5 - (1 - worn) * (360 - 360 / flow)) / 2.19 + 0.3 * noise.nextGaussian()
        };
    }

    @Test
    void aTurbineIsJudgedAgainstItsCalibrationAtTheSameLoad() {
        Random noise = new Random(20);
        Bench bench = Bench.calibrated(TURBINE, 1500, step -> turbineAt(9 + 3 * Math.sin(step / 40.0), 0, noise));
        for (double flow : new double[] {6, 12, 9}) {
            bench.run(60, step -> turbineAt(flow, 0, noise));
        }
        assertThat(bench.conditions()).isEmpty();
        assertThat(bench.value("a.avoidable_cost")).isZero();
        bench.run(20, step -> turbineAt(9, 0.05, noise));
        assertThat(bench.message("low-efficiency")).startsWith("Up to the exhaust the efficiency is 6");
        assertThat(bench.value("a.power_lost")).isCloseTo(0.05 * 9 * 320e3 * 0.96, withinPercentage(12));
        assertThat(bench.value("a.avoidable_cost"))
                .isCloseTo(bench.value("a.power_lost") * 45e-6, withinPercentage(0.1));
    }

    /** The reference seeks the throat's pressure at which the flux is greatest. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        pressure: 11 bara                        | 0.087122
        pressure: 40 bara, temperature: 400 °C   | 0.269998
        pressure: 10 bara, temperature: 200 °C   | 0.078889
        pressure: 1.3 bara                       | 0.009693
        pressure: 0.9 bara                       | 0
        pressure: 11 bara, position: 0 %         | 0
        """)
    void aHolePassesWhatANozzleDoesChokedOrNot(String keys, double flow) {
        assertThat(one("vent, bore: 10 mm, " + keys).value("a.steam_flow")).isCloseTo(flow, within(0.003 * flow));
    }

    /** With every inlet metered the outlet follows, and either way round the same flows must result. */
    @Property(seed = "20", tries = 100)
    void aDeaeratorsBalancesCloseWhicheverFlowIsUnknown(@ForAll long seed) {
        Random random = new Random(seed);
        String keys =
                "deaerator, pressure: 2.7 bara, steam_pressure: 4.5 bara, steam_temperature: 200 °C, vent: %s, %s inlets: {back: {flow: %d kg/s, temperature: 95 °C}, flash: {flow: 100 g/s, fluid: steam}, fresh: {%s temperature: 15 °C}}";
        String vent = random.nextBoolean() ? random.nextInt(3) + " %" : random.nextInt(200) + " g/s";
        int back = random.nextInt(30);
        int fresh = 2 + random.nextInt(30);
        Bench metered = one(keys.formatted(vent, "", back, "flow: " + fresh + " kg/s,"));
        double steam = metered.value("a.steam_flow");
        double feed = metered.value("a.outlet_flow");
        double vented = metered.value("a.vent_flow");
        assertThat(steam + back + fresh + 0.1).isCloseTo(feed + vented, within(1e-9));
        assertThat(steam * 2858.46 + back * 398.03 + fresh * 63.08 + 272.004)
                .isCloseTo(feed * 546.25 + vented * 2720.04, withinPercentage(0.01));
        assertThat(one(keys.formatted(vent, "outlet_flow: " + feed + " kg/s,", back, ""))
                        .value("a.fresh.flow"))
                .isCloseTo(fresh, within(1e-6));
    }

    @Test
    void aDeaeratorThatGetsTooMuchHeatSaysSo() {
        Bench bench = one(
                "deaerator, pressure: 1.2 bara, outlet_flow: 5 kg/s, steam_pressure: 5 bara, inlets: {back: {pressure: 10 bara}}");
        assertThat(bench.conditions()).containsExactly("surplus-heat");
        assertThat(bench.result("a.steam_flow").available()).isFalse();
    }

    /** [DOE Steam Tip 4] tabulates the gross efficiency, against oxygen and the flue gas's rise over the air: 200 and 400 °F here. */
    @ParameterizedTest
    @CsvSource({"2, 132.1, 85.4", "5, 243.2, 79.5", "10, 243.2, 75.6"})
    void theLossMethodMeetsThePublishedTable(double oxygen, double flue, double percent) {
        Bench bench = one(BOILER
                + "fuel: methane, flue_oxygen: %s %%, flue_temperature: %s °C, air_temperature: 21 °C"
                        .formatted(oxygen, flue));
        assertThat(100 * bench.value("a.gross_combustion_efficiency")).isCloseTo(percent, within(0.7));
        assertThat(bench.conditions().contains("high-excess-air")).isEqualTo(oxygen == 10);
    }

    /** By hand: a mole of methane with 20 % of excess air leaves 0.4 mol of oxygen in 10.456 dry, or 12.456 wet. */
    @ParameterizedTest
    @CsvSource({"3.8256, dry", "3.2113, wet"})
    void excessAirFollowsFromOxygenOnEitherBasis(double oxygen, String basis) {
        assertThat(one(BOILER
                                + "fuel: methane, flue_oxygen: %s %%, oxygen_basis: %s, flue_temperature: 150 °C"
                                        .formatted(oxygen, basis))
                        .value("a.excess_air"))
                .isCloseTo(0.2, within(2e-4));
    }

    @Test
    void eachDefaultHasAnErrorOfItsOwn() {
        Bench bench = one(BOILER + "fuel: methane, flue_oxygen: 3 %, flue_temperature: 150 °C");
        assertThat(bench.result("a.indirect_efficiency").uncertainty())
                .isCloseTo(Math.hypot(bench.result("a.combustion_efficiency").uncertainty(), 0.015), within(1e-5));
    }

    private static final String HEATER = """
        step: 10 min
        tags: {F: {unit: kg/s}, T2: {unit: °C}, TD: {unit: °C}}
        assets: {a: {kind: heat-exchanger, water_flow: F, water_pressure: 130 bara, water_inlet_temperature: 180 °C, water_outlet_temperature: T2, steam_pressure: 20 bara,
          steam_temperature: 330 °C, drain: cascade, back_pressure: 9 bara, drain_temperature: TD, drains_in: {flow: 5 kg/s, temperature: 215 °C}}}
        """;

    @Test
    void drainsThatCascadeInDoAPartOfTheHeating() {
        Bench bench = Bench.calc(HEATER, 100, 210, 186);
        assertThat(bench.value("a.steam_flow")).isCloseTo(5.46594, withinPercentage(0.02));
        assertThat(bench.value("a.drain_flow")).isCloseTo(10.46594, withinPercentage(0.02));
    }

    /** The steam boils at 212.4 °C, and the water leaves hotter than that at every load. */
    @ParameterizedTest
    @CsvSource({"0, 0, ''", "2.5, 0, fouling", "0, 5, high-drain-approach"})
    void aFeedHeaterIsJudgedByLoadThoughItHasNoUa(double colder, double hotterDrain, String alert) {
        Random noise = new Random(3);
        DoubleFunction<double[]> sound = flow -> new double[] {
            flow, 216.5 - 0.035 * flow + 0.1 * noise.nextGaussian(), 180 + 0.06 * flow + 0.1 * noise.nextGaussian()
        };
        Bench bench = Bench.calibrated(HEATER, 1500, step -> sound.apply(75 + 25 * Math.sin(step / 40.0)));
        for (double flow : new double[] {100, 50}) {
            bench.run(30, step -> {
                double[] readings = sound.apply(flow);
                return new double[] {flow, readings[1] - colder, readings[2] + hotterDrain};
            });
        }
        assertThat(String.join(",", bench.conditions())).isEqualTo(alert);
    }

    /** [HI 9.6.7], example 1: 103.2 m³/h at 72.2 m. */
    @Test
    void aViscousPumpsFlowFollowsFromItsHeadAndAnEarlierFitIsLeftAsItWas() {
        String plant = """
            step: 10 min
            fluids: {oil: {density: 900 kg/m3, viscosity: 120 cSt}}
            tags: {F: {unit: m3/h}, P: {unit: barg}}
            assets: {a: {kind: pump, fluid: oil, %s rated_speed: 2950 rpm, suction_pressure: 0 barg, discharge_pressure: P, rated: {flow: 110 m3/h, head: 77 m, efficiency: 68 %%} %s}}
            """;
        assertThat(3600 * Bench.calc(plant.formatted("", ""), 0, 6.372).value("a.flow"))
                .isCloseTo(103.2, withinPercentage(0.5));
        for (String earlier : List.of("", ", curve_on_water: false")) {
            IntFunction<double[]> readings =
                    step -> new double[] {100 + 5 * Math.sin(step / 9.0), 6.45 - 0.15 * Math.sin(step / 9.0)};
            Calibration fitted =
                    Calibrating.asCalibration(Bench.fit(plant.formatted("flow: F,", earlier), 400, readings));
            Bench bench = new Bench(Plants.of(plant.formatted("flow: F,", "")), fitted).run(100, readings);
            assertThat(bench.value("a.head_curve")).isCloseTo(bench.value("a.head"), withinPercentage(0.3));
        }
    }

    @Test
    void waterOfUnknownTemperatureHasNoNpsh() {
        String pump =
                "pump, fluid: water, flow: 9 m3/h, rated: {flow: 9 m3/h, head: 9 m}, source: {pressure: 3 bara, height: 4 m%s}";
        assertThat(one(pump.formatted("")).result("a.npsh_available").reason()).contains("temperature is not given");
        assertThat(one(pump.formatted(", boiling: true")).value("a.npsh_available"))
                .isCloseTo(4, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        turbine, inlet_pressure: 9 bara, outlet_pressure: 2 bara, efficiency: 70 %  | Add steam_flow or power
        turbine, inlet_pressure: 9 bara, outlet_pressure: 2 bara, power: 1 MW       | Add outlet_temperature or efficiency
        vent, pressure: 9 bara                                                      | Add bore, kv or flow
        deaerator, pressure: 2 bara, steam_pressure: 3 bara, inlets: {w: {temperature: 9 °C}} | outlet_flow is needed
        deaerator, pressure: 2 bara, steam_pressure: 3 bara, inlets: {w: {flow: 1 kg/s}}      | nothing to give its heat
        boiler, steam_flow: 1 t/h, steam_pressure: 9 bara, feed_temperature: 90 °C, heating_value: 9 MJ/kg, flue_oxygen: 3 %, flue_temperature: 150 °C | add its analysis
        """)
    void whatCannotBeSolvedIsRefusedWithWhatToAdd(String keys, String advice) {
        assertThatThrownBy(() -> one(keys)).hasMessageContaining(advice);
    }
}
