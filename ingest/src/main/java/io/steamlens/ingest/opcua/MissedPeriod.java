package io.steamlens.ingest.opcua;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import io.steamlens.analytics.engine.SampleSink;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.UaServiceFaultException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryData;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadResult;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRawModifiedDetails;

/**
 * Fetches what a subscription missed from the server's history, by HistoryRead (part 11 of OPC UA). It goes a page of one tag at
 * a time, since servers limit the nodes in a call and the reads that are open at once.
 */
final class MissedPeriod {
    private static final int VALUES_PER_PAGE = 5000;

    /** The value from before the period is taken to last to its first recorded one if that comes within this time. */
    private static final long BRIDGED = 60_000;

    /**
     * A tag as the subscription found it.
     *
     * @param first the first value that it gave, which bears the time of the last change
     * @param resumed the time of the sample that was made of that
     */
    record Resumed(Subscribed tag, NodeId node, DataValue first, long resumed) {}

    private final OpcUaClient client;
    private final long from;
    private final Deque<Resumed> left;
    private ByteString continuation = ByteString.NULL_VALUE;
    private double before = Double.NaN;
    private boolean anyWithin;
    private int fetched;
    private String refusal = "";

    MissedPeriod(OpcUaClient client, long from, List<Resumed> tags) {
        this.client = client;
        this.from = from;
        left = new ArrayDeque<>(tags);
    }

    /** A server whose clock is off would put its history at the wrong times. */
    void checkClock() throws UaException {
        Object time = Reads.values(client, List.of(NodeIds.Server_ServerStatus_CurrentTime))
                .values()
                .iterator()
                .next()
                .getValue()
                .getValue();
        if (time instanceof DateTime clock
                && Math.abs(clock.getJavaTime() - System.currentTimeMillis()) > Subscribed.CLOCK_SKEW) {
            refusal = "its clock is off";
            left.clear();
        }
    }

    long from() {
        return from;
    }

    boolean isDone() {
        return left.isEmpty();
    }

    /** Gives the next page's samples. It throws only if the connection may be at fault. */
    void fetch(SampleSink sink) throws UaException {
        Resumed next = left.element();
        HistoryReadResult result;
        try {
            result = requireNonNull(client.historyRead(
                            new ReadRawModifiedDetails(
                                    false,
                                    dateTime(from - next.tag.tag.staleAfter()),
                                    dateTime(next.resumed),
                                    uint(VALUES_PER_PAGE),
                                    false),
                            TimestampsToReturn.Source,
                            false,
                            List.of(new HistoryReadValueId(next.node, null, QualifiedName.NULL_VALUE, continuation)))
                    .getResults())[0];
        } catch (UaServiceFaultException e) {
            if (e.getStatusCode().getValue() == StatusCodes.Bad_SessionIdInvalid
                    || e.getStatusCode().getValue() == StatusCodes.Bad_SessionClosed) {
                throw e;
            }
            refusal = Subscribed.name(e.getStatusCode());
            left.clear();
            return;
        }
        boolean offered = !result.getStatusCode().isBad();
        if (offered
                && result.getHistoryData() != null
                && !result.getHistoryData().isNull()
                && result.getHistoryData().decode(client.getStaticEncodingContext()) instanceof HistoryData data) {
            Arrays.stream(requireNonNullElse(data.getDataValues(), new DataValue[0]))
                    .forEach(value -> take(next, value, sink));
        }
        continuation = offered
                ? requireNonNullElse(result.getContinuationPoint(), ByteString.NULL_VALUE)
                : ByteString.NULL_VALUE;
        if (continuation.length() > 0) {
            return;
        }
        if (offered) {
            fetched++;
            repeatIfSteady(next, sink);
        } else {
            refusal = Subscribed.name(result.getStatusCode());
        }
        left.remove();
        before = Double.NaN;
        anyWithin = false;
    }

    private void take(Resumed tag, DataValue value, SampleSink sink) {
        long time = Subscribed.millis(value.getSourceTime());
        if (time < from) {
            before = tag.tag.numberOf(value);
        } else if (time < tag.resumed) {
            if (!anyWithin && time > from && time - from <= BRIDGED && !Double.isNaN(before)) {
                sink.accept(tag.tag.slot, from, before);
            }
            anyWithin = true;
            sink.accept(tag.tag.slot, time, tag.tag.numberOf(value));
        }
    }

    /** Where the history has no change, and the server says that the last one came before the period, the value has held. */
    private void repeatIfSteady(Resumed tag, SampleSink sink) {
        double value = tag.tag.numberOf(tag.first);
        long changed = Subscribed.millis(tag.first.getSourceTime());
        if (!anyWithin && !Double.isNaN(value) && changed > 0 && changed < from) {
            for (long time = from; time < tag.resumed; time += tag.tag.betweenRepeats()) {
                sink.accept(tag.tag.slot, time, value);
            }
        }
    }

    private static DateTime dateTime(long millis) {
        return new DateTime(Instant.ofEpochMilli(millis));
    }

    /** What came of it, for the log. */
    String outcome() {
        return "the time since " + Instant.ofEpochMilli(from)
                + (fetched > 0
                        ? " is fetched from the server's history for " + fetched + " of its tags"
                        : " stays a gap")
                + (refusal.isEmpty()
                        ? ""
                        : (fetched > 0 ? ". For the rest" : ", since") + " the server gives no history (" + refusal
                                + ")");
    }
}
