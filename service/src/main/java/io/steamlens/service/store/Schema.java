package io.steamlens.service.store;

import static java.util.Objects.requireNonNullElse;

import io.steamlens.analytics.checkpoint.BadCheckpointException;
import io.steamlens.analytics.checkpoint.Format1;
import io.steamlens.ingest.BadInputException;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** The store's tables and their format version, which SQLite keeps as {@code user_version}. */
final class Schema {
    static final int FORMAT = 3;

    /** The entry of the table {@code state} from which the live loop carries on. */
    static final String CHECKPOINT = "checkpoint";
    /** "StLn", SQLite's {@code application_id}. */
    private static final int APPLICATION = 0x53744c6e;

    private static final String TABLES = """
            CREATE TABLE state (name TEXT PRIMARY KEY, data BLOB NOT NULL);
            CREATE TABLE position (owner TEXT NOT NULL, name TEXT NOT NULL, value INTEGER NOT NULL, PRIMARY KEY (owner, name));
            CREATE TABLE series (id INTEGER PRIMARY KEY, kind TEXT NOT NULL, asset TEXT NOT NULL, field TEXT NOT NULL, unit TEXT NOT NULL);
            CREATE TABLE journal (id INTEGER PRIMARY KEY AUTOINCREMENT, written INTEGER NOT NULL, data BLOB NOT NULL);
            CREATE TABLE chunk (id INTEGER PRIMARY KEY AUTOINCREMENT, series INTEGER NOT NULL, first INTEGER NOT NULL, last INTEGER NOT NULL,
                numbers INTEGER NOT NULL, min REAL, max REAL, sum REAL, data BLOB NOT NULL);
            CREATE INDEX chunk_by_time ON chunk (series, last, first, numbers, min, max, sum);
            CREATE TABLE alert (id INTEGER PRIMARY KEY AUTOINCREMENT, asset TEXT NOT NULL, condition TEXT NOT NULL, severity TEXT NOT NULL,
                since INTEGER NOT NULL, raised INTEGER NOT NULL, cleared INTEGER, message TEXT NOT NULL, withdrawn_for TEXT NOT NULL DEFAULT '', attended INTEGER NOT NULL);
            CREATE INDEX alert_unattended ON alert (attended);
            CREATE TABLE shelf (asset TEXT NOT NULL, condition TEXT NOT NULL, until INTEGER NOT NULL, PRIMARY KEY (asset, condition));
            CREATE TABLE reject (id INTEGER PRIMARY KEY AUTOINCREMENT, source TEXT NOT NULL, place TEXT NOT NULL, reason TEXT NOT NULL, start TEXT NOT NULL);
            CREATE INDEX alert_by_asset ON alert (asset, condition, raised);
            CREATE INDEX alert_by_end ON alert (cleared);
            CREATE TABLE event (id INTEGER PRIMARY KEY AUTOINCREMENT, alert INTEGER NOT NULL, time INTEGER NOT NULL, type TEXT NOT NULL,
                notify INTEGER NOT NULL, who TEXT NOT NULL, comment TEXT NOT NULL, until INTEGER NOT NULL);
            CREATE INDEX event_by_alert ON event (alert)
            """;

    /**
     * What format 3 adds. A journal row that is not for the outputs holds recomputed results, of which they hear by a row of
     * {@code resend}. An output that the journal has left behind has missed an unknown part, and so is owed everything.
     */
    private static final String FORMAT_3 = """
            ALTER TABLE journal ADD oldest INTEGER NOT NULL DEFAULT 0;
            ALTER TABLE journal ADD for_outputs INTEGER NOT NULL DEFAULT 1;
            ALTER TABLE alert ADD afterwards INTEGER NOT NULL DEFAULT 0;
            CREATE INDEX alert_standing ON alert (asset, condition) WHERE cleared IS NULL;
            CREATE INDEX event_by_time ON event (time);
            CREATE TABLE waiting (id INTEGER PRIMARY KEY, newest INTEGER NOT NULL, data BLOB NOT NULL);
            CREATE TABLE checkpoint (time INTEGER PRIMARY KEY, data BLOB NOT NULL);
            CREATE TABLE resend (id INTEGER PRIMARY KEY AUTOINCREMENT, output TEXT NOT NULL, after_row INTEGER NOT NULL,
                first INTEGER NOT NULL, last INTEGER NOT NULL, series BLOB NOT NULL, vanished BLOB NOT NULL, alerts TEXT NOT NULL);
            CREATE TABLE total_setting (id INTEGER PRIMARY KEY, time INTEGER NOT NULL, result TEXT NOT NULL, amount REAL NOT NULL);
            INSERT INTO position SELECT owner, 'missed', 0 FROM position WHERE name = 'journal' AND value < coalesce(
                (SELECT min(id) - 1 FROM journal), (SELECT seq FROM sqlite_sequence WHERE name = 'journal'), 0);
            INSERT INTO position SELECT 'record', 'forgotten', (SELECT min(last) FROM chunk)
                WHERE (SELECT count(*) FROM chunk) BETWEEN 1 AND (SELECT seq - 1 FROM sqlite_sequence WHERE name = 'chunk')
            """;

    private Schema() {}

    static void createIfEmpty(Database database) {
        if (database.number("SELECT count(*) FROM sqlite_master") == 0) {
            database.atomically(() -> {
                Pattern.compile(";").splitAsStream(TABLES + ";" + FORMAT_3).forEach(database::run);
                database.run("PRAGMA application_id = " + APPLICATION);
                database.run("PRAGMA user_version = " + FORMAT);
            });
        }
    }

    static void check(Database database, Path path) {
        if (database.number("PRAGMA application_id") != APPLICATION) {
            throw notAStore(path);
        }
        long format = database.number("PRAGMA user_version");
        if (format > FORMAT) {
            throw new BadInputException(
                    "%s: has store format %d, and this release reads %d at most. Upgrade Steamlens. The file is unchanged."
                            .formatted(path, format, FORMAT));
        }
    }

    static BadInputException notAStore(Path path) {
        return new BadInputException(
                path + ": is not a Steamlens store, and is left as it is. Give store another path.");
    }

    /** Brings an older store to this format in one transaction, so that however it ends, the store is all old or all new. */
    static void migrate(Database database, Path path) {
        long format = database.number("PRAGMA user_version");
        if (format == FORMAT) {
            return;
        }
        try {
            byte[] checkpoint = format == 1
                    ? Format1.ofStore(state(database, "engine"), state(database, "intake"))
                    : state(database, CHECKPOINT);
            database.atomically(() -> {
                database.run("DELETE FROM state WHERE name IN ('engine', 'intake')");
                Pattern.compile(";").splitAsStream(FORMAT_3).forEach(database::run);
                database.run("PRAGMA user_version = " + FORMAT);
                putState(database, CHECKPOINT, checkpoint);
            });
        } catch (BadCheckpointException e) {
            throw refusal(path, e);
        }
    }

    /** Empty if nothing was committed under the name. */
    static byte[] state(Database database, String name) {
        return database
                .list(
                        "SELECT data FROM state WHERE name = ?",
                        row -> requireNonNullElse(row.getBytes(1), new byte[0]),
                        name)
                .stream()
                .findFirst()
                .orElse(new byte[0]);
    }

    static void putState(Database database, String name, byte[] data) {
        database.run("INSERT OR REPLACE INTO state VALUES (?, ?)", name, data);
    }

    static BadInputException refusal(Path path, BadCheckpointException cause) {
        return new BadInputException(path + ": " + cause.getMessage() + ". The file is unchanged.");
    }
}
