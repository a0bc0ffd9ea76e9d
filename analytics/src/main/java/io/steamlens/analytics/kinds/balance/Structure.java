package io.steamlens.analytics.kinds.balance;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a flowsheet's balances can tell with a given set of meters. Nodes that unmetered streams join form a zone, and each
 * zone away from the outside gives one check on the meters.
 */
final class Structure {
    /** An unmetered stream as the signed sum of streams that are known by its turn. */
    static final class Sum {
        final int stream;
        final int[] terms;
        final int[] signs;

        Sum(int stream, int[] terms, int[] signs) {
            this.stream = stream;
            this.terms = terms;
            this.signs = signs;
        }
    }

    final boolean[] metered;

    /** The number of checks. It is also the zone number of the outside. */
    final int checks;

    /** By node. */
    final int[] zones;

    /** By stream. Both are the outside's for an unmetered one. */
    final int[] fromZone;

    final int[] toZone;
    /** By zone: the metered streams that cross its edge. */
    final int[][] around;

    final List<Sum> sums = new ArrayList<>();

    /** The unmetered streams that lie on a loop of such, around which any flow could circle. */
    final int[] undetermined;

    Structure(Flowsheet sheet, boolean[] metered) {
        this.metered = metered.clone();
        int[] joined = sheet.joinedBy(stream -> !metered[stream]);
        int[] islands = sheet.joinedBy(stream -> true);
        int[] checked = Arrays.stream(joined)
                .filter(root -> islands[root] != root)
                .distinct()
                .sorted()
                .toArray();
        checks = checked.length;
        zones = Arrays.stream(joined)
                .map(root -> islands[root] == root ? checks : Arrays.binarySearch(checked, root))
                .toArray();
        fromZone = IntStream.range(0, metered.length)
                .map(stream -> metered[stream] ? zones[sheet.from[stream]] : checks)
                .toArray();
        toZone = IntStream.range(0, metered.length)
                .map(stream -> metered[stream] ? zones[sheet.to[stream]] : checks)
                .toArray();
        undetermined = IntStream.range(0, metered.length)
                .filter(stream -> !metered[stream])
                .filter(stream -> {
                    int[] without = sheet.joinedBy(other -> other != stream && !metered[other]);
                    return without[sheet.from[stream]] == without[sheet.to[stream]];
                })
                .toArray();
        around = IntStream.range(0, checks)
                .mapToObj(zone -> IntStream.range(0, metered.length)
                        .filter(stream -> (fromZone[stream] == zone) != (toZone[stream] == zone))
                        .toArray())
                .toArray(int[][]::new);
        planSums(sheet);
    }

    /** With its loops shrunk to points, the unmetered streams form trees, which are solved from the leaves inward. */
    private void planSums(Flowsheet sheet) {
        int[] points = sheet.joinedBy(stream -> Arrays.binarySearch(undetermined, stream) >= 0);
        List<List<Integer>> touching = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(points.length)
                .toList();
        for (int stream = 0; stream < metered.length; stream++) {
            if (points[sheet.from[stream]] != points[sheet.to[stream]]) {
                touching.get(points[sheet.from[stream]]).add(stream);
                touching.get(points[sheet.to[stream]]).add(stream);
            }
        }
        boolean[] known = metered.clone();
        Deque<Integer> waiting =
                IntStream.range(1, points.length).boxed().collect(Collectors.toCollection(ArrayDeque::new));
        while (!waiting.isEmpty()) {
            int point = waiting.remove();
            List<Integer> open = touching.get(point).stream()
                    .filter(stream -> !known[stream])
                    .toList();
            if (open.size() == 1 && point != Flowsheet.OUTSIDE) {
                int solved = open.get(0);
                IntUnaryOperator inward = stream -> points[sheet.to[stream]] == point ? 1 : -1;
                int[] terms = touching.get(point).stream()
                        .mapToInt(Integer::intValue)
                        .filter(stream -> stream != solved)
                        .toArray();
                sums.add(new Sum(
                        solved,
                        terms,
                        Arrays.stream(terms)
                                .map(term -> -inward.applyAsInt(term) * inward.applyAsInt(solved))
                                .toArray()));
                known[solved] = true;
                waiting.add(points[inward.applyAsInt(solved) > 0 ? sheet.from[solved] : sheet.to[solved]]);
            }
        }
    }
}
