package io.steamlens.analytics.physics.combustion;

/** Heating values that follow from a fuel's analysis. */
public final class HeatingValues {
    private HeatingValues() {}

    /** An oil's net value in J/kg, from its density in kg/m³ at 15 °C and the shares by mass [ISO 8217], as [Tella 2015] gives it. */
    public static double ofOil(double density, double water, double ash, double sulphur) {
        return 1e6
                * ((46.704 - 8.802e-6 * density * density + 3.167e-3 * density) * (1 - water - ash - sulphur)
                        + 9.42 * sulphur
                        - 2.449 * water);
    }
}
