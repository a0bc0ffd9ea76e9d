package io.steamlens.ingest.format;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.InvalidProtocolBufferException;
import io.steamlens.analytics.model.plant.Tag;
import io.steamlens.analytics.units.BadTextException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import org.eclipse.tahu.protobuf.SparkplugBProto.DataType;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload;

/**
 * Sparkplug B payloads, with their MQTT topic in the record's key or in a header. A birth gives each metric's alias and type,
 * which later messages leave out, and a value holds until it changes or its node or device dies.
 */
final class SparkplugFormat implements RecordFormat {
    static final String NAMESPACE = "spBv1.0/";

    private static final long GOOD = 192;
    private static final long NONE = -1;
    private static final int SEQUENCE = 256;

    /** The parts of an MQTT topic. The device is empty in a node's own messages. */
    private record Topic(String type, String node, String device) {
        static Topic of(String text) {
            String[] parts = text.split("/", -1);
            return parts.length < 4
                    ? new Topic("STATE", "", "")
                    : new Topic(parts[2], parts[1] + "/" + parts[3], parts.length > 4 ? parts[4] : "");
        }

        String path() {
            return device.isEmpty() ? node : node + "/" + device;
        }
    }

    private record Alias(long node, long number) {}

    private final Map<Integer, Tag> tags;
    private final Addresses addresses;
    private final SteadyValues steady;
    private final Map<String, Long> remembered;
    private final Map<Alias, Set<Integer>> aliases = new HashMap<>();
    private final Map<Long, Long> sequenceNumbers = new HashMap<>();

    SparkplugFormat(Map<Integer, Tag> tags, Addresses addresses, Map<String, Long> remembered) {
        this.tags = tags;
        this.addresses = addresses;
        this.remembered = remembered;
        steady = new SteadyValues(tags, remembered);
        tags.keySet().stream().filter(slot -> recall("alias", slot) != NONE).forEach(this::learn);
    }

    private String key(String what, int slot) {
        Tag tag = requireNonNull(tags.get(slot));
        return what + " of " + tag.name() + " " + tag.address();
    }

    private long recall(String what, int slot) {
        return remembered.getOrDefault(key(what, slot), NONE);
    }

    private void learn(int slot) {
        aliases.computeIfAbsent(new Alias(recall("node", slot), recall("alias", slot)), unused -> new TreeSet<>())
                .add(slot);
    }

    @Override
    public void read(Incoming record, Readings readings) {
        Topic topic = Topic.of(
                record.labelStarting(NAMESPACE)
                        .orElseThrow(
                                () -> new BadTextException(
                                        "it has no Sparkplug topic like spBv1.0/GROUP/NDATA/NODE in its key or a header. Have the bridge from MQTT put it there")));
        if (!topic.type.matches("[ND](BIRTH|DATA|DEATH)")) {
            return;
        }
        Payload payload = parse(record.bytes);
        long node = SteadyValues.idOf(topic.node);
        long device = SteadyValues.idOf(topic.path());
        IntPredicate own = slot -> topic.device.isEmpty() || recall("device", slot) == device;
        if (topic.type.equals("NDEATH")) {
            // It is a will, written when the node connected. One from before the latest birth is of an earlier session.
            long session = remembered.getOrDefault("session of " + topic.node, NONE);
            if (session == NONE || sessionOf(payload) == NONE || sessionOf(payload) == session) {
                steady.end(node, own, record.time, readings);
            }
            return;
        }
        long sent = payload.getTimestamp() > 0 ? payload.getTimestamp() : record.time;
        Long before = payload.hasSeq() ? sequenceNumbers.put(node, payload.getSeq()) : null;
        if (!topic.type.equals("NBIRTH")
                && before != null
                && payload.getSeq() != before
                && payload.getSeq() != (before + 1) % SEQUENCE) {
            readings.problems.add(
                    "messages of " + topic.node
                            + " are missing before it, so its steady values are unknown until they change. Ask the node for a rebirth");
            steady.end(node, slot -> true, sent - 1, readings);
        }
        if (topic.type.equals("DDEATH")) {
            steady.end(node, own, sent, readings);
        } else if (topic.type.endsWith("BIRTH")) {
            steady.end(node, own, sent - 1, readings);
            readBirth(topic, payload, node, device, own, readings);
        }
        payload.getMetricsList().forEach(metric -> give(topic, metric, node, sent, readings));
        steady.alive(node, sent, readings);
    }

    private static Payload parse(byte[] bytes) {
        try {
            return Payload.parseFrom(bytes);
        } catch (InvalidProtocolBufferException e) {
            throw new BadTextException("it is no Sparkplug B payload. Check format");
        }
    }

    private static long sessionOf(Payload payload) {
        return payload.getMetricsList().stream()
                .filter(metric -> metric.getName().equals("bdSeq"))
                .mapToLong(metric -> metric.hasIntValue() ? metric.getIntValue() : metric.getLongValue())
                .findFirst()
                .orElse(NONE);
    }

    private int[] slotsOf(Topic topic, String name, Readings readings) {
        return readings.find(addresses, topic.path() + "/" + name, name);
    }

    /** The aliases of an earlier birth no longer hold. */
    private void readBirth(Topic topic, Payload payload, long node, long device, IntPredicate own, Readings readings) {
        if (topic.device.isEmpty()) {
            remembered.put("session of " + topic.node, sessionOf(payload));
        }
        aliases.forEach((alias, slots) -> {
            for (int slot : alias.node == node ? List.copyOf(slots) : List.<Integer>of()) {
                if (own.test(slot)) {
                    slots.remove(slot);
                    remembered.put(key("alias", slot), NONE);
                }
            }
        });
        for (Payload.Metric metric : payload.getMetricsList()) {
            for (int slot : slotsOf(topic, metric.getName(), readings)) {
                remembered.put(key("node", slot), node);
                remembered.put(key("device", slot), device);
                remembered.put(key("type", slot), (long) metric.getDatatype());
                if (metric.hasAlias()) {
                    remembered.put(key("alias", slot), metric.getAlias());
                    learn(slot);
                }
            }
        }
    }

    private void give(Topic topic, Payload.Metric metric, long node, long sent, Readings readings) {
        int[] slots = metric.getName().isEmpty()
                ? aliases.getOrDefault(new Alias(node, metric.getAlias()), Set.of()).stream()
                        .mapToInt(Integer::intValue)
                        .toArray()
                : slotsOf(topic, metric.getName(), readings);
        if (metric.getName().isEmpty() && slots.length == 0 && !remembered.containsKey("session of " + topic.node)) {
            readings.problems.add("it names metrics by alias, and no birth of " + topic.node
                    + " has been read. Ask the node for a rebirth");
        }
        // A birth's metric may bear the time of its last change.
        long time = metric.getTimestamp() > 0 && (metric.getIsHistorical() || !topic.type.endsWith("BIRTH"))
                ? metric.getTimestamp()
                : sent;
        for (int slot : slots) {
            double value = Double.NaN;
            try {
                value = isGood(metric)
                        ? number(metric, metric.hasDatatype() ? metric.getDatatype() : recall("type", slot), slot)
                        : Double.NaN;
            } catch (BadTextException e) {
                readings.problems.add(String.valueOf(e.getMessage()));
            }
            if (metric.getIsHistorical()) {
                readings.accept(slot, time, value);
            } else {
                steady.give(node, slot, time, value, readings);
            }
        }
    }

    private static boolean isGood(Payload.Metric metric) {
        int index = metric.getProperties().getKeysList().indexOf("Quality");
        if (index < 0 || index >= metric.getProperties().getValuesCount()) {
            return !metric.getIsNull();
        }
        Payload.PropertyValue quality = metric.getProperties().getValues(index);
        return !metric.getIsNull() && (quality.hasLongValue() ? quality.getLongValue() : quality.getIntValue()) == GOOD;
    }

    /** Whole numbers travel unsigned, so a negative one can only be told by its type. */
    private double number(Payload.Metric metric, long type, int slot) {
        String name = requireNonNull(tags.get(slot)).name();
        if (type == NONE
                && ((metric.hasIntValue() && (metric.getIntValue() < 0 || metric.getIntValue() > Byte.MAX_VALUE))
                        || metric.getLongValue() < 0)) {
            throw new BadTextException(
                    "the type of " + name + " is unknown until its birth is read. Ask the node for a rebirth");
        }
        double state = metric.hasStringValue()
                ? requireNonNull(tags.get(slot)).scaling().ofState(metric.getStringValue())
                : Double.NaN;
        return !Double.isNaN(state)
                ? state
                : switch (metric.getValueCase()) {
                    case DOUBLE_VALUE -> metric.getDoubleValue();
                    case FLOAT_VALUE -> metric.getFloatValue();
                    case BOOLEAN_VALUE -> metric.getBooleanValue() ? 1 : 0;
                    case INT_VALUE ->
                        type == DataType.Int8_VALUE
                                ? (byte) metric.getIntValue()
                                : type == DataType.Int16_VALUE
                                        ? (short) metric.getIntValue()
                                        : type == DataType.Int32_VALUE
                                                ? metric.getIntValue()
                                                : (double) Integer.toUnsignedLong(metric.getIntValue());
                    case LONG_VALUE ->
                        type == DataType.UInt64_VALUE
                                ? Double.parseDouble(Long.toUnsignedString(metric.getLongValue()))
                                : (double) metric.getLongValue();
                    default -> throw new BadTextException("it has no single number for " + name);
                };
    }
}
