package io.steamlens.dashboards.grafana;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.steamlens.analytics.model.asset.Output;
import io.steamlens.analytics.model.asset.Prices;
import io.steamlens.analytics.model.asset.WiredAsset;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.model.plant.TagConditions;
import io.steamlens.analytics.study.average.Rate;
import io.steamlens.analytics.units.Dimension;
import io.steamlens.analytics.units.Unit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The dashboards that span the whole plant. */
record PlantBoards(Queries queries, List<WiredAsset> assets) {
    Board overview() {
        Board board = new Board(queries, "overview", "overview", "6h");
        board.add(
                Panel.table(
                                "Active alerts",
                                "Those that are active now, whatever the time range. It is empty once Steamlens has been silent for an hour."
                                        + (queries.inFleet()
                                                ? ""
                                                : " Acknowledge and shelve them on the Steamlens page."),
                                "")
                        .withoutTime()
                        .withTimesIn("since")
                        .rows("SELECT \"since\", \"severity\", \"message\" FROM ("
                                + queries.latestAlerts(", \"since\", \"severity\", \"message\"", "")
                                + ") WHERE \"active\" = 1 GROUP BY \"asset\", \"condition\""),
                20,
                7);
        board.add(
                Panel.stat(
                                "Age of the data",
                                "How old the last stored step is. No data means that Steamlens is silent.",
                                "s")
                        .series(
                                "SELECT last(\"value\") AS \"age\"" + queries.from("steamlens_lag")
                                        + " AND time > now() - 2m",
                                "$col")
                        .alarming("age", 120 + 2 * queries.plant().step() / 1000.0),
                4,
                7);
        board.row("Assets");
        assets.forEach(asset -> board.add(state(asset), 4, 4));
        List<Output> costs = assets.stream()
                .flatMap(asset -> asset.output(Prices.COST).stream())
                .toList();
        Optional<Panel> ranked = LossPanel.of(queries, assets);
        if (!costs.isEmpty() || ranked.isPresent()) {
            board.row("Losses");
        }
        ranked.ifPresent(panel -> board.add(panel, 24, 9));
        if (!costs.isEmpty()) {
            Panel rates = Panel.trend(
                            "What the losses cost",
                            "Each asset's whole loss, with what cannot be avoided, so do not add them up. It is what the readings would mean if the instruments are right, so read the asset's alerts before you believe it.",
                            costs.get(0).unit())
                    .every(queries.every());
            costs.forEach(
                    cost -> rates.series(queries.closeUp(List.of(cost), output -> false), Panel.inert(cost.asset())));
            board.add(rates.series(queries.fromAfar(costs), "$tag_signal"), 16, 9);
            board.add(
                    Panel.table(
                                    "In this time range, if the instruments are right",
                                    "By whole hours. The report of a replay keeps what may be an instrument's error apart.",
                                    queries.plant().prices().currency())
                            .withoutTime()
                            .rows("SELECT sum(\"integral\") / 3600 AS \"cost\"" + queries.hourly(costs)
                                    + " GROUP BY \"signal\""),
                    8,
                    9);
        }
        return board;
    }

    private Panel state(WiredAsset asset) {
        Optional<Output> headline = asset.trends().stream()
                .findFirst()
                .map(chart -> asset.outputsOn(chart).get(0));
        Panel panel = Panel.stat(
                asset.name(),
                (queries.ofMeans() ? "The latest mean or total of this " : "The present value of this ")
                        + asset.kind().name() + ", and how many of its alerts are active.",
                "");
        headline.ifPresent(output -> panel.series(
                "SELECT " + queries.shown("last(" + Queries.column(output) + ")", output.dimension())
                        + queries.heading(Queries.label(output), output.dimension()) + queries.from(output)
                        + " AND time > now() - " + (120 + 2 * queries.every() / 1000) + "s",
                "$col"));
        return panel.series(
                        "SELECT sum(\"active\") AS \"alerts\" FROM ("
                                + queries.latestAlerts("", " AND " + Queries.is("asset", asset.name())) + ")",
                        "$col")
                .alarming("alerts", 1);
    }

    /** Tags are stored in their own units, so there is a query for each unit. */
    Board history() {
        Board board = new Board(queries, "history", "mass-flow history", "90d");
        Plant plant = queries.plant();
        Map<String, Unit> flows = new LinkedHashMap<>();
        plant.tags().stream()
                .filter(tag -> tag.unit().dimension() == Dimension.MASS_FLOW)
                .forEach(tag -> flows.put(tag.name(), tag.unit()));
        assets.stream()
                .flatMap(asset -> asset.outputs().stream())
                .filter(output -> output.dimension() == Dimension.MASS_FLOW)
                .forEach(output -> flows.put(output.name(), Dimension.MASS_FLOW.base()));
        if (flows.isEmpty()) {
            return board;
        }
        List<Unit> units = flows.values().stream().distinct().toList();
        ObjectNode variable = board.json
                .withArray("/templating/list")
                .addObject()
                .put("type", "custom")
                .put("name", "signal")
                .put("label", "Flows")
                .put("multi", true)
                .put("includeAll", true)
                // InfluxDB 3 would list only the signals of the last day.
                .put(
                        "query",
                        flows.keySet().stream()
                                .map(name -> name.replace(",", "\\,"))
                                .collect(Collectors.joining(",")));
        Stream.of("text", "value")
                .forEach(part -> flows.keySet().stream().limit(4).forEach(variable.withArray("/current/" + part)::add));

        Unit shown = plant.units().unit(Dimension.MASS_FLOW);
        Rate rate = Rate.of(shown.symbol()).inBulk();
        String method = "Time-weighted, from the hourly roll-ups. Gaps count for nothing.";
        Panel trend = Panel.trend("Mean flow", method, shown.symbol()).every(3_600_000);
        Panel means = Panel.trend("Mean by day", method, shown.symbol());
        Panel totals = Panel.trend("Total by day", method, rate.amount()).bars();
        Panel months = Panel.table("By month", method + " A month that the range cuts is only partly counted.", "")
                .withoutTime();
        for (Unit unit : units) {
            String mean = Queries.MEAN + " * " + Queries.number(unit.factor() / shown.factor());
            String total = "sum(\"integral\") * " + Queries.number(unit.factor() / shown.factor() / rate.seconds());
            String from = queries.from("hourly") + " AND " + Queries.is("unit", unit.symbol())
                    + " AND \"signal\" =~ /^${signal:regex}$/ AND $timeFilter";
            trend.series("SELECT " + mean + from + " GROUP BY time($__interval), \"signal\" fill(null)", "$tag_signal");
            means.series("SELECT " + mean + from + queries.byDay(), "$tag_signal");
            totals.series("SELECT " + total + from + queries.byDay(), "$tag_signal");
            months.rows("SELECT " + mean + " AS \"mean [" + shown.symbol() + "]\", " + total + " AS \"total ["
                    + rate.amount() + "]\", sum(\"seconds\") / 3600 AS \"hours with data\"" + from
                    + " GROUP BY \"signal\", \"month\"");
        }
        Stream.of(trend, months.merged(), means, totals).forEach(panel -> board.add(panel, 12, 10));
        return board;
    }

    Board health() {
        Board board = new Board(queries, "health", "data quality and service health", "24h");
        board.row("Data quality");
        board.add(
                Panel.table(
                                "Good data by tag",
                                "The share of its hours in which each tag had a good, fresh value. An hour with none at all is not counted.",
                                "")
                        .withoutTime()
                        .rows(
                                "SELECT mean(\"seconds\") / 36 AS \"coverage [%]\", sum(\"seconds\") / 3600 AS \"hours with data\""
                                        + queries.from("hourly") + " AND $timeFilter AND \"signal\" !~ /^("
                                        + assets.stream()
                                                .map(asset -> Queries.pattern(asset.name()))
                                                .collect(Collectors.joining("|"))
                                        + ")\\./ GROUP BY \"signal\""),
                10,
                9);
        board.add(
                Panel.table("Alerts about instruments and sources", "Raised in this time range.", "")
                        .rows("SELECT \"asset\", \"condition\", \"message\"" + queries.from("alert")
                                + " AND \"active\" = 1 AND $timeFilter AND "
                                + TagConditions.ALL.stream()
                                        .map(type -> Queries.is("condition", type.name()))
                                        .collect(Collectors.joining(" OR ", "(", ")"))
                                + " ORDER BY time DESC LIMIT 200"),
                14,
                9);
        board.row("Service");
        String rate = "non_negative_derivative(max(\"value\"), 1s)";
        board.add(
                meter(
                        "Samples",
                        queries.inFleet() ? "Taken from the topic." : "Taken into the store.",
                        "/s",
                        rate,
                        "samples",
                        ""),
                6,
                7);
        board.add(
                meter(
                        "Late samples",
                        "They came after their step had closed. Lengthen `wait` if there are many.",
                        "/s",
                        rate,
                        "samples_late",
                        ""),
                6,
                7);
        board.add(
                meter(
                        "Rejected",
                        "Records or values that could not be used.",
                        "/s",
                        rate,
                        "source_rejected",
                        queries.inFleet() ? "" : "source"),
                6,
                7);
        if (!queries.inFleet()) {
            board.add(
                    meter(
                            "Sources connected",
                            "1 while a source is connected.",
                            "",
                            "min(\"value\")",
                            "source_connected",
                            "source"),
                    6,
                    7);
        }
        board.add(meter("Lag", "The age of the last stored step.", "s", "max(\"value\")", "lag", ""), 6, 7);
        board.add(
                meter(
                        "Load",
                        "The share of one core that the engine takes.",
                        "%",
                        "non_negative_derivative(max(\"seconds\"), 1s) * 100",
                        "step",
                        ""),
                6,
                7);
        if (queries.inFleet()) {
            return board;
        }
        board.add(
                meter(
                        "Backlog",
                        "Commits and alert events that wait to be delivered.",
                        "",
                        "max(\"value\")",
                        "output_backlog",
                        "output"),
                6,
                7);
        board.add(meter("Store", "Its size on disk.", "MB", "max(\"value\") / 1000000", "store", ""), 6, 7);
        return board;
    }

    private Panel meter(String title, String description, String unit, String expression, String name, String by) {
        return Panel.trend(title, description, unit)
                .every(20_000)
                .series(
                        "SELECT " + expression + queries.from("steamlens_" + name)
                                + " AND $timeFilter GROUP BY time($__interval)"
                                + (by.isEmpty() ? "" : ", \"" + by + '"') + " fill(null)",
                        by.isEmpty() ? title : "$tag_" + by);
    }
}
