package io.steamlens.analytics.kinds.network;

import static io.steamlens.analytics.units.Dimension.PRESSURE;
import static java.util.Objects.requireNonNull;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.config.FluidKeys;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.alert.Verdict;
import io.steamlens.analytics.model.asset.Asset;
import io.steamlens.analytics.model.asset.Diagram;
import io.steamlens.analytics.model.asset.ResultType;
import io.steamlens.analytics.model.asset.Table;
import io.steamlens.analytics.model.asset.Weather;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.model.calibration.Calibrator;
import io.steamlens.analytics.model.calibration.PathModel;
import io.steamlens.analytics.physics.fluid.Aqueous;
import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.uncertainty.Result;
import io.steamlens.analytics.units.BadTextException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Solves a network at each step, and publishes its nodes and branches. */
final class Network implements Asset {
    /** Our own choice of what remains of a branch's error once it is calibrated: about what a flow meter drifts by, doubled. */
    private static final double CALIBRATED_ACCURACY = 0.03;

    private static final String CUT_OFF = "shut valves cut it off from every node that has a pressure";

    private final Wiring wiring;
    private final Topology net;
    private final BoundaryConditions boundaries;
    private final Fluid fluid;
    private final Result[] pressures;
    private final Result[] temperatures;
    private final Result[] supplies;
    private final Result[] sprays;
    private final Result[] flows;
    private final Result[] all;
    private final int[] boundaryNodes;
    private final int[] sprayedNodes;

    private final @Nullable Working working;
    private final Result heatLost;
    private final Result condensate;
    private final Result heatCost;

    /** The first held pressure, while all of the network is solved. */
    private final Result reference;

    private final boolean earlierFit;
    private final boolean alwaysOutdated;
    private boolean solved;
    private double bareShare;
    private Verdict feasibility = Verdict.UNKNOWN;

    /** The parts that are only built if the topology is valid. */
    private record Working(Solver solver, ErrorPropagation errors, Gauges gauges, Routes routes) {}

    Network(Settings settings, Wiring wiring) {
        this.wiring = wiring;
        net = new Topology(settings);
        fluid = wiring.plant().fluid(settings.get(FluidKeys.FLUID));
        boundaries = new BoundaryConditions(settings, fluid, wiring);
        List<Settings> nodes = List.copyOf(settings.get(NetworkKind.NODES).values());
        boundaryNodes = IntStream.range(0, nodes.size())
                .filter(node -> net.fixedPressure[node])
                .toArray();
        sprayedNodes = IntStream.range(0, nodes.size())
                .filter(node -> nodes.get(node).has(NetworkKind.SPRAY_TO))
                .toArray();
        pressures = results(NetworkKind.NODE_PRESSURE, net.nodes.stream());
        temperatures = results(NetworkKind.NODE_TEMPERATURE, net.nodes.stream());
        supplies = results(NetworkKind.NODE_SUPPLY, Arrays.stream(boundaryNodes).mapToObj(net.nodes::get));
        sprays = results(NetworkKind.NODE_SPRAY, Arrays.stream(sprayedNodes).mapToObj(net.nodes::get));
        flows = results(NetworkKind.BRANCH_FLOW, net.branches.stream());
        boolean cools = boundaries.weather.cools();
        heatLost = wiring.resultIf(cools, NetworkKind.HEAT_LOST);
        condensate = wiring.resultIf(cools && fluid == Aqueous.STEAM, NetworkKind.CONDENSATE);
        double price = Weather.price(wiring.plant().prices(), fluid);
        heatCost = wiring.resultIf(cools && !Double.isNaN(price), NetworkKind.HEAT_COST);
        reference = wiring.working(PRESSURE);
        earlierFit = PathModel.isEarlier(wiring.fit());
        alwaysOutdated = earlierFit && net.differsFromFirstModel();
        wiring.fit().filter(fit -> alwaysOutdated).ifPresent(PathModel::noteOutdated);
        all = Stream.of(pressures, temperatures, supplies, sprays, flows, new Result[] {heatLost, condensate})
                .flatMap(Arrays::stream)
                .toArray(Result[]::new);

        if (!net.sound()) {
            working = null;
            return;
        }

        Solver solver = new Solver(net, fluid);
        wiring.fit()
                .ifPresent(fit -> Arrays.setAll(
                        solver.factors,
                        branch -> fit.get(NetworkKind.FACTORS).getOrDefault(net.branches.get(branch), 1.0)));
        ErrorPropagation errors = new ErrorPropagation(
                solver,
                boundaries,
                fluid,
                wiring.fit().isPresent() ? CALIBRATED_ACCURACY : settings.get(NetworkKind.MODEL_ACCURACY),
                wiring,
                this::addError);
        wiring.then(this::evaluate);
        wiring.then(() -> {
            reference.set(pressures[boundaryNodes[0]].value()).from(pressures[boundaryNodes[0]], 1);
            if (solved && !solver.failure().isEmpty()) {
                reference.unavailable(solver.failure());
            }
        });
        wiring.then(() -> heatCost.set(3600 * price * heatLost.value()).from(heatLost, 3600 * price));
        wiring.loss(
                Weather.HEAT_LOSS,
                cools ? price : Double.NaN,
                () -> price * Weather.SAVED_BY_INSULATION * bareShare * heatLost.value());
        wiring.condition(
                NetworkKind.INFEASIBLE,
                () -> feasibility,
                () -> Finding.of(
                        "The model has no answer for all or a part of it (%s). Check the demands, the valves and the bores.",
                        solver.failure()));
        Gauges gauges = new Gauges(nodes, solver, pressures, errors, this::outdated, wiring);
        new Consumers(nodes, solver, gauges, temperatures, wiring).watch();
        working = new Working(solver, errors, gauges, new Routes(solver, boundaries.loads));
    }

    private Result[] results(ResultType type, Stream<String> names) {
        return names.map(name -> wiring.result(type, type.of(name))).toArray(Result[]::new);
    }

    private void evaluate() {
        Working parts = requireNonNull(working);
        Solver solver = parts.solver;
        String missing = boundaries.read();
        solved = missing.isEmpty() && solver.solve(boundaries.loads);
        feasibility = solved
                ? solver.failure().isEmpty() ? Verdict.NORMAL : Verdict.ABNORMAL
                : Verdict.ABNORMAL.when(missing.isEmpty() && solver.infeasible());
        if (!solved) {
            for (Result result : all) {
                result.unavailable(missing.isEmpty() ? solver.failure() : missing);
            }
            return;
        }
        Mixing mixing = solver.mixing;
        PropertySlopes slopes = parts.errors.linearise();
        for (int node = 0; node < pressures.length; node++) {
            pressures[node].set(solver.pressure[node]);
            temperatures[node].set(slopes.temperature(node));
            if (!solver.isReached(node)) {
                pressures[node].unavailable(CUT_OFF);
                temperatures[node].unavailable(CUT_OFF);
            }
        }
        for (int branch = 0; branch < flows.length; branch++) {
            flows[branch].set(
                    Math.abs(solver.flow[branch]) > Mixing.TRICKLE && !solver.seated[branch] ? solver.flow[branch] : 0);
            if (boundaries.loads.open[branch] && !solver.carries(branch)) {
                flows[branch].unavailable(CUT_OFF);
            }
        }
        for (int index = 0; index < boundaryNodes.length; index++) {
            supplies[index].set(solver.entry[boundaryNodes[index]]);
        }
        for (int index = 0; index < sprayedNodes.length; index++) {
            int node = sprayedNodes[index];
            sprays[index].set(solver.isReached(node) ? mixing.spray[node] : 0);
        }
        parts.errors.run();
        if (boundaries.weather.cools()) {
            sumHeat(solver, parts.errors.heatError);
        }
        if (!solver.failure().isEmpty()) {
            withdrawStarved(solver);
        }
    }

    private void sumHeat(Solver solver, Input error) {
        double heat = 0;
        double water = 0;
        double bare = 0;
        for (int branch = 0; branch < flows.length; branch++) {
            if (solver.carries(branch) && !solver.seated[branch]) {
                heat += solver.branches[branch].heatLost;
                bare += solver.branches[branch].heatLostBare;
                water += solver.branches[branch].condensed;
            }
        }
        bareShare = heat > 0 ? bare / heat : 0;
        heatLost.set(heat).from(error, Weather.ACCURACY * heat);
        condensate.set(water).from(error, water == 0 ? 0 : Weather.ACCURACY * Math.max(water, heat / 2.2e6));
    }

    /** The rest is solved as if the starved nodes drew all that they ask for. */
    private void withdrawStarved(Solver solver) {
        for (int node = 0; node < pressures.length; node++) {
            if (solver.starved[node]) {
                pressures[node].unavailable(solver.failure());
                temperatures[node].unavailable(solver.failure());
                for (int branch : net.touching[node]) {
                    flows[branch].unavailable(solver.failure());
                }
            }
        }
        heatLost.unavailable(solver.failure());
        condensate.unavailable(solver.failure());
    }

    /** Whether its calibration is of a model that takes the present flows differently. */
    private boolean outdated() {
        boolean differs = alwaysOutdated;
        for (int branch = 0; earlierFit && branch < flows.length; branch++) {
            differs |= requireNonNull(working).solver.branches[branch].fastOrWet;
        }
        return differs;
    }

    private void addError(Input error, Response response, double scale) {
        for (int node = 0; node < pressures.length; node++) {
            pressures[node].from(error, scale * response.pressures[node]);
            temperatures[node].from(error, scale * response.temperature(node));
        }
        for (int branch = 0; branch < flows.length; branch++) {
            flows[branch].from(error, scale * response.flows[branch]);
        }
        for (int index = 0; index < boundaryNodes.length; index++) {
            supplies[index].from(error, scale * response.entry(boundaryNodes[index]));
        }
        for (int index = 0; index < sprayedNodes.length; index++) {
            sprays[index].from(error, scale * response.sprays[sprayedNodes[index]]);
        }
    }

    @Override
    public List<Table> explain() {
        return solved ? List.of(requireNonNull(working).routes.losses()) : List.of();
    }

    @Override
    public List<Diagram> diagrams() {
        return solved ? List.of(requireNonNull(working).routes.profiles()) : List.of();
    }

    @Override
    public Table profile(String from, String to) {
        if (!solved) {
            throw new BadTextException("the network has no solution: " + pressures[0].reason() + ".");
        }
        return requireNonNull(working).routes.profile(from, to);
    }

    @Override
    public Set<String> againstGauges() {
        return Set.of(
                NetworkKind.NODE_EXCESS.name(),
                NetworkKind.NODE_RATIO.name(),
                NetworkKind.RISING.name(),
                NetworkKind.HIGH_LOSS.name(),
                NetworkKind.LOW_LOSS.name());
    }

    @Override
    public boolean stopped() {
        double largest = 0;
        for (Result flow : flows) {
            largest = Math.max(largest, flow.available() ? Math.abs(flow.value()) - flow.uncertainty() : 0);
        }
        return solved && largest == 0;
    }

    @Override
    public String blindSpot(String missingInput) {
        return solved
                ? requireNonNull(working).gauges.blindSpot()
                : feasibility == Verdict.ABNORMAL ? "" : pressures[0].reason();
    }

    @Override
    public double runningCost() {
        double price = wiring.plant().prices().electricity();
        double pumping = solved ? 3600 * price * requireNonNull(working).routes.powerLost() : Double.NaN;
        return heatCost.available() ? heatCost.value() + (Double.isNaN(price) ? 0 : pumping) : pumping;
    }

    @Override
    public Optional<Calibrator> calibrator() {
        Gauges gauges = requireNonNull(working).gauges;
        return gauges.all.length == 0
                ? Optional.empty()
                : Optional.of(
                        new NetworkCalibrator(new Solver(net, fluid), boundaries.loads, gauges.all, reference, wiring));
    }

    @Override
    public void checkpoint(Checkpoint state) {
        requireNonNull(working).gauges.checkpoint(state);
    }

    @Override
    public boolean needsSteadyState() {
        return true;
    }
}
