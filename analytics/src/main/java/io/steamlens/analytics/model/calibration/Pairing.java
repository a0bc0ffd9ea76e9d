package io.steamlens.analytics.model.calibration;

import io.steamlens.analytics.uncertainty.Combination;
import io.steamlens.analytics.uncertainty.Input;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;

/**
 * What an asset measures and what its model says of that, for a {@link Comparison}.
 *
 * @param name tells it from the asset's others; empty if it has no other
 * @param nominalFactor what the model is multiplied by until it is calibrated; NaN if it says nothing until then
 * @param basis what a fault's size is a share of
 * @param base a part of the expected value that is known beforehand, and has been taken off the measured one
 * @param covariate a temperature that the measurement also follows; it may be not given
 * @param running whether the asset is in a state to be compared
 */
public record Pairing(
        String name,
        Combination measured,
        Combination model,
        double nominalFactor,
        Basis basis,
        DoubleSupplier base,
        Input covariate,
        BooleanSupplier running) {
    /** What a fault's size is a share of. */
    public enum Basis {
        /** The model's value, as with the flow through a balance's node. */
        MODEL,
        /** That times the factor, as with a line's loss, which a gauge's offset is no part of. */
        SCALED_MODEL,
        /** All that is expected, as with a pump's head. */
        EXPECTED;

        double of(double model, double factor, double expected) {
            return Math.abs(
                    switch (this) {
                        case MODEL -> model;
                        case SCALED_MODEL -> factor * model;
                        case EXPECTED -> expected;
                    });
        }
    }
}
