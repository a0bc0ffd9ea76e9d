package io.steamlens.ingest.file;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Rows of cells that can be read any number of times. */
interface Sheet {
    /** The file's name as the user gave it. */
    String name();

    /** Such as "semicolons", for the summary. */
    String format();

    /** Whether "1.234" can be taken for a decimal without other evidence. */
    boolean favoursPoint();

    /** What had to be guessed or left out in reading it, as far as it has been read. */
    default List<String> remarks() {
        return List.of();
    }

    /** Gives each row to the reader until it says false. */
    void read(Predicate<Row> reader);

    /** Likewise. Knowing the decimal mark, it may read plain numbers on the way. */
    default void read(DecimalMark decimal, Predicate<Row> reader) {
        read(reader);
    }

    /** The first rows that are not blank. */
    default List<Row> head() {
        return from(0);
    }

    /** As many rows as a layout is judged by, from that line on. */
    default List<Row> from(long line) {
        List<Row> rows = new ArrayList<>();
        read(row -> {
            if (row.line() >= line && !row.isBlankFrom(0)) {
                rows.add(row.copy());
            }
            return rows.size() < TableFinder.ROWS_NEEDED;
        });
        return rows;
    }
}
