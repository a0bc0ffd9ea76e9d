package io.steamlens.analytics.kinds.network;

import static io.steamlens.analytics.units.Dimension.PRESSURE;
import static io.steamlens.analytics.units.Dimension.PRESSURE_DIFFERENCE;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.checkpoint.Stateful;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.alert.Alarm;
import io.steamlens.analytics.model.alert.Amount;
import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.alert.Verdict;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.model.calibration.PathModel;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.uncertainty.Result;
import io.steamlens.analytics.units.Figures;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Judges a network's gauges together, and finds the branches that would explain a difference. */
final class Gauges implements Stateful {
    /** Our own choice, so that branches which the gauges cannot tell apart are named together: a branch is named if it explains this share of what the best one does. */
    private static final double AS_LIKELY = 0.95;

    private static final int MOST_NAMED = 4;

    /** A branch cannot lose less than nothing, give or take the linearisation, and one that needs a thousandfold is no cause. */
    private static final double LEAST_CHANGE = -1.2;

    private static final double MOST_CHANGE = 1000;

    /** Beyond so many gauges, their errors stand under one source, so that the results stay small. */
    private static final int MOST_FOLLOWED = 32;

    final Gauge[] all;
    private final Solver solver;
    private final Wiring wiring;
    private final Result[] predicted;
    private final int[] nodes;
    private @Nullable Alarm high;
    private @Nullable Alarm rising;
    private int worst;

    Gauges(
            List<Settings> nodeKeys,
            Solver solver,
            Result[] predicted,
            ErrorPropagation errors,
            BooleanSupplier outdated,
            Wiring wiring) {
        this.solver = solver;
        this.wiring = wiring;
        this.predicted = predicted;
        nodes = IntStream.range(0, nodeKeys.size())
                .filter(node -> nodeKeys.get(node).has(NetworkKind.MEASURED))
                .toArray();
        Input pooled = nodes.length > MOST_FOLLOWED ? wiring.modelError("gauges") : wiring.none();
        all = Arrays.stream(nodes)
                .mapToObj(node -> {
                    Result loss = wiring.working(PRESSURE_DIFFERENCE);
                    Result judged = wiring.working(PRESSURE);
                    wiring.then(() -> {
                        judged.set(predicted[node].value()).from(predicted[node], 1);
                        if (outdated.getAsBoolean()) {
                            judged.unavailable(PathModel.OUTDATED);
                        } else if (judged.available() && !solver.failure().isEmpty()) {
                            // A starved node draws less than the rest was solved for.
                            judged.unavailable(solver.failure());
                        }
                        loss.set(errors.lossTo[node]).needs(judged);
                    });
                    return new Gauge(
                            node, solver.net.nodes.get(node), nodeKeys.get(node), judged, loss, pooled, wiring);
                })
                .toArray(Gauge[]::new);
        if (nodes.length > 0) {
            watch();
        }
    }

    private void watch() {
        IntFunction<Verdict> tooHigh = gauge -> all[gauge].judge(1, high != null && high.active());
        IntFunction<Verdict> tooLow = gauge -> all[gauge].judge(-1, false);
        String restriction = "Look there for a partly shut valve, a blocked strainer, or a draw that has no meter.";
        Alarm large = wiring.condition(NetworkKind.HIGH_LOSS, () -> judge(tooHigh), () -> describe(restriction));
        high = large;
        if (wiring.fit().isPresent()) {
            IntFunction<Verdict> lasting = gauge -> {
                if (large.active()) {
                    all[gauge].lasting.reset();
                    return Verdict.NORMAL;
                }
                return all[gauge].judgeLasting(wiring.plant().now(), rising != null && rising.active());
            };
            rising = wiring.condition(NetworkKind.RISING, () -> judge(lasting), this::describeLasting)
                    .under(large);
        }
        wiring.condition(
                NetworkKind.LOW_LOSS,
                () -> judge(tooLow),
                () -> describe("Look there for an open bypass, or a demand that reads high."));
    }

    /** The gauge's reading if the node has one, and otherwise the model's. */
    Input pressureAt(int node) {
        int gauge = Arrays.binarySearch(nodes, node);
        return gauge >= 0 ? all[gauge].pressure() : predicted[node];
    }

    /** Empty if any gauge would show a fault. */
    String blindSpot() {
        String reason = "";
        for (Gauge gauge : all) {
            reason = gauge.comparison.blindSpot();
            if (reason.isEmpty()) {
                break;
            }
        }
        return reason;
    }

    /** The worst gauge's verdict. */
    private Verdict judge(IntFunction<Verdict> each) {
        Verdict verdict = Verdict.UNKNOWN;
        double furthest = -1;
        for (int gauge = 0; gauge < all.length; gauge++) {
            Verdict own = each.apply(gauge);
            verdict = own.compareTo(verdict) < 0 ? own : verdict;
            if (own == Verdict.ABNORMAL && Math.abs(all[gauge].excess.value()) > furthest) {
                furthest = Math.abs(all[gauge].excess.value());
                worst = gauge;
            }
        }
        return verdict;
    }

    private Finding describe(String advice) {
        Gauge gauge = all[worst];
        return Finding.of(
                "At %s, %s reads %s where %s is expected. %s%s",
                gauge.name,
                gauge.reading.name(),
                gauge.reading,
                Amount.of(gauge.reading.value() + gauge.excess.value(), PRESSURE),
                branches(false, advice),
                gauge.comparison.otherCauses());
    }

    private Finding describeLasting() {
        Gauge gauge = all[worst];
        return Finding.of(
                        "For %s of running, the loss up to %s has been about %s over its calibration. At present that is %s on a loss of %s. %s%s",
                        Figures.duration(gauge.lasting.seconds()),
                        gauge.name,
                        Figures.percent(gauge.lasting.share()),
                        Amount.of(gauge.lasting.share() * gauge.comparison.scale(), PRESSURE_DIFFERENCE),
                        Amount.of(gauge.comparison.scale(), PRESSURE_DIFFERENCE),
                        branches(
                                true, "Look there for fouling, a clogging strainer or a valve that is not fully open."),
                        gauge.comparison.otherCauses())
                .began(gauge.lasting.since());
    }

    /** Each branch in turn is given the change in resistance that fits all gauges best, by weighted least squares. */
    private Finding branches(boolean lastHour, String advice) {
        int branches = solver.flow.length;
        double[] sensitivity = new double[branches];
        double[] along = new double[branches];
        double[] squares = new double[branches];
        for (Gauge gauge : all) {
            if (gauge.excess.available()) {
                solver.sensitivity(gauge.node, sensitivity);
                double weight = 1 / Math.pow(gauge.excess.uncertainty() + 1, 2);
                for (int branch = 0; branch < branches; branch++) {
                    along[branch] -= weight
                            * sensitivity[branch]
                            * (lastHour ? gauge.comparison.smoothed() : gauge.excess.value());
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

        return named.isEmpty()
                ? Finding.of("No one branch explains it: check that gauge.")
                : Finding.of("It is best explained by %s. %s", Finding.join(" or ", named), advice);
    }

    @Override
    public void checkpoint(Checkpoint state) {
        for (Gauge gauge : all) {
            gauge.checkpoint(state);
        }
    }
}
