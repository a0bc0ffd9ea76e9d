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

    /** The slopes of h′ and of ln ρ″ against ln p, and the first one's bend, for pressures a little over this one. */
    private double enthalpySlope;

    private double enthalpyBend;
    private double vapourSlope;
    private double latentSlope;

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
        if (boils) {
            findSlopes();
        }
        return boils;
    }

    /** From two points up to the foot of a boiler some 25 m tall, or to just short of the critical point. */
    private void findSlopes() {
        double span = Math.log(Math.min(pressure + 2.5e5, (pressure + Saturation.CRITICAL_PRESSURE) / 2) / pressure);
        water.saturatedWater(pressure * Math.exp(span / 2));
        double halfway = water.enthalpy() - liquidEnthalpy;
        water.saturatedWater(pressure * Math.exp(span));
        double whole = water.enthalpy() - liquidEnthalpy;
        enthalpySlope = (4 * halfway - whole) / span;
        enthalpyBend = (2 * whole - 4 * halfway) / (span * span);
        water.saturatedSteam(pressure * Math.exp(span));
        vapourSlope = (water.density() / vapourDensity - 1) / Math.expm1(span);
        latentSlope = (water.enthalpy() - whole - liquidEnthalpy - latentHeat) / span;
    }

    /** Of water that holds so many J/kg more than the drum's, where the pressure is so much over the drum's. Negative if it is subcooled. */
    double qualityAt(double enthalpy, double head) {
        double rise = Math.log(1 + Math.max(-0.5, head / pressure));
        return Math.min(
                1, (enthalpy - rise * (enthalpySlope + enthalpyBend * rise)) / (latentHeat + latentSlope * rise));
    }

    /** R = ρ′/ρ″ where the pressure is so much over the drum's. */
    double densityRatioAt(double head) {
        return densityRatio / (1 + vapourSlope * Math.max(-0.5, head / pressure));
    }

    /** The mean density over a length in which x goes evenly from one value to another, at the slip of its middle. */
    double meanDensity(Model model, double from, double to, double ratio) {
        double middle = (from + to) / 2;
        double c = slip(model, middle, ratio) / ratio;
        double spread = (1 - c) * (to - from);
        double alpha = Math.abs(spread) < 0.05 * (c + (1 - c) * middle)
                ? middle / (middle + c * (1 - middle))
                : (1 - c * Math.log(1 + spread / (c + (1 - c) * from)) / spread) / (1 - c);
        return liquidDensity * (1 - alpha * (1 - 1 / ratio));
    }

    private double slip(Model model, double x, double ratio) {
        return switch (model) {
            case HOMOGENEOUS -> 1;
            case SMITH -> 0.4 + 0.6 * Math.sqrt((ratio * x + 0.4 * (1 - x)) / (x + 0.4 * (1 - x)));
            case THOM -> 1 + (thomSlip - 1) * Math.sqrt(ratio / densityRatio);
        };
    }

    /** α = 1/(1 + S·(1 − x)/x·ρ″/ρ′). */
    public double voidFraction(Model model, double x) {
        return x / (x + slip(model, x, densityRatio) * (1 - x) / densityRatio);
    }

    /** Multiplies a fitting's all-liquid loss: 1 + C·x·(R − 1) [Hakkarainen 2013]. */
    public double multiplier(double x, double c) {
        return 1 + c * x * (densityRatio - 1);
    }

    /** Multiplies the all-liquid friction: (1 + x·(R − 1))·(1 + x·(μ′/μ″ − 1))^−¼, for an even mixture. [Hakkarainen 2013]
     * gives it without the minus sign, which is a misprint. */
    public double frictionMultiplier(double x) {
        return frictionMultiplier(x, densityRatio);
    }

    double frictionMultiplier(double x, double ratio) {
        return (1 + x * (ratio - 1)) / Math.sqrt(Math.sqrt(1 + x * (viscosityRatio - 1)));
    }

    /** The momentum flux over G²: x²/(α·ρ″) + (1 − x)²/((1 − α)·ρ′). */
    double momentumVolume(Model model, double x, double ratio) {
        double slip = slip(model, x, ratio);
        return (x * ratio + slip * (1 - x)) * (x + (1 - x) / slip) / liquidDensity;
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
