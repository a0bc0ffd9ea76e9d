package io.steamlens.analytics.physics.fluid;

/** A substance in a declared phase. */
public sealed interface Fluid permits Aqueous, Gas, Liquid {
    /** The temperature in °C taken for a liquid when none is given. */
    double AMBIENT = 20;

    /** A new movable point for looking up this fluid's properties. */
    FluidState newState();

    /** Whether it grows in volume as its pressure falls. */
    boolean expands();

    /** Whether its properties change with temperature. */
    boolean followsTemperature();

    /** In Pa at a temperature in °C; NaN where it is not known. */
    double vapourPressure(double temperature);

    /** In J/(kg·K). For steam, water and oils it is a round figure, fit only for second-order terms and for mixing. */
    double heatCapacity();

    /** The ratio of the heat capacities; NaN for a liquid. */
    default double isentropicExponent() {
        return Double.NaN;
    }

    /** The net value in J/kg; NaN if it is not a fuel. */
    default double heatingValue() {
        return Double.NaN;
    }

    /** At 0 °C and 1.01325 bara; NaN unless it is a gas. */
    default double normalDensity() {
        return Double.NaN;
    }
}
