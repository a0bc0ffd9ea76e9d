package io.steamlens.analytics.checkpoint;

/** Saved state cannot be restored. The message says why, and follows the name of what holds it. */
public final class BadCheckpointException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private BadCheckpointException(String message) {
        super(message);
    }

    static BadCheckpointException damaged(String how) {
        return new BadCheckpointException("its saved state is damaged: " + how + ". Put back a backup");
    }

    static BadCheckpointException tooNew(String part) {
        return new BadCheckpointException("the saved state of " + part + " is from a newer release. Upgrade Steamlens");
    }
}
