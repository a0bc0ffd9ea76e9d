package io.steamlens.service.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.model.asset.Output;
import io.steamlens.analytics.model.asset.Table;
import io.steamlens.analytics.model.asset.WiredAsset;
import io.steamlens.analytics.study.OperatingPoint;
import io.steamlens.analytics.uncertainty.Signal;
import io.steamlens.analytics.units.DisplayUnits;
import io.steamlens.analytics.units.Figures;
import io.steamlens.analytics.units.Unit;
import io.steamlens.dashboards.text.TextTable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An operating point as text or as JSON. */
record OperatingPointOutput(OperatingPoint point) {

    ObjectNode json() {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        ObjectNode results = json.putObject("results");
        for (Output output : point.outputs()) {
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
        point.conditions()
                .forEach(alert -> list.addObject()
                        .put("asset", alert.asset())
                        .put("condition", alert.condition())
                        .put("severity", Values.word(alert.severity()))
                        .put("message", alert.message()));
        ObjectNode tables = json.putObject("details");
        for (WiredAsset asset : point.engine().assets()) {
            for (Table table : point.detailsOf(asset)) {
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
        DisplayUnits units = point.engine().plant().units();
        for (WiredAsset asset : point.engine().assets()) {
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
            for (Table table : point.detailsOf(asset)) {
                terminal.out().println("\n  " + table.title() + ":");
                terminal.table(TextTable.of(table, units), "  ");
            }
            terminal.out().println();
        }
        printConditions(terminal);
    }

    void printConditions(Terminal terminal) {
        if (point.conditions().isEmpty()) {
            terminal.out().println("No abnormal conditions.");
        }
        point.engine().assets().stream()
                .filter(asset -> asset.asset().looksStopped())
                .forEach(
                        asset -> terminal.out()
                                .println(
                                        asset.name()
                                                + " counts as stopped at this flow, and is not judged. If it is running, check the flow's unit."));
        point.conditions()
                .forEach(alert -> terminal.out()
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
