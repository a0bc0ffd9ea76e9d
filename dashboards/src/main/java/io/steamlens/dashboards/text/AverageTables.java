package io.steamlens.dashboards.text;

import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.study.average.Averages;
import io.steamlens.analytics.study.average.Grouping;
import io.steamlens.analytics.study.average.Measure;
import io.steamlens.analytics.study.average.Modes;
import io.steamlens.analytics.study.average.Summary;
import io.steamlens.analytics.units.Figures;
import io.steamlens.analytics.units.PlantCalendar;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Averages as tables, in the units that people see. */
public final class AverageTables {
    public static final List<Integer> PERCENTILES = List.of(5, 10, 25, 50, 75, 90, 95);

    private AverageTables() {}

    public static TextTable means(Averages averages, Grouping by) {
        List<List<String>> rows = new ArrayList<>();
        for (Averages.Entry entry : averages.entries()) {
            Measure measure = entry.measure();
            DoubleFunction<String> figure = figures(averages, entry);
            for (Summary period : averages.by(by, entry)) {
                List<String> row = new ArrayList<>(List.of(
                        measure.name(),
                        unit(measure),
                        figure.apply(period.mean()),
                        figure.apply(period.min()),
                        figure.apply(period.max()),
                        total(measure, period),
                        percent(period.coverage())));
                row.addAll(2, by == Grouping.ALL ? List.of() : List.of(label(by, period, averages.calendar())));
                rows.add(row);
            }
        }
        List<String> headings = new ArrayList<>(List.of("signal", "unit", "mean", "min", "max", "total", "coverage"));
        headings.addAll(2, by == Grouping.ALL ? List.of() : List.of(Values.word(by)));
        return new TextTable("Means and totals", headings, by == Grouping.ALL ? 2 : 3, rows);
    }

    /** A row for each period and a column for each signal. A total with gaps is marked. */
    public static TextTable totals(Averages averages, Grouping by) {
        List<Averages.Entry> entries = averages.entries();
        List<List<Summary>> periods = entries.stream()
                .map(entry -> Stream.concat(averages.by(by, entry).stream(), Stream.of(averages.overall(entry)))
                        .toList())
                .toList();
        int last = periods.get(0).size() - 1;
        return new TextTable(
                "Totals by " + Values.word(by),
                Stream.concat(
                                Stream.of(Values.word(by)),
                                entries.stream()
                                        .map(entry -> entry.measure().name() + " ["
                                                + entry.measure().shownTotalUnit() + "]"))
                        .toList(),
                1,
                IntStream.rangeClosed(0, last)
                        .mapToObj(row -> Stream.concat(
                                        Stream.of(
                                                row == last
                                                        ? "all"
                                                        : label(
                                                                by,
                                                                periods.get(0).get(row),
                                                                averages.calendar())),
                                        IntStream.range(0, entries.size()).mapToObj(column -> {
                                            Measure measure =
                                                    entries.get(column).measure();
                                            Summary period = periods.get(column).get(row);
                                            return (period.seconds() > 0 && period.coverage() < 0.95
                                                            ? "(" + percent(period.coverage()) + ") "
                                                            : "")
                                                    + TextTable.figure(
                                                            measure.shownTotal(period),
                                                            Math.abs(measure.shownTotal(periods.get(column)
                                                                    .get(last))));
                                        }))
                                .toList())
                        .toList());
    }

    public static double[] percentiles(Averages averages, Averages.Entry entry) {
        return averages.percentiles(
                entry,
                PERCENTILES.stream().mapToDouble(percent -> percent / 100.0).toArray());
    }

    public static TextTable percentiles(Averages averages) {
        return bySignal(
                "The value that each signal is under for a share of its time",
                averages,
                PERCENTILES.stream().map(percent -> percent + " %"),
                index -> Arrays.stream(percentiles(averages, averages.entries().get(index))));
    }

    public static TextTable modes(Averages averages, List<Modes.Mode> modes) {
        return bySignal(
                "Operating modes, with their share of the time",
                averages,
                IntStream.range(0, modes.size())
                        .mapToObj(index -> "mode " + (index + 1) + " ("
                                + Figures.percent(modes.get(index).share()) + ")"),
                index -> modes.stream().mapToDouble(mode -> mode.means().get(index)));
    }

    private static TextTable bySignal(
            String title, Averages averages, Stream<String> headings, IntFunction<DoubleStream> values) {
        return new TextTable(
                title,
                Stream.concat(Stream.of("signal", "unit"), headings).toList(),
                2,
                IntStream.range(0, averages.entries().size())
                        .mapToObj(index -> {
                            Averages.Entry entry = averages.entries().get(index);
                            return Stream.concat(
                                            Stream.of(entry.measure().name(), unit(entry.measure())),
                                            values.apply(index).mapToObj(figures(averages, entry)))
                                    .toList();
                        })
                        .toList());
    }

    private static DoubleFunction<String> figures(Averages averages, Averages.Entry entry) {
        DoubleUnaryOperator toShown = entry.measure().toShown();
        Summary overall = averages.overall(entry);
        double size = Math.max(
                Math.abs(toShown.applyAsDouble(overall.mean())),
                Math.abs(toShown.applyAsDouble(overall.max()) - toShown.applyAsDouble(overall.min())) / 10);
        return value -> TextTable.figure(toShown.applyAsDouble(value), size);
    }

    private static String unit(Measure measure) {
        return measure.shownUnit().equals("1") ? "" : measure.shownUnit();
    }

    public static String total(Measure measure, Summary period) {
        double total = measure.shownTotal(period);
        return Double.isNaN(total) ? "" : Figures.of(total, 4) + " " + measure.shownTotalUnit();
    }

    /** Rounded down, so that 100 % means all. */
    public static String percent(double share) {
        return Figures.of(Math.floor(1000 * share + 1e-6) / 10, 3) + " %";
    }

    private static String label(Grouping by, Summary period, PlantCalendar calendar) {
        return TextTable.time(by.start(period.from(), calendar), calendar.zone())
                .substring(
                        0,
                        switch (by) {
                            case HOUR, SHIFT -> 16;
                            case MONTH -> 7;
                            case YEAR -> 4;
                            default -> 10;
                        });
    }
}
