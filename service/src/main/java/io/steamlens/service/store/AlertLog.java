package io.steamlens.service.store;

import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.analytics.model.alert.Severity;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;

/** The store's alerts and their life cycle, and the events that outputs follow. */
public final class AlertLog {
    private static final String ALERTS = "SELECT * FROM alert LEFT JOIN shelf USING (asset, condition) ";
    private static final String EVENTS = "SELECT event.id AS event, * FROM event JOIN alert ON alert.id = event.alert ";
    private static final int MOST_RETURNED = 200;

    /** What a person did, and when. */
    public record Action(long time, String who, String comment) {}

    private final Database database;
    private final List<Cursor> cursors;

    /** Changes that the store could not take. The receivers have been told. */
    private final List<Alert> unstored = new ArrayList<>();

    AlertLog(Database database, List<Cursor> cursors) {
        this.database = database;
        this.cursors = cursors;
    }

    /** Takes an alert of the service's own. The receivers hear of it even if the store is full. */
    public void announce(Alert change) {
        synchronized (database) {
            try {
                storeWhatWaits();
                database.atomically(() -> record(change, true));
            } catch (StoreException e) {
                unstored.add(change);
                AlertEvent event = new AlertEvent(
                        AlertEvent.UNSTORED,
                        change.cleared().orElse(change.raised()),
                        change.active() ? AlertEvent.Type.RAISED : AlertEvent.Type.CLEARED,
                        AlertEvent.UNSTORED,
                        change,
                        true,
                        "",
                        "",
                        0);
                cursors.forEach(cursor -> cursor.tell(event));
            }
        }
    }

    private void storeWhatWaits() {
        if (!unstored.isEmpty()) {
            database.atomically(() -> unstored.forEach(change -> record(change, false)));
            unstored.clear();
        }
    }

    /** Takes an alert that has just been raised or cleared. */
    void record(Alert alert, boolean untold) {
        long id = database.number(
                "SELECT id FROM alert INDEXED BY alert_standing WHERE asset = ? AND condition = ? AND cleared IS NULL",
                alert.asset(),
                alert.condition());
        boolean shelved = database.number(
                        "SELECT until FROM shelf WHERE asset = ? AND condition = ?", alert.asset(), alert.condition())
                > 0;
        if (alert.active() && id == 0) {
            raise(alert, untold && !shelved, false);
        } else if (!alert.active() && id != 0) {
            clear(id, alert, untold && !shelved);
        }
    }

    /** Takes a whole alert that was found only afterwards, unless the store has one like it at that time. It tells nobody. */
    void recordPast(Alert alert) {
        long overlapping = database.number(
                "SELECT coalesce(cleared, ?) >= ? FROM alert WHERE asset = ? AND condition = ? AND raised <= ? ORDER BY raised DESC LIMIT 1",
                Long.MAX_VALUE,
                alert.raised(),
                alert.asset(),
                alert.condition(),
                alert.cleared().orElseThrow());
        if (overlapping == 0) {
            clear(raise(alert, false, true), alert, false);
        }
    }

    /**
     * Makes these the alerts found afterwards that cleared in a period, or were cut off just after it. Those that were really raised stay, as do any that a
     * person has commented on.
     *
     * @return the times of those that are taken back
     */
    LongSummaryStatistics replacePast(long from, long to, List<Alert> found) {
        LongSummaryStatistics takenBack = new LongSummaryStatistics();
        Set<Alert> kept = Set.copyOf(found);
        for (StoredAlert earlier : select("WHERE afterwards AND cleared >= ? AND cleared <= ?", from, to)) {
            if (!kept.contains(earlier.alert()) && eventsOf(earlier.id()).size() <= 2) {
                database.run("DELETE FROM event WHERE alert = ?", earlier.id());
                database.run("DELETE FROM alert WHERE id = ?", earlier.id());
                takenBack.accept(earlier.alert().raised());
                takenBack.accept(earlier.alert().cleared().orElseThrow());
            }
        }
        found.forEach(this::recordPast);
        return takenBack;
    }

    private long raise(Alert alert, boolean news, boolean afterwards) {
        long id = database.number(
                "INSERT INTO alert (asset, condition, severity, since, raised, message, attended, afterwards) VALUES (?, ?, ?, ?, ?, ?, ?, ?) RETURNING id",
                alert.asset(),
                alert.condition(),
                alert.severity().name(),
                alert.since(),
                alert.raised(),
                alert.message(),
                afterwards,
                afterwards);
        addEvent(id, AlertEvent.Type.RAISED, news, new Action(alert.raised(), "", ""), 0);
        return id;
    }

    /** One that another alert explains, or that ends on the shelf, asks for no acknowledgement. */
    private void clear(long id, Alert alert, boolean news) {
        database.run(
                "UPDATE alert SET cleared = ?, withdrawn_for = ?, attended = max(attended, ?) WHERE id = ?",
                alert.cleared().orElseThrow(),
                alert.withdrawnFor(),
                !news || !alert.withdrawnFor().isEmpty(),
                id);
        addEvent(id, AlertEvent.Type.CLEARED, news, new Action(alert.cleared().orElseThrow(), "", ""), 0);
    }

    private void addEvent(long alert, AlertEvent.Type type, boolean news, Action action, long until) {
        database.run(
                "INSERT INTO event (alert, time, type, notify, who, comment, until) VALUES (?, ?, ?, ?, ?, ?, ?)",
                alert,
                action.time,
                type.name(),
                news,
                action.who,
                action.comment,
                until);
    }

    /** Acknowledging it again only adds the comment. */
    public void acknowledge(StoredAlert alert, Action action) {
        synchronized (database) {
            database.atomically(() -> {
                database.run("UPDATE alert SET attended = 1 WHERE id = ?", alert.id());
                addEvent(alert.id(), AlertEvent.Type.ACKNOWLEDGED, true, action, 0);
            });
        }
    }

    /** Silences the alert's condition until then, however often it clears and comes back. */
    public void shelve(StoredAlert alert, long until, Action action) {
        synchronized (database) {
            database.atomically(() -> {
                database.run(
                        "INSERT OR REPLACE INTO shelf VALUES (?, ?, ?)",
                        alert.alert().asset(),
                        alert.alert().condition(),
                        until);
                addEvent(alert.id(), AlertEvent.Type.SHELVED, true, action, until);
            });
        }
    }

    /** An alert that is still active comes back unacknowledged. */
    public void unshelve(StoredAlert alert, Action action) {
        synchronized (database) {
            database.atomically(
                    () -> unshelve(alert.alert().asset(), alert.alert().condition(), action));
        }
    }

    private void unshelve(String asset, String condition, Action action) {
        if (database.number("DELETE FROM shelf WHERE asset = ? AND condition = ? RETURNING until", asset, condition)
                > 0) {
            for (StoredAlert latest :
                    select("WHERE asset = ? AND condition = ? ORDER BY raised DESC LIMIT 1", asset, condition)) {
                database.run("UPDATE alert SET attended = 0 WHERE id = ? AND cleared IS NULL", latest.id());
                addEvent(latest.id(), AlertEvent.Type.UNSHELVED, latest.alert().active(), action, 0);
            }
        }
    }

    public void endShelvings(long now) {
        synchronized (database) {
            storeWhatWaits();
            for (List<String> ended : database.list(
                    "SELECT asset, condition FROM shelf WHERE until <= ?",
                    row -> List.of(row.getString(1), row.getString(2)),
                    now)) {
                database.atomically(() -> unshelve(ended.get(0), ended.get(1), new Action(now, "", "")));
            }
        }
    }

    public Optional<StoredAlert> find(long id) {
        return select("WHERE id = ?", id).stream().findFirst();
    }

    /** Newest first. */
    public List<StoredAlert> active() {
        synchronized (database) {
            List<StoredAlert> active = new ArrayList<>(select("WHERE cleared IS NULL ORDER BY raised DESC"));
            for (Alert change : unstored) {
                active.removeIf(stored -> stored.alert().key().equals(change.key()));
                if (change.active()) {
                    active.add(0, new StoredAlert(AlertEvent.UNSTORED, change, false, 0, false));
                }
            }
            return active;
        }
    }

    /** The newest of those that have cleared and wait to be acknowledged. */
    public List<StoredAlert> returned() {
        return select("WHERE attended = 0 AND cleared IS NOT NULL ORDER BY raised DESC LIMIT ?", MOST_RETURNED);
    }

    /** Those that were active at some time in the period, newest first. */
    public List<StoredAlert> between(long from, long to, int most) {
        return select(
                "WHERE raised < ? AND (cleared IS NULL OR cleared >= ?) ORDER BY raised DESC LIMIT ?", to, from, most);
    }

    public long countRaised() {
        synchronized (database) {
            return database.number("SELECT max(id) FROM alert");
        }
    }

    /** Oldest first. */
    public List<AlertEvent> eventsOf(long alert) {
        synchronized (database) {
            return database.list(EVENTS + "WHERE event.alert = ? ORDER BY event.id", AlertLog::event, alert);
        }
    }

    List<AlertEvent> eventsBetween(long from, long to) {
        synchronized (database) {
            return database.list(
                    EVENTS + "WHERE time >= ? AND time < ? ORDER BY time, event.id", AlertLog::event, from, to);
        }
    }

    List<AlertEvent> eventsAfter(long id, int most) {
        return database.list(EVENTS + "WHERE event.id > ? ORDER BY event.id LIMIT ?", AlertLog::event, id, most);
    }

    /** Alerts with events after the given one are kept, since an output has yet to hear of them. */
    void forgetBefore(long cutOff, long followedUpTo) {
        database.atomically(() -> {
            database.run(
                    "DELETE FROM alert WHERE cleared < ? AND id NOT IN (SELECT alert FROM event WHERE id > ?)",
                    cutOff,
                    followedUpTo);
            database.run("DELETE FROM event WHERE alert NOT IN (SELECT id FROM alert)");
        });
    }

    private List<StoredAlert> select(String clause, Object... parameters) {
        synchronized (database) {
            return database.list(
                    ALERTS + clause,
                    row -> new StoredAlert(
                            row.getLong("id"),
                            alert(row),
                            row.getBoolean("attended"),
                            row.getLong("until"),
                            row.getBoolean("afterwards")),
                    parameters);
        }
    }

    private static AlertEvent event(ResultSet row) throws SQLException {
        return new AlertEvent(
                row.getLong("event"),
                row.getLong("time"),
                AlertEvent.Type.valueOf(row.getString("type")),
                row.getLong("alert"),
                alert(row),
                row.getBoolean("notify"),
                row.getString("who"),
                row.getString("comment"),
                row.getLong("until"));
    }

    private static Alert alert(ResultSet row) throws SQLException {
        return new Alert(
                row.getString("asset"),
                row.getString("condition"),
                Severity.valueOf(row.getString("severity")),
                row.getLong("since"),
                row.getLong("raised"),
                row.getObject("cleared") == null ? OptionalLong.empty() : OptionalLong.of(row.getLong("cleared")),
                row.getString("message"),
                row.getString("withdrawn_for"));
    }
}
