package io.steamlens.analytics.kinds.network;

import io.steamlens.analytics.numerics.Laplacian;
import io.steamlens.analytics.physics.fluid.Aqueous;
import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.physics.pipe.PathFlow;
import io.steamlens.analytics.physics.pipe.Resistance;
import io.steamlens.analytics.physics.water.Saturation;
import java.util.Arrays;

/**
 * Newton's method on flows and pressures together (the global gradient method of [Todini and Pilati 1988]), from the last solution. For
 * steam and gas the unknown is the potential p²/2, in which a branch's loss hardly depends on the pressure:
 * Δ(p²/2) = p·v·(Σ(f·L/D + K)·G|G|/2 + G²·ln(p₁/p₂)) + p̄·ρ̄·g·Δz, with p·v taken upstream.
 */
final class Solver {
    private static final int BUDGET = 150;

    /** After so many iterations the steps are shortened, which ends cycling at the kinks of the friction law. */
    private static final int UNDAMPED = 15;

    /**
     * After so many, the densities are held. A nearly still branch between a hot and a cold node may have no steady flow, as
     * either direction undoes the buoyancy that drives it.
     */
    private static final int MIXED = 40;

    private static final double TOLERANCE = 1e-7;

    /** In Pa. The iteration may pass below it, and a solution that stays there is infeasible. */
    private static final double LOWEST_PRESSURE = 1000;

    final Topology net;
    final Mixing mixing;
    final double[] flow;
    final double[] pressure;

    /** What enters each node from outside, apart from spray. */
    final double[] entry;

    /** Multiplies each branch's loss. */
    final double[] factors;

    /** By branch, in potential: its loss, and the inverse of that loss's slope. */
    final double[] loss;

    final double[] conductance;

    /** By branch, in potential: what goes to speed and to height. */
    final double[] accelerationDrops;

    final double[] staticHeads;

    /** By branch: the power of the viscosity that its loss follows, from 0 if fully rough to 1 if laminar. */
    final double[] viscousExponents;

    private final Fluid fluid;
    private final boolean expands;
    private final Laplacian matrix;
    private final int[] unknown;
    private final double[] potential;
    private final double[] misfit;
    private final double[] correction;
    private final double[] packed;
    private final boolean[] open;
    private final int[] via;
    private int[] reached = {};
    private boolean warm;
    private String failure = "";
    private boolean infeasible;

    Solver(Topology net, Fluid fluid) {
        this.net = net;
        this.fluid = fluid;
        expands = fluid.expands();
        mixing = new Mixing(net, fluid);
        int nodes = net.fixedPressure.length;
        flow = new double[net.from.length];
        factors = flow.clone();
        Arrays.fill(factors, 1);
        loss = flow.clone();
        conductance = flow.clone();
        misfit = flow.clone();
        accelerationDrops = flow.clone();
        staticHeads = flow.clone();
        viscousExponents = flow.clone();
        open = new boolean[flow.length];
        pressure = new double[nodes];
        entry = pressure.clone();
        potential = pressure.clone();
        correction = pressure.clone();
        packed = pressure.clone();
        via = new int[nodes];
        unknown = new int[nodes];
        int count = 0;
        for (int node = 0; node < nodes; node++) {
            unknown[node] = net.fixedPressure[node] ? Laplacian.GROUND : count++;
        }
        matrix = new Laplacian(
                count,
                Arrays.stream(net.from).map(node -> unknown[node]).toArray(),
                Arrays.stream(net.to).map(node -> unknown[node]).toArray());
    }

    /** Says whether there is a solution. If not, {@link #failure} says why. */
    boolean solve(Loads loads) {
        if (reached.length == 0 || !Arrays.equals(open, loads.open)) {
            System.arraycopy(loads.open, 0, open, 0, open.length);
            reached = net.reach(branch -> open[branch], via);
            warm = false;
        }
        warm = (warm && iterate(loads)) || (start(loads) && iterate(loads));
        return warm;
    }

    private boolean start(Loads loads) {
        Arrays.fill(mixing.spray, 0);
        for (int node : reached) {
            int parent = via[node] < 0 ? node : net.across(via[node], node);
            setPressure(node, via[node] < 0 ? loads.pressure[node] : pressure[parent]);
            mixing.enthalpy[node] =
                    via[node] < 0 ? mixing.source(node, loads, pressure[node]) : mixing.enthalpy[parent];
            if (!mixing.lookUp(node, pressure[node])) {
                return fail(false, "at " + net.nodes.get(node) + ", " + mixing.outOfRange());
            }
        }
        for (int branch = 0; branch < flow.length; branch++) {
            flow[branch] = carries(branch)
                    ? (expands ? 10 : 1) * mixing.density[net.from[branch]] * net.paths[branch].narrowest()
                    : 0;
        }
        return true;
    }

    private boolean iterate(Loads loads) {
        for (int node : reached) {
            if (net.fixedPressure[node]) {
                setPressure(node, loads.pressure[node]);
            }
        }
        for (int iteration = 0; iteration < BUDGET; iteration++) {
            double change = step(loads, iteration < UNDAMPED || iteration % 10 == 0 ? 1 : 0.5);
            if (Double.isNaN(change)) {
                break;
            }
            if (iteration >= MIXED && change >= TOLERANCE) {
                continue;
            }
            double sprayChange = mixing.mix(loads, flow, pressure, entry, reached, via);
            for (int node : reached) {
                if (!mixing.lookUp(node, expands ? pressure[node] : Math.max(pressure[node], lowestLiquid(node)))) {
                    return potential[node] > potentialOf(LOWEST_PRESSURE)
                            ? fail(false, "at " + net.nodes.get(node) + ", " + mixing.outOfRange())
                            : feasible();
                }
            }
            if (change < TOLERANCE && (sprayChange < TOLERANCE || iteration >= MIXED)) {
                return feasible();
            }
        }
        return feasible() && fail(true, "the network did not converge in " + BUDGET + " iterations");
    }

    /** While the iteration passes through low pressures, water must not be looked up as steam. */
    private double lowestLiquid(int node) {
        return fluid == Aqueous.WATER
                ? 1.5 * Saturation.pressure(Math.min(340, Math.max(1, mixing.enthalpy[node] / 4186)))
                : 0;
    }

    /** One Newton step. Gives the largest change, as a share of the flows or of the pressure. */
    private double step(Loads loads, double damping) {
        for (int node = 0; node < entry.length; node++) {
            entry[node] = isReached(node)
                    ? loads.byMass[node] + (loads.byVolume[node] == 0 ? 0 : loads.byVolume[node] * mixing.density[node])
                    : 0;
            correction[node] = isReached(node) ? entry[node] + mixing.spray[node] : 0;
        }
        double least = Double.MAX_VALUE;
        for (int branch = 0; branch < flow.length; branch++) {
            if (carries(branch)) {
                linearise(branch);
                least = Math.min(least, conductance[branch]);
                double trial = flow[branch] + conductance[branch] * misfit[branch];
                correction[net.from[branch]] -= trial;
                correction[net.to[branch]] += trial;
            }
        }
        for (int branch = 0; branch < flow.length; branch++) {
            conductance[branch] = carries(branch) ? conductance[branch] : 1e-10 * Math.min(1, least);
        }
        if (!matrix.weigh(conductance)) {
            return Double.NaN;
        }
        respond(correction);
        double largest = 1e-3;
        double moved = 0;
        for (int branch = 0; branch < flow.length; branch++) {
            double change = carries(branch)
                    ? conductance[branch] * (misfit[branch] + correction[net.from[branch]] - correction[net.to[branch]])
                    : 0;
            flow[branch] += damping * change;
            largest = Math.max(largest, Math.abs(flow[branch]));
            moved = Math.max(moved, Math.abs(change));
        }
        double shifted = 0;
        for (int node : reached) {
            potential[node] += damping * correction[node];
            pressure[node] =
                    Math.max(LOWEST_PRESSURE, expands ? Math.sqrt(2 * Math.max(0, potential[node])) : potential[node]);
            shifted = Math.max(
                    shifted, Math.abs(correction[node]) / Math.max(Math.abs(potential[node]), potentialOf(1e5)));
            entry[node] = net.fixedPressure[node] ? outflow(node, flow) - mixing.spray[node] : entry[node];
        }
        return Math.max(shifted, moved / (10 * largest));
    }

    private void linearise(int branch) {
        int start = net.from[branch];
        int end = net.to[branch];
        int upstream = flow[branch] < 0 ? end : start;
        Resistance path = net.paths[branch];
        double scale = factors[branch] * perPascal(upstream);
        loss[branch] = scale * path.loss(flow[branch], mixing.density[upstream], mixing.viscosity[upstream]);
        double slope = scale * path.slope();
        viscousExponents[branch] = loss[branch] == 0 ? 0 : 2 - slope * flow[branch] / loss[branch];
        double staticHead = (perPascal(start) + perPascal(end))
                / 2
                * (mixing.density[start] + mixing.density[end])
                / 2
                * PathFlow.GRAVITY
                * path.rise();
        double accelerationDrop = 0;
        if (expands && flow[branch] != 0) {
            double flux = flow[branch] / path.narrowest();
            double expansion =
                    Math.max(0, Math.min(1, Math.log(pressure[upstream] / pressure[net.across(branch, upstream)])));
            accelerationDrop = pressure[upstream] / mixing.density[upstream] * flux * Math.abs(flux) * expansion;
            slope += 2 * accelerationDrop / flow[branch];
        }
        conductance[branch] = 1 / slope;
        accelerationDrops[branch] = accelerationDrop;
        staticHeads[branch] = staticHead;
        misfit[branch] = potential[start] - potential[end] - loss[branch] - accelerationDrop - staticHead;
    }

    /** Replaces flows put into the nodes with the rises in potential that they cause, to first order. */
    void respond(double[] byNode) {
        for (int node = 0; node < byNode.length; node++) {
            if (!net.fixedPressure[node]) {
                packed[unknown[node]] = byNode[node];
            }
        }
        matrix.solve(packed);
        for (int node = 0; node < byNode.length; node++) {
            byNode[node] = net.fixedPressure[node] ? 0 : packed[unknown[node]];
        }
    }

    /** Sets how much the node's pressure changes per relative rise in each branch's loss. */
    void sensitivity(int node, double[] byBranch) {
        Arrays.fill(correction, 0);
        correction[node] = 1;
        respond(correction);
        for (int branch = 0; branch < flow.length; branch++) {
            byBranch[branch] = carries(branch)
                    ? conductance[branch]
                            * loss[branch]
                            * (correction[net.from[branch]] - correction[net.to[branch]])
                            / perPascal(node)
                    : 0;
        }
    }

    double outflow(int node, double[] byBranch) {
        double sum = 0;
        for (int branch : net.touching[node]) {
            sum += net.from[branch] == node ? byBranch[branch] : -byBranch[branch];
        }
        return sum;
    }

    private boolean feasible() {
        for (int node : reached) {
            if (pressure[node] <= LOWEST_PRESSURE
                    || (!expands && pressure[node] < 0.999 * fluid.vapourPressure(mixing.temperature[node]))) {
                return fail(
                        true,
                        "infeasible: the pipes cannot carry the demands, and the pressure runs out at "
                                + net.nodes.get(node));
            }
        }
        for (int branch = 0; expands && branch < flow.length; branch++) {
            int end = flow[branch] < 0 ? net.from[branch] : net.to[branch];
            double flux = flow[branch] / net.paths[branch].narrowest();
            if (carries(branch) && flux * flux > 0.95 * pressure[end] * mixing.density[end]) {
                return fail(true, "infeasible: the branch " + net.branches.get(branch) + " is choked");
            }
        }
        return true;
    }

    private boolean fail(boolean byItsLoads, String reason) {
        infeasible = byItsLoads;
        failure = reason;
        return false;
    }

    private void setPressure(int node, double value) {
        pressure[node] = value;
        potential[node] = potentialOf(value);
    }

    private double potentialOf(double value) {
        return expands ? value * value / 2 : value;
    }

    /** The nodes that open branches join to a fixed pressure, nearest first. */
    int[] reached() {
        return reached;
    }

    /** The branch by which a node is reached, or −1. */
    int via(int node) {
        return via[node];
    }

    /** The potential per Pa at the node. */
    double perPascal(int node) {
        return expands ? pressure[node] : 1;
    }

    /** Whether open branches join it to a held pressure. */
    boolean isReached(int node) {
        return net.fixedPressure[node] || via[node] >= 0;
    }

    boolean carries(int branch) {
        return open[branch] && isReached(net.from[branch]);
    }

    String failure() {
        return failure;
    }

    /** Whether the last failure was the network's, rather than a state that the fluid's model does not cover. */
    boolean infeasible() {
        return infeasible;
    }
}
