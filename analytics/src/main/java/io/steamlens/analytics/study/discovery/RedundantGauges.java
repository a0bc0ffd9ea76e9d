package io.steamlens.analytics.study.discovery;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Finds gauges that read one pressure: they agree within their accuracies, move together, and no flow explains their difference. */
final class RedundantGauges {
    private RedundantGauges() {}

    /** Each group has two or more, all of which agree with its first. */
    static List<List<TagHistory>> among(List<TagHistory> gauges, List<TagHistory> flows) {
        List<List<TagHistory>> groups = new ArrayList<>();
        for (TagHistory gauge : gauges) {
            groups.stream()
                    .filter(group -> same(group.get(0), gauge, flows))
                    .findFirst()
                    .ifPresentOrElse(group -> group.add(gauge), () -> groups.add(new ArrayList<>(List.of(gauge))));
        }
        return groups.stream().filter(group -> group.size() > 1).toList();
    }

    private static boolean same(TagHistory one, TagHistory other, List<TagHistory> flows) {
        double limit = Math.hypot(one.accuracy, other.accuracy);
        if (!(Math.abs(one.usual - other.usual) < limit)) {
            return false;
        }
        int[] known = IntStream.range(0, one.values.length)
                .filter(row -> Double.isFinite(one.values[row] + other.values[row]))
                .toArray();
        int[] rows = Arrays.stream(known)
                .filter(row -> Math.abs(one.values[row] - other.values[row]) < limit)
                .toArray();
        double[] first = one.at(rows);
        double[] second = other.at(rows);
        return rows.length >= Math.max(Survey.FEWEST, 0.9 * known.length)
                && Statistics.correlation(first, second) > 0.9
                && Statistics.moveTogether(first, second)
                && flows.stream()
                        .noneMatch(flow -> Law.fit(
                                        rows,
                                        row -> flow.values[row] * flow.values[row],
                                        row -> one.values[row] - other.values[row])
                                .isPresent());
    }
}
