package io.steamlens.service.plantfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.steamlens.analytics.model.plant.AssetSpec;
import io.steamlens.ingest.BadInputException;
import io.steamlens.service.Examples;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlantFileTest {
    private static PlantFile parse(String text) {
        return PlantFile.parse(Path.of("p.yaml"), text);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            web: {port: 99999}                                   | p.yaml:17: web.port: '99999' is not a port
            web: {port: 1                                        | p.yaml:17: is not valid YAML
            web: *other                                          | p.yaml:17: the alias *other has no anchor
            --- {a: 1}                                           | p.yaml:17: a second document starts here
            store: {max_size: 5}                                 | p.yaml:17: store.max_size: '5' is not a size
            outputs: {influx: {}}                                | p.yaml:17: outputs.influx: unknown key. Did you mean influxdb?
            outputs: {influxdb: {url: 'localhost:8086'}}         | p.yaml:17: outputs.influxdb.url: is not a web address
            outputs: {influxdb: {url: 'http://me:pw@localhost'}} | p.yaml:17: outputs.influxdb.url: holds a user name or password
            outputs: {influxdb: {url: '${URL'}}                  | p.yaml:17: outputs.influxdb.url: has a ${ that is not
            outputs: {influxdb: {url: ${URL}}}                   | Put quotes around a value that holds ${ }
            sources: {dcs: {kind: opcua, endpoint: 'dcs:4840'}}  | p.yaml:17: sources.dcs.endpoint: is not an OPC UA endpoint
            """)
    void namesThePlaceAndTheFix(String line, String message) {
        assertThatThrownBy(() -> parse(Examples.PLANT + line))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void refusesANewerFormatAndABadNodeId() {
        assertThatThrownBy(() -> parse(Examples.PLANT.replace("version: 1", "version: 2")))
                .hasMessageContaining("Upgrade Steamlens");
        assertThatThrownBy(() -> parse(Examples.fromOpcUa("opc.tcp://localhost", "security: none")
                        .replace("nsu=urn:steamlens:demo;s=FT-1", "FT-1")))
                .hasMessageContaining("p.yaml:6: tags.FT-1.address: needs the address of a node");
    }

    @Test
    void refusesAliasesThatMultiplyAndDeepNesting() {
        String bomb = "a0: &a0 [x, x]\n"
                + IntStream.range(1, 40)
                        .mapToObj(level -> "a%d: &a%d [*a%d, *a%d]\n".formatted(level, level, level - 1, level - 1))
                        .collect(Collectors.joining());
        assertThatThrownBy(() -> parse(bomb)).hasMessageContaining("aliases written out");
        assertThatThrownBy(() -> parse("a: " + "[".repeat(100) + "]".repeat(100)))
                .hasMessageContaining("nested over 30 deep");
    }

    @Test
    void anchorsAndMergesShareKeys() {
        String text = Examples.PLANT.replace("  main:", "  main: &line") + "  spare: {<<: *line, flow: 1 kg/s}\n";
        assertThat(parse(text).plant().assets()).extracting(AssetSpec::name).containsExactly("main", "spare");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
    void readsAnyEncodingThatAnEditorSaves(String encoding, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("p.yaml"),
                Examples.PLANT.replace("test plant", "Höyry").replace("\n", "\r\n"),
                Charset.forName(encoding));
        assertThat(PlantFile.load(file).plant().name()).isEqualTo("Höyry, east");
    }

    @Test
    void refusesToSendSamplesBackToTheTopicTheyCameFrom() {
        String plant = Examples.fromKafka("a:9092", "raw", "") + "outputs: {kafka: {brokers: '%s', samples: raw}}";
        assertThatThrownBy(() -> parse(plant.formatted("a:9092")))
                .hasMessageContaining("outputs.kafka.samples: is a topic that a source reads");
        assertThat(parse(plant.formatted("b:9092")).outputs()).containsOnlyKeys("kafka");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void aChainOfThousandsOfAssetsIsRefusedInEitherOrder(int direction) {
        String assets = IntStream.range(0, 10_000)
                .mapToObj(index ->
                        "  a%d: {kind: line, fluid: water, flow: 1 kg/s, inlet_pressure: %s, path: [{pipe: 1 m, bore: 150 mm}]}\n"
                                .formatted(
                                        index,
                                        index + direction < 0 || index + direction == 10_000
                                                ? "8 bara"
                                                : "a" + (index + direction) + ".outlet_pressure_predicted"))
                .collect(Collectors.joining());
        assertThatThrownBy(() -> PlantFile.parse(Path.of("p.yaml"), "version: 1\nname: p\nassets:\n" + assets))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("is in a chain of over 2000 assets");
    }

    @Test
    void anEarlierNameCannotBeAnotherTags() {
        assertThatThrownBy(() -> PlantFile.parse(
                        Path.of("p.yaml"), Examples.PLANT.replace("FT-1: {", "FT-1: {formerly: PDT-1, ")))
                .hasMessageContaining("p.yaml:6: tags.FT-1.formerly: PDT-1 is a tag's name");
    }
}
