package io.steamlens.service.output.notify;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.service.store.AlertEvent;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** Alertmanager's v2 API. It holds alerts only in memory and lets them lapse, so the active ones are sent again and again. */
record Alertmanager(Endpoint endpoint, String link) implements Channel {
    private static final long LAPSES_AFTER = Duration.ofMinutes(15).toMillis();

    @Override
    public boolean deliver(Notice notice) throws IOException {
        AlertEvent event = notice.event();
        if (event.type() == AlertEvent.Type.ACKNOWLEDGED) {
            return true;
        }
        ArrayNode alerts = JsonNodeFactory.instance.arrayNode();
        long now = itsTime();
        add(
                alerts,
                notice.plant(),
                event.alert(),
                event.type() == AlertEvent.Type.CLEARED || event.type() == AlertEvent.Type.SHELVED
                        ? now
                        : now + LAPSES_AFTER);
        return endpoint.post(alerts);
    }

    @Override
    public void remind(String plant, List<Alert> active) throws IOException {
        ArrayNode alerts = JsonNodeFactory.instance.arrayNode();
        long end = active.isEmpty() ? 0 : itsTime() + LAPSES_AFTER;
        active.forEach(alert -> add(alerts, plant, alert, end));
        endpoint.post(alerts);
    }

    /** Of two ends of an alert it keeps the later, unless the new one is past by its own clock. So that clock is the one to go by. */
    private long itsTime() throws IOException {
        endpoint.post(JsonNodeFactory.instance.arrayNode());
        return endpoint.clock().orElseGet(System::currentTimeMillis);
    }

    private void add(ArrayNode alerts, String plant, Alert alert, long end) {
        ObjectNode json = alerts.addObject()
                .put(
                        "startsAt",
                        Instant.ofEpochMilli(Math.min(alert.since(), end - 1)).toString())
                .put("endsAt", Instant.ofEpochMilli(end).toString());
        json.putObject("labels")
                .put("alertname", alert.condition())
                .put("plant", plant)
                .put("asset", alert.asset())
                .put("severity", Values.word(alert.severity()));
        json.putObject("annotations")
                .put("summary", alert.asset() + " " + alert.condition())
                .put("description", alert.message());
        if (!link.isEmpty()) {
            json.put("generatorURL", link);
        }
    }

    @Override
    public void probe() throws IOException {
        remind("", List.of());
    }
}
