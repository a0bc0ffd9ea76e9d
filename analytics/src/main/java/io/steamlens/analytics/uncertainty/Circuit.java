package io.steamlens.analytics.uncertainty;

import static io.steamlens.analytics.units.Dimension.NUMBER;

import io.steamlens.analytics.units.Dimension;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** One asset's inputs, results and calculations. Everything is connected at load, so that a step only does arithmetic. */
public final class Circuit {
    private final String asset;
    private final Map<String, Integer> positionOfSource = new LinkedHashMap<>();
    private final List<Result> results = new ArrayList<>();
    private final List<Runnable> plan = new ArrayList<>();
    private Runnable[] actions = {};
    private Input[] reads = {};
    private int inputCount;
    private int readCount;
    private boolean recording;
    private String failure = "";

    public Circuit(String asset) {
        this.asset = asset;
    }

    public Input input(Signal signal) {
        Input input = new Input(signal, this, true);
        input.positions = Arrays.stream(signal.sources)
                .mapToInt(source -> positionOfSource.computeIfAbsent(source, unused -> positionOfSource.size()))
                .toArray();
        inputCount++;
        return input;
    }

    /** An input whose errors the asset accounts for by itself, so that its results need no place for them. */
    public Input detached(Signal signal) {
        inputCount++;
        return new Input(signal, this, true);
    }

    /** Stands for an optional input that was left out. */
    public Input absent(String name, Dimension dimension) {
        Signal nothing = new Signal(name, dimension, false);
        nothing.reason = null;
        inputCount++;
        return new Input(nothing, this, false);
    }

    /** An error of the asset's own: zero, with an uncertainty of one, to be scaled to size by its sensitivity. */
    public Input modelError(String name) {
        String source = "model " + asset + " " + name;
        if (positionOfSource.containsKey(source)) {
            throw new IllegalArgumentException(asset + " has two errors named " + name);
        }
        Measurement error = new Measurement(name, NUMBER, null, source);
        error.set(0, 1);
        return input(error.signal());
    }

    public Result result(String name, Dimension dimension) {
        Result result = new Result(new Signal(name, dimension, true), this);
        results.add(result);
        return result;
    }

    /** Has the function define the result, after all that was added before. */
    public Result define(Result result, DoubleSupplier function) {
        plan.add(new Formula(result, function));
        return result;
    }

    /** Runs the action at each step, after all that was added before. */
    public void then(Runnable action) {
        plan.add(action);
    }

    /** For a formula to return when it has no answer: its result becomes unavailable for this reason. */
    public double fail(String reason) {
        if (recording && failure.isEmpty()) {
            failure = reason;
        }
        return Double.NaN;
    }

    /** Ends the wiring. */
    public void close() {
        String[] sources = positionOfSource.keySet().toArray(String[]::new);
        int[] positions = IntStream.range(0, sources.length).toArray();
        for (Result result : results) {
            result.signal.sources = sources;
            result.signal.errors = new double[sources.length];
            result.positions = positions;
        }
        reads = new Input[inputCount + results.size()];
        actions = plan.toArray(Runnable[]::new);
    }

    public void evaluate() {
        for (Runnable action : actions) {
            action.run();
        }
    }

    void startRecording() {
        recording = true;
        readCount = 0;
        failure = "";
    }

    void noteRead(Input input) {
        if (recording && !input.read) {
            input.read = true;
            reads[readCount++] = input;
        }
    }

    int readCount() {
        return readCount;
    }

    int stopRecording(Input[] into) {
        recording = false;
        for (int index = 0; index < readCount; index++) {
            into[index] = reads[index];
            reads[index].read = false;
        }
        return readCount;
    }

    String failure() {
        return failure;
    }
}
