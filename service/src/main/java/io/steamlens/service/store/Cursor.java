package io.steamlens.service.store;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * One output's place in the journal, among the alert events, and among the periods to be sent again. The store keeps what
 * it has yet to pass. One thread moves it.
 */
public final class Cursor implements AutoCloseable {
    static final String JOURNAL = "journal";
    static final String RESENDS = "resends";
    static final String MISSED = "missed";

    private static final String EVENTS = "events";
    private static final String RESENT_UP_TO = "resent up to";
    private static final int EVENTS_AT_ONCE = 200;
    private static final int RESENT_AT_ONCE = 100_000;

    /**
     * What comes next.
     *
     * @param part present if this is a period that is sent again
     */
    public record Batch(List<Frames> values, List<AlertEvent> events, long lastRow, Optional<Part> part) {
        public boolean isEmpty() {
            return values.isEmpty() && events.isEmpty() && part.isEmpty();
        }
    }

    /** The stretch of a period that one batch holds. */
    public record Part(Resend whole, long from, long to) {
        public boolean isLast() {
            return to == whole.to();
        }
    }

    final String name;
    private final String owner;
    private final Store store;
    private final Database database;
    private final boolean withValues;

    /** Events that the store could not take. */
    private final Queue<AlertEvent> unstored = new ConcurrentLinkedQueue<>();

    private volatile long row;
    private volatile long event;
    private volatile long resent;
    private volatile boolean closed;
    private long resentUpTo;
    private Resends.@Nullable Entry resending;
    private @Nullable Scan scan;
    private @Nullable Batch offered;
    private boolean lastWasLive;

    /** An output of values is owed all that it has not had, from the archive. A new one of alerts alone starts from now. */
    Cursor(String name, boolean withValues, Store store) {
        this.name = name;
        this.withValues = withValues;
        this.store = store;
        database = store.database;
        owner = "output " + name;
        Map<String, Long> saved = store.positions.of(owner);
        row = withValues ? saved.getOrDefault(JOURNAL, 0L) : Long.MAX_VALUE;
        event = saved.getOrDefault(EVENTS, withValues ? 0 : database.number("SELECT max(id) FROM event"));
        resent = saved.getOrDefault(RESENDS, saved.isEmpty() ? store.resends.newest() : 0);
        resentUpTo = saved.getOrDefault(RESENT_UP_TO, 0L);
        if (saved.isEmpty() || saved.containsKey(MISSED)) {
            database.atomically(() -> {
                if (withValues) {
                    catchUpFrom(saved.getOrDefault(MISSED, 0L));
                }
                store.positions.remove(owner, MISSED);
                save();
            });
        }
    }

    private void catchUpFrom(long missed) {
        LongSummaryStatistics extent = store.archive().extent();
        long from = Math.min(
                missed,
                database.number(
                        "SELECT coalesce(min(oldest), ?) FROM journal WHERE id > ? AND for_outputs", missed, row));
        row = Journal.newestRow(database);
        if (extent.getMax() >= from) {
            store.resends.add(
                    name,
                    Resend.ofAll(
                            Math.max(from, extent.getMin()),
                            extent.getMax() + 1,
                            store.archive().catalogue().size(),
                            Resend.Alerts.LEAVE));
        }
    }

    /** As {@link #next(boolean)}, for an output that takes values in any order. */
    public Batch next() {
        return next(false);
    }

    /**
     * What is live and what is sent again take turns. Events come one at a time to an output of alerts alone, so that a
     * failure repeats no more than one.
     *
     * @param inOrder whether the output is to catch up before it gets anything newer
     */
    public Batch next(boolean inOrder) {
        AlertEvent urgent = unstored.peek();
        if (urgent != null) {
            return new Batch(List.of(), List.of(urgent), row, Optional.empty());
        }
        Resends.Entry due;
        synchronized (database) {
            if (resending == null) {
                resending = store.resends.after(resent, name, withValues).orElse(null);
            }
            due = resending != null && resending.afterRow() <= row ? resending : null;
            if (due == null || !(lastWasLive || (inOrder && due.forOneOutput()))) {
                List<Frames> values = new ArrayList<>();
                long last = withValues ? store.journal.readAfter(row, values) : row;
                Batch live = new Batch(
                        values,
                        store.alerts().eventsAfter(event, withValues ? EVENTS_AT_ONCE : 1),
                        last,
                        Optional.empty());
                if (!live.isEmpty()) {
                    return live;
                }
                row = last;
                due = resending;
                if (due == null) {
                    return live;
                }
            }
        }
        if (offered == null) {
            offered = partOf(due.resend());
        }
        return offered;
    }

    private Batch partOf(Resend resend) {
        long from = Math.max(resend.from(), resentUpTo);
        int[] numbers = withValues ? resend.series().stream().toArray() : new int[0];
        Scan going = scan;
        scan = null;
        if (going == null) {
            List<Series> catalogue = store.archive().catalogue();
            going = new Scan(
                    store.archive(),
                    Arrays.stream(numbers).mapToObj(catalogue::get).toList(),
                    from,
                    resend.to());
        }
        Frames frames = new Frames();
        long to = going.play(RESENT_AT_ONCE, (slot, time, value) -> frames.accept(numbers[slot], time, value));
        List<AlertEvent> events = resend.alerts() == Resend.Alerts.LEAVE
                ? List.of()
                : store.alerts().eventsBetween(from, to);
        scan = going;
        return new Batch(List.of(frames), events, 0, Optional.of(new Part(resend, from, to)));
    }

    /** Moves past a batch that has been delivered. It has moved even if saving that fails, as on a full disk. */
    public void pass(Batch batch) {
        lastWasLive = batch.part.isEmpty();
        if (batch.part.isPresent()) {
            passPart(batch.part.get());
        } else if (!batch.events.isEmpty() && batch.events.get(0).id() == AlertEvent.UNSTORED) {
            unstored.remove();
            return;
        } else {
            row = batch.lastRow;
            batch.events.forEach(passed -> event = passed.id());
        }
        save();
    }

    private void passPart(Part part) {
        offered = null;
        resentUpTo = part.isLast() ? 0 : part.to;
        if (part.isLast()) {
            resent = requireNonNull(resending).id();
            resending = null;
            scan = null;
        }
    }

    private void save() {
        synchronized (database) {
            if (!closed) {
                database.atomically(() -> store.positions.set(
                        owner, Map.of(JOURNAL, row, EVENTS, event, RESENDS, resent, RESENT_UP_TO, resentUpTo)));
            }
        }
    }

    /** How many commits, events and periods are waiting. */
    public long backlog() {
        synchronized (database) {
            return store.journal.rowsAfter(row)
                    + database.number("SELECT count(*) FROM event WHERE id > ?", event)
                    + store.resends.countAfter(resent, name, withValues);
        }
    }

    /** Only those who are told of alerts get it this way. The others get it once it is stored. */
    void tell(AlertEvent notStored) {
        if (!withValues) {
            unstored.add(notStored);
        }
    }

    long row() {
        return row;
    }

    long event() {
        return event;
    }

    /** The journal waits for it no longer. */
    @Override
    public void close() {
        closed = true;
        store.cursors.remove(this);
    }
}
