package io.steamlens.service.store;

import io.steamlens.analytics.config.Groups;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Shape;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.units.BadTextException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The plant file's {@code store} group.
 *
 * @param retention in milliseconds; {@link Long#MAX_VALUE} keeps everything
 * @param mostBytes {@link Long#MAX_VALUE} for no limit
 */
public record StoreOptions(Optional<String> path, long retention, long mostBytes) {
    public static final StoreOptions DEFAULTS = new StoreOptions(Optional.empty(), Long.MAX_VALUE, Long.MAX_VALUE);

    private static final Key<String> PATH = Key.optional(
            "path", Values.text("a file"), "By default beside the plant file, with its name and the ending `.db`.");
    private static final Key<Long> RETENTION = Key.optional(
            "retention",
            Values.millis().where(millis -> millis >= 3_600_000, "must be at least 1 h."),
            "How long values and cleared alerts are kept. By default for ever.");
    private static final Key<Long> MAX_SIZE = Key.optional(
            "max_size",
            Values.text("a size such as 20 GB").map(StoreOptions::bytes),
            "At this size the store counts as full, as on a full disk.");

    public static final Shape<StoreOptions> SHAPE = Groups.of(PATH, RETENTION, MAX_SIZE)
            .map(settings -> new StoreOptions(
                    settings.find(PATH),
                    settings.find(RETENTION).orElse(Long.MAX_VALUE),
                    settings.find(MAX_SIZE).orElse(Long.MAX_VALUE)));

    private static long bytes(String text) {
        Matcher size = Pattern.compile("(\\d{1,6}(?:\\.\\d+)?) ?([MGT])B").matcher(text);
        if (!size.matches() || Double.parseDouble(size.group(1)) == 0) {
            throw new BadTextException("'" + text + "' is not a size. Write it like 500 MB or 20 GB.");
        }
        return Math.round(Double.parseDouble(size.group(1)) * Math.pow(1000, 2 + "MGT".indexOf(size.group(2))));
    }
}
