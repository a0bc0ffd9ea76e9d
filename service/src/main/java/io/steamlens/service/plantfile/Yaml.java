package io.steamlens.service.plantfile;

import io.steamlens.analytics.config.Diagnostics;
import io.steamlens.analytics.config.Node;
import io.steamlens.analytics.config.Remark;
import io.steamlens.ingest.BadInputException;
import io.steamlens.ingest.Decoding;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Parses a YAML file into nodes that know their lines. Every scalar stays text, so "no" and "010" mean what they say. */
public final class Yaml {
    static final int MOST_BYTES = 16 << 20;
    static final int MOST_NODES = 2_000_000;
    static final int DEEPEST = 30;

    private record Anchored(Node node, int size) {}

    private final String file;
    private final Iterator<Event> events;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private int nodes;

    private Yaml(String file, String text) {
        this.file = file;
        events = new Parse(LoadSettings.builder()
                        .setCodePointLimit(MOST_BYTES)
                        .setBufferSize(1 << 16)
                        .build())
                .parseString(text)
                .iterator();
    }

    static Node read(Path path) {
        return parse(path.toString(), text(path));
    }

    /** In whichever encoding it was saved. */
    public static String text(Path path) {
        try {
            if (Files.size(path) > MOST_BYTES) {
                throw new BadInputException(path
                        + ": is over 16 MB, which no plant or calibration file is. Check that it is the right file.");
            }
            try (Reader reader = Decoding.open(Files.newInputStream(path), Decoding.WESTERN)) {
                StringWriter text = new StringWriter();
                reader.transferTo(text);
                return text.toString();
            }
        } catch (IOException e) {
            throw BadInputException.of(path, "read", e);
        }
    }

    static Node parse(String file, String text) {
        try {
            return new Yaml(file, text.replace('\u00a0', ' ')).document();
        } catch (MarkedYamlEngineException e) {
            boolean unclosed = String.valueOf(e.getContext()).matches(".*(flow|quoted|simple key).*");
            int line = (unclosed ? e.getContextMark() : e.getProblemMark())
                    .map(mark -> mark.getLine() + 1)
                    .orElse(1);
            throw new BadInputException(
                    file,
                    line,
                    "is not valid YAML: " + e.getProblem() + ". "
                            + advice(text.lines().skip(line - 1L).findFirst().orElse("")));
        } catch (YamlEngineException e) {
            throw new BadInputException(
                    file + ": is not YAML text: " + e.getMessage() + ". Check that it is the right file.");
        }
    }

    private static String advice(String line) {
        if (line.contains("\t")) {
            return "Use spaces, not tabs.";
        }
        return line.contains("${") || line.matches(".*: +[%@`*].*")
                ? "Put quotes around a value that holds ${ } or starts with %, @ or *."
                : "Check the indentation, that brackets and quotes are closed, and that each key has a colon and a space.";
    }

    private Node document() {
        Node root = null;
        while (events.hasNext()) {
            Event event = events.next();
            if (event instanceof NodeEvent) {
                Node node = node(event, 0);
                if (root == null) {
                    root = node;
                } else if (!(node instanceof Node.Scalar scalar && scalar.text().isEmpty())) {
                    throw new BadInputException(
                            file,
                            node.line(),
                            "a second document starts here. Remove the --- line, or keep one plant to a file.");
                }
            }
        }
        return root == null ? new Node.Mapping(List.of(), 1) : root;
    }

    private Node node(Event event, int depth) {
        int line = event.getStartMark().map(mark -> mark.getLine() + 1).orElse(1);
        int before = nodes++;
        if (nodes > MOST_NODES || depth > DEEPEST) {
            throw new BadInputException(
                    file,
                    line,
                    "has over " + MOST_NODES + " values with its aliases written out, or is nested over " + DEEPEST
                            + " deep. Simplify it.");
        }
        if (event instanceof AliasEvent alias) {
            Anchored target = anchors.get(alias.getAlias().getValue());
            if (target == null) {
                throw new BadInputException(
                        file,
                        line,
                        "the alias *" + alias.getAlias().getValue()
                                + " has no anchor before it. Define it, or put quotes around the value.");
            }
            nodes += target.size;
            return target.node;
        }
        Node node = event instanceof ScalarEvent scalar
                ? new Node.Scalar(scalar.getValue(), line)
                : event instanceof SequenceStartEvent
                        ? new Node.Sequence(children(depth), line)
                        : mapping(children(depth), line);
        ((NodeEvent) event)
                .getAnchor()
                .ifPresent(anchor -> anchors.put(anchor.getValue(), new Anchored(node, nodes - before)));
        return node;
    }

    private List<Node> children(int depth) {
        List<Node> children = new ArrayList<>();
        for (Event event = events.next(); !(event instanceof CollectionEndEvent); event = events.next()) {
            children.add(node(event, depth + 1));
        }
        return children;
    }

    /** The merge key {@code <<} brings in another group's keys, except those given here. */
    private Node mapping(List<Node> keysAndValues, int line) {
        List<Node.Entry> entries = new ArrayList<>();
        List<Node.Entry> merged = new ArrayList<>();
        for (int index = 0; index < keysAndValues.size(); index += 2) {
            Node value = keysAndValues.get(index + 1);
            if (!(keysAndValues.get(index) instanceof Node.Scalar key)) {
                throw new BadInputException(
                        file,
                        keysAndValues.get(index).line(),
                        "a list or group stands where a key belongs. Put quotes around a name that starts with [ or {.");
            }
            if (key.text().equals("<<") && value instanceof Node.Mapping other) {
                merged.addAll(other.entries());
            } else {
                entries.add(new Node.Entry(key.text(), key.line(), value));
            }
        }
        merged.removeIf(entry -> entries.stream().anyMatch(own -> own.key().equals(entry.key())));
        entries.addAll(merged);
        return new Node.Mapping(entries, line);
    }

    /** Throws the reading's mistakes, if it has any. */
    static void refuseMistakes(String file, Diagnostics diagnostics) {
        List<Remark> mistakes = diagnostics.mistakes();
        if (!mistakes.isEmpty()) {
            throw new BadInputException(
                    mistakes.stream().map(mistake -> mistake.show(file)).collect(Collectors.joining("\n"))
                            + (mistakes.size() > 1 ? "\n" + mistakes.size() + " mistakes in " + file + "." : ""));
        }
    }
}
