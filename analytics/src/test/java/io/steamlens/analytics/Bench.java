package io.steamlens.analytics;

import static org.assertj.core.api.Assertions.assertThat;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.engine.Calibrating;
import io.steamlens.analytics.engine.Calibration;
import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.engine.History;
import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.uncertainty.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** An engine to try things on: one operating point, or a history given step by step. Values are by slot. */
public final class Bench implements Engine.Listener {
    public static final long MINUTE = 60_000;

    public final Engine engine;
    /** Each alert as it was raised. */
    public final List<Alert> raised = new ArrayList<>();

    private long time;

    public Bench(Plant plant, Calibration calibration) {
        engine = new Engine(plant, calibration);
    }

    public static Bench of(String plant) {
        return new Bench(Plants.of(plant), Calibration.NONE);
    }

    /** With every asset that can be fitted to so many steps of the readings. */
    public static Bench calibrated(String text, int steps, IntFunction<double[]> readings) {
        return new Bench(Plants.of(text), Calibrating.asCalibration(fit(text, steps, readings)));
    }

    public static List<Calibrating.AssetFit> fit(String text, int steps, IntFunction<double[]> readings) {
        Plant plant = Plants.of(text);
        List<double[]> rows = IntStream.range(0, steps).mapToObj(readings).toList();
        History history = sink -> IntStream.range(0, steps)
                .forEach(step -> IntStream.range(0, plant.tags().size())
                        .forEach(slot -> sink.accept(slot, step * plant.step(), rows.get(step)[slot])));
        return Calibrating.run(plant, history, 0, Long.MAX_VALUE);
    }

    public static Bench calc(String plant, double... values) {
        return of(plant).at(values);
    }

    /** Judges one operating point at once. */
    public Bench at(double... values) {
        raised.clear();
        raised.addAll(engine.operatingPoint(values));
        return this;
    }

    /** Closes the next step on these samples. NaN is a bad status. */
    public Bench next(double... values) {
        engine.startAt(time);
        for (int slot = 0; slot < values.length; slot++) {
            engine.accept(slot, time, values[slot], this);
        }
        engine.advanceTo(time, this);
        time += engine.plant().step();
        return this;
    }

    public Bench run(int steps, IntFunction<double[]> readings) {
        IntStream.range(0, steps).forEach(step -> next(readings.apply(step)));
        return this;
    }

    public Bench hold(int steps, double... values) {
        return run(steps, step -> values);
    }

    /** A new engine that carries on from this one's saved state. */
    public Bench restarted(Calibration calibration) {
        return restartedAs(engine.plant(), calibration);
    }

    /** Likewise, after a change to the plant file. */
    public Bench restartedAs(Plant plant, Calibration calibration) {
        Bench next = new Bench(plant, calibration);
        Checkpoint.restore(Checkpoint.save(engine), next.engine);
        next.time = time;
        return next;
    }

    public Signal result(String name) {
        return engine.outputs().stream()
                .filter(output -> output.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError("no result " + name))
                .signal();
    }

    public double value(String name) {
        assertThat(result(name).reason()).as(name).isEmpty();
        return result(name).value();
    }

    public List<String> conditions() {
        return raised.stream().map(Alert::condition).toList();
    }

    public List<String> active() {
        return engine.activeAlerts().stream().map(Alert::condition).toList();
    }

    /** Of the first alert of that condition. */
    public String message(String condition) {
        assertThat(conditions()).contains(condition);
        return raised.get(conditions().indexOf(condition)).message();
    }

    @Override
    public void step(long stepTime) {}

    @Override
    public void alert(Alert alert) {
        if (alert.active()) {
            raised.add(alert);
        }
    }
}
