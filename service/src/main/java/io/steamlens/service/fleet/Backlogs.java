package io.steamlens.service.fleet;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps asking the brokers what waits to be read. Streams itself says that it is running even when they are gone. */
final class Backlogs implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Backlogs.class);
    private static final long BETWEEN_SURVEYS = 2000;

    /** A partition has caught up if it has committed all that it held so many surveys ago. */
    private static final int SURVEYS_BEHIND = 5;

    /** With no answer for so many milliseconds, the brokers count as lost. */
    private static final long PATIENCE = 10_000;

    /**
     * What the brokers said at one time. All of it is of the whole fleet, and counts offsets.
     *
     * @param samples what waits in each partition
     * @param behind the partitions that have not caught up
     * @param outputs what waits for each, by its name
     */
    record Survey(
            long time, Map<TopicPartition, Long> samples, List<TopicPartition> behind, Map<String, Long> outputs) {}

    private final Offsets offsets;
    private final String group;
    private final String samples;
    private final List<Follower> outputs;
    private final Deque<Map<TopicPartition, Long>> recentEnds = new ArrayDeque<>();
    private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor(work -> {
        Thread one = new Thread(work, "backlogs");
        one.setDaemon(true);
        return one;
    });
    private volatile Optional<Survey> last = Optional.empty();

    Backlogs(Offsets offsets, String group, String samples, List<Follower> outputs) {
        this.offsets = offsets;
        this.group = group;
        this.samples = samples;
        this.outputs = outputs;
    }

    void start() {
        var unused = thread.scheduleWithFixedDelay(this::survey, 0, BETWEEN_SURVEYS, TimeUnit.MILLISECONDS);
    }

    /** Empty if the brokers do not answer. */
    Optional<Survey> latest() {
        return last.filter(survey -> System.currentTimeMillis() - survey.time < PATIENCE);
    }

    private void survey() {
        try {
            Map<TopicPartition, Long> ends = offsets.ends(offsets.partitionsOf(List.of(samples)));
            Map<TopicPartition, Long> reached = offsets.reached(group, ends.keySet());
            recentEnds.add(ends);
            Map<TopicPartition, Long> due =
                    recentEnds.size() > SURVEYS_BEHIND ? recentEnds.remove() : recentEnds.element();
            Map<String, Long> waiting = new HashMap<>();
            for (Follower output : outputs) {
                List<TopicPartition> own = offsets.partitionsOf(output.delivery.topics());
                waiting.put(
                        output.name,
                        between(offsets.reached(output.group, own), offsets.ends(own)).values().stream()
                                .mapToLong(Long::longValue)
                                .sum());
            }
            last = Optional.of(new Survey(
                    System.currentTimeMillis(),
                    between(reached, ends),
                    between(reached, due).entrySet().stream()
                            .filter(partition -> partition.getValue() > 0)
                            .map(Map.Entry::getKey)
                            .toList(),
                    waiting));
        } catch (CompletionException | KafkaException e) {
            LOG.debug("The brokers do not say what is waiting", e);
        }
    }

    private static Map<TopicPartition, Long> between(
            Map<TopicPartition, Long> reached, Map<TopicPartition, Long> ends) {
        Map<TopicPartition, Long> counts = new HashMap<>();
        ends.forEach((partition, end) -> counts.put(partition, Math.max(0, end - reached.getOrDefault(partition, 0L))));
        return counts;
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }
}
