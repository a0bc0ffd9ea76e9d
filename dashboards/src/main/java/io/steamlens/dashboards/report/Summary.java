package io.steamlens.dashboards.report;

import io.steamlens.analytics.engine.LossAccount;
import io.steamlens.analytics.units.Figures;
import io.steamlens.dashboards.text.LossTable;
import java.util.List;

/** A report's first page, for a reader who will read no other: the largest sums, what to do about them, and the contents. */
record Summary(Html html, String currency) {
    private static final int MOST_LISTED = 5;

    /** The headline is one line of text. */
    record Item(String severity, String headline) {}

    /** The share is of the running time that the assets were judged; NaN if none ran. */
    void write(List<LossAccount.Entry> losses, List<Item> findings, double judged) {
        html.add("<section class=summary><div class=tiles>");
        double firm =
                losses.stream().mapToDouble(loss -> loss.firm() * loss.hours()).sum();
        double yearly = losses.stream()
                .filter(LossTable::standsForAYear)
                .mapToDouble(loss -> LossTable.YEAR * loss.firm())
                .sum();
        if (firm > 0) {
            html.add(
                    "<p><b>{} {}</b>{}</p>",
                    LossTable.money(yearly > 0 ? yearly : firm),
                    currency,
                    yearly > 0
                            ? "a year could be saved, at this period's rate"
                            : "could have been saved in this period");
        }
        html.add(
                "<p><b>{}</b>{} in the plant</p>",
                findings.isEmpty() ? "No" : findings.size(),
                findings.size() == 1 ? "finding" : "findings");
        if (!Double.isNaN(judged)) {
            html.add("<p><b>{}</b>of the assets' running time was judged</p>", Figures.wholePercent(judged));
        }
        html.add("</div>\n");
        if (!losses.isEmpty()) {
            html.add("<h4>The largest sums</h4><ol>");
            losses.stream()
                    .limit(MOST_LISTED)
                    .forEach(loss -> html.add(
                            "<li><b>{}</b>, {}: {}. <span class=quiet>{}</span>",
                            amount(loss),
                            loss.asset(),
                            loss.type().what(),
                            loss.type().remedy()));
            html.add("</ol>\n");
        }
        if (!findings.isEmpty()) {
            html.add("<h4>{}</h4><ul>", findings.size() > MOST_LISTED ? "The first of the findings" : "What was found");
            findings.stream()
                    .limit(MOST_LISTED)
                    .forEach(item -> html.add("<li class={}>{}", item.severity, item.headline));
            html.add("</ul>\n");
        }
    }

    private String amount(LossAccount.Entry loss) {
        if (loss.firm() == 0) {
            return LossTable.money(loss.possible() * loss.hours()) + " " + currency
                    + " in this period, unless it is an instrument";
        }
        boolean yearly = LossTable.standsForAYear(loss);
        return "%s %s %s (±%s)"
                .formatted(
                        LossTable.money(loss.firm() * (yearly ? LossTable.YEAR : loss.hours())),
                        currency,
                        yearly ? "a year" : "in this period",
                        Figures.wholePercent(loss.uncertainty() / loss.firm()));
    }

    /** Ends the page. */
    void contents(List<String> chapters) {
        html.add("<h4>Contents</h4><nav>");
        chapters.forEach(chapter -> html.add("<a href=\"#{}\">{}</a> ", Html.anchor(chapter), chapter));
        html.add("</nav><p class=quiet>Click a closed part to open it. Only what is open is printed.</p></section>\n");
    }
}
