package io.steamlens.analytics.config;

import io.steamlens.analytics.units.BadTextException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a value in a document must look like, and how it becomes a {@code T}. */
public interface Shape<T> {
    /** The value, or null once its mistakes have been reported. */
    @Nullable
    T read(Node node, Place place, Diagnostics diagnostics);

    /** What is expected, for messages and the manual: "a length", "a list". */
    String describe();

    /** The keys of the group that this shape is, or holds. */
    default List<Key<?>> keys() {
        return List.of();
    }

    /** What an editor can check of it, as a JSON Schema. */
    default Map<String, Object> schema() {
        return JsonSchemas.SCALAR;
    }

    /** The same shape, which is not just any single value. */
    default Shape<T> withSchema(Supplier<Map<String, Object>> schema) {
        return of(describe(), keys(), schema, this::read);
    }

    /** The same shape with a further step, which may throw {@link BadTextException} or report through its settings. */
    default <R> Shape<R> map(Function<T, R> step) {

        return of(describe(), keys(), this::schema, (node, place, diagnostics) -> {
            T value = read(node, place, diagnostics);
            if (value == null) {
                return null;
            }
            try {
                int before = diagnostics.reports();
                R result = step.apply(value);
                return diagnostics.reports() == before ? result : null;
            } catch (BadTextException e) {
                diagnostics.mistake(place, String.valueOf(e.getMessage()));
                return null;
            }
        });
    }

    /** The same shape, limited to the values that pass. */
    default Shape<T> where(Predicate<T> allowed, String otherwise) {
        return map(value -> {
            if (!allowed.test(value)) {
                throw new BadTextException(otherwise);
            }
            return value;
        });
    }

    static <T> Shape<T> of(String description, List<Key<?>> keys, Reader<T> reader) {
        return of(description, keys, () -> JsonSchemas.SCALAR, reader);
    }

    private static <T> Shape<T> of(
            String description, List<Key<?>> keys, Supplier<Map<String, Object>> schema, Reader<T> reader) {
        return new Shape<>() {
            @Override
            public Map<String, Object> schema() {
                return schema.get();
            }

            @Override
            public @Nullable T read(Node node, Place place, Diagnostics diagnostics) {
                return reader.read(node, place, diagnostics);
            }

            @Override
            public String describe() {
                return description;
            }

            @Override
            public List<Key<?>> keys() {
                return keys;
            }
        };
    }

    /** The reading part of a shape. */
    interface Reader<T> {
        @Nullable
        T read(Node node, Place place, Diagnostics diagnostics);
    }
}
