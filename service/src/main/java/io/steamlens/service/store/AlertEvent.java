package io.steamlens.service.store;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.model.alert.Alert;
import java.time.Instant;

/**
 * A change in an alert's life.
 *
 * @param alertId the same for all of one alert's events
 * @param alert as it stands now, which may be after further events
 * @param news false if nobody needs to be told: it came from a backfill, or the alert is shelved
 * @param who empty unless a person did it
 * @param until when a shelving ends; otherwise zero
 */
public record AlertEvent(
        long id,
        long time,
        Type type,
        long alertId,
        Alert alert,
        boolean news,
        String who,
        String comment,
        long until) {
    /** The id of an event, and of its alert, that is told though the store cannot take it. */
    public static final long UNSTORED = 0;

    /** What happened. */
    public enum Type {
        RAISED,
        CLEARED,
        ACKNOWLEDGED,
        SHELVED,
        UNSHELVED
    }

    /** As a receiver of webhooks or Kafka records gets it. */
    public ObjectNode json(String plant) {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("plant", plant)
                .put("event", Values.word(type))
                .put("event_id", id)
                .put("alert_id", alertId)
                .put("time", Instant.ofEpochMilli(time).toString())
                .put("asset", alert.asset())
                .put("condition", alert.condition())
                .put("severity", Values.word(alert.severity()))
                .put("since", Instant.ofEpochMilli(alert.since()).toString())
                .put("message", alert.message());
        if (!who.isEmpty()) {
            json.put("who", who).put("comment", comment);
        }
        if (type == Type.CLEARED && !alert.withdrawnFor().isEmpty()) {
            json.put("explained_by", alert.withdrawnFor());
        }
        return type == Type.SHELVED
                ? json.put("until", Instant.ofEpochMilli(until).toString())
                : json;
    }
}
