package io.steamlens.ingest.file;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What is put before the names of a table's signals, to keep them apart from those of another. */
enum SeriesBy {
    NOTHING,
    SHEET,
    FILE,
    BOTH;

    /** The least more that would keep the two tables apart, if anything would. */
    Optional<SeriesBy> parting(Source one, Source other, List<Source> all) {
        return Stream.of(SHEET, FILE, BOTH)
                .filter(wider -> wider != this
                        && (this == NOTHING || wider == BOTH)
                        && !wider.prefix(one, all).equals(wider.prefix(other, all)))
                .findFirst();
    }

    String prefix(Source source, List<Source> all) {
        return switch (this) {
            case NOTHING -> "";
            case SHEET -> source.title;
            case FILE ->
                all.stream()
                                .anyMatch(other -> !other.file.equals(source.file)
                                        && stem(other.file.getFileName()).equals(stem(source.file.getFileName())))
                        ? stem(source.file)
                        : stem(source.file.getFileName());
            case BOTH -> FILE.prefix(source, all) + (source.title.isEmpty() ? "" : "." + source.title);
        };
    }

    private static String stem(@Nullable Path file) {
        return String.valueOf(file).replaceFirst("(?i)(\\.[a-z]{3,4})?(\\.gz)?$", "");
    }
}
