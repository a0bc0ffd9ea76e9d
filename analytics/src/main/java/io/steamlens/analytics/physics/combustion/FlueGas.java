package io.steamlens.analytics.physics.combustion;

/** Heat capacities a + b·T + c·T² in J/(mol·K), with T in °C: parabolas through the values of [NIST WebBook] at 298, 500 and 800 K. */
enum FlueGas {
    NITROGEN(29.10, 0.0005, 7.4e-6),
    OXYGEN(29.17, 0.0085, 0),
    CARBON_DIOXIDE(36.04, 0.0444, -2.88e-5),
    STEAM(33.43, 0.0063, 7.0e-6);

    private final double a;
    private final double b;
    private final double c;

    FlueGas(double a, double b, double c) {
        this.a = a;
        this.b = b;
        this.c = c;
    }

    /** In J/mol, from one temperature to another, both from −40 to 600 °C. */
    double heat(double from, double to) {
        return a * (to - from) + b * (to * to - from * from) / 2 + c * (to * to * to - from * from * from) / 3;
    }
}
