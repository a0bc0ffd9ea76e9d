package io.steamlens.service.fleet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.service.output.notify.Messenger;
import io.steamlens.service.plantfile.FleetFile;
import io.steamlens.service.store.AlertEvent;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;

/** Tells one receiver of the fleet's alerts. It takes one record at a time, so a failure repeats at most one. */
record Notifier(FleetFile fleet, String topic, Messenger messenger) implements Follower.Delivery {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** A reminder that has waited so long has newer ones behind it, if its alert still stands. */
    private static final long OUTDATED = 5 * Outlet.BETWEEN_REMINDERS;

    @Override
    public List<String> topics() {
        return List.of(topic);
    }

    @Override
    public int recordsAtOnce() {
        return 1;
    }

    @Override
    public int deliver(ConsumerRecords<byte[], byte[]> records) throws IOException {
        int refused = 0;
        for (ConsumerRecord<byte[], byte[]> record : records) {
            String plant;
            List<Alert> standing;
            List<AlertEvent> events;
            try {
                JsonNode json = JSON.readTree(record.value());
                plant = json.findPath("plant").asText();
                standing = json.isArray()
                        ? json.valueStream().map(Notices::alertOf).toList()
                        : List.of();
                events = json.isArray() ? List.of() : List.of(Notices.eventOf(json));
            } catch (IOException | RuntimeException e) {
                Follower.skip(record);
                continue;
            }
            FleetFile.Entry entry = fleet.plants().get(plant);
            for (AlertEvent event : events) {
                refused += messenger.tell(
                                plant,
                                entry == null
                                        ? ZoneOffset.UTC
                                        : entry.file().plant().zone(),
                                event)
                        ? 0
                        : 1;
            }
            if (!standing.isEmpty() && System.currentTimeMillis() - record.timestamp() < OUTDATED) {
                messenger.remind(plant, standing);
            }
        }
        return refused;
    }
}
