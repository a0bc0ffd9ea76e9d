package io.steamlens.analytics.config;

import java.util.List;
import java.util.Optional;

/** A piece of a parsed document, with the line it starts on. */
public sealed interface Node {
    int line();

    /** Text as it was written; empty where a key has no value. */
    record Scalar(String text, int line) implements Node {}

    record Sequence(List<Node> items, int line) implements Node {}

    record Mapping(List<Entry> entries, int line) implements Node {
        public Optional<Entry> find(String key) {
            return entries.stream().filter(entry -> entry.key().equals(key)).findFirst();
        }
    }

    record Entry(String key, int line, Node value) {}
}
