package io.steamlens.dashboards.grafana;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.steamlens.analytics.model.asset.WiredAsset;
import io.steamlens.analytics.model.plant.Plant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** All that Grafana needs for a plant. */
public final class Grafana {
    private static final ObjectWriter WRITER = JsonMapper.builder()
            .enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
            .build()
            .writer(new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter(" ", "\n")));

    private Grafana() {}

    /** Each file's text by its path. A dashboard that would be empty is left out. */
    public static Map<String, String> files(Plant plant, List<WiredAsset> assets) {
        Queries queries = new Queries(plant);
        PlantBoards whole = new PlantBoards(queries, assets);
        Map<String, String> files = new LinkedHashMap<>();
        Stream.of(List.of(whole.overview()), AssetBoards.of(queries, assets), List.of(whole.history(), whole.health()))
                .flatMap(List::stream)
                .filter(board -> !board.isEmpty())
                .forEach(board ->
                        files.put("dashboards/" + Board.idOf(plant) + "-" + board.name + ".json", text(board.json)));
        files.put("provisioning/datasources/steamlens.yaml", Provisioning.DATASOURCES);
        files.put("provisioning/dashboards/steamlens.yaml", Provisioning.PROVIDERS);
        files.put("provisioning/alerting/" + Board.idOf(plant) + ".json", text(Provisioning.rules(queries)));
        return files;
    }

    private static String text(ObjectNode json) {
        try {
            return WRITER.writeValueAsString(json) + "\n";
        } catch (JsonProcessingException e) {
            throw new AssertionError("a tree of plain values can be written", e);
        }
    }
}
