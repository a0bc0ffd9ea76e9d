package io.steamlens.service.fleet;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.checkpoint.Stateful;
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
import io.steamlens.service.fleet.Topics.Sink;
import io.steamlens.service.output.kafka.Records;
import io.steamlens.service.plantfile.FleetFile;
import io.steamlens.service.plantfile.PlantFile;
import io.steamlens.service.store.Series;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One plant of a fleet. The same records, with the same clock readings, always bring it to the same state. */
final class Member implements Driver.Listener, Stateful {
    private static final int MOST_WAITING = 100_000;

    /** An alert that has been announced and has not cleared. */
    private record Announced(long id, Alert alert) {
        static final Announced BLANK =
                new Announced(0, new Alert("", "", Severity.INFO, 0, 0, OptionalLong.empty(), "", ""));
    }

    private final Engine engine;
    private final Decoder decoder;
    private final Driver driver;
    private final Outlet outlet;
    private final Figures figures;
    private final @Nullable Means means;
    private final @Nullable Lines lines;
    private final Progress progress = new Progress();
    private final Map<List<String>, Announced> announced = new LinkedHashMap<>();
    private final Pace reminders = new Pace(Outlet.BETWEEN_REMINDERS);

    private long reached = Source.NOT_YET;
    private long events;
    private boolean redoing;

    Member(FleetFile fleet, FleetFile.Entry entry, Outlet outlet, Figures figures) {
        this.outlet = outlet;
        this.figures = figures;
        engine = new Engine(entry.file().plant(), entry.calibration());
        decoder = decoder(entry.file(), outlet.topics().samples);
        driver = new Driver(engine, entry.file().waitForLate(), MOST_WAITING, this);
        long every = fleet.resultsEvery(engine.plant());
        means = every > engine.plant().step() ? new Means(engine, every, json -> send(Sink.RESULTS, json)) : null;
        lines = outlet.topics().has(Sink.LINES)
                ? new Lines(engine, fleet.settings().get(FleetFile.READINGS), text -> send(Sink.LINES, text))
                : null;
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
        if (lines != null) {
            lines.flush();
        }
    }

    /** What was wrong with a part of the last record that gave samples; empty if nothing was. */
    String problem() {
        return decoder.problem();
    }

    /** Sends what goes by the wall clock, and changes no state. */
    void refresh(long now) {
        if (lines != null) {
            lines.refresh(figures, now);
        }
        if (reminders.isDue(now)) {
            outlet.remind(engine.plant().name(), standing(), now);
        }
    }

    boolean hasHadASample() {
        return driver.arrivals() > 0 || reached != Source.NOT_YET;
    }

    /** Rises with every alert that is raised or clears. */
    long events() {
        return events;
    }

    long reached() {
        return reached;
    }

    private void send(Sink sink, String text) {
        if (!redoing) {
            outlet.send(sink, engine.plant().name(), text);
        }
    }

    @Override
    public void sample(int slot, long time, double value, boolean late) {
        if (lines != null) {
            lines.sample(slot, time, value);
        }
        if (!redoing) {
            figures.samples.incrementAndGet();
            figures.late.addAndGet(late ? 1 : 0);
        }
    }

    @Override
    public void step(long time) {
        if (means != null) {
            means.step(time);
        } else {
            sendResults(time);
        }
        if (lines != null) {
            lines.rollUps.step(time);
        }
        if (time % Outlet.BETWEEN_STANDING < engine.plant().step()) {
            standing()
                    .forEach(alert -> send(
                            Sink.RESULTS,
                            Notices.standing(engine.plant().name(), alert, time).toString()));
        }
        figures.steps.addAndGet(redoing ? 0 : 1);
        figures.lastStep = time;
    }

    private void sendResults(long time) {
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
                send(
                        Sink.RESULTS,
                        Records.results(engine.plant().name(), asset.kind().name(), asset.name(), time, values));
            }
        }
    }

    private List<Alert> standing() {
        return announced.values().stream().map(Announced::alert).toList();
    }

    @Override
    public void alert(Alert alert) {
        events++;
        if (alert.active()) {
            announced.put(alert.key(), new Announced(events, alert));
        }
        Announced raised = alert.active() ? null : announced.remove(alert.key());
        outlet.announce(engine.plant().name(), Notices.event(events, raised == null ? events : raised.id, alert));
        figures.raised.addAndGet(alert.active() ? 1 : 0);
        figures.standing = standing();
    }

    /** Takes a snapshot of itself, following the tags that have been renamed since. */
    void restore(byte[] saved) {
        engine.restore(saved, this);
        figures.lastStep = engine.lastStep();
        figures.standing = standing();
    }

    /** Does what has been done before, and so sends nothing but an alert that a changed plant file brings. */
    void redo(Runnable work) {
        redoing = true;
        try {
            work.run();
        } finally {
            redoing = false;
        }
    }

    /** For after a restore, since the plant file may have changed. */
    void clearOrphans() {
        driver.clearOrphans(standing()).forEach(this::alert);
    }

    @Override
    public void checkpoint(Checkpoint state) {
        reached = state.field("reached", reached);
        events = state.field("events", events);
        state.part("progress", progress);
        state.part("driver", driver);
        if (means != null) {
            state.part("means", means);
        }
        if (lines != null) {
            state.part("roll-ups", lines.rollUps);
        }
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
