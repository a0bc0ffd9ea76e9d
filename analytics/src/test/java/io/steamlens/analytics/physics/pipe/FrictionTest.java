package io.steamlens.analytics.physics.pipe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrictionTest {
    /** From [python3-fluids], whose Swamee-Jain rounds one constant differently. */
    @ParameterizedTest
    @CsvSource({
        "4000, 0, 0.0399070140556, 0.0404228493291, 0.0405514125942",
        "1e5, 1e-4, 0.0185138660775, 0.0182650530148, 0.0184524244319",
        "1e6, 1e-3, 0.0199434658405, 0.0199412042738, 0.0200292392014",
        "1e8, 0.05, 0.0715509040911, 0.0716942355494, 0.0715515642785"
    })
    void agreesWithAnotherImplementation(
            double reynolds, double roughness, double colebrook, double haaland, double swameeJain) {
        assertThat(Friction.COLEBROOK.factor(reynolds, roughness)).isCloseTo(colebrook, withinPercentage(1e-6));
        assertThat(Friction.HAALAND.factor(reynolds, roughness)).isCloseTo(haaland, withinPercentage(1e-6));
        assertThat(Friction.SWAMEE_JAIN.factor(reynolds, roughness)).isCloseTo(swameeJain, withinPercentage(1e-3));
    }

    @Test
    void blasiusHasNoAnswerBeyondItsRange() {
        assertThat(Friction.BLASIUS.factor(1e5, 0)).isCloseTo(0.017792479529, withinPercentage(1e-6));
        assertThat(Friction.BLASIUS.factor(1e6, 0)).isNaN();
    }

    @Property(seed = "1")
    void theLossRisesWithTheFlowWithoutAJump(
            @ForAll Friction law,
            @ForAll @DoubleRange(min = 100, max = 9000) double reynolds,
            @ForAll @IntRange(max = 500) int roughness) {
        double ratio =
                1.001 * 1.001 * law.factor(1.001 * reynolds, roughness / 1e4) / law.factor(reynolds, roughness / 1e4);
        assertThat(ratio).isBetween(1.0009, 1.005);
    }
}
