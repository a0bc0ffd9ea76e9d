package io.steamlens.service.history;

import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.engine.History;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.model.plant.Screen;
import io.steamlens.analytics.study.average.Measure;
import io.steamlens.analytics.study.average.SignalHistory;
import io.steamlens.service.store.Archive;
import io.steamlens.service.store.Series;
import java.time.Instant;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** What a store has of a plant's tags and results between two times. */
public final class Stored implements SignalHistory {

    private final Archive archive;
    private final Plant plant;
    private final List<Measure> measures;
    private final List<Series> series;
    private final LongSummaryStatistics extent;
    private final long from;
    private final long to;

    public Stored(Archive archive, Engine engine, long from, long to) {
        this.archive = archive;
        plant = engine.plant();
        measures = Measure.allOf(engine);
        series = Stream.concat(
                        plant.tags().stream().map(Series::of),
                        engine.outputs().stream().map(Series::of))
                .toList();
        extent = archive.extent();
        this.from = Math.max(from, extent.getMin());
        this.to = Math.min(to, extent.getMax());
    }

    @Override
    public <T> T read(Function<History, T> work) {
        return work.apply(sink -> {
            for (int slot = 0; from <= to && slot < series.size(); slot++) {
                int own = slot;
                Screen screen = slot < plant.tags().size()
                        ? Screen.of(plant, plant.tags().get(slot))
                        : Screen.FINITE;
                archive.play(
                        series.get(slot),
                        from - hold(slot),
                        to + hold(slot) + 1,
                        (unused, time, value) -> sink.accept(own, time, screen.apply(value)));
            }
        });
    }

    @Override
    public List<Measure> measures() {
        return measures;
    }

    @Override
    public long hold(int slot) {
        return slot < plant.tags().size() ? plant.tags().get(slot).staleAfter() : Series.holdOfResults(plant);
    }

    @Override
    public LongSummaryStatistics extent() {
        return extent;
    }

    @Override
    public List<String> summary() {
        return List.of(
                extent.getCount() == 0
                        ? "The store is empty."
                        : "The store has values from " + Instant.ofEpochMilli(extent.getMin()) + " to "
                                + Instant.ofEpochMilli(extent.getMax()));
    }

    @Override
    public Optional<Plant> site() {
        return Optional.of(plant);
    }
}
