package io.steamlens.service.fleet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.analytics.model.alert.Severity;
import io.steamlens.service.output.influx.LineProtocol;
import io.steamlens.service.store.AlertEvent;
import java.time.Instant;
import java.util.Locale;
import java.util.OptionalLong;

/** A fleet's alerts as events and records, and back. */
final class Notices {
    private Notices() {}

    /** The raising or the clearing, whichever the alert is at. */
    static AlertEvent event(long id, long alertId, Alert alert) {
        return new AlertEvent(
                id,
                alert.cleared().orElse(alert.raised()),
                alert.active() ? AlertEvent.Type.RAISED : AlertEvent.Type.CLEARED,
                alertId,
                alert,
                true,
                "",
                "",
                0);
    }

    /** Says that an alert still stands at this time. */
    static ObjectNode standing(String plant, Alert alert, long time) {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("plant", plant)
                .put("time", time)
                .put("asset", alert.asset())
                .put("kind", LineProtocol.STANDING_ALERT)
                .put("condition", alert.condition())
                .put("severity", Values.word(alert.severity()))
                .put("since", Instant.ofEpochMilli(alert.since()).toString())
                .put("message", alert.message());
        json.putObject("results");
        return json;
    }

    /** Reads what {@link AlertEvent#json} wrote. */
    static AlertEvent eventOf(JsonNode json) {
        long time = Instant.parse(json.path("time").asText()).toEpochMilli();
        Alert alert = alertOf(json).raisedAt(time);
        return event(
                json.path("event_id").asLong(),
                json.path("alert_id").asLong(),
                json.path("event").asText().equals(Values.word(AlertEvent.Type.CLEARED))
                        ? alert.clearedAt(time)
                        : alert);
    }

    /** Reads an event or a {@link #standing} alert. Neither says when it was raised, so that is taken for when it began. */
    static Alert alertOf(JsonNode json) {
        long since = Instant.parse(json.path("since").asText()).toEpochMilli();
        return new Alert(
                json.path("asset").asText(),
                json.path("condition").asText(),
                Severity.valueOf(json.path("severity").asText().toUpperCase(Locale.ROOT)),
                since,
                since,
                OptionalLong.empty(),
                json.path("message").asText(),
                json.path("explained_by").asText());
    }
}
