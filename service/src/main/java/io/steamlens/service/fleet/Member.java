package io.steamlens.service.fleet;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.checkpoint.Stateful;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.engine.Driver;
import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.analytics.model.alert.Severity;
import io.steamlens.analytics.model.asset.Output;
import io.steamlens.analytics.model.asset.WiredAsset;
import io.steamlens.ingest.format.Decoder;
import io.steamlens.ingest.kafka.KafkaKeys;
import io.steamlens.ingest.source.Progress;
import io.steamlens.ingest.source.Source;
import io.steamlens.service.output.influx.LineProtocol;
import io.steamlens.service.output.kafka.Records;
import io.steamlens.service.plantfile.FleetFile;
import io.steamlens.service.plantfile.PlantFile;
import io.steamlens.service.store.AlertEvent;
import io.steamlens.service.store.Series;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** One plant of a fleet. The same records, with the same clock readings, always bring it to the same state. */
final class Member implements Driver.Listener, Stateful {
    private static final int MOST_WAITING = 100_000;
    private static final long BETWEEN_REMINDERS = 600_000;

    /** Takes the JSON of what a plant gives. */
    interface Outlet {
        void result(String json);

        void alert(String json);
    }

    /** An alert that has been announced and has not cleared. */
    private record Announced(long id, Alert alert) {
        static final Announced BLANK =
                new Announced(0, new Alert("", "", Severity.INFO, 0, 0, OptionalLong.empty(), "", ""));
    }

    private final Engine engine;
    private final Decoder decoder;
    private final Driver driver;
    private final Outlet outlet;
    private final Progress progress = new Progress();
    private final Map<List<String>, Announced> announced = new LinkedHashMap<>();

    private long reached = Source.NOT_YET;
    private long events;

    Member(FleetFile.Entry entry, String topic, Outlet outlet) {
        this.outlet = outlet;
        engine = new Engine(entry.file().plant(), entry.calibration());
        decoder = decoder(entry.file(), topic);
        driver = new Driver(engine, entry.file().waitForLate(), MOST_WAITING, this);
    }

    /** A plant's own Kafka source for the topic says what its records hold. Otherwise they are ours, with tags by name. */
    private static Decoder decoder(PlantFile file, String topic) {
        return file.sources().entrySet().stream()
                .flatMap(source -> source.getValue() instanceof KafkaKeys kafka && kafka.reads(topic)
                        ? Stream.of(kafka.decoder(file.feed(source.getKey(), Map.of())))
                        : Stream.<Decoder>empty())
                .findFirst()
                .orElseGet(() -> Decoder.ofOwnFormat(file.plant()));
    }

    /** Throws {@link BadTextException}, with nothing changed, if the record cannot be used. */
    void take(byte[] record, long recordTime, long now) {
        long newest = decoder.decode(record, recordTime, now, driver);
        if (newest != Source.NOT_YET) {
            progress.observe(newest);
            progress.caughtUp(now);
            reach(Math.min(now, progress.reached()));
        }
    }

    /** Closes the steps that have waited long enough at this sample time. */
    void reach(long time) {
        reached = Math.max(reached, time);
        driver.reach(reached);
    }

    long reached() {
        return reached;
    }

    @Override
    public void step(long time) {
        for (WiredAsset asset : engine.assets()) {
            Map<String, Double> values = new LinkedHashMap<>();
            for (Output output : asset.outputs()) {
                if (output.signal().available()) {
                    values.put(output.field(), output.signal().value());
                    values.put(
                            output.field() + Series.UNCERTAINTY,
                            Series.rounded(output.signal().uncertainty()));
                }
            }
            if (!values.isEmpty()) {
                outlet.result(
                        Records.results(engine.plant().name(), asset.kind().name(), asset.name(), time, values));
            }
        }
        if (time % BETWEEN_REMINDERS < engine.plant().step()) {
            announced.values().forEach(standing -> outlet.result(reminderOf(standing.alert, time)));
        }
    }

    private String reminderOf(Alert alert, long time) {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("plant", engine.plant().name())
                .put("time", time)
                .put("asset", alert.asset())
                .put("kind", LineProtocol.STANDING_ALERT)
                .put("condition", alert.condition())
                .put("severity", Values.word(alert.severity()))
                .put("since", Instant.ofEpochMilli(alert.since()).toString())
                .put("message", alert.message());
        json.putObject("results");
        return json.toString();
    }

    @Override
    public void alert(Alert alert) {
        events++;
        if (alert.active()) {
            announced.put(alert.key(), new Announced(events, alert));
        }
        Announced raised = alert.active() ? null : announced.remove(alert.key());
        outlet.alert(new AlertEvent(
                        events,
                        alert.cleared().orElse(alert.raised()),
                        alert.active() ? AlertEvent.Type.RAISED : AlertEvent.Type.CLEARED,
                        raised == null ? events : raised.id,
                        alert,
                        true,
                        "",
                        "",
                        0)
                .json(engine.plant().name())
                .toString());
    }

    /** For after a restore, since the plant file may have changed. */
    void clearOrphans() {
        driver.clearOrphans(announced.values().stream().map(Announced::alert).toList())
                .forEach(this::alert);
    }

    @Override
    public void checkpoint(Checkpoint state) {
        reached = state.field("reached", reached);
        events = state.field("events", events);
        state.part("progress", progress);
        state.part("driver", driver);
        state.part("announced", all -> {
            announced.values().forEach(one -> all.part(String.valueOf(one.id), part -> checkpoint(part, one)));
            for (String name : all.savedNames()) {
                all.part(name, part -> {
                    Announced one = checkpoint(part, Announced.BLANK);
                    announced.put(one.alert.key(), one);
                });
            }
        });
    }

    private static Announced checkpoint(Checkpoint state, Announced one) {
        return new Announced(
                state.field("id", one.id),
                new Alert(
                        state.field("asset", one.alert.asset()),
                        state.field("condition", one.alert.condition()),
                        Severity.valueOf(
                                state.field("severity", one.alert.severity().name())),
                        state.field("since", one.alert.since()),
                        state.field("raised", one.alert.raised()),
                        OptionalLong.empty(),
                        state.field("message", one.alert.message()),
                        ""));
    }
}
