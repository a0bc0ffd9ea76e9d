package io.steamlens.analytics.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Splits a fit's errors into fast noise and a part that wanders. The readings are cut into blocks of about two hours: what
 * varies within a block is fast, and what its mean varies by, beyond the noise's share, is slow. Both are standard deviations.
 *
 * @param slowMillis the correlation time of the slow part
 * @param freedom about how many independent values of the slow part were seen
 * @param spikes by row: whether it was far off its neighbours, and is left out
 * @param oddest the first and last time of the block that was furthest off, if that was too far to be healthy; else empty
 */
record Scatter(
        Correction.Spread fast,
        Correction.Spread slow,
        double slowMillis,
        double freedom,
        BitSet spikes,
        List<Long> oddest) {
    static final long HOUR = 3_600_000;
    static final long DAY = 24 * HOUR;

    /** Our own choices: long enough to average out noise, lag and compression, and short beside a day's drift. */
    private static final long BLOCK = 2 * HOUR;

    /** Our own choices of the least share of the variance at light load that stays as the flow stops. Noise is mostly the gauges', and wander mostly the process's. */
    private static final double NOISE_KEPT = 0.5;

    private static final double WANDER_KEPT = 0.1;

    private static final int FEWEST_IN_A_BLOCK = 6;
    private static final int FEWEST_BLOCKS = 8;

    /** A block's mean counts as at most so many standard deviations, so that one start-up does not set the band. */
    private static final double FURTHEST_BLOCK = 5;

    /** The rows from the first up to the last, their mean load, and the mean of those that are no spikes. */
    private record Block(int first, int last, double load, double mean, int count) {}

    static Scatter of(double[] times, double[] loads, double[] errors) {
        List<int[]> spans = spans(times);
        double[] within = new double[errors.length];
        for (int[] span : spans) {
            double middle = Quantiles.median(Arrays.copyOfRange(errors, span[0], span[1]));
            IntStream.range(span[0], span[1]).forEach(row -> within[row] = errors[row] - middle);
        }
        Correction.Spread rough = byLoad(loads, within);
        BitSet spikes = new BitSet();
        IntStream.range(0, errors.length)
                .filter(row -> Math.abs(within[row]) > RobustLine.CUT_OFF * Math.sqrt(rough.squaredAt(loads[row])))
                .forEach(spikes::set);
        List<Block> blocks = new ArrayList<>();
        for (int[] span : spans) {
            int[] kept = IntStream.range(span[0], span[1])
                    .filter(row -> !spikes.get(row))
                    .toArray();
            if (kept.length > 1) {
                double mean = Arrays.stream(kept)
                        .mapToDouble(row -> errors[row])
                        .average()
                        .orElseThrow();
                blocks.add(new Block(
                        span[0], span[1] - 1, Quantiles.median(kept, row -> Math.abs(loads[row])), mean, kept.length));
                Arrays.stream(kept)
                        .forEach(row ->
                                within[row] = (errors[row] - mean) * Math.sqrt(kept.length / (kept.length - 1.0)));
            }
        }
        int[] kept = IntStream.range(0, errors.length)
                .filter(row -> !spikes.get(row))
                .toArray();
        Correction.Spread fast = split(
                pick(kept, loads),
                NOISE_KEPT,
                rows -> Arrays.stream(rows)
                        .mapToDouble(row -> Math.pow(within[kept[row]], 2))
                        .average()
                        .orElse(0));
        return ofBlocks(times, blocks, fast, spikes);
    }

    private static Scatter ofBlocks(double[] times, List<Block> blocks, Correction.Spread fast, BitSet spikes) {
        double[] loads = blocks.stream().mapToDouble(Block::load).toArray();
        double[] raw = blocks.stream().mapToDouble(Block::mean).toArray();
        Correction.Spread usual = byLoad(loads, raw);
        double[] limits = Arrays.stream(loads)
                .map(load -> FURTHEST_BLOCK * Math.sqrt(usual.squaredAt(load)))
                .toArray();
        double[] means = IntStream.range(0, raw.length)
                .mapToDouble(block -> Math.max(-limits[block], Math.min(limits[block], raw[block])))
                .toArray();
        IntToDoubleFunction noise = block -> fast.squaredAt(loads[block]) / blocks.get(block).count;
        ToDoubleFunction<int[]> slowVariance = some -> Math.max(
                0,
                Arrays.stream(some)
                        .mapToDouble(block -> means[block] * means[block] - noise.applyAsDouble(block))
                        .average()
                        .orElse(0));
        Map<Long, List<Integer>> days = IntStream.range(0, means.length)
                .boxed()
                .collect(Collectors.groupingBy(block -> (long) (times[blocks.get(block).first] - times[0]) / DAY));
        double ofDays = days.values().stream()
                        .mapToDouble(day -> (Math.pow(
                                                day.stream()
                                                        .mapToDouble(block -> means[block])
                                                        .sum(),
                                                2)
                                        - day.stream()
                                                .mapToDouble(noise::applyAsDouble)
                                                .sum())
                                / day.size())
                        .sum()
                / means.length;
        double slowMillis = days.size() < 3
                ? DAY
                : correlationTime(ofDays
                        / slowVariance.applyAsDouble(
                                IntStream.range(0, means.length).toArray()));
        double covered = blocks.stream()
                .mapToDouble(block -> Math.min(DAY, times[block.last] - times[block.first]))
                .sum();
        List<Long> oddest = IntStream.range(0, raw.length)
                .filter(block ->
                        Math.abs(raw[block]) > Math.max(limits[block], 2 * Math.sqrt(fast.squaredAt(loads[block]))))
                .boxed()
                .max(Comparator.comparingDouble(block -> Math.abs(raw[block])))
                .map(block -> List.of((long) times[blocks.get(block).first], (long) times[blocks.get(block).last]))
                .orElse(List.of());
        return new Scatter(
                fast,
                split(loads, WANDER_KEPT, slowVariance),
                slowMillis,
                Math.max(3, covered / slowMillis),
                spikes,
                oddest);
    }

    /** The τ, from an hour to a day, at which a day's mean keeps this share of the variance: 2·(u − 1 + e⁻ᵘ)/u², u = day/τ. */
    private static double correlationTime(double kept) {
        DoubleUnaryOperator surplus = days -> 2 * (days - 1 + Math.exp(-days)) / (days * days) - kept;
        return !(surplus.applyAsDouble(1) > 0)
                ? DAY
                : surplus.applyAsDouble(24) >= 0 ? HOUR : DAY / Roots.between(surplus, 1, 24);
    }

    private static List<int[]> spans(double[] times) {
        double length = Math.min(BLOCK, (times[times.length - 1] - times[0]) / FEWEST_BLOCKS);
        List<int[]> spans = new ArrayList<>();
        int first = 0;
        for (int row = 1; row <= times.length; row++) {
            if (row == times.length || (row - first >= FEWEST_IN_A_BLOCK && times[row] - times[first] >= length)) {
                spans.add(new int[] {first, row});
                first = row;
            }
        }
        return spans;
    }

    /** A standard deviation that spikes do not move. The upper quantile serves where over half the readings are the same. */
    static Correction.Spread byLoad(double[] loads, double[] errors) {
        return split(loads, NOISE_KEPT, rows -> {
            double[] sizes = Arrays.stream(rows)
                    .mapToDouble(row -> Math.abs(errors[row]))
                    .toArray();
            return Math.pow(Math.max(Quantiles.median(sizes) / 0.6745, Quantiles.of(sizes, 0.8) / 1.2816), 2);
        });
    }

    /**
     * Variance = fixed + share²·load², through that of the lighter and of the heavier half. It falls no faster than the load
     * does, and a share of the lighter one's is kept as fixed.
     */
    private static Correction.Spread split(double[] loads, double leastFixed, ToDoubleFunction<int[]> variance) {
        int[] byLoad = Quantiles.order(Arrays.stream(loads).map(Math::abs).toArray());
        int[] light = Arrays.copyOf(byLoad, loads.length / 2);
        int[] heavy = Arrays.copyOfRange(byLoad, loads.length / 2, loads.length);
        double lightSquare = Arrays.stream(light)
                .mapToDouble(row -> loads[row] * loads[row])
                .average()
                .orElse(Double.NaN);
        double heavySquare = Arrays.stream(heavy)
                .mapToDouble(row -> loads[row] * loads[row])
                .average()
                .orElse(Double.NaN);
        double ofHeavy = variance.applyAsDouble(heavy);
        double ofLight = Math.max(variance.applyAsDouble(light), ofHeavy * lightSquare / heavySquare);
        if (!(ofHeavy > ofLight && heavySquare > 1.5 * lightSquare)) {
            return new Correction.Spread(Math.sqrt(variance.applyAsDouble(byLoad)), 0);
        }
        double fixed = Math.max(
                leastFixed * ofLight, ofLight - (ofHeavy - ofLight) / (heavySquare - lightSquare) * lightSquare);
        return new Correction.Spread(Math.sqrt(fixed), Math.sqrt((ofHeavy - fixed) / heavySquare));
    }

    private static double[] pick(int[] rows, double[] values) {
        return Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
    }
}
