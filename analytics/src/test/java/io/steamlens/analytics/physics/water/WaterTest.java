package io.steamlens.analytics.physics.water;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.hummeling.if97.IF97;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WaterTest {
    /** Works in MPa, K and kJ. */
    private static final IF97 PEER = new IF97();

    private final Water water = new Water();

    /** [IAPWS R7-97], tables 5, 15 and 33: K, MPa, m³/kg, kJ/kg, kJ/(kg·K). Region 3's pressures are rounded. */
    @ParameterizedTest
    @CsvSource({
        "300, 3, 0.100215168e-2, 0.115331273e3, 0.392294792, 1e-6",
        "300, 80, 0.971180894e-3, 0.184142828e3, 0.368563852, 1e-6",
        "500, 3, 0.120241800e-2, 0.975542239e3, 0.258041912e1, 1e-6",
        "300, 0.0035, 0.394913866e2, 0.254991145e4, 0.852238967e1, 1e-6",
        "700, 0.0035, 0.923015898e2, 0.333568375e4, 0.101749996e2, 1e-6",
        "700, 30, 0.542946619e-2, 0.263149474e4, 0.517540298e1, 1e-6",
        "650, 25.5837018, 0.002, 0.186343019e4, 0.405427273e1, 1e-5",
        "650, 22.2930643, 0.005, 0.237512401e4, 0.485438792e1, 1e-5",
        "750, 78.3095639, 0.002, 0.225868845e4, 0.446971906e1, 1e-5"
    })
    void meetsTheStandardsVerificationValues(
            double kelvin, double megapascals, double volume, double enthalpy, double entropy, double percent) {
        assertThat(water.at(1e6 * megapascals, kelvin - 273.15)).isTrue();
        assertThat(1 / water.density()).isCloseTo(volume, withinPercentage(percent));
        assertThat(water.enthalpy() / 1000).isCloseTo(enthalpy, withinPercentage(percent));
        assertThat(water.entropy() / 1000).isCloseTo(entropy, withinPercentage(percent));
    }

    /** Tables 35 and 36 of the same release. */
    @ParameterizedTest
    @CsvSource({
        "300, 0.353658941e-2",
        "500, 0.263889776e1",
        "600, 0.123443146e2",
        "372.755919, 0.1",
        "453.035632, 1",
        "584.149488, 10"
    })
    void boilsWhereTheStandardSays(double kelvin, double megapascals) {
        assertThat(Saturation.pressure(kelvin - 273.15)).isCloseTo(1e6 * megapascals, withinPercentage(3e-6));
        assertThat(Saturation.temperature(1e6 * megapascals)).isCloseTo(kelvin - 273.15, within(1e-6));
    }

    /** The peer's region 3 uses the backward equations, which are good to about 10⁻⁵ away from the critical point. */
    @Test
    void agreesWithHummelingOverTheWholeRange() {
        int compared = 0;
        for (double pressure = 620; pressure < 100e6; pressure *= 1.07) {
            for (double kelvin = 273.2; kelvin < 1073; kelvin += 3.7) {
                double megapascals = pressure / 1e6;
                boolean nearCritical = Math.abs(kelvin - 647) < 5 && Math.abs(megapascals - 22) < 1;
                double percent = nearCritical ? 0.1 : kelvin > 623.15 && megapascals > 16.5 ? 0.01 : 1e-7;
                assertThat(water.at(pressure, kelvin - 273.15)).isTrue();
                assertThat(water.density())
                        .as("%s Pa, %s K", pressure, kelvin)
                        .isCloseTo(PEER.densityPT(megapascals, kelvin), withinPercentage(percent));
                assertThat(water.enthalpy())
                        .isCloseTo(1000 * PEER.specificEnthalpyPT(megapascals, kelvin), withinPercentage(percent));
                assertThat(water.viscosity())
                        .isCloseTo(PEER.dynamicViscosityPT(megapascals, kelvin), withinPercentage(percent));
                compared++;
            }
        }
        assertThat(compared).isGreaterThan(38_000);
    }

    /** Where the peer is 0.06 % off, [python3-iapws] solves the basic equation as we do. */
    @Test
    void agreesWithIapwsNearTheCriticalPoint() {
        water.at(22.226814792372327e6, 646.9 - 273.15);
        assertThat(water.density()).isCloseTo(428.59561, within(1e-4));
    }

    @Property(seed = "97", tries = 3000)
    void findsTheTemperatureThatAnEnthalpyOrEntropyCameFrom(
            @ForAll @DoubleRange(min = 2.8, max = 8) double logPressure,
            @ForAll @DoubleRange(min = 0.5, max = 799) double temperature) {
        double pressure = Math.pow(10, logPressure);
        water.at(pressure, temperature);
        Water found = new Water();
        assertThat(found.atEnthalpy(pressure, water.enthalpy())).isTrue();
        assertThat(found.temperature()).isCloseTo(temperature, within(0.03));
        assertThat(found.atEntropy(pressure, water.entropy())).isTrue();
        assertThat(found.temperature()).isCloseTo(temperature, within(0.03));
    }

    @Test
    void wetSteamAgreesWithHummeling() {
        assertThat(water.atEnthalpy(1e6, 2000e3)).isTrue();
        assertThat(water.dryness()).isCloseTo(PEER.vapourFractionPH(1, 2000), within(1e-6));
        assertThat(water.density()).isCloseTo(PEER.densityPH(1, 2000), withinPercentage(1e-4));
    }

    /** The chemical site reads 172 °C at 8.5 bara, where [python3-iapws] gives 4.41 kg/m³ dry and 895 as water. */
    @Test
    void theDeclaredPhaseDecidesNearSaturation() {
        water.steamAt(8.5e5, 172);
        assertThat(water.density()).isCloseTo(4.41, within(0.005));
        water.liquidAt(8.5e5, 174);
        assertThat(water.density()).isCloseTo(894.5, within(0.5));
    }

    @ParameterizedTest
    @CsvSource({"600, 20", "101e6, 20", "1e5, -1", "1e5, 801", "NaN, 20", "1e5, NaN"})
    void hasNoPropertiesOutsideTheRange(double pressure, double temperature) {
        assertThat(water.at(pressure, temperature)).isFalse();
        assertThat(water.density()).isNaN();
    }

    /** Rounding between °C and K must not tip such a point into the other phase. */
    @Test
    void keepsItsPhaseExactlyAtTheBoilingPoint() {
        Water point = new Water();
        for (double temperature = 100; temperature < 350; temperature += 0.37) {
            point.liquidAt(Saturation.pressure(temperature), temperature);
            assertThat(point.dryness()).isZero();
            point.steamAt(Saturation.pressure(temperature), temperature);
            assertThat(point.dryness()).isOne();
        }
    }
}
