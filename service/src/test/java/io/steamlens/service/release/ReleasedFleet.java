package io.steamlens.service.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.steamlens.service.Broker;
import io.steamlens.service.Child;
import io.steamlens.service.Http;
import io.steamlens.service.fleet.Fleet;
import io.steamlens.service.plantfile.FleetFile;
import io.steamlens.service.plantfile.PlantFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** A release's plant as a fleet of one, on the tests' broker. Its state is the fleet's changelog topic. */
final class ReleasedFleet {
    private final Release release;
    private final Path folder;
    private final PlantFile plant;
    private final Broker broker = Broker.shared();
    private final String samples = broker.newTopic(1);
    private final String results = broker.newTopic(1);
    private final String alerts = broker.newTopic(1);
    private final String changelog = "fleet-" + samples + "-plants-changelog";

    /** Only the names of the fleet, its broker and its topics are changed in its file. */
    ReleasedFleet(Release release, Path folder) throws IOException {
        this.release = release;
        this.folder = folder;
        plant = release.unpackInto(folder);
        Files.writeString(
                folder.resolve("fleet.yaml"),
                Files.readString(folder.resolve("fleet.yaml"))
                        .replace("north-region", "fleet-" + samples)
                        .replace("127.0.0.1:9092", broker.servers())
                        .replace("plant-samples", samples)
                        .replace("plant-results", results)
                        .replace("plant-alerts", alerts));
    }

    /** Each line is a key and its value, both in Base64. */
    void load(List<String> state) {
        try (Admin admin = broker.admin()) {
            admin.createTopics(
                            List.of(new NewTopic(changelog, 1, (short) 1).configs(Map.of("cleanup.policy", "compact"))))
                    .all()
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join();
        }
        broker.send(
                state.stream()
                        .map(line -> line.split(" ", -1))
                        .map(pair -> new ProducerRecord<>(
                                changelog,
                                new String(Base64.getDecoder().decode(pair[0]), UTF_8),
                                Base64.getDecoder().decode(pair[1]))),
                new ByteArraySerializer());
    }

    List<String> state() {
        Map<String, String> latest = new TreeMap<>();
        broker.read(changelog, new ByteArrayDeserializer())
                .forEach(record -> latest.put(record.key(), Base64.getEncoder().encodeToString(record.value())));
        return latest.entrySet().stream()
                .map(entry ->
                        Base64.getEncoder().encodeToString(entry.getKey().getBytes(UTF_8)) + " " + entry.getValue())
                .toList();
    }

    /** Runs the fleet on those samples, until it has given the last step that they close. */
    void run(long after, long upTo) throws IOException {
        List<ProducerRecord<String, String>> records = new ArrayList<>();
        release.samples(after, upTo)
                .giveAll((slot, time, value) -> records.add(new ProducerRecord<>(
                        samples,
                        plant.plant().name(),
                        "{\"tag\": \"%s\", \"time\": %d, \"value\": %s, \"unit\": \"%s\"}"
                                .formatted(
                                        plant.plant().tags().get(slot).name(),
                                        time,
                                        value,
                                        plant.plant().tags().get(slot).unit().symbol()))));
        broker.send(records.stream());
        Fleet fleet = new Fleet(new FleetFile(folder));
        try {
            Child.eventually(() -> assertThat(records(results))
                    .anyMatch(record -> record.path("time").asLong() == upTo - Release.MINUTE));
        } finally {
            fleet.close();
        }
    }

    private List<JsonNode> records(String topic) {
        return broker.read(topic).stream()
                .map(ConsumerRecord::value)
                .map(Http::parse)
                .toList();
    }

    /** As {@link Release#resultsAfter}, without those that are unavailable. */
    Map<String, Double> resultsAfter() {
        Map<String, Double> found = new LinkedHashMap<>();
        Map<Long, String> wanted = Map.of(Release.UPGRADE, "first ", Release.END - Release.MINUTE, "last ");
        for (JsonNode record : records(results)) {
            String when = wanted.get(record.path("time").asLong());
            if (when != null) {
                record.path("results")
                        .properties()
                        .forEach(result -> found.put(
                                when + record.path("asset").asText() + "." + result.getKey(),
                                result.getValue().asDouble()));
            }
        }
        return found;
    }

    /** What was announced from the upgrade on. An alert's number stands only where it was given before that. */
    List<String> eventsAfter() {
        return records(alerts).stream()
                .filter(event -> Instant.parse(event.path("time").asText()).toEpochMilli() >= Release.UPGRADE)
                .map(event -> Stream.of("time", "event", "asset", "condition", "since")
                                .map(key -> event.path(key).asText())
                                .collect(Collectors.joining(" "))
                        + (event.path("event").asText().equals("cleared") ? " " + event.path("alert_id") : ""))
                .toList();
    }

    /** The fields of its records. */
    Set<String> names() {
        Set<String> names = new TreeSet<>();
        records(alerts)
                .forEach(event -> event.fieldNames().forEachRemaining(field -> names.add("record alert " + field)));
        records(results)
                .forEach(result -> result.fieldNames().forEachRemaining(field -> names.add("record result " + field)));
        return names;
    }
}
