package io.steamlens.service.fleet;

import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.model.plant.Screen;
import io.steamlens.service.output.influx.LineProtocol;
import io.steamlens.service.store.Series;
import java.util.function.Consumer;

/** What InfluxDB gets of a plant beside its results and alerts: readings, roll-ups, curves and the service's figures. */
final class Lines {
    private static final long BETWEEN_FIGURES = 10_000;
    private static final long BETWEEN_SLOW_REFRESHES = 600_000;

    /** At three bytes each, and with one line more, they stay under the megabyte that a broker takes. */
    private static final int CHARACTERS_AT_ONCE = 200_000;

    final RollUps rollUps;
    private final Engine engine;
    private final LineProtocol protocol;
    private final Consumer<String> records;
    private final Screen[] screens;

    /** By slot; none if readings are not wanted. */
    private final String[] heads;

    private final Pace ofFigures = new Pace(BETWEEN_FIGURES);
    private final Pace slow = new Pace(BETWEEN_SLOW_REFRESHES);
    private StringBuilder waiting = new StringBuilder();

    Lines(Engine engine, boolean withReadings, Consumer<String> records) {
        this.engine = engine;
        this.records = records;
        protocol = new LineProtocol(engine.plant().name());
        rollUps = new RollUps(engine, protocol, this::add);
        screens = Screen.allOf(engine.plant());
        heads = engine.plant().tags().stream()
                .filter(tag -> withReadings)
                .map(Series::of)
                .map(protocol::headOfReading)
                .toArray(String[]::new);
    }

    void sample(int slot, long time, double value) {
        rollUps.sample(slot, time, value);
        if (heads.length > 0) {
            add(LineProtocol.reading(heads[slot], time, value, screens[slot]));
        }
    }

    /** Writes what describes the present, when that is due. The step's figure is its time, which no takeover sets back. */
    void refresh(Figures figures, long now) {
        if (engine.lastStep() == Long.MIN_VALUE) {
            return;
        }
        if (ofFigures.isDue(now)) {
            add(protocol.figure(
                    "step", "value=" + engine.lastStep() / 1000.0 + ",seconds=" + figures.nanos.get() / 1e9, now));
            add(protocol.figure("lag", "value=" + figures.lag(now), now));
            add(protocol.figure("samples", "value=" + figures.samples, now));
            add(protocol.figure("samples_late", "value=" + figures.late, now));
            add(protocol.figure("source_rejected", "value=" + figures.rejected, now));
        }
        if (slow.isDue(now)) {
            rollUps.writePresentHour();
            protocol.curves(engine.assets()).forEach(this::add);
        }
        flush();
    }

    private void add(String line) {
        waiting.append(waiting.isEmpty() ? "" : "\n").append(line);
        if (waiting.length() > CHARACTERS_AT_ONCE) {
            flush();
        }
    }

    /** Nothing may wait past a commit, since it is in no saved state. */
    void flush() {
        if (!waiting.isEmpty()) {
            records.accept(waiting.toString());
            waiting = new StringBuilder();
        }
    }
}
