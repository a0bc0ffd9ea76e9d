package io.steamlens.analytics.config;

import org.jspecify.annotations.Nullable;

/**
 * A key that a group may have.
 *
 * @param fallback the default as a user would write it, so that the code and the manual share one copy
 * @param tuning whether the key only sets a limit or a label, so that changing it leaves a calibration valid
 */
public record Key<T>(
        String name,
        Shape<T> shape,
        boolean required,
        @Nullable String fallback,
        boolean tuning,
        String description) {
    public static <T> Key<T> required(String name, Shape<T> shape, String description) {
        return new Key<>(name, shape, true, null, false, description);
    }

    public static <T> Key<T> optional(String name, Shape<T> shape, String description) {
        return new Key<>(name, shape, false, null, false, description);
    }

    public static <T> Key<T> withDefault(String name, Shape<T> shape, String fallback, String description) {
        return new Key<>(name, shape, false, fallback, false, description);
    }

    public Key<T> asTuning() {
        return new Key<>(name, shape, required, fallback, true, description);
    }
}
