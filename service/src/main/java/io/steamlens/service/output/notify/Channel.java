package io.steamlens.service.output.notify;

import io.steamlens.analytics.model.alert.Alert;
import java.io.IOException;
import java.util.List;

/** One way of reaching people. */
interface Channel {
    /** Says whether the receiver took it; false if it never will. Throws to be tried again. */
    boolean deliver(Notice notice) throws IOException;

    /** For a receiver that forgets alerts unless it is reminded. */
    default void remind(String plant, List<Alert> active) throws IOException {}

    /** Tries the connection without delivering anything. */
    void probe() throws IOException;
}
