package io.steamlens.analytics.kinds.network;

import io.steamlens.analytics.physics.fluid.Aqueous;
import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.physics.fluid.FluidState;
import java.util.stream.Stream;

/** Carries enthalpy downstream, mixes it at the nodes, and looks up the fluid there.  */
final class Mixing {
    /** In kg/s. A smaller flow carries nothing, so a dead end holds what its neighbour does. */
    static final double TRICKLE = 1e-9;

    /** Within these, in J/kg and as a share, the last look-up still holds. */
    private static final double SAME_ENTHALPY = 0.01;

    private static final double SAME_PRESSURE = 1e-7;

    private static final double SAME_LIQUID_PRESSURE = 1e-3;
    private static final double SAME_IN_A_LARGE_NETWORK = 1e-2;
    private static final int MOST_SWEEPS = 1000;

    final double[] enthalpy;

    final double[] temperature;
    final double[] density;
    final double[] viscosity;
    final double[] spray;
    final double[] throughput;

    private final Topology net;

    /** By branch: the change in J/kg along it, and the condensate that is drained from it. */
    final double[] enthalpyGains;

    final double[] drained;

    /** By node, as last looked up. */
    final FluidState[] states;

    private final FluidState entering;
    private final FluidState water = Aqueous.WATER.newState();
    private final double samePressure;

    /** By node: the point at which its properties were last looked up. */
    final double[] lookedUpPressure;

    final double[] lookedUpEnthalpy;

    /** The first {@link #ordered} of these are the nodes in the order of the flow. Those on a loop are not among them. */
    final int[] queue;

    int ordered;

    /** By node: how many of its feeds were not mixed before it, which is none unless it is on or after a loop. */
    final int[] unmixed;

    private double sprayChange;

    Mixing(Topology net, Fluid fluid) {
        this.net = net;
        int nodes = net.fixedPressure.length;
        enthalpy = new double[nodes];

        temperature = new double[nodes];
        density = new double[nodes];
        viscosity = new double[nodes];
        spray = new double[nodes];
        throughput = new double[nodes];
        lookedUpPressure = new double[nodes];
        lookedUpEnthalpy = new double[nodes];
        unmixed = new int[nodes];
        queue = new int[nodes];
        enthalpyGains = new double[net.from.length];
        drained = new double[net.from.length];
        states = Stream.generate(fluid::newState).limit(nodes).toArray(FluidState[]::new);
        entering = fluid.newState();
        samePressure = fluid.expands()
                ? SAME_PRESSURE
                : net.from.length < NearbyLosses.FEWEST_BRANCHES ? SAME_LIQUID_PRESSURE : SAME_IN_A_LARGE_NETWORK;
    }

    /** The enthalpy of what would enter at the node. */
    double source(int node, Loads loads, double pressure) {
        entering.at(pressure, loads.temperature[node]);
        return entering.enthalpy();
    }

    /**
     * Each node is mixed once all that feeds it has been. The order is that of {@link Topology#reach}.
     *
     * @return the largest change in a spray flow, as a share of its node's flow
     */
    double mix(Loads loads, double[] flow, double[] pressure, double[] entry, int[] order, int[] via) {
        sprayChange = 0;
        int count = 0;
        for (int node : order) {
            unmixed[node] = 0;
            for (int branch : net.touching[node]) {
                unmixed[node] += inflow(branch, node, flow) > TRICKLE ? 1 : 0;
            }
            if (unmixed[node] == 0) {
                queue[count++] = node;
            }
        }
        for (int next = 0; next < count; next++) {
            int node = queue[next];
            mixAt(node, loads, flow, pressure[node], entry[node]);
            for (int branch : net.touching[node]) {
                if (inflow(branch, node, flow) < -TRICKLE && --unmixed[net.across(branch, node)] == 0) {
                    queue[count++] = net.across(branch, node);
                }
            }
        }
        ordered = count;
        // Buoyancy can drive a flow round a loop, whose nodes then feed each other.
        double moved = count < order.length ? Double.POSITIVE_INFINITY : 0;
        for (int sweep = 0; moved > SAME_ENTHALPY && sweep < MOST_SWEEPS; sweep++) {
            moved = 0;
            for (int node : order) {
                if (unmixed[node] > 0) {
                    double before = enthalpy[node];
                    mixAt(node, loads, flow, pressure[node], entry[node]);
                    moved = Math.max(moved, Math.abs(enthalpy[node] - before));
                }
            }
        }
        for (int node : order) {
            if (throughput[node] <= TRICKLE) {
                enthalpy[node] =
                        via[node] < 0 ? source(node, loads, pressure[node]) : enthalpy[net.across(via[node], node)];
            }
        }
        return sprayChange;
    }

    double inflow(int branch, int node, double[] flow) {
        return net.to[branch] == node ? flow[branch] : -flow[branch];
    }

    /** A branch's flow is what enters it, so its condensate is taken off at the end that it flows to: 1 for {@code to}, 0 for {@code from}. */
    double drainedAtEnd(int branch, double[] flow) {
        return drained[branch] == 0 ? 0 : Math.max(0, Math.min(1, 0.5 + flow[branch] / drained[branch]));
    }

    double drainedAt(int node, double[] flow) {
        double sum = 0;
        for (int branch : net.touching[node]) {
            sum += drained[branch]
                    * (net.to[branch] == node ? drainedAtEnd(branch, flow) : 1 - drainedAtEnd(branch, flow));
        }
        return sum;
    }

    private void mixAt(int node, Loads loads, double[] flow, double pressure, double entry) {
        double mass = entry > TRICKLE ? entry : 0;
        double heat = mass > 0 ? mass * source(node, loads, pressure) : 0;

        for (int branch : net.touching[node]) {
            double inflow = inflow(branch, node, flow);
            if (inflow > TRICKLE) {
                int upstream = net.across(branch, node);

                double arriving = Math.max(TRICKLE, inflow - drained[branch]);
                mass += arriving;
                heat += arriving * (enthalpy[upstream] + enthalpyGains[branch]);
            }
        }
        if (!Double.isNaN(loads.sprayTemperature[node])) {
            water.at(pressure, loads.sprayTemperature[node]);
            entering.at(pressure, loads.sprayTo[node]);
            double before = spray[node];
            spray[node] = Math.max(
                    0,
                    Double.isNaN(loads.sprayTo[node])
                            ? loads.sprayFlow[node]
                            : (heat - mass * entering.enthalpy()) / (entering.enthalpy() - water.enthalpy()));
            mass += spray[node];
            sprayChange = Math.max(sprayChange, Math.abs(spray[node] - before) / (mass + 1e-3));
            heat += spray[node] * water.enthalpy();
        }
        throughput[node] = mass;
        if (mass > TRICKLE) {
            enthalpy[node] = heat / mass;
        }
    }

    /** Says whether the fluid's range covers the node. A liquid's properties hardly change with pressure. */
    boolean lookUp(int node, double pressure) {
        if (Math.abs(enthalpy[node] - lookedUpEnthalpy[node]) < SAME_ENTHALPY
                && Math.abs(pressure - lookedUpPressure[node]) < samePressure * pressure) {
            return true;
        }
        FluidState state = states[node];
        boolean covered = state.moveTo(pressure, enthalpy[node]);
        lookedUpPressure[node] = covered ? pressure : 0;
        lookedUpEnthalpy[node] = enthalpy[node];
        if (!covered) {
            return false;
        }
        temperature[node] = state.temperature();
        density[node] = state.density();
        viscosity[node] = state.viscosity();
        return true;
    }

    String outOfRange() {
        return entering.outOfRange();
    }
}
