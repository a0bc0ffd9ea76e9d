package io.steamlens.benchmarks;

import io.steamlens.analytics.engine.Calibrating;
import io.steamlens.analytics.engine.Calibration;
import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.uncertainty.Signal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Steps an engine through rows of readings, and keeps the alerts that it raises. */
final class Run implements Engine.Listener {
    final Engine engine;
    final List<Alert> raised = new ArrayList<>();

    Run(Plant plant, Calibration calibration) {
        engine = new Engine(plant, calibration);
    }

    /** The rows are by time, and their readings by slot. */
    static Calibration calibrate(Plant plant, Map<Long, double[]> rows) {
        return Calibrating.asCalibration(Calibrating.run(
                plant,
                sink -> rows.forEach((time, row) ->
                        IntStream.range(0, row.length).forEach(slot -> sink.accept(slot, time, row[slot]))),
                Long.MIN_VALUE,
                Long.MAX_VALUE));
    }

    /** Closes the steps up to and including the row's. */
    void take(long time, double[] row) {
        for (int slot = 0; slot < row.length; slot++) {
            engine.accept(slot, time, row[slot], this);
        }
        engine.advanceTo(time, this);
    }

    Signal result(String name) {
        return engine.outputs().stream()
                .filter(output -> output.name().equals(name))
                .findFirst()
                .orElseThrow()
                .signal();
    }

    static String title(Alert alert) {
        return alert.asset() + " " + alert.condition();
    }

    /** Like "median 2 h, longest 5 h", of delays in hours. Those that are infinite were not found. */
    static String delays(double[] hours) {
        double[] found = Arrays.stream(hours).filter(Double::isFinite).sorted().toArray();
        return "found %d of %d".formatted(found.length, hours.length)
                + (found.length == 0
                        ? ""
                        : ", median %.1f h, longest %.1f h"
                                .formatted(found[found.length / 2], found[found.length - 1]));
    }

    @Override
    public void step(long time) {}

    @Override
    public void alert(Alert alert) {
        if (alert.active() && !alert.condition().equals("no-data")) {
            raised.add(alert);
        }
    }
}
