package io.steamlens.analytics.physics.heat;

/** Steady-flow energy balances with no heat lost [Zaitsev 2020] [Värmeväxlare]. Enthalpies are in J/kg. */
public final class EnergyBalance {
    private EnergyBalance() {}

    /** The spray water's share of a desuperheater's outlet flow: (h_in − h_out)/(h_in − h_spray). */
    public static double sprayShare(double inlet, double outlet, double spray) {
        return (inlet - outlet) / (inlet - spray);
    }

    /** The share of condensate that boils as its pressure falls: (h₁ − h′₂)/(h″₂ − h′₂), or none if it is too cool. */
    public static double flashFraction(double condensate, double boilingWater, double drySteam) {
        return Math.max(0, (condensate - boilingWater) / (drySteam - boilingWater));
    }

    /** The steam in kg/s that gives a duty in W as it condenses: Q/(h_steam − h_drain). */
    public static double condensingFlow(double duty, double steam, double drain) {
        return duty / (steam - drain);
    }

    /** What a pump adds to a liquid's enthalpy: Δp/(ρ·η), with Δp in Pa and ρ in kg/m³. */
    public static double pumpWork(double pressureRise, double density, double efficiency) {
        return Math.max(0, pressureRise) / (density * efficiency);
    }
}
