package io.steamlens.analytics.kinds.network;

import io.steamlens.analytics.model.asset.Weather;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.uncertainty.Input;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Carries errors through a solved network, with one linear {@link Response} for each. In a large network, errors share a few
 * pools, each with a random sign of its own, so the cost stays linear and each uncertainty is good to about a fifth. Pools and
 * signs go by names, so the order of the plant file changes nothing.
 */
final class ErrorPropagation {
    private static final int POOLS = 12;

    /** What [ISO 9906] allows a pump's head to differ by, and our own choice of how closely a regulator holds. */
    private static final double PUMP_ACCURACY = 0.05;

    private static final double DROOP = 0.01;

    /** Up to so many branches, each one's own error is followed by itself. */
    private static final int MOST_FOLLOWED = 32;

    /** One error, or several that are pooled: the inputs and the branches that it moves, and by what sign. */
    private static final class Pool {
        final Input error;
        final List<BoundaryConditions.Condition> conditions = new ArrayList<>();
        int[] branches = {};
        boolean thermal;

        Pool(Input error) {
            this.error = error;
        }
    }

    /** Takes what one error does to the network, which is the response times the scale. */
    interface Sink {
        void accept(Input error, Response response, double scale);
    }

    /** By node: the pressure that it loses per relative rise in all losses, which is about the loss up to it. */
    final double[] lossTo;

    private final Response response;
    private final BoundaryConditions boundaries;
    private final Sink sink;
    private final Input commonError;
    private final Pool[] pools;
    private final int[] branchSigns;
    private final Topology net;
    private final Solver solver;

    /** That of the heat loss, which all branches share. */
    final Input heatError;

    /** Our own choice: half of the model's variance is common to all branches, and the rest is each one's own. */
    private final double share;

    /**  The accuracy is that of a branch's loss. */
    ErrorPropagation(
            Solver solver, BoundaryConditions boundaries, Fluid fluid, double accuracy, Wiring wiring, Sink sink) {
        this.boundaries = boundaries;
        this.sink = sink;
        net = solver.net;
        this.solver = solver;
        heatError = boundaries.weather.cools() ? wiring.modelError("heat loss") : wiring.none();
        response = new Response(solver, boundaries.loads, fluid);
        lossTo = new double[solver.pressure.length];
        share = accuracy / Math.sqrt(2);
        commonError = wiring.modelError("all branches");
        Map<String, Pool> byName = new TreeMap<>();
        Function<String, Pool> pool = name -> byName.computeIfAbsent(name, unused -> new Pool(wiring.modelError(name)));
        branchSigns = net.branches.stream().mapToInt(ErrorPropagation::sign).toArray();
        poolBranches(pool);
        if (!boundaries.followed) {
            poolInputs(pool);
        }
        pools = byName.values().toArray(Pool[]::new);
    }

    /** Branches that meet at a node go to different pools where they can, since their errors would cancel or add in full. */
    private void poolBranches(Function<String, Pool> pool) {
        List<Integer> byName = IntStream.range(0, net.from.length)
                .boxed()
                .sorted(Comparator.comparing(net.branches::get))
                .toList();
        int[] takenAtNode = new int[net.nodes.size()];
        Map<Pool, List<Integer>> members = new HashMap<>();
        for (int rank = 0; rank < byName.size(); rank++) {
            int branch = byName.get(rank);
            int taken = takenAtNode[net.from[branch]] | takenAtNode[net.to[branch]];
            int first = rank;
            int chosen = IntStream.range(first, first + POOLS)
                    .map(next -> next % POOLS)
                    .filter(next -> (taken >> next & 1) == 0)
                    .findFirst()
                    .orElse(first % POOLS);
            takenAtNode[net.from[branch]] |= 1 << chosen;
            takenAtNode[net.to[branch]] |= 1 << chosen;
            members.computeIfAbsent(
                            pool.apply(
                                    byName.size() <= MOST_FOLLOWED
                                            ? "branch " + net.branches.get(branch)
                                            : "pool " + chosen),
                            unused -> new ArrayList<>())
                    .add(branch);
        }
        members.forEach((one, own) ->
                one.branches = own.stream().mapToInt(Integer::intValue).sorted().toArray());
    }

    /** The few pressures and temperatures have the widest effect, so they are kept apart from the many flows. */
    private void poolInputs(Function<String, Pool> pool) {
        Map<String, Integer> ranks = new HashMap<>();
        Arrays.stream(boundaries.conditions)
                .sorted(Comparator.comparing(BoundaryConditions.Condition::thermal)
                        .thenComparing(condition -> condition.input().origin()))
                .forEach(condition -> {
                    int rank = ranks.computeIfAbsent(condition.input().origin(), unused -> ranks.size());
                    Pool chosen = pool.apply((condition.thermal() ? "thermal pool " : "pool ") + rank % POOLS);
                    chosen.conditions.add(condition);
                    chosen.thermal |= condition.thermal();
                });
    }

    /** Takes the solver's present solution, and gives the slopes of the fluid's properties there. */
    PropertySlopes linearise() {
        return response.linearise();
    }

    /** After {@link #linearise}. */
    void run() {
        for (int index = 0; boundaries.followed && index < boundaries.conditions.length; index++) {
            BoundaryConditions.Condition condition = boundaries.conditions[index];
            if (condition.input().uncertainty() > 0) {
                response.clear();
                move(condition, 1);
                response.solve(condition.thermal());
                sink.accept(condition.input(), response, 1);
            }
        }
        for (Pool pool : pools) {
            response.clear();
            for (int index = 0; index < pool.conditions.size(); index++) {
                Input input = pool.conditions.get(index).input();
                move(pool.conditions.get(index), sign(input.origin()) * input.uncertainty());
            }
            for (int branch : pool.branches) {
                response.lossChanges[branch] = branchSigns[branch] * share;
                moveParts(branch);
            }
            response.solve(pool.thermal);
            sink.accept(pool.error, response, 1);
        }
        if (heatError.given()) {
            response.clear();
            response.heatChange = Weather.ACCURACY;
            response.solve(true);
            sink.accept(heatError, response, 1);
        }
        response.clear();
        Arrays.fill(response.lossChanges, 1);
        response.solve(false);
        sink.accept(commonError, response, share);
        for (int node = 0; node < lossTo.length; node++) {
            lossTo[node] = -response.pressures[node];
        }
    }

    /** The errors of a branch's pump, valves and regulator go with its own. A choked flow is as unsure as the root of its loss. */
    private void moveParts(int branch) {
        Branch model = solver.branches[branch];
        if (!model.oneWay && !model.choked && boundaries.travels[branch].length == 0) {
            return;
        }
        Input setting = boundaries.settings[branch];
        double sign = branchSigns[branch];
        double speed = !model.head.isEmpty() && setting.given() && setting.value() > 0
                ? 2 * setting.uncertainty() / setting.value()
                : 0;
        double doubt = Math.abs(solver.gains[branch]) * Math.hypot(PUMP_ACCURACY, speed)
                + (model.choked ? model.slope * Math.abs(solver.flow[branch]) * share * Math.sqrt(0.5) : 0);
        for (int valve = 0; valve < boundaries.travels[branch].length && solver.carries(branch); valve++) {
            Input travel = boundaries.travels[branch][valve];
            doubt += travel.given()
                    ? Math.abs(model.valveSlope(valve)) * travel.uncertainty() * solver.perPascal(net.from[branch])
                    : 0;
        }
        response.dropChanges[branch] = sign * (solver.flow[branch] < 0 ? -doubt : doubt);
        if (model.regulates) {
            response.setChanges[Arrays.binarySearch(solver.regulators(), branch)] = -sign
                    * solver.perPascal(net.to[branch])
                    * Math.hypot(setting.uncertainty(), DROOP * setting.value());
        }
    }

    private void move(BoundaryConditions.Condition condition, double amount) {
        condition.figure().apply(response.loadChanges)[condition.node()] = condition.scale() * amount;
    }

    /** A multiplicative hash, mixed twice so that names that differ by one digit get unrelated signs. */
    private static int sign(String name) {
        long mixed = name.hashCode() * 0x9E3779B97F4A7C15L;
        return (mixed ^ (mixed >>> 32)) * 0x9E3779B97F4A7C15L < 0 ? -1 : 1;
    }
}
