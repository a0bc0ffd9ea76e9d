package io.steamlens.dashboards.process;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.steamlens.analytics.model.asset.WiredAsset;
import io.steamlens.analytics.model.plant.Plant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Splits a plant into diagrams that fit a screen: by the plant file's areas, and otherwise by what is joined. */
public final class Areas {
    private static final int MOST_PARTS = 120;
    private static final String REST = "plant";

    private final ProcessGraph graph;
    private final Map<String, Set<String>> parts = new LinkedHashMap<>();
    private final Map<String, String> ofAsset = new HashMap<>();

    public Areas(Plant plant, List<WiredAsset> assets) {
        graph = new ProcessGraph(plant, assets);
        plant.assets().stream()
                .filter(spec -> !spec.area().isEmpty())
                .forEach(spec -> ofAsset.put(spec.name(), spec.area()));
        Set<String> rest = new LinkedHashSet<>();
        for (ProcessGraph.Part part : graph.parts.values()) {
            String area = ofAsset.get(part.asset());
            if (area != null) {
                add(area, part.id());
            } else if (!part.asset().isEmpty()) {
                rest.add(part.id());
            }
        }
        if (rest.size() <= MOST_PARTS / 2) {
            rest.forEach(part -> add(REST, part));
        } else {
            split(rest);
        }
        plant.assets().forEach(spec -> ofAsset.putIfAbsent(spec.name(), ""));
    }

    /** With the gauges around it, which may so be in two areas. */
    private void add(String area, String part) {
        Set<String> members = parts.computeIfAbsent(area, unused -> new LinkedHashSet<>());
        members.add(part);
        graph.neighbours(part).stream().filter(next -> next.startsWith(".at ")).forEach(members::add);
        ofAsset.putIfAbsent(requireNonNull(graph.parts.get(part)).asset(), area);
    }

    /** Each area takes what is joined to its first asset, and then the next such groups while it is small. */
    private void split(Set<String> rest) {
        Set<String> seen = new HashSet<>();
        String area = "";
        for (String first : rest) {
            if (!seen.add(first)) {
                continue;
            }
            area = area.isEmpty() || size(area) > MOST_PARTS / 4 ? nameFrom(first) : area;
            for (Deque<String> waiting = new ArrayDeque<>(List.of(first)); !waiting.isEmpty(); ) {
                String part = waiting.remove();
                if (rest.contains(part)) {
                    area = size(area) >= MOST_PARTS ? nameFrom(part) : area;
                    add(area, part);
                }
                graph.neighbours(part).stream()
                        .filter(next -> (rest.contains(next) || next.startsWith(".at ")) && seen.add(next))
                        .forEach(waiting::add);
            }
        }
    }

    private int size(String area) {
        return parts.getOrDefault(area, Set.of()).size();
    }

    private String nameFrom(String part) {
        return "from " + requireNonNull(graph.parts.get(part)).label();
    }

    public Set<String> names() {
        return parts.keySet();
    }

    /** Empty for an asset that is no equipment and names none. */
    public String of(String asset) {
        return ofAsset.getOrDefault(asset, "");
    }

    /** The area's diagram as the page takes it; empty if there is no such area. */
    public Optional<ObjectNode> diagram(String area) {
        return Optional.ofNullable(parts.get(area)).map(members -> Placement.of(graph, members));
    }
}
