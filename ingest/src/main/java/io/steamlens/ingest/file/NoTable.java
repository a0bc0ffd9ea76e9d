package io.steamlens.ingest.file;

import io.steamlens.ingest.BadInputException;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Says why no table was found in a sheet. */
final class NoTable {
    private NoTable() {}

    static BadInputException refusal(String file, List<Row> rows, ReadOptions options) {
        FileSettings settings = options.settings();
        if (rows.size() < 2) {
            return new BadInputException(
                    file,
                    rows.isEmpty() ? 1 : rows.get(0).line(),
                    "the file has no rows of data. Export a header and at least one row.");
        }
        long line = settings.one(Setting.HEADER_ROW).map(Long::valueOf).orElse(0L);
        if (line > 0 && rows.stream().limit(rows.size() - 1L).noneMatch(row -> row.line() == line)) {
            return new BadInputException(
                    file,
                    line,
                    "--header-row names a line that is blank, has no data below it, or is not among the first "
                            + TableFinder.ROWS_NEEDED + ". Count the lines from 1.");
        }
        Cells cells = new Cells(rows);
        int data = IntStream.range(1, rows.size())
                .filter(index -> rows.get(index).line() > line
                        && rows.get(index).size() > 1
                        && IntStream.range(0, rows.get(index).size())
                                .anyMatch(column -> cells.isNumber(rows.get(index), column)))
                .findFirst()
                .orElse(rows.size() - 1);
        Row row = rows.get(data);
        Row header = rows.subList(0, data).stream()
                .filter(above -> line == 0 || above.line() == line)
                .max(Comparator.comparing(Row::size).thenComparing(Row::line))
                .orElse(rows.get(0));
        if (rows.stream().allMatch(each -> each.size() < 2)) {
            return new BadInputException(
                    file,
                    row.line(),
                    row.quote(0)
                            + " is one cell, as every row is. Export the times and values with commas, semicolons or tabs between them.");
        }
        List<Integer> named = Roles.named(file, header, settings, Setting.TIME_COLUMN);
        int column = !named.isEmpty()
                ? named.get(0)
                : IntStream.range(0, header.size())
                        .filter(at -> Word.TIME.heads(header.text(at)))
                        .findFirst()
                        .orElseGet(() -> IntStream.range(0, row.size())
                                .filter(at -> row.text(at).matches(".*\\d.*[:/].*"))
                                .findFirst()
                                .orElse(0));
        return new BadInputException(
                file,
                row.line(),
                "no column holds times. %s under %s %s"
                        .formatted(row.quote(column), header.quote(column), cause(row.text(column), options)));
    }

    private static String cause(String cell, ReadOptions options) {
        FileSettings settings = options.settings();
        if (settings.has(Setting.TIME_FORMAT)) {
            return "does not fit --time-format '"
                    + settings.all(Setting.TIME_FORMAT).get(0)
                    + "'. Correct the pattern, or name the column with --time-column.";
        }
        if (settings.has(Setting.ELAPSED_FROM)) {
            return "is not h:mm:ss, nor a number of a known unit. Give the unit with --elapsed-unit, or the column with --time-column.";
        }
        if (cell.matches("[\\d.,]+|\\d+:\\d\\d(:[\\d.]+)?")) {
            return "has no date. If it is the time since a start, or of one day, give that with --elapsed-from '2024-01-31 14:00'. If not, say where and how the times are written with --time-column and --time-format.";
        }
        return Zones.ambiguousIn(cell, options.zone())
                .map(word -> "ends in " + word
                        + ", which stands for several zones. Say which with --timezone, like America/Chicago.")
                .orElse(
                        "is in no form that docs/exports.md lists. Spell it out, like --time-format 'dd.MM.yyyy HH:mm', or name another column with --time-column.");
    }
}
