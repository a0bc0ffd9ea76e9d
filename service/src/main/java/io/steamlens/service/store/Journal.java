package io.steamlens.service.store;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The values as they were committed, a row each time, until the archive has packed them and the outputs have passed them. */
final class Journal {
    private static final int ROWS_AT_ONCE = 200;
    private static final int BYTES_AT_ONCE = 1 << 20;

    private final Database database;
    private final Positions positions;
    private long trimmedUpTo;
    private long packedAtTrim;

    Journal(Database database, Positions positions) {
        this.database = database;
        this.positions = positions;
    }

    /** The last id that was given out, whether or not its row is still there. */
    static long newestRow(Database database) {
        return database.number("SELECT seq FROM sqlite_sequence WHERE name = 'journal'");
    }

    void append(Frames frames, boolean forOutputs) {
        if (frames.size() > 0) {
            database.run(
                    "INSERT INTO journal (written, oldest, for_outputs, data) VALUES (?, ?, ?, ?)",
                    System.currentTimeMillis(),
                    frames.oldest(),
                    forOutputs,
                    frames.toBytes());
        }
    }

    /** Adds the next few rows that are for the outputs, and gives the id up to which that is all of them. */
    long readAfter(long row, List<Frames> into) {
        List<long[]> rows = database.list(
                "SELECT id, length(data) FROM journal WHERE id > ? AND for_outputs ORDER BY id LIMIT ?",
                found -> new long[] {found.getLong(1), found.getLong(2)},
                row,
                ROWS_AT_ONCE);
        long bytes = 0;
        for (long[] next : rows) {
            if (bytes >= BYTES_AT_ONCE) {
                return next[0] - 1;
            }
            database.each(
                    "SELECT data FROM journal WHERE id = ?", found -> into.add(new Frames(found.getBytes(1))), next[0]);
            bytes += next[1];
        }
        return rows.size() == ROWS_AT_ONCE ? rows.get(rows.size() - 1)[0] : Math.max(row, newestRow(database));
    }

    long rowsAfter(long row) {
        return database.number("SELECT count(*) FROM journal WHERE id > ? AND for_outputs", row);
    }

    /** The last of the packed rows that were written before a time; zero if there is none. */
    long lastBefore(long time, long packed) {
        return database.number("SELECT max(id) FROM journal WHERE written < ? AND id <= ?", time, packed);
    }

    /**
     * Drops the packed rows up to one, and those after it that no output wants. An output that has not had them, as when it
     * is out of the plant file for a while, is marked as having missed all from their oldest value on.
     */
    void trim(long upTo, long packed) {
        if (upTo <= trimmedUpTo && packed == packedAtTrim) {
            return;
        }
        database.atomically(() -> {
            Map<String, Long> behind = new HashMap<>();
            database.each(
                    "SELECT owner, min(oldest) FROM position JOIN journal ON id > value WHERE name = ? AND id <= ? AND for_outputs GROUP BY owner",
                    row -> behind.put(row.getString(1), row.getLong(2)),
                    Cursor.JOURNAL,
                    upTo);
            database.run("DELETE FROM journal WHERE id <= ?", upTo);
            database.run("DELETE FROM journal WHERE id > ? AND id <= ? AND NOT for_outputs", packedAtTrim, packed);
            behind.forEach((owner, oldest) -> positions.lower(owner, Cursor.MISSED, oldest));
        });
        trimmedUpTo = upTo;
        packedAtTrim = packed;
    }
}
