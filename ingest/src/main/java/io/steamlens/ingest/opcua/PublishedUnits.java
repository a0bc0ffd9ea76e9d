package io.steamlens.ingest.opcua;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.steamlens.analytics.units.Dimension;
import io.steamlens.analytics.units.Unit;
import io.steamlens.analytics.units.Units;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowsePath;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowsePathTarget;
import org.eclipse.milo.opcua.stack.core.types.structured.EUInformation;
import org.eclipse.milo.opcua.stack.core.types.structured.RelativePath;
import org.eclipse.milo.opcua.stack.core.types.structured.RelativePathElement;

/** The engineering units that a server gives for its variables. They are often missing or wrong, so they convert nothing. */
final class PublishedUnits {
    private static final RelativePath PROPERTY = new RelativePath(new RelativePathElement[] {
        new RelativePathElement(NodeIds.HasProperty, false, true, new QualifiedName(0, "EngineeringUnits"))
    });

    private PublishedUnits() {}

    /** As the server words them, for the variables that have one. */
    static Map<NodeId, String> of(OpcUaClient client, List<NodeId> variables) throws UaException {
        Map<NodeId, NodeId> properties = new LinkedHashMap<>();
        Reads.inBatches(
                        variables,
                        some -> List.of(requireNonNull(client.translateBrowsePaths(some.stream()
                                        .map(node -> new BrowsePath(node, PROPERTY))
                                        .toList())
                                .getResults())))
                .forEach((variable, result) -> {
                    for (BrowsePathTarget target : requireNonNullElse(result.getTargets(), new BrowsePathTarget[0])) {
                        target.getTargetId()
                                .toNodeId(client.getNamespaceTable())
                                .ifPresent(property -> properties.put(variable, property));
                    }
                });
        Map<NodeId, DataValue> values = Reads.values(client, List.copyOf(properties.values()));
        Map<NodeId, String> units = new HashMap<>();
        properties.forEach((variable, property) ->
                words(requireNonNull(values.get(property)), client).ifPresent(unit -> units.put(variable, unit)));
        return units;
    }

    /** The unit in the value of an EngineeringUnits property. */
    static Optional<String> words(DataValue property, OpcUaClient client) {
        return Reads.structure(property, EUInformation.class, client)
                .map(unit -> unit.getDisplayName().getText());
    }

    /** A unit that we do not know contradicts nothing. Servers seldom tell bar from barg, or m³/h from Nm³/h. */
    static boolean contradicts(String published, Unit declared) {
        List<Unit> meanings = Units.meanings(published);
        return !published.isBlank()
                && !meanings.isEmpty()
                && meanings.stream()
                        .noneMatch(unit -> Math.abs(unit.factor() / declared.factor() - 1) < 1e-9
                                && (unit.dimension() == declared.dimension()
                                        ? unit.gauge() == declared.gauge() && unit.offset() == declared.offset()
                                        : (declared.dimension() == Dimension.PRESSURE
                                                        && unit.dimension() == Dimension.PRESSURE_DIFFERENCE)
                                                || (declared.dimension() == Dimension.NORMAL_FLOW
                                                        && unit.dimension() == Dimension.VOLUME_FLOW)));
    }
}
