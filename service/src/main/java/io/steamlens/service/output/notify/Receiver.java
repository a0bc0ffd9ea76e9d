package io.steamlens.service.output.notify;

import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.analytics.model.alert.Severity;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.service.output.Destination;
import io.steamlens.service.output.DestinationSpec;
import io.steamlens.service.output.Origin;
import io.steamlens.service.store.AlertEvent;
import io.steamlens.service.store.Cursor;
import io.steamlens.service.store.StoredAlert;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.BiFunction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Someone who is told of alerts of some severities. */
public final class Receiver implements DestinationSpec {
    private static final Logger LOG = LoggerFactory.getLogger(Receiver.class);

    private final List<Severity> severities;
    private final String link;
    private final BiFunction<Plant, Path, Channel> connect;

    Receiver(List<Severity> severities, String link, BiFunction<Plant, Path, Channel> connect) {
        this.severities = severities;
        this.link = link;
        this.connect = connect;
    }

    /** Sends an alert that says it is a test, of the gravest severity that the receiver takes. */
    public void test(Plant plant, Path folder) throws IOException {
        long now = System.currentTimeMillis();
        Alert alert = new Alert(
                "steamlens",
                "test",
                Collections.max(severities),
                now,
                now,
                OptionalLong.empty(),
                "This is a test. Nothing is wrong.",
                "");
        if (!connect.apply(plant, folder)
                .deliver(new Notice(
                        plant, new AlertEvent(0, now, AlertEvent.Type.RAISED, 0, alert, true, "", "", 0), link))) {
            throw new IOException("It refuses the message. Check its kind, format and addresses.");
        }
    }

    @Override
    public Destination open(Plant plant, Path folder) {
        Channel channel = connect.apply(plant, folder);
        return new Destination() {
            private volatile boolean refusing;

            @Override
            public boolean refusing() {
                return refusing;
            }

            @Override
            public boolean takesValues() {
                return false;
            }

            @Override
            public int send(Cursor.Batch batch, Origin origin) throws IOException {
                int refused = 0;
                for (AlertEvent event : batch.events()) {
                    Notice notice = new Notice(plant, event, link);
                    if (event.news() && severities.contains(event.alert().severity())) {
                        refusing = !channel.deliver(notice);
                        if (refusing) {
                            LOG.warn(
                                    "A receiver refuses \"{}\" for good. Try it with steamlens notify.",
                                    notice.title());
                            refused++;
                        }
                    }
                }
                return refused;
            }

            @Override
            public void refresh(Origin origin, boolean last) throws IOException {
                channel.remind(origin.store().alerts().active().stream()
                        .filter(stored -> stored.shelvedUntil() == 0)
                        .map(StoredAlert::alert)
                        .filter(alert -> severities.contains(alert.severity()))
                        .toList());
            }

            @Override
            public void probe() throws IOException {
                channel.probe();
            }
        };
    }
}
