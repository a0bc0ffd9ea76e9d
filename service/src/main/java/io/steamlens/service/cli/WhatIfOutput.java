package io.steamlens.service.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.steamlens.analytics.model.asset.Output;
import io.steamlens.analytics.model.asset.Prices;
import io.steamlens.analytics.study.WhatIf;
import io.steamlens.analytics.uncertainty.Signal;
import io.steamlens.analytics.units.Dimension;
import io.steamlens.analytics.units.DisplayUnits;
import io.steamlens.analytics.units.Figures;
import io.steamlens.dashboards.text.TextTable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** A what-if as text or as JSON. */
record WhatIfOutput(WhatIf study) {

    ObjectNode json() {
        ObjectNode json = new OperatingPointOutput(study.present())
                .json()
                .set("changed", new OperatingPointOutput(study.changed()).json());
        return json.put("yearly_saving", OperatingPointOutput.orNull(study.saving()));
    }

    void print(Terminal terminal) {
        DisplayUnits units = study.present().engine().plant().units();
        Map<String, Signal> before =
                study.present().engine().outputs().stream().collect(Collectors.toMap(Output::name, Output::signal));
        List<List<String>> rows = new ArrayList<>();
        Set<String> reasons = new LinkedHashSet<>();
        for (Output output : study.changed().outputs()) {
            double was = Optional.ofNullable(before.get(output.name()))
                    .map(signal -> units.convert(signal.value(), output.dimension()))
                    .orElse(Double.NaN);
            double is = units.convert(output.signal().value(), output.dimension());
            if (Double.isNaN(was) != Double.isNaN(is) || Math.abs(is - was) > 1e-5 * Math.abs(was)) {
                double size = DoubleStream.of(was, is)
                        .filter(Double::isFinite)
                        .map(Math::abs)
                        .max()
                        .orElse(0);
                if (Double.isNaN(is)) {
                    reasons.add("Unavailable in " + output.asset() + ": "
                            + output.signal().reason() + ".");
                }
                rows.add(List.of(
                        output.name(),
                        units.unit(output.dimension()).suffix().strip(),
                        Double.isNaN(was) ? "unavailable" : TextTable.figure(was, size),
                        Double.isNaN(is) ? "unavailable" : TextTable.figure(is, size),
                        Double.isNaN(is - was) ? "" : (is > was ? "+" : "") + Figures.of(is - was, 3)));
            }
        }
        if (!rows.isEmpty()) {
            terminal.table(
                    new TextTable("", List.of("result", "unit", "as it is", "changed", "difference"), 2, rows), "");
        }
        reasons.forEach(terminal.out()::println);
        terminal.out()
                .println((rows.isEmpty() ? "No result changes." : "The other results do not change.")
                        + (study.changed().leftOut().stream()
                                        .anyMatch(output -> output.signal().available())
                                ? " The gauges read the plant as it is, so the changed one is not compared with them."
                                : "")
                        + "\n\nAs it is:");
        new OperatingPointOutput(study.present()).printConditions(terminal);
        terminal.out().println("\nChanged:");
        new OperatingPointOutput(study.changed()).printConditions(terminal);
        printSaving(terminal, units);
    }

    private void printSaving(Terminal terminal, DisplayUnits units) {
        double saving = study.saving();
        if (Double.isNaN(saving)) {
            terminal.out()
                    .println(
                            study.present().engine().plant().prices().equals(Prices.NONE)
                                    ? "\nWith prices in the plant file, the yearly saving is given too."
                                    : "\nThere is no yearly saving to give, as no asset has a cost in both cases.");
            return;
        }
        terminal.out()
                .printf(
                        "%nIn %s hours a year, the change %s about %s.%n",
                        Figures.of(study.hours(), 4),
                        saving < 0 ? "costs" : "saves",
                        units.show(Math.abs(saving), Dimension.MONEY, 2));
        study.savings().forEach((asset, own) -> {
            if (Math.abs(own) >= 0.5) {
                terminal.out()
                        .printf(
                                "  %s %s %s%n",
                                asset, own < 0 ? "costs" : "saves", units.show(Math.abs(own), Dimension.MONEY, 2));
            }
        });
    }
}
