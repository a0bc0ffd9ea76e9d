package io.steamlens.ingest.file;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Names the columns of values from the header and the rows around it. */
final class ColumnNames {
    private static final Pattern LETTERED = Pattern.compile("(.*\\S) ?[(\\[](\\w)[)\\]]");

    private final TableFinder table;
    private final Row header;
    private final Signals signals;
    private final Optional<Row> units;

    ColumnNames(TableFinder table, Signals signals) {
        this.table = table;
        this.signals = signals;
        header = table.header();
        units = table.preamble.stream()
                .filter(row -> row.line() != header.line()
                        && (row.line() > header.line() || Word.UNIT.heads(row.text(0)))
                        && table.isUnitRow(row))
                .findFirst();
    }

    /** What a row of units has for the column, or empty. */
    String unit(int column) {
        return units.map(row -> Heading.bare(row.text(column))).orElse("");
    }

    /** A column headed only "Value", or not at all, is named above that heading or by its column of times. */
    String of(int column, int times) {
        String own = header.text(column);
        if ((!own.isEmpty() && !Word.VALUE.heads(own)) || signals.expects(own)) {
            return signals.expects(own) ? own : own.replaceFirst("(?i)[ ._]valuey?$", "");
        }
        boolean besideTimes = column == times + 1;
        return table.preamble.stream()
                .filter(row -> row.line() <= header.line()
                        && !TableFinder.isCountRow(row)
                        && !table.isUnitRow(row)
                        && (!row.isBlankFrom(1) || own.isEmpty() || signals.expects(row.text(times))))
                .flatMap(row -> Stream.of(row.text(column), besideTimes ? row.text(times) : ""))
                .filter(text ->
                        !text.isEmpty() && !text.equals(own) && (signals.expects(text) || !Word.TIME.heads(text)))
                .reduce((upper, lower) -> lower)
                .or(this::niagaraHistory)
                .orElse(own);
    }

    private Optional<String> niagaraHistory() {
        return table.preamble.stream()
                .map(row -> row.text(0))
                .filter(text -> text.startsWith("history:"))
                .map(text -> text.replaceFirst("history:/?", ""))
                .findFirst();
    }

    /** The headings of these columns, each with its unit. Where they repeat, or the plant expects it, a group's heading is put in. */
    Map<Integer, Heading> of(List<Integer> values, IntUnaryOperator timesOf) {
        Map<Integer, Heading> plain = new TreeMap<>();
        values.forEach(column -> plain.put(column, signals.split(of(column, timesOf.applyAsInt(column)))));
        Map<String, Set<String>> letters = values.stream()
                .map(column -> LETTERED.matcher(header.text(column)))
                .filter(Matcher::matches)
                .collect(Collectors.groupingBy(
                        parts -> parts.group(1), Collectors.mapping(parts -> parts.group(2), Collectors.toSet())));
        // Beside "Pump (B)", "Pump (A)" is not in amperes.
        plain.replaceAll((column, heading) -> (heading.unit().matches("\\w")
                                && letters.getOrDefault(heading.name(), Set.of())
                                                .size()
                                        > 1
                        ? new Heading(header.text(column), "")
                        : heading)
                .in(unit(column)));
        return table.preamble.stream()
                .filter(row -> row.line() != header.line() && !table.isUnitRow(row) && !TableFinder.isCountRow(row))
                .sorted(Comparator.comparing(row -> Math.abs(row.line() - header.line() + 0.25)))
                .map(row -> grouped(plain, row))
                .filter(grouped -> areDistinct(grouped) && (!areDistinct(plain) || expected(grouped) > expected(plain)))
                .findFirst()
                .orElse(plain);
    }

    /** A merged cell has its text in the first of its columns. */
    private Map<Integer, Heading> grouped(Map<Integer, Heading> plain, Row groups) {
        Map<Integer, Heading> grouped = new TreeMap<>(plain);
        grouped.replaceAll((column, heading) -> {
            String group = IntStream.iterate(column, at -> at >= 0, at -> at - 1)
                    .mapToObj(groups::text)
                    .filter(text -> !text.isEmpty())
                    .findFirst()
                    .filter(text -> !Word.TIME.heads(text))
                    .orElse("");
            if (groups.line() < header.line() || group.isEmpty()) {
                return new Heading(
                        Names.joined(signals, group.equals(heading.name()) ? "" : group, heading.name()),
                        heading.unit());
            }
            Heading below = signals.split(group);
            return new Heading(Names.joined(signals, heading.name(), below.name()), heading.unit()).in(below.unit());
        });
        return grouped;
    }

    private static boolean areDistinct(Map<Integer, Heading> headings) {
        return headings.values().stream()
                        .map(heading -> PlantSignals.loosely(heading.name()))
                        .distinct()
                        .count()
                == headings.size();
    }

    private long expected(Map<Integer, Heading> headings) {
        return headings.values().stream()
                .map(Heading::name)
                .filter(signals::expects)
                .count();
    }
}
