package io.steamlens.analytics.kinds.network;

import static io.steamlens.analytics.units.Dimension.PRESSURE;
import static io.steamlens.analytics.units.Dimension.VOLUME_FLOW;

import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.units.Dimension;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Spreads errors over a solved network, with one linear solution for each. In a large network the inputs are pooled with
 * random signs, which gives each result's uncertainty to about a fifth and keeps the cost linear.
 */
final class ErrorPropagation {
    private static final int POOLS = 12;

    /** Half of the model's variance is common to all branches. The rest is each one's own, and is pooled like this. */
    private static final int BRANCH_POOLS = 3;

    private final Solver solver;
    private final BoundaryConditions boundaries;
    private final Input[] inputPools;
    private final Input[] modelErrors;
    private final double accuracy;
    private final int[] signs;
    private final double[] potentials;
    private final double[] heldShifts;
    private final double[] flows;
    private final double[] strains;

    /** By node: the pressure that it loses per relative rise in all losses, which is about the loss up to it. */
    final double[] lossTo;

    /** Takes what one error does to the network: the changes in pressure by node, and in flow by branch. */
    interface Sink {
        void accept(Input error, double[] pressures, double[] flows);
    }

    ErrorPropagation(Solver solver, BoundaryConditions boundaries, double accuracy, Wiring wiring) {
        this.solver = solver;
        this.boundaries = boundaries;
        this.accuracy = accuracy;
        inputPools = IntStream.range(0, boundaries.followed ? 0 : POOLS)
                .mapToObj(pool -> wiring.modelError("inputs " + pool))
                .toArray(Input[]::new);
        modelErrors = IntStream.rangeClosed(0, BRANCH_POOLS)
                .mapToObj(pool -> wiring.modelError("branches " + pool))
                .toArray(Input[]::new);
        signs = new Random(1)
                .ints(solver.flow.length + boundaries.drives.length)
                .toArray();
        potentials = new double[solver.pressure.length];
        heldShifts = potentials.clone();
        lossTo = potentials.clone();
        flows = new double[solver.flow.length];
        strains = flows.clone();
    }

    void run(Sink sink) {
        for (int index = 0; boundaries.followed && index < boundaries.drives.length; index++) {
            if (boundaries.drives[index].input().uncertainty() > 0) {
                clear();
                push(boundaries.drives[index], 1);
                respond(boundaries.drives[index].input(), sink);
            }
        }
        for (int pool = 0; pool < inputPools.length; pool++) {
            clear();
            for (int index = 0; index < boundaries.drives.length; index++) {
                push(
                        boundaries.drives[index],
                        sign(index, pool) * boundaries.drives[index].input().uncertainty() / Math.sqrt(POOLS));
            }
            respond(inputPools[pool], sink);
        }
        double common = Math.max(1e-6, accuracy) / Math.sqrt(2);
        for (int pool = BRANCH_POOLS; pool >= 0; pool--) {
            clear();
            for (int branch = 0; branch < flows.length; branch++) {
                strains[branch] = solver.loss[branch]
                        * common
                        * (pool == 0 ? 1 : sign(boundaries.drives.length + branch, pool) / Math.sqrt(BRANCH_POOLS));
            }
            respond(modelErrors[pool], sink);
        }
        for (int node = 0; node < lossTo.length; node++) {
            lossTo[node] = -potentials[node] / common;
        }
    }

    private int sign(int index, int pool) {
        return (signs[index] >> pool & 1) * 2 - 1;
    }

    private void clear() {
        Arrays.fill(potentials, 0);
        Arrays.fill(heldShifts, 0);
        Arrays.fill(strains, 0);
    }

    private void push(BoundaryConditions.Drive drive, double amount) {
        Dimension dimension = drive.input().dimension();
        if (dimension == PRESSURE) {
            heldShifts[drive.node()] = amount * solver.perPascal(drive.node());
        } else if (solver.isReached(drive.node())) {
            potentials[drive.node()] =
                    amount * drive.scale() * (dimension == VOLUME_FLOW ? solver.mixing.density[drive.node()] : 1);
        }
    }

    private void respond(Input error, Sink sink) {
        Topology net = solver.net;
        for (int branch = 0; branch < flows.length; branch++) {
            flows[branch] = solver.carries(branch)
                    ? solver.conductance[branch]
                            * (heldShifts[net.from[branch]] - heldShifts[net.to[branch]] - strains[branch])
                    : 0;
            potentials[net.from[branch]] -= flows[branch];
            potentials[net.to[branch]] += flows[branch];
        }
        solver.respond(potentials);
        for (int branch = 0; branch < flows.length; branch++) {
            flows[branch] += solver.carries(branch)
                    ? solver.conductance[branch] * (potentials[net.from[branch]] - potentials[net.to[branch]])
                    : 0;
        }
        for (int node = 0; node < potentials.length; node++) {
            potentials[node] =
                    solver.isReached(node) ? (potentials[node] + heldShifts[node]) / solver.perPascal(node) : 0;
        }
        sink.accept(error, potentials, flows);
    }
}
