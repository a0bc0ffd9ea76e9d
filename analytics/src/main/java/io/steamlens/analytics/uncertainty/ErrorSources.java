package io.steamlens.analytics.uncertainty;

/** Numbers a plant's independent sources of error: each instrument, uncertain constant and model. */
public final class ErrorSources {
    private int count;

    int next() {
        return count++;
    }
}
