package io.steamlens.service;

import com.fasterxml.jackson.databind.JsonNode;
import io.steamlens.service.fleet.Fleet;
import io.steamlens.service.plantfile.FleetFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A fleet's folder, with topics of its own on the tests' broker. */
public record FleetFolder(Path path, Broker broker, String samples, String results, String alerts) {
    /** Its samples have two partitions. */
    public static FleetFolder in(Path path) throws IOException {
        Broker broker = Broker.shared();
        return new FleetFolder(path, broker, broker.newTopic(2), broker.newTopic(1), broker.newTopic(1));
    }

    public String name() {
        return "fleet-" + samples;
    }

    /** Writes fleet.yaml, with more keys from its ninth line. */
    public void write(String more) throws IOException {
        Files.writeString(
                path.resolve("fleet.yaml"),
                "version: 1\nname: %s\nbrokers: '%s'\nsamples: %s\nresults: %s\nalerts: %s\ntakeover: 6 s\nproperties: {num.stream.threads: 1}\n"
                                .formatted(name(), broker.servers(), samples, results, alerts)
                        + more);
    }

    /** An instance in this process. */
    public Fleet start() throws IOException {
        return new Fleet(new FleetFile(path));
    }

    /** A plant's committed records in a topic. */
    public List<JsonNode> read(String topic, String plant) {
        return broker.read(topic).stream()
                .filter(record -> record.key().equals(plant))
                .map(record -> Http.parse(record.value()))
                .toList();
    }
}
