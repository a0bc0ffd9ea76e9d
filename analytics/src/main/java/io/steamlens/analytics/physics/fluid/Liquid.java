package io.steamlens.analytics.physics.fluid;

/**
 * A liquid of constant density, such as fuel oil.
 *
 * @param vapourPressure in Pa, or NaN if not given
 * @param heatingValue the net heating value in J/kg, or NaN if not given
 */
public record Liquid(double density, Viscosity viscosity, double vapourPressure, double heatingValue) implements Fluid {
    private static final double COLDEST = -60;
    private static final double HOTTEST = 400;

    /** About that of an oil.  */
    private static final double HEAT_CAPACITY = 2000;

    @Override
    public FluidState newState() {
        return new State();
    }

    @Override
    public boolean expands() {
        return false;
    }

    @Override
    public boolean followsTemperature() {
        return viscosity instanceof Viscosity.Walther;
    }

    @Override
    public double heatCapacity() {
        return HEAT_CAPACITY;
    }

    @Override
    public double vapourPressure(double temperature) {
        return vapourPressure;
    }

    private final class State implements FluidState {
        private double temperature;
        private boolean covered;

        @Override
        public boolean at(double pressure, double temperature) {
            this.temperature = Double.isNaN(temperature) ? AMBIENT : temperature;
            covered = !followsTemperature() || (this.temperature >= COLDEST && this.temperature <= HOTTEST);
            return covered;
        }

        @Override
        public boolean moveTo(double pressure, double enthalpy) {
            return at(pressure, enthalpy / HEAT_CAPACITY);
        }

        @Override
        public String outOfRange() {
            return "the temperature is outside the range of the viscosity relation (-60 to 400 °C)";
        }

        @Override
        public double temperature() {
            return temperature;
        }

        @Override
        public double density() {
            return covered ? density : Double.NaN;
        }

        @Override
        public double viscosity() {
            return density() * viscosity.at(temperature);
        }

        @Override
        public double enthalpy() {
            return HEAT_CAPACITY * temperature;
        }

        @Override
        public double densityByPressure() {
            return 0;
        }

        @Override
        public double densityByTemperature() {
            return 0;
        }

        @Override
        public double viscosityByTemperature() {
            return viscosity.at(temperature + 1) / viscosity.at(temperature) - 1;
        }
    }
}
