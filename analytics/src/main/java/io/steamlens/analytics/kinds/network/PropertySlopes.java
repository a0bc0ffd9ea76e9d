package io.steamlens.analytics.kinds.network;

import io.steamlens.analytics.physics.fluid.Aqueous;
import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.physics.fluid.FluidState;
import java.util.Arrays;

/** How the fluid at each node of a solved network changes with its enthalpy and pressure, by finite differences. */
final class PropertySlopes {
    /** In J/kg, in K, and as a share of the pressure. */
    private static final double ENTHALPY_STEP = 500;

    private static final double TEMPERATURE_STEP = 0.1;
    private static final double PRESSURE_STEP = 1e-3;

    /** In Pa. */
    private static final double LIQUID_PRESSURE_STEP = 5e4;

    /** The enthalpy of a stream that is given by its temperature, at each node that has one. */
    static final class Inlet {
        final double[] enthalpy;
        private final double[] byTemperature;
        private final double[] byPressure;
        private final FluidState state;

        private Inlet(Fluid fluid, int nodes) {
            state = fluid.newState();
            enthalpy = new double[nodes];
            byTemperature = new double[nodes];
            byPressure = new double[nodes];
        }

        private void update(int node, double pressure, double temperature) {
            enthalpy[node] = at(pressure, temperature);
            byTemperature[node] = slope(at(pressure, temperature + TEMPERATURE_STEP), enthalpy[node], TEMPERATURE_STEP);
            byPressure[node] =
                    slope(at(pressure * (1 + PRESSURE_STEP), temperature), enthalpy[node], PRESSURE_STEP * pressure);
        }

        private double at(double pressure, double temperature) {
            state.at(pressure, temperature);
            return state.enthalpy();
        }

        double change(int node, double temperatureChange, double pressureChange) {
            return byTemperature[node] * temperatureChange + byPressure[node] * pressureChange;
        }
    }

    final boolean expands;
    final Inlet source;
    final Inlet spray;
    final Inlet target;
    final double[] temperatureByEnthalpy;
    final double[] temperatureByPressure;

    /** These are relative. */
    final double[] densityByEnthalpy;

    final double[] densityByPressure;
    final double[] viscosityByEnthalpy;

    private final Solver solver;
    private final Loads loads;
    private final FluidState state;

    /** By node: the point at which its slopes were taken. A liquid's stand until it has moved by as much as they span. */
    private final double[] takenPressure;

    private final double[] takenEnthalpy;

    PropertySlopes(Solver solver, Loads loads, Fluid fluid) {
        this.solver = solver;
        this.loads = loads;
        expands = fluid.expands();
        state = fluid.newState();
        int nodes = solver.pressure.length;
        source = new Inlet(fluid, nodes);
        spray = new Inlet(Aqueous.WATER, nodes);
        target = new Inlet(fluid, nodes);
        temperatureByEnthalpy = new double[nodes];
        temperatureByPressure = new double[nodes];
        densityByEnthalpy = new double[nodes];
        densityByPressure = new double[nodes];
        viscosityByEnthalpy = new double[nodes];
        takenPressure = new double[nodes];
        takenEnthalpy = new double[nodes];
        Arrays.fill(takenEnthalpy, Double.NaN);
    }

    void update() {
        Mixing mixing = solver.mixing;
        for (int node : solver.reached()) {
            if (solver.entry[node] > Mixing.TRICKLE || solver.via(node) < 0) {
                source.update(node, solver.pressure[node], loads.temperature[node]);
            }
            if (!Double.isNaN(loads.sprayTemperature[node])) {
                spray.update(node, solver.pressure[node], loads.sprayTemperature[node]);
                target.update(node, solver.pressure[node], loads.sprayTo[node]);
            }
            if (!(Math.abs(mixing.lookedUpEnthalpy[node] - takenEnthalpy[node]) <= (expands ? 0 : ENTHALPY_STEP)
                    && Math.abs(mixing.lookedUpPressure[node] - takenPressure[node])
                            <= (expands ? 0 : LIQUID_PRESSURE_STEP))) {
                takenEnthalpy[node] = mixing.lookedUpEnthalpy[node];
                takenPressure[node] = mixing.lookedUpPressure[node];
                updateAt(node, mixing);
            }
        }
    }

    /** A liquid's is brought from the pressure of its last look-up to the present one. */
    double temperature(int node) {
        Mixing mixing = solver.mixing;
        return mixing.temperature[node]
                + (expands ? 0 : temperatureByPressure[node] * (solver.pressure[node] - mixing.lookedUpPressure[node]));
    }

    private void updateAt(int node, Mixing mixing) {
        double pressure = mixing.lookedUpPressure[node];
        state.moveTo(pressure, mixing.lookedUpEnthalpy[node] + ENTHALPY_STEP);
        temperatureByEnthalpy[node] = slope(state.temperature(), mixing.temperature[node], ENTHALPY_STEP);
        densityByEnthalpy[node] = slope(state.density() / mixing.density[node], 1, ENTHALPY_STEP);
        viscosityByEnthalpy[node] = slope(state.viscosity() / mixing.viscosity[node], 1, ENTHALPY_STEP);
        double step = expands ? -PRESSURE_STEP * pressure : LIQUID_PRESSURE_STEP;
        state.moveTo(pressure + step, mixing.lookedUpEnthalpy[node]);
        temperatureByPressure[node] = slope(state.temperature(), mixing.temperature[node], step);
        densityByPressure[node] = slope(state.density() / mixing.density[node], 1, step);
    }

    /** A step that leaves the fluid's range shows no slope. */
    private static double slope(double moved, double present, double step) {
        return Double.isNaN(moved - present) ? 0 : (moved - present) / step;
    }
}
