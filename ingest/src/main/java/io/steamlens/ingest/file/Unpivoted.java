package io.steamlens.ingest.file;

import io.steamlens.analytics.units.Spelling;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A sheet whose times run across a row, given with a row for each cell under them. */
record Unpivoted(Sheet sheet, Row header, List<Integer> labels, List<Integer> times) implements Sheet {
    private static final Pattern HOUR = Pattern.compile("(?i)(?:h|he|hr|hour) ?(\\d\\d?)");

    /** Empty unless most of some row, at its right, is times that differ, with numbers under them. */
    static Optional<Sheet> of(Sheet sheet, List<Row> rows, ReadOptions options) {
        TimeCell cell = new TimeCell(options.zone());
        Cells cells = new Cells(rows);
        Optional<Long> line = options.settings().one(Setting.HEADER_ROW).map(Long::valueOf);
        for (int index = 0; index < Math.min(30, rows.size() - 1); index++) {
            Row row = rows.get(index);
            if (cell.scan(row, 0, Layout.NONE)) {
                continue;
            }
            List<Integer> times = IntStream.range(1, row.size())
                    .filter(column ->
                            (cell.scan(row, column, Layout.NONE) && !cell.isNumber() && cell.validInSomeOrder())
                                    || Stream.of(TimeReader.CLOCK, TimeReader.RANGE, HOUR)
                                            .anyMatch(form -> form.matcher(row.text(column))
                                                    .matches())
                                    || isNumberedHour(row, column))
                    .boxed()
                    .toList();
            List<Row> below = rows.subList(index + 1, Math.min(rows.size(), index + 10));
            boolean dated = !times.isEmpty() && cell.scan(row, times.get(0), Layout.NONE);
            if (times.size() >= 2
                    && line.map(given -> given == row.line()).orElse(true)
                    && times.get(times.size() - 1) - times.get(0) < times.size()
                    && row.isBlankFrom(times.get(times.size() - 1) + 6)
                    && IntStream.range(0, row.size())
                            .noneMatch(column -> !times.contains(column) && cells.isNumber(row, column))
                    && times.stream()
                                            .filter(column ->
                                                    below.stream().anyMatch(other -> cells.isNumber(other, column)))
                                            .count()
                                    * 2
                            > times.size()
                    && below.stream()
                                    .anyMatch(other -> IntStream.range(0, times.get(0))
                                            .anyMatch(column ->
                                                    cell.scan(other, column, Layout.NONE) && !cell.hasClock()))
                            != dated
                    && below.stream().noneMatch(other -> cell.scan(other, 0, Layout.NONE) && cell.hasClock())) {
                List<Integer> labels = IntStream.range(0, row.size())
                        .filter(column -> column < times.get(0) || Word.UNIT.heads(row.text(column)))
                        .boxed()
                        .toList();
                return Optional.of(new Unpivoted(sheet, row, labels, times));
            }
        }
        return Optional.empty();
    }

    /** One of the headings 1 to 24, or 0 to 23. */
    private static boolean isNumberedHour(Row row, int column) {
        if (!row.text(column).matches("\\d\\d?") || row.size() < 25 || row.size() > 35) {
            return false;
        }
        List<String> numbers =
                row.texts().stream().filter(text -> text.matches("\\d\\d?")).toList();
        return numbers.size() == 24
                && IntStream.range(1, 24)
                        .allMatch(index ->
                                Integer.parseInt(numbers.get(index)) == Integer.parseInt(numbers.get(index - 1)) + 1);
    }

    @Override
    public String name() {
        return sheet.name();
    }

    @Override
    public String format() {
        return "from times across a row, " + sheet.format();
    }

    @Override
    public boolean favoursPoint() {
        return sheet.favoursPoint();
    }

    @Override
    public List<String> remarks() {
        List<String> left = IntStream.range(times.get(times.size() - 1) + 1, header.size())
                .filter(column -> !labels.contains(column) && !header.isEmpty(column))
                .mapToObj(header::quote)
                .toList();
        return Stream.concat(
                        sheet.remarks().stream(),
                        left.isEmpty() ? Stream.empty() : Stream.of("ignored after the times: " + Spelling.list(left)))
                .toList();
    }

    @Override
    public void read(Predicate<Row> reader) {
        Row made = new Row();
        List<String> stamps = times.stream()
                .map(column -> HOUR.matcher(header.text(column)).replaceFirst("$1"))
                .toList();
        sheet.read(row -> {
            if (row.line() == header.line()) {
                return reader.test(fill(made, row, "Time", "Value"));
            }
            for (int index = 0; index < times.size() && row.line() > header.line() && !row.isBlankFrom(0); index++) {
                if (!reader.test(fill(made, row, stamps.get(index), row.text(times.get(index))))) {
                    return false;
                }
            }
            return true;
        });
    }

    private Row fill(Row made, Row row, String time, String value) {
        made.begin(row.line());
        labels.forEach(column -> made.add(row.text(column)));
        made.add(time);
        made.add(value);
        return made;
    }
}
