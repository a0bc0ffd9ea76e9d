package io.steamlens.service.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.analytics.model.asset.Output;
import io.steamlens.analytics.model.asset.Table;
import io.steamlens.analytics.model.asset.WiredAsset;
import io.steamlens.analytics.uncertainty.Signal;
import io.steamlens.analytics.units.DisplayUnits;
import io.steamlens.analytics.units.Figures;
import io.steamlens.analytics.units.Spelling;
import io.steamlens.analytics.units.Unit;
import io.steamlens.dashboards.text.TextTable;
import io.steamlens.ingest.BadInputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An engine that has evaluated one point, and the conditions that hold there.
 *
 * @param details each asset's tables, by its name
 * @param leftOut the results that have no meaning at this point
 */
record OperatingPointOutput(
        Engine engine, List<Alert> conditions, Map<String, List<Table>> details, Set<Output> leftOut) {
    /** The values are by slot, and each profile is written NETWORK:FROM:TO. */
    static OperatingPointOutput of(Engine engine, double[] values, List<String> profiles) {
        List<Alert> conditions = engine.operatingPoint(values);
        Map<String, WiredAsset> assets = new LinkedHashMap<>();
        Map<String, List<Table>> details = new HashMap<>();
        for (WiredAsset asset : engine.assets()) {
            assets.put(asset.name(), asset);
            details.put(asset.name(), new ArrayList<>(asset.asset().explain()));
        }
        for (String profile : profiles) {
            String[] parts = profile.split(":", -1);
            WiredAsset network = assets.get(parts[0]);
            if (parts.length != 3 || network == null) {
                throw new BadInputException(
                        "--profile " + profile + ": write a network and two of its nodes, like steam:boiler:dryer. "
                                + Spelling.advice(parts[0], assets.keySet()));
            }
            requireNonNull(details.get(parts[0]))
                    .add(Subcommand.option(
                            "--profile " + profile, () -> network.asset().profile(parts[1], parts[2])));
        }
        return new OperatingPointOutput(engine, conditions, details, Set.of());
    }

    /** For a plant that differs from the one that its gauges were read on. */
    OperatingPointOutput withoutGauges() {
        Map<String, Set<String>> names = engine.assets().stream()
                .collect(Collectors.toMap(
                        WiredAsset::name, asset -> asset.asset().againstGauges()));
        BiPredicate<String, String> compares =
                (asset, name) -> names.getOrDefault(asset, Set.of()).contains(name);
        return new OperatingPointOutput(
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

    List<Output> outputs() {
        return engine.outputs().stream()
                .filter(output -> !leftOut.contains(output))
                .toList();
    }

    List<Table> detailsOf(WiredAsset asset) {
        return details.getOrDefault(asset.name(), List.of());
    }

    ObjectNode json() {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        ObjectNode results = json.putObject("results");
        for (Output output : outputs()) {
            Signal signal = output.signal();
            ObjectNode result = results.putObject(output.name())
                    .put("value", orNull(signal.value()))
                    .put("unit", output.unit())
                    .put("uncertainty", orNull(signal.uncertainty()));
            if (!signal.available()) {
                result.put("reason", signal.reason());
            }
        }
        ArrayNode list = json.putArray("conditions");
        conditions.forEach(alert -> list.addObject()
                .put("asset", alert.asset())
                .put("condition", alert.condition())
                .put("severity", Values.word(alert.severity()))
                .put("message", alert.message()));
        ObjectNode tables = json.putObject("details");
        for (WiredAsset asset : engine.assets()) {
            for (Table table : detailsOf(asset)) {
                ArrayNode rows = tables.putArray(asset.name() + "." + table.key());
                for (Table.Row row : table.rows()) {
                    ObjectNode cells = rows.addObject().put(table.rowHeading(), row.label());
                    IntStream.range(0, row.values().size())
                            .forEach(column -> cells.put(
                                    table.columns().get(column).name(),
                                    orNull(row.values().get(column))));
                }
            }
        }
        return json;
    }

    static @Nullable Double orNull(double value) {
        return Double.isFinite(value) ? Double.valueOf(value) : null;
    }

    void print(Terminal terminal) {
        DisplayUnits units = engine.plant().units();
        for (WiredAsset asset : engine.assets()) {
            terminal.out().println(asset.name() + " (" + asset.kind().name() + ")");
            int width = asset.outputs().stream()
                    .mapToInt(output -> output.field().length())
                    .max()
                    .orElse(0);
            for (Output output : asset.outputs()) {
                terminal.out()
                        .println("  " + output.field()
                                + " ".repeat(width + 2 - output.field().length()) + describe(output.signal(), units));
            }
            for (Table table : detailsOf(asset)) {
                terminal.out().println("\n  " + table.title() + ":");
                terminal.table(TextTable.of(table, units), "  ");
            }
            terminal.out().println();
        }
        printConditions(terminal);
    }

    void printConditions(Terminal terminal) {
        if (conditions.isEmpty()) {
            terminal.out().println("No abnormal conditions.");
        }
        engine.assets().stream()
                .filter(asset -> asset.asset().looksStopped())
                .forEach(
                        asset -> terminal.out()
                                .println(
                                        asset.name()
                                                + " counts as stopped at this flow, and is not judged. If it is running, check the flow's unit."));
        conditions.forEach(alert -> terminal.out()
                .printf("%s %s %s: %s%n", alert.severity(), alert.asset(), alert.condition(), alert.message()));
    }

    static String describe(Signal signal, DisplayUnits units) {
        if (!signal.available()) {
            return "unavailable: " + signal.reason();
        }
        Unit unit = units.unit(signal.dimension());
        return Figures.of(units.convert(signal.value(), signal.dimension()), 4)
                + (signal.uncertainty() > 0 ? " ± " + Figures.of(signal.uncertainty() / unit.factor(), 2) : "")
                + unit.suffix();
    }
}
