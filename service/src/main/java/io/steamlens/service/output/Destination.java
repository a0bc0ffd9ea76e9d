package io.steamlens.service.output;

import io.steamlens.service.store.Cursor;
import java.io.IOException;

/** A system that follows the store. */
public interface Destination extends AutoCloseable {
    /** Whether it takes values as well as alerts. */
    boolean takesValues();

    /**
     * Returns once all of the batch is delivered, or refused for good.
     *
     * @return how many items were refused for good
     * @throws IOException to have the same batch offered again later; its message says what to check
     */
    int send(Cursor.Batch batch, Origin origin) throws IOException;

    /** Whether it is to get the history that it lacks before anything newer. */
    default boolean needsOrder() {
        return false;
    }

    /** Whether it has refused something, and taken nothing since. */
    default boolean refusing() {
        return false;
    }

    /** Called every few seconds and at the end, for what describes the present and need not be kept through an outage. */
    default void refresh(Origin origin, boolean last) throws IOException {}

    /** Tries the connection without delivering anything. */
    void probe() throws IOException;

    @Override
    default void close() {}
}
