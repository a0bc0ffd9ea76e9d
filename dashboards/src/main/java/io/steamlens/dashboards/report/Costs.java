package io.steamlens.dashboards.report;

import io.steamlens.analytics.engine.AssetWatch;
import io.steamlens.analytics.model.alert.Alarm;
import io.steamlens.analytics.uncertainty.Signal;
import io.steamlens.analytics.units.Figures;
import io.steamlens.dashboards.text.TextTable;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** What one asset's losses came to in a replay, with what is firm kept apart from what an instrument's error could explain. */
final class Costs {
    private static final double HOUR = 3.6e6;
    private static final double YEAR = 8760;

    /** Our own choice: under a week of data does not stand for a year. */
    private static final double LEAST_HOURS = 7 * 24;

    private final AssetWatch watch;
    private final Signal cost;
    private final double hoursPerStep;
    private final Alarm[] alarms;
    private final double[] firmDuring;
    private final double[] possibleDuring;
    private double firm;
    private double firmUncertainty;
    private double possible;
    private double hours;

    Costs(AssetWatch watch, Signal cost, long step) {
        this.watch = watch;
        this.cost = cost;
        hoursPerStep = step / HOUR;
        alarms = watch.asset().alarms().toArray(Alarm[]::new);
        firmDuring = new double[alarms.length];
        possibleDuring = new double[alarms.length];
    }

    /** An instrument's error is the same at each step, so the uncertainties add up in full. */
    void observe() {
        hours += cost.available() ? hoursPerStep : 0;
        AssetWatch.Cost basis = watch.cost();
        if (basis == AssetWatch.Cost.NONE) {
            return;
        }
        double amount = cost.value() * hoursPerStep;
        boolean isFirm = basis == AssetWatch.Cost.FIRM;
        firm += isFirm ? amount : 0;
        firmUncertainty += isFirm ? cost.uncertainty() * hoursPerStep : 0;
        possible += isFirm ? 0 : amount;
        for (int index = 0; index < alarms.length; index++) {
            (isFirm ? firmDuring : possibleDuring)[index] +=
                    alarms[index].active() && alarms[index].priced() ? amount : 0;
        }
    }

    /** While that alert was active; zero unless the loss is what the alert is about. */
    double firmDuring(String condition) {
        return during(firmDuring, condition);
    }

    double possibleDuring(String condition) {
        return during(possibleDuring, condition);
    }

    private double during(double[] sums, String condition) {
        return IntStream.range(0, alarms.length)
                .filter(index -> alarms[index].condition().equals(condition))
                .mapToDouble(index -> sums[index])
                .sum();
    }

    /** The firm ones first, and of those the largest. */
    static void write(Html html, List<Costs> all, String currency) {
        List<List<String>> rows = all.stream()
                .filter(costs -> costs.firm + costs.possible > 0)
                .sorted(Comparator.<Costs>comparingDouble(costs -> -costs.firm)
                        .thenComparingDouble(costs -> -costs.possible))
                .map(costs -> List.of(
                        costs.watch.asset().name(),
                        costs.firm > 0 ? Figures.of(costs.firm, 2) + " ± " + Figures.of(costs.firmUncertainty, 1) : "",
                        costs.firm > 0 && costs.hours >= LEAST_HOURS
                                ? Figures.of(roundly(YEAR * costs.firm / costs.hours), 2)
                                : "",
                        costs.possible > 0 ? Figures.of(costs.possible, 2) : ""))
                .toList();
        if (!rows.isEmpty()) {
            String unit = " [" + currency + "]";
            html.add("<h4>What the losses cost, with or without an alert</h4>")
                    .table(new TextTable(
                            "",
                            List.of(
                                    "asset",
                                    "in this period" + unit,
                                    "in a year at this rate" + unit,
                                    "unless it is an instrument" + unit),
                            1,
                            rows));
            html.add(
                    "<p class=quiet>A loss within its own uncertainty is left out. One that an instrument's error would explain as well stands apart, for this period only. A year's figure takes a week of data.</p>\n");
        }
    }

    /** To two digits, since more would claim too much. */
    private static double roundly(double value) {
        double unit = Math.pow(10, Math.floor(Math.log10(value)) - 1);
        return Math.rint(value / unit) * unit;
    }
}
