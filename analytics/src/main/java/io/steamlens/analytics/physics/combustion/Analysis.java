package io.steamlens.analytics.physics.combustion;

/** What a fuel is made of, as shares of its mass as fired, and the flue gas of burning it completely in dry air. Amounts are in mol per kg of fuel. */
public record Analysis(
        double carbon, double hydrogen, double sulphur, double oxygen, double nitrogen, double moisture) {
    /** In kg/mol. */
    private static final double CARBON = 12.011e-3;

    private static final double HYDROGEN = 2.016e-3;
    private static final double SULPHUR = 32.06e-3;
    private static final double OXYGEN = 31.999e-3;
    private static final double NITROGEN = 28.013e-3;
    private static final double WATER = 18.015e-3;

    /** By volume, in dry air. */
    public static final double OXYGEN_IN_AIR = 0.2095;

    /** In J/kg at 25 °C. */
    private static final double LATENT_HEAT = 2.442e6;

    /** Of a hydrocarbon with so many atoms. */
    public static Analysis of(int carbons, int hydrogens) {
        double share = carbons * CARBON / (carbons * CARBON + hydrogens * HYDROGEN / 2);
        return new Analysis(share, 1 - share, 0, 0, 0, 0);
    }

    /** Of a mineral oil of that density in kg/m³: its hydrogen is 26 − 15·ρ/1000 per cent [Cragoe 1929]. */
    public static Analysis ofOil(double density) {
        double share = 0.26 - 0.15e-3 * density;
        return new Analysis(1 - share, share, 0, 0, 0, 0);
    }

    /** With nitrogen for all but that share of it. */
    public Analysis diluted(double share) {
        return new Analysis(
                share * carbon,
                share * hydrogen,
                share * sulphur,
                share * oxygen,
                share * nitrogen + 1 - share,
                share * moisture);
    }

    public double sum() {
        return carbon + hydrogen + sulphur + oxygen + nitrogen + moisture;
    }

    /** The gross heating value less the net one, in J/kg. */
    public double latentHeat() {
        return LATENT_HEAT * WATER * steam();
    }

    /** The air that just burns it. */
    public double air() {
        return (dioxides() + hydrogen / HYDROGEN / 2 - oxygen / OXYGEN) / OXYGEN_IN_AIR;
    }

    /** The flue gas with just that air, dry or with its steam. */
    public double flueGas(boolean wet) {
        return dioxides() + inert() + (wet ? steam() : 0);
    }

    /** What that flue gas takes up between two temperatures in °C, in J per kg of fuel, with its steam not condensed. */
    public double flueHeat(double from, double to) {
        return dioxides() * FlueGas.CARBON_DIOXIDE.heat(from, to)
                + inert() * FlueGas.NITROGEN.heat(from, to)
                + steam() * FlueGas.STEAM.heat(from, to);
    }

    /** Likewise for a mole of air, in J. */
    public static double airHeat(double from, double to) {
        return OXYGEN_IN_AIR * FlueGas.OXYGEN.heat(from, to) + (1 - OXYGEN_IN_AIR) * FlueGas.NITROGEN.heat(from, to);
    }

    private double dioxides() {
        return carbon / CARBON + sulphur / SULPHUR;
    }

    private double steam() {
        return hydrogen / HYDROGEN + moisture / WATER;
    }

    private double inert() {
        return nitrogen / NITROGEN + (1 - OXYGEN_IN_AIR) * air();
    }
}
