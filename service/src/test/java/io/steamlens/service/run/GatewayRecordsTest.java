package io.steamlens.service.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.sun.net.httpserver.HttpServer;
import io.steamlens.ingest.source.Source;
import io.steamlens.service.Broker;
import io.steamlens.service.Child;
import io.steamlens.service.Cli;
import io.steamlens.service.Examples;
import io.steamlens.service.NeedsServers;
import io.steamlens.service.plantfile.PlantFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.eclipse.tahu.SparkplugException;
import org.eclipse.tahu.message.SparkplugBPayloadEncoder;
import org.eclipse.tahu.message.model.Metric;
import org.eclipse.tahu.message.model.MetricDataType;
import org.eclipse.tahu.message.model.PropertyDataType;
import org.eclipse.tahu.message.model.PropertySet;
import org.eclipse.tahu.message.model.PropertyValue;
import org.eclipse.tahu.message.model.SparkplugBPayload;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Records that node-opcua, Eclipse Tahu and Apache Avro have encoded, through a real broker. */
@NeedsServers
class GatewayRecordsTest {
    private static final Schema SAMPLE = new Schema.Parser().parse("""
            {"type": "record", "name": "Sample", "fields": [{"name": "id", "type": "string"}, {"name": "v", "type": ["null", "double"]},
             {"name": "t", "type": {"type": "long", "logicalType": "timestamp-micros"}}, {"name": "q", "type": "int"}]}""");
    private static final String POINTERS = "pointers: {tag: /id, value: /v, time: /t, quality: /q}";

    @TempDir
    Path folder;

    private Broker broker;
    private String topic;
    private Map<String, Long> positions = Map.of();

    @BeforeEach
    void makeTopic() throws IOException {
        broker = Broker.shared();
        topic = broker.newTopic(1);
    }

    private PlantFile plant(String keys) throws IOException {
        return Examples.write(folder.resolve("plant.yaml"), """
                version: 1
                name: p
                tags: {A: {unit: K}, B: {unit: K}, C: {unit: K}, D: {unit: K}, E: {unit: K}}
                sources: {bus: {kind: kafka, brokers: '%s', topics: %s, %s}}
                """.formatted(broker.servers(), topic, keys));
    }

    private void send(String key, long second, byte[] value) {
        broker.send(
                Stream.of(new ProducerRecord<>(topic, 0, Examples.START + 1000 * second, key, value)),
                new ByteArraySerializer());
    }

    /** One life of the source, up to so many records in all. Each sample is like "A 2.5 at 60", in seconds. */
    private List<String> read(PlantFile file, int records) {
        List<String> samples = new ArrayList<>();
        try (Source source = file.sources().get("bus").open(file.feed("bus", positions))) {
            Child.eventually(() -> {
                source.poll((slot, time, value) -> samples.add(
                        (char) ('A' + slot) + " " + value + " at " + Math.round((time - Examples.START) / 1000.0)));
                assertThat(source.positions()).as(source.status().toString()).containsEntry(topic + "-0", (long)
                        records);
            });
            positions = source.positions();
        }
        return samples;
    }

    @Test
    void aFailedOrStrangeFieldCostsOnlyItselfInEveryPubSubEncoding() throws IOException {
        Child encoder = new Child(folder.resolve("log"), Map.of(), List.of("node", "src/test/node/pubsub.js"));
        assertThat(encoder.awaitExit()).as(encoder.output()).isZero();
        broker.send(encoder.output()
                .lines()
                .filter(line -> line.startsWith("{"))
                .map(line -> new ProducerRecord<>(topic, line)));
        assertThat(String.join(", ", read(plant("format: opcua-json"), 12)))
                .as(encoder.output())
                .isEqualTo(String.join(
                        ", ", Collections.nCopies(12, "A 2.5 at 0, B 0.0 at 0, C NaN at 0, D NaN at 0, E NaN at 0")));
    }

    private static Metric metric(String name, long alias, MetricDataType type, Object value) throws SparkplugException {
        Metric metric = new Metric.MetricBuilder(name, type, value).alias(alias).createMetric();
        metric.setTimestamp(null);
        return metric;
    }

    @SuppressWarnings("JavaUtilDate") // Tahu takes no other.
    private void publish(String type, long second, long sequence, Metric... metrics) throws IOException {
        boolean data = type.contains("DATA");
        Arrays.stream(metrics).filter(metric -> data).forEach(metric -> metric.setName(null));
        SparkplugBPayload payload = new SparkplugBPayload(
                new Date(Examples.START + 1000 * second), new ArrayList<>(List.of(metrics)), sequence, null, null);
        send("spBv1.0/mill/" + type, second, new SparkplugBPayloadEncoder().getBytes(payload, data));
    }

    @Test
    void sparkplugsAliasesAndSteadyValuesOutlastARestartAndEndWithADeath() throws Exception {
        PlantFile file = plant("format: sparkplug");
        publish(
                "NBIRTH/edge",
                0,
                0,
                metric("bdSeq", 9, MetricDataType.Int64, 7L),
                metric("A", 1, MetricDataType.Double, 2.5));
        publish(
                "DBIRTH/edge/pump",
                0,
                1,
                metric("B", 2, MetricDataType.Int16, (short) 3),
                metric("C", 3, MetricDataType.Float, 1.5f));
        assertThat(read(file, 2)).containsExactly("A 2.5 at 0", "B 3.0 at 0", "C 1.5 at 0");

        Metric failed = metric("C", 3, MetricDataType.Float, 9f);
        failed.setProperties(new PropertySet.PropertySetBuilder()
                .addProperty("Quality", new PropertyValue<>(PropertyDataType.Int32, 0))
                .createPropertySet());
        publish("DDATA/edge/pump", 100, 2, metric("B", 2, MetricDataType.Int16, (short) -4), failed);
        publish("NCMD/edge", 110, 0, metric("A", 1, MetricDataType.Double, 99.0));
        publish("NDEATH/edge", 120, 0, metric("bdSeq", 9, MetricDataType.Int64, 6L));
        publish("DDEATH/edge/pump", 200, 3);
        publish("NDEATH/edge", 300, 0, metric("bdSeq", 9, MetricDataType.Int64, 7L));
        publish(
                "NBIRTH/edge",
                400,
                0,
                metric("bdSeq", 9, MetricDataType.Int64, 8L),
                metric("D", 1, MetricDataType.Double, 6.0));
        publish("NDATA/edge", 410, 1, metric("D", 1, MetricDataType.Double, 7.0));
        publish("NDATA/edge", 500, 3);
        assertThat(read(file, 10))
                .containsExactly(
                        "B -4.0 at 100",
                        "C NaN at 100",
                        "A 2.5 at 100",
                        "B NaN at 200",
                        "A 2.5 at 200",
                        "A NaN at 300",
                        "D 6.0 at 400",
                        "D 7.0 at 410",
                        "D NaN at 500");
        assertThat(Cli.run("check", plant("").path(), "--connect").out()).contains("It looks like format: sparkplug");
    }

    private static byte[] avro(byte[] prefix, String tag, Double value, int quality) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(prefix);
        BinaryEncoder out = EncoderFactory.get().directBinaryEncoder(bytes, null);
        new GenericDatumWriter<>(SAMPLE)
                .write(
                        new GenericRecordBuilder(SAMPLE)
                                .set("id", tag)
                                .set("v", value)
                                .set("t", 1000 * (Examples.START + 5000))
                                .set("q", quality)
                                .build(),
                        out);
        return bytes.toByteArray();
    }

    @Test
    void avroIsReadByASchemaFileAndTheQualityConventionOutlastsARestart() throws IOException {
        Files.writeString(folder.resolve("sample.avsc"), SAMPLE.toString());
        PlantFile file = plant("format: avro, schema: sample.avsc, " + POINTERS);
        send(null, 0, avro(new byte[0], "A", 2.5, 192));
        send(null, 0, new byte[] {-2, -1, -1, -1, 7, 0});
        send(null, 0, avro(new byte[0], "B", null, 192));
        assertThat(read(file, 3)).containsExactly("A 2.5 at 5", "B NaN at 5");
        send(null, 0, avro(new byte[0], "C", 1.0, 0));
        assertThat(read(file, 4)).containsExactly("C NaN at 5");
        positions = Map.of();
        assertThat(read(plant("format: avro, schema: sample.avsc, quality: opc-ua, " + POINTERS), 4))
                .contains("C 1.0 at 5");
    }

    /** No registry can be run here, so this answers the one call of Confluent's REST API as its manual has it. */
    @Test
    void aRegistryThatIsDownForAWhileLosesNoRecord() throws IOException {
        HttpServer registry = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        List<String> calls = new CopyOnWriteArrayList<>();
        registry.createContext("/", exchange -> {
            calls.add(exchange.getRequestURI().getPath() + " "
                    + exchange.getRequestHeaders().getFirst("Authorization"));
            boolean known = exchange.getRequestURI().getPath().equals("/schemas/ids/258");
            byte[] body = (known
                            ? JsonNodeFactory.instance
                                    .objectNode()
                                    .put("schema", SAMPLE.toString())
                                    .toString()
                            : "{\"error_code\": 40403}")
                    .getBytes(UTF_8);
            exchange.sendResponseHeaders(calls.size() == 1 ? 503 : known ? 200 : 404, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        registry.start();
        try {
            send(null, 0, avro(new byte[] {0, 0, 0, 1, 2}, "A", 2.5, 192));
            send(null, 0, avro(new byte[] {0, 0, 0, 0, 1}, "B", 3.5, 192));
            send(null, 0, avro(new byte[] {0, 0, 0, 1, 2}, "C", 4.5, 192));
            assertThat(read(
                            plant("format: avro, registry: 'http://127.0.0.1:"
                                    + registry.getAddress().getPort() + "', registry_login: 'a:b', " + POINTERS),
                            3))
                    .containsExactly("A 2.5 at 5", "C 4.5 at 5");
            assertThat(calls).hasSize(3).startsWith("/schemas/ids/258 Basic YTpi");
            assertThat(Cli.run("check", plant("").path(), "--connect").out()).contains("It looks like format: avro");
        } finally {
            registry.stop(0);
        }
    }

    @Test
    void checkShowsWhatItMakesOfRecordsAndWhyTheyGiveNoSamples() throws IOException {
        broker.send(Stream.of(new ProducerRecord<>(topic, "{\"NodeId\": \"s=FT201\", \"Value\": {\"Value\": 5}}")));
        assertThat(Cli.run("check", plant("format: opcua-json").path(), "--connect")
                        .out())
                .contains(
                        "FAIL  source bus: Records come, but no samples: no tag has an address like those that come, such as s=FT201");
        broker.send(Stream.of(new ProducerRecord<>(topic, "{\"NodeId\": \"A\", \"Value\": {\"Value\": 5}}")));
        assertThat(Cli.run("check", plant("format: opcua-json").path(), "--connect")
                        .out())
                .contains("5}} gives A 5 K at 20")
                .doesNotContain("Records come");
    }

    /** A stored offset beyond the end is what a truncated log leaves. */
    @Test
    void aTruncatedPartitionIsReadOnByTimeAndRetentionIsNotBlamed() throws IOException {
        for (int second = 0; second < 50; second += 10) {
            send(null, second, "{\"tag\": \"A\", \"value\": 1}".getBytes(UTF_8));
        }
        PlantFile file = plant("");
        positions = Map.of(topic + "-0", 99L, "time", Examples.START + 25_000);
        try (Source source = file.sources().get("bus").open(file.feed("bus", positions))) {
            Child.eventually(() -> assertThat(source.status().troubles().loss())
                    .contains("truncated")
                    .doesNotContain("retention"));
        }
        assertThat(read(file, 5)).containsExactly("A 1.0 at 30", "A 1.0 at 40");
    }

    @Test
    void noSteadyValueOrAliasIsTrustedOnceRecordsHaveBeenLost() throws Exception {
        PlantFile file = plant("format: sparkplug");
        publish("NBIRTH/edge", 0, 0, metric("A", 1, MetricDataType.Double, 2.5));
        assertThat(read(file, 1)).containsExactly("A 2.5 at 0");
        publish(
                "NBIRTH/edge",
                100,
                0,
                metric("A", 2, MetricDataType.Double, 3.5),
                metric("B", 1, MetricDataType.Double, 4.5));
        publish("NDATA/edge", 200, 1, metric("B", 1, MetricDataType.Double, 5.5));
        try (Admin admin = broker.admin()) {
            admin.deleteRecords(Map.of(new TopicPartition(topic, 0), RecordsToDelete.beforeOffset(2)))
                    .all()
                    .get();
        }
        assertThat(read(file, 3)).isEmpty();
        publish("NDATA/edge", 300, 2, metric("B", 1, MetricDataType.Double, 6.5));
        assertThat(read(file, 4)).isEmpty();
    }
}
