package io.steamlens.analytics.config;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A group of keys, each read and valid by itself. Mistakes that involve several keys are reported through it. */
public final class Settings {
    private final Map<String, Object> values = new HashMap<>();
    private final Map<String, Place> given = new HashMap<>();
    private final Place place;
    private final Diagnostics diagnostics;

    Settings(Place place, Diagnostics diagnostics) {
        this.place = place;
        this.diagnostics = diagnostics;
    }

    void put(Key<?> key, @Nullable Object value, @Nullable Place written) {
        if (value != null) {
            values.put(key.name(), value);
        }
        if (written != null) {
            given.put(key.name(), written);
        }
    }

    /** Lets go of a value that has served its purpose and is large. */
    public void forget(Key<?> key) {
        values.remove(key.name());
    }

    /** The value of a key that is required, has a default, or is known to be there. */
    public <T> T get(Key<T> key) {
        return find(key).orElseThrow(() -> new IllegalStateException(place.path() + " has no " + key.name()));
    }

    @SuppressWarnings("unchecked") // put() files each value under the key whose shape made it.
    public <T> Optional<T> find(Key<T> key) {
        return Optional.ofNullable((T) values.get(key.name()));
    }

    /** The number, or NaN if it was left out. */
    public double number(Key<Double> key) {
        return find(key).orElse(Double.NaN);
    }

    /** Whether the user wrote the key. */
    public boolean has(Key<?> key) {
        return given.containsKey(key.name());
    }

    public Place place() {
        return place;
    }

    public Place place(Key<?> key) {
        return given.getOrDefault(key.name(), place);
    }

    public void mistake(String text) {
        diagnostics.mistake(place, text);
    }

    public void mistake(Key<?> key, String text) {
        diagnostics.mistake(place(key), text);
    }

    public void note(String text) {
        diagnostics.note(place, text);
    }

    /** Reports each of the others that is missing, if the key is there. Says whether the key is there with them all. */
    public boolean needs(Key<?> key, Key<?>... others) {
        boolean complete = has(key);
        for (Key<?> other : others) {
            if (has(key) && !has(other)) {
                mistake(
                        key,
                        "needs " + other.name() + " as well. Add it: "
                                + other.shape().describe() + ".");
                complete = false;
            }
        }
        return complete;
    }

    /** Reports it if more than one of the keys is there. */
    public void atMostOne(Key<?>... keys) {
        List<Key<?>> present = Arrays.stream(keys).filter(this::has).toList();
        if (present.size() > 1) {
            mistake(present.get(1), "cannot stand beside " + present.get(0).name() + ". Keep one of the two.");
        }
    }
}
