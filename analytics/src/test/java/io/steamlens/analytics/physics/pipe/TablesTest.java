package io.steamlens.analytics.physics.pipe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.steamlens.analytics.Bench;
import io.steamlens.analytics.config.Values;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The tables, against their sources. Each figure is typed here again from the source, not from the code. */
class TablesTest {
    /** [Çengel and Cimbala 2006], p. 351, and [Crane TP-410] for entrance, exit, lift check and butterfly. The strainer's is our own choice. */
    private static final String COEFFICIENTS = """
            bend-90 0.3, bend-90-threaded 0.9, mitre-90 1.1, mitre-90-vaned 0.2, elbow-45-threaded 0.4, return-180 0.2,
            return-180-threaded 1.5, tee-branch 1.0, tee-branch-threaded 2.0, tee-line 0.2, tee-line-threaded 0.9,
            union-threaded 0.08, globe-valve 10, angle-valve 5, ball-valve 0.05, swing-check-valve 2, gate-valve 0.2,
            gate-valve-quarter-shut 0.3, gate-valve-half-shut 2.1, gate-valve-three-quarters-shut 17, smooth-bend-r1 0.21,
            smooth-bend-r2 0.14, smooth-bend-r4 0.11, smooth-bend-r6 0.09, smooth-bend-r10 0.11, entrance 0.5, exit 1.0,
            lift-check-valve 10, butterfly-valve 0.7, strainer 2.5, reducer 0""";

    /** In mm: [Çengel and Cimbala 2006], p. 341, and for old steam pipe [Zaitsev 2020]. */
    private static final String ROUGHNESSES =
            "cast-iron 0.26, galvanised 0.15, wrought-iron 0.046, steel 0.045, stainless 0.002, old-steam-pipe 0.15";

    private static Map<String, Double> table(String text) {
        return Arrays.stream(text.split(",", -1))
                .map(pair -> pair.strip().split(" ", -1))
                .collect(Collectors.toMap(pair -> pair[0], pair -> Double.valueOf(pair[1])));
    }

    /** Water of 998.2 kg/m³ at 20 kg/s in a bore of 100 mm has a velocity head of 3,248 Pa, by hand. */
    @Test
    void eachFittingLosesItsPublishedShareOfTheVelocityHead() {
        assertThat(table(COEFFICIENTS))
                .hasSameSizeAs(Fitting.values())
                .allSatisfy((name, coefficient) -> assertThat(Bench.calc(
                                        "assets: {a: {kind: line, fluid: water, flow: 20 kg/s, inlet_pressure: 5 bara, path: [{pipe: 1 m, bore: 100 mm}, {fitting: "
                                                + name + "}]}}")
                                .value("a.drop_fittings"))
                        .as(name)
                        .isCloseTo(3248 * coefficient, within(3.248 * coefficient + 1e-9)));
    }

    @Test
    void eachMaterialHasItsPublishedRoughness() {
        assertThat(Arrays.stream(Material.values())
                        .collect(Collectors.toMap(
                                Values::word, material -> Math.round(1e9 * material.roughness()) / 1e6)))
                .isEqualTo(table(ROUGHNESSES));
    }
}
