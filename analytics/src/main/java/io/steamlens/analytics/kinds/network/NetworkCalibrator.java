package io.steamlens.analytics.kinds.network;

import static io.steamlens.analytics.units.Dimension.PRESSURE_DIFFERENCE;

import io.steamlens.analytics.model.asset.Calibrator;
import io.steamlens.analytics.model.asset.Skipped;
import io.steamlens.analytics.numerics.CorrectionFit;
import io.steamlens.analytics.numerics.Quantiles;
import io.steamlens.analytics.numerics.RidgeRegression;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.units.DisplayUnits;
import io.steamlens.analytics.units.Figures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

    private static final class Moment {
        final Loads loads;
        final double[] readings;

        Moment(Loads loads, double[] readings) {
            this.loads = loads;
            this.readings = readings;
        }
    }

    private final Solver solver;
    private final Loads loads;
    private final Gauges gauges;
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
    NetworkCalibrator(Solver solver, Loads loads, Gauges gauges, Input reference, DisplayUnits units) {
        this.solver = solver;
        this.loads = loads;
        this.gauges = gauges;
        this.reference = reference;
        this.units = units;
        branches = solver.flow.length;
        mostMoments = 2
                * Math.max(
                        CorrectionFit.FEWEST_READINGS,
                        Math.min(
                                400,
                                MOST_SENSITIVITIES / (2 * gauges.nodes.length * (branches + gauges.nodes.length))));
        offsetDeviations = new double[gauges.nodes.length];
    }

    @Override
    public void observe() {
        if (skipped.unavailable(reference)
                || Arrays.stream(gauges.readings).anyMatch(skipped::unavailable)
                || count++ % stride != 0) {
            return;
        }
        moments.add(new Moment(
                loads.copy(),
                Arrays.stream(gauges.readings).mapToDouble(Input::value).toArray()));
        Arrays.setAll(
                offsetDeviations,
                gauge -> 1 + Math.hypot(gauges.readings[gauge].uncertainty(), reference.uncertainty()) / 2);
        if (moments.size() == mostMoments) {
            moments = IntStream.range(0, mostMoments / 2)
                    .mapToObj(index -> moments.get(2 * index))
                    .collect(Collectors.toCollection(ArrayList::new));
            stride *= 2;
        }
    }

    @Override
    public Outcome fit() {
        if (count < CorrectionFit.FEWEST_READINGS) {
            return skipped.tooFew(count);
        }
        int gaugeCount = gauges.nodes.length;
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
        return outcome(unknowns, rows, errors);
    }

    private static double logarithm(double[] unknowns, int branch) {
        return COMMON * unknowns[unknowns.length - 1] + OWN * unknowns[branch];
    }

    private void linearise(double[] unknowns, double[][] rows, double[] errors) {
        Arrays.setAll(solver.factors, branch -> Math.exp(logarithm(unknowns, branch)));
        int row = 0;
        for (Moment moment : moments) {
            boolean solved = solver.solve(moment.loads);
            for (int gauge = 0; gauge < gauges.nodes.length; gauge++, row++) {
                int node = gauges.nodes[gauge];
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
                .mapToDouble(moment -> byRow[moment * gauges.nodes.length + gauge])
                .filter(Double::isFinite);
    }

    private double deviation(double[] errors, int gauge) {
        return Math.max(
                10, 1.4826 * Quantiles.median(of(errors, gauge).map(Math::abs).toArray()));
    }

    private Outcome outcome(double[] unknowns, double[][] rows, double[] errors) {
        Map<String, String> factors = new LinkedHashMap<>();
        IntStream.range(0, branches)
                .forEach(branch -> factors.put(solver.net.branches.get(branch), Figures.of(solver.factors[branch], 5)));
        Map<String, String> offsets = new LinkedHashMap<>();
        Map<String, String> scatters = new LinkedHashMap<>();
        DoubleSummaryStatistics range = Arrays.stream(solver.factors).summaryStatistics();
        List<String> findings = new ArrayList<>(List.of("The branches' resistances are %s to %s times their paths'."
                .formatted(Figures.of(range.getMin(), 3), Figures.of(range.getMax(), 3))));
        double[] losses = Arrays.stream(rows)
                .mapToDouble(slopes -> Math.abs(slopes[unknowns.length - 1]) / COMMON)
                .toArray();
        for (int gauge = 0; gauge < gauges.nodes.length; gauge++) {
            String node = solver.net.nodes.get(gauges.nodes[gauge]);
            double cutOff = 5 * deviation(errors, gauge);
            double band = Math.max(
                    20,
                    Quantiles.of(
                            of(errors, gauge)
                                    .map(Math::abs)
                                    .filter(size -> size < cutOff)
                                    .toArray(),
                            0.95));
            double loss = Quantiles.median(of(losses, gauge).toArray());
            if (!(band < Math.max(loss / 2, 2 * offsetDeviations[gauge]))) {
                return new Refused(
                        "the gauge at %s does not follow the model: it scatters by ±%s on a loss of %s. Check it, the demands, and that the period is healthy."
                                .formatted(node, show(band), show(loss)));
            }
            offsets.put(node, units.show(offsetDeviations[gauge] * unknowns[branches + gauge], PRESSURE_DIFFERENCE, 4));
            scatters.put(node, show(band));
            findings.add("At %s the 95 %% band is ±%s on a usual loss of %s.".formatted(node, show(band), show(loss)));
        }
        Map<String, Map<String, String>> groups = new LinkedHashMap<>();
        groups.put(NetworkKind.FACTORS.name(), factors);
        groups.put(NetworkKind.OFFSETS.name(), offsets);
        groups.put(NetworkKind.SCATTERS.name(), scatters);
        return new Fitted(Map.of(), groups, findings);
    }

    private String show(double pressure) {
        return units.show(pressure, PRESSURE_DIFFERENCE);
    }
}
