package io.steamlens.dashboards.report;

import static java.util.Objects.requireNonNull;

import io.steamlens.analytics.engine.AssetWatch;
import io.steamlens.analytics.engine.Coverage;
import io.steamlens.analytics.model.asset.Chart;
import io.steamlens.analytics.model.asset.Diagram;
import io.steamlens.analytics.model.asset.Output;
import io.steamlens.analytics.model.asset.Prices;
import io.steamlens.analytics.model.asset.Table;
import io.steamlens.analytics.model.asset.WiredAsset;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.uncertainty.Signal;
import io.steamlens.analytics.units.Dimension;
import io.steamlens.analytics.units.DisplayUnits;
import io.steamlens.dashboards.text.TextTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One asset's part of a replay's report: its charts, and its details averaged over the period. */
final class AssetSection {
    private static final int MOST_TRENDS = 2;

    private final WiredAsset asset;
    private final List<Chart> trends;
    private final Output[] charted;
    private final Envelope[] envelopes;
    private final AssetWatch watch;
    private final long step;
    private final Coverage coverage = new Coverage();
    private final @Nullable Costs costs;
    private final Map<String, Diagram> diagrams = new LinkedHashMap<>();

    /** By diagram and trace, what was measured at the steps sampled. */
    private final Map<List<String>, List<Diagram.Point>> clouds = new LinkedHashMap<>();

    private final Map<String, Table> detailForms = new LinkedHashMap<>();
    /** By table and row: for each column, the weight of the steps seen and then their weighted sum. */
    private final Map<String, Map<String, double[]>> detailSums = new HashMap<>();

    AssetSection(AssetWatch watch, long step) {
        this.watch = watch;
        this.step = step;
        asset = watch.asset();
        trends = asset.trends().stream().limit(MOST_TRENDS).toList();
        costs = asset.output(Prices.COST)
                .map(cost -> new Costs(watch, cost.signal(), step))
                .orElse(null);
        charted = trends.stream()
                .flatMap(chart -> asset.outputsOn(chart).stream())
                .distinct()
                .toArray(Output[]::new);
        envelopes =
                Stream.generate(() -> new Envelope(step)).limit(charted.length).toArray(Envelope[]::new);
    }

    void observe(long time) {
        for (int index = 0; index < charted.length; index++) {
            Signal signal = charted[index].signal();
            envelopes[index].add(time, signal.value(), signal.uncertainty());
        }
        watch.addTo(coverage, step);
        if (costs != null) {
            costs.observe();
        }
    }

    Optional<Costs> costs() {
        return Optional.ofNullable(costs);
    }

    /** Empty for an asset with no conditions. */
    Optional<Coverage> coverage() {
        return Optional.of(coverage).filter(unused -> watch.judges());
    }

    /** Takes the present step's details as standing for so many steps. */
    void sampleDetails(long weight) {
        for (Diagram diagram : asset.asset().diagramsOverTime()) {
            diagrams.merge(
                    diagram.title(),
                    diagram,
                    (kept, latest) -> latest.traces().size() >= kept.traces().size() ? latest : kept);
            diagram.traces().stream()
                    .filter(Diagram.Trace::measured)
                    .forEach(trace -> clouds.computeIfAbsent(
                                    List.of(diagram.title(), trace.label()), unused -> new ArrayList<>())
                            .addAll(trace.points()));
        }
        for (Table table : asset.asset().explain()) {
            detailForms.putIfAbsent(table.key(), table);
            Map<String, double[]> rows = detailSums.computeIfAbsent(table.key(), key -> new LinkedHashMap<>());
            for (Table.Row row : table.rows()) {
                double[] sums = rows.computeIfAbsent(
                        row.label(), label -> new double[2 * row.values().size()]);
                for (int column = 0; column < row.values().size(); column++) {
                    if (Double.isFinite(row.values().get(column))) {
                        sums[2 * column] += (double) weight;
                        sums[2 * column + 1] += weight * row.values().get(column);
                    }
                }
            }
        }
    }

    void write(Html html, Plant plant, List<Plot.Spell> spells) {
        html.add(
                "<details><summary><h3>{} <small>{}{}</small></h3></summary>\n",
                asset.name(),
                asset.kind().name(),
                spells.isEmpty() ? "" : ", with alerts");
        for (Chart chart : trends) {
            List<Output> outputs = asset.outputsOn(chart);
            Dimension dimension = outputs.get(0).dimension();
            Plot plot = new Plot(
                    Plot.Size.WIDE,
                    outputs.stream()
                            .map(output -> {
                                boolean band = chart.hasBand(output.type());
                                return envelopes[List.of(charted).indexOf(output)].line(
                                        output.field().replace('_', ' ') + (band ? ", with its 95 % band" : ""),
                                        band,
                                        value -> plant.units().convert(value, dimension));
                            })
                            .toList());
            if (plot.isEmpty()) {
                html.add(
                        "<p class=quiet>{}: no values. At the end, {}.</p>\n",
                        chart.title(),
                        outputs.get(0).signal().reason());
            } else {
                plot.draw(
                        html,
                        TextTable.heading(chart.title(), dimension, plant.units()),
                        plot.timeTicks(plant.zone()),
                        spells);
            }
        }
        diagrams.values().forEach(diagram -> draw(html, diagram, plant.units()));
        Stream.concat(detailForms.values().stream().map(this::averaged), asset.asset().summarise().stream())
                .map(table -> TextTable.of(table, plant.units()))
                .forEach(table -> html.add("<h4>{}</h4>", table.title()).table(table));
        html.add("</details>\n");
    }

    /** A pump's operating points move along its curve, so all that were sampled are drawn. Others belong to one step. */
    private void draw(Html html, Diagram diagram, DisplayUnits units) {
        boolean cloud =
                asset.kind().charts().stream().anyMatch(chart -> chart.against().isPresent());
        Plot plot = new Plot(
                Plot.Size.WIDE,
                diagram.traces().stream()
                        .map(trace -> new Plot.Line(
                                trace.label(),
                                trace.measured(),
                                (cloud
                                                ? clouds.getOrDefault(
                                                        List.of(diagram.title(), trace.label()), trace.points())
                                                : trace.points())
                                        .stream()
                                                .map(point -> Plot.Point.at(
                                                        units.convert(
                                                                point.x(),
                                                                diagram.across().dimension()),
                                                        units.convert(
                                                                point.y(),
                                                                diagram.up().dimension())))
                                                .toList()))
                        .toList());
        if (!plot.isEmpty()) {
            plot.draw(
                    html,
                    TextTable.heading(
                            diagram.title() + (cloud ? "" : ", late in the period"),
                            diagram.up().dimension(),
                            units),
                    plot.numberTicks(units.unit(diagram.across().dimension()).suffix()),
                    List.of());
        }
    }

    private Table averaged(Table form) {
        List<Table.Row> rows = requireNonNull(detailSums.get(form.key())).entrySet().stream()
                .map(row -> Table.Row.of(
                        row.getKey(),
                        IntStream.range(0, form.columns().size())
                                .mapToDouble(column -> row.getValue()[2 * column + 1] / row.getValue()[2 * column])
                                .toArray()))
                .toList();
        return new Table(form.key(), form.title() + ", on average", form.rowHeading(), form.columns(), rows);
    }

    String name() {
        return asset.name();
    }
}
