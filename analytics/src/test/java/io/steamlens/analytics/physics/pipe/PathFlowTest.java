package io.steamlens.analytics.physics.pipe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.steamlens.analytics.physics.fluid.Aqueous;
import io.steamlens.analytics.physics.fluid.FluidState;
import io.steamlens.analytics.physics.water.Saturation;
import io.steamlens.analytics.physics.water.Water;
import java.util.List;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;

class PathFlowTest {
    /** The reference takes 2,000 steps, keeps h + v²/2, looks the steam up afresh at each, and iterates each to its end. */
    @Property(seed = "5", tries = 150)
    void theShortCutsCostUnderATenthOfAPerCent(
            @ForAll @DoubleRange(min = 1.5, max = 200) double bara,
            @ForAll @DoubleRange(min = 0, max = 12) double rootOfSuperheat,
            @ForAll @DoubleRange(min = 0.01, max = 0.2) double share,
            @ForAll boolean smooth) {
        double bore = 0.15;
        double roughness = smooth ? 2e-6 : 2e-4;
        FluidState steam = Aqueous.STEAM.newState();
        steam.at(1e5 * bara, Saturation.temperature(1e5 * bara) + rootOfSuperheat * rootOfSuperheat);
        double flux = 30 * steam.density();
        double length = share * 1e5 * bara / (0.017 / bore * flux * 15);
        Water water = new Water();
        double pressure = 1e5 * bara;
        double volume = 1 / steam.density();
        for (int step = 0; step < 2000; step++) {
            double next = pressure;
            for (int iteration = 0; iteration < 4; iteration++) {
                water.moveTo(
                        next,
                        steam.enthalpy()
                                + (30 * 30 - Math.pow(flux * (iteration == 0 ? volume : 1 / water.density()), 2)) / 2);
                double wall = Friction.COLEBROOK.factor(flux * bore / water.viscosity(), roughness / bore)
                        * length
                        / 2000
                        / bore;
                next = pressure
                        - flux * flux * (wall * (volume + 1 / water.density()) / 4 + 1 / water.density() - volume);
            }
            pressure = next;
            volume = 1 / water.density();
        }
        // The reference has no slip, which only wet steam has.
        Assume.that(water.dryness() > 0.995);
        PathFlow path =
                new PathFlow(List.of(Element.pipe("", bore, length, roughness, 0)), Friction.COLEBROOK, Aqueous.STEAM);
        assertThat(path.follow(steam, flux * Math.PI * bore * bore / 4, 1e5 * bara, 0))
                .isTrue();
        assertThat(path.drop()).isCloseTo(1e5 * bara - pressure, withinPercentage(0.1));
    }
}
