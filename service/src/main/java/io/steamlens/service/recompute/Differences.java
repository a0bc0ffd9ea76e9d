package io.steamlens.service.recompute;

import io.steamlens.analytics.engine.Engine;
import io.steamlens.service.store.Archive;
import io.steamlens.service.store.Column;
import io.steamlens.service.store.Frames;
import io.steamlens.service.store.Recorder;
import io.steamlens.service.store.Resend;
import io.steamlens.service.store.Series;
import io.steamlens.service.store.Store;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** A stretch of recomputed steps, and where it differs from what the store has. */
final class Differences {
    private static final int VALUES_AT_ONCE = 400_000;

    private final Archive archive;
    private final Recorder recorder;
    private final List<Series> series;

    /** For each series, the index of its asset's first, as an asset's stand together. */
    private final int[] assetStarts;

    private final long[] times;

    /** Step by step. */
    private final double[] values;

    private final BitSet differing = new BitSet();
    private int steps;

    Differences(Engine engine, Store store) {
        archive = store.archive();
        recorder = new Recorder(engine, store);
        series = Recorder.seriesOf(engine);
        assetStarts = new int[series.size()];
        for (int index = 1; index < assetStarts.length; index++) {
            assetStarts[index] =
                    series.get(index).asset().equals(series.get(index - 1).asset()) ? assetStarts[index - 1] : index;
        }
        times = new long[Math.min(4096, Math.max(1, VALUES_AT_ONCE / Math.max(1, series.size())))];
        values = new double[times.length * series.size()];
    }

    /** Takes the engine's present step, and says whether there is room for another. */
    boolean add(long time) {
        for (int index = 0; index < series.size(); index++) {
            values[steps * series.size() + index] = recorder.value(index);
        }
        times[steps++] = time;
        return steps < times.length;
    }

    /**
     * Takes the steps as all that there are in a period, puts what must change in the store into the frames, and starts anew.
     *
     * @return the assets that have changed, each whole, as outputs take them, over the period in which they have
     */
    Resend compare(long from, long to, Frames corrections) {
        BitSet changedAssets = new BitSet();
        BitSet vanished = new BitSet();
        differing.clear();
        for (int index = 0; index < series.size(); index++) {
            Column stored = archive.read(series.get(index), from, to);
            int old = 0;
            for (int step = 0; step <= steps; step++) {
                long time = step < steps ? times[step] : to;
                for (; old < stored.size() && stored.time(old) < time; old++) {
                    corrections.accept(recorder.number(index), stored.time(old), Column.REMOVED);
                    changedAssets.set(assetStarts[index]);
                    vanished.set(recorder.number(index));
                }
                boolean had = old < stored.size() && stored.time(old) == time;
                double before = had ? stored.value(old++) : Double.NaN;
                int cell = step * series.size() + index;
                if (step < steps && (!had || Double.compare(before, values[cell]) != 0)) {
                    differing.set(cell);
                    changedAssets.set(assetStarts[index]);
                    if (Double.isNaN(values[cell]) && !Double.isNaN(before)) {
                        vanished.set(recorder.number(index));
                    }
                }
            }
        }
        differing.stream()
                .forEach(cell -> corrections.accept(
                        recorder.number(cell % series.size()), times[cell / series.size()], values[cell]));
        steps = 0;
        BitSet changed = new BitSet();
        IntStream.range(0, series.size())
                .filter(index -> changedAssets.get(assetStarts[index]))
                .map(recorder::number)
                .forEach(changed::set);
        return new Resend(corrections.oldest(), corrections.newest() + 1, changed, vanished, Resend.Alerts.LEAVE);
    }
}
