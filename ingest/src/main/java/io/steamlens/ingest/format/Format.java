package io.steamlens.ingest.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.model.plant.Tag;
import io.steamlens.ingest.source.Deferred;
import io.steamlens.ingest.source.Feed;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** The record formats that a source can name. */
public enum Format {
    STEAMLENS,
    TELEGRAF,
    LINE_PROTOCOL,
    OPCUA_JSON,
    POINTERS,
    SPARKPLUG,
    AVRO;

    private static final Key<Format> FORMAT_KEY =
            Key.withDefault("format", Values.choice(Format.class), "steamlens", "What the records hold.");
    private static final Key<Settings> POINTERS_KEY = Key.optional(
            "pointers", PointerFormat.SHAPE, "For the format `pointers`, or `avro`: where a record has each part.");
    private static final Key<Quality.Convention> QUALITY = Key.withDefault(
            "quality",
            Values.choice(Quality.Convention.class),
            "auto",
            "What a quality that is a number means. With `auto`, 0 is good until the source has sent OPC Classic's 192.");
    private static final Key<String> SCHEMA = Key.optional(
            "schema", Values.text("a file"), "For `avro`: the `.avsc` file by which all records are written.");
    private static final Key<Deferred> REGISTRY = Key.optional(
            "registry",
            Deferred.shape("a web address", SchemaRegistry::address),
            "For `avro`: the schema registry, where each record starts with its schema's id.");
    private static final Key<Deferred> LOGIN =
            Key.optional("registry_login", Deferred.shape("text"), "As `NAME:PASSWORD`.");

    /** The keys by which any source of records says what they hold. */
    public static List<Key<?>> keys() {
        return List.of(FORMAT_KEY, POINTERS_KEY, QUALITY, SCHEMA, REGISTRY, LOGIN);
    }

    /** Reports keys of a source that do not go together. */
    public static void check(Settings source) {
        boolean avro = source.get(FORMAT_KEY) == AVRO;
        if (avro != (source.has(SCHEMA) || source.has(REGISTRY))) {
            source.mistake(FORMAT_KEY, "format: avro goes together with schema or registry. Give both or neither.");
        }
        source.atMostOne(SCHEMA, REGISTRY);
        source.needs(LOGIN, REGISTRY);
        if (!avro && source.has(POINTERS_KEY) != (source.get(FORMAT_KEY) == POINTERS)) {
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
        Map<String, Long> remembered = new HashMap<>();
        feed.positions().forEach((name, value) -> {
            if (name.startsWith(Decoder.REMEMBERED) && value != Decoder.FORGOTTEN) {
                remembered.put(name.substring(Decoder.REMEMBERED.length()), value);
            }
        });
        Quality qualities = new Quality(source.get(QUALITY), remembered);
        Addresses addresses = new Addresses(feed);
        Supplier<RecordFormat> json = () -> source.has(POINTERS_KEY)
                ? new PointerFormat(source.get(POINTERS_KEY), addresses, qualities)
                : new OwnFormat(feed.plant(), feed.tags(), addresses, qualities);
        Supplier<RecordFormat> format = () -> switch (source.get(FORMAT_KEY)) {
            case STEAMLENS, POINTERS -> json.get();
            case TELEGRAF -> new TelegrafFormat(new Points(feed), qualities);
            case LINE_PROTOCOL -> new LineFormat(new Points(feed), qualities);
            case OPCUA_JSON -> new PubSubFormat(addresses, new SteadyValues(feed.tags(), remembered));
            case SPARKPLUG -> new SparkplugFormat(feed.tags(), addresses, remembered);
            case AVRO ->
                source.has(SCHEMA)
                        ? AvroFormat.withSchema(feed.folder().resolve(source.get(SCHEMA)), json.get())
                        : AvroFormat.withRegistry(
                                new SchemaRegistry(
                                        source.get(REGISTRY).resolve(feed.folder(), SchemaRegistry::address),
                                        source.find(LOGIN)
                                                .map(login -> login.resolve(feed.folder()))
                                                .orElse("")),
                                json.get());
        };
        return new Decoder(source.get(FORMAT_KEY), feed.tags(), format, remembered);
    }

    /** The format that a record seems to be of, by how it starts and which keys it has. */
    static Optional<Format> guess(Incoming record) {
        String text = new String(record.bytes, 0, Math.min(2000, record.bytes.length), UTF_8).stripLeading();
        Predicate<String> has =
                keys -> Pattern.compile("\"(" + keys + ")\"\\s*:").matcher(text).find();
        if (record.labelStarting(SparkplugFormat.NAMESPACE).isPresent()
                || (text.startsWith("\b") && text.contains("\022"))) {
            return Optional.of(SPARKPLUG);
        }
        if (text.startsWith("{") || text.startsWith("[")) {
            return Optional.of(
                    has.test("Messages|Payload|NodeId|SourceTimestamp|UaType")
                            ? OPCUA_JSON
                            : has.test("fields")
                                    ? TELEGRAF
                                    : Pattern.compile("\"tag\"\\s*:|\"values\"\\s*:\\s*\\{")
                                                    .matcher(text)
                                                    .find()
                                            ? STEAMLENS
                                            : POINTERS);
        }
        if (text.chars().anyMatch(next -> next < '\t')) {
            return Optional.of(AVRO);
        }
        return Optional.of(LINE_PROTOCOL).filter(unused -> text.matches("(?s)[^\\s]+ [^\\s=]+=.*"));
    }
}
