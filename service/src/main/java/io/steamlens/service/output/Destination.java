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

    /** Called every few seconds and at the end, for what describes the present and need not be kept through an outage. */
    default void refresh(Origin origin, boolean last) throws IOException {}

    /** Tries the connection without delivering anything. */
    void probe() throws IOException;

    @Override
    default void close() {}
}
