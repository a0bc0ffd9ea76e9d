package io.steamlens.dashboards.report;

import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.model.plant.Assembly;
import io.steamlens.analytics.study.average.Averages;
import io.steamlens.analytics.study.average.Grouping;
import io.steamlens.analytics.study.average.Measure;
import io.steamlens.analytics.study.average.Modes;
import io.steamlens.analytics.units.Dimension;
import io.steamlens.analytics.units.Figures;
import io.steamlens.dashboards.text.AverageTables;
import io.steamlens.dashboards.text.TextTable;
import java.time.Duration;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The parts that the reports of replay and average share: totals, typical operation and data quality. */
final class FlowSections {
    private static final int COLUMNS = 5;
    private static final int MOST_CURVES = 18;
    private static final int MOST_IN_DETAIL = 40;
    private static final long LONGEST_BY_DAY = Duration.ofDays(45).toMillis();

    private final Html html;
    private final Averages averages;

    /** The averages must be sampled, and by the day or finer. */
    FlowSections(Html html, Averages averages) {
        this.html = html;
        this.averages = averages;
    }

    /** The flows, readings first, or else whatever there is. */
    private Averages mainSignals() {
        List<Averages.Entry> known = averages.entries().stream()
                .filter(entry -> !entry.track().periods().isEmpty())
                .toList();
        List<Averages.Entry> flows =
                known.stream().filter(entry -> entry.measure().isFlow()).toList();
        return part(
                (flows.isEmpty() ? known : flows).stream().limit(MOST_IN_DETAIL).toList());
    }

    private Averages part(List<Averages.Entry> entries) {
        return new Averages(averages.from(), averages.to(), averages.calendar(), entries);
    }

    void totals() {
        List<Averages.Entry> flows = mainSignals().only(Measure::isRate).entries();
        if (flows.isEmpty()) {
            return;
        }
        Grouping by = averages.to() - averages.from() > LONGEST_BY_DAY ? Grouping.MONTH : Grouping.DAY;
        html.chapter("Flows and totals", false).table(AverageTables.means(part(flows), Grouping.ALL));
        html.add(
                "<h4>Totals by {}</h4><p class=quiet>Gaps add nothing. Where good data covers under 95 % of a period, its share stands in brackets.</p>\n",
                Values.word(by));
        for (int start = 0; start < flows.size(); start += COLUMNS) {
            html.table(AverageTables.totals(part(flows.subList(start, Math.min(flows.size(), start + COLUMNS))), by));
        }
    }

    void typicalOperation() {
        Averages main = mainSignals();
        if (main.entries().isEmpty()) {
            return;
        }
        TextTable modes = AverageTables.modes(main, Modes.of(main));
        html.chapter("Typical operation", false)
                .add("<h4>{}</h4>", modes.title())
                .table(modes);
        html.add(
                "<h4>Duration curves</h4><p class=quiet>For what share of its time each signal is above a level.</p>\n<div class=small>");
        double[] shares = IntStream.rangeClosed(0, 200)
                .mapToDouble(step -> 1 - Math.max(0.002, Math.min(0.998, step / 200.0)))
                .toArray();
        for (Averages.Entry entry : main.entries().stream().limit(MOST_CURVES).toList()) {
            double[] levels = averages.percentiles(entry, shares);
            Plot plot = new Plot(
                    Plot.Size.SMALL,
                    List.of(new Plot.Line(
                            "",
                            false,
                            IntStream.range(0, levels.length)
                                    .mapToObj(step -> Plot.Point.at(
                                            step / 2.0,
                                            entry.measure().toShown().applyAsDouble(levels[step])))
                                    .toList())));
            plot.draw(
                    html,
                    entry.measure().name()
                            + (entry.measure().shownUnit().matches("1|")
                                    ? ""
                                    : " [" + entry.measure().shownUnit() + "]"),
                    plot.numberTicks(" %"),
                    List.of());
        }
        html.add("</div>\n");
    }

    void dataQuality(List<String> aboutTheData) {
        html.chapter("Data quality", false)
                .table(AverageTables.means(averages.only(measure -> !measure.derived()), Grouping.ALL));
        html.add("<pre>{}</pre>\n", String.join("\n", aboutTheData));
    }

    /** One sentence on how far the figures can be trusted. */
    void caveat() {
        List<Averages.Entry> poor = averages.only(measure -> !measure.derived()).entries().stream()
                .filter(entry -> averages.overall(entry).coverage() < 0.9)
                .toList();
        if (!poor.isEmpty()) {
            DoubleSummaryStatistics coverage = poor.stream()
                    .mapToDouble(entry -> averages.overall(entry).coverage())
                    .summaryStatistics();
            html.add(
                    "<p class=quiet>{} data for only {} of the period. Means are of that time, and totals fall short.</p>\n",
                    poor.size() == 1 ? poor.get(0).measure().name() + " has" : poor.size() + " signals have",
                    Stream.of(coverage.getMin(), coverage.getMax())
                            .map(Figures::percent)
                            .distinct()
                            .collect(Collectors.joining(" to ")));
        }
    }

    /** What the priced losses came to, largest first. Means cannot say how sure those are, so none is scaled to a year. */
    void costs() {
        List<List<String>> rows =
                averages.only(measure -> measure.dimension() == Dimension.COST_RATE).entries().stream()
                        .filter(entry -> averages.overall(entry).integral() > 0)
                        .sorted(Comparator.comparingDouble(
                                entry -> -averages.overall(entry).integral()))
                        .map(entry -> List.of(
                                Assembly.assetOf(entry.measure().name()),
                                Figures.of(entry.measure().total(averages.overall(entry)), 2) + " "
                                        + entry.measure().totalUnit()))
                        .toList();
        if (!rows.isEmpty()) {
            html.add("<h4>What the losses cost, if the instruments are right</h4>")
                    .table(new TextTable("", List.of("asset", "in this period"), 1, rows));
            html.add("<p class=quiet>The report of a replay says which of these are firm.</p>\n");
        }
    }
}
