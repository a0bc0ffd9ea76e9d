package io.steamlens.service.fleet;

import io.steamlens.ingest.kafka.Brokers;
import io.steamlens.ingest.source.Backoff;
import io.steamlens.service.plantfile.FleetFile;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The thread that takes committed records on to one output. It has a consumer group of its own, so the plants go on while the
 * output is down, and the topics hold what is waiting. Its offsets move only once the records have been delivered.
 */
final class Follower {
    private static final Logger LOG = LoggerFactory.getLogger(Follower.class);

    /** What is done with the records. */
    interface Delivery {
        List<String> topics();

        /** As many as this may come twice after a failure. */
        int recordsAtOnce();

        /** Gives how many items were refused for good. Throws to be given the same records again. */
        int deliver(ConsumerRecords<byte[], byte[]> records) throws IOException;

        default void close() {}
    }

    final String name;
    final String group;
    final Delivery delivery;
    final AtomicLong refused = new AtomicLong();

    private final Brokers brokers;
    private final int takeover;
    private final Backoff backoff = new Backoff();
    private final Thread thread;
    private volatile String problem = "";
    private volatile boolean finishing;

    Follower(String name, FleetFile fleet, Brokers brokers, Delivery delivery) {
        this.name = name;
        this.brokers = brokers;
        this.delivery = delivery;
        group = fleet.name() + "-" + name;
        takeover = fleet.settings().get(FleetFile.TAKEOVER).intValue();
        thread = new Thread(this::supervise, "output " + name);
        thread.setDaemon(true);
    }

    static void skip(ConsumerRecord<?, ?> record) {
        LOG.warn(
                "The record in {}-{} at offset {} is no result or alert, and is skipped.",
                record.topic(),
                record.partition(),
                record.offset());
    }

    void start() {
        thread.start();
    }

    private void supervise() {
        Map<String, Object> config = brokers.config(
                Map.of("session.timeout.ms", takeover, "heartbeat.interval.ms", 1000),
                Map.of(
                        "group.id",
                        group,
                        "max.poll.records",
                        delivery.recordsAtOnce(),
                        "enable.auto.commit",
                        false,
                        "auto.offset.reset",
                        "earliest",
                        "isolation.level",
                        "read_committed"));
        while (!finishing) {
            try (KafkaConsumer<byte[], byte[]> consumer =
                    new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
                consumer.subscribe(delivery.topics());
                while (!finishing) {
                    follow(consumer);
                }
            } catch (RuntimeException e) {
                report(brokers.explain(e) + ".");
            }
        }
    }

    /** Offsets also move past the ends of transactions, which are no records, so that those do not count as a backlog. */
    private void follow(KafkaConsumer<byte[], byte[]> consumer) {
        ConsumerRecords<byte[], byte[]> records = consumer.poll(Duration.ofMillis(100));
        try {
            if (!records.isEmpty()) {
                refused.addAndGet(delivery.deliver(records));
                report("");
            }
            if (!records.nextOffsets().isEmpty()) {
                consumer.commitSync(records.nextOffsets());
            }
        } catch (IOException e) {
            records.partitions()
                    .forEach(partition -> consumer.seek(
                            partition, records.records(partition).get(0).offset()));
            report(String.valueOf(e.getMessage()));
        }
    }

    private void report(String newProblem) {
        if (newProblem.isEmpty() && !problem.isEmpty()) {
            LOG.info("{}: delivering again.", name);
        } else if (!newProblem.equals(problem) && !finishing) {
            LOG.warn("{}: {} The topics keep what is waiting.", name, newProblem);
        }
        problem = newProblem;
        if (newProblem.isEmpty()) {
            backoff.reset();
        } else {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(backoff.next()));
        }
    }

    /** Lets it end the delivery that is under way, until the deadline. */
    void finish(long deadline) {
        finishing = true;
        LockSupport.unpark(thread);
        try {
            thread.join(Math.max(1, deadline - System.currentTimeMillis()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
