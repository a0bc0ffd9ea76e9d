package io.steamlens.analytics.kinds.network;

import io.steamlens.analytics.numerics.Laplacian;
import io.steamlens.analytics.physics.fluid.Aqueous;
import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.physics.pipe.Outline;
import io.steamlens.analytics.physics.pipe.PathFlow;
import io.steamlens.analytics.physics.water.Saturation;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Newton's method on flows and pressures together (the global gradient method of [Todini and Pilati 1988]), from the last solution. For
 * steam and gas the unknown is the potential p²/2, in which a branch's loss hardly depends on the pressure. */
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

    /** In kg/s: what a shut check valve is taken to pass under its whole pressure, so that the matrix stays regular. */
    private static final double LEAK = 1e-7;

    /** How much stiffer than the branches around it a regulator holds its node. */
    private static final double STIFF = 1e4;

    final Topology net;
    final Mixing mixing;
    final Branch[] branches;

    /** By node: whether the pipes cannot bring it its demand. */
    final boolean[] starved;

    /** By branch: whether it is a check valve that is shut, and a pump's gain in potential. */
    final boolean[] seated;

    final double[] gains;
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

    private final Fluid fluid;
    private final boolean expands;
    private final Laplacian matrix;
    private final NearbyLosses nearby;
    private final double[] rises;

    /** The matrix's edges: the branches, and then one from the ground to each regulator's node, by which it holds that. */
    private final double[] weights;

    private final int[] regulators;
    private final boolean[] holding;
    private final double[] shortfalls;
    private final double[] given;

    /** By branch: the change in a holding regulator's flow that the last response found. */
    final double[] regulated;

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
        branches = IntStream.range(0, flow.length)
                .mapToObj(branch -> new Branch(net.written.get(branch), net.paths[branch], fluid))
                .toArray(Branch[]::new);
        nearby = new NearbyLosses(flow.length, mixing);
        rises = Arrays.stream(net.paths).mapToDouble(Outline::rise).toArray();
        regulators = IntStream.range(0, flow.length)
                .filter(branch -> branches[branch].regulates)
                .toArray();
        weights = new double[flow.length + regulators.length];
        shortfalls = new double[regulators.length];
        regulated = new double[flow.length];
        gains = flow.clone();
        seated = new boolean[flow.length];
        holding = new boolean[flow.length];
        starved = new boolean[nodes];
        given = new double[nodes];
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
                IntStream.concat(
                                Arrays.stream(net.from).map(node -> unknown[node]),
                                Arrays.stream(regulators).map(branch -> Laplacian.GROUND))
                        .toArray(),
                IntStream.concat(
                                Arrays.stream(net.to), Arrays.stream(regulators).map(branch -> net.to[branch]))
                        .map(node -> unknown[node])
                        .toArray());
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
        Arrays.fill(seated, false);
        Arrays.fill(mixing.drained, 0);
        Arrays.fill(mixing.enthalpyGains, 0);
        for (int node : reached) {
            int parent = via[node] < 0 ? node : net.across(via[node], node);
            setPressure(
                    node,
                    via[node] < 0
                            ? loads.pressure[node]
                            : branches[via[node]].regulates && net.to[via[node]] == node
                                    ? Math.min(pressure[parent], loads.setting[via[node]])
                                    : pressure[parent]);
            mixing.enthalpy[node] =
                    via[node] < 0 ? mixing.source(node, loads, pressure[node]) : mixing.enthalpy[parent];
            if (!mixing.lookUp(node, pressure[node])) {
                return fail(false, "at " + net.nodes.get(node) + ", " + mixing.outOfRange());
            }
        }
        for (int branch = 0; branch < flow.length; branch++) {
            flow[branch] = carries(branch)
                    ? mixing.density[net.from[branch]]
                            * (!branches[branch].head.isEmpty()
                                    ? branches[branch].head.last() / 2
                                    : net.paths[branch].elements().isEmpty()
                                            ? 1e-3
                                            : (expands ? 10 : 1) * net.paths[branch].narrowest())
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
                if (!mixing.lookUp(node, expands ? pressure[node] : Math.max(pressure[node], lowestLiquid(node)))
                        && potential[node] > potentialOf(LOWEST_PRESSURE)) {
                    return fail(false, "at " + net.nodes.get(node) + ", " + mixing.outOfRange());
                }
            }
            if (change < TOLERANCE && (sprayChange < TOLERANCE || iteration >= MIXED)) {
                return covered(loads);
            }
        }
        return fail(true, findStarved() ? failure : "the network did not converge in " + BUDGET + " iterations");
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
                linearise(branch, loads);
                least = Math.min(least, conductance[branch]);
                double trial = flow[branch] + conductance[branch] * misfit[branch];
                correction[net.from[branch]] -= trial;
                correction[net.to[branch]] += trial;

                correction[net.from[branch]] -= mixing.drained[branch] * (1 - mixing.drainedAtEnd(branch, flow));
                correction[net.to[branch]] -= mixing.drained[branch] * mixing.drainedAtEnd(branch, flow);
            }
        }
        for (int branch = 0; branch < flow.length; branch++) {
            conductance[branch] = carries(branch) ? conductance[branch] : 1e-10 * Math.min(1, least);
            weights[branch] = conductance[branch];
        }
        for (int index = 0; index < regulators.length; index++) {
            hold(index, loads);
        }
        if (!matrix.weigh(weights)) {
            return Double.NaN;
        }
        respond(correction, shortfalls);
        double largest = 1e-3;
        double moved = 0;
        for (int branch = 0; branch < flow.length; branch++) {
            double change = carries(branch)
                    ? conductance[branch] * (misfit[branch] + correction[net.from[branch]] - correction[net.to[branch]])
                            + regulated[branch]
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
            entry[node] = net.fixedPressure[node]
                    ? outflow(node, flow) + mixing.drainedAt(node, flow) - mixing.spray[node]
                    : entry[node];
        }
        return Math.max(shifted, moved / (10 * largest));
    }

    private void hold(int index, Loads loads) {
        int branch = regulators[index];
        int node = net.to[branch];
        double around = 0;
        for (int other : net.touching[node]) {
            around += conductance[other];
        }
        boolean holds = holding[branch] && carries(branch);
        weights[flow.length + index] =
                holds ? STIFF * around + (Math.abs(flow[branch]) + 1) / potentialOf(loads.setting[branch]) : 0;
        shortfalls[index] = holds ? potentialOf(loads.setting[branch]) - potential[node] : 0;
    }

    private void linearise(int branch, Loads loads) {
        int start = net.from[branch];
        int end = net.to[branch];
        double density = mixing.density[start];
        staticHeads[branch] = (perPascal(start) + perPascal(end))
                / 2
                * (density + mixing.density[end])
                / 2
                * PathFlow.GRAVITY
                * rises[branch];
        int feeding = flow[branch] < 0 ? end : start;
        if (pressure[feeding] > LOWEST_PRESSURE
                && Double.isNaN(loads.air)
                && nearby.finds(branch, flow[branch], feeding, perPascal(feeding), factors[branch])) {
            loss[branch] = nearby.loss;
            accelerationDrops[branch] = nearby.acceleration;
            conductance[branch] = 1 / nearby.slope;
            misfit[branch] =
                    potential[start] - loss[branch] - accelerationDrops[branch] - staticHeads[branch] - potential[end];
        } else {
            follow(branch, loads);
        }
    }

    private void follow(int branch, Loads loads) {
        int start = net.from[branch];
        int end = net.to[branch];
        Branch model = branches[branch];
        double density = mixing.density[start];
        flow[branch] = (model.oneWay && flow[branch] < 0) || seated[branch] ? 0 : flow[branch];
        gains[branch] = model.head.isEmpty()
                ? 0
                : density * PathFlow.GRAVITY * model.headAt(flow[branch] / density, loads.setting[branch]);
        int upstream = flow[branch] < 0 ? end : start;
        if (pressure[upstream] > LOWEST_PRESSURE) {
            model.evaluate(
                    flow[branch],
                    mixing.states[upstream],
                    pressure[upstream],
                    factors[branch],
                    loads.travels[branch],
                    loads);
            nearby.keep(branch, model, flow[branch], upstream, perPascal(upstream), factors[branch]);
        } else {
            model.linear(flow[branch], potentialOf(1e5));
            nearby.forget(branch);
        }
        double sign = flow[branch] < 0 ? -1 : 1;
        loss[branch] = sign * model.loss;
        accelerationDrops[branch] = sign * model.acceleration;
        mixing.enthalpyGains[branch] = model.enthalpyGain;
        mixing.drained[branch] = model.drained;
        conductance[branch] = 1
                / (model.slope
                        + (model.head.isEmpty()
                                ? 0
                                : PathFlow.GRAVITY * model.headSlope(flow[branch] / density, loads.setting[branch])));
        double delivered =
                potential[start] + gains[branch] - loss[branch] - accelerationDrops[branch] - staticHeads[branch];
        misfit[branch] = delivered - potential[end];
        if (model.oneWay) {
            control(branch, delivered, model.regulates ? potentialOf(loads.setting[branch]) : Double.POSITIVE_INFINITY);
        }
    }

    /** A check valve seats when nothing drives a flow forward, and a regulator holds when it has more than it is set to. */
    private void control(int branch, double delivered, double set) {
        double downstream = potential[net.to[branch]];
        double level = Math.max(Math.abs(downstream), Math.max(Math.abs(delivered), potentialOf(1e5)));
        seated[branch] = flow[branch] == 0 && Math.min(delivered, set) < downstream - 1e-9 * level;
        holding[branch] = !seated[branch] && set < delivered;
        if (seated[branch] || holding[branch]) {
            conductance[branch] = LEAK / level;
            misfit[branch] = loss[branch] = accelerationDrops[branch] = 0;
            mixing.drained[branch] = seated[branch] ? 0 : mixing.drained[branch];
        }
    }

    /** Replaces flows put into the nodes with the rises in potential that they cause, to first order. */
    void respond(double[] byNode) {
        Arrays.fill(shortfalls, 0);
        respond(byNode, shortfalls);
    }

    /** Likewise, while each holding regulator raises its node by so much. What it passes for that, it draws from upstream in the next round. */
    void respond(double[] byNode, double[] raised) {
        int rounds = regulators.length == 0 ? 1 : 1 + Math.min(3, regulators.length);
        if (rounds > 1) {
            System.arraycopy(byNode, 0, given, 0, given.length);
        }
        for (int branch : regulators) {
            regulated[branch] = 0;
        }
        for (int round = 0; round < rounds; round++) {
            if (round > 0) {
                System.arraycopy(given, 0, byNode, 0, given.length);
            }
            for (int index = 0; index < regulators.length; index++) {
                byNode[net.from[regulators[index]]] -= regulated[regulators[index]];
                byNode[net.to[regulators[index]]] += weights[flow.length + index] * raised[index];
            }
            solveMatrix(byNode);
            for (int index = 0; index < regulators.length; index++) {
                regulated[regulators[index]] =
                        weights[flow.length + index] * (raised[index] - byNode[net.to[regulators[index]]]);
            }
        }
    }

    private void solveMatrix(double[] byNode) {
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

    /** The branches that regulate, in the order that {@link #respond} takes them. */
    int[] regulators() {
        return regulators;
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

    /** Whether every branch is within its model, once the iteration has ended. */
    private boolean covered(Loads loads) {
        failure = "";
        boolean anyStarved = findStarved();
        for (int branch = 0; branch < flow.length; branch++) {
            Branch model = branches[branch];
            if (!carries(branch) || (anyStarved && (starved[net.from[branch]] || starved[net.to[branch]]))) {
                continue;
            }
            if (!model.beyondModel.isEmpty()) {
                return fail(false, "in " + net.branches.get(branch) + ", " + model.beyondModel);
            }
            if (!model.head.isEmpty()
                    && flow[branch] / mixing.density[net.from[branch]]
                            > 1.02 * loads.setting[branch] * model.head.last()) {
                return fail(true, "the pump " + net.branches.get(branch) + " runs beyond the end of its curve");
            }
        }
        return true;
    }

    /** Marks the nodes at which the pressure runs out, and those that they feed. */
    private boolean findStarved() {
        boolean any = false;
        Arrays.fill(starved, false);
        for (int node : reached) {
            starved[node] = !net.fixedPressure[node]
                    && (pressure[node] <= LOWEST_PRESSURE
                            || (!expands && pressure[node] < 0.999 * fluid.vapourPressure(mixing.temperature[node])));
            for (int branch : net.touching[node]) {
                // Beyond a choke, a node's own demand no longer decides its pressure.
                starved[node] |= !net.fixedPressure[node]
                        && carries(branch)
                        && branches[branch].choked
                        && mixing.inflow(branch, node, flow) > 0
                        && isDeadEnd(node);
            }
            if (starved[node] && !any) {
                failure = "infeasible: the pipes cannot carry the demands, and the pressure runs out at "
                        + net.nodes.get(node);
            }
            any |= starved[node];
        }
        for (int next = 0; any && next < mixing.ordered; next++) {
            int node = mixing.queue[next];
            for (int branch : net.touching[node]) {
                starved[node] |= !net.fixedPressure[node]
                        && starved[net.across(branch, node)]
                        && mixing.inflow(branch, node, flow) > Mixing.TRICKLE;
            }
        }
        return any;
    }

    private boolean isDeadEnd(int node) {
        return net.touching[node].length == 1;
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
