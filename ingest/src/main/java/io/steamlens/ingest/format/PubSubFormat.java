package io.steamlens.ingest.format;

import com.fasterxml.jackson.databind.JsonNode;
import io.steamlens.analytics.units.BadTextException;
import java.util.HashMap;
import java.util.Map;

/**
 * The JSON messages of OPC UA Part 14, with or without their headers, in the encodings of versions 1.04 and 1.05, and those of
 * Azure OPC Publisher's Samples modes.
 */
final class PubSubFormat implements RecordFormat {
    /** A value that is first seen when it is older than this is a steady one, whose last change it dates. */
    private static final long STEADY = 60_000;

    private final Addresses addresses;
    private final SteadyValues steady;
    private final Map<Integer, Long> sourceTimes = new HashMap<>();
    private final Map<Long, Long> sequenceNumbers = new HashMap<>();

    /**
     * What a message says of all its fields.
     *
     * @param dated whether the time is its own, rather than its record's
     */
    private record Header(long sender, long sent, boolean dated, boolean good) {}

    PubSubFormat(Addresses addresses, SteadyValues steady) {
        this.addresses = addresses;
        this.steady = steady;
    }

    @Override
    public void read(Incoming record, Readings readings) {
        Json.eachObject(
                record.bytes,
                network -> Json.each(
                        network.has("Messages") ? network.path("Messages") : network,
                        message -> readings.attempt(
                                () -> read(message, network.path("PublisherId").asText(), record.time, readings))));
    }

    private void read(JsonNode message, String publisher, long recordTime, Readings readings) {
        String writer = message.path(message.has("DataSetWriterId") ? "DataSetWriterId" : "DataSetWriterName")
                .asText();
        long own = Json.time(message.path("Timestamp"), 0);
        // A data set's status sums up its fields', so only a bad one speaks for them all.
        Header header = new Header(
                SteadyValues.idOf(publisher + "/" + writer),
                own > 0 ? own : recordTime,
                own > 0,
                (PubSubField.codeOf(message.path("Status")) & 0x8000_0000L) == 0);
        if (message.has("Value")
                && (message.path("NodeId").isTextual()
                        || message.path("DisplayName").isTextual())) {
            String node = message.path("NodeId").asText();
            give(
                    readings.find(addresses, node, message.path("DisplayName").asText()),
                    node,
                    message.path("Value"),
                    header,
                    readings);
            return;
        }
        String type = message.path("MessageType").asText();
        boolean changesOnly = !writer.isEmpty() && (type.equals("ua-deltaframe") || type.equals("ua-keepalive"));
        if (!header.good || (followsALoss(header.sender, message.path("SequenceNumber")) && changesOnly)) {
            steady.end(header.sender, slot -> true, header.sent - 1, readings);
        }
        for (Map.Entry<String, JsonNode> field :
                (message.has("Payload") || !type.isEmpty() ? message.path("Payload") : message).properties()) {
            give(
                    readings.find(addresses, field.getKey(), writer + "/" + field.getKey()),
                    field.getKey(),
                    field.getValue(),
                    header,
                    readings);
        }
        if (changesOnly) {
            steady.alive(header.sender, header.sent, readings);
        }
    }

    /** A keep-alive bears the number of the next message, so a number may come twice. */
    private boolean followsALoss(long sender, JsonNode number) {
        Long before = number.isIntegralNumber() && sequenceNumbers.size() < 100_000
                ? sequenceNumbers.put(sender, number.asLong())
                : null;
        return before != null && number.asLong() > before + 1;
    }

    private void give(int[] slots, String name, JsonNode content, Header header, Readings readings) {
        for (int slot : slots) {
            double value = Double.NaN;
            long time = header.sent;
            try {
                PubSubField field = PubSubField.of(content);
                long changed = field.sourceTime() > 0 ? field.sourceTime() : field.serverTime();
                Long before = sourceTimes.put(slot, changed);
                boolean heartbeat = before == null ? header.dated && changed < header.sent - STEADY : before == changed;
                time = changed <= 0 ? header.sent : heartbeat ? Math.max(changed, header.sent) : changed;
                if (header.good) {
                    value = heartbeat && changed > 0 && field.isEmpty()
                            ? steady.last(slot)
                            : field.number(name, readings.scalingOf(slot));
                }
            } catch (BadTextException e) {
                readings.problems.add(String.valueOf(e.getMessage()));
            }
            steady.give(header.sender, slot, time, value, readings);
        }
    }
}
