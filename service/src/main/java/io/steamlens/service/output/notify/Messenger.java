package io.steamlens.service.output.notify;

import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.analytics.model.alert.Severity;
import io.steamlens.service.store.AlertEvent;
import java.io.IOException;
import java.time.ZoneId;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells one receiver of the alerts of its severities, from any number of plants. It throws to be tried again. */
public final class Messenger {
    private static final Logger LOG = LoggerFactory.getLogger(Messenger.class);

    private final Channel channel;
    private final List<Severity> severities;
    private final String link;
    private volatile boolean refusing;

    Messenger(Channel channel, List<Severity> severities, String link) {
        this.channel = channel;
        this.severities = severities;
        this.link = link;
    }

    /** False if the receiver refuses it for good. */
    public boolean tell(String plant, ZoneId zone, AlertEvent event) throws IOException {
        if (!event.news() || !severities.contains(event.alert().severity())) {
            return true;
        }
        Notice notice = new Notice(plant, zone, event, link);
        refusing = !channel.deliver(notice);
        if (refusing) {
            LOG.warn("A receiver refuses \"{}\" for good. Try it with steamlens notify.", notice.title());
        }
        return !refusing;
    }

    /** For a receiver that forgets alerts unless it is reminded. The others hear nothing. */
    public void remind(String plant, List<Alert> active) throws IOException {
        channel.remind(
                plant,
                active.stream()
                        .filter(alert -> severities.contains(alert.severity()))
                        .toList());
    }

    boolean refusing() {
        return refusing;
    }

    void probe() throws IOException {
        channel.probe();
    }
}
