package io.steamlens.ingest.format;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.steamlens.analytics.config.Groups;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.Shape;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.engine.SampleSink;
import io.steamlens.analytics.units.BadTextException;
import java.util.LinkedHashMap;
import java.util.Map;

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
    private static final Key<JsonPointer> QUALITY =
            Key.optional("quality", POINTER, "Good is `true`, `good`, `ok`, 0 or 192 to 255.");

    static final Shape<Settings> SHAPE = Groups.of(SAMPLES, TAG, VALUE, TIME, QUALITY)
            .where(keys -> keys.has(TAG) == keys.has(VALUE), "tag and value go together. Give both or neither.");

    private final Settings keys;
    private final Addresses addresses;
    private final Map<String, JsonPointer> values = new LinkedHashMap<>();

    PointerFormat(Settings keys, Addresses addresses) {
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
    public void read(byte[] record, long recordTime, SampleSink sink) {
        Json.eachObject(
                record,
                root -> Json.each(keys.find(SAMPLES).map(root::at).orElse(root), sample -> {
                    long time = Json.time(find(TIME, sample, root), recordTime);
                    boolean good = Json.isGood(find(QUALITY, sample, root));
                    if (keys.has(TAG)) {
                        give(find(TAG, sample, root).asText(), find(VALUE, sample, root), time, good, sink);
                        return;
                    }
                    values.forEach((address, pointer) -> {
                        if (!sample.at(pointer).isMissingNode()) {
                            give(address, sample.at(pointer), time, good, sink);
                        }
                    });
                }));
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

    private void give(String address, JsonNode value, long time, boolean good, SampleSink sink) {
        for (int slot : addresses.slotsOf(address)) {
            sink.accept(slot, time, good ? Json.number(value, address) : Double.NaN);
        }
    }
}
