package io.steamlens.ingest.format;

import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.model.plant.Tag;
import io.steamlens.ingest.source.Feed;
import java.util.List;

/** The record formats that a source can name. */
public enum Format {
    STEAMLENS,
    TELEGRAF,
    LINE_PROTOCOL,
    OPCUA_JSON,
    POINTERS;

    private static final Key<Format> FORMAT_KEY =
            Key.withDefault("format", Values.choice(Format.class), "steamlens", "What the records hold.");
    private static final Key<Settings> POINTERS_KEY =
            Key.optional("pointers", PointerFormat.SHAPE, "For the format `pointers`: where a record has each part.");

    /** The keys by which any source of records says what they hold. */
    public static List<Key<?>> keys() {
        return List.of(FORMAT_KEY, POINTERS_KEY);
    }

    /** Reports keys of a source that do not go together. */
    public static void check(Settings source) {
        if (source.has(POINTERS_KEY) != (source.get(FORMAT_KEY) == POINTERS)) {
            source.mistake(FORMAT_KEY, "format: pointers and the key pointers go together. Give both or neither.");
        }
    }

    /** Throws {@link BadTextException} if the source's format has no such address. */
    public static void checkAddress(Settings source, Tag tag) {
        if (List.of(TELEGRAF, LINE_PROTOCOL).contains(source.get(FORMAT_KEY))) {
            Points.check(tag.address());
        }
    }

    /** Reads the source's records for the feed's tags. */
    public static Decoder decoder(Settings source, Feed feed) {
        return new Decoder(
                switch (source.get(FORMAT_KEY)) {
                    case STEAMLENS -> new OwnFormat(feed.plant(), feed.tags(), new Addresses(feed));
                    case TELEGRAF -> new TelegrafFormat(new Points(feed));
                    case LINE_PROTOCOL -> new LineFormat(new Points(feed));
                    case OPCUA_JSON -> new PubSubFormat(new Addresses(feed));
                    case POINTERS -> new PointerFormat(source.get(POINTERS_KEY), new Addresses(feed));
                });
    }
}
