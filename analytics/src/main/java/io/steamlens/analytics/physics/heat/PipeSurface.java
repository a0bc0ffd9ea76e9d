package io.steamlens.analytics.physics.heat;

/**
 * The outside of a pipe, in m, and the heat that it gives to the air: by conduction through any insulation, and then by
 * radiation and convection. Free convection is that of a level cylinder [Churchill and Chu 1975], and forced that of a cross wind
 * [Churchill and Bernstein 1977]; their fourth powers add. All around is at the air's temperature, and there is no sun or rain.
 *
 * @param thickness of the insulation; zero for a bare pipe
 */
public record PipeSurface(double diameter, double thickness, Insulant insulant, double emissivity) {
    private static final double STEFAN_BOLTZMANN = 5.670374e-8;
    private static final double ZERO_CELSIUS = 273.15;
    private static final double PRANDTL = 0.71;
    private static final double FREE = 0.387 / Math.pow(1 + Math.pow(0.559 / PRANDTL, 9.0 / 16), 8.0 / 27);
    private static final double FORCED =
            0.62 * Math.cbrt(PRANDTL) / Math.pow(1 + Math.pow(0.4 / PRANDTL, 2.0 / 3), 0.25);
    private static final int BUDGET = 30;

    /** In W/(m·K) of pipe, from the fluid to the air. The film is the resistance inside the pipe, in m·K/W. */
    public double conductance(double fluid, double air, double wind, double film) {
        double outer = diameter + 2 * thickness;
        double shape = Math.log(outer / diameter) / (2 * Math.PI);
        double surface = air + (fluid - air) * (thickness > 0 ? 0.1 : 1);
        double total = Double.NaN;
        for (int iteration = 0; iteration < BUDGET; iteration++) {
            double outside = 1 / (Math.PI * outer * coefficient(surface, air, wind, outer));
            total = film + shape / insulant.at((fluid + surface) / 2) + outside;
            double change = air + (fluid - air) * outside / total - surface;
            if (!(Math.abs(change) > 0.02)) {
                break;
            }
            surface += 0.8 * change;
        }
        return 1 / total;
    }

    /** In W/(m²·K). Air's conductivity and viscosity are power laws, good to 2 % from −30 to 350 °C. */
    private double coefficient(double surface, double air, double wind, double outer) {
        double hot = surface + ZERO_CELSIUS;
        double cold = air + ZERO_CELSIUS;
        double film = (hot + cold) / 2;
        double viscosity = 1.57e-5 * Math.pow(film / 300, 1.75);
        double rayleigh =
                9.80665 * Math.abs(hot - cold) / film * outer * outer * outer * PRANDTL / (viscosity * viscosity);
        double free = Math.pow(0.6 + FREE * Math.pow(rayleigh, 1.0 / 6), 2);
        double reynolds = wind * outer / viscosity;
        double forced = reynolds > 0
                ? 0.3 + FORCED * Math.sqrt(reynolds) * Math.pow(1 + Math.pow(reynolds / 282_000, 0.625), 0.8)
                : 0;
        return Math.sqrt(Math.hypot(free * free, forced * forced)) * 0.0263 * Math.pow(film / 300, 0.84) / outer
                + emissivity * STEFAN_BOLTZMANN * (hot * hot + cold * cold) * (hot + cold);
    }
}
