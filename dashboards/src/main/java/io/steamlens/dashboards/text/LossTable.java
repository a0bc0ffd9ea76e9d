package io.steamlens.dashboards.text;

import io.steamlens.analytics.engine.LossAccount;
import io.steamlens.analytics.units.Figures;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** The site's ranked list of losses, as a report and the terminal show it. */
public final class LossTable {
    public static final double YEAR = 8760;

    /** Our own choice: under a week of data does not stand for a year. */
    private static final double LEAST_HOURS = 7 * 24;

    private LossTable() {}

    public static boolean standsForAYear(LossAccount.Entry loss) {
        return loss.hours() >= LEAST_HOURS;
    }

    /** To two digits, since more would claim too much. */
    public static String money(double amount) {
        return amount == 0
                ? "0"
                : String.format(
                                Locale.ROOT,
                                amount >= 10 ? "%,.0f" : "%.2g",
                                new BigDecimal(amount).round(new MathContext(2)))
                        .replace(',', ' ');
    }

    public static TextTable of(List<LossAccount.Entry> losses, String currency) {
        String unit = " [" + currency + "]";
        return new TextTable(
                "Where the money goes",
                List.of(
                        "asset",
                        "what",
                        "what to do",
                        "how sure",
                        "in this period" + unit,
                        "in a year at this rate" + unit),
                4,
                losses.stream()
                        .map(loss -> {
                            boolean firm = loss.firm() > 0;
                            return List.of(
                                    loss.asset(),
                                    loss.type().what(),
                                    loss.type().remedy(),
                                    !firm
                                            ? "it may be an instrument"
                                            : "±" + Figures.wholePercent(loss.uncertainty() / loss.firm())
                                                    + (loss.possible() > loss.firm() / 10
                                                            ? ", and " + money(loss.possible() * loss.hours())
                                                                    + " more that may be an instrument"
                                                            : ""),
                                    money((firm ? loss.firm() : loss.possible()) * loss.hours()),
                                    firm && standsForAYear(loss) ? money(YEAR * loss.firm()) : "");
                        })
                        .toList());
    }
}
