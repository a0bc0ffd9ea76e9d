package io.steamlens.service.fleet;

import io.steamlens.analytics.checkpoint.Memory;
import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.engine.ReorderBuffer;
import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.analytics.model.alert.Severity;
import io.steamlens.analytics.model.asset.Output;
import io.steamlens.analytics.model.asset.WiredAsset;
import io.steamlens.ingest.format.Decoder;
import io.steamlens.ingest.kafka.KafkaKeys;
import io.steamlens.ingest.source.Progress;
import io.steamlens.ingest.source.Source;
import io.steamlens.service.output.kafka.Records;
import io.steamlens.service.plantfile.FleetFile;
import io.steamlens.service.plantfile.PlantFile;
import io.steamlens.service.store.AlertEvent;
import io.steamlens.service.store.Series;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One plant of a fleet. The same records, with the same clock readings, always bring it to the same state. */
final class Member implements Engine.Listener {
    private static final int MOST_WAITING = 100_000;

    /** Takes the JSON of what a plant gives. */
    interface Outlet {
        void result(String json);

        void alert(String json);
    }

    /** An alert that has been announced and has not cleared. */
    private record Announced(long id, Alert alert) {}

    private final Engine engine;
    private final Decoder decoder;
    private final ReorderBuffer waiting;
    private final long wait;
    private final Outlet outlet;
    private final Progress progress = new Progress();
    private final Map<List<String>, Announced> announced = new LinkedHashMap<>();
    private final Map<String, Memory.Keeper> keepers;
    private long reached = Source.NOT_YET;
    private long events;

    Member(FleetFile.Entry entry, String topic, Outlet outlet) {
        this.outlet = outlet;
        engine = new Engine(entry.file().plant(), entry.calibration());
        decoder = decoder(entry.file(), topic);
        waiting = new ReorderBuffer(engine.plant());
        wait = entry.file().waitForLate();
        keepers = Map.of(
                "waiting",
                waiting,
                "progress",
                progress,
                "alerts",
                this::rememberAlerts,
                "clock",
                memory -> reached = memory.carry(reached));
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
        long newest = decoder.decode(record, recordTime, now, waiting);
        if (newest != Source.NOT_YET) {
            progress.observe(newest);
            progress.caughtUp(now);
            reach(Math.min(now, progress.reached()));
        }
    }

    /** Closes the steps that have waited long enough at this sample time. */
    void reach(long time) {
        reached = Math.max(reached, time);
        long released = reached == Source.NOT_YET ? reached : reached - wait;
        waiting.release(released, MOST_WAITING, (slot, sampled, value) -> engine.accept(slot, sampled, value, this));
        engine.advanceTo(released, this);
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
    }

    @Override
    public void alert(Alert alert) {
        events++;
        if (alert.active()) {
            announced.put(keyOf(alert), new Announced(events, alert));
        }
        Announced raised = alert.active() ? null : announced.remove(keyOf(alert));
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

    private static List<String> keyOf(Alert alert) {
        return List.of(alert.asset(), alert.condition());
    }

    /** For after a restore, since the plant file may have changed. */
    void clearAlertsOfWhatIsGone() {
        Set<List<String>> standing =
                engine.activeAlerts().stream().map(Member::keyOf).collect(Collectors.toSet());
        List.copyOf(announced.values()).stream()
                .map(Announced::alert)
                .filter(alert -> !standing.contains(keyOf(alert)))
                .forEach(alert -> alert(alert.clearedAt(Math.max(reached, alert.raised() + 1))));
    }

    private void rememberAlerts(Memory memory) {
        events = memory.carry(events);
        List<Announced> present = List.copyOf(announced.values());
        Announced blank = new Announced(0, new Alert("", "", Severity.INFO, 0, 0, OptionalLong.empty(), "", ""));
        long count = memory.carry((long) present.size());
        for (int index = 0; index < count; index++) {
            Announced one = index < present.size() ? present.get(index) : blank;
            Alert alert = new Alert(
                    memory.carry(one.alert.asset()),
                    memory.carry(one.alert.condition()),
                    Severity.valueOf(memory.carry(one.alert.severity().name())),
                    memory.carry(one.alert.since()),
                    memory.carry(one.alert.raised()),
                    OptionalLong.empty(),
                    memory.carry(one.alert.message()),
                    "");
            announced.put(keyOf(alert), new Announced(memory.carry(one.id), alert));
        }
    }

    byte[] save() {
        byte[] own = Memory.save(keepers);
        byte[] ofEngine = engine.save();
        return ByteBuffer.allocate(Integer.BYTES + own.length + ofEngine.length)
                .putInt(own.length)
                .put(own)
                .put(ofEngine)
                .array();
    }

    void restore(byte[] saved) {
        int split = Integer.BYTES + ByteBuffer.wrap(saved).getInt();
        Memory.restore(Arrays.copyOfRange(saved, Integer.BYTES, split), keepers);
        engine.restore(Arrays.copyOfRange(saved, split, saved.length));
    }
}
