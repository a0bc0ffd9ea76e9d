package io.steamlens.analytics.physics.circulation;

import io.steamlens.analytics.physics.water.Saturation;
import io.steamlens.analytics.physics.water.Water;

/** Boiling water and its steam at one pressure, and the correlations for their flow together. x is the steam's share by mass. */
public final class TwoPhase {
    /** How much faster the steam moves than the water. */
    public enum Model {
        /** S = 1. */
        HOMOGENEOUS,
        /** S = 0.4 + 0.6·√((R + 0.4·(1 − x)/x)/(1 + 0.4·(1 − x)/x)), with R = ρ′/ρ″ [Smith 1969]. */
        SMITH,
        /** S = 0.93·R^0.11 + 0.07·R^0.56, a fit to the table of [Thom 1964]. */
        THOM
    }

    double pressure;
    public double liquidDensity;
    double vapourDensity;
    double liquidViscosity;
    double liquidEnthalpy;
    double latentHeat;

    /** The relative rise in the water's density per J/kg that it is subcooled. */
    double contraction;

    private final Water water = new Water();
    private double viscosityRatio;
    private double densityRatio;
    private double thomSlip;

    /** Says whether water boils at that pressure. */
    public boolean at(double newPressure) {
        pressure = newPressure;
        water.saturatedWater(pressure);
        liquidDensity = water.density();
        liquidViscosity = water.viscosity();
        liquidEnthalpy = water.enthalpy();
        contraction = water.expansivity() / water.heatCapacity();
        boolean boils = water.saturatedSteam(pressure);
        vapourDensity = water.density();
        latentHeat = water.enthalpy() - liquidEnthalpy;
        viscosityRatio = liquidViscosity / water.viscosity();
        densityRatio = liquidDensity / vapourDensity;
        thomSlip = 0.93 * Math.pow(densityRatio, 0.11) + 0.07 * Math.pow(densityRatio, 0.56);
        return boils;
    }

    /** α = 1/(1 + S·(1 − x)/x·ρ″/ρ′). */
    public double voidFraction(Model model, double x) {
        double slip = switch (model) {
            case HOMOGENEOUS -> 1;
            case SMITH -> 0.4 + 0.6 * Math.sqrt((densityRatio * x + 0.4 * (1 - x)) / (x + 0.4 * (1 - x)));
            case THOM -> thomSlip;
        };
        return x / (x + slip * (1 - x) / densityRatio);
    }

    double density(Model model, double x) {
        return liquidDensity - voidFraction(model, x) * (liquidDensity - vapourDensity);
    }

    /** Multiplies a fitting's all-liquid loss: 1 + C·x·(R − 1) [Hakkarainen 2013]. */
    public double multiplier(double x, double c) {
        return 1 + c * x * (densityRatio - 1);
    }

    /** Multiplies the all-liquid friction: (1 + x·(R − 1))·(1 + x·(μ′/μ″ − 1))^−¼, for an even mixture. [Hakkarainen 2013]
     * gives it without the minus sign, which is a misprint. */
    public double frictionMultiplier(double x) {
        return multiplier(x, 1) / Math.sqrt(Math.sqrt(1 + x * (viscosityRatio - 1)));
    }

    /** The momentum flux over G²: x²/(α·ρ″) + (1 − x)²/((1 − α)·ρ′). */
    double momentumVolume(Model model, double x) {
        double alpha = voidFraction(model, x);
        return (x > 0 ? x * x / (alpha * vapourDensity) : 0)
                + (x < 1 ? (1 - x) * (1 - x) / ((1 - alpha) * liquidDensity) : 0);
    }

    /**
     * The quality at which the wall dries: (ln(G/1000)·(0.68·pᵣ − 0.3) − ln q + ln c)/(1.2·ln(G/1000) + 1.5), with
     * c = 1000·(10.3 − 17.5·pᵣ + 8·pᵣ²)·√(0.008/d) and q in kW/m². G and p are held within the range of {@link #covers}.
     * It is from [Posch 2009], p. 30, as [Hakkarainen 2013] gives it, but for the unit of q, which is misprinted there.
     */
    public double criticalQuality(double massFlux, double heatFlux, double bore) {
        double reduced = Math.max(29e5, Math.min(196e5, pressure)) / Saturation.CRITICAL_PRESSURE;
        double logFlux = Math.log(Math.max(500, Math.min(5000, massFlux)) / 1000);
        double c = 1000 * (10.3 - 17.5 * reduced + 8 * reduced * reduced) * Math.sqrt(0.008 / bore);
        return Math.max(
                0,
                Math.min(
                        1,
                        (logFlux * (0.68 * reduced - 0.3) + Math.log(c / (heatFlux / 1000))) / (1.2 * logFlux + 1.5)));
    }

    /** Whether that correlation was fitted to such a tube: 29 to 196 bar, 500 to 5000 kg/(m²·s), and 4 to 25 mm. */
    public boolean covers(double massFlux, double bore) {
        return pressure >= 29e5
                && pressure <= 196e5
                && massFlux >= 500
                && massFlux <= 5000
                && bore >= 0.004
                && bore <= 0.025;
    }
}
