package io.steamlens.analytics.numerics;

/**
 * What a healthy asset's instruments read, given what its model says: reading = factor × model + offset.
 *
 * @param scatter the part of the 95 % band that does not depend on the load
 * @param scatterShare the part that is a share of the model's value
 * @param centre the model's value at which the fit is best known
 * @param factorUncertainty how the band widens with distance from the centre
 */
public record Correction(
        double factor, double offset, double scatter, double scatterShare, double centre, double factorUncertainty) {
    public double predict(double model) {
        return factor * model + offset;
    }

    /** The 95 % band around the prediction. */
    public double uncertainty(double model) {
        double proportional = scatterShare * model;
        double extrapolation = factorUncertainty * (model - centre);
        return Math.sqrt(scatter * scatter + proportional * proportional + extrapolation * extrapolation);
    }
}
