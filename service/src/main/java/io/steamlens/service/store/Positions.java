package io.steamlens.service.store;

import java.util.HashMap;
import java.util.Map;

/** Numbers that say how far someone has come: a source in its topics, an output in the journal. */
final class Positions {
    private final Database database;

    Positions(Database database) {
        this.database = database;
    }

    Map<String, Long> of(String owner) {
        Map<String, Long> positions = new HashMap<>();
        database.each(
                "SELECT name, value FROM position WHERE owner = ?",
                row -> positions.put(row.getString(1), row.getLong(2)),
                owner);
        return positions;
    }

    void set(String owner, Map<String, Long> positions) {
        positions.forEach(
                (name, value) -> database.run("INSERT OR REPLACE INTO position VALUES (?, ?, ?)", owner, name, value));
    }

    long get(String owner, String name, long otherwise) {
        return database
                .list("SELECT value FROM position WHERE owner = ? AND name = ?", row -> row.getLong(1), owner, name)
                .stream()
                .findFirst()
                .orElse(otherwise);
    }

    /** Sets it, unless it is lower already. */
    void lower(String owner, String name, long value) {
        database.run(
                "INSERT INTO position VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET value = min(value, excluded.value)",
                owner,
                name,
                value);
    }

    void remove(String owner, String name) {
        database.run("DELETE FROM position WHERE owner = ? AND name = ?", owner, name);
    }
}
