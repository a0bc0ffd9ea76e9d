package io.steamlens.ingest.opcua;

import static java.util.Objects.requireNonNull;

import io.steamlens.analytics.units.BadTextException;
import io.steamlens.analytics.units.Figures;
import io.steamlens.ingest.Causes;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.stack.core.NamespaceTable;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.enumerated.NodeClass;
import org.eclipse.milo.opcua.stack.core.types.structured.Range;
import org.eclipse.milo.opcua.stack.core.types.structured.ReferenceDescription;

/** Lists a server's variables. */
public final class Browser {
    /**
     * One variable.
     *
     * @param path the names that lead to it
     * @param address by namespace URI, which outlasts a restart of the server
     * @param value a number, or else what it is instead
     * @param unit as the server words it; empty if it gives none
     * @param range empty, or the lowest and highest value
     */
    public record Variable(
            String path, String name, String address, String value, boolean numeric, String unit, List<Double> range) {}

    private record Found(NodeId node, String path, String name, boolean variable, Map<String, NodeId> properties) {}

    private Browser() {}

    /** Depth first from a node, which is empty for the Objects folder, until so many are found. */
    public static List<Variable> browse(Server server, String from, int most) throws IOException, InterruptedException {
        OpcUaClient client = server.connect();
        try {
            NamespaceTable namespaces = client.readNamespaceTable();
            NodeId root = from.isEmpty()
                    ? NodeIds.ObjectsFolder
                    : OpcUaKeys.nodeOf(from)
                            .toNodeId(namespaces)
                            .orElseThrow(() -> new BadTextException("the server has no such namespace."));
            List<Found> found = walk(client, root, most);
            List<NodeId> wanted = found.stream()
                    .flatMap(one -> Stream.concat(Stream.of(one.node), one.properties.values().stream()))
                    .toList();
            Map<NodeId, DataValue> values = Reads.values(client, wanted);
            return found.stream().map(one -> describe(one, values, client)).toList();
        } catch (UaException e) {
            throw new IOException("browsing failed: " + Causes.innermost(e), e);
        } finally {
            Server.disconnect(client);
        }
    }

    private static List<Found> walk(OpcUaClient client, NodeId root, int most) throws UaException {
        List<Found> variables = new ArrayList<>();
        Set<NodeId> seen = new HashSet<>(List.of(root, NodeIds.Server));
        Deque<Found> waiting = new ArrayDeque<>(List.of(new Found(root, "", "", false, new HashMap<>())));
        while (!waiting.isEmpty() && variables.size() < most) {
            Found parent = waiting.pop();
            List<Found> children = new ArrayList<>();
            for (ReferenceDescription reference : client.getAddressSpace().browse(parent.node)) {
                String name = String.valueOf(reference.getBrowseName().getName());
                reference.getNodeId().toNodeId(client.getNamespaceTable()).ifPresent(node -> {
                    if (parent.variable && reference.getReferenceTypeId().equals(NodeIds.HasProperty)) {
                        parent.properties.put(name, node);
                    } else if (reference.getNodeClass() != NodeClass.Method
                            && !reference.getReferenceTypeId().equals(NodeIds.HasHistoricalConfiguration)
                            && node.getNamespaceIndex().intValue() != 0
                            && seen.add(node)) {
                        children.add(new Found(
                                node,
                                parent.path.isEmpty() ? name : parent.path + "/" + name,
                                name,
                                reference.getNodeClass() == NodeClass.Variable,
                                new HashMap<>()));
                    }
                });
            }
            children.stream()
                    .sorted(Comparator.comparing(Found::name).reversed())
                    .forEach(waiting::push);
            if (parent.variable) {
                variables.add(parent);
            }
        }
        return variables;
    }

    private static Variable describe(Found found, Map<NodeId, DataValue> values, OpcUaClient client) {
        DataValue value = requireNonNull(values.get(found.node));
        Object content = value.getValue().getValue();
        boolean numeric = content instanceof Number || content instanceof Boolean;
        String uri = String.valueOf(client.getNamespaceTable().get(found.node.getNamespaceIndex()))
                .replace("%", "%25")
                .replace(";", "%3B");
        return new Variable(
                found.path,
                found.name,
                "nsu=" + uri + ";" + found.node.toParseableString().replaceFirst("^ns=\\d+;", ""),
                !value.getStatusCode().isGood()
                        ? Subscribed.name(value.getStatusCode())
                        : content instanceof Number number
                                ? Figures.of(number.doubleValue(), 6)
                                : numeric ? String.valueOf(content) : Subscribed.describe(content),
                numeric || content == null,
                Optional.ofNullable(found.properties.get("EngineeringUnits"))
                        .map(values::get)
                        .flatMap(unit -> PublishedUnits.words(unit, client))
                        .orElse(content instanceof Boolean ? "1" : ""),
                Optional.ofNullable(found.properties.get("EURange"))
                        .map(values::get)
                        .flatMap(range -> Reads.structure(range, Range.class, client))
                        .map(range -> List.of(range.getLow(), range.getHigh()))
                        .orElse(List.of()));
    }
}
