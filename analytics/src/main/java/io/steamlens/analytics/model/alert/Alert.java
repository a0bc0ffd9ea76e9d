package io.steamlens.analytics.model.alert;

import java.util.List;
import java.util.OptionalLong;

/**
 * One spell of a condition. Times are milliseconds since the epoch.
 *
 * @param since when the condition began, which is a delay before it was raised
 * @param cleared empty while it is active
 * @param withdrawnFor the alert that explains this one, if that is why it has cleared; otherwise empty
 */
public record Alert(
        String asset,
        String condition,
        Severity severity,
        long since,
        long raised,
        OptionalLong cleared,
        String message,
        String withdrawnFor) {
    public Alert clearedAt(long time) {
        return new Alert(asset, condition, severity, since, raised, OptionalLong.of(time), message, withdrawnFor);
    }

    /** As cleared because of something other than its condition's end. */
    public Alert withdrawnAt(long time, String cause) {
        return new Alert(
                asset, condition, severity, since, raised, OptionalLong.of(Math.max(time, raised + 1)), message, cause);
    }

    /** As announced only at this time, though the engine had it before. */
    public Alert raisedAt(long time) {
        return new Alert(asset, condition, severity, since, time, cleared, message, withdrawnFor);
    }

    public boolean active() {
        return cleared.isEmpty();
    }

    /** The asset and the condition, which have at most one active alert. */
    public List<String> key() {
        return List.of(asset, condition);
    }
}
