package io.steamlens.analytics.physics.pipe;

import io.steamlens.analytics.physics.water.Water;

/**
 * What steam that outruns its water does to the friction and the weight of an even mixture. Each is put midway between that
 * mixture's and a correlation's: [Müller-Steinhagen and Heck 1986] for friction, and [Zivi 1964] for the void.
 */
final class PhaseSlip {
    /** Steam counts as dry above the first, and has its full slip from the second. Our own choices, so that there is no step. */
    static final double DRY = 0.995;

    private static final double WET = 0.95;

    /** Our own choice of how far the other usual correlations lie beyond those two, as a share of the friction. */
    private static final double OTHERS = 0.3;

    /** Factors on the even mixture's friction and weight, and the 95 % limit of each as a share of the result. */
    double friction = 1;

    double weight = 1;
    double frictionDoubt;
    double weightDoubt;

    private final Water water = new Water();

    void none() {
        friction = weight = 1;
        frictionDoubt = weightDoubt = 0;
    }

    /** The factor is the even mixture's Darcy factor in that pipe. */
    void at(Parcel mixture, Element pipe, double flux, double factor) {
        double x = mixture.dryness;
        none();
        if (!(x > 0 && x < DRY) || flux == 0 || pipe.length() == 0) {
            return;
        }
        water.saturatedWater(mixture.pressure);
        double liquidVolume = 1 / water.density();
        double asLiquid = allOnePhase(pipe, flux);
        water.saturatedSteam(mixture.pressure);
        double steamVolume = 1 / water.density();
        double asSteam = allOnePhase(pipe, flux);
        double correlated = ((asLiquid + 2 * (asSteam - asLiquid) * x) * Math.cbrt(1 - x) + asSteam * x * x * x)
                / (factor * mixture.volume);
        double voidFraction = 1 / (1 + (1 - x) / x * Math.pow(liquidVolume / steamVolume, 2.0 / 3));
        double share = Math.min(1, (DRY - x) / (DRY - WET));
        friction = 1 + share * (correlated - 1) / 2;
        weight =
                1 + share * (mixture.volume * (voidFraction / steamVolume + (1 - voidFraction) / liquidVolume) - 1) / 2;
        frictionDoubt = Math.abs(1 - 1 / friction) + OTHERS * share * voidFraction;
        weightDoubt = Math.abs(1 - 1 / weight);
    }

    /** f·v, if all the flow were of the phase that was last looked up. */
    private double allOnePhase(Element pipe, double flux) {
        return Friction.COLEBROOK.factor(
                        Math.abs(flux) * pipe.diameter() / water.viscosity(), pipe.roughness() / pipe.diameter())
                / water.density();
    }
}
