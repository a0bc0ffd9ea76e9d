package io.steamlens.ingest.opcua;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import io.steamlens.analytics.engine.SampleSink;
import io.steamlens.analytics.model.plant.ServiceConditions;
import io.steamlens.analytics.units.Figures;
import io.steamlens.analytics.units.Spelling;
import io.steamlens.ingest.Causes;
import io.steamlens.ingest.source.Backoff;
import io.steamlens.ingest.source.ClockCheck;
import io.steamlens.ingest.source.Feed;
import io.steamlens.ingest.source.Samples;
import io.steamlens.ingest.source.Source;
import io.steamlens.ingest.source.SourceStatus;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.subscriptions.MonitoredItemServiceOperationResult;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaMonitoredItem;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaSubscription;
import org.eclipse.milo.opcua.stack.core.NamespaceTable;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a subscription alive. Health is judged by data and keep-alives alone, and any doubt is settled by starting
 * again with a new session: Milo's own recovery can bring a session back with no data in it, and namespace indexes
 * may have changed.
 */
final class OpcUaSource implements Source {
    private static final Logger LOG = LoggerFactory.getLogger(OpcUaSource.class);
    private static final int ITEMS_PER_SUBSCRIPTION = 1000;
    private static final int QUEUE_SIZE = 100;
    /** What is kept while nobody polls, as when the disk is full: 40 MB. */
    private static final int MOST_WAITING = 2_000_000;

    private static final long LONGEST_RETRY = 30_000;
    private static final long BETWEEN_LOOKS_AT_EXPIRY = 10_000;
    private static final long NO_GAP = Long.MAX_VALUE;
    private static final String MISSED = "missed";

    private final Server server;
    private final long interval;
    private final String name;
    private final List<Subscribed> tags;
    private final Thread supervisor;
    private final Inbox inbox = new Inbox(MOST_WAITING);
    private boolean connected;
    private String detail = SourceStatus.CONNECTING;
    private long rejected;
    private long redated;
    private String rejection = "";
    private long losses;
    private String loss = "";
    private volatile String expiring = "";
    private final ClockCheck clocks;

    /** The start of the earliest gap that has not been fetched, and the same as of the last poll. */
    private long missedFrom;

    private long polledMissedFrom;
    private volatile boolean closed;

    OpcUaSource(Server server, long interval, Feed feed) {
        this.server = server;
        this.interval = interval;
        name = feed.source();
        clocks = new ClockCheck(feed);
        missedFrom = polledMissedFrom = feed.positions().getOrDefault(MISSED, NO_GAP);
        tags = feed.tags().entrySet().stream()
                .map(tag -> new Subscribed(tag.getKey(), tag.getValue()))
                .toList();
        supervisor = new Thread(this::supervise, "opcua " + name);
        supervisor.setDaemon(true);
        supervisor.start();
    }

    private void supervise() {
        Backoff backoff = new Backoff();
        try {
            while (!closed) {
                try {
                    OpcUaClient client = server.connect();
                    try {
                        watch(client, backoff);
                    } finally {
                        Server.disconnect(client);
                    }
                } catch (IOException | UaException | RuntimeException e) {
                    report(false, e instanceof IOException ? String.valueOf(e.getMessage()) : Causes.innermost(e));
                }
                Thread.sleep(backoff.next());
            }
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }

    private void watch(OpcUaClient client, Backoff backoff) throws UaException, InterruptedException {
        List<Group> groups = new ArrayList<>();
        try {
            List<Subscribed> missing = subscribe(client, tags, groups);
            expiring = server.expiring(client);
            report(true, "");
            long start = System.currentTimeMillis();
            long retryAt = start + 1000;
            long nextLookAtExpiry = start + BETWEEN_LOOKS_AT_EXPIRY;
            MissedPeriod fetching = null;
            while (!closed) {
                fetching = fetchForAWhile(client, fetching, missing.size(), start);
                long now = System.currentTimeMillis();
                for (Group group : groups) {
                    if (!group.check(now)) {
                        report(false, group.failure);
                        return;
                    }
                }
                if (now >= nextLookAtExpiry) {
                    expiring = server.expiring(client);
                    nextLookAtExpiry = now + BETWEEN_LOOKS_AT_EXPIRY;
                }
                if (now - start > server.timeout()) {
                    backoff.reset();
                }
                if (!missing.isEmpty() && now >= retryAt) {
                    missing = subscribe(client, missing, groups);
                    retryAt = now + Math.min(LONGEST_RETRY, now - start);
                }
            }
        } finally {
            groups.forEach(Group::end);
        }
    }

    /** Takes about a tenth of a second. It starts once the tags have their first values, or have had the time to. */
    private @Nullable MissedPeriod fetchForAWhile(
            OpcUaClient client, @Nullable MissedPeriod begun, int unsubscribed, long connectedAt)
            throws UaException, InterruptedException {
        long deadline = System.currentTimeMillis() + 100;
        MissedPeriod period = begun;
        synchronized (this) {
            if (period == null && missedFrom != NO_GAP) {
                List<MissedPeriod.Resumed> resumed =
                        tags.stream().flatMap(tag -> tag.resumed().stream()).toList();
                if (resumed.size() + unsubscribed >= tags.size()
                        || deadline - connectedAt > interval + server.timeout()) {
                    period = new MissedPeriod(client, missedFrom, resumed);
                }
            }
        }
        if (period != null && begun == null) {
            period.checkClock();
        }
        Samples page = new Samples();
        while (period != null && !period.isDone() && System.currentTimeMillis() < deadline && hasRoom()) {
            period.fetch(page);
            synchronized (this) {
                page.giveAll(inbox);
            }
            page.clear();
        }
        if (period != null && period.isDone()) {
            LOG.info("{}: {}.", name, period.outcome());
            synchronized (this) {
                missedFrom = missedFrom < period.from() ? missedFrom : NO_GAP;
            }
            period = null;
        }
        Thread.sleep(Math.max(0, deadline - System.currentTimeMillis()));
        return period;
    }

    private synchronized boolean hasRoom() {
        return !inbox.isHalfFull();
    }

    @Override
    public synchronized void missed(long from) {
        missedFrom = Math.min(missedFrom, from);
        polledMissedFrom = Math.min(polledMissedFrom, from);
    }

    @Override
    public synchronized Map<String, Long> positions() {
        return Map.of(MISSED, polledMissedFrom);
    }

    /** Adds what it can, and gives back the rest. A server that limits its subscriptions' size gets more of them. */
    private List<Subscribed> subscribe(OpcUaClient client, List<Subscribed> wanted, List<Group> groups)
            throws UaException {
        NamespaceTable namespaces = client.readNamespaceTable();
        List<Subscribed> missing = new ArrayList<>();
        Map<Subscribed, NodeId> nodes = new LinkedHashMap<>();
        Deque<OpcUaMonitoredItem> items = new ArrayDeque<>();
        for (Subscribed tag : wanted) {
            Optional<NodeId> node = OpcUaKeys.nodeOf(tag.tag.address()).toNodeId(namespaces);
            if (node.isPresent()) {
                items.add(item(tag, node.get()));
                nodes.put(tag, node.get());
            } else {
                missing.add(fail(
                        tag,
                        "is in a namespace that the server does not have. It has "
                                + Spelling.list(List.of(namespaces.toArray()))));
            }
        }
        while (groups.isEmpty() || !items.isEmpty()) {
            if (groups.isEmpty() || groups.get(groups.size() - 1).room() == 0) {
                try {
                    groups.add(new Group(client));
                } catch (UaException e) {
                    if (groups.isEmpty() || e.getStatusCode().getValue() != StatusCodes.Bad_TooManySubscriptions) {
                        throw e;
                    }
                    items.forEach(item -> missing.add(fail(
                            tagOf(item),
                            "does not fit in the subscriptions that the server allows. Raise its limits")));
                    break;
                }
            }
            groups.get(groups.size() - 1).add(items, missing);
        }
        missing.forEach(nodes::remove);
        compareUnits(client, nodes);
        return missing;
    }

    private void compareUnits(OpcUaClient client, Map<Subscribed, NodeId> nodes) {
        try {
            Map<NodeId, String> units = PublishedUnits.of(client, List.copyOf(nodes.values()));
            synchronized (this) {
                nodes.forEach((tag, node) -> {
                    if (tag.published(units.getOrDefault(node, ""))) {
                        LOG.warn("{}: {} {}.", name, tag.tag.name(), tag.doubt());
                    }
                });
            }
        } catch (UaException | RuntimeException e) {
            LOG.info(
                    "{}: the server does not give its units, so the tags' are not checked: {}.",
                    name,
                    Causes.innermost(e));
        }
    }

    private OpcUaMonitoredItem item(Subscribed tag, NodeId node) {
        OpcUaMonitoredItem item = OpcUaMonitoredItem.newDataItem(node);
        item.setSamplingInterval((double) interval);
        item.setQueueSize(uint(QUEUE_SIZE));
        item.setUserObject(tag);
        return item;
    }

    private static Subscribed tagOf(OpcUaMonitoredItem item) {
        return (Subscribed) item.getUserObject().orElseThrow();
    }

    private synchronized Subscribed fail(Subscribed tag, String problem) {
        if (!problem.equals(tag.problem())) {
            LOG.warn("{}: {} {}.", name, tag.tag.name(), problem);
        }
        tag.problem(problem);
        return tag;
    }

    private synchronized void report(boolean isConnected, String why) {
        if (isConnected) {
            LOG.info("{}: connected to {}.", name, server.endpoint());
        } else if (!why.equals(detail) && !closed) {
            LOG.warn("{}: {}. Trying again.", name, why);
        }
        connected = isConnected;
        detail = why;
    }

    /** One subscription and its tags. */
    private final class Group implements OpcUaSubscription.SubscriptionListener {
        private final OpcUaSubscription subscription;
        private final List<Subscribed> members = new ArrayList<>();
        private final long patience;
        private int capacity = ITEMS_PER_SUBSCRIPTION;
        private long heard = System.currentTimeMillis();
        private boolean ended;
        private volatile String failure = "";

        Group(OpcUaClient client) throws UaException {
            subscription = new OpcUaSubscription(client, (double) interval);
            subscription.setTargetKeepAliveInterval(Math.min(1000, server.timeout() / 3.0));
            subscription.setWatchdogMultiplier(1000);
            subscription.setSubscriptionListener(this);
            subscription.create();
            patience = server.timeout()
                    + Math.round(subscription.getRevisedPublishingInterval().orElse(0.0)
                            * subscription
                                    .getRevisedMaxKeepAliveCount()
                                    .orElse(uint(1))
                                    .longValue());
        }

        int room() {
            return capacity - members.size();
        }

        void add(Deque<OpcUaMonitoredItem> items, List<Subscribed> missing) {
            for (int room = room(); room > 0 && !items.isEmpty(); room--) {
                subscription.addMonitoredItem(items.remove());
            }
            double slowest = subscription.getRevisedPublishingInterval().orElse(0.0);
            for (MonitoredItemServiceOperationResult result : subscription.createMonitoredItems()) {
                OpcUaMonitoredItem item = result.monitoredItem();
                StatusCode status = result.operationResult().orElse(result.serviceResult());
                if (result.isGood()) {
                    members.add(tagOf(item));
                    synchronized (OpcUaSource.this) {
                        tagOf(item)
                                .sampledEvery(Math.round(Math.max(
                                        item.getRevisedSamplingInterval().orElse(0.0),
                                        subscription
                                                .getRevisedPublishingInterval()
                                                .orElse(0.0))));
                    }
                    slowest =
                            Math.max(slowest, item.getRevisedSamplingInterval().orElse(0.0));
                    continue;
                }
                subscription.removeMonitoredItem(item);
                if (status.getValue() == StatusCodes.Bad_TooManyMonitoredItems && !members.isEmpty()) {
                    capacity = members.size();
                    items.add(item(tagOf(item), item.getReadValueId().getNodeId()));
                } else {
                    missing.add(fail(
                            tagOf(item),
                            "cannot be subscribed to: " + Subscribed.name(status) + ". Check its address"));
                }
            }
            capacity = Math.max(capacity, members.size());
            if (slowest > 2 * interval && slowest > 1000) {
                LOG.warn(
                        "{}: the server gives some values only every {}, though interval is {}. Make wait at least that long, or they come late.",
                        name,
                        Figures.duration(slowest / 1000),
                        Figures.duration(interval / 1000.0));
            }
        }

        @Override
        public void onDataReceived(OpcUaSubscription from, List<OpcUaMonitoredItem> items, List<DataValue> values) {
            synchronized (OpcUaSource.this) {
                long now = System.currentTimeMillis();
                for (int index = 0; index < items.size() && !ended && failure.isEmpty(); index++) {
                    Subscribed tag = tagOf(items.get(index));
                    String before = tag.problem();
                    if (tag.followsOverflow(values.get(index), inbox)) {
                        losses++;
                        loss = "The server's queue for " + tag.tag.name()
                                + " has overflowed, so some of its changes are lost. Lengthen interval, or raise the server's limit on queues.";
                    }
                    redated += tag.take(
                                    items.get(index).getReadValueId().getNodeId(),
                                    values.get(index),
                                    now,
                                    clocks,
                                    inbox)
                            ? 1
                            : 0;
                    if (values.get(index).getStatusCode().isGood()
                            && !tag.problem().isEmpty()) {
                        rejected++;
                        rejection = tag.tag.name() + " " + tag.problem();
                        if (!before.equals(tag.problem())) {
                            LOG.warn("{}: {} {}.", name, tag.tag.name(), tag.problem());
                        }
                    }
                }
                heard = failure.isEmpty() ? now : heard;
            }
        }

        @Override
        public void onKeepAliveReceived(OpcUaSubscription from) {
            synchronized (OpcUaSource.this) {
                heard = failure.isEmpty() ? System.currentTimeMillis() : heard;
            }
        }

        /** Any of the values may have changed in what is lost. A new subscription gives them all afresh. */
        @Override
        public void onNotificationDataLost(OpcUaSubscription from) {
            synchronized (OpcUaSource.this) {
                failure = "a notification was lost, and the server could not repeat it";
                losses++;
                loss =
                        "A notification from the server was lost, so Steamlens has subscribed anew. What the server's history lacks of that time stays a gap. Check the network.";
            }
        }

        @Override
        public void onStatusChanged(OpcUaSubscription from, StatusCode status) {
            failure = "the server ended the subscription: " + Subscribed.name(status);
        }

        @Override
        public void onTransferFailed(OpcUaSubscription from, StatusCode status) {
            failure = "the server has lost the subscription, as after a restart";
        }

        /** Says whether the subscription is alive, and repeats its steady values if so. */
        boolean check(long now) {
            synchronized (OpcUaSource.this) {
                if (now - heard > patience) {
                    failure = "the server has been silent for " + Figures.duration(patience / 1000.0);
                }
                if (failure.isEmpty()) {
                    members.forEach(tag -> tag.repeat(heard, inbox));
                }
                return failure.isEmpty();
            }
        }

        void end() {
            synchronized (OpcUaSource.this) {
                ended = true;
                missedFrom = Math.min(missedFrom, heard + 1);
                members.forEach(tag -> tag.lose(heard, inbox));
            }
        }
    }

    @Override
    public synchronized long poll(SampleSink sink) {
        inbox.emptyInto(sink);
        polledMissedFrom = missedFrom;
        return System.currentTimeMillis();
    }

    @Override
    public synchronized SourceStatus status() {
        Map<String, String> problems = new LinkedHashMap<>();
        tags.forEach(tag -> problems.put(tag.tag.name(), tag.problem().isEmpty() ? tag.doubt() : tag.problem()));
        problems.values().removeIf(String::isEmpty);
        return new SourceStatus(
                connected,
                detail,
                problems,
                rejected,
                redated,
                new SourceStatus.Troubles(
                        losses + inbox.dropped(),
                        inbox.dropped() == 0
                                ? loss
                                : "More samples came while the store could not take them than memory holds, which leaves a gap. Fill it with replay --to-store.",
                        rejection,
                        Map.of(
                                ServiceConditions.CLOCK_OFF,
                                clocks.problem(System.currentTimeMillis()),
                                ServiceConditions.CERTIFICATE_EXPIRING,
                                expiring)));
    }

    @Override
    public void close() {
        closed = true;
        supervisor.interrupt();
        try {
            supervisor.join(3000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
