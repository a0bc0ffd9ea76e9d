package io.steamlens.analytics.physics.fluid;

import io.steamlens.analytics.physics.water.Saturation;
import io.steamlens.analytics.physics.water.Water;

/**
 * Steam and water. The declared fluid decides the phase, never the thermometer: real steam often reads just under its
 * boiling point, where a plain look-up would give the density of water, 200 times too high.
 */
public enum Aqueous implements Fluid {
    STEAM,
    WATER;

    /** Why a point outside the steam tables has no result. */
    public static final String OUT_OF_RANGE =
            "the pressure or temperature is outside the steam tables (0.0062 to 1000 bara, 0 to 800 °C)";

    @Override
    public FluidState newState() {
        return new State(this == STEAM);
    }

    @Override
    public boolean expands() {
        return this == STEAM;
    }

    @Override
    public boolean followsTemperature() {
        return true;
    }

    @Override
    public double heatCapacity() {
        return this == STEAM ? 2200 : 4200;
    }

    @Override
    public double isentropicExponent() {
        return this == STEAM ? 1.3 : Double.NaN;
    }

    @Override
    public double vapourPressure(double temperature) {
        return Saturation.pressure(temperature);
    }

    private static final class State implements FluidState {
        private final Water water = new Water();
        private final boolean steam;
        private double pressure;
        private boolean saturated;

        /** NaN until it is asked for at this point. */
        private double viscosity = Double.NaN;

        State(boolean steam) {
            this.steam = steam;
        }

        @Override
        public boolean at(double pressure, double temperature) {
            this.pressure = pressure;
            viscosity = Double.NaN;
            double boiling = water.boilingPoint(pressure);
            if (steam) {
                saturated = Double.isNaN(temperature) || temperature <= boiling;
                return saturated ? water.saturatedSteam(pressure) : water.steamAt(pressure, temperature);
            }
            double given = Double.isNaN(temperature) ? AMBIENT : temperature;
            saturated = given >= boiling;
            return water.liquidAt(pressure, given);
        }

        @Override
        public boolean moveTo(double pressure, double enthalpy) {
            viscosity = Double.NaN;
            return water.moveTo(pressure, enthalpy);
        }

        @Override
        public String outOfRange() {
            return OUT_OF_RANGE;
        }

        @Override
        public double temperature() {
            return water.temperature();
        }

        @Override
        public double density() {
            return water.density();
        }

        @Override
        public double viscosity() {
            if (Double.isNaN(viscosity)) {
                viscosity = water.viscosity();
            }
            return viscosity;
        }

        @Override
        public double enthalpy() {
            return water.enthalpy();
        }

        @Override
        public double densityByPressure() {
            if (!saturated) {
                return water.compressibility();
            }
            double kelvinPerPascal =
                    (water.temperature() - Saturation.temperature(0.9999 * pressure)) / (0.0001 * pressure);
            return water.compressibility() - water.expansivity() * kelvinPerPascal;
        }

        @Override
        public double densityByTemperature() {
            return saturated ? 0 : -water.expansivity();
        }

        @Override
        public double viscosityByTemperature() {
            // For water, the slope of Vogel's equation, μ ∝ 10^(247.8/(T − 140)). Steam's goes as about T^1.2.
            double kelvin = water.temperature() + 273.15;
            return saturated ? 0 : steam ? 1.2 / kelvin : -570.6 / ((kelvin - 140) * (kelvin - 140));
        }

        @Override
        public double dryness() {
            return water.dryness();
        }

        @Override
        public double boilingPoint(double atPressure) {
            return water.boilingPoint(atPressure);
        }

        @Override
        public double densityByThrottling() {
            return water.staysDry()
                    ? water.compressibility() - water.expansivity() * water.temperatureByThrottling()
                    : Double.NaN;
        }

        @Override
        public double temperatureByThrottling() {
            return water.temperatureByThrottling();
        }
    }
}
