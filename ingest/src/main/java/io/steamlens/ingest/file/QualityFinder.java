package io.steamlens.ingest.file;

import io.steamlens.ingest.file.Roles.Role;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells the columns that grade a value from process signals that only have "status" or "quality" in their names. */
final class QualityFinder {
    private static final Pattern HEADING = Pattern.compile(
            "(.*?)(?:opc|data|is|value|ip|trend|percent|pct|q)*(quality(?:code|flag|detail)?|status(?:code)?|validity|valid|good|questionable|confidence|integrity|qualität|laatu|kvalitet|calidad|qualité|qualità|qualidade|kwaliteit|jakość|качество|质量|品質|flag|sts|qual|qc|q)\\d*");
    private static final Pattern SWITCH = Pattern.compile("(?i)true|false|ok|normal|fault|fail.*|error");

    private final Row header;
    private final Cells cells;
    private final Roles roles;
    private final Signals signals;
    private final FileSettings settings;
    private final Map<String, Integer> byName = new HashMap<>();
    private final Map<Integer, Integer> subjects = new HashMap<>();

    QualityFinder(Row header, Cells cells, Roles roles, Signals signals, FileSettings settings) {
        this.header = header;
        this.cells = cells;
        this.roles = roles;
        this.signals = signals;
        this.settings = settings;
        IntStream.range(0, header.size())
                .forEach(column -> byName.putIfAbsent(
                        Word.letters(Heading.of(header.text(column)).name().replaceFirst("(?i)[ ._](valuey?|pv)$", "")),
                        column));
    }

    /** What the heading says besides that it is a quality, or empty if it does not say that. */
    private Optional<String> subject(int column) {
        Matcher heading = HEADING.matcher(Word.letters(header.text(column)));
        return header.text(column).length() < 200
                        && !header.text(column).matches("(?i).*[^_.\\s:-]qc?\\d*")
                        && heading.matches()
                ? Optional.of(heading.group(1))
                : Optional.empty();
    }

    /** Gives their role to the columns that are qualities by their cells and their headings together. */
    void mark(Set<String> remarks) {
        boolean perSample = IntStream.range(0, header.size())
                .anyMatch(column -> Word.VALUE.heads(header.text(column)) || Word.NAME.heads(header.text(column)));
        for (int column : roles.free()
                .filter(column -> !signals.expects(header.text(column))
                        && !Heading.isUnit(
                                Heading.of(header.text(column)).unit().replaceFirst("^[-1]$", "")))
                .toArray()) {
            Optional<String> subject = subject(column);
            if (subject.isEmpty()
                    && cells.isPlain(column)
                    && cells.rows.stream().noneMatch(row -> row.number(column) == 192)) {
                continue;
            }
            boolean attached = subject.filter(name -> name.isEmpty() || subjectOf(column) >= 0)
                    .isPresent();
            if (attached && !perSample && isRunStatus(column)) {
                remarks.add(roles.label(column)
                        + " is taken for a signal. If it grades the value before it, give --quality-column");
            } else if (attached
                    ? holdsGrades(column)
                    : (subject.isEmpty() || perSample) && plainlyGrades(column, perSample)) {
                roles.give(column, Role.QUALITY);
            }
        }
    }

    /** The column whose name the heading starts with. */
    private int subjectOf(int quality) {
        return subjects.computeIfAbsent(
                quality,
                unused -> subject(quality)
                        .filter(name -> !name.isEmpty())
                        .map(byName::get)
                        .orElse(Layout.NONE));
    }

    /** A dryness of 0.97 is no grade, nor is "Running". */
    private boolean holdsGrades(int column) {
        List<String> texts = cells.distinct(column);
        boolean status = Word.letters(header.text(column)).matches(".*(status|flag|q)\\d*");
        if (header.text(column).matches("(?i)q\\d*")) {
            return plainlyGrades(column, true);
        }
        if (texts.stream().allMatch(text -> Quality.isCode(text) || text.matches("(100|0)[.,]0+"))) {
            return texts.size() <= 12
                    && texts.stream().filter(text -> text.matches("[5-9]\\d")).count() * 2 <= texts.size();
        }
        return texts.stream()
                .noneMatch(
                        text -> text.matches("-?\\d*[.,]\\d+")
                                || (status
                                        && text.matches(
                                                "(?i)on|off|run.*|stop.*|open|closed|standby|auto|manual|hi(gh)?|lo(w)?|hh|ll|alarm")));
    }

    /** Whatever the heading: Good and Bad, or in a row per sample OPC's 192. */
    private boolean plainlyGrades(int column, boolean perSample) {
        List<String> texts = cells.distinct(column);
        boolean words = texts.stream()
                        .allMatch(text -> Quality.GOOD_WORD.matcher(text).matches()
                                || Quality.BAD_WORD.matcher(text).matches())
                && texts.stream()
                        .anyMatch(text -> Quality.GOOD_WORD.matcher(text).matches()
                                && !SWITCH.matcher(text).matches());
        boolean followsText = roles.free().anyMatch(other -> other < column && !cells.holdsValues(other))
                && roles.free().anyMatch(other -> other < column && cells.holdsValues(other));
        return words
                || ((perSample || followsText)
                        && !Word.VALUE.heads(header.text(column))
                        && texts.contains("192")
                        && texts.stream()
                                .allMatch(text -> text.matches("\\d{1,3}")
                                        && (Integer.parseInt(text) % 4 == 0 || text.matches("19[3-5]"))
                                        && text.matches("[12]?\\d|32|[6-8]\\d|19[2-5]|216")));
    }

    /** A status of 0 and 1 is a machine's if it is named for one, or if the value before it is lower but still a reading at 0. */
    private boolean isRunStatus(int column) {
        if (!Word.letters(header.text(column)).matches(".*status\\d*")
                || !cells.distinct(column).stream().allMatch(text -> text.matches("(?i)[01]|true|false"))) {
            return false;
        }
        int value = subjectOf(column) >= 0 ? subjectOf(column) : column - 1;
        Function<Boolean, DoubleSummaryStatistics> when = on -> cells.filled(column)
                .filter(row -> row.text(column).matches("(?i)1|true") == on)
                .mapToDouble(row -> cells.number(row, value))
                .filter(Double::isFinite)
                .summaryStatistics();
        DoubleSummaryStatistics off = when.apply(false);
        return subject(column).orElseThrow().matches("(pump|fan|motor|burner|boiler|compressor|valve)\\w{0,2}")
                || (subjectOf(column) < 0
                        && off.getMin() >= 0
                        && off.getMax() > 0
                        && off.getMax() < when.apply(true).getMin()
                        && when.apply(true).getCount() > 1
                        && when.apply(true).getMax() < 100 * off.getMax());
    }

    /** Each value column's quality: the one named for it, the one after it, or the row's only one. Lesser ones are ignored. */
    Map<Integer, Quality> assign(List<Integer> values) {
        List<Integer> all = roles.of(Role.QUALITY);
        Map<Integer, Quality> qualities = new HashMap<>();
        boolean forTheRow = all.stream()
                .allMatch(column ->
                        subjectOf(column) < 0 && (column < values.get(0) || column > values.get(values.size() - 1)));
        for (int value : values) {
            int next =
                    values.stream().filter(other -> other > value).findFirst().orElse(Integer.MAX_VALUE);

            all.stream()
                    .filter(column -> forTheRow
                            || (subjectOf(column) < 0 ? column > value && column < next : subjectOf(column) == value))
                    .min(Comparator.comparing(this::rank))
                    .ifPresent(column -> qualities.put(
                            value,
                            Quality.of(
                                    column,
                                    header.text(column),
                                    cells.filled(column)
                                            .map(row -> row.text(column))
                                            .toList(),
                                    settings.all(Setting.GOOD_QUALITY))));
        }
        all.stream()
                .filter(column -> qualities.values().stream().noneMatch(quality -> quality.column() == column))
                .forEach(column -> roles.ignore(column, "a further quality"));
        return qualities;
    }

    /** Wonderware's own quality calls uncertain values good, and its detail is no grade at all. */
    private int rank(int column) {
        String letters = Word.letters(header.text(column));
        boolean named =
                settings.all(Setting.QUALITY_COLUMN).stream().anyMatch(name -> Roles.find(header, name) == column);
        return named
                ? 0
                : letters.contains("opc")
                        ? 1
                        : letters.endsWith("detail")
                                ? 5
                                : cells.distinct(column).isEmpty()
                                        ? 4
                                        : letters.matches(".*(flag|questionable)") ? 3 : 2;
    }
}
