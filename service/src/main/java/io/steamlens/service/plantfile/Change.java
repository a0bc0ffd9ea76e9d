package io.steamlens.service.plantfile;

import io.steamlens.analytics.config.Node;
import io.steamlens.analytics.units.BadTextException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A what-if: a new value for every key whose path ends as given.
 *
 * @param path such as {@code lye-main.path[1].bore} or {@code roughness}, in which * stands for anything
 */
public record Change(String path, String value) {
    private static final String ROUGHNESS = "roughness";
    private static final String MATERIAL = "material";

    /** The document with the change made. A key that is written nowhere is added to the groups that the path names. */
    Node apply(Node root) {
        Node changed = rewrite(root, "", false);
        changed = changed.equals(root) ? rewrite(root, "", true) : changed;
        if (changed.equals(root)) {
            throw new BadTextException(
                    "nothing in the plant file has that path. Name a tag, or the end of a path such as lye-main.path[1].bore.");
        }
        return changed;
    }

    private Node rewrite(Node node, String at, boolean adding) {
        if (node instanceof Node.Sequence list) {
            return new Node.Sequence(
                    IntStream.range(0, list.items().size())
                            .mapToObj(index -> rewrite(list.items().get(index), at + "[" + (index + 1) + "]", adding))
                            .toList(),
                    list.line());
        }
        if (!(node instanceof Node.Mapping group)) {
            return node;
        }
        String key = path.substring(path.lastIndexOf('.') + 1);
        // A pipe's wall can be given under either key, or be taken over from the pipe before.
        boolean wall =
                List.of(ROUGHNESS, MATERIAL).contains(key) && group.find("pipe").isPresent();
        boolean here = matches(at + "." + key)
                && (wall || group.find(key).isPresent() || (adding && !key.equals(path) && !path.contains("*")));
        List<Node.Entry> entries = new ArrayList<>();
        for (Node.Entry entry : group.entries()) {
            if (here && entry.key().equals(key)) {
                entries.add(new Node.Entry(key, entry.line(), parsed(entry.line())));
            } else if (!(here && wall && List.of(ROUGHNESS, MATERIAL).contains(entry.key()))) {
                entries.add(new Node.Entry(
                        entry.key(), entry.line(), rewrite(entry.value(), at + "." + entry.key(), adding)));
            }
        }
        if (here && group.find(key).isEmpty()) {
            entries.add(new Node.Entry(key, group.line(), parsed(group.line())));
        }
        return new Node.Mapping(entries, group.line());
    }

    private boolean matches(String place) {
        return place.matches(".*\\."
                + Arrays.stream(path.split("\\*", -1)).map(Pattern::quote).collect(Collectors.joining(".*")));
    }

    /** A scalar gets the line below its key, so that a change to the same value still counts as a match. */
    private Node parsed(int line) {
        return value.matches("[\\[{].*") ? Yaml.parse("--change " + path, value) : new Node.Scalar(value, line + 1);
    }
}
