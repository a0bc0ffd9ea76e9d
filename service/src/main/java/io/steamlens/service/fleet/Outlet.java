package io.steamlens.service.fleet;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.service.fleet.Topics.Sink;
import io.steamlens.service.store.AlertEvent;
import java.util.List;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/**
 * Puts what a processor gives into the topics, within its transaction and under the plant's name.
 *
 * @param processor its name in the topology
 */
record Outlet(ProcessorContext<String, String> context, String processor, Topics topics) {
    /** How often InfluxDB hears that an alert stands, in milliseconds. */
    static final long BETWEEN_STANDING = 600_000;

    /** How often the receivers do. */
    static final long BETWEEN_REMINDERS = 60_000;

    private static final int ALERTS_AT_ONCE = 100;

    static String nameOf(String processor, Sink sink) {
        return processor + " to " + sink;
    }

    void send(Sink sink, String key, String text) {
        context.forward(new Record<>(key, text, context.currentSystemTimeMs()), nameOf(processor, sink));
    }

    void announce(String plant, AlertEvent event) {
        String json = event.json(plant).toString();
        send(Sink.ALERTS, plant, json);
        if (topics.has(Sink.NOTICES)) {
            send(Sink.NOTICES, plant, json);
        }
    }

    /** Reminders share a partition with the plant's events, so that none can overtake the clearing of its alert. */
    void remind(String plant, List<Alert> standing, long now) {
        for (int from = 0; topics.has(Sink.NOTICES) && from < standing.size(); from += ALERTS_AT_ONCE) {
            ArrayNode some = JsonNodeFactory.instance.arrayNode();
            standing.subList(from, Math.min(standing.size(), from + ALERTS_AT_ONCE))
                    .forEach(alert -> some.add(Notices.standing(plant, alert, now)));
            send(Sink.NOTICES, plant, some.toString());
        }
    }
}
