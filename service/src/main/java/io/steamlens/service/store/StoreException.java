package io.steamlens.service.store;

import java.nio.file.Path;
import java.sql.SQLException;
import org.sqlite.SQLiteErrorCode;

/** The store could not be read or written. Nothing of the failed change is kept. */
public final class StoreException extends RuntimeException {
    private static final long serialVersionUID = 1;

    StoreException(Path path, SQLException cause) {
        super(
                cause.getErrorCode() == SQLiteErrorCode.SQLITE_FULL.code
                        ? "The store " + path
                                + " is full: its disk has no room, or it has reached max_size. Free some space, or raise max_size or shorten retention, and reload."
                        : "The store " + path + " failed: " + cause.getMessage() + ". Check its disk.",
                cause);
    }
}
