package io.steamlens.ingest.kafka;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * What a source reads.
 *
 * @param lookBack how many records before its end a partition is started, if the store has no positions yet
 */
record Topics(Brokers brokers, List<String> names, Optional<String> group, long lookBack) {
    /** Partitions are assigned rather than subscribed to, so that none can be revoked and a pause needs no polling. */
    KafkaConsumer<byte[], byte[]> connect() {
        Map<String, Object> fixed = new HashMap<>(
                Map.of("enable.auto.commit", false, "auto.offset.reset", "none", "allow.auto.create.topics", false));
        group.ifPresent(id -> fixed.put("group.id", id));
        return new KafkaConsumer<>(
                brokers.config(
                        Map.of(
                                "max.poll.records",
                                5000,
                                "fetch.max.wait.ms",
                                100,
                                "isolation.level",
                                "read_committed",
                                "receive.buffer.bytes",
                                -1),
                        fixed),
                new ByteArrayDeserializer(),
                new ByteArrayDeserializer());
    }

    /** A consumer cannot tell a topic from an earlier one of its name, and looks for new partitions only every five minutes. */
    Admin admin() {
        return Admin.create(brokers.config(Map.of(), Map.of()));
    }
}
