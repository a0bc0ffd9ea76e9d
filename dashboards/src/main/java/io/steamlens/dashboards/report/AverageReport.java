package io.steamlens.dashboards.report;

import io.steamlens.analytics.study.average.Averages;
import io.steamlens.analytics.study.average.Measure;
import io.steamlens.analytics.study.average.Summary;
import io.steamlens.analytics.units.Figures;
import io.steamlens.dashboards.text.AverageTables;
import io.steamlens.dashboards.text.TextTable;
import java.util.Comparator;
import java.util.List;

/** The report of {@code average}. */
public final class AverageReport {
    private static final int HEADLINES = 4;

    private AverageReport() {}

    /** The averages must be sampled, and by the day or finer. The lines say what was found in the data. */
    public static String html(String title, String method, Averages averages, List<String> aboutTheData) {
        Html html = Page.start(
                title,
                "%s to %s (%s). %s"
                        .formatted(
                                TextTable.time(averages.from(), averages.zone()),
                                TextTable.time(averages.to(), averages.zone()),
                                Figures.zone(averages.zone()),
                                method));
        html.add("<h2>Findings</h2>\n<div class=tiles>");
        averages.entries().stream()
                .filter(entry -> !entry.track().periods().isEmpty())
                .sorted(Comparator.comparing(entry -> !entry.measure().isFlow()))
                .limit(HEADLINES)
                .forEach(entry -> {
                    Measure measure = entry.measure();
                    Summary overall = averages.overall(entry);
                    html.add(
                            "<p>{}<b>{} {}</b>on average{}</p>",
                            measure.name(),
                            Figures.of(measure.toShown().applyAsDouble(overall.mean()), 4),
                            measure.shownUnit(),
                            measure.isRate() ? ", " + AverageTables.total(measure, overall) + " in all" : "");
                });
        FlowSections sections = new FlowSections(html.add("</div>\n"), averages);
        sections.caveat();
        sections.costs();
        sections.totals();
        sections.typicalOperation();
        sections.dataQuality(aboutTheData);
        return html.toString();
    }
}
