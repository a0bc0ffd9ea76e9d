package io.steamlens.analytics.kinds.pump;

import static io.steamlens.analytics.units.Dimension.ENERGY;
import static io.steamlens.analytics.units.Dimension.LENGTH;
import static io.steamlens.analytics.units.Dimension.MONEY;
import static io.steamlens.analytics.units.Dimension.RATIO;
import static io.steamlens.analytics.units.Dimension.TIME;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.model.asset.Table;
import io.steamlens.analytics.numerics.Observations;
import io.steamlens.analytics.numerics.Quantiles;
import io.steamlens.analytics.physics.pump.SizedPump;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.units.DisplayUnits;
import io.steamlens.analytics.units.Figures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** What a pump did over a period, and what another would have used for the same duty. */
final class DutySummary {
    private static final int FLOW = 0;
    private static final int NEED = 1;
    private static final int INPUT = 2;
    private static final int STATIC_HEAD = 3;
    private static final int HEAD = 4;
    private static final int WEIGHT = 5;
    private static final int EFFICIENCY = 6;

    private static final int BANDS = 6;
    private static final double YEAR = 365.25 * 86_400;

    private final Pump whole;
    private final Instruments pump;
    private final Input flow;
    private final Observations steps = new Observations(7);

    DutySummary(Pump whole, Instruments pump, Input flow) {
        this.whole = whole;
        this.pump = pump;
        this.flow = flow;
    }

    void observe() {
        if (flow.available()) {
            double moved = whole.running.stopped() ? 0 : Math.max(0, flow.value());
            boolean system = whole.headRequired.given();
            steps.add(
                    moved,
                    whole.meanDemand.available() ? Math.max(0, whole.meanDemand.value()) : moved,
                    whole.inputPower.value(),
                    system ? pump.headRequired(0) : Double.NaN,
                    (system ? whole.headRequired : whole.headMade).value(),
                    pump.weight.value(),
                    whole.efficiency.value());
        }
    }

    List<Table> tables() {
        double[] flows = steps.column(FLOW);
        double highest = Arrays.stream(flows).max().orElse(0);
        if (highest == 0) {
            return List.of();
        }
        double secondsEach = steps.count() * (pump.wiring.plant().step() / 1000.0) / flows.length;
        List<Table> tables = new ArrayList<>(List.of(hours(flows, highest, secondsEach)));
        if (whole.headMade.given()) {
            tables.addAll(alternatives(flows));
        }
        return tables;
    }

    private Table hours(double[] flows, double highest, double secondsEach) {
        double[] powers = steps.column(INPUT);
        DisplayUnits units = pump.wiring.plant().units();
        BiFunction<String, IntPredicate, Table.Row> row = (label, chosen) -> {
            double count =
                    (double) IntStream.range(0, flows.length).filter(chosen).count();
            return Table.Row.of(
                    label, count * secondsEach, count / flows.length, mean(powers, chosen) * count * secondsEach);
        };
        List<Table.Row> rows = new ArrayList<>(List.of(row.apply("stopped", step -> flows[step] == 0)));
        IntStream.range(0, BANDS)
                .forEach(band -> rows.add(row.apply(
                        Figures.of(units.convert(band * highest / BANDS, VOLUME_FLOW), 3) + " to "
                                + units.show((band + 1) * highest / BANDS, VOLUME_FLOW),
                        step -> flows[step] > 0
                                && Math.min(BANDS - 1, (int) (flows[step] / highest * BANDS)) == band)));
        rows.add(row.apply("all", step -> true));
        return new Table(
                "hours",
                "Hours at each flow",
                "flow",
                List.of(
                        new Table.Column("time", TIME),
                        new Table.Column("share", RATIO),
                        new Table.Column("energy", ENERGY)),
                rows.stream().filter(one -> one.values().get(0) > 0).toList());
    }

    /** The system is taken as its mean static head plus a loss that goes as the flow squared. Peak is the 99th percentile. */
    private List<Table> alternatives(double[] flows) {
        double[] needs = steps.column(NEED);
        double[] heads = steps.column(HEAD);
        IntPredicate running = step -> flows[step] > 0 && Double.isFinite(heads[step]);
        double staticHead = mean(steps.column(STATIC_HEAD), running);
        double resistance = (mean(heads, running) - staticHead)
                / mean(Arrays.stream(flows).map(one -> one * one).toArray(), running);
        DoubleUnaryOperator system = at -> Double.isNaN(staticHead)
                ? mean(heads, step -> running.test(step) && Math.abs(flows[step] - at) < 0.1 * at)
                : staticHead + resistance * at * at;
        double meanFlow = mean(needs, step -> needs[step] > 0);
        double peakFlow =
                Quantiles.of(Arrays.stream(needs).filter(need -> need > 0).toArray(), 0.99);
        double peakHead = system.applyAsDouble(peakFlow);
        Table duty = new Table(
                "duty",
                "The duty point to buy for",
                "for",
                List.of(new Table.Column("flow", VOLUME_FLOW), new Table.Column("head", LENGTH)),
                List.of(
                        Table.Row.of("the mean flow", meanFlow, system.applyAsDouble(meanFlow)),
                        Table.Row.of("the peak flow", peakFlow, peakHead)));
        if (Double.isNaN(staticHead) || !whole.inputPower.given() || !whole.efficiency.given()) {
            return List.of(duty);
        }

        double best = Quantiles.of(
                        Arrays.stream(steps.column(EFFICIENCY))
                                .filter(Double::isFinite)
                                .toArray(),
                        0.95)
                * pump.motorEfficiency;
        SizedPump sized = new SizedPump(peakFlow, peakHead, best, mean(steps.column(WEIGHT), running));
        double now = mean(steps.column(INPUT), step -> true);
        double slowed = Arrays.stream(needs)
                .map(need -> sized.powerWithSpeedControl(need, Math.max(0, system.applyAsDouble(need))))
                .average()
                .orElse(0);
        double throttled =
                Arrays.stream(needs).map(sized::powerThrottled).average().orElse(0);
        double price = pump.wiring.plant().prices().electricity();
        List<Table.Column> columns = List.of(
                new Table.Column("energy_a_year", ENERGY),
                new Table.Column("saving_a_year", ENERGY),
                new Table.Column("worth", MONEY));
        int shown = Double.isNaN(price) ? 2 : 3;
        BiFunction<String, Double, Table.Row> option = (label, power) -> Table.Row.of(
                label,
                Arrays.copyOf(new double[] {power * YEAR, (now - power) * YEAR, (now - power) * YEAR * price}, shown));
        return List.of(
                duty,
                new Table(
                        "savings",
                        "What another pump would use",
                        "pump",
                        columns.subList(0, shown),
                        List.of(
                                option.apply("as it ran", now),
                                option.apply("sized for the peak, with speed control", slowed),
                                option.apply("sized for the peak, throttled", throttled))));
    }

    /** Of the chosen steps that have a value. */
    private static double mean(double[] values, IntPredicate chosen) {
        return IntStream.range(0, values.length)
                .filter(chosen)
                .mapToDouble(step -> values[step])
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }
}
