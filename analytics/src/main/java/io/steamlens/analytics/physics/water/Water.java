package io.steamlens.analytics.physics.water;

/**
 * A movable point on the steam tables, in Pa, °C and J/kg. It covers 611.213 Pa to 100 MPa and 0 to 800 °C. Each setter
 * says whether the point is covered; when it is not, every property is NaN. One instance serves one thread.
 */
public final class Water {
    private static final double HIGHEST_PRESSURE = 100e6;
    private static final double HIGHEST_KELVIN = 1073.15;

    /** No saturated steam holds more: h″ peaks at 2803.3 kJ/kg near 30 bar. */
    private static final double ABOVE_ANY_SATURATED_STEAM = 2804e3;

    private static final double KELVIN_TOLERANCE = 1e-7;
    private static final int TEMPERATURE_BUDGET = 80;

    private final Regions point = new Regions();
    private double lastPressure = Double.NaN;
    private double lastBoiling = Double.NaN;
    private double dryness;
    private double liquidVolume;
    private double vapourVolume;

    /** Whatever phase the pressure and temperature give. */
    public boolean at(double pressure, double temperature) {
        double kelvin = temperature + Saturation.ZERO_CELSIUS;
        return single(pressure, kelvin, isLiquid(pressure, kelvin));
    }

    /** Steam: dry saturated if the temperature is at or below the boiling point. */
    public boolean steamAt(double pressure, double temperature) {
        return temperature + Saturation.ZERO_CELSIUS <= boilingKelvin(pressure)
                ? saturatedSteam(pressure)
                : at(pressure, temperature);
    }

    /** Water: saturated if the temperature is at or above the boiling point. */
    public boolean liquidAt(double pressure, double temperature) {
        return temperature + Saturation.ZERO_CELSIUS >= boilingKelvin(pressure)
                ? saturatedWater(pressure)
                : at(pressure, temperature);
    }

    public boolean saturatedSteam(double pressure) {
        return single(pressure, boilingKelvin(pressure), false);
    }

    public boolean saturatedWater(double pressure) {
        return single(pressure, boilingKelvin(pressure), true);
    }

    /** Any phase, wet steam included. */
    public boolean atEnthalpy(double pressure, double enthalpy) {
        return invert(pressure, enthalpy, false, Double.NaN);
    }

    /** As {@link #atEnthalpy}, but quicker when the new point is near the present one. */
    public boolean moveTo(double pressure, double enthalpy) {
        double throttled = point.kelvin + temperatureByThrottling() * (pressure - point.pressure);
        return invert(pressure, enthalpy, false, throttled + (enthalpy - point.enthalpy) / point.heatCapacity);
    }

    /** Any phase, wet steam included, at an entropy in J/(kg·K). */
    public boolean atEntropy(double pressure, double entropy) {
        return invert(pressure, entropy, true, Double.NaN);
    }

    public double temperature() {
        return point.kelvin - Saturation.ZERO_CELSIUS;
    }

    public double density() {
        return 1 / point.volume;
    }

    public double enthalpy() {
        return point.enthalpy;
    }

    public double entropy() {
        return point.entropy;
    }

    /** At constant pressure. NaN for wet steam, as are the next two. */
    public double heatCapacity() {
        return point.heatCapacity;
    }

    /** The relative rise in density per Pa. */
    public double compressibility() {
        return point.compressibility;
    }

    /** The relative fall in density per K. */
    public double expansivity() {
        return point.expansivity;
    }

    /** The steam's share of the mass. */
    public double dryness() {
        return dryness;
    }

    /** In Pa·s. For wet steam, McAdams' mean: 1/μ = x/μ″ + (1 − x)/μ′. */
    public double viscosity() {
        if (dryness > 0 && dryness < 1) {
            return 1
                    / (dryness / point.viscosity(1 / vapourVolume, point.kelvin)
                            + (1 - dryness) / point.viscosity(1 / liquidVolume, point.kelvin));
        }
        return point.viscosity(density(), point.kelvin);
    }

    /** In °C; NaN where there is none. */
    public double boilingPoint(double pressure) {
        return boilingKelvin(pressure) - Saturation.ZERO_CELSIUS;
    }

    /** One look-up asks for it several times. */
    private double boilingKelvin(double pressure) {
        if (pressure != lastPressure) {
            lastPressure = pressure;
            lastBoiling = Saturation.kelvin(pressure);
        }
        return lastBoiling;
    }

    /** The change in K per Pa of throttling, after Joule and Thomson. NaN for wet steam. */
    public double temperatureByThrottling() {
        return -point.volume * (1 - point.kelvin * point.expansivity) / point.heatCapacity;
    }

    /** Whether it is steam that no throttling can make wet. Saturated steam's enthalpy peaks near 30 bar. */
    public boolean staysDry() {
        return dryness == 1 && (point.enthalpy > ABOVE_ANY_SATURATED_STEAM || point.pressure < 2.9e6);
    }

    private boolean isLiquid(double pressure, double kelvin) {
        return kelvin
                < (pressure > Saturation.CRITICAL_PRESSURE ? Saturation.CRITICAL_KELVIN : boilingKelvin(pressure));
    }

    private static boolean covers(double pressure) {
        return pressure >= Saturation.LOWEST_PRESSURE && pressure <= HIGHEST_PRESSURE;
    }

    private boolean single(double pressure, double kelvin, boolean liquid) {
        if (!(covers(pressure) && kelvin >= Saturation.ZERO_CELSIUS && kelvin <= HIGHEST_KELVIN)) {
            return outside();
        }
        point.evaluate(pressure, kelvin, liquid);
        dryness = liquid ? 0 : 1;
        return true;
    }

    private boolean outside() {
        point.kelvin = point.volume = point.enthalpy = point.entropy = Double.NaN;
        point.heatCapacity = point.compressibility = point.expansivity = dryness = Double.NaN;
        return false;
    }

    private double property(boolean entropy) {
        return entropy ? point.entropy : point.enthalpy;
    }

    /** Finds the phase in which the enthalpy or entropy has the target value, then the temperature within it. */
    private boolean invert(double pressure, double target, boolean entropy, double guess) {
        if (!covers(pressure) || Double.isNaN(target)) {
            return outside();
        }
        if (pressure >= Saturation.CRITICAL_PRESSURE) {
            return solve(pressure, target, entropy, Saturation.ZERO_CELSIUS, HIGHEST_KELVIN, guess);
        }
        double boiling = boilingKelvin(pressure);
        if (!entropy && target > ABOVE_ANY_SATURATED_STEAM && guess > boiling) {
            return solve(pressure, target, false, boiling, HIGHEST_KELVIN, guess);
        }
        single(pressure, boiling, false);
        if (target >= property(entropy)) {
            return solve(pressure, target, entropy, boiling, HIGHEST_KELVIN, boiling + correction(target, entropy));
        }
        vapourVolume = point.volume;
        double vapourEnthalpy = point.enthalpy;
        double vapourEntropy = point.entropy;
        single(pressure, boiling, true);
        if (target <= property(entropy)) {
            return solve(
                    pressure, target, entropy, Saturation.ZERO_CELSIUS, boiling, boiling + correction(target, entropy));
        }
        liquidVolume = point.volume;
        dryness = (target - property(entropy)) / ((entropy ? vapourEntropy : vapourEnthalpy) - property(entropy));
        point.volume += dryness * (vapourVolume - liquidVolume);
        point.enthalpy += dryness * (vapourEnthalpy - point.enthalpy);
        point.entropy += dryness * (vapourEntropy - point.entropy);
        point.heatCapacity = point.compressibility = point.expansivity = Double.NaN;
        return true;
    }

    /** Newton's step in K toward the target. */
    private double correction(double target, boolean entropy) {
        return (target - property(entropy)) / point.heatCapacity * (entropy ? point.kelvin : 1);
    }

    /**
     * Newton's method on the basic equations, kept within a bracket. Unlike the standard's backward equations, it gives
     * back exactly the temperature that the enthalpy came from. A target in one of the small jumps between regions
     * closes the bracket on their boundary.
     */
    private boolean solve(
            double pressure, double target, boolean entropy, double coldest, double hottest, double guess) {
        boolean supercritical = pressure >= Saturation.CRITICAL_PRESSURE;
        double low = coldest;
        double high = hottest;
        double kelvin = Double.isNaN(guess) ? (low + high) / 2 : Math.max(low, Math.min(high, guess));
        double lastMove = high - low;
        for (int iteration = 0; iteration < TEMPERATURE_BUDGET; iteration++) {
            single(pressure, kelvin, supercritical ? kelvin < Saturation.CRITICAL_KELVIN : hottest < HIGHEST_KELVIN);
            double step = correction(target, entropy);
            if (Math.abs(step) < KELVIN_TOLERANCE) {
                return true;
            }
            if (step > 0) {
                low = kelvin;
            } else {
                high = kelvin;
            }
            if (high - low < KELVIN_TOLERANCE) {
                return (low > Saturation.ZERO_CELSIUS && high < HIGHEST_KELVIN) || outside();
            }
            boolean closingIn = kelvin + step > low && kelvin + step < high && Math.abs(step) < 0.7 * lastMove;
            double next = closingIn ? kelvin + step : (low + high) / 2;
            lastMove = Math.abs(next - kelvin);
            kelvin = next;
        }
        return outside();
    }
}
