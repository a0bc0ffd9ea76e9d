package io.steamlens.service.store;

import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The periods that wait to be sent again, in order. Each output's cursor passes through them. */
final class Resends {
    /** For every output that takes values. */
    static final String EVERY_OUTPUT = "";

    private static final int MOST_JOINED = 500;

    /**
     * One of them.
     *
     * @param afterRow the journal's rows up to this one are older, and so are sent first
     */
    record Entry(long id, boolean forOneOutput, long afterRow, Resend resend) {
        boolean goesOnIn(Entry next) {
            return resend.to() == next.resend.from()
                    && forOneOutput == next.forOneOutput
                    && resend.alerts() == next.resend.alerts()
                    && resend.vanished().equals(next.resend.vanished());
        }

        Entry and(Entry next) {
            BitSet series = (BitSet) resend.series().clone();
            series.or(next.resend.series());
            return new Entry(
                    next.id,
                    forOneOutput,
                    next.afterRow,
                    new Resend(resend.from(), next.resend.to(), series, resend.vanished(), resend.alerts()));
        }
    }

    private final Database database;

    Resends(Database database) {
        this.database = database;
    }

    void add(String output, Resend resend) {
        database.run(
                "INSERT INTO resend (output, after_row, first, last, series, vanished, alerts) VALUES (?, ?, ?, ?, ?, ?, ?)",
                output,
                Journal.newestRow(database),
                resend.from(),
                resend.to() - 1,
                resend.series().toByteArray(),
                resend.vanished().toByteArray(),
                resend.alerts().name());
    }

    long newest() {
        return database.number("SELECT seq FROM sqlite_sequence WHERE name = 'resend'");
    }

    /** The next one, joined with those that continue it, so that the roll-ups of an hour that they share are written once. */
    Optional<Entry> after(long id, String output, boolean withValues) {
        Optional<Entry> joined = next(id, output, withValues);
        for (int count = 1; joined.isPresent() && count < MOST_JOINED; count++) {
            Entry first = joined.get();
            Optional<Entry> longer =
                    next(first.id, output, withValues).filter(first::goesOnIn).map(first::and);
            if (longer.isEmpty()) {
                break;
            }
            joined = longer;
        }
        return joined;
    }

    private Optional<Entry> next(long id, String output, boolean withValues) {
        return database
                .list(
                        "SELECT * FROM resend WHERE id > ? AND output IN (?, ?) ORDER BY id LIMIT 1",
                        row -> new Entry(
                                row.getLong("id"),
                                !row.getString("output").isEmpty(),
                                row.getLong("after_row"),
                                new Resend(
                                        row.getLong("first"),
                                        row.getLong("last") + 1,
                                        bits(row.getBytes("series")),
                                        bits(row.getBytes("vanished")),
                                        Resend.Alerts.valueOf(row.getString("alerts")))),
                        id,
                        output,
                        withValues ? EVERY_OUTPUT : output)
                .stream()
                .findFirst();
    }

    long countAfter(long id, String output, boolean withValues) {
        return database.number(
                "SELECT count(*) FROM resend WHERE id > ? AND output IN (?, ?)",
                id,
                output,
                withValues ? EVERY_OUTPUT : output);
    }

    private static BitSet bits(byte @Nullable [] stored) {
        return stored == null ? new BitSet() : BitSet.valueOf(stored);
    }

    /** Drops those that no output that the store has known is still owed, and those that retention has emptied. */
    void trim(long cutOff) {
        database.run("""
                DELETE FROM resend WHERE last < ? OR NOT EXISTS (
                    SELECT 1 FROM position AS passed LEFT JOIN position AS done ON done.owner = passed.owner AND done.name = ?
                    WHERE passed.name = ? AND coalesce(done.value, 0) < resend.id
                        AND (passed.owner = 'output ' || resend.output OR (resend.output = '' AND passed.value < ?)))
                """, cutOff, Cursor.RESENDS, Cursor.JOURNAL, Long.MAX_VALUE);
    }
}
