package io.steamlens.ingest.file;

import static java.util.Objects.requireNonNull;

import io.steamlens.ingest.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** One table of a file. Its layout is judged by its first rows, and again where later rows belie them. */
final class Source {
    /** Each costs a reading of the sheet up to that place. */
    private static final int MOST_LOOKS = 8;

    final Sheet sheet;
    final Path file;

    /** The sheet's own name in a workbook, or empty. */
    final String title;

    private final TableFinder table;
    private final Signals signals;
    private final ReadOptions options;
    private final List<Row> further = new ArrayList<>();
    private Layout layout;
    private Conventions conventions;
    private long lookedUpTo;
    private int looks;

    /** A reading of a file, and the table that it gives. */
    record Reading(Sheet sheet, List<Row> head, TableFinder table, long score) {
        private boolean hasSameCells(List<Row> other) {
            return head.size() == other.size()
                    && IntStream.range(0, head.size())
                            .allMatch(index -> head.get(index).hasSameCells(other.get(index)));
        }

        static Reading of(Sheet sheet, List<Row> head, Signals signals, ReadOptions options) {
            Optional<Sheet> turned = Unpivoted.of(sheet, head, options);
            TableFinder table = new TableFinder(turned.map(Sheet::head).orElse(head), signals, options);
            return new Reading(turned.orElse(sheet), head, table, table.score());
        }

        /** The one that looks most like a table. */
        static Reading best(List<Sheet> sheets, Signals signals, ReadOptions options) {
            List<Reading> readings = new ArrayList<>();
            BadInputException failure = null;
            for (Sheet sheet : sheets) {
                try {
                    List<Row> head = sheet.head();
                    if ((readings.isEmpty() && sheet.equals(sheets.get(sheets.size() - 1)))
                            || (head.stream().anyMatch(row -> row.size() > 1)
                                    && readings.stream().noneMatch(reading -> reading.hasSameCells(head)))) {
                        readings.add(of(sheet, head, signals, options));
                    }
                } catch (BadInputException e) {
                    failure = e;
                }
            }
            Optional<Reading> best = readings.stream()
                    .min(Comparator.<Reading>comparingLong(reading -> -reading.score)
                            .thenComparing(reading -> reading.score > 0 ? 0 : -reading.table.usualWidth()));
            if (best.isEmpty()
                    || (failure != null
                            && best.get().score == 0
                            && best.get().table.usualWidth() < 2)) {
                throw requireNonNull(failure);
            }
            return best.get();
        }
    }

    /** Works out the layout, or refuses the sheet. */
    Source(Reading reading, Path file, String title, Signals signals, ReadOptions options) {
        sheet = reading.sheet;
        table = reading.table;
        this.file = file;
        this.title = title;
        this.signals = signals;
        this.options = options;
        layout = LayoutFinder.find(sheet.name(), table, further, signals, options);
        conventions = Conventions.of(sheet, layout, options);
        lookedUpTo = table.rows().get(table.rows().size() - 1).line();
    }

    Layout layout() {
        return layout;
    }

    Conventions conventions() {
        return conventions;
    }

    /** The line after which a row can be news. */
    long lookedUpTo() {
        return looks < MOST_LOOKS && !layout.description().equals(Layout.INFLUX) ? lookedUpTo : Long.MAX_VALUE;
    }

    /** Takes in the rows from that line on, and says whether the sheet is now to be read in another way. */
    boolean lookAgain(long line) {
        List<Row> rows = sheet.from(Math.max(line, lookedUpTo + 1));
        further.addAll(rows);
        looks++;
        lookedUpTo = rows.isEmpty() ? Long.MAX_VALUE : rows.get(rows.size() - 1).line();
        Layout former = layout;
        layout = LayoutFinder.find(sheet.name(), table, further, signals, options);
        if (layout.readsAs(former)) {
            return false;
        }
        conventions = Conventions.of(sheet, layout, options);
        return true;
    }
}
