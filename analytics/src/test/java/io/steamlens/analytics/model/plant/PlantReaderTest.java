package io.steamlens.analytics.model.plant;

import static org.assertj.core.api.Assertions.assertThat;

import io.steamlens.analytics.Plants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlantReaderTest {
    private static final String GOOD = """
            step: 10 s
            fluids: {oil: {density: 840 kg/m3, viscosity: 3.1 cSt}}
            tags:
              FT-1: {unit: t/h, accuracy: 2 %}
              PT-1: {unit: barg}
            assets:
              main:
                kind: line
                fluid: steam
                flow: FT-1
                inlet_pressure: PT-1
                path:
                  - {pipe: 100 m, bore: DN150}
                  - {fitting: gate-valve, count: 2}
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            step: 10 s        | step: 1 ms                       | 1: step: must be from 100 ms
            step: 10 s        | timezone: Europe/Helsinky        | 1: timezone: 'Europe/Helsinky' is not a time zone. Did you mean Europe/Helsinki?
            step: 10 s        | atmosphere: 0 barg               | 1: atmosphere: must be a constant or a tag in absolute pressure
            step: 10 s        | atmosphere: 101 bara             | 1: atmosphere: is not from 0.45 to 1.15 bara
            step: 10 s        | alerts: {enabled: maybe}         | 1: alerts.enabled: 'maybe' is neither true nor false
            step: 10 s        | alerts: {tolerance: 10}          | 1: alerts.tolerance: must be from 0 to 100 %
            oil:              | water:                           | 2: fluids: water is built in
            840 kg/m3         | 0 kg/m3                          | 2: fluids.oil.density: must be greater than zero
            3.1 cSt           | [{at: 20 °C, value: 3 cSt}]      | 2: fluids.oil.viscosity: needs exactly two points
            3.1 cSt           | [{at: 20 °C, value: 3 cSt}, {at: 50 °C, value: 4 cSt}] | 2: fluids.oil.viscosity: must be lower at the higher
            accuracy: 2 %     | accuracy: 2 % of span            | 4: tags.FT-1.accuracy: a share of the span needs the tag's range
            accuracy: 2 %     | accuracy: 2 bar                  | 4: tags.FT-1.accuracy: 'bar' is a pressure difference
            accuracy: 2 %     | range: [9, 0]                    | 4: tags.FT-1.range: must go from low to high
            accuracy: 2 %     | source: dcs                      | 4: tags.FT-1.source: there is no source named 'dcs'
            accuracy: 2 %     | unit: kg/s                       | 4: tags.FT-1.unit: is given twice
            unit: barg        | unit: bar                        | 11: assets.main.inlet_pressure: the tag PT-1 does not fit: its unit 'bar' does not say gauge
            main:             | main.a:                          | 7: assets.main.a: an asset's name cannot hold a dot
            main:             | FT-1:                            | 7: assets.FT-1: a tag has this name too
            kind: line        | kind: lien                       | 8: assets.main.kind: 'lien' is not known. Did you mean line?
            fluid: steam      | fluid: stem                      | 9: assets.main.fluid: there is no fluid named 'stem'. Did you mean steam?
            fluid: steam      | description: x                   | 7: assets.main: fluid is missing
            flow: FT-1        | flwo: FT-1                       | 10: assets.main.flwo: unknown key. Did you mean flow?
            flow: FT-1        | flow: FT-2                       | 10: assets.main.flow: 'FT-2' is not a tag, a result or a number with a unit. Did you mean FT-1?
            flow: FT-1        | flow:                            | 10: assets.main.flow: has no value
            flow: FT-1        | flow: main.mass_flow             | 10: assets.main.flow: makes a cycle: main uses main
            pressure: PT-1    | pressure: -3 barg                | 11: assets.main.inlet_pressure: '-3 barg' is below a perfect vacuum
            , bore: DN150     | ""                               | 13: assets.main.path[1]: the first pipe needs a bore
            DN150             | DN155                            | 13: assets.main.path[1].bore: 'DN155' is not in the table
            DN150             | 159 m                            | 13: assets.main.path[1].bore: '159 m' is not an exact diameter
            DN150             | DN150, roughness: 0.15 m         | 13: assets.main.path[1].roughness: the roughness is over a quarter of the bore
            DN150             | DN150, rise: 101 m               | 13: assets.main.path[1].rise: is more than the pipe's length
            DN150             | DN150, roughness: 1 mm, material: steel | 13: assets.main.path[1].material: cannot stand beside roughness
            bore: DN150       | area: 1 m2, perimeter: 1 m       | 13: assets.main.path[1].perimeter: is too short
            pipe: 100 m, bore: DN150 | k: 1                      | 12: assets.main.path: has no pipe
            fitting: gate     | fiting: gate                     | 14: assets.main.path[2]: needs one of the keys pipe, fitting, k, kv, cv. Did you mean fitting
            count: 2          | count: 2.5                       | 14: assets.main.path[2].count: '2.5' is not a whole number
            """)
    void namesTheLineTheKeyAndTheFix(String right, String wrong, String message) {
        assertThat(Plants.mistakes(GOOD.replace(right, wrong)))
                .singleElement()
                .asString()
                .startsWith(message);
    }

    @Test
    void reportsEveryMistakeAtOnce() {
        String text = GOOD.replace("10 s", "10 m")
                .replace("2 %", "two")
                .replace("pressure: PT-1", "pressure: PT-9")
                .replace("DN150", "DN1");
        assertThat(Plants.mistakes(text))
                .extracting(mistake -> mistake.split(":", 2)[0])
                .containsExactly("1", "4", "11", "13");
    }

    @Test
    void putsAnAssetAfterThoseItUses() {
        String next =
                "assets:\n  next: {kind: line, fluid: steam, flow: FT-1, inlet_pressure: main.outlet_pressure_predicted, path: [{pipe: 1 m, bore: DN150}]}\n";
        assertThat(Plants.of(GOOD.replace("assets:\n", next)).assets())
                .extracting(AssetSpec::name)
                .containsExactly("main", "next");
    }

    @Test
    void aCalibrationsBasisIgnoresLimitsButNotThePath() {
        String basis = Plants.of(GOOD).assets().get(0).basis();
        assertThat(Plants.of(GOOD + "    alerts: {delay: 1 h}").assets().get(0).basis())
                .isEqualTo(basis);
        assertThat(Plants.of(GOOD.replace("100 m", "101 m")).assets().get(0).basis())
                .isNotEqualTo(basis);
    }
}
