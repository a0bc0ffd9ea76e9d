package io.steamlens.service.output.notify;

import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.dashboards.text.TextTable;
import io.steamlens.service.store.AlertEvent;
import java.time.ZoneId;

/**
 * An event, in words.
 *
 * @param link the address of the page; empty if the plant file gives none
 */
record Notice(String plant, ZoneId zone, AlertEvent event, String link) {
    String title() {
        Alert alert = event.alert();
        String state = switch (event.type()) {
            case RAISED, UNSHELVED -> alert.severity().name();
            case CLEARED -> "Cleared";
            case ACKNOWLEDGED -> "Acknowledged";
            case SHELVED -> "Shelved";
        };
        return "%s: %s %s at %s".formatted(state, alert.asset(), alert.condition(), plant);
    }

    String text() {
        Alert alert = event.alert();
        String comment = event.comment().isEmpty() ? ". " : ": " + event.comment() + "\n";
        String lead = switch (event.type()) {
            case RAISED -> "";
            case UNSHELVED -> "Its shelving has ended, and it is still active. ";
            case CLEARED ->
                (alert.withdrawnFor().isEmpty() ? "Back to normal" : "Explained by " + alert.withdrawnFor()) + " at "
                        + TextTable.time(event.time(), zone) + ". It read: ";
            case ACKNOWLEDGED -> "By " + event.who() + comment;
            case SHELVED -> "Until " + TextTable.time(event.until(), zone) + " by " + event.who() + comment;
        };
        return lead + alert.message() + (link.isEmpty() ? "" : "\n" + link);
    }
}
