package io.steamlens.analytics.config;

import io.steamlens.analytics.units.BadTextException;
import io.steamlens.analytics.units.Spelling;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Shapes of lists and groups of keys. */
public final class Groups {
    private Groups() {}

    /** A fixed set of keys. Any other key is a mistake. */
    public static Shape<Settings> of(List<Key<?>> keys) {
        return Shape.<Settings>of("a group", keys, (node, place, diagnostics) -> {
                    int before = diagnostics.reports();
                    Settings settings = readWhatIsValid(keys, node, place, diagnostics);
                    return diagnostics.reports() == before ? settings : null;
                })
                .withSchema(() -> JsonSchemas.group(keys));
    }

    public static Shape<Settings> of(Key<?>... keys) {
        return of(List.of(keys));
    }

    /** Reads the keys in the order declared, and gives back the valid ones whatever is wrong with the others. */
    public static Settings readWhatIsValid(List<Key<?>> keys, Node node, Place place, Diagnostics diagnostics) {
        Settings settings = new Settings(place, diagnostics);
        Map<String, Node.Entry> entries = entries(node, place, diagnostics);
        List<String> names = keys.stream().map(Key::name).toList();
        Set<String> misspelt = new HashSet<>();
        for (Node.Entry entry : entries.values()) {
            if (!names.contains(entry.key())) {
                Spelling.nearest(entry.key(), names).ifPresent(misspelt::add);
                diagnostics.mistake(place.key(entry.key(), entry.line()), "unknown key. " + adviceOnKey(entry, names));
            }
        }
        for (Key<?> key : keys) {
            Node.Entry entry = entries.get(key.name());
            if (entry != null) {
                Place written = place.key(key.name(), entry.line());
                settings.put(key, key.shape().read(entry.value(), written, diagnostics), written);
            } else if (key.fallback() != null) {
                settings.put(
                        key,
                        key.shape()
                                .read(
                                        new Node.Scalar(key.fallback(), place.line()),
                                        place.key(key.name(), place.line()),
                                        diagnostics),
                        null);
            } else if (key.required() && !misspelt.contains(key.name()) && isGroup(node)) {
                diagnostics.mistake(
                        place,
                        "%s is missing. Add it: %s. %s"
                                .formatted(key.name(), key.shape().describe(), key.description()));
            }
        }
        return settings;
    }

    private static String adviceOnKey(Node.Entry entry, List<String> names) {
        if (entry.value() instanceof Node.Scalar value
                && value.text().isEmpty()
                && entry.key().matches("\\d.*")) {
            return "A comma ends a value inside { }, so write numbers with a decimal point.";
        }
        return entry.key().contains(":") ? "Put a space after the colon." : Spelling.advice(entry.key(), names);
    }

    /** A group whose keys depend on the word under one of them, such as {@code kind}. */
    public static <T> Shape<T> byWord(String selector, Map<String, Shape<T>> variants) {
        Shape<Shape<T>> choice = Values.choice(variants);
        return Shape.<T>of(
                        "a group whose " + selector + " is " + choice.describe(),
                        keysOf(variants),
                        (node, place, diagnostics) -> {
                            Node.Entry entry = entries(node, place, diagnostics).get(selector);
                            if (entry == null) {
                                if (isGroup(node)) {
                                    diagnostics.mistake(
                                            place, selector + " is missing. Add it: " + choice.describe() + ".");
                                }
                                return null;
                            }
                            Shape<T> variant =
                                    choice.read(entry.value(), place.key(selector, entry.line()), diagnostics);
                            List<Node.Entry> rest = ((Node.Mapping) node)
                                    .entries().stream()
                                            .filter(other -> !other.key().equals(selector))
                                            .toList();
                            return variant == null
                                    ? null
                                    : variant.read(new Node.Mapping(rest, node.line()), place, diagnostics);
                        })
                .withSchema(() -> JsonSchemas.byWord(selector, variants));
    }

    /** A group whose keys depend on which of some leading keys it has, such as {@code pipe} or {@code fitting}. */
    public static <T> Shape<T> byLeadingKey(Map<String, Shape<T>> variants) {
        String leaders = Spelling.list(variants.keySet());
        return Shape.<T>of("a group with one of " + leaders, keysOf(variants), (node, place, diagnostics) -> {
                    Map<String, Node.Entry> entries = entries(node, place, diagnostics);
                    for (Map.Entry<String, Shape<T>> variant : variants.entrySet()) {
                        if (entries.containsKey(variant.getKey())) {
                            return variant.getValue().read(node, place, diagnostics);
                        }
                    }
                    if (isGroup(node)) {
                        String hint = entries.keySet().stream()
                                .flatMap(key -> Spelling.nearest(key, variants.keySet())
                                        .map(near -> " Did you mean " + near + " for " + key + "?")
                                        .stream())
                                .findFirst()
                                .orElse("");
                        diagnostics.mistake(place, "needs one of the keys " + leaders + "." + hint);
                    }
                    return null;
                })
                .withSchema(() -> JsonSchemas.anyOf(variants.values()));
    }

    /** A single value in one shape, or a list or group in another. */
    public static <T> Shape<T> either(Shape<T> single, Shape<T> compound) {
        return Shape.<T>of(
                        single.describe() + ", or " + compound.describe(),
                        compound.keys(),
                        (node, place, diagnostics) ->
                                (node instanceof Node.Scalar ? single : compound).read(node, place, diagnostics))
                .withSchema(() -> JsonSchemas.anyOf(List.of(single, compound)));
    }

    /** A list of at least one item. */
    public static <T> Shape<List<T>> listOf(Shape<T> item) {
        return Shape.<List<T>>of("a list", item.keys(), (node, place, diagnostics) -> {
                    if (!(node instanceof Node.Sequence sequence)
                            || sequence.items().isEmpty()) {
                        diagnostics.mistake(
                                place,
                                "must be a list of at least one item. Start each item on its own line with '- '.");
                        return null;
                    }
                    List<T> values = new ArrayList<>();
                    for (int index = 0; index < sequence.items().size(); index++) {
                        Node child = sequence.items().get(index);
                        T value = item.read(child, place.item(index, child.line()), diagnostics);
                        if (value != null) {
                            values.add(value);
                        }
                    }
                    return values.size() == sequence.items().size() ? List.copyOf(values) : null;
                })
                .withSchema(() -> JsonSchemas.list(item));
    }

    /**
     * Things under names of the user's choice, in the order written. The valid ones are kept when others have mistakes,
     * so that what refers to them can still be checked.
     */
    public static <T> Shape<Map<String, T>> named(String category, Shape<T> item) {
        return Shape.<Map<String, T>>of(
                        "a group for each " + category + ", under its name",
                        item.keys(),
                        (node, place, diagnostics) -> {
                            Map<String, T> values = new LinkedHashMap<>();
                            for (Node.Entry entry :
                                    entries(node, place, diagnostics).values()) {
                                Place written = place.key(entry.key(), entry.line());
                                diagnostics.define(category, entry.key());
                                try {
                                    Values.checkName(entry.key());
                                } catch (BadTextException e) {
                                    diagnostics.mistake(written, String.valueOf(e.getMessage()));
                                }
                                T value = item.read(entry.value(), written, diagnostics);
                                if (value != null) {
                                    values.put(entry.key(), value);
                                }
                            }
                            return values;
                        })
                .withSchema(() -> JsonSchemas.named(item));
    }

    private static boolean isGroup(Node node) {
        return node instanceof Node.Mapping
                || (node instanceof Node.Scalar scalar && scalar.text().isEmpty());
    }

    private static Map<String, Node.Entry> entries(Node node, Place place, Diagnostics diagnostics) {
        Map<String, Node.Entry> entries = new LinkedHashMap<>();
        if (node instanceof Node.Mapping mapping) {
            for (Node.Entry entry : mapping.entries()) {
                Node.Entry first = entries.putIfAbsent(entry.key(), entry);
                if (first != null) {
                    diagnostics.mistake(
                            place.key(entry.key(), entry.line()),
                            "is given twice, first on line " + first.line() + ". Merge the two, or rename one.");
                }
            }
        } else if (!isGroup(node)) {
            diagnostics.mistake(
                    place, "must be a group of keys. Write each as 'key: value', with a space after the colon.");
        }
        return entries;
    }

    private static <T> List<Key<?>> keysOf(Map<String, Shape<T>> variants) {
        return variants.values().stream()
                .<Key<?>>flatMap(variant -> variant.keys().stream())
                .distinct()
                .toList();
    }
}
