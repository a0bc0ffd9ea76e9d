package io.steamlens.service.plantfile;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.steamlens.analytics.config.Node;
import io.steamlens.analytics.engine.Calibration;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tells whether the parts of a file have changed, whatever their order, layout and comments. */
final class Digests {
    /** Keys that no result rests on. */
    private static final Set<String> IDLE =
            Set.of("description", "address", "source", "formerly", "raw", "square_root", "scale", "offset", "states");

    private Digests() {}

    /** One for each tag, each fluid and each asset with its fit, and one for the plant's other keys but the service's. */
    static Set<Long> ofModel(Node plant, @Nullable Node calibration) {
        Map<String, Node> fits =
                calibration == null ? Map.of() : entries(entries(calibration).get(Calibration.ASSETS));
        Map<String, Node> rest = entries(plant);
        ServiceKeys.KEYS.forEach(key -> rest.remove(key.name()));
        Set<Long> digests = new HashSet<>();
        for (String group : List.of("tags", "fluids", "assets")) {
            entries(rest.remove(group)).forEach((name, part) -> {
                Map<String, Node> keys = entries(part);
                keys.keySet().removeAll(group.equals("tags") ? IDLE : Set.of("description"));
                digests.add(of(group + " " + name + text(keys) + text(group.equals("assets") ? fits.get(name) : null)));
            });
        }
        digests.add(of(text(rest)));
        return digests;
    }

    /** Of the source of that name. */
    static long ofSource(Node plant, String name) {
        return of(text(entries(entries(plant).get(ServiceKeys.SOURCES.name())).get(name)));
    }

    private static Map<String, Node> entries(@Nullable Node node) {
        Map<String, Node> entries = new TreeMap<>();
        if (node instanceof Node.Mapping mapping) {
            mapping.entries().forEach(entry -> entries.put(entry.key(), entry.value()));
        }
        return entries;
    }

    private static String text(Map<String, Node> entries) {
        return entries.entrySet().stream()
                .map(entry -> entry.getKey() + ":" + text(entry.getValue()))
                .collect(Collectors.joining(",", "{", "}"));
    }

    private static String text(@Nullable Node node) {
        if (node instanceof Node.Sequence sequence) {
            return sequence.items().stream().map(Digests::text).collect(Collectors.joining(",", "[", "]"));
        }
        return node instanceof Node.Scalar scalar ? scalar.text() : text(entries(node));
    }

    private static long of(String text) {
        try {
            return ByteBuffer.wrap(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)))
                    .getLong();
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every Java platform has SHA-256", e);
        }
    }
}
