package io.steamlens.service.fleet;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.checkpoint.Stateful;
import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.model.asset.Output;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.model.plant.Screen;
import io.steamlens.analytics.model.plant.Tag;
import io.steamlens.analytics.study.average.Grouping;
import io.steamlens.analytics.study.average.OpenPeriod;
import io.steamlens.analytics.study.average.Summary;
import io.steamlens.analytics.uncertainty.Signal;
import io.steamlens.service.output.influx.LineProtocol;
import io.steamlens.service.store.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** InfluxDB's lines for the hourly figures of a plant's tags and results. There is no store to work them out from, so they are summed as they come. */
final class RollUps implements Stateful {
    private final Plant plant;
    private final LineProtocol protocol;
    private final Consumer<String> lines;
    private final Screen[] screens;
    private final Signal[] results;
    private final OpenPeriod hour;

    /** The tags by slot, and then the results. */
    private final List<Series> series = new ArrayList<>();

    RollUps(Engine engine, LineProtocol protocol, Consumer<String> lines) {
        plant = engine.plant();
        this.protocol = protocol;
        this.lines = lines;
        screens = Screen.allOf(plant);
        results = engine.outputs().stream().map(Output::signal).toArray(Signal[]::new);
        hour = new OpenPeriod(
                time -> Grouping.HOUR.start(time, engine.plant().calendar()),
                time -> Grouping.HOUR.end(time, engine.plant().calendar()),
                this::write);
        for (Tag tag : plant.tags()) {
            watch(Series.of(tag), tag.staleAfter());
        }
        for (Output output : engine.outputs()) {
            watch(Series.of(output), Series.holdOfResults(plant));
        }
    }

    private void watch(Series one, long hold) {
        series.add(one);
        hour.watch(savedName(one), hold);
    }

    /** A tag's is one that {@link Engine#restore} renames. */
    static String savedName(Series series) {
        return (series.isReading() ? "tag" : series.kind()) + " " + series.unit() + " " + series.name();
    }

    void sample(int slot, long time, double value) {
        hour.accept(slot, time, screens[slot].apply(value));
    }

    void step(long time) {
        hour.reach(time);
        for (int index = 0; index < results.length; index++) {
            hour.accept(screens.length + index, time, Screen.FINITE.apply(results[index].value()));
        }
    }

    /** Its lines are replaced by later ones, and at last by those of the whole hour. */
    void writePresentHour() {
        write(hour.soFar());
    }

    private void write(List<Summary> summaries) {
        for (int index = 0; index < summaries.size(); index++) {
            if (summaries.get(index).seconds() > 0) {
                lines.accept(protocol.hour(series.get(index), summaries.get(index), plant.zone()));
            }
        }
    }

    @Override
    public void checkpoint(Checkpoint state) {
        hour.checkpoint(state);
    }
}
