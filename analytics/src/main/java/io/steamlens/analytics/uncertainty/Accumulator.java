package io.steamlens.analytics.uncertainty;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.checkpoint.Stateful;
import java.util.Set;
import java.util.TreeSet;

/** A weighted sum of an input over time. An instrument's error is the same at every step, so errors add up like values. */
public final class Accumulator implements Stateful {
    private final Input input;
    private final Input earlierError;
    private double[] errors = {};
    private double sum;
    private double weight;

    /** The error from sources that the input no longer has, such as a meter that was replaced. It is independent of the rest. */
    private double retired;

    /** An error whose sources were not saved. It is taken to have those of the later errors, and so adds to them in full. */
    private double unattributed;

    /** The name must be its own within the input's asset. */
    public Accumulator(String name, Input input) {
        this.input = input;
        earlierError = input.circuit.modelError(name + " earlier");
    }

    /** Adds the present value, if there is one. */
    public void add(double presentWeight) {
        if (input.available()) {
            addErrors(input.signal.errors, presentWeight);
            sum += presentWeight * input.signal.value;
            weight += presentWeight;
        }
    }

    /** Adds another sum of the same input. */
    public void add(Accumulator other) {
        unattributed += other.unattributed;
        retired += other.retired;
        addErrors(other.errors(), 1);
        sum += other.sum;
        weight += other.weight;
    }

    private void addErrors(double[] added, double factor) {

        double[] sums = errors();
        for (int source = 0; source < sums.length; source++) {
            sums[source] += factor * added[source];
        }
    }

    /** Makes the past count less; zero forgets it. */
    public void fade(double factor) {
        double[] sums = errors();
        for (int source = 0; source < sums.length; source++) {
            sums[source] *= factor;
        }
        sum *= factor;
        weight *= factor;
        retired *= factor;
        unattributed *= factor;
    }

    /** Makes the sum an exact amount. The weight stays. */
    public void setSum(double amount) {
        double kept = weight;
        fade(0);
        weight = kept;
        sum = amount;
    }

    public double sum() {
        return sum;
    }

    public double weight() {
        return weight;
    }

    /** Sets a result of the input's asset to the sum times a factor. */
    public void into(Result result, double factor) {
        errorsInto(result.set(factor * sum), factor);
    }

    /** Adds only the sum's errors. */
    public void errorsInto(Result result, double factor) {
        double[] sums = errors();
        double size = unattributed > 0 ? Signal.combined(sums) : 0;
        double scale = size > 0 ? factor * (1 + unattributed / size) : factor;
        for (int source = 0; source < sums.length; source++) {
            result.signal.errors[input.positions[source]] += scale * sums[source];
        }
        result.signal.errors[earlierError.positions[0]] += factor * (retired + (size > 0 ? 0 : unattributed));
    }

    /** A result's sources are only known once its asset is wired. */
    private double[] errors() {
        if (errors.length != input.signal.errors.length) {
            errors = new double[input.signal.errors.length];
        }
        return errors;
    }

    @Override
    public void checkpoint(Checkpoint state) {
        sum = state.field("sum", sum);
        weight = state.field("weight", weight);
        retired = state.field("retired", retired);
        unattributed = state.field("unattributed", unattributed);
        state.part("errors", this::checkpointErrors);
    }

    private void checkpointErrors(Checkpoint state) {
        String[] sources = input.signal.sources;
        double[] sums = errors();
        Set<String> gone = new TreeSet<>(state.savedNames());
        for (int source = 0; source < sums.length; source++) {
            if (sums[source] != 0 || gone.remove(sources[source])) {
                sums[source] = state.field(sources[source], sums[source]);
            }
        }
        gone.forEach(source -> retired = Math.hypot(retired, state.field(source, 0.0)));
    }
}
