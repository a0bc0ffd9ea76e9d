package io.steamlens.ingest.kafka;

import static java.util.Objects.requireNonNull;

import io.steamlens.analytics.engine.SampleSink;
import io.steamlens.analytics.model.plant.ServiceConditions;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.ingest.format.Decoder;
import io.steamlens.ingest.source.Backoff;
import io.steamlens.ingest.source.ClockCheck;
import io.steamlens.ingest.source.Feed;
import io.steamlens.ingest.source.Reject;
import io.steamlens.ingest.source.Samples;
import io.steamlens.ingest.source.Source;
import io.steamlens.ingest.source.SourceStatus;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads and parses on a thread of its own, and hands over samples together with the positions that follow them. */
final class KafkaSource implements Source {
    private static final Logger LOG = LoggerFactory.getLogger(KafkaSource.class);
    private static final Duration ANSWER = Duration.ofSeconds(5);
    private static final long BETWEEN_CHECKS = 1000;
    /** How many samples the reader may be ahead by: enough to go on while the store packs. */
    private static final int MOST_AHEAD = 500_000;

    private record Delivery(Samples samples, List<Reject> rejects, Map<String, Long> positions, boolean behind) {
        /** Its share of the room, of which even an empty one takes some. */
        int size() {
            return Math.min(MOST_AHEAD, Math.max(MOST_AHEAD / 100, samples.size()));
        }
    }

    private final Topics topics;
    private final Watermark watermark;
    private final RecordReader records;
    private final String name;
    private final Thread reader;
    private final Queue<Delivery> deliveries = new ConcurrentLinkedQueue<>();
    private final Semaphore room = new Semaphore(MOST_AHEAD);

    /** The reader's own. */
    private final Offsets offsets;

    private final ClockCheck clocks;
    private long lossesRemembered;

    /** The poller's own. */
    private final List<Reject> rejects = new ArrayList<>();

    private Map<String, Long> polled;
    /** Until the first delivery, there may be a backlog. */
    private boolean behind = true;

    private volatile Map<String, Long> stored = Map.of();
    private volatile String problem = SourceStatus.CONNECTING;

    private volatile String clock = "";
    private volatile boolean closed;

    KafkaSource(Topics topics, Watermark watermark, Decoder decoder, Feed feed) {
        this.topics = topics;
        this.watermark = watermark;
        records = new RecordReader(decoder, feed);
        name = feed.source();
        polled = feed.positions();
        offsets = new Offsets(feed);
        clocks = new ClockCheck(feed);
        watermark.resumeAt(offsets.clock());
        reader = new Thread(this::supervise, "kafka " + name);
        reader.setDaemon(true);
        reader.start();
    }

    private void supervise() {
        Backoff backoff = new Backoff();
        try {
            while (!closed) {
                try (KafkaConsumer<byte[], byte[]> consumer = topics.connect()) {
                    Admin admin = topics.admin();
                    try {
                        follow(consumer, admin, backoff);
                    } finally {
                        admin.close(Duration.ZERO);
                    }
                } catch (RuntimeException e) {
                    report(
                            e instanceof BadTextException || e instanceof UncheckedIOException
                                    ? String.valueOf(e.getMessage())
                                    : topics.brokers().explain(e));
                }
                Thread.sleep(backoff.next());
            }
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }

    private void follow(KafkaConsumer<byte[], byte[]> consumer, Admin admin, Backoff backoff)
            throws InterruptedException {
        long nextCheck = 0;
        while (!closed) {
            if (System.currentTimeMillis() >= nextCheck) {
                if (!assign(consumer, admin)) {
                    return;
                }
                clock = clocks.problem(System.currentTimeMillis());
                // A poll just comes back empty when the brokers are gone, so they are asked something that needs an
                // answer.
                consumer.endOffsets(consumer.assignment(), ANSWER);
                tellGroup(consumer);
                report("");
                backoff.reset();
                nextCheck = System.currentTimeMillis() + BETWEEN_CHECKS;
            }
            try {
                Delivery delivery = decode(consumer.poll(Duration.ofMillis(50)), consumer);
                if (!room.tryAcquire(delivery.size(), BETWEEN_CHECKS, TimeUnit.MILLISECONDS)) {
                    room.acquire(delivery.size());
                    watermark.connected(consumer.assignment(), System.currentTimeMillis());
                }
                deliveries.add(delivery);
            } catch (OffsetOutOfRangeException e) {
                if (!assign(consumer, admin)) {
                    return;
                }
                records.forgetSenders();
                e.offsetOutOfRangePartitions()
                        .forEach((partition, wanted) -> consumer.seek(partition, recover(consumer, partition, wanted)));
            }
        }
    }

    /** Where to go on in a partition that lacks the next offset, at its start or at its end. */
    private long recover(KafkaConsumer<byte[], byte[]> consumer, TopicPartition partition, long wanted) {
        long oldest = requireNonNull(
                consumer.beginningOffsets(List.of(partition), ANSWER).get(partition));
        if (wanted < oldest) {
            return offsets.expired(partition, wanted, oldest);
        }
        OffsetAndTimestamp since = consumer.offsetsForTimes(
                        Map.of(partition, Math.max(0, offsets.newestIn(partition))), ANSWER)
                .get(partition);
        return offsets.truncated(
                partition,
                wanted,
                since != null
                        ? since.offset()
                        : requireNonNull(
                                consumer.endOffsets(List.of(partition), ANSWER).get(partition)));
    }

    /** Takes on the partitions that are new since the last look. False if a topic has been made anew, which needs a new consumer. */
    private boolean assign(KafkaConsumer<byte[], byte[]> consumer, Admin admin) throws InterruptedException {
        Set<TopicPartition> added = new HashSet<>();
        boolean replaced = false;
        for (String topic : topics.names()) {
            TopicDescription found = describe(topic, admin);
            replaced |= offsets.identify(topic, found.topicId());
            found.partitions().forEach(partition -> added.add(new TopicPartition(topic, partition.partition())));
        }
        if (replaced) {
            records.forgetSenders();
        }
        if (replaced && !consumer.assignment().isEmpty()) {
            return false;
        }
        added.removeAll(consumer.assignment());
        if (!added.isEmpty()) {
            Map<TopicPartition, Long> ends = consumer.endOffsets(added, ANSWER);
            long lookBack = offsets.isNew() ? topics.lookBack() : Long.MAX_VALUE;
            Map<TopicPartition, Long> starts = consumer.beginningOffsets(added, ANSWER);
            consumer.assign(Stream.concat(consumer.assignment().stream(), added.stream())
                    .toList());
            starts.forEach((partition, oldest) -> consumer.seek(
                    partition,
                    offsets.resume(partition, Math.max(oldest, ends.getOrDefault(partition, 0L) - lookBack))));
            watermark.connected(added, System.currentTimeMillis());
        }
        return true;
    }

    private static TopicDescription describe(String topic, Admin admin) throws InterruptedException {
        try {
            return requireNonNull(
                    admin.describeTopics(List.of(topic), new DescribeTopicsOptions().timeoutMs((int) ANSWER.toMillis()))
                            .allTopicNames()
                            .get()
                            .get(topic));
        } catch (ExecutionException e) {
            if (e.getCause() instanceof UnknownTopicOrPartitionException) {
                throw new BadTextException("there is no topic " + topic + ". Make it, or correct topics");
            }
            throw new KafkaException(e.getCause());
        }
    }

    /** The offsets move only once all is decoded, so that a failure in between has it all read again. */
    private Delivery decode(ConsumerRecords<byte[], byte[]> polledRecords, KafkaConsumer<byte[], byte[]> consumer) {
        Samples samples = new Samples();
        long now = System.currentTimeMillis();
        SampleSink dated = (slot, time, value) -> clocks.observe(slot, time, now);
        List<Runnable> moves = new ArrayList<>();
        for (TopicPartition partition : consumer.assignment()) {
            SampleSink sink = offsets.marking(partition, samples);
            long[] times = read(polledRecords.records(partition), now, sink, dated);
            long offset = consumer.position(partition, ANSWER);
            boolean more = consumer.currentLag(partition).orElse(1) > 0;
            moves.add(() -> {
                watermark.observe(partition, times, now);
                watermark.lag(partition, more, now);
                offsets.read(partition, offset, Arrays.stream(times).max().orElse(NOT_YET));
            });
        }
        moves.forEach(Runnable::run);
        samples.giveAll(dated);
        long reached = watermark.advance(now);
        consumer.resume(consumer.paused());
        consumer.pause(watermark.ahead(now));
        return new Delivery(
                samples,
                records.takeRejects(),
                offsets.at(
                        reached,
                        polledRecords.isEmpty() && lossesRemembered == offsets.losses()
                                ? unchanged -> {}
                                : this::remember),
                watermark.behind());
    }

    /** Gives the newest time of each record that has samples. */
    private long[] read(List<ConsumerRecord<byte[], byte[]>> some, long now, SampleSink sink, SampleSink dated) {
        long[] times = new long[some.size()];
        int count = 0;
        for (ConsumerRecord<byte[], byte[]> record : some) {
            times[count] = records.read(record, now, sink, dated);
            count += times[count] == NOT_YET ? 0 : 1;
        }
        return Arrays.copyOf(times, count);
    }

    private void remember(Map<String, Long> positions) {
        records.rememberIn(positions);
        lossesRemembered = offsets.losses();
    }

    private void tellGroup(KafkaConsumer<byte[], byte[]> consumer) {
        Map<String, Long> durable = stored;
        if (topics.group().isPresent()) {
            consumer.commitAsync(
                    consumer.assignment().stream()
                            .filter(partition -> durable.containsKey(partition.toString()))
                            .collect(Collectors.toMap(
                                    Function.identity(),
                                    partition ->
                                            new OffsetAndMetadata(durable.getOrDefault(partition.toString(), 0L)))),
                    null);
        }
    }

    private void report(String newProblem) {
        if (newProblem.isEmpty() && !problem.isEmpty()) {
            LOG.info("{}: reading {}.", name, String.join(", ", topics.names()));
        } else if (!newProblem.equals(problem) && !closed) {
            LOG.warn("{}: {}. Trying again.", name, newProblem);
        }
        problem = newProblem;
    }

    @Override
    public long poll(SampleSink sink) {
        Delivery delivery = deliveries.poll();
        if (delivery != null) {
            room.release(delivery.size());
            delivery.samples.giveAll(sink);
            rejects.addAll(delivery.rejects);
            polled = delivery.positions;
            behind = delivery.behind;
        }
        return polled.getOrDefault(Offsets.CLOCK, NOT_YET);
    }

    @Override
    public boolean behind() {
        String present = problem;
        return !deliveries.isEmpty() || (behind && (present.isEmpty() || present.equals(SourceStatus.CONNECTING)));
    }

    @Override
    public Map<String, Long> positions() {
        return polled;
    }

    @Override
    public List<Reject> takeRejects() {
        List<Reject> taken = List.copyOf(rejects);
        rejects.clear();
        return taken;
    }

    @Override
    public void stored() {
        stored = polled;
    }

    @Override
    public SourceStatus status() {
        String detail = problem;
        return new SourceStatus(
                detail.isEmpty(),
                detail,
                Map.of(),
                records.rejected(),
                0,
                new SourceStatus.Troubles(
                        offsets.losses(),
                        offsets.loss(),
                        records.rejection(),
                        Map.of(ServiceConditions.CLOCK_OFF, clock, ServiceConditions.NO_SAMPLES, records.silence())));
    }

    @Override
    public List<String> examples() {
        return records.examples();
    }

    @Override
    public void close() {
        closed = true;
        reader.interrupt();
        try {
            reader.join(2000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
