package io.steamlens.ingest.opcua;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;

/** Reads nodes once, outside a subscription. */
final class Reads {
    private static final int NODES_AT_ONCE = 500;

    /** One call for some nodes, which gives an answer for each. */
    interface Call<T> {
        List<T> of(List<NodeId> some) throws UaException;
    }

    private Reads() {}

    static Map<NodeId, DataValue> values(OpcUaClient client, List<NodeId> nodes) throws UaException {
        return inBatches(nodes, some -> client.readValues(0, TimestampsToReturn.Neither, some));
    }

    /** Servers limit the nodes in one call, and not all say by how much, so a batch that is refused is halved. */
    static <T> Map<NodeId, T> inBatches(List<NodeId> nodes, Call<T> call) throws UaException {
        Map<NodeId, T> answers = new HashMap<>();
        int size = NODES_AT_ONCE;
        for (int start = 0; start < nodes.size(); ) {
            List<NodeId> some = nodes.subList(start, Math.min(nodes.size(), start + size));
            try {
                Iterator<T> given = call.of(some).iterator();
                some.forEach(node -> answers.put(node, given.next()));
                start += some.size();
            } catch (UaException e) {
                long code = UaException.extractStatusCode(e)
                        .map(StatusCode::getValue)
                        .orElse(0L);
                if (some.size() == 1
                        || (code != StatusCodes.Bad_TooManyOperations && code != StatusCodes.Bad_ResponseTooLarge)) {
                    throw e;
                }
                size = some.size() / 2;
            }
        }
        return answers;
    }

    /** Empty unless the value holds a structure of that type. */
    static <T> Optional<T> structure(DataValue value, Class<T> type, OpcUaClient client) {
        return Optional.<Object>ofNullable(value.getValue().getValue())
                .map(content -> content instanceof ExtensionObject packed
                        ? packed.decode(client.getStaticEncodingContext())
                        : content)
                .filter(type::isInstance)
                .map(type::cast);
    }
}
