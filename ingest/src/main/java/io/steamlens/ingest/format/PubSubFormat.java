package io.steamlens.ingest.format;

import com.fasterxml.jackson.databind.JsonNode;
import io.steamlens.analytics.engine.SampleSink;
import java.util.List;
import java.util.Map;

/** The JSON messages of OPC UA Part 14, with or without their headers, in the encodings of versions 1.04 and 1.05. */
final class PubSubFormat implements RecordFormat {
    private final Addresses addresses;

    PubSubFormat(Addresses addresses) {
        this.addresses = addresses;
    }

    @Override
    public void read(byte[] record, long recordTime, SampleSink sink) {
        Json.eachObject(record, message -> {
            if (message.has("Messages")) {
                Json.each(message.path("Messages"), dataSet -> readDataSet(dataSet, recordTime, sink));
            } else {
                readDataSet(message, recordTime, sink);
            }
        });
    }

    private void readDataSet(JsonNode message, long recordTime, SampleSink sink) {
        boolean headed = message.has("Payload") || message.has("MessageType");
        long sent = time(message.path("Timestamp"), recordTime);
        String writer = message.path("DataSetWriterId").asText();
        for (Map.Entry<String, JsonNode> field : (headed ? message.path("Payload") : message).properties()) {
            JsonNode content = field.getValue();
            for (String address : List.of(field.getKey(), writer + "/" + field.getKey())) {
                for (int slot : addresses.slotsOf(address)) {
                    // A data set's status sums up its fields', so only a bad one speaks for them all.
                    boolean good = (code(message.path("Status")) & 0x8000_0000L) == 0
                            && Json.isGoodStatus(code(content.path("Status")) | code(content.path("StatusCode")));
                    sink.accept(
                            slot,
                            time(content.path("SourceTimestamp"), time(content.path("ServerTimestamp"), sent)),
                            good ? Json.number(unwrap(content), address) : Double.NaN);
                }
            }
        }
    }

    /** Servers date a value that has no time to the year 1601 or 1. */
    private static long time(JsonNode node, long otherwise) {
        long time = Json.time(node, otherwise);
        return time > 0 ? time : otherwise;
    }

    private static long code(JsonNode status) {
        return (status.isObject() ? status.path("Code") : status).asLong();
    }

    private static JsonNode unwrap(JsonNode content) {
        return content.has("Value")
                ? unwrap(content.path("Value"))
                : content.has("Body") ? unwrap(content.path("Body")) : content;
    }
}
