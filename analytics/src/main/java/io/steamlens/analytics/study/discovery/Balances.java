package io.steamlens.analytics.study.discovery;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** Finds sets of mass flows that add up: on average, and also in the ups and downs that each has of its own. */
final class Balances {
    private static final int MOST_STREAMS = 8;

    /** Our own choices: the largest standing gap as a share of the flow, and how much better a sum must fit than any one flow. */
    private static final double LARGEST_GAP = 0.05;

    private static final double BETTER = 4;

    /** The scatter is a standard deviation. */
    record Node(List<TagHistory> in, List<TagHistory> out, double gap, double scatter) {}

    private final List<TagHistory> flows = new ArrayList<>();
    private final double[][] readings;
    private final double[][] covariances;

    private Balances(List<TagHistory> all) {
        int[] rows = IntStream.range(0, all.get(0).values.length).toArray();
        for (TagHistory flow : all.stream()
                .sorted(Comparator.comparingLong(
                        one -> Arrays.stream(one.values).filter(Double::isNaN).count()))
                .toList()) {
            int[] complete = Arrays.stream(rows)
                    .filter(row -> !Double.isNaN(flow.values[row]))
                    .toArray();
            if (complete.length >= 2 * Survey.FEWEST || complete.length == rows.length) {
                flows.add(flow);
                rows = complete;
            }
        }
        int[] complete = rows;
        readings = flows.stream().map(flow -> flow.at(complete)).toArray(double[][]::new);
        covariances = Arrays.stream(readings)
                .map(one -> Statistics.of(readings.length, other -> Statistics.covariance(one, readings[other])))
                .toArray(double[][]::new);
    }

    /** The smallest first, with none that follows from the others. */
    static List<Node> among(List<TagHistory> flows) {
        if (flows.size() < 2) {
            return List.of();
        }
        Balances search = new Balances(flows);
        List<double[]> independent = new ArrayList<>();
        return IntStream.range(0, search.flows.size())
                .mapToObj(search::sumFor)
                .flatMap(Optional::stream)
                .sorted(Comparator.comparingDouble(
                        signs -> Arrays.stream(signs).map(Math::abs).sum()))
                .filter(signs -> addsTo(independent, signs))
                .map(search::node)
                .toList();
    }

    /** By Gram and Schmidt. */
    private static boolean addsTo(List<double[]> basis, double[] signs) {
        double[] left = signs.clone();
        for (double[] known : basis) {
            double along = dot(left, known) / dot(known, known);
            Arrays.setAll(left, flow -> left[flow] - along * known[flow]);
        }
        return dot(left, left) > 1e-6 && basis.add(left);
    }

    private static double dot(double[] one, double[] other) {
        return IntStream.range(0, one.length)
                .mapToDouble(index -> one[index] * other[index])
                .sum();
    }

    /** Regresses the flow on more and more others, by the sweep operator, until their rounded coefficients close it. */
    private Optional<double[]> sumFor(int target) {
        double[][] swept = Arrays.stream(covariances).map(double[]::clone).toArray(double[][]::new);
        Set<Integer> taken = new HashSet<>();
        for (int round = 1; round < MOST_STREAMS + 2; round++) {
            Optional<Integer> best = IntStream.range(0, swept.length)
                    .filter(flow -> flow != target
                            && !taken.contains(flow)
                            && swept[flow][flow] > 1e-9 * covariances[flow][flow])
                    .boxed()
                    .max(Comparator.comparingDouble(
                            flow -> swept[flow][target] * swept[flow][target] / swept[flow][flow]));
            if (best.isEmpty()) {
                break;
            }
            sweep(swept, best.get());
            taken.add(best.get());
            double[] signs = Statistics.of(
                    swept.length,
                    flow -> flow == target
                            ? 1
                            : taken.contains(flow) && Math.abs(swept[flow][target]) > 0.5
                                    ? -Math.signum(swept[flow][target])
                                    : 0);
            if (closes(signs)) {
                return Optional.of(signs);
            }
        }
        return Optional.empty();
    }

    private static void sweep(double[][] matrix, int pivot) {
        double[] own = matrix[pivot];
        double size = own[pivot];
        Arrays.setAll(own, column -> own[column] / size);
        for (int row = 0; row < matrix.length; row++) {
            double times = row == pivot ? 0 : matrix[row][pivot];
            for (int column = 0; times != 0 && column < own.length; column++) {
                matrix[row][column] -= times * own[column];
            }
        }
    }

    private int[] members(double[] signs) {
        return IntStream.range(0, signs.length).filter(flow -> signs[flow] != 0).toArray();
    }

    private double[] gaps(double[] signs) {
        int[] members = members(signs);
        return Statistics.of(readings[0].length, row -> {
            double gap = 0;
            for (int flow : members) {
                gap += signs[flow] * readings[flow][row];
            }
            return gap;
        });
    }

    /** Flows that only share the load may add up by chance, but then one of them, or one outside the set, tells as much as the sum. */
    private boolean closes(double[] signs) {
        int[] members = members(signs);
        double[] all = gaps(signs);
        double[] gaps = Statistics.at(all, Statistics.sound(all));
        double through = Arrays.stream(members)
                        .mapToDouble(flow -> Statistics.mean(readings[flow]))
                        .sum()
                / 2;
        if (members.length < 2
                || members.length > MOST_STREAMS
                || !(Math.abs(Statistics.mean(gaps)) < LARGEST_GAP * through)) {
            return false;
        }
        int largest = Arrays.stream(members)
                .boxed()
                .max(Comparator.comparingDouble(flow -> covariances[flow][flow]))
                .orElseThrow();
        double otherwise = IntStream.range(0, signs.length)
                .filter(flow -> flow != largest && (signs[flow] == 0 || members.length > 2))
                .mapToDouble(flow -> covariances[largest][largest]
                        - Math.pow(covariances[largest][flow], 2) / covariances[flow][flow])
                .min()
                .orElse(covariances[largest][largest]);
        return BETTER * Statistics.variance(gaps) < otherwise
                && Arrays.stream(members)
                        .allMatch(flow -> Statistics.moveTogether(
                                readings[flow],
                                Statistics.of(all.length, row -> readings[flow][row] - signs[flow] * all[row])));
    }

    /** The readings cannot say which way the flows run, so the side with fewer meters is called the way in. */
    private Node node(double[] signs) {
        double way = Arrays.stream(signs).sum() > 0 ? -1 : 1;
        DoubleFunction<List<TagHistory>> side = sign -> Arrays.stream(members(signs))
                .filter(flow -> signs[flow] == sign)
                .mapToObj(flows::get)
                .toList();
        double[] all = gaps(signs);
        double[] gaps = Statistics.at(all, Statistics.sound(all));
        return new Node(
                side.apply(way), side.apply(-way), way * Statistics.mean(gaps), Math.sqrt(Statistics.variance(gaps)));
    }
}
