package io.steamlens.analytics.study;

import static io.steamlens.analytics.units.Dimension.PRESSURE_DIFFERENCE;
import static java.util.Objects.requireNonNull;

import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.model.asset.Prices;
import io.steamlens.analytics.model.asset.WiredAsset;
import io.steamlens.analytics.model.plant.Tag;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Two operating points side by side, and what the second saves in so many hours a year. */
public record WhatIf(OperatingPoint present, OperatingPoint changed, double hours) {
    /** The gauges read the plant as it is, so the changed one is compared with them only if a pressure is among the tags changed. */
    public static WhatIf of(OperatingPoint present, OperatingPoint changed, List<Tag> changedTags, double hours) {
        boolean setsAGauge =
                changedTags.stream().anyMatch(tag -> tag.unit().dimension().difference() == PRESSURE_DIFFERENCE);
        return new WhatIf(present, setsAGauge ? changed : changed.withoutGauges(), hours);
    }

    /** Readies the engine of a changed plant, before it is evaluated. */
    public static Engine changedFrom(OperatingPoint present, Engine changed) {
        Map<String, WiredAsset> before =
                present.engine().assets().stream().collect(Collectors.toMap(WiredAsset::name, asset -> asset));
        changed.assets().stream()
                .filter(asset -> before.containsKey(asset.name()))
                .forEach(asset -> asset.asset()
                        .keepFrom(requireNonNull(before.get(asset.name())).asset()));
        return changed;
    }

    /** By asset, where both cases have a cost. */
    public Map<String, Double> savings() {
        Map<String, Double> after = costs(changed);
        Map<String, Double> savings = new LinkedHashMap<>();
        costs(present)
                .forEach((asset, before) ->
                        savings.put(asset, hours * (before - after.getOrDefault(asset, Double.NaN))));
        savings.values().removeIf(saving -> saving.isNaN());
        return savings;
    }

    private static Map<String, Double> costs(OperatingPoint point) {
        Map<String, Double> costs = new LinkedHashMap<>();
        boolean generates =
                point.engine().assets().stream().anyMatch(asset -> asset.asset().runningCost() < 0);
        for (WiredAsset asset : point.engine().assets()) {
            if (generates && asset.asset().costIsPowerForgone()) {
                continue;
            }
            double running = asset.asset().runningCost();
            costs.put(
                    asset.name(),
                    Double.isNaN(running)
                            ? asset.output(Prices.COST)
                                    .map(cost -> cost.signal().value())
                                    .orElse(Double.NaN)
                            : running);
        }
        return costs;
    }

    /** NaN if no asset has a cost in both cases. */
    public double saving() {
        return savings().values().stream().reduce(Double::sum).orElse(Double.NaN);
    }
}
