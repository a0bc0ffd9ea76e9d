package io.steamlens.analytics.study.discovery;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Gives each gauge at most one link that feeds it: of those that fit about as well as the best, the shortest. */
final class Chains {
    /** Our own choices of how much more scatter is still as good: for a shorter link, and for a flow with the gauges' loop number. */
    private static final double AS_GOOD = 1.6;

    private static final double AS_GOOD_FLOW = 1.15;

    private Chains() {}

    /** From the highest pressure of each chain down. */
    static List<Link> of(List<TagHistory> flows, List<TagHistory> gauges) {
        Map<TagHistory, int[]> running = new HashMap<>();
        Map<TagHistory, List<Link>> byOutlet = Screening.of(flows, gauges).stream()
                .flatMap(found -> Link.between(
                        found.flow(),
                        running.computeIfAbsent(found.flow(), TagHistory::running),
                        found.inlet(),
                        found.outlet())
                        .stream())
                .collect(Collectors.groupingBy(Link::outlet, LinkedHashMap::new, Collectors.toList()));
        Map<TagHistory, Link> feeding = new LinkedHashMap<>();
        byOutlet.values().stream()
                .map(Chains::shortest)
                .sorted(Comparator.comparingDouble(link -> -link.liquid().explained()))
                .forEach(link -> {
                    if (!upstreamOf(link, feeding).contains(link.outlet())) {
                        feeding.put(link.outlet(), link);
                    }
                });
        return feeding.values().stream()
                .sorted(Comparator.<Link, String>comparing(link -> source(link, feeding).name)
                        .thenComparingInt(link -> upstreamOf(link, feeding).size()))
                .toList();
    }

    private static List<TagHistory> upstreamOf(Link link, Map<TagHistory, Link> feeding) {
        List<TagHistory> gauges = new ArrayList<>();
        for (Link before = link; before != null; before = feeding.get(before.inlet())) {
            gauges.add(before.inlet());
        }
        return gauges;
    }

    private static TagHistory source(Link link, Map<TagHistory, Link> feeding) {
        List<TagHistory> gauges = upstreamOf(link, feeding);
        return gauges.get(gauges.size() - 1);
    }

    private static Link shortest(List<Link> links) {
        boolean anyJoined = links.stream().anyMatch(Link::joined);
        List<Link> byInlet = links.stream()
                .filter(link -> link.joined() == anyJoined)
                .collect(Collectors.groupingBy(Link::inlet, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(same -> Collections.min(
                        same,
                        Comparator.comparingDouble(link -> link.scatter()
                                / (link.flow().hints.sameLoop(link.inlet().hints)
                                                || link.flow().hints.sameLoop(link.outlet().hints)
                                        ? AS_GOOD_FLOW
                                        : 1))))
                .toList();
        double best = byInlet.stream().mapToDouble(Link::scatter).min().orElseThrow();
        return byInlet.stream()
                .filter(link -> link.scatter() <= AS_GOOD * best)
                .min(Comparator.comparingDouble(link -> link.liquid().loss()))
                .orElseThrow();
    }
}
