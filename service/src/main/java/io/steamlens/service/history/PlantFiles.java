package io.steamlens.service.history;

import io.steamlens.analytics.engine.Calibration;
import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.engine.History;
import io.steamlens.analytics.model.asset.Output;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.model.plant.Screen;
import io.steamlens.analytics.study.average.Measure;
import io.steamlens.analytics.study.average.SignalHistory;
import io.steamlens.analytics.uncertainty.Signal;
import io.steamlens.ingest.file.Exports;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.function.Function;

/** A plant's tags from files, and the results that the engine makes of them. */
public record PlantFiles(Exports exports, Plant plant, Calibration calibration) implements SignalHistory {
    @Override
    public <T> T read(Function<History, T> work) {
        return exports.inTimeOrder(history -> work.apply(sink -> {
            Engine engine = new Engine(plant, calibration);
            Signal[] results = engine.outputs().stream().map(Output::signal).toArray(Signal[]::new);
            Engine.Listener listener = time -> {
                for (int index = 0; index < results.length; index++) {
                    sink.accept(plant.tags().size() + index, time, results[index].value());
                }
            };
            Screen[] screens = Screen.allOf(plant);
            history.play((slot, time, value) -> {
                engine.accept(slot, time, value, listener);
                sink.accept(slot, time, screens[slot].apply(value));
            });
            engine.advanceTo(extent().getMax(), listener);
        }));
    }

    @Override
    public List<Measure> measures() {
        return Measure.allOf(new Engine(plant, calibration));
    }

    @Override
    public long hold(int slot) {
        return slot < plant.tags().size() ? plant.tags().get(slot).staleAfter() : plant.step();
    }

    @Override
    public LongSummaryStatistics extent() {
        return exports.extent();
    }

    @Override
    public List<String> summary() {
        return exports.summary();
    }

    @Override
    public Optional<Plant> site() {
        return Optional.of(plant);
    }
}
