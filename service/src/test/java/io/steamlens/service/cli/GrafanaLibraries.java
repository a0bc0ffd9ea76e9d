package io.steamlens.service.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.steamlens.service.Child;
import io.steamlens.service.Http;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * What Grafana's own npm libraries make of some panels, given a real InfluxDB's answers.
 *
 * @param faults what in the panels' options Grafana's schema does not allow
 * @param shown for each panel its frames, and for each frame its fields
 */
record GrafanaLibraries(List<JsonNode> panels, JsonNode faults, JsonNode shown) {
    static GrafanaLibraries show(List<JsonNode> panels, Function<String, JsonNode> answer, Path folder)
            throws IOException {
        ArrayNode all = JsonNodeFactory.instance.arrayNode();
        for (JsonNode panel : panels) {
            ArrayNode answers = all.addObject().<ObjectNode>set("panel", panel).putArray("answers");
            panel.path("targets")
                    .forEach(target ->
                            answer.apply(target.path("query").asText()).forEach(answers.addArray()::add));
        }
        Path given = Files.writeString(folder.resolve("panels.json"), all.toString());
        Path out = folder.resolve("shown.json");
        try (Child node = new Child(
                folder.resolve("node.log"),
                Map.of(),
                List.of("node", "src/test/node/grafana.js", given.toString(), out.toString()))) {
            assertThat(node.awaitExit()).as(node.output()).isZero();
        }
        JsonNode found = Http.parse(Files.readString(out));
        return new GrafanaLibraries(panels, found.path("faults"), found.path("shown"));
    }

    /** The fields of all frames of the first panel with this title. */
    List<JsonNode> fieldsOf(String title) {
        return fieldsOf(panels.stream()
                .map(panel -> panel.path("title").asText())
                .toList()
                .indexOf(title));
    }

    List<JsonNode> fieldsOf(int panel) {
        return shown.get(panel).valueStream().flatMap(JsonNode::valueStream).toList();
    }
}
