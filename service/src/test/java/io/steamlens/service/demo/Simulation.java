package io.steamlens.service.demo;

import io.steamlens.analytics.engine.SampleSink;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.ingest.source.Source;
import io.steamlens.ingest.source.SourceStatus;
import java.time.Duration;
import java.util.Map;

/** The demo's site as a source that runs as fast as it is polled. */
public final class Simulation implements Source {
    private final Plant plant;
    private final Site site;
    private final long step;
    private long time;

    public Simulation(Plant plant, long start, long step) {
        this(plant, start, step, start);
    }

    /** The day before the last time has one of each fault. */
    public Simulation(Plant plant, long start, long step, long demoStart) {
        this.plant = plant;
        this.step = step;
        site = new Site(demoStart);
        time = start;
    }

    @Override
    public long poll(SampleSink sink) {
        time += step;
        Map<String, Double> values = site.at(time).values();
        for (int slot = 0; slot < plant.tags().size(); slot++) {
            sink.accept(slot, time, values.get(plant.tags().get(slot).name()));
        }
        return time;
    }

    @Override
    public SourceStatus status() {
        return new SourceStatus(true, "", Map.of(), 0, 0, SourceStatus.Troubles.NONE);
    }

    @Override
    public void close() {}

    /** The readings at a time long before any of the demo's faults. */
    public static Map<String, Double> sound(long time) {
        return new Site(time + Duration.ofDays(30).toMillis()).at(time).values();
    }
}
