package io.steamlens.ingest.file;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the columns that tell apart the series whose rows share a sheet, by how the rows' times behave. */
final class KeyFinder {
    private static final long HOUR = 3_600_000;
    private static final int MOST_NUMBERED_SERIES = 8;

    private final Row header;
    private final Cells cells;
    private final long[] times;

    /** The times are those of the cells' rows. */
    KeyFinder(Row header, Cells cells, long[] times) {
        this.header = header;
        this.cells = cells;
        this.times = times;
    }

    /** The known keys with those of the other columns that are needed, in the sheet's order. */
    List<Integer> complete(List<Integer> known, List<Integer> texts, List<Integer> numbers) {
        List<Integer> recurring = texts.stream().filter(this::recurs).toList();
        List<Integer> keys = resolving(known, recurring);
        if (keys.size() == known.size() && depth() > 1 && clashes(known) > 0) {
            keys = resolving(
                    known,
                    Stream.concat(
                                    recurring.stream(),
                                    numbers.stream()
                                            .filter(column -> (isHeadedAsAKey(column) || numbers.indexOf(column) == 0)
                                                    && mayNumberSeries(column)))
                            .toList());
        }
        for (int column : Stream.concat(
                        recurring.stream(),
                        numbers.stream().filter(column -> isHeadedAsAKey(column) && mayNumberSeries(column)))
                .toList()) {
            if (!keys.contains(column) && interleaves(keys, column)) {
                keys = plus(keys, List.of(column));
            }
        }
        return keys.stream().sorted().toList();
    }

    private boolean isHeadedAsAKey(int column) {
        return Word.NAME.heads(header.text(column)) || Word.EQUIPMENT.heads(header.text(column));
    }

    /** The most rows that share one time. */
    private long depth() {
        return Arrays.stream(times)
                .boxed()
                .collect(Collectors.groupingBy(time -> time, Collectors.counting()))
                .values()
                .stream()
                .max(Long::compare)
                .orElse(0L);
    }

    /** Shifts and periods are parts of a day, and no series. */
    private boolean recurs(int column) {
        return !Word.NOTE.heads(header.text(column))
                && !Word.HOUR.heads(header.text(column))
                && 2 * cells.filled(column).count() > times.length
                && cells.distinct(column).size() <= Math.max(times.length / 2, depth());
    }

    /** Not a measurement that happens to be whole, nor a part of the time. */
    private boolean mayNumberSeries(int column) {
        int distinct = cells.distinct(column).size();
        String heading = header.text(column);
        return cells.wholeNumbers(column).length == times.length
                && Heading.of(heading).unit().isEmpty()
                && Stream.of(Word.NOTE, Word.TIME, Word.HOUR, Word.MINUTE, Word.SECOND, Word.MILLISECOND, Word.VALUE)
                        .noneMatch(word -> word.heads(heading))
                && (isHeadedAsAKey(column)
                        ? distinct <= Math.max(depth(), MOST_NUMBERED_SERIES) && recurs(column)
                        : distinct <= Math.min(depth(), MOST_NUMBERED_SERIES) && 2 * distinct <= times.length);
    }

    /** The fewest of the candidates that stop rows from replacing one another, if they can. */
    private List<Integer> resolving(List<Integer> known, List<Integer> candidates) {
        long before = candidates.isEmpty() ? 0 : clashes(known);
        List<Integer> keys = plus(known, candidates);
        if (before < Math.max(1, Math.min(20, times.length / 10))
                || 10 * clashes(keys) > before
                || !overlap(known, keys)) {
            return known;
        }
        long least = clashes(keys);
        Comparator<Integer> leastLikeAKey = Comparator.comparing(this::isHeadedAsAKey)
                .thenComparing(column -> cells.wholeNumbers(column).length == 0)
                .thenComparing(column -> -cells.distinct(column).get(0).length())
                .thenComparing(column -> -column);
        for (int column : candidates.stream().sorted(leastLikeAKey).toList()) {
            List<Integer> fewer = keys.stream().filter(key -> key != column).toList();
            keys = clashes(fewer) <= least ? fewer : keys;
        }
        return keys;
    }

    /** Whether series that are logged on change share the sheet: in blocks that go back in time, or taking turns unevenly. */
    private boolean interleaves(List<Integer> keys, int column) {
        List<Integer> with = plus(keys, List.of(column));
        if (!overlap(keys, with)) {
            return false;
        }
        long steps = 0;
        long switches = 0;
        long shortSteps = 0;
        for (List<Integer> rows : groups(keys)) {
            double mean =
                    Math.abs(times[rows.get(rows.size() - 1)] - times[rows.get(0)]) / Math.max(1.0, rows.size() - 1);
            for (int index = 1; index < rows.size(); index++) {
                steps++;
                switches += text(rows.get(index), column).equals(text(rows.get(index - 1), column)) ? 0 : 1;
                shortSteps += Math.abs(times[rows.get(index)] - times[rows.get(index - 1)]) < mean / 2 ? 1 : 0;
            }
        }
        return 10 * turns(with) < turns(keys)
                || (4 * switches > steps && (isHeadedAsAKey(column) || 10 * shortSteps > 3 * steps));
    }

    /** Whether the finer keys part rows that cover the same time, for longer than autumn's repeated hour. */
    private boolean overlap(List<Integer> coarse, List<Integer> fine) {
        for (List<Integer> group : groups(coarse)) {
            List<LongSummaryStatistics> spans = group.stream()
                    .collect(
                            Collectors.groupingBy(row -> key(row, fine), Collectors.summarizingLong(row -> times[row])))
                    .values()
                    .stream()
                    .sorted(Comparator.comparing(LongSummaryStatistics::getMin))
                    .toList();
            for (int index = 1; index < spans.size(); index++) {
                LongSummaryStatistics earlier = spans.get(index - 1);
                LongSummaryStatistics later = spans.get(index);
                long shared = Math.min(earlier.getMax(), later.getMax()) - later.getMin();
                if (shared > HOUR || 2 * shared >= Math.max(earlier.getMax(), later.getMax()) - earlier.getMin()) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The rows that differ from an earlier one of the same series and time. */
    private long clashes(List<Integer> keys) {
        Map<List<Object>, Row> seen = new HashMap<>();
        return IntStream.range(0, times.length)
                .filter(row -> {
                    Row first = seen.putIfAbsent(List.of(times[row], key(row, keys)), cells.rows.get(row));
                    return first != null && !first.hasSameCells(cells.rows.get(row));
                })
                .count();
    }

    private long turns(List<Integer> keys) {
        return groups(keys).stream()
                .mapToLong(rows ->
                        Cells.turns(rows.stream().mapToLong(row -> times[row]).toArray()))
                .sum();
    }

    private Collection<List<Integer>> groups(List<Integer> keys) {
        return IntStream.range(0, times.length)
                .boxed()
                .collect(Collectors.groupingBy(row -> key(row, keys)))
                .values();
    }

    private List<String> key(int row, List<Integer> keys) {
        return keys.stream().map(column -> text(row, column)).toList();
    }

    private String text(int row, int column) {
        return cells.rows.get(row).text(column);
    }

    private static List<Integer> plus(List<Integer> some, List<Integer> more) {
        return Stream.concat(some.stream(), more.stream()).distinct().toList();
    }
}
