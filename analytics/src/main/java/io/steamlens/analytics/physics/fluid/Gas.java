package io.steamlens.analytics.physics.fluid;

/**
 * A gas with p·v = Z·R·T/M. Z = 1 + (B⁰ + ω·B¹)·pᵣ/Tᵣ is Pitzer's second virial correlation in Abbott's form [Smith, Van Ness and Abbott], with
 * B⁰ = 0.083 − 0.422/Tᵣ^1.6 and B¹ = 0.139 − 0.172/Tᵣ^4.2. It is used for Z down to 0.8. The gas keeps its temperature as it is throttled.
 *
 * @param viscosity in Pa·s at 20 °C; it grows as T^0.8
 * @param critical {@link Critical#IDEAL} for Z = 1
 * @param heatingValue net, in J/kg; NaN if it is not a fuel
 */
public record Gas(double molarMass, double viscosity, Critical critical, double heatingValue, double grossHeatingValue)
        implements Fluid {
    /** The critical point in K and Pa, and the acentric factor ω. */
    public record Critical(double kelvin, double pressure, double acentricity) {
        public static final Critical IDEAL = new Critical(1, Double.POSITIVE_INFINITY, 0);
    }

    /** Handbook values: [NIST WebBook] for the molar masses, viscosities and critical points, and [ISO 6976] for the heats. */
    public static final Gas AIR =
            new Gas(28.965e-3, 18.2e-6, new Critical(132.5, 37.86e5, 0.034), Double.NaN, Double.NaN);

    public static final Gas METHANE =
            new Gas(16.043e-3, 11.0e-6, new Critical(190.56, 45.99e5, 0.011), 50.03e6, 55.52e6);
    public static final Gas PROPANE =
            new Gas(44.096e-3, 8.0e-6, new Critical(369.89, 42.51e5, 0.152), 46.34e6, 50.34e6);
    public static final Gas HYDROGEN = new Gas(2.016e-3, 8.8e-6, new Critical(43.6, 20.5e5, 0), 119.96e6, 141.79e6);

    private static final double GAS_CONSTANT = 8.314462618;
    private static final double ZERO_CELSIUS = 273.15;
    private static final double NORMAL_PRESSURE = 101_325;

    @Override
    public FluidState newState() {
        return new State();
    }

    @Override
    public boolean expands() {
        return true;
    }

    @Override
    public boolean followsTemperature() {
        return true;
    }

    /** By the relation of [Wilson 1968], ln(p/p_c) = 5.373·(1 + ω)·(1 − T_c/T). */
    @Override
    public double vapourPressure(double temperature) {
        double cold = critical.kelvin / (temperature + ZERO_CELSIUS);
        return cold > 1 ? critical.pressure * Math.exp(5.373 * (1 + critical.acentricity) * (1 - cold)) : Double.NaN;
    }

    @Override
    public double normalDensity() {
        return NORMAL_PRESSURE
                * molarMass
                / ((1 + virial(ZERO_CELSIUS) * NORMAL_PRESSURE) * GAS_CONSTANT * ZERO_CELSIUS);
    }

    /** Handbook values near 20 °C. Any other gas is taken to be like natural gas. */
    @Override
    public double isentropicExponent() {
        return equals(AIR) || equals(HYDROGEN) ? 1.4 : equals(PROPANE) ? 1.13 : 1.3;
    }

    @Override
    public double heatCapacity() {
        return GAS_CONSTANT / molarMass / (1 - 1 / isentropicExponent());
    }

    /** The gross heating value per normal cubic metre, over the root of the density relative to air's. */
    public double wobbeIndex() {
        return grossHeatingValue * Math.sqrt(normalDensity() * AIR.normalDensity());
    }

    /** (Z − 1)/p. */
    private double virial(double kelvin) {
        double reduced = kelvin / critical.kelvin;
        return (0.083
                        - 0.422 / Math.pow(reduced, 1.6)
                        + critical.acentricity * (0.139 - 0.172 / Math.pow(reduced, 4.2)))
                / (reduced * critical.pressure);
    }

    private final class State implements FluidState {
        private final double heatCapacity = heatCapacity();
        private double kelvin = Double.NaN;
        private double virial;
        private double presentViscosity;
        private double dewPressure;
        private double pressure;
        private double density;

        @Override
        public boolean at(double newPressure, double temperature) {
            double given = Double.isNaN(temperature) ? AMBIENT : temperature;
            if (given + ZERO_CELSIUS != kelvin) {
                kelvin = given + ZERO_CELSIUS;
                virial = virial(kelvin);
                presentViscosity = viscosity * Math.pow(kelvin / (AMBIENT + ZERO_CELSIUS), 0.8);
                dewPressure = vapourPressure(given);
            }
            pressure = newPressure;
            boolean covered = pressure > 0
                    && given >= -60
                    && given <= 600
                    && Math.abs(virial * pressure) <= 0.2
                    && !(pressure > dewPressure);
            density = covered ? pressure * molarMass / ((1 + virial * pressure) * GAS_CONSTANT * kelvin) : Double.NaN;
            return covered;
        }

        @Override
        public boolean moveTo(double newPressure, double enthalpy) {
            return at(newPressure, enthalpy / heatCapacity);
        }

        @Override
        public String outOfRange() {
            return "the gas would condense, is too dense for its model, or is outside -60 to 600 °C";
        }

        @Override
        public double temperature() {
            return kelvin - ZERO_CELSIUS;
        }

        @Override
        public double density() {
            return density;
        }

        @Override
        public double viscosity() {
            return Double.isNaN(density) ? Double.NaN : presentViscosity;
        }

        @Override
        public double enthalpy() {
            return heatCapacity * temperature();
        }

        @Override
        public double densityByPressure() {
            return 1 / (pressure * (1 + virial * pressure));
        }

        @Override
        public double densityByTemperature() {
            return -1 / kelvin;
        }

        @Override
        public double viscosityByTemperature() {
            return 0.8 / kelvin;
        }
    }
}
