package io.steamlens.analytics;

import static org.assertj.core.api.Assertions.assertThat;

import io.steamlens.analytics.config.Diagnostics;
import io.steamlens.analytics.config.Node;
import io.steamlens.analytics.kinds.AssetKinds;
import io.steamlens.analytics.model.plant.Plant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** Plants for tests, written as a plant file's text without its version and name. */
public final class Plants {
    private Plants() {}

    public static Plant of(String text) {
        return valid(parse(text));
    }

    /** With the keys of every group in another order. Lists, such as a path, keep theirs. */
    public static Plant shuffled(String text, Random random) {
        return valid(shuffle(parse(text), random));
    }

    private static Node shuffle(Node node, Random random) {
        if (!(node instanceof Node.Mapping group)) {
            return node;
        }
        List<Node.Entry> entries = group.entries().stream()
                .map(entry -> new Node.Entry(entry.key(), entry.line(), shuffle(entry.value(), random)))
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(entries, random);
        return new Node.Mapping(entries, group.line());
    }

    private static Plant valid(Node root) {
        Diagnostics diagnostics = new Diagnostics();
        Plant plant = AssetKinds.READER.read(root, List.of(), diagnostics).plant();
        assertThat(diagnostics.mistakes()).isEmpty();
        return plant;
    }

    /** Each as "line: path: text", with lines counted in the given text. */
    public static List<String> mistakes(String text) {
        Diagnostics diagnostics = new Diagnostics();
        AssetKinds.READER.read(parse(text), List.of(), diagnostics);
        return diagnostics.mistakes().stream()
                .map(mistake -> mistake.show("").substring(1))
                .toList();
    }

    public static List<String> notes(String text) {
        Diagnostics diagnostics = new Diagnostics();
        AssetKinds.READER.read(parse(text), List.of(), diagnostics);
        assertThat(diagnostics.mistakes()).isEmpty();
        return diagnostics.notes().stream().map(note -> note.show("")).toList();
    }

    private static Node parse(String text) {
        return convert(new Compose(LoadSettings.builder().build())
                .composeString(text + "\nversion: 1\nname: test\n")
                .orElseThrow());
    }

    private static Node convert(org.snakeyaml.engine.v2.nodes.Node node) {
        int line = node.getStartMark().orElseThrow().getLine() + 1;
        if (node instanceof MappingNode mapping) {
            return new Node.Mapping(
                    mapping.getValue().stream()
                            .map(pair -> {
                                Node.Scalar key = (Node.Scalar) convert(pair.getKeyNode());
                                return new Node.Entry(key.text(), key.line(), convert(pair.getValueNode()));
                            })
                            .toList(),
                    line);
        }
        return node instanceof SequenceNode list
                ? new Node.Sequence(
                        list.getValue().stream().map(Plants::convert).toList(), line)
                : new Node.Scalar(((ScalarNode) node).getValue(), line);
    }
}
