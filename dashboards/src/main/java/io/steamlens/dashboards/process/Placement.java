package io.steamlens.dashboards.process;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.eclipse.elk.alg.layered.LayeredLayoutProvider;
import org.eclipse.elk.alg.layered.options.LayeredMetaDataProvider;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.alg.layered.options.NodePlacementStrategy;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.math.KVectorChain;
import org.eclipse.elk.core.options.CoreOptions;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.options.EdgeRouting;
import org.eclipse.elk.core.options.NodeLabelPlacement;
import org.eclipse.elk.core.util.BasicProgressMonitor;
import org.eclipse.elk.core.util.ElkUtil;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkLabel;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.util.ElkGraphUtil;

/** Places the parts from left to right and routes the pipes between them, with the Eclipse Layout Kernel's layered method. Sizes are in pixels. */
final class Placement {
    private static final double SYMBOL = 36;
    private static final double LINE = 14;
    private static final double LETTER = 6.6;
    private static final int LONGEST_LABEL = 24;

    static {
        LayoutMetaDataService.getInstance().registerLayoutMetaDataProviders(new LayeredMetaDataProvider());
    }

    private Placement() {}

    static synchronized ObjectNode of(ProcessGraph graph, Set<String> members) {
        ElkNode root = ElkGraphUtil.createGraph();
        root.setProperty(CoreOptions.DIRECTION, Direction.RIGHT);
        root.setProperty(CoreOptions.EDGE_ROUTING, EdgeRouting.ORTHOGONAL);
        root.setProperty(CoreOptions.ASPECT_RATIO, 2.2);
        root.setProperty(CoreOptions.SPACING_NODE_NODE, 10.0);
        root.setProperty(CoreOptions.SPACING_LABEL_NODE, 2.0);
        root.setProperty(LayeredOptions.SPACING_NODE_NODE_BETWEEN_LAYERS, 12.0);
        root.setProperty(LayeredOptions.NODE_PLACEMENT_STRATEGY, NodePlacementStrategy.NETWORK_SIMPLEX);
        Set<ElkEdge> returning = new HashSet<>();
        Map<String, ElkNode> nodes = new LinkedHashMap<>();
        members.forEach(id -> nodes.put(
                id,
                node(
                        root,
                        requireNonNull(graph.parts.get(id)),
                        graph.neighbours(id).size())));
        nodes.forEach((id, node) -> graph.feeds.getOrDefault(id, Set.of()).stream()
                .filter(members::contains)
                .forEach(next -> {
                    if (graph.returns(id, next)) {
                        returning.add(ElkGraphUtil.createSimpleEdge(nodes.get(next), node));
                    } else {
                        ElkGraphUtil.createSimpleEdge(node, nodes.get(next));
                    }
                }));
        new LayeredLayoutProvider().layout(root, new BasicProgressMonitor());

        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("width", root.getWidth())
                .put("height", root.getHeight());
        ArrayNode parts = json.putArray("parts");
        nodes.forEach((id, node) -> {
            ProcessGraph.Part part = requireNonNull(graph.parts.get(id));
            part.signals()
                    .forEach(parts.addObject()
                            .put("symbol", part.symbol())
                            .put("label", node.getLabels().get(0).getText())
                            .put("asset", part.asset())
                            .put("x", node.getX() + node.getWidth() / 2)
                            .put("y", node.getY() + node.getHeight() / 2)
                            .put("height", node.getHeight())
                            .putArray("signals")::add);
        });
        ArrayNode pipes = json.putArray("pipes");
        for (ElkEdge edge : root.getContainedEdges()) {
            KVectorChain route = ElkUtil.createVectorChain(edge.getSections().get(0));
            ArrayNode points = pipes.addArray();
            (returning.contains(edge) ? KVectorChain.reverse(route) : route)
                    .forEach(point -> points.add(point.x).add(point.y));
        }
        return json;
    }

    /** Its label has room for the name and the values. */
    private static ElkNode node(ElkNode root, ProcessGraph.Part part, int neighbours) {
        ElkNode node = ElkGraphUtil.createNode(root);
        boolean header = part.symbol().equals("header");
        boolean small = header || part.symbol().equals("stream");
        node.setDimensions(
                header ? 6 : small ? 14 : SYMBOL, header ? Math.max(18, 14 * (neighbours - 1)) : small ? 12 : SYMBOL);
        node.setProperty(CoreOptions.NODE_LABELS_PLACEMENT, NodeLabelPlacement.outsideBottomCenter());
        String text = part.label().length() > LONGEST_LABEL
                ? part.label().substring(0, LONGEST_LABEL - 1) + "…"
                : part.label();
        ElkLabel label = ElkGraphUtil.createLabel(text, node);
        label.setDimensions(
                LETTER * Math.max(text.length(), small ? 9 : 12),
                LINE * (1 + part.signals().size()) + 2);
        return node;
    }
}
