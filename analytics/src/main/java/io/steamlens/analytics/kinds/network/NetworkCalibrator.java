package io.steamlens.analytics.kinds.network;

import static io.steamlens.analytics.units.Dimension.PRESSURE_DIFFERENCE;

import io.steamlens.analytics.model.alert.Finding;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.model.calibration.Assessment;
import io.steamlens.analytics.model.calibration.Calibrator;
import io.steamlens.analytics.model.calibration.PathModel;
import io.steamlens.analytics.model.calibration.Recording;
import io.steamlens.analytics.model.calibration.Skipped;
import io.steamlens.analytics.numerics.CorrectionFit;
import io.steamlens.analytics.numerics.Quantiles;
import io.steamlens.analytics.numerics.RidgeRegression;
import io.steamlens.analytics.numerics.RobustLine;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.units.DisplayUnits;
import io.steamlens.analytics.units.Figures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Fits a factor for each branch and an offset for each gauge by Gauss–Newton iteration, with Tukey's weights. Gauges cannot tell
 * every branch apart, so the factors are drawn toward a common one, and the offsets toward zero.
 */
final class NetworkCalibrator implements Calibrator {
    private static final int MOST_SENSITIVITIES = 8_000_000;
    private static final int ROUNDS = 8;

    /** Our own choices, for a path drawn from memory: the standard deviations expected of the common factor's logarithm, and of a branch's own. */
    private static final double COMMON = 0.5;

    private static final double OWN = 0.2;

    /** Likewise of the share of a gauge's loss that the fit leaves over, and of how the losses bend outside the loads seen. */
    private static final double LEFT_OVER = 0.05;

    private static final CorrectionFit.Extrapolation BEYOND = new CorrectionFit.Extrapolation(0, 0.15);

    private static final class Moment {
        final long time;
        final Loads loads;
        final double[] readings;

        Moment(long time, Loads loads, double[] readings) {
            this.time = time;
            this.loads = loads;
            this.readings = readings;
        }
    }

    private final Solver solver;
    private final Loads loads;
    private final Gauge[] gauges;
    private final Recording[] recordings;
    private final Wiring wiring;
    private final Input reference;
    private final DisplayUnits units;
    private final int branches;
    private final int mostMoments;
    private final double[] offsetDeviations;
    private final Skipped skipped = new Skipped();
    private List<Moment> moments = new ArrayList<>();
    private long count;
    private long stride = 1;

    /** The reference is a held pressure's result, which is available whenever the network is solved. */
    NetworkCalibrator(Solver solver, Loads loads, Gauge[] gauges, Input reference, Wiring wiring) {
        this.solver = solver;
        this.loads = loads;
        this.gauges = gauges;
        this.reference = reference;
        this.wiring = wiring;
        units = wiring.plant().units();
        recordings = Arrays.stream(gauges)
                .map(gauge -> new Recording(gauge.comparison, gauge.loss))
                .toArray(Recording[]::new);
        branches = solver.flow.length;
        mostMoments = 2
                * Math.max(
                        CorrectionFit.FEWEST_READINGS,
                        Math.min(400, MOST_SENSITIVITIES / (2 * gauges.length * (branches + gauges.length))));
        offsetDeviations = new double[gauges.length];
    }

    @Override
    public void observe(long time) {
        if (skipped.unavailable(reference)
                || Arrays.stream(gauges).anyMatch(gauge -> skipped.unavailable(gauge.reading))
                || count++ % stride != 0) {
            return;
        }
        Arrays.stream(recordings).forEach(recording -> recording.observe(time, "nothing is lost up to the gauge"));
        moments.add(new Moment(
                time,
                loads.copy(),
                Arrays.stream(gauges)
                        .mapToDouble(gauge -> gauge.reading.value())
                        .toArray()));
        Arrays.setAll(
                offsetDeviations,
                gauge -> 1 + Math.hypot(gauges[gauge].reading.uncertainty(), reference.uncertainty()) / 2);
        if (moments.size() == mostMoments) {
            moments = IntStream.range(0, mostMoments / 2)
                    .mapToObj(index -> moments.get(2 * index))
                    .collect(Collectors.toCollection(ArrayList::new));
            stride *= 2;
        }
    }

    @Override
    public Outcome fit(ToDoubleFunction<String> resolutions) {
        if (count < CorrectionFit.FEWEST_READINGS) {
            return skipped.tooFew(count);
        }
        int gaugeCount = gauges.length;
        // In standard deviations: each branch's own part, each offset, and last the common part.
        double[] unknowns = new double[branches + gaugeCount + 1];
        double[][] rows = new double[moments.size() * gaugeCount][unknowns.length];
        double[] errors = new double[rows.length];
        for (int round = 0; round < ROUNDS; round++) {
            linearise(unknowns, rows, errors);
            double[] weights = new double[rows.length];
            for (int gauge = 0; gauge < gaugeCount; gauge++) {
                double deviation = deviation(errors, gauge);
                for (int row = gauge; row < rows.length; row += gaugeCount) {
                    double nearness = Math.max(0, 1 - Math.pow(errors[row] / (4.685 * deviation), 2));
                    weights[row] = Double.isNaN(errors[row]) ? 0 : nearness * nearness / (deviation * deviation);
                }
            }
            double[] step = RidgeRegression.step(rows, errors, weights, unknowns);
            double longest = IntStream.range(0, branches)
                    .mapToDouble(branch -> Math.abs(logarithm(step, branch)))
                    .max()
                    .orElse(0);
            Arrays.setAll(unknowns, index -> unknowns[index] + step[index] / Math.max(1, longest));
        }
        linearise(unknowns, rows, errors);
        return outcome(unknowns, rows, errors, resolutions);
    }

    private static double logarithm(double[] unknowns, int branch) {
        return COMMON * unknowns[unknowns.length - 1] + OWN * unknowns[branch];
    }

    private void linearise(double[] unknowns, double[][] rows, double[] errors) {
        Arrays.setAll(solver.factors, branch -> Math.exp(logarithm(unknowns, branch)));
        int row = 0;
        for (Moment moment : moments) {
            boolean solved = solver.solve(moment.loads);
            for (int gauge = 0; gauge < gauges.length; gauge++, row++) {
                int node = gauges[gauge].node;
                errors[row] = solved && solver.isReached(node)
                        ? moment.readings[gauge]
                                - solver.pressure[node]
                                - offsetDeviations[gauge] * unknowns[branches + gauge]
                        : Double.NaN;
                if (!Double.isNaN(errors[row])) {
                    double[] slopes = rows[row];
                    solver.sensitivity(node, slopes);
                    slopes[unknowns.length - 1] =
                            COMMON * Arrays.stream(slopes, 0, branches).sum();
                    IntStream.range(0, branches).forEach(branch -> slopes[branch] *= OWN);
                    slopes[branches + gauge] = offsetDeviations[gauge];
                }
            }
        }
    }

    private DoubleStream of(double[] byRow, int gauge) {
        return IntStream.range(0, moments.size())
                .mapToDouble(moment -> byRow[moment * gauges.length + gauge])
                .filter(Double::isFinite);
    }

    private double deviation(double[] errors, int gauge) {
        return Math.max(
                10, 1.4826 * Quantiles.median(of(errors, gauge).map(Math::abs).toArray()));
    }

    /** What is left at each gauge is then fitted like a line's excess, which checks it on days that that fit has not seen. */
    private Outcome outcome(double[] unknowns, double[][] rows, double[] errors, ToDoubleFunction<String> resolutions) {
        Map<String, String> factors = new LinkedHashMap<>();
        IntStream.range(0, branches)
                .forEach(branch -> factors.put(solver.net.branches.get(branch), Figures.of(solver.factors[branch], 5)));
        Map<String, String> offsets = new LinkedHashMap<>();
        Map<String, Entries> bands = new LinkedHashMap<>();
        DoubleSummaryStatistics range = Arrays.stream(solver.factors).summaryStatistics();
        List<Finding> findings = new ArrayList<>(List.of(Finding.of(
                "The branches' resistances are %s to %s times their paths'.",
                Figures.of(range.getMin(), 3), Figures.of(range.getMax(), 3))));
        for (int gauge = 0; gauge < gauges.length; gauge++) {
            String node = gauges[gauge].name;
            int[] used = IntStream.iterate(gauge, row -> row < rows.length, row -> row + gauges.length)
                    .filter(row -> Double.isFinite(errors[row]))
                    .toArray();
            offsets.put(node, units.show(offsetDeviations[gauge] * unknowns[branches + gauge], PRESSURE_DIFFERENCE, 4));
            if (used.length < CorrectionFit.FEWEST_READINGS
                    || recordings[gauge].tooFew().isPresent()) {
                findings.add(Finding.of(
                        "At %s too little is lost, or for too short a time, to find a band. It goes by its stated accuracy.",
                        node));
                continue;
            }
            Assessment found = recordings[gauge].fit(
                    Arrays.stream(used)
                            .mapToDouble(row -> (double) moments.get(row / gauges.length).time)
                            .toArray(),
                    Arrays.stream(used)
                            .mapToDouble(row -> -rows[row][unknowns.length - 1] / COMMON)
                            .toArray(),
                    Arrays.stream(used).mapToDouble(row -> -errors[row]).toArray(),
                    new RobustLine.Prior(0, LEFT_OVER, 1),
                    BEYOND,
                    recordings[gauge].resolution(0, resolutions));
            if (!(found.band() < Math.max(found.scale() / 2, 2 * offsetDeviations[gauge]))) {
                return new Refused(Finding.of(
                        "the gauge at %s does not follow the model: it scatters by ±%s on a loss of %s. Check it, the demands, and that the period is healthy.",
                        node, found.amount(found.band()), found.amount(found.scale())));
            }
            bands.put(node, NetworkKind.GAUGE_FIT.write(found.correction(), units));
            findings.add(Finding.of(
                    "At %s: %s %s %s",
                    node,
                    Finding.join(" ", found.accuracy("loss")),
                    found.sudden(
                            wiring.settingsOf(NetworkKind.HIGH_LOSS),
                            "more loss",
                            wiring.plant().step()),
                    found.lasting(
                            wiring.settingsOf(NetworkKind.RISING),
                            "more",
                            wiring.plant().step())));
            findings.addAll(found.cautions("loss up to " + node));
        }
        Map<String, Entries> groups = new LinkedHashMap<>();
        groups.put(NetworkKind.FACTORS.name(), Entries.of(factors));
        groups.put(NetworkKind.OFFSETS.name(), Entries.of(offsets));
        if (!bands.isEmpty()) {
            groups.put(NetworkKind.GAUGES.name(), new Entries(Map.of(), bands));
        }
        return marked(
                new Entries(Map.of(), groups), findings.stream().distinct().toList());
    }

    private static Fitted marked(Entries entries, List<Finding> findings) {
        return new Fitted(PathModel.marked(entries), findings);
    }
}
