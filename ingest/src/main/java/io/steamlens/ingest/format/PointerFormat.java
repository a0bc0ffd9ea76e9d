package io.steamlens.ingest.format;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.steamlens.analytics.config.Groups;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.Shape;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.units.BadTextException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/** JSON of any shape, whose parts JSON Pointers (RFC 6901) pick out. */
final class PointerFormat implements RecordFormat {
    private static final Shape<JsonPointer> POINTER = Values.text("a JSON Pointer")
            .where(text -> text.startsWith("/"), "must start with a slash, like /data/value.")
            .map(JsonPointer::compile);
    private static final Key<JsonPointer> SAMPLES = Key.optional(
            "samples", POINTER, "An array of samples. The other pointers start from each, or else from the record.");
    private static final Key<JsonPointer> TAG = Key.optional(
            "tag", POINTER, "The tag's address. Without it, each tag's `address` is the pointer to its value.");
    private static final Key<JsonPointer> VALUE = Key.optional("value", POINTER, "With `tag`.");
    private static final Key<JsonPointer> TIME =
            Key.optional("time", POINTER, "Without it, the record's own time is used.");
    private static final Key<JsonPointer> QUALITY = Key.optional(
            "quality",
            POINTER,
            "Good is `true`, `good`, `ok`, or a number that the source's `quality` takes for good.");

    static final Shape<Settings> SHAPE = Groups.of(SAMPLES, TAG, VALUE, TIME, QUALITY)
            .where(keys -> keys.has(TAG) == keys.has(VALUE), "tag and value go together. Give both or neither.");

    private final Settings keys;
    private final Addresses addresses;
    private final Quality qualities;
    private final Map<String, JsonPointer> values = new LinkedHashMap<>();

    PointerFormat(Settings keys, Addresses addresses, Quality qualities) {
        this.qualities = qualities;
        this.keys = keys;
        this.addresses = addresses;
        addresses
                .all()
                .forEach(address -> values.put(
                        address,
                        address.startsWith("/")
                                ? JsonPointer.compile(address)
                                : JsonPointer.empty().appendProperty(address)));
    }

    @Override
    public void read(Incoming record, Readings readings) {
        Json.eachObject(
                record.bytes,
                root -> Json.each(
                        keys.find(SAMPLES).map(root::at).orElse(root),
                        sample -> readings.attempt(() -> read(sample, root, record.time, readings))));
    }

    private void read(JsonNode sample, JsonNode root, long recordTime, Readings readings) {
        long time = Json.time(find(TIME, sample, root), recordTime);
        boolean good = qualities.isGood(find(QUALITY, sample, root));
        BiConsumer<String, Supplier<JsonNode>> give = (address, value) -> {
            for (int slot : readings.find(addresses, address)) {
                readings.give(slot, time, scaling -> good ? Json.number(value.get(), address, scaling) : Double.NaN);
            }
        };
        if (keys.has(TAG)) {
            give.accept(find(TAG, sample, root).asText(), () -> find(VALUE, sample, root));
            return;
        }
        values.forEach((address, pointer) -> {
            if (!sample.at(pointer).isMissingNode()) {
                give.accept(address, () -> sample.at(pointer));
            }
        });
    }

    /** A part that the plant file names must be there, except for the quality. */
    private JsonNode find(Key<JsonPointer> key, JsonNode sample, JsonNode root) {
        JsonNode found = keys.find(key)
                .map(pointer -> sample.at(pointer).isMissingNode() ? root.at(pointer) : sample.at(pointer))
                .orElse(MissingNode.getInstance());
        if (found.isMissingNode() && keys.has(key) && !key.equals(QUALITY)) {
            throw new BadTextException("it has nothing at " + keys.get(key) + ". Check pointers." + key.name());
        }
        return found;
    }
}
