package io.steamlens.service.fleet;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.checkpoint.Stateful;
import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.model.asset.Output;
import io.steamlens.analytics.model.asset.WiredAsset;
import io.steamlens.analytics.study.average.OpenPeriod;
import io.steamlens.analytics.study.average.Summary;
import io.steamlens.analytics.uncertainty.Signal;
import io.steamlens.service.output.kafka.Records;
import io.steamlens.service.store.Series;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * A plant's results as one record for each asset and period. An instrument's error stays the same from step to step, so a
 * mean's uncertainty is the mean of the uncertainties.
 */
final class Means implements Stateful {
    /** A mean over less than this share of a period does not stand for it. */
    private static final double LEAST_COVERAGE = 0.5;

    private final Engine engine;
    private final Consumer<String> records;
    private final Signal[] results;

    /** Each result is followed by its uncertainty. */
    private final OpenPeriod period;

    /** The periods are so many milliseconds long, and counted from 1970. */
    Means(Engine engine, long length, Consumer<String> records) {
        this.engine = engine;
        this.records = records;
        results = engine.outputs().stream().map(Output::signal).toArray(Signal[]::new);
        period = new OpenPeriod(time -> time - time % length, time -> time - time % length + length, this::send);
        for (Output output : engine.outputs()) {
            String name = RollUps.savedName(Series.of(output));
            period.watch(name, engine.plant().step());
            period.watch(name + " ±", engine.plant().step());
        }
    }

    void step(long time) {
        for (int index = 0; index < results.length; index++) {
            boolean available = results[index].available();
            period.accept(2 * index, time, available ? results[index].value() : Double.NaN);
            period.accept(2 * index + 1, time, available ? results[index].uncertainty() : Double.NaN);
        }
    }

    private void send(List<Summary> closed) {
        int signal = 0;
        for (WiredAsset asset : engine.assets()) {
            Map<String, Double> values = new LinkedHashMap<>();
            Map<String, Double> coverage = new LinkedHashMap<>();
            for (Output output : asset.outputs()) {
                Summary summary = closed.get(signal);
                boolean total = output.type().cumulative();
                if (total
                        ? summary.seconds() > 0 && !Double.isNaN(period.latest(signal))
                        : summary.coverage() >= LEAST_COVERAGE) {
                    values.put(output.field(), total ? period.latest(signal) : meanOf(summary));
                    values.put(
                            output.field() + Series.UNCERTAINTY,
                            Series.rounded(total ? period.latest(signal + 1) : meanOf(closed.get(signal + 1))));
                }
                long length = summary.to() - summary.from();
                long covered = Math.round(1000 * summary.seconds());
                if (!total && covered > 0 && covered < length) {
                    coverage.put(output.field(), (double) covered / (double) length);
                }
                signal += 2;
            }
            if (!values.isEmpty() || !coverage.isEmpty()) {
                Summary any = closed.get(0);
                records.accept(Records.means(
                        engine.plant().name(),
                        asset.kind().name(),
                        asset.name(),
                        any.from(),
                        (any.to() - any.from()) / 1000.0,
                        values,
                        coverage));
            }
        }
    }

    /** Rounding would otherwise move a constant in its last digit. */
    private static double meanOf(Summary summary) {
        return Math.max(summary.min(), Math.min(summary.max(), summary.mean()));
    }

    @Override
    public void checkpoint(Checkpoint state) {
        period.checkpoint(state);
    }
}
