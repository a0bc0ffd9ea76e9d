package io.steamlens.ingest.file;

import java.time.ZoneId;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;

/**
 * How to read files.
 *
 * @param zone for times that give no offset
 * @param totalisers the signals whose readings are of a moment, even where the other values held up to their times
 * @param progress hears what share of the present file has been read
 */
public record ReadOptions(ZoneId zone, FileSettings settings, Predicate<String> totalisers, DoubleConsumer progress) {
    /** With everything else left to the files. */
    public static ReadOptions in(ZoneId zone) {
        return new ReadOptions(zone, FileSettings.NONE, name -> false, share -> {});
    }
}
