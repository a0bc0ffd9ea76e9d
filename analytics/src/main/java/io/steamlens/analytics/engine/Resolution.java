package io.steamlens.analytics.engine;

import io.steamlens.analytics.model.plant.Instrument;

/** Finds the smallest change that a tag can show: its last digit, or a historian's deadband. */
final class Resolution {
    /** Our own choice: a smallest step over this share of the reading is one between set points, and says nothing of digits. */
    private static final double COARSEST = 0.05;

    private final Instrument instrument;
    private double last = Double.NaN;
    private double smallestStep = Double.POSITIVE_INFINITY;
    private double largest;
    private double digit = 1;
    private double accuracies;
    private long count;

    Resolution(Instrument instrument) {
        this.instrument = instrument;
    }

    void observe() {
        double reading = instrument.reading();
        if (instrument.fresh() && instrument.signal().available()) {
            smallestStep =
                    Math.abs(reading - last) > 0 ? Math.min(smallestStep, Math.abs(reading - last)) : smallestStep;
            largest = Math.max(largest, Math.abs(reading));
            while (digit > 1e-9 && Math.abs(reading / digit - Math.rint(reading / digit)) > 1e-4) {
                digit /= 10;
            }
            accuracies += instrument.tag().accuracy().at(reading);
            count++;
            last = reading;
        }
    }

    /** As a share of the tag's accuracy. One that never moved may hide anything up to its last digit or that accuracy. */
    double share() {
        double accuracy = accuracies / (double) count;
        double resolution = Double.isInfinite(smallestStep)
                ? Math.min(digit, accuracy)
                : smallestStep <= COARSEST * largest ? smallestStep : digit;
        return accuracy > 0 ? resolution / accuracy : 0;
    }
}
