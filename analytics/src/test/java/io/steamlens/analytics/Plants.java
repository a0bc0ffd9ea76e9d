package io.steamlens.analytics;

import static org.assertj.core.api.Assertions.assertThat;

import io.steamlens.analytics.config.Diagnostics;
import io.steamlens.analytics.config.Node;
import io.steamlens.analytics.kinds.AssetKinds;
import io.steamlens.analytics.model.plant.Plant;
import java.util.List;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** Plants for tests, written as a plant file's text without its version and name. */
public final class Plants {
    private Plants() {}

    public static Plant of(String text) {
        Diagnostics diagnostics = new Diagnostics();
        Plant plant = read(text, diagnostics);
        assertThat(diagnostics.mistakes()).isEmpty();
        return plant;
    }

    /** Each as "line: path: text", with lines counted in the given text. */
    public static List<String> mistakes(String text) {
        Diagnostics diagnostics = new Diagnostics();
        read(text, diagnostics);
        return diagnostics.mistakes().stream()
                .map(mistake -> mistake.show("").substring(1))
                .toList();
    }

    private static Plant read(String text, Diagnostics diagnostics) {
        Compose parser = new Compose(LoadSettings.builder().build());
        return AssetKinds.READER
                .read(
                        convert(parser.composeString(text + "\nversion: 1\nname: test\n")
                                .orElseThrow()),
                        List.of(),
                        diagnostics)
                .plant();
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
