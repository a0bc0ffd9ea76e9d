package io.steamlens.analytics.study;

import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.analytics.model.asset.Output;
import io.steamlens.analytics.model.asset.Table;
import io.steamlens.analytics.model.asset.WiredAsset;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.analytics.units.Spelling;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * An engine that has evaluated one point, and the conditions that hold there.
 *
 * @param details each asset's tables, by its name
 * @param leftOut the results that have no meaning at this point
 */
public record OperatingPoint(
        Engine engine, List<Alert> conditions, Map<String, List<Table>> details, Set<Output> leftOut) {
    /** The values are by slot. */
    public static OperatingPoint of(Engine engine, double[] values) {
        List<Alert> conditions = engine.operatingPoint(values);
        return new OperatingPoint(
                engine,
                conditions,
                engine.assets().stream()
                        .collect(Collectors.toMap(
                                WiredAsset::name, asset -> asset.asset().explain())),
                Set.of());
    }

    /** With the pressure along a route that is written NETWORK:FROM:TO among its details. */
    public OperatingPoint withProfile(String route) {
        String[] parts = route.split(":", -1);
        WiredAsset network = engine.assets().stream()
                .filter(asset -> parts.length == 3 && asset.name().equals(parts[0]))
                .findFirst()
                .orElseThrow(() ->
                        new BadTextException("write a network and two of its nodes, like steam:boiler:dryer. "
                                + Spelling.advice(
                                        parts[0],
                                        engine.assets().stream()
                                                .map(WiredAsset::name)
                                                .toList())));
        Map<String, List<Table>> more = new HashMap<>(details);
        more.put(
                network.name(),
                Stream.concat(
                                detailsOf(network).stream(),
                                Stream.of(network.asset().profile(parts[1], parts[2])))
                        .toList());
        return new OperatingPoint(engine, conditions, more, leftOut);
    }
    /** For a plant that differs from the one that its gauges were read on. */
    OperatingPoint withoutGauges() {
        Map<String, Set<String>> names = engine.assets().stream()
                .collect(Collectors.toMap(
                        WiredAsset::name, asset -> asset.asset().againstGauges()));
        BiPredicate<String, String> compares =
                (asset, name) -> names.getOrDefault(asset, Set.of()).contains(name);
        return new OperatingPoint(
                engine,
                conditions.stream()
                        .filter(alert -> !compares.test(alert.asset(), alert.condition()))
                        .toList(),
                details,
                engine.outputs().stream()
                        .filter(output ->
                                compares.test(output.asset(), output.type().name()))
                        .collect(Collectors.toSet()));
    }

    public List<Output> outputs() {
        return engine.outputs().stream()
                .filter(output -> !leftOut.contains(output))
                .toList();
    }

    public List<Table> detailsOf(WiredAsset asset) {
        return details.getOrDefault(asset.name(), List.of());
    }
}
