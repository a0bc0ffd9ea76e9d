package io.steamlens.analytics.units;

import static io.steamlens.analytics.units.Dimension.COST_RATE;
import static io.steamlens.analytics.units.Dimension.MASS_FLOW;
import static io.steamlens.analytics.units.Dimension.MONEY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuantityTest {
    /** The factors are those of [NIST SP 811], appendix B. */
    @ParameterizedTest
    @CsvSource({
        "1 psia, PRESSURE, 6894.757", "1 inHg(a), PRESSURE, 3386.389", "1 kPa (abs), PRESSURE, 1000",
                "1 inH2O, PRESSURE_DIFFERENCE, 249.0889",
        "3600 m³/h, VOLUME_FLOW, 1", "1 gpm, VOLUME_FLOW, 6.309020e-5", "1 klb/hr, MASS_FLOW, 0.1259979",
                "3.6 T/H, MASS_FLOW, 1",
        "212 degF, TEMPERATURE, 100", "373.15 K, TEMPERATURE, 100", "9 °F, TEMPERATURE_DIFFERENCE, 5",
                "1 hp, POWER, 745.6999",
        "1 Btu/lb, SPECIFIC_ENERGY, 2326", "1 lb/ft3, DENSITY, 16.01846", "1 bbl, VOLUME, 0.1589873",
                "3.1 cSt, KINEMATIC_VISCOSITY, 3.1e-6"
    })
    void convertsTheSpellingsThatEngineersUse(String text, Dimension dimension, double base) {
        assertThat(Quantity.parse(text, dimension).base()).isCloseTo(base, withinPercentage(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"0.1 ± 0.02 kg/s, 0.02", "2 kg/s +/- 5 %, 0.1", "2 kg/s ± 360 kg/h, 0.1"})
    void readsAnUncertainty(String text, double plusMinus) {
        assertThat(Quantity.parse(text, MASS_FLOW).plusMinus()).isCloseTo(plusMinus, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            8.5 bar    | PRESSURE            | Write barg for gauge or bara for absolute
            2 barg     | PRESSURE_DIFFERENCE | Write plain bar
            12         | LENGTH              | has no unit
            1,5 m      | LENGTH              | Use a decimal point
            1 500 m    | LENGTH              | no thousands separator
            3 kg/z     | MASS_FLOW           | which lists those for a mass flow
            180 °C     | MASS_FLOW           | is a temperature, but a mass flow is needed
            1e999 m    | LENGTH              | too large
            long       | LENGTH              | Write it like 12 m
            1 ± -1 m   | LENGTH              | is negative
            """)
    void refusesWithTheFix(String text, Dimension dimension, String fix) {
        assertThatThrownBy(() -> Quantity.parse(text, dimension))
                .isInstanceOf(BadTextException.class)
                .hasMessageContaining(fix);
    }

    @Property(seed = "2")
    void whatIsShownReadsBackTheSame(
            @ForAll Dimension dimension, @ForAll @DoubleRange(min = 1, max = 1e7) double value) {
        Assume.that(dimension != MONEY && dimension != COST_RATE);
        assertThat(Quantity.parse(new DisplayUnits(List.of(), 101_325, "EUR").show(value, dimension, 6), dimension)
                        .base())
                .isCloseTo(value, withinPercentage(0.6));
    }

    /** Each in the unit of results, from [NIST SP 811]; the gas volumes by the ideal gas law, worked out apart from the table. */
    @ParameterizedTest
    @CsvSource({
        "Gcal/h,1163000",
        "kcal/h,1.163",
        "Mlb/h,0.125998",
        "TPD,0.0115741",
        "STPH,0.251996",
        "ml/min,1.66667e-8",
        "Sm3/h,2.63318e-4",
        "MSCFH,7.44198e-3",
        "MMscfd,0.310082",
        "MJ/Nm3,1e6",
        "Btu/scf,39380.8",
        "µS/cm,1e-4",
        "mm/s,1e-3"
    })
    void knowsTheUnitsThatSteamAndGasAreBoughtIn(String unit, double factor) {
        assertThat(Units.of(unit).factor()).isCloseTo(factor, withinPercentage(0.002));
    }

    @Test
    void suggestsNoUnitForOneThatIsNotKnown() {
        assertThatThrownBy(() -> Units.of("Tcal/h"))
                .hasMessageContaining("{Tcal/h}")
                .hasMessageNotContaining("Did you mean");
        assertThatThrownBy(() -> Units.of("ton/h")).hasMessageContaining("t for 1000 kg, or short ton");
    }
}
