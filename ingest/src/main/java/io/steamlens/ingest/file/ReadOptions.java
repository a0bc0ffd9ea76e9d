package io.steamlens.ingest.file;

import java.time.ZoneId;
import java.util.function.DoubleConsumer;

/**
 * How to read files.
 *
 * @param zone for times that give no offset
 * @param progress hears what share of the present file has been read
 */
public record ReadOptions(ZoneId zone, FileSettings settings, DoubleConsumer progress) {
    /** With everything else left to the files. */
    public static ReadOptions in(ZoneId zone) {
        return new ReadOptions(zone, FileSettings.NONE, share -> {});
    }
}
