package io.steamlens.ingest.format;

import com.fasterxml.jackson.databind.JsonNode;
import io.steamlens.analytics.model.plant.Scaling;

/**
 * A field of a PubSub data set in any of its JSON forms: a bare value, a Variant, a DataValue, or one inside another. A publisher
 * that sends no DataValues puts a bad field's StatusCode in place of its value.
 *
 * @param content the innermost value; missing if there is none
 * @param type the innermost Variant's type, by number or name; empty if it has none
 * @param sourceTime zero if it has none, and likewise {@code serverTime}
 */
record PubSubField(JsonNode content, String type, boolean good, long sourceTime, long serverTime) {
    static PubSubField of(JsonNode field) {
        JsonNode content = field;
        String type = "";
        boolean good = true;
        long source = 0;
        long server = 0;
        while (content.isObject() && !isStatus(content)) {
            good &= isGood(content.path("Status")) && isGood(content.path("StatusCode"));
            source = Math.max(source, Json.time(content.path("SourceTimestamp"), 0));
            server = Math.max(server, Json.time(content.path("ServerTimestamp"), 0));
            type = (content.has("UaType") ? content.path("UaType") : content.path("Type")).asText("");
            content = content.has("Value") ? content.path("Value") : content.path("Body");
        }
        return new PubSubField(content, type, good, source, server);
    }

    private static boolean isStatus(JsonNode node) {
        return node.has("Code") || node.has("Symbol");
    }

    private static boolean isGood(JsonNode status) {
        return Quality.isGoodStatus(codeOf(status));
    }

    /** Of a status that is given by its name alone, only the severity is known. */
    static long codeOf(JsonNode status) {
        JsonNode code = status.isObject() ? status.path(status.has("Code") ? "Code" : "Symbol") : status;
        String name = code.asText("");
        return name.startsWith("Bad") ? 0x8000_0000L : name.startsWith("Uncertain") ? 0x4000_0000L : code.asLong();
    }

    /** Whether it is good but has no value, as a heartbeat may be. */
    boolean isEmpty() {
        return good && type.isEmpty() && content.isMissingNode();
    }

    /** NaN for a bad one. The compact form of version 1.05 leaves out a value that is zero. */
    double number(String name, Scaling scaling) {
        if (!good
                || isEmpty()
                || type.equals("19")
                || type.equals("StatusCode")
                || isStatus(content)
                || (type.isEmpty() && isBareStatus())) {
            return Double.NaN;
        }
        return content.isMissingNode() && type.matches("[1-9]|1[01]") ? 0 : Json.number(content, name, scaling);
    }

    /** With no type to go by, a whole number that could be the code of a bad or uncertain status is taken for one. */
    private boolean isBareStatus() {
        long code = content.isIntegralNumber() ? content.asLong() : 0;
        return (code & 0xFFFF) == 0
                && (code >> 24 == 0x80 || code >> 24 == 0x81 || (code >> 24 >= 0x40 && code >> 24 <= 0x42));
    }
}
