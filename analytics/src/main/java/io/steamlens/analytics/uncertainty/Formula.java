package io.steamlens.analytics.uncertainty;

import java.util.function.DoubleSupplier;

/**
 * A result defined by a plain function of inputs. Its uncertainty comes from evaluating the function again with each
 * input that it read moved by one standard deviation [Kragten 1994], so the physics needs no derivatives.
 */
final class Formula implements Runnable {
    private final Result result;
    private final DoubleSupplier function;
    private Input[] used = {};

    Formula(Result result, DoubleSupplier function) {
        this.result = result;
        this.function = function;
    }

    @Override
    public void run() {
        Circuit circuit = result.circuit;
        circuit.startRecording();
        double value = function.getAsDouble();
        if (used.length < circuit.readCount()) {
            used = new Input[circuit.readCount()];
        }
        int count = circuit.stopRecording(used);
        String failure = circuit.failure();

        result.set(value);
        for (int index = 0; index < count; index++) {
            result.needs(used[index]);
        }
        if (result.signal.reason().equals(Result.NO_NUMBER) && !failure.isEmpty()) {
            result.unavailable(failure);
        }
        for (int index = 0; index < count && result.available(); index++) {
            double deviation = used[index].uncertainty() / 2;
            if (deviation > 0) {
                double slope = slope(used[index], deviation, value);
                result.from(used[index], Double.isNaN(slope) ? slope(used[index], -deviation, value) : slope);
            }
        }
    }

    private double slope(Input input, double nudge, double value) {
        input.nudge = nudge;
        double moved = function.getAsDouble();
        input.nudge = 0;
        return (moved - value) / nudge;
    }
}
