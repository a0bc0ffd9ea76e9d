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
import io.steamlens.analytics.units.BadTextException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** All that Grafana needs for a plant or a fleet. */
public final class Grafana {
    private static final ObjectWriter WRITER = JsonMapper.builder()
            .enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
            .build()
            .writer(new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter(" ", "\n")));

    private Grafana() {}

    /** Each file's text by its path. A dashboard that would be empty is left out. */
    public static Map<String, String> files(Plant plant, List<WiredAsset> assets) {
        return files(new Queries(plant, plant.step(), false), assets, List.of());
    }

    /** Likewise for a plant of the named fleet, whose results come every so many milliseconds. */
    public static Map<String, String> files(Plant plant, List<WiredAsset> assets, String fleet, long every) {
        return files(new Queries(plant, every, true), assets, List.of(FleetBoard.tagOf(fleet)));
    }

    /** The overview of a fleet. Throws {@link BadTextException} if one plant's files would replace another's. */
    public static Map<String, String> overview(String fleet, List<Plant> plants) {
        Map<String, String> names = new HashMap<>();
        for (Plant plant : plants) {
            String other = names.put(Board.idOf(plant), plant.name());
            if (other != null) {
                throw new BadTextException("the plants " + other + " and " + plant.name()
                        + " would get the same id in Grafana. Rename one of them.");
            }
        }
        return Map.of(
                "dashboards/" + Board.idOf(fleet) + "-fleet.json", text(new FleetBoard(fleet, plants).board().json));
    }

    private static Map<String, String> files(Queries queries, List<WiredAsset> assets, List<String> tagsOfOverview) {
        Plant plant = queries.plant();
        PlantBoards whole = new PlantBoards(queries, assets);
        Board overview = whole.overview();
        tagsOfOverview.forEach(overview.json.withArray("/tags")::add);
        Map<String, String> files = new LinkedHashMap<>();
        Stream.of(List.of(overview), AssetBoards.of(queries, assets), List.of(whole.history(), whole.health()))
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
