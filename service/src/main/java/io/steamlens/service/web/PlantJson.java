package io.steamlens.service.web;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.NotFoundResponse;
import io.steamlens.analytics.config.SignalText;
import io.steamlens.analytics.model.asset.Chart;
import io.steamlens.analytics.model.asset.Prices;
import io.steamlens.analytics.model.asset.WiredAsset;
import io.steamlens.analytics.model.plant.AssetSpec;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.units.Dimension;
import io.steamlens.analytics.units.Figures;
import io.steamlens.dashboards.process.Areas;
import io.steamlens.service.run.Monitor;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The plant's structure, from which the page draws itself. */
final class PlantJson {
    private static final List<Dimension> JOINING =
            List.of(Dimension.MASS_FLOW, Dimension.VOLUME_FLOW, Dimension.NORMAL_FLOW, Dimension.PRESSURE);

    private final Monitor monitor;
    private final Areas areas;
    private final Set<String> calibratable;
    private final Map<String, Displayed> signals;

    PlantJson(Monitor monitor, Map<String, Displayed> signals) {
        this.monitor = monitor;
        this.signals = signals;
        areas = new Areas(monitor.engine().plant(), monitor.engine().assets());
        calibratable = monitor.engine().assets().stream()
                .filter(asset -> !asset.comparisons().isEmpty())
                .map(WiredAsset::name)
                .collect(Collectors.toSet());
    }

    ObjectNode process(String area) {
        return areas.diagram(area).orElseThrow(() -> new NotFoundResponse("There is no area '" + area + "'."));
    }

    ObjectNode plant() {
        Plant plant = monitor.engine().plant();
        List<WiredAsset> wired = monitor.engine().assets();
        ZoneId zone = plant.zone().normalized();
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("name", plant.name())
                .put("timezone", Figures.zone(plant.zone()))
                .put("step", plant.step())
                .put(
                        "currency",
                        plant.prices().equals(Prices.NONE)
                                ? null
                                : plant.prices().currency())
                .put(
                        "fixed_offset",
                        zone instanceof ZoneOffset fixed ? Long.valueOf(1000L * fixed.getTotalSeconds()) : null);
        areas.names().forEach(json.putArray("areas")::add);
        ArrayNode tags = json.putArray("tags");
        plant.tags().forEach(tag -> describe(tags, tag.name(), tag.name()));
        ArrayNode assets = json.putArray("assets");
        Map<String, String> lastUsers = new HashMap<>();
        for (int index = 0; index < plant.assets().size(); index++) {
            AssetSpec spec = plant.assets().get(index);
            ObjectNode one = assets.addObject()
                    .put("name", spec.name())
                    .put("kind", spec.kind().name())
                    .put("area", areas.of(spec.name()))
                    .put("can_calibrate", calibratable.contains(spec.name()));
            follows(spec, lastUsers).forEach(one.putArray("follows")::add);
            ArrayNode inputs = one.putArray("inputs");
            spec.signals().stream()
                    .filter(signal -> signals.containsKey(signal.text()))
                    .forEach(signal -> describe(
                            inputs, signal.text(), signal.place().path().replaceFirst("^assets\\.[^.]*\\.", "")));
            addResults(one, wired.get(index));
        }
        return json;
    }

    /** An asset follows those whose results it uses, and the last one before it to use the same flow or pressure. */
    private Set<String> follows(AssetSpec spec, Map<String, String> lastUsers) {
        Set<String> before = new LinkedHashSet<>();
        for (SignalText input : spec.signals()) {
            Displayed signal = signals.get(input.text());
            if (signal != null && !signal.series().isReading()) {
                before.add(signal.series().asset());
            } else if (signal != null && JOINING.contains(signal.dimension())) {
                Optional.ofNullable(lastUsers.put(input.text(), spec.name())).ifPresent(before::add);
            }
        }
        before.remove(spec.name());
        return before;
    }

    private void addResults(ObjectNode json, WiredAsset asset) {
        ArrayNode results = json.putArray("results");
        asset.outputs()
                .forEach(output -> describe(results, output.name(), output.field())
                        .put(
                                "description",
                                output.type()
                                        .description()
                                        .replaceFirst(" Needs .*", "")
                                        .replace("`", "")));
        ArrayNode charts = json.putArray("charts");
        for (Chart chart : asset.trends()) {
            ArrayNode lines = charts.addObject().put("title", chart.title()).putArray("signals");
            asset.outputsOn(chart)
                    .forEach(output ->
                            describe(lines, output.name(), output.field()).put("band", chart.hasBand(output.type())));
        }
    }

    private ObjectNode describe(ArrayNode list, String name, String label) {
        return list.addObject()
                .put("name", name)
                .put("label", label)
                .put("unit", requireNonNull(signals.get(name)).unit());
    }
}
