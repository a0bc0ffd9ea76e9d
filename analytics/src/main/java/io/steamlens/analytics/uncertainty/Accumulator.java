package io.steamlens.analytics.uncertainty;

import io.steamlens.analytics.checkpoint.Memory;

/** A weighted sum of an input over time. An instrument's error is the same at every step, so errors add up like values. */
public final class Accumulator implements Memory.Keeper {
    private final Input input;
    private double[] errors = {};
    private double sum;
    private double weight;

    public Accumulator(Input input) {
        this.input = input;
    }

    /** Adds the present value, if there is one. */
    public void add(double presentWeight) {
        if (input.available()) {
            double[] sums = errors();
            for (int source = 0; source < sums.length; source++) {
                sums[source] += presentWeight * input.signal.errors[source];
            }
            sum += presentWeight * input.signal.value;
            weight += presentWeight;
        }
    }

    /** Adds another sum of the same input. */
    public void add(Accumulator other) {
        double[] sums = errors();
        for (int source = 0; source < sums.length; source++) {
            sums[source] += other.errors()[source];
        }
        sum += other.sum;
        weight += other.weight;
    }

    /** Makes the past count less; zero forgets it. */
    public void fade(double factor) {
        double[] sums = errors();
        for (int source = 0; source < sums.length; source++) {
            sums[source] *= factor;
        }
        sum *= factor;
        weight *= factor;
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
        for (int source = 0; source < sums.length; source++) {
            result.signal.errors[input.positions[source]] += factor * sums[source];
        }
    }

    /** A result's sources are only known once its asset is wired. */
    private double[] errors() {
        if (errors.length != input.signal.errors.length) {
            errors = new double[input.signal.errors.length];
        }
        return errors;
    }

    @Override
    public void remember(Memory memory) {
        sum = memory.carry(sum);
        weight = memory.carry(weight);
        memory.carry(errors());
    }
}
