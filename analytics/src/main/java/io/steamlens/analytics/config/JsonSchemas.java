package io.steamlens.analytics.config;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The JSON Schema (draft 7) of each form of value, as plain maps and lists. It checks the structure, and leaves units to the loader. */
final class JsonSchemas {
    static final Map<String, Object> SCALAR = Map.of("type", List.of("string", "number", "boolean"));

    /** A group with no keys may be left empty. */
    private static final List<String> GROUP = List.of("object", "null");

    private JsonSchemas() {}

    static Map<String, Object> group(List<Key<?>> keys) {
        Map<String, Object> properties = new LinkedHashMap<>();
        for (Key<?> key : keys) {
            Map<String, Object> property = new TreeMap<>(key.shape().schema());
            property.put(
                    "description", (key.description() + " Give " + key.shape().describe() + ".").strip());
            Optional.ofNullable(key.fallback()).ifPresent(fallback -> property.put("default", fallback));
            properties.put(key.name(), property);
        }
        return new TreeMap<>(Map.of(
                "type",
                GROUP,
                "properties",
                properties,
                "additionalProperties",
                false,
                "required",
                keys.stream().filter(Key::required).map(Key::name).toList()));
    }

    static Map<String, Object> named(Shape<?> item) {
        return new TreeMap<>(Map.of("type", GROUP, "additionalProperties", item.schema()));
    }

    static Map<String, Object> list(Shape<?> item) {
        return new TreeMap<>(Map.of("type", "array", "minItems", 1, "items", item.schema()));
    }

    static Map<String, Object> anyOf(Collection<? extends Shape<?>> shapes) {
        return Map.of("anyOf", shapes.stream().map(Shape::schema).toList());
    }

    /** With if and then, an editor reports what is wrong with the chosen variant rather than with all of them. */
    static Map<String, Object> byWord(String selector, Map<String, ? extends Shape<?>> variants) {
        List<Object> cases = new ArrayList<>();
        variants.forEach((word, variant) -> {
            Map<String, Object> then = new TreeMap<>(variant.schema());
            then.put("patternProperties", Map.of("^" + selector + "$", true));
            cases.add(new TreeMap<>(Map.of(
                    "if",
                    new TreeMap<>(Map.of(
                            "required", List.of(selector), "properties", Map.of(selector, Map.of("const", word)))),
                    "then",
                    then)));
        });
        return new TreeMap<>(Map.of(
                "type",
                "object",
                "required",
                List.of(selector),
                "properties",
                Map.of(selector, Map.of("enum", List.copyOf(variants.keySet()))),
                "allOf",
                cases));
    }
}
