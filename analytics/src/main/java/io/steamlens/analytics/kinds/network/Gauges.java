package io.steamlens.analytics.kinds.network;

import static io.steamlens.analytics.units.Dimension.PRESSURE;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.checkpoint.Stateful;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.alert.Amount;
import io.steamlens.analytics.model.alert.Excursion;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.alert.Verdict;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.uncertainty.Result;
import io.steamlens.analytics.units.Figures;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Compares a network's gauges with its model, and finds the branches that would explain a difference. */
final class Gauges implements Stateful {
    /** Our own choice, so that branches which the gauges cannot tell apart are named together: a branch is named if it explains this share of what the best one does. */
    private static final double AS_LIKELY = 0.95;

    private static final int MOST_NAMED = 4;

    /** A branch cannot lose less than nothing, give or take the linearisation, and one that needs a thousandfold is no cause. */
    private static final double LEAST_CHANGE = -1.2;

    private static final double MOST_CHANGE = 1000;

    /** Beyond so many gauges, their errors stand under one source, so that the results stay small. */
    private static final int MOST_FOLLOWED = 32;

    final int[] nodes;
    final Input[] readings;
    private final Solver solver;
    private final ErrorPropagation errors;
    private final Wiring wiring;
    private final Result[] predicted;
    private final Result[] excesses;

    /** By gauge: the high side's, then the low side's. */
    private final Excursion[] excursions;

    private int worst;

    Gauges(List<Settings> nodeKeys, Solver solver, Result[] predicted, ErrorPropagation errors, Wiring wiring) {
        this.solver = solver;
        this.errors = errors;
        this.wiring = wiring;
        this.predicted = predicted;
        nodes = IntStream.range(0, nodeKeys.size())
                .filter(node -> nodeKeys.get(node).has(NetworkKind.MEASURED))
                .toArray();
        readings = Arrays.stream(nodes)
                .mapToObj(node -> nodes.length <= MOST_FOLLOWED
                        ? wiring.input(nodeKeys.get(node), NetworkKind.MEASURED)
                        : wiring.detached(nodeKeys.get(node), NetworkKind.MEASURED))
                .toArray(Input[]::new);
        excesses = Arrays.stream(nodes)
                .mapToObj(node ->
                        wiring.result(NetworkKind.NODE_EXCESS, NetworkKind.NODE_EXCESS.of(solver.net.nodes.get(node))))
                .toArray(Result[]::new);
        excursions = IntStream.range(0, 2 * nodes.length)
                .mapToObj(index ->
                        new Excursion(wiring.tolerance(index % 2 == 0 ? NetworkKind.HIGH_LOSS : NetworkKind.LOW_LOSS)))
                .toArray(Excursion[]::new);
        double[] offsets = fitted(NetworkKind.OFFSETS, 0);
        double[] scatters = fitted(NetworkKind.SCATTERS, Double.NaN);
        Input gaugeError = wiring.modelError("gauges");
        wiring.then(() -> {
            for (int gauge = 0; gauge < nodes.length; gauge++) {
                boolean calibrated = !Double.isNaN(scatters[gauge]);
                excesses[gauge]
                        .set(predicted[nodes[gauge]].value() + offsets[gauge] - readings[gauge].value())
                        .needs(readings[gauge])
                        .from(predicted[nodes[gauge]], calibrated ? 0 : 1);
                if (calibrated || nodes.length > MOST_FOLLOWED) {
                    excesses[gauge].from(gaugeError, calibrated ? scatters[gauge] : readings[gauge].uncertainty());
                } else {
                    excesses[gauge].from(readings[gauge], -1);
                }
            }
        });
        if (nodes.length > 0) {
            wiring.condition(
                    NetworkKind.HIGH_LOSS,
                    () -> judge(1),
                    () -> describe(
                            "Look there for a partly shut valve, a blocked strainer, or a draw that has no meter."));
            wiring.condition(
                    NetworkKind.LOW_LOSS,
                    () -> judge(-1),
                    () -> describe("Look there for an open bypass, or a demand that reads high."));
        }
    }

    private double[] fitted(Key<Map<String, Double>> key, double otherwise) {
        return Arrays.stream(nodes)
                .mapToDouble(node -> wiring.fit()
                        .map(fit -> fit.get(key).get(solver.net.nodes.get(node)))
                        .orElse(otherwise))
                .toArray();
    }

    /** The gauge's reading if the node has one, and otherwise the model's. */
    Input pressureAt(int node) {
        int gauge = Arrays.binarySearch(nodes, node);
        return gauge >= 0 && readings[gauge].available() ? readings[gauge] : predicted[node];
    }

    /** The worst gauge's verdict. One up to which nothing measurable is lost cannot tell. */
    private Verdict judge(int side) {
        Verdict verdict = Verdict.UNKNOWN;
        double furthest = 0;
        for (int gauge = 0; gauge < nodes.length; gauge++) {
            Result excess = excesses[gauge];
            double loss = errors.lossTo[nodes[gauge]];
            if (excess.available() && Math.abs(loss) > excess.uncertainty() / 10 + 1) {
                Verdict own = excursions[2 * gauge + (1 - side) / 2].judge(
                        side * Math.signum(loss) * excess.value(), excess.uncertainty(), Math.abs(loss));
                verdict = own.compareTo(verdict) < 0 ? own : verdict;
                if (own == Verdict.ABNORMAL && Math.abs(excess.value()) > furthest) {
                    furthest = Math.abs(excess.value());
                    worst = gauge;
                }
            }
        }
        return verdict;
    }

    /** Each branch in turn is given the change in resistance that fits all gauges best, by weighted least squares. */
    private Finding describe(String advice) {
        int branches = solver.flow.length;
        double[] sensitivity = new double[branches];
        double[] along = new double[branches];
        double[] squares = new double[branches];
        for (int gauge = 0; gauge < nodes.length; gauge++) {
            if (excesses[gauge].available()) {
                solver.sensitivity(nodes[gauge], sensitivity);
                double weight = 1 / Math.pow(excesses[gauge].uncertainty() + 1, 2);
                for (int branch = 0; branch < branches; branch++) {
                    along[branch] -= weight * sensitivity[branch] * excesses[gauge].value();
                    squares[branch] += weight * sensitivity[branch] * sensitivity[branch];
                }
            }
        }
        IntToDoubleFunction change = branch -> along[branch] / squares[branch];
        IntToDoubleFunction score =
                branch -> change.applyAsDouble(branch) > LEAST_CHANGE && change.applyAsDouble(branch) < MOST_CHANGE
                        ? along[branch] * change.applyAsDouble(branch)
                        : 0;
        double best = IntStream.range(0, branches).mapToDouble(score).max().orElse(0);
        List<Finding> named = IntStream.range(0, branches)
                .filter(branch -> best > 0 && score.applyAsDouble(branch) >= AS_LIKELY * best)
                .boxed()
                .sorted(Comparator.comparingDouble(branch -> Math.abs(change.applyAsDouble(branch))))
                .limit(MOST_NAMED)
                .map(branch -> Finding.of(
                        "%s (about %s %s resistance)",
                        solver.net.branches.get(branch),
                        Figures.percent(Math.abs(Math.max(-1, change.applyAsDouble(branch)))),
                        along[branch] > 0 ? "more" : "less"))
                .toList();
        return Finding.of(
                "At %s, %s reads %s where %s is expected. %s",
                solver.net.nodes.get(nodes[worst]),
                readings[worst].name(),
                readings[worst],
                Amount.of(readings[worst].value() + excesses[worst].value(), PRESSURE),
                named.isEmpty()
                        ? "No one branch explains it: check that gauge."
                        : Finding.of("It is best explained by %s. %s", Finding.join(" or ", named), advice));
    }

    @Override
    public void checkpoint(Checkpoint state) {
        for (int index = 0; index < excursions.length; index++) {
            state.part((index % 2 == 0 ? "high " : "low ") + solver.net.nodes.get(nodes[index / 2]), excursions[index]);
        }
    }
}
