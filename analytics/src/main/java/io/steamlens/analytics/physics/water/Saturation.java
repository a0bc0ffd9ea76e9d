package io.steamlens.analytics.physics.water;

/** The saturation line: [IAPWS R7-97], equations 30 and 31. Valid from 273.15 K to the critical point. */
public final class Saturation {
    public static final double CRITICAL_PRESSURE = 22.064e6;
    static final double CRITICAL_KELVIN = 647.096;
    static final double CRITICAL_DENSITY = 322;
    static final double LOWEST_PRESSURE = 611.213;
    static final double ZERO_CELSIUS = 273.15;

    private static final double N1 = 1167.0521452767;
    private static final double N2 = -724213.16703206;
    private static final double N3 = -17.073846940092;
    private static final double N4 = 12020.82470247;
    private static final double N5 = -3232555.0322333;
    private static final double N6 = 14.91510861353;
    private static final double N7 = -4823.2657361591;
    private static final double N8 = 405113.40542057;
    private static final double N9 = -0.23855557567849;
    private static final double N10 = 650.17534844798;

    private Saturation() {}

    /** The boiling point in °C at a pressure in Pa; NaN where there is none. */
    public static double temperature(double pressure) {
        return kelvin(pressure) - ZERO_CELSIUS;
    }

    /** The vapour pressure in Pa at a temperature in °C; NaN where there is none. */
    public static double pressure(double temperature) {
        double kelvin = temperature + ZERO_CELSIUS;
        if (!(kelvin >= ZERO_CELSIUS && kelvin <= CRITICAL_KELVIN)) {
            return Double.NaN;
        }
        double theta = kelvin + N9 / (kelvin - N10);
        double a = (theta + N1) * theta + N2;
        double b = (N3 * theta + N4) * theta + N5;
        double c = (N6 * theta + N7) * theta + N8;
        double root = 2 * c / (-b + Math.sqrt(b * b - 4 * a * c));
        return 1e6 * root * root * root * root;
    }

    static double kelvin(double pressure) {
        if (!(pressure >= LOWEST_PRESSURE && pressure <= CRITICAL_PRESSURE)) {
            return Double.NaN;
        }
        double beta = Math.sqrt(Math.sqrt(pressure / 1e6));
        double e = (beta + N3) * beta + N6;
        double f = (N1 * beta + N4) * beta + N7;
        double g = (N2 * beta + N5) * beta + N8;
        double d = 2 * g / (-f - Math.sqrt(f * f - 4 * e * g));
        return (N10 + d - Math.sqrt((N10 + d) * (N10 + d) - 4 * (N9 + N10 * d))) / 2;
    }
}
