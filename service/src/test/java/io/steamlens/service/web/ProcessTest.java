package io.steamlens.service.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.steamlens.analytics.engine.Calibration;
import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.dashboards.process.Areas;
import io.steamlens.service.Examples;
import io.steamlens.service.plantfile.PlantFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProcessTest {
    private static Areas areas(String text) {
        Plant plant = PlantFile.parse(Path.of("plant.yaml"), text).plant();
        return new Areas(plant, new Engine(plant, Calibration.NONE).assets());
    }

    private static List<String> fromLeftToRight(String text, String... labels) {
        return areas(text)
                .diagram("plant")
                .orElseThrow()
                .path("parts")
                .valueStream()
                .sorted(Comparator.comparingDouble(part -> part.path("x").asDouble()))
                .map(part -> part.path("label").asText())
                .filter(List.of(labels)::contains)
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        demo | feed-tank feed-pump fire-tube-boiler boiler-house district-heater heater-drains
        demo | reducing-valve header lye-main PT-202 lye-plant PT-212 condensate-line
        demo | condensate-tank condensate-pump condensate-filter
        mill | deaerator bark-boiler hp turbine mp mp-to-lp lp paper-machine
        """)
    void flowRunsFromSourceToUser(String example, String order) throws IOException {
        String[] labels = order.split(" ", -1);
        assertThat(fromLeftToRight(Files.readString(Examples.FOLDER.resolve(example + ".yaml")), labels))
                .containsExactly(labels);
    }

    @Test
    void thePlantFileCorrectsIt() {
        String plant = """
            version: 1
            name: x
            tags: {F: {unit: kg/s}}
            assets:
              pump: {kind: pump, fluid: water, flow: F%s}
              line: {kind: line, fluid: water, flow: F, inlet_pressure: 3 bara, path: [{pipe: 9 m, bore: DN50}]%s}
            """;
        assertThat(fromLeftToRight(plant.formatted("", ""), "pump", "line")).containsExactly("pump", "line");
        assertThat(fromLeftToRight(plant.formatted(", after: [line]", ""), "pump", "line"))
                .containsExactly("line", "pump");
        assertThatThrownBy(() -> areas(plant.formatted(", after: [lime]", "")))
                .hasMessageContaining("Did you mean line");
        assertThat(areas(plant.formatted(", area: cellar", "")).names()).containsExactly("cellar", "plant");
    }

    /** Every line draws from one header. */
    static String large(int lines) {
        return "version: 1\nname: large\ntags:\n  P: {unit: bara}\n"
                + IntStream.range(0, lines)
                        .mapToObj(line -> "  F%d: {unit: kg/s}\n  P%d: {unit: bara}\n".formatted(line, line))
                        .collect(Collectors.joining())
                + "assets:\n"
                + IntStream.range(0, lines)
                        .mapToObj(line ->
                                "  line-%d: {kind: line, fluid: steam, flow: F%d, inlet_pressure: P, outlet_pressure: P%d}\n"
                                        .formatted(line, line, line))
                        .collect(Collectors.joining());
    }

    @Test
    void aLargePlantIsSplitIntoDiagramsThatHoldEachAssetOnce() {
        Areas areas = areas(large(500));
        assertThat(areas.names().stream()
                        .map(area -> areas.diagram(area).orElseThrow().path("parts")))
                .allSatisfy(parts -> assertThat(parts.size()).isLessThan(130))
                .flatMap(parts -> parts.findValuesAsText("asset"))
                .filteredOn(asset -> !asset.isEmpty())
                .doesNotHaveDuplicates()
                .hasSize(500);
    }
}
