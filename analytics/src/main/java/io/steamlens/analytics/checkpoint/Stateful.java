package io.steamlens.analytics.checkpoint;

/** Something with state that must survive a restart. */
public interface Stateful {
    /** Names each of its fields and parts. The one method both saves and restores them, so the two cannot drift apart. */
    void checkpoint(Checkpoint state);

    /** False if it is as good as new, and need not be saved. */
    default boolean hasState() {
        return true;
    }
}
