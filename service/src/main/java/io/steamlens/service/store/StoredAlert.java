package io.steamlens.service.store;

import io.steamlens.analytics.model.alert.Alert;

/**
 * An alert with what people have done about it.
 *
 * @param attended whether it is acknowledged, or needs no acknowledgement
 * @param shelvedUntil zero unless its condition is shelved
 * @param afterwards whether it was found in the record later, and so was never really raised
 */
public record StoredAlert(long id, Alert alert, boolean attended, long shelvedUntil, boolean afterwards) {
    /** The states of ISA-18.2. A returned alert is back to normal, but not yet acknowledged. */
    public enum State {
        UNACKNOWLEDGED,
        ACKNOWLEDGED,
        RETURNED,
        SHELVED,
        CLOSED
    }

    public State state() {
        if (!alert.active()) {
            return attended ? State.CLOSED : State.RETURNED;
        }
        return shelvedUntil > 0 ? State.SHELVED : attended ? State.ACKNOWLEDGED : State.UNACKNOWLEDGED;
    }
}
