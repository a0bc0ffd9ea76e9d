package io.steamlens.dashboards.grafana;

import io.steamlens.analytics.model.asset.Chart;
import io.steamlens.analytics.model.asset.Output;
import io.steamlens.analytics.model.asset.WiredAsset;
import io.steamlens.analytics.units.Dimension;
import io.steamlens.analytics.units.DisplayUnits;
import io.steamlens.dashboards.text.TextTable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A row for each asset, on the dashboard that its kind's charts suggest. */
final class AssetBoards {
    private AssetBoards() {}

    static List<Board> of(Queries queries, List<WiredAsset> assets) {
        Board pressure = new Board(queries, "pressure", "pressure loss", "6h");
        Board flows = new Board(queries, "flows", "flows and condensate", "24h");
        Board pumps = new Board(queries, "pumps", "pumps", "24h");
        for (WiredAsset asset :
                assets.stream().filter(one -> !one.trends().isEmpty()).toList()) {
            List<Chart> charts = asset.kind().charts();
            Board board = charts.stream().anyMatch(chart -> chart.against().isPresent())
                    ? pumps
                    : charts.get(0).results().get(0).dimension() == Dimension.PRESSURE_DIFFERENCE ? pressure : flows;
            List<Panel> panels = Stream.concat(
                            charts.stream().flatMap(chart -> scatter(queries, asset, chart).stream()),
                            asset.trends().stream().map(chart -> trend(queries, chart, asset.outputsOn(chart))))
                    .toList();
            board.row(asset.name() + " (" + asset.kind().name() + ")");
            panels.forEach(panel -> board.add(panel, panels.size() == 4 ? 12 : 24 / Math.min(3, panels.size()), 8));
        }
        return List.of(pressure, flows, pumps);
    }

    static Panel trend(Queries queries, Chart chart, List<Output> outputs) {
        Panel panel = Panel.trend(
                        chart.title(),
                        describe(outputs)
                                + (chart.banded().isEmpty() ? "" : "\n\nThe dashed lines bound the 95 % uncertainty."),
                        queries.plant().units().unit(outputs.get(0).dimension()).symbol())
                .every(queries.every());
        outputs.stream()
                .collect(Collectors.groupingBy(queries::from, LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(together ->
                        panel.series(queries.closeUp(together, output -> chart.hasBand(output.type())), "$col"));
        panel.series(queries.fromAfar(outputs), "$tag_signal");
        for (int index = 0; index < outputs.size(); index++) {
            Output output = outputs.get(index);
            panel.colour(Queries.label(output), index).colour(output.name(), index);
            if (chart.hasBand(output.type())) {
                panel.band(Queries.label(output), index);
            }
        }
        return panel;
    }

    private static String describe(List<Output> outputs) {
        return outputs.stream()
                .map(Output::type)
                .distinct()
                .map(type -> "`" + type.name() + "`: " + type.description())
                .collect(Collectors.joining("\n\n"));
    }

    private static Optional<Panel> scatter(Queries queries, WiredAsset asset, Chart chart) {
        return chart.against()
                .flatMap(asset::output)
                .flatMap(across -> asset.outputsOn(chart).stream().findFirst().map(up -> {
                    BinaryOperator<String> columns = (x, y) -> "SELECT " + queries.shown(x, across.dimension())
                            + queries.heading(Queries.label(across), across.dimension()) + ", "
                            + queries.shown(y, up.dimension());
                    Panel panel = Panel.scatter(
                                    chart.title(),
                                    describe(List.of(across, up)) + "\n\nThe points are the last 5000 "
                                            + (queries.ofMeans() ? "means" : "steps") + " in the range.")
                            .rows(columns.apply(Queries.quoted(across.field()), Queries.quoted(up.field()))
                                    + queries.heading("operating points", up.dimension()) + queries.from(up)
                                    + " AND $timeFilter ORDER BY time DESC LIMIT 5000");
                    int points = asset.asset().backdrop().size();
                    if (points > 0) {
                        panel.rows(columns.apply("\"x\"", "\"y\"") + queries.heading("curve", up.dimension())
                                + queries.from("curve") + " AND " + Queries.is("asset", asset.name())
                                + " AND time > now() - 2d ORDER BY time DESC LIMIT " + points);
                    }
                    // With no series at all, as for a pump that stands, the panel would show an error.
                    String zero = "count(\"value\") * 0";
                    panel.rows("SELECT " + zero + queries.heading(Queries.label(across), across.dimension()) + ", "
                            + zero + queries.heading("standstill", up.dimension()) + queries.from("steamlens_step")
                            + " AND time > now() - 1d");
                    DisplayUnits units = queries.plant().units();
                    return panel.colour(TextTable.heading("curve", up.dimension(), units), 0)
                            .colour(TextTable.heading("operating points", up.dimension(), units), 1);
                }));
    }
}
