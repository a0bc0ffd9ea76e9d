package io.steamlens.service.store;

import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.analytics.model.asset.Output;
import io.steamlens.analytics.uncertainty.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Gathers what an engine takes and gives, until it is committed. */
public final class Recorder {

    public final Frames frames = new Frames();
    public final List<Alert> alerts = new ArrayList<>();
    private final int[] tagSeries;
    private final int[] resultSeries;
    private final Signal[] results;

    public Recorder(Engine engine, Archive archive) {
        tagSeries =
                archive.register(engine.plant().tags().stream().map(Series::of).toList());
        resultSeries = archive.register(engine.outputs().stream()
                .map(Series::of)
                .flatMap(series -> Stream.of(series, series.uncertainty()))
                .toList());
        results = engine.outputs().stream().map(Output::signal).toArray(Signal[]::new);
    }

    public void sample(int slot, long time, double value) {
        frames.accept(tagSeries[slot], time, value);
    }

    public void step(long time) {
        for (int index = 0; index < results.length; index++) {
            frames.accept(resultSeries[2 * index], time, results[index].value());
            frames.accept(resultSeries[2 * index + 1], time, Series.rounded(results[index].uncertainty()));
        }
    }

    public void clear() {
        frames.clear();
        alerts.clear();
    }
}
