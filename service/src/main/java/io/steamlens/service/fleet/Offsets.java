package io.steamlens.service.fleet;

import static io.steamlens.service.fleet.Topics.await;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.UnknownMemberIdException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Asks the brokers how far topics go, and how far groups have read. Each throws a {@link CompletionException} if they do not say. */
record Offsets(Admin admin) {
    private static final int TRIES = 50;

    /** The brokers learn of a topic a moment after it has been made. */
    List<TopicPartition> partitionsOf(List<String> topics) {
        for (int tries = 1; ; tries++) {
            try {
                return await(admin.describeTopics(topics).allTopicNames()).values().stream()
                        .flatMap(topic -> IntStream.range(0, topic.partitions().size())
                                .mapToObj(partition -> new TopicPartition(topic.name(), partition)))
                        .toList();
            } catch (CompletionException e) {
                if (tries == TRIES || !(e.getCause() instanceof UnknownTopicOrPartitionException)) {
                    throw e;
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
            }
        }
    }

    /** After the last record that has been committed. */
    Map<TopicPartition, Long> ends(Collection<TopicPartition> partitions) {
        return list(partitions, OffsetSpec.latest());
    }

    /** Where the group would go on from. */
    Map<TopicPartition, Long> reached(String group, Collection<TopicPartition> partitions) {
        Map<TopicPartition, Long> reached = list(partitions, OffsetSpec.earliest());
        committed(group)
                .forEach((partition, offset) ->
                        reached.computeIfPresent(partition, (unused, first) -> Math.max(first, offset.offset())));
        return reached;
    }

    /**
     * Has a group that is new start at the end of its topics. The ends are asked for first, so that they lie before anything
     * that an instance writes which has done the same meanwhile.
     */
    void skipThePast(String group, List<String> topics) {
        Map<TopicPartition, OffsetAndMetadata> ends = new HashMap<>();
        ends(partitionsOf(topics)).forEach((partition, end) -> ends.put(partition, new OffsetAndMetadata(end)));
        ends.keySet().removeAll(committed(group).keySet());
        try {
            if (!ends.isEmpty()) {
                admin.alterConsumerGroupOffsets(group, ends)
                        .all()
                        .toCompletionStage()
                        .toCompletableFuture()
                        .join();
            }
        } catch (CompletionException e) {
            // That one says that the group has a member by now.
            if (!(e.getCause() instanceof UnknownMemberIdException)) {
                throw e;
            }
        }
    }

    private Map<TopicPartition, OffsetAndMetadata> committed(String group) {
        return await(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata()).entrySet().stream()
                .filter(entry -> entry.getValue() != null)
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    private Map<TopicPartition, Long> list(Collection<TopicPartition> partitions, OffsetSpec which) {
        Map<TopicPartition, Long> offsets = new HashMap<>();
        await(admin.listOffsets(
                                partitions.stream()
                                        .collect(Collectors.toMap(partition -> partition, partition -> which)),
                                new ListOffsetsOptions(IsolationLevel.READ_COMMITTED))
                        .all())
                .forEach((partition, found) -> offsets.put(partition, found.offset()));
        return offsets;
    }
}
