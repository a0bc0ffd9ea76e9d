package io.steamlens.service.store;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sqlite.SQLiteConfig;

/** A SQLite connection with unchecked failures. Whoever uses it holds its lock. */
final class Database implements AutoCloseable {
    /** Reads the present row. */
    interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    /** Does something with the present row. */
    interface RowVisitor {
        void visit(ResultSet row) throws SQLException;
    }

    private final Path path;
    private final Connection connection;
    private final Map<String, PreparedStatement> statements = new HashMap<>();
    private boolean inTransaction;

    Database(Path path, boolean readOnly) throws SQLException {
        this.path = path;
        SqliteLibrary.load(path);
        SQLiteConfig config = new SQLiteConfig();
        config.setReadOnly(readOnly);
        config.setBusyTimeout(10_000);
        config.setGetGeneratedKeys(false);
        connection = config.createConnection("jdbc:sqlite:" + path.toUri());
    }

    void each(String sql, RowVisitor visitor, Object... parameters) {
        try {
            PreparedStatement statement = prepare(sql, parameters);
            if (statement.execute()) {
                try (ResultSet rows = statement.getResultSet()) {
                    while (rows.next()) {
                        visitor.visit(rows);
                    }
                }
            }
        } catch (SQLException e) {
            throw failure(sql, e);
        }
    }

    <T> List<T> list(String sql, RowReader<T> reader, Object... parameters) {
        List<T> values = new ArrayList<>();
        each(sql, row -> values.add(reader.read(row)), parameters);
        return values;
    }

    /** The first column of the first row; zero if there is none or it is null. */
    long number(String sql, Object... parameters) {
        return list(sql, row -> row.getLong(1), parameters).stream().findFirst().orElse(0L);
    }

    void run(String sql, Object... parameters) {
        each(sql, row -> {}, parameters);
    }

    /** Does all of the work or none of it, as part of any such work around it. Reads inside it see one state of the store. */
    void atomically(Runnable work) {
        if (inTransaction) {
            work.run();
            return;
        }
        // Another process may write in between, which SQLite refuses at once if this has begun by reading.
        run("BEGIN IMMEDIATE");
        inTransaction = true;
        try {
            work.run();
            run("COMMIT");
        } catch (RuntimeException e) {
            try {
                run("ROLLBACK");
            } catch (StoreException alreadyRolledBack) {
                e.addSuppressed(alreadyRolledBack);
            }
            throw e;
        } finally {
            inTransaction = false;
        }
    }

    private PreparedStatement prepare(String sql, Object... parameters) throws SQLException {
        PreparedStatement statement = statements.get(sql);
        if (statement == null) {
            statement = connection.prepareStatement(sql);
            statements.put(sql, statement);
        }
        for (int index = 0; index < parameters.length; index++) {
            statement.setObject(index + 1, parameters[index]);
        }
        return statement;
    }

    /** The driver finalises a statement that has failed, so it is prepared afresh next time. */
    private StoreException failure(String sql, SQLException cause) {
        statements.remove(sql);
        return new StoreException(path, cause);
    }

    @Override
    public void close() {
        try {
            connection.close();
        } catch (SQLException e) {
            throw new StoreException(path, e);
        }
    }
}
