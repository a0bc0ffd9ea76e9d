package io.steamlens.service.fleet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.steamlens.analytics.config.Settings;
import io.steamlens.ingest.kafka.Brokers;
import io.steamlens.ingest.source.Backoff;
import io.steamlens.service.output.influx.InfluxClient;
import io.steamlens.service.output.influx.LineProtocol;
import io.steamlens.service.output.influx.NamedResults;
import io.steamlens.service.plantfile.FleetFile;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes committed results and alerts on to InfluxDB. It has a consumer group of its own, so the plants go on while InfluxDB
 * is down, and the topics hold what is waiting. A line that comes twice replaces itself.
 */
final class Relay implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Relay.class);
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Brokers brokers;
    private final Settings settings;
    private final InfluxClient influx;
    private final Backoff backoff = new Backoff();
    private final Thread thread = new Thread(this::supervise, "relay");
    private @Nullable NamedResults named;
    private String problem = "";
    private volatile boolean closed;

    Relay(Brokers brokers, Settings settings, InfluxClient influx) {
        this.brokers = brokers;
        this.settings = settings;
        this.influx = influx;
        thread.setDaemon(true);
    }

    void start() {
        thread.start();
    }

    private void supervise() {
        int takeover = settings.get(FleetFile.TAKEOVER).intValue();
        Map<String, Object> config = brokers.config(
                Map.of("max.poll.records", 20_000, "session.timeout.ms", takeover, "heartbeat.interval.ms", 1000),
                Map.of(
                        "group.id",
                        settings.get(FleetFile.NAME) + "-influxdb",
                        "enable.auto.commit",
                        false,
                        "auto.offset.reset",
                        "earliest",
                        "isolation.level",
                        "read_committed"));
        while (!closed) {
            try (KafkaConsumer<byte[], byte[]> consumer =
                    new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
                consumer.subscribe(List.of(settings.get(FleetFile.RESULTS), settings.get(FleetFile.ALERTS)));
                while (!closed) {
                    relay(consumer);
                }
            } catch (RuntimeException e) {
                report(brokers.explain(e) + ".");
            }
        }
    }

    private void relay(KafkaConsumer<byte[], byte[]> consumer) {
        ConsumerRecords<byte[], byte[]> records = consumer.poll(Duration.ofMillis(100));
        try {
            if (!records.isEmpty()) {
                if (named == null) {
                    named = new NamedResults(influx.version());
                }
                influx.write(linesOf(records, named));
                consumer.commitAsync();
                report("");
            }
        } catch (IOException e) {
            records.partitions()
                    .forEach(partition -> consumer.seek(
                            partition, records.records(partition).get(0).offset()));
            report(String.valueOf(e.getMessage()));
        }
    }

    private static List<String> linesOf(ConsumerRecords<byte[], byte[]> records, NamedResults named) {
        List<String> lines = new ArrayList<>();
        Map<String, Long> lastSteps = new HashMap<>();
        for (ConsumerRecord<byte[], byte[]> record : records) {
            try {
                JsonNode json = JSON.readTree(record.value());
                lines.addAll(LineProtocol.ofRecord(json, named));
                if (json.has("results")) {
                    lastSteps.merge(
                            json.path("plant").asText(), json.path("time").asLong(), Math::max);
                }
            } catch (IOException | RuntimeException e) {
                LOG.warn(
                        "The record in {}-{} at offset {} is no result or alert, and is skipped.",
                        record.topic(),
                        record.partition(),
                        record.offset());
            }
        }
        // Those of ten seconds replace one another.
        long now = System.currentTimeMillis() / 10_000 * 10_000;
        lastSteps.forEach((plant, time) -> lines.addAll(LineProtocol.ofProgress(plant, time, now)));
        return lines;
    }

    private void report(String newProblem) {
        if (newProblem.isEmpty() && !problem.isEmpty()) {
            LOG.info("influxdb: delivering again.");
        } else if (!newProblem.equals(problem) && !closed) {
            LOG.warn("influxdb: {} The topics keep what is waiting.", newProblem);
        }
        problem = newProblem;
        if (problem.isEmpty()) {
            backoff.reset();
        } else {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(backoff.next()));
        }
    }

    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(thread);
        try {
            thread.join(2000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        influx.close();
    }
}
