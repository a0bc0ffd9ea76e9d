package io.steamlens.analytics.physics.heat;

/** Heat transfer from condensing steam to water in tubes. */
public final class HeatTransfer {
    private HeatTransfer() {}

    /**
     * UA in W/K: the duty over the logarithmic mean temperature difference, Q·ln((T_s − T_in)/(T_s − T_out))/(T_out − T_in).
     * The steam side must be at the one temperature T_s, above both of the water's.
     */
    public static double conductance(double duty, double condensing, double waterIn, double waterOut) {
        return duty * Math.log((condensing - waterIn) / (condensing - waterOut)) / (waterOut - waterIn);
    }

    /** What the water's film coefficient is in proportion to in turbulent flow: (m in kg/s)^0.8  [Dittus and Boelter 1930]. */
    public static double filmScale(double massFlow) {
        return Math.pow(Math.abs(massFlow), 0.8);
    }
}
