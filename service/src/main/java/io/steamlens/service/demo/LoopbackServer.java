package io.steamlens.service.demo;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.milo.opcua.sdk.core.AccessLevel;
import org.eclipse.milo.opcua.sdk.core.Reference;
import org.eclipse.milo.opcua.sdk.server.EndpointConfig;
import org.eclipse.milo.opcua.sdk.server.ManagedNamespaceWithLifecycle;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfig;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfigBuilder;
import org.eclipse.milo.opcua.sdk.server.identity.AnonymousIdentityValidator;
import org.eclipse.milo.opcua.sdk.server.items.DataItem;
import org.eclipse.milo.opcua.sdk.server.items.MonitoredItem;
import org.eclipse.milo.opcua.sdk.server.model.variables.BaseAnalogType;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.security.DefaultCertificateManager;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateQuarantine;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.structured.EUInformation;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransport;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransportConfig;

/** An OPC UA server on loopback whose variables are set from outside. Every change reaches every subscriber. */
public final class LoopbackServer implements AutoCloseable {
    public static final String NAMESPACE = "urn:steamlens:demo";
    public static final String APPLICATION = "urn:steamlens:demo:server";
    private static final String HOST = "127.0.0.1";

    private final OpcUaServer server;
    private final Variables variables;
    private final int port;

    /** With no security. */
    public LoopbackServer(int port) {
        this(port, config -> {}, server -> {});
    }

    /** The first hook may change the configuration, and the second sees the server before it has its variables. */
    public LoopbackServer(int port, Consumer<OpcUaServerConfigBuilder> configure, Consumer<OpcUaServer> prepare) {
        this.port = port;
        OpcUaServerConfigBuilder config = OpcUaServerConfig.builder()
                .setApplicationUri(APPLICATION)
                .setApplicationName(LocalizedText.english("Steamlens demo plant"))
                .setEndpoints(Set.of(endpointOn(port)
                        .addTokenPolicy(OpcUaServerConfig.USER_TOKEN_POLICY_ANONYMOUS)
                        .build()))
                .setIdentityValidator(AnonymousIdentityValidator.INSTANCE)
                .setCertificateManager(new DefaultCertificateManager(new MemoryCertificateQuarantine()));
        configure.accept(config);
        server = new OpcUaServer(
                config.build(),
                profile -> new OpcTcpServerTransport(
                        OpcTcpServerTransportConfig.newBuilder().build()));
        prepare.accept(server);
        variables = new Variables(server);
        variables.startup();
    }

    public static EndpointConfig.Builder endpointOn(int port) {
        return EndpointConfig.newBuilder()
                .setBindAddress(HOST)
                .setHostname(HOST)
                .setBindPort(port);
    }

    public static int freePort() {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Starts to listen. */
    public LoopbackServer start() {
        server.startup().join();
        return this;
    }

    public String endpoint() {
        return "opc.tcp://" + HOST + ":" + port;
    }

    /** Adds the variable, whose node id is its name, if it is new. */
    public void set(String name, DataValue value) {
        variables.set(name, value);
    }

    public void set(String name, long time, double value) {
        DateTime stamp = new DateTime(Instant.ofEpochMilli(time));
        set(
                name,
                new DataValue(
                        new Variant(value),
                        Double.isNaN(value) ? new StatusCode(StatusCodes.Bad_SensorFailure) : StatusCode.GOOD,
                        stamp,
                        DateTime.now()));
    }

    public void set(String name, long time, String word) {
        set(
                name,
                new DataValue(
                        new Variant(word), StatusCode.GOOD, new DateTime(Instant.ofEpochMilli(time)), DateTime.now()));
    }

    /** Gives a variable its engineering unit. */
    public void setUnit(String name, String unit) {
        variables
                .node(name)
                .setProperty(
                        BaseAnalogType.ENGINEERING_UNITS,
                        new EUInformation(null, -1, LocalizedText.english(unit), LocalizedText.NULL_VALUE));
    }

    @Override
    public void close() {
        server.shutdown().join();
    }

    private static final class Variables extends ManagedNamespaceWithLifecycle {
        private final Map<String, UaVariableNode> nodes = new HashMap<>();
        private final Map<NodeId, List<DataItem>> watchers = new HashMap<>();

        Variables(OpcUaServer server) {
            super(server, NAMESPACE);
        }

        synchronized UaVariableNode node(String name) {
            return nodes.computeIfAbsent(name, unused -> {
                UaVariableNode node = new UaVariableNode.UaVariableNodeBuilder(getNodeContext())
                        .setNodeId(newNodeId(name))
                        .setBrowseName(newQualifiedName(name))
                        .setDisplayName(LocalizedText.english(name))
                        .setAccessLevel(AccessLevel.READ_ONLY)
                        .setUserAccessLevel(AccessLevel.READ_ONLY)
                        .setDataType(NodeIds.BaseDataType)
                        .setTypeDefinition(NodeIds.BaseDataVariableType)
                        .buildAndAdd();
                node.addReference(
                        new Reference(node.getNodeId(), NodeIds.Organizes, NodeIds.ObjectsFolder.expanded(), false));
                return node;
            });
        }

        synchronized void set(String name, DataValue value) {
            UaVariableNode node = node(name);
            node.setValue(value);
            watchers.getOrDefault(node.getNodeId(), List.of()).forEach(item -> item.setValue(value));
        }

        @Override
        public synchronized void onDataItemsCreated(List<DataItem> items) {
            for (DataItem item : items) {
                NodeId id = item.getReadValueId().getNodeId();
                watchers.computeIfAbsent(id, unused -> new ArrayList<>()).add(item);
                item.setValue(node(String.valueOf(id.getIdentifier())).getValue());
            }
        }

        @Override
        public synchronized void onDataItemsDeleted(List<DataItem> items) {
            items.forEach(item -> watchers.getOrDefault(item.getReadValueId().getNodeId(), new ArrayList<>())
                    .remove(item));
        }

        @Override
        public void onDataItemsModified(List<DataItem> items) {}

        @Override
        public void onMonitoringModeChanged(List<MonitoredItem> items) {}
    }
}
