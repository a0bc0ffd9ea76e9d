package io.steamlens.service.plantfile;

import io.steamlens.analytics.config.Groups;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Shape;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.kinds.AssetKinds;
import io.steamlens.ingest.file.FileSettings;
import io.steamlens.ingest.kafka.KafkaKeys;
import io.steamlens.ingest.opcua.OpcUaKeys;
import io.steamlens.ingest.source.SourceSpec;
import io.steamlens.service.output.DestinationSpec;
import io.steamlens.service.output.influx.InfluxKeys;
import io.steamlens.service.output.kafka.KafkaOutputKeys;
import io.steamlens.service.output.notify.Receiver;
import io.steamlens.service.output.notify.ReceiverKeys;
import io.steamlens.service.store.StoreOptions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The top-level keys of a plant file that concern running it, rather than its physics. */
public final class ServiceKeys {
    public static final Map<String, Shape<SourceSpec>> SOURCE_KINDS =
            new TreeMap<>(Map.of("opcua", OpcUaKeys.SHAPE, "kafka", KafkaKeys.SHAPE));
    public static final Map<String, Shape<DestinationSpec>> OUTPUT_KINDS =
            new TreeMap<>(Map.of("influxdb", InfluxKeys.SHAPE, "kafka", KafkaOutputKeys.SHAPE));

    static final Key<Map<String, SourceSpec>> SOURCES = Key.optional(
            "sources",
            Groups.named("source", Groups.byWord("kind", SOURCE_KINDS)),
            "Where `run` gets its samples. Each has a `kind`.");
    static final Key<Long> WAIT = Key.withDefault(
            "wait", Values.millis(), "2 s", "How long a live step waits for late samples before it closes.");
    static final Key<Long> HORIZON = Key.withDefault(
            "horizon",
            Values.millis(),
            "7 d",
            "How late a sample may come for the results since then to be recomputed unasked.");
    static final Key<String> CALIBRATION = Key.optional(
            "calibration", Values.text("a file"), "The file that `calibrate` wrote. `--calibration` overrides it.");
    static final Key<StoreOptions> STORE =
            Key.optional("store", StoreOptions.SHAPE, "Where the record is kept, and for how long.");
    static final Key<WebOptions> WEB = Key.optional("web", WebOptions.SHAPE, "Where the page is served.");
    static final Key<Map<String, DestinationSpec>> OUTPUTS =
            Key.optional("outputs", outputs(), "What follows the store.");

    static final Key<Map<String, Receiver>> NOTIFY =
            Key.optional("notify", ReceiverKeys.BY_NAME, "Who is told of alerts. Each has a `kind`.");

    static final Key<FileSettings> FILES = Key.optional(
            "files",
            FileSettings.shape(),
            "How the plant's exports are read, where they do not show it. Options of the same names override these.");

    public static final List<Key<?>> KEYS =
            List.of(SOURCES, FILES, WAIT, HORIZON, CALIBRATION, STORE, WEB, OUTPUTS, NOTIFY);

    private ServiceKeys() {}

    /** Every top-level key of a plant file. */
    public static List<Key<?>> withThePlant() {
        return Stream.concat(AssetKinds.READER.keys().stream(), KEYS.stream()).toList();
    }

    private static Shape<Map<String, DestinationSpec>> outputs() {
        List<Key<DestinationSpec>> keys = OUTPUT_KINDS.entrySet().stream()
                .map(kind -> Key.optional(kind.getKey(), kind.getValue(), ""))
                .toList();
        return Groups.of(List.<Key<?>>copyOf(keys)).map(settings -> {
            Map<String, DestinationSpec> outputs = new LinkedHashMap<>();
            keys.forEach(key -> settings.find(key).ifPresent(output -> outputs.put(key.name(), output)));
            return outputs;
        });
    }
}
