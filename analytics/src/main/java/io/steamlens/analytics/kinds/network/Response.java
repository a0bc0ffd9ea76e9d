package io.steamlens.analytics.kinds.network;

import io.steamlens.analytics.physics.fluid.Fluid;
import java.util.Arrays;

/**
 * How a solved network answers a small change in its loads or its branches' losses, to first order. The flows and pressures
 * come from the solver's own factorised matrix, and the enthalpies from the derivative of {@link Mixing}.
 */
final class Response {
    /** Flows change the mixtures, which change the flows. Each round leaves a tenth of the error or less. */
    private static final int ROUNDS_WHEN_COUPLED = 2;

    private static final int SWEEPS_OF_A_LOOP = 5;

    /** The change to make: in the loads, and as a share of each branch's loss. */
    final Loads loadChanges;

    final double[] lossChanges;

    /** In potential: by branch a further drop, and by regulator a rise in what it holds. */
    final double[] dropChanges;

    final double[] setChanges;

    /** As a share of each branch's heat loss. */
    double heatChange;

    /** The answer. */
    final double[] pressures;

    final double[] flows;
    final double[] sprays;

    private final Solver solver;
    private final Topology net;
    private final Mixing mixing;
    private final Loads loads;
    private final PropertySlopes slopes;
    private final double[] enthalpies;
    private final double[] potentials;
    private final double[] imposed;
    private boolean coupled;

    Response(Solver solver, Loads loads, Fluid fluid) {
        this.solver = solver;
        this.loads = loads;
        net = solver.net;
        mixing = solver.mixing;
        slopes = new PropertySlopes(solver, loads, fluid);
        loadChanges = new Loads(solver.pressure.length, solver.flow.length);
        flows = new double[solver.flow.length];
        lossChanges = flows.clone();
        dropChanges = flows.clone();
        setChanges = new double[solver.regulators().length];
        pressures = new double[solver.pressure.length];
        sprays = pressures.clone();
        enthalpies = pressures.clone();
        potentials = pressures.clone();
        imposed = pressures.clone();
    }

    /** Takes the solver's present solution as the point to linearise at. */
    PropertySlopes linearise() {
        slopes.update();
        int sources = 0;
        coupled = false;
        for (int node : solver.reached()) {
            sources += solver.entry[node] > Mixing.TRICKLE ? 1 : 0;
            coupled |= !Double.isNaN(loads.sprayTemperature[node]) || (loads.byVolume[node] != 0 && slopes.expands);
        }
        coupled |= sources > 1 || !Double.isNaN(loads.air);
        return slopes;
    }

    void clear() {
        loadChanges.clear();
        Arrays.fill(lossChanges, 0);
        Arrays.fill(dropChanges, 0);
        Arrays.fill(setChanges, 0);
        heatChange = 0;
    }

    /** With one source and no spray, only a thermal change moves the enthalpies, so the others skip that work. */
    void solve(boolean thermal) {
        Arrays.fill(flows, 0);
        Arrays.fill(enthalpies, 0);
        Arrays.fill(sprays, 0);
        System.arraycopy(loadChanges.pressure, 0, pressures, 0, pressures.length);
        if (thermal || coupled) {
            mix();
        }
        for (int round = 0; round < (coupled ? ROUNDS_WHEN_COUPLED : 1); round++) {
            balance(thermal || coupled);
            if (coupled) {
                mix();
            }
        }
    }

    double temperature(int node) {
        return slopes.temperatureByEnthalpy[node] * enthalpies[node]
                + slopes.temperatureByPressure[node] * pressures[node];
    }

    /** In what enters the node from outside, apart from spray. */
    double entry(int node) {
        if (net.fixedPressure[node]) {
            return solver.outflow(node, flows) + drainedChange(node) - sprays[node];
        }
        return loadChanges.byMass[node]
                + mixing.density[node]
                        * (loadChanges.byVolume[node]
                                + loads.byVolume[node]
                                        * (densityShare(node) + slopes.densityByPressure[node] * pressures[node]));
    }

    private double drainedChange(int node) {
        return heatChange == 0 ? 0 : heatChange * mixing.drainedAt(node, solver.flow);
    }

    /** At constant pressure. The potential p²/2 already holds a gas's change with pressure. */
    private double densityShare(int node) {
        return slopes.densityByEnthalpy[node] * enthalpies[node];
    }

    private void balance(boolean thermal) {
        for (int node = 0; node < potentials.length; node++) {
            potentials[node] = solver.isReached(node) && !net.fixedPressure[node]
                    ? entry(node) + sprays[node] - drainedChange(node)
                    : 0;
            imposed[node] = loadChanges.pressure[node] * solver.perPascal(node);
        }
        for (int branch = 0; branch < flows.length; branch++) {
            double drop = solver.loss[branch] * lossChanges[branch]
                    + dropChanges[branch]
                    + (thermal ? thermalDrop(branch) : 0);
            flows[branch] = solver.carries(branch)
                    ? solver.conductance[branch] * (imposed[net.from[branch]] - imposed[net.to[branch]] - drop)
                    : 0;
            potentials[net.from[branch]] -= flows[branch];
            potentials[net.to[branch]] += flows[branch];
        }
        solver.respond(potentials, setChanges);
        for (int branch = 0; branch < flows.length; branch++) {
            flows[branch] += solver.carries(branch)
                    ? solver.conductance[branch] * (potentials[net.from[branch]] - potentials[net.to[branch]])
                            + solver.regulated[branch]
                    : 0;
        }
        for (int node = 0; node < pressures.length; node++) {
            pressures[node] = solver.isReached(node) ? (potentials[node] + imposed[node]) / solver.perPascal(node) : 0;
        }
    }

    /** Loss and acceleration go as 1/ρ upstream, the loss also with the viscosity, and the static head as the mean ρ. */
    private double thermalDrop(int branch) {
        int upstream = solver.flow[branch] < 0 ? net.to[branch] : net.from[branch];
        return solver.loss[branch]
                        * solver.branches[branch].viscousExponent
                        * slopes.viscosityByEnthalpy[upstream]
                        * enthalpies[upstream]
                - (solver.loss[branch] + solver.accelerationDrops[branch]) * densityShare(upstream)
                + solver.staticHeads[branch] * (densityShare(net.from[branch]) + densityShare(net.to[branch])) / 2;
    }

    private void mix() {
        for (int next = 0; next < mixing.ordered; next++) {
            mixAt(mixing.queue[next]);
        }
        for (int sweep = 0; mixing.ordered < solver.reached().length && sweep < SWEEPS_OF_A_LOOP; sweep++) {
            for (int node : solver.reached()) {
                if (mixing.unmixed[node] > 0) {
                    mixAt(node);
                }
            }
        }
        for (int node : solver.reached()) {
            if (mixing.throughput[node] <= Mixing.TRICKLE) {
                enthalpies[node] = solver.via(node) < 0 ? source(node) : enthalpies[net.across(solver.via(node), node)];
            }
        }
    }

    private double source(int node) {
        return slopes.source.change(node, loadChanges.temperature[node], pressures[node]);
    }

    /** Each stream in brings m·dh + dm·(h − h_mixed). Spray that holds a temperature takes up whatever that adds to. */
    private void mixAt(int node) {
        if (mixing.throughput[node] <= Mixing.TRICKLE) {
            return;
        }
        double mixed = mixing.enthalpy[node];
        double heat = solver.entry[node] > Mixing.TRICKLE
                ? solver.entry[node] * source(node) + entry(node) * (slopes.source.enthalpy[node] - mixed)
                : 0;
        for (int branch : net.touching[node]) {
            double inflow = mixing.inflow(branch, node, solver.flow);
            if (inflow > Mixing.TRICKLE) {
                int upstream = net.across(branch, node);
                heat += inflow * enthalpies[upstream]
                        + mixing.inflow(branch, node, flows)
                                * (mixing.enthalpy[upstream]
                                        + (mixing.drained[branch] > 0 ? mixing.enthalpyGains[branch] : 0)
                                        - mixed)
                        + (mixing.drained[branch] > 0
                                ? -inflow * enthalpies[upstream]
                                : inflow * mixing.enthalpyGains[branch] * heatChange);
            }
        }
        if (!Double.isNaN(loads.sprayTemperature[node])) {
            double cooling = mixed - slopes.spray.enthalpy[node];
            heat += mixing.spray[node] * slopes.spray.change(node, loadChanges.sprayTemperature[node], pressures[node]);
            sprays[node] = !Double.isNaN(loads.sprayTo[node]) && mixing.spray[node] > 0
                    ? (heat
                                    - mixing.throughput[node]
                                            * slopes.target.change(node, loadChanges.sprayTo[node], pressures[node]))
                            / cooling
                    : loadChanges.sprayFlow[node];
            heat -= sprays[node] * cooling;
        }
        enthalpies[node] = heat / mixing.throughput[node];
    }
}
