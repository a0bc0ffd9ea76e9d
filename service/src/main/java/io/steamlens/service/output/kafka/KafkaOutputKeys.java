package io.steamlens.service.output.kafka;

import io.steamlens.analytics.config.Groups;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.Shape;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.ingest.kafka.Brokers;
import io.steamlens.ingest.kafka.KafkaKeys;
import io.steamlens.ingest.source.SourceSpec;
import io.steamlens.service.output.Destination;
import io.steamlens.service.output.DestinationSpec;
import java.nio.file.Path;

/** How a plant file describes the Kafka output. */
public final class KafkaOutputKeys implements DestinationSpec {
    static final Key<String> SAMPLES =
            Key.optional("samples", Brokers.TOPIC, "The topic for raw samples, in the format `steamlens`.");
    static final Key<String> RESULTS =
            Key.optional("results", Brokers.TOPIC, "The topic for results: a record for each asset and step.");
    static final Key<String> ALERTS = Key.optional("alerts", Brokers.TOPIC, "The topic for the events of alerts.");

    public static final Shape<DestinationSpec> SHAPE = Groups.of(
                    Brokers.SERVERS, SAMPLES, RESULTS, ALERTS, Brokers.PROPERTIES)
            .where(
                    keys -> keys.has(SAMPLES) || keys.has(RESULTS) || keys.has(ALERTS),
                    "names no topic. Add samples, results or alerts.")
            .map(KafkaOutputKeys::new);

    private final Settings keys;

    private KafkaOutputKeys(Settings keys) {
        this.keys = keys;
    }

    @Override
    public void checkBeside(SourceSpec source) {
        if (source instanceof KafkaKeys kafka
                && kafka.isAt(keys.get(Brokers.SERVERS))
                && keys.find(SAMPLES).filter(kafka::reads).isPresent()) {
            keys.mistake(
                    SAMPLES,
                    "is a topic that a source reads, so each sample would go round for ever. Name another topic, or leave samples out.");
        }
    }

    @Override
    public Destination open(Plant plant, Path folder) {
        return new KafkaOutput(Brokers.of(keys, folder), keys, plant.name());
    }
}
