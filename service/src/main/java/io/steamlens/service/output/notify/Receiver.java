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
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;

/** Someone who is told of alerts of some severities. */
public final class Receiver implements DestinationSpec {
    private final List<Severity> severities;
    private final String link;
    private final Function<Path, Channel> connect;

    Receiver(List<Severity> severities, String link, Function<Path, Channel> connect) {
        this.severities = severities;
        this.link = link;
        this.connect = connect;
    }

    /** Sends an alert that says it is a test, of the gravest severity that the receiver takes. */
    public void test(String plant, ZoneId zone, Path folder) throws IOException {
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
        if (!connect.apply(folder)
                .deliver(new Notice(
                        plant,
                        zone,
                        new AlertEvent(0, now, AlertEvent.Type.RAISED, 0, alert, true, "", "", 0),
                        link))) {
            throw new IOException("It refuses the message. Check its kind, format and addresses.");
        }
    }

    /** Does not connect yet. The folder is what paths in its keys are relative to. */
    public Messenger messenger(Path folder) {
        return new Messenger(connect.apply(folder), severities, link);
    }

    @Override
    public Destination open(Plant plant, Path folder) {
        Messenger messenger = messenger(folder);
        return new Destination() {
            @Override
            public boolean refusing() {
                return messenger.refusing();
            }

            @Override
            public boolean takesValues() {
                return false;
            }

            @Override
            public int send(Cursor.Batch batch, Origin origin) throws IOException {
                int refused = 0;
                for (AlertEvent event : batch.events()) {
                    refused += messenger.tell(plant.name(), plant.zone(), event) ? 0 : 1;
                }
                return refused;
            }

            @Override
            public void refresh(Origin origin, boolean last) throws IOException {
                messenger.remind(
                        plant.name(),
                        origin.store().alerts().active().stream()
                                .filter(stored -> stored.shelvedUntil() == 0)
                                .map(StoredAlert::alert)
                                .toList());
            }

            @Override
            public void probe() throws IOException {
                messenger.probe();
            }
        };
    }
}
