package io.steamlens.dashboards.report;

import io.steamlens.analytics.engine.AssetWatch;
import io.steamlens.analytics.model.alert.Alarm;
import io.steamlens.analytics.uncertainty.Signal;
import java.util.stream.IntStream;

/** What one asset's losses came to while each of its alerts stood, with what is firm kept apart from what an instrument's error could explain. */
final class Costs {
    private static final double HOUR = 3.6e6;

    private final AssetWatch watch;
    private final Signal cost;
    private final double hoursPerStep;
    private final Alarm[] alarms;
    private final double[] firmDuring;
    private final double[] possibleDuring;

    Costs(AssetWatch watch, Signal cost, long step) {
        this.watch = watch;
        this.cost = cost;
        hoursPerStep = step / HOUR;
        alarms = watch.asset().alarms().toArray(Alarm[]::new);
        firmDuring = new double[alarms.length];
        possibleDuring = new double[alarms.length];
    }

    void observe() {

        AssetWatch.Cost basis = watch.cost();
        if (basis == AssetWatch.Cost.NONE) {
            return;
        }
        double amount = cost.value() * hoursPerStep;
        boolean isFirm = basis == AssetWatch.Cost.FIRM;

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
}
