package io.steamlens.service.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.steamlens.service.fleet.Topics.Sink;
import io.steamlens.service.output.influx.InfluxClient;
import io.steamlens.service.output.influx.LineProtocol;
import io.steamlens.service.output.influx.NamedResults;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.jspecify.annotations.Nullable;

/** Takes results, alerts and the plants' {@link Lines} on to InfluxDB. A line that comes twice replaces itself. */
final class Relay implements Follower.Delivery {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int LINES_AT_ONCE = 40_000;

    private final Topics topics;
    private final InfluxClient influx;
    private @Nullable NamedResults named;

    Relay(Topics topics, InfluxClient influx) {
        this.topics = topics;
        this.influx = influx;
    }

    @Override
    public List<String> topics() {
        return List.of(topics.of(Sink.RESULTS), topics.of(Sink.ALERTS), topics.of(Sink.LINES));
    }

    @Override
    public int recordsAtOnce() {
        return 10_000;
    }

    @Override
    public int deliver(ConsumerRecords<byte[], byte[]> records) throws IOException {
        if (named == null) {
            named = new NamedResults(influx.version());
        }
        int refused = 0;
        List<String> lines = new ArrayList<>();
        for (ConsumerRecord<byte[], byte[]> record : records) {
            try {
                lines.addAll(
                        record.topic().equals(topics.of(Sink.LINES))
                                ? new String(record.value(), UTF_8).lines().toList()
                                : LineProtocol.ofRecord(JSON.readTree(record.value()), named));
            } catch (IOException | RuntimeException e) {
                Follower.skip(record);
            }
            if (lines.size() >= LINES_AT_ONCE) {
                refused += influx.write(lines);
                lines.clear();
            }
        }
        return refused + influx.write(lines);
    }

    @Override
    public void close() {
        influx.close();
    }
}
