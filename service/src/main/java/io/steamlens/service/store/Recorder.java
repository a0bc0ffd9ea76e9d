package io.steamlens.service.store;

import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.model.asset.Output;
import io.steamlens.analytics.uncertainty.Signal;
import java.util.List;
import java.util.stream.Stream;

/** Turns what an engine takes and gives into values of the store's series. */
public final class Recorder {
    private final int[] tagSeries;
    private final int[] resultSeries;
    private final Signal[] results;

    /** Registers those series, and gives renamed tags their history. */
    public Recorder(Engine engine, Store store) {
        tagSeries = store.registerTags(engine.plant());
        resultSeries = store.archive().register(seriesOf(engine));
        results = engine.outputs().stream().map(Output::signal).toArray(Signal[]::new);
    }

    /** Each result, followed by its uncertainty. */
    public static List<Series> seriesOf(Engine engine) {
        return engine.outputs().stream()
                .map(Series::of)
                .flatMap(series -> Stream.of(series, series.uncertainty()))
                .toList();
    }

    /** The number of one of {@link #seriesOf}. */
    public int number(int index) {
        return resultSeries[index];
    }

    /** The present value of one of {@link #seriesOf}. */
    public double value(int index) {
        return index % 2 == 0 ? results[index / 2].value() : Series.rounded(results[index / 2].uncertainty());
    }

    public void sample(int slot, long time, double value, Frames into) {
        into.accept(tagSeries[slot], time, value);
    }

    public void step(long time, Frames into) {
        for (int index = 0; index < resultSeries.length; index++) {
            into.accept(resultSeries[index], time, value(index));
        }
    }
}
