package io.steamlens.analytics.physics.water;

/** The basic equations of [IAPWS R7-97] for a single phase, and the last point at which they were evaluated. */
final class Regions {
    private static final double GAS_CONSTANT = 461.526;
    private static final double REGION_3_KELVIN = 623.15;
    private static final double REGION_3_LOGARITHM = 1.0658070028513;
    private static final int DENSITY_BUDGET = 100;

    private final PowerSeries.Sums sums = new PowerSeries.Sums();

    double pressure;
    double kelvin;
    double volume;
    double enthalpy;
    double entropy;
    double heatCapacity;

    /** −(∂v/∂p)/v at constant temperature. */
    double compressibility;

    /** (∂v/∂T)/v at constant pressure. */
    double expansivity;

    /** Evaluates the liquid's or the vapour's equation; the caller knows on which side of saturation it is. */
    void evaluate(double pressure, double kelvin, boolean liquid) {
        this.pressure = pressure;
        this.kelvin = kelvin;
        if (kelvin <= REGION_3_KELVIN && liquid) {
            region1();
        } else if (kelvin <= REGION_3_KELVIN || pressure <= boundaryOfRegion3(kelvin)) {
            region2();
        } else {
            region3(liquid);
        }
    }

    /** Equation 5. */
    private static double boundaryOfRegion3(double kelvin) {
        return 1e6 * (348.05185628969 + kelvin * (-1.1671859879975 + kelvin * 1.0192970039326e-3));
    }

    /** Equation 7, the Gibbs energy of the liquid. */
    private void region1() {
        double pi = pressure / 16.53e6;
        double tau = 1386 / kelvin;
        Coefficients.REGION_1.evaluate(7.1 - pi, tau - 1.222, sums);
        double a = -pi / (7.1 - pi);
        double b = tau / (tau - 1.222);
        fromGibbs(sums.value, a * sums.x, b * sums.y, a * a * sums.xx, b * b * sums.yy, a * b * sums.xy);
    }

    /** Equations 15 to 17, the Gibbs energy of the vapour as an ideal gas and a residual. */
    private void region2() {
        double pi = pressure / 1e6;
        double tau = 540 / kelvin;
        Coefficients.REGION_2_IDEAL.evaluate(1, tau, sums);
        double ideal = Math.log(pi) + sums.value;
        double idealByTau = sums.y;
        double idealByTauTau = sums.yy;
        Coefficients.REGION_2_RESIDUAL.evaluate(pi, tau - 0.5, sums);
        double b = tau / (tau - 0.5);
        fromGibbs(
                ideal + sums.value,
                1 + sums.x,
                idealByTau + b * sums.y,
                sums.xx - 1,
                idealByTauTau + b * b * sums.yy,
                b * sums.xy);
    }

    /** Table 3, with each derivative of γ multiplied by its variables. */
    private void fromGibbs(double gamma, double byPi, double byTau, double byPiPi, double byTauTau, double byPiTau) {
        volume = GAS_CONSTANT * kelvin * byPi / pressure;
        enthalpy = GAS_CONSTANT * kelvin * byTau;
        entropy = GAS_CONSTANT * (byTau - gamma);
        heatCapacity = -GAS_CONSTANT * byTauTau;
        compressibility = -byPiPi / (byPi * pressure);
        expansivity = (1 - byPiTau / byPi) / kelvin;
    }

    /**
     * Equation 28, the Helmholtz energy near the critical point, solved for the density. An isotherm is convex on the
     * liquid side and concave on the vapour side, so Newton's method from the outer end finds that side's root.
     */
    private void region3(boolean liquid) {
        boolean twoRoots = kelvin < Saturation.CRITICAL_KELVIN;
        double low = twoRoots && liquid ? Saturation.CRITICAL_DENSITY : 100;
        double high = twoRoots && !liquid ? Saturation.CRITICAL_DENSITY : 770;
        double density = liquid ? high : low;
        double stiffness = 0;
        for (int iteration = 0; iteration < DENSITY_BUDGET; iteration++) {
            Coefficients.REGION_3.evaluate(
                    density / Saturation.CRITICAL_DENSITY, Saturation.CRITICAL_KELVIN / kelvin, sums);
            double surplus = density * GAS_CONSTANT * kelvin * (REGION_3_LOGARITHM + sums.x) - pressure;
            stiffness = REGION_3_LOGARITHM + 2 * sums.x + sums.xx;
            if (Math.abs(surplus) < 1e-11 * pressure || high - low < 1e-9) {
                break;
            }
            if (surplus > 0) {
                high = density;
            } else {
                low = density;
            }
            double next = density - surplus / (GAS_CONSTANT * kelvin * stiffness);
            density = next > low && next < high ? next : (low + high) / 2;
        }
        double byDelta = REGION_3_LOGARITHM + sums.x;
        double swelling = byDelta - sums.xy;
        volume = 1 / density;
        enthalpy = GAS_CONSTANT * kelvin * (sums.y + byDelta);
        entropy = GAS_CONSTANT
                * (sums.y - sums.value - REGION_3_LOGARITHM * Math.log(density / Saturation.CRITICAL_DENSITY));
        heatCapacity = GAS_CONSTANT * (swelling * swelling / stiffness - sums.yy);
        compressibility = 1 / (density * GAS_CONSTANT * kelvin * stiffness);
        expansivity = swelling / (kelvin * stiffness);
    }

    /** [IAPWS R12-08], equations 10 to 12, for industrial use: without the enhancement close to the critical point. */
    double viscosity(double density, double atKelvin) {
        double cold = Saturation.CRITICAL_KELVIN / atKelvin;
        double dense = density / Saturation.CRITICAL_DENSITY;
        double dilute = 100 / (Math.sqrt(cold) * (1.67752 + cold * (2.20462 + cold * (0.6366564 - 0.241605 * cold))));

        return 1e-6 * dilute * Math.exp(dense * Coefficients.viscosity(cold - 1, dense - 1));
    }
}
