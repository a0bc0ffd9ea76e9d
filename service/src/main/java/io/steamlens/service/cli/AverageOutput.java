package io.steamlens.service.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.steamlens.analytics.study.average.Averages;
import io.steamlens.analytics.study.average.Grouping;
import io.steamlens.analytics.study.average.Measure;
import io.steamlens.analytics.study.average.Modes;
import io.steamlens.analytics.study.average.Summary;
import io.steamlens.analytics.units.Figures;
import io.steamlens.dashboards.text.AverageTables;
import io.steamlens.dashboards.text.TextTable;
import io.steamlens.service.file.CsvOut;
import java.io.OutputStream;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Averages as a table, as CSV or as JSON.
 *
 * @param modes empty unless typical operation is asked for
 */
record AverageOutput(Averages averages, Grouping by, Optional<List<Modes.Mode>> modes) {
    void print(Terminal terminal, String method) {
        terminal.out()
                .printf(
                        "%s to %s (%s). %s%n%n",
                        TextTable.time(averages.from(), averages.zone()),
                        TextTable.time(averages.to(), averages.zone()),
                        Figures.zone(averages.zone())
                                + (averages.calendar().dayStart().toSecondOfDay() == 0
                                        ? ""
                                        : ", days from " + averages.calendar().dayStart()),
                        method);
        terminal.table(AverageTables.means(averages, by), "");
        for (TextTable table : modes.map(
                        found -> List.of(AverageTables.percentiles(averages), AverageTables.modes(averages, found)))
                .orElse(List.of())) {
            terminal.out().println("\n" + table.title() + ":");
            terminal.table(table, "");
        }
    }

    void csv(OutputStream out) {
        boolean spread = modes.isPresent() && by == Grouping.ALL;
        try (CsvOut csv = new CsvOut(out)) {
            Stream.of("signal", "unit", "from", "to", "mean", "min", "max", "total", "coverage", "total_unit")
                    .forEach(csv::text);
            csv.row(
                    spread
                            ? AverageTables.PERCENTILES.stream()
                                    .map(percent -> "p" + percent)
                                    .toList()
                            : List.of());
            for (Averages.Entry entry : averages.entries()) {
                Measure measure = entry.measure();
                for (Summary period : averages.by(by, entry)) {
                    csv.text(measure.name())
                            .text(measure.unit())
                            .time(period.from())
                            .time(period.to())
                            .number(period.mean())
                            .number(period.min())
                            .number(period.max())
                            .number(measure.total(period))
                            .number(period.coverage())
                            .text(measure.totalUnit());
                    Arrays.stream(spread ? AverageTables.percentiles(averages, entry) : new double[0])
                            .forEach(csv::number);
                    csv.endRow();
                }
            }
        }
    }

    ObjectNode json() {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        ArrayNode rows = json.putArray("averages");
        for (Averages.Entry entry : averages.entries()) {
            Measure measure = entry.measure();
            averages.by(by, entry)
                    .forEach(period -> rows.addObject()
                            .put("signal", measure.name())
                            .put("unit", measure.unit())
                            .put("from", Instant.ofEpochMilli(period.from()).toString())
                            .put("to", Instant.ofEpochMilli(period.to()).toString())
                            .put("mean", OperatingPointOutput.orNull(period.mean()))
                            .put("min", OperatingPointOutput.orNull(period.min()))
                            .put("max", OperatingPointOutput.orNull(period.max()))
                            .put("total", OperatingPointOutput.orNull(measure.total(period)))
                            .put("coverage", period.coverage())
                            .put("total_unit", measure.totalUnit()));
        }
        modes.ifPresent(found -> addTypical(json, found));
        return json;
    }

    private void addTypical(ObjectNode json, List<Modes.Mode> found) {
        ObjectNode percentiles = json.putObject("percentiles");
        for (Averages.Entry entry : averages.entries()) {
            double[] values = AverageTables.percentiles(averages, entry);
            ObjectNode own = percentiles.putObject(entry.measure().name());
            IntStream.range(0, values.length)
                    .forEach(index -> own.put(
                            "p" + AverageTables.PERCENTILES.get(index), OperatingPointOutput.orNull(values[index])));
        }
        ArrayNode list = json.putArray("modes");
        for (Modes.Mode mode : found) {
            ObjectNode means = list.addObject().put("share", mode.share()).putObject("means");
            IntStream.range(0, mode.means().size())
                    .forEach(index -> means.put(
                            averages.entries().get(index).measure().name(),
                            OperatingPointOutput.orNull(mode.means().get(index))));
        }
    }
}
