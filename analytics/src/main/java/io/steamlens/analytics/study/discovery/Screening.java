package io.steamlens.analytics.study.discovery;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A quick look at every pair of gauges with every flow, which keeps for each gauge the few pairs that are worth a careful fit. */
final class Screening {
    private static final int STEPS = 400;
    private static final int FLOWS_KEPT = 3;
    private static final int INLETS_KEPT = 12;

    /** Low, since nothing is left out here that lies far off. */
    private static final double LEAST_EXPLAINED = 0.15;

    /** The scatter is a variance. */
    record Candidate(TagHistory flow, TagHistory inlet, TagHistory outlet, double scatter) {}

    private Screening() {}

    static List<Candidate> of(List<TagHistory> flows, List<TagHistory> gauges) {
        Map<List<TagHistory>, List<Candidate>> byPair = new LinkedHashMap<>();
        for (TagHistory flow : flows) {
            screen(flow, gauges, found -> {
                List<Candidate> best =
                        byPair.computeIfAbsent(List.of(found.inlet, found.outlet), unused -> new ArrayList<>());
                best.add(found);
                best.sort(Comparator.comparingDouble(Candidate::scatter));
                best.subList(Math.min(FLOWS_KEPT, best.size()), best.size()).clear();
            });
        }
        return byPair.values().stream()
                .collect(Collectors.groupingBy(best -> best.get(0).outlet, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(pairs -> pairs.stream()
                        .sorted(Comparator.comparingDouble(best -> best.get(0).scatter))
                        .limit(INLETS_KEPT))
                .flatMap(List::stream)
                .toList();
    }

    private static void screen(TagHistory flow, List<TagHistory> gauges, Consumer<Candidate> found) {
        int[] running = flow.running();
        int count = Math.min(STEPS, running.length);
        if (count < Survey.FEWEST) {
            return;
        }
        int[] rows = IntStream.range(0, count)
                .map(row -> running[(int) ((long) row * running.length / count)])
                .toArray();
        double[] squares = Statistics.of(count, row -> flow.values[rows[row]] * flow.values[rows[row]]);
        double spread = Statistics.variance(squares);
        double meanSquare = Statistics.mean(squares);
        double[] means = new double[gauges.size()];
        double[] slopes = new double[gauges.size()];
        double[][] left = new double[gauges.size()][];
        for (int index = 0; index < left.length; index++) {
            TagHistory gauge = gauges.get(index);
            double[] readings = Statistics.of(
                    count, row -> Double.isNaN(gauge.values[rows[row]]) ? gauge.usual : gauge.values[rows[row]]);
            means[index] = Statistics.mean(readings);
            slopes[index] = Statistics.slope(squares, readings);
            left[index] = Statistics.without(squares, readings);
        }
        for (int in = 0; in < left.length; in++) {
            for (int out = 0; out < left.length; out++) {
                double factor = slopes[in] - slopes[out];
                if (Link.conceivable(means[in], means[in] - means[out] - factor * meanSquare, factor * meanSquare)) {
                    double scatter = scatter(left[in], left[out]);
                    if (factor * factor * spread > LEAST_EXPLAINED * (scatter + factor * factor * spread)) {
                        found.accept(new Candidate(flow, gauges.get(in), gauges.get(out), scatter));
                    }
                }
            }
        }
    }

    /** From the mean distance, on which a fault in a part of the period weighs less than on the variance. */
    private static double scatter(double[] one, double[] other) {
        double sum = 0;
        for (int row = 0; row < one.length; row++) {
            sum += Math.abs(one[row] - other[row]);
        }
        return Math.PI / 2 * Math.pow(sum / one.length, 2);
    }
}
