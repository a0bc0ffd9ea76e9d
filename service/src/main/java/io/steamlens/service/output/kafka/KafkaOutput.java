package io.steamlens.service.output.kafka;

import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.ingest.kafka.Brokers;
import io.steamlens.service.output.Destination;
import io.steamlens.service.output.Origin;
import io.steamlens.service.store.Cursor;
import io.steamlens.service.store.Resend;
import io.steamlens.service.store.Series;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** Every record is keyed by the plant, which keeps each topic in order. After a failure, records may come twice. */
final class KafkaOutput implements Destination {
    private record Step(String kind, String asset, long time) {}

    private final Brokers brokers;
    private final Settings keys;
    private final String plant;
    private @Nullable KafkaProducer<String, String> producer;

    KafkaOutput(Brokers brokers, Settings keys, String plant) {
        this.brokers = brokers;
        this.keys = keys;
        this.plant = plant;
    }

    @Override
    public boolean takesValues() {
        return true;
    }

    @Override
    public boolean needsOrder() {
        return true;
    }

    @Override
    public int send(Cursor.Batch batch, Origin origin) throws IOException {
        List<Series> catalogue = origin.store().archive().catalogue();
        List<ProducerRecord<String, String>> records = new ArrayList<>();
        BiConsumer<Key<String>, Supplier<String>> add = (topic, json) ->
                keys.find(topic).ifPresent(name -> records.add(new ProducerRecord<>(name, plant, json.get())));
        Map<Step, Map<String, Double>> results = new LinkedHashMap<>();
        batch.values()
                .forEach(frames -> frames.play((number, time, value) -> {
                    Series series = catalogue.get(number);
                    if (series.isReading()) {
                        add.accept(KafkaOutputKeys.SAMPLES, () -> Records.sample(plant, series, time, value));
                    } else if (Double.isFinite(value) && keys.has(KafkaOutputKeys.RESULTS)) {
                        results.computeIfAbsent(
                                        new Step(series.kind(), series.asset(), time), unused -> new LinkedHashMap<>())
                                .put(series.field(), value);
                    }
                }));
        results.forEach((step, values) -> add.accept(
                KafkaOutputKeys.RESULTS, () -> Records.results(plant, step.kind, step.asset, step.time, values)));
        // A record cannot be taken back, so the alerts that stay in such a period need not come again.
        boolean replaced = batch.part()
                .filter(part -> part.whole().alerts() == Resend.Alerts.REPLACE)
                .isPresent();
        batch.events().stream()
                .filter(event -> !replaced)
                .forEach(event -> add.accept(
                        KafkaOutputKeys.ALERTS, () -> event.json(plant).toString()));
        return deliver(records);
    }

    private int deliver(List<ProducerRecord<String, String>> records) throws IOException {
        AtomicInteger refused = new AtomicInteger();
        AtomicReference<@Nullable Exception> failure = new AtomicReference<>();
        try {
            for (int index = 0; index < records.size() && failure.get() == null; index++) {
                var unused = producer().send(records.get(index), (written, problem) -> {
                    if (problem instanceof RecordTooLargeException) {
                        refused.incrementAndGet();
                    } else if (problem != null) {
                        failure.set(problem);
                    }
                });
            }
            producer().flush();
        } catch (KafkaException | IllegalStateException e) {
            failure.set(e);
        }
        Exception failed = failure.get();
        if (failed != null) {
            close();
            throw new IOException(brokers.explain(failed) + ".");
        }
        return refused.get();
    }

    @Override
    public void probe() throws IOException {
        try {
            Stream.of(KafkaOutputKeys.SAMPLES, KafkaOutputKeys.RESULTS, KafkaOutputKeys.ALERTS)
                    .flatMap(topic -> keys.find(topic).stream())
                    .forEach(producer()::partitionsFor);
        } catch (KafkaException e) {
            throw new IOException(brokers.explain(e) + ".");
        }
    }

    private synchronized KafkaProducer<String, String> producer() {
        if (producer == null) {
            producer = new KafkaProducer<>(
                    brokers.config(
                            Map.of(
                                    "max.block.ms",
                                    5000,
                                    "request.timeout.ms",
                                    10_000,
                                    "delivery.timeout.ms",
                                    15_000,
                                    "batch.size",
                                    1 << 17),
                            Map.of("acks", "all")),
                    new StringSerializer(),
                    new StringSerializer());
        }
        return producer;
    }

    @Override
    public synchronized void close() {
        if (producer != null) {
            producer.close(Duration.ZERO);
            producer = null;
        }
    }
}
