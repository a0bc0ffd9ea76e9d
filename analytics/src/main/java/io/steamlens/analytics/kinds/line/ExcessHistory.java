package io.steamlens.analytics.kinds.line;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.checkpoint.Stateful;
import java.util.Arrays;

/**
 * Tells a restriction from an instrument's offset by how the excess has moved with the modelled loss. Medians of short blocks
 * are fitted with excess = a + k·loss + c·time. The last term keeps growing fouling under a falling load from passing for an offset.
 *
 * <p>The figures are our own choices. Five samples outvote two spikes, 144 blocks are the half day in which a load swings, and
 * eight are the fewest that leave a fit of three terms some scatter to judge itself by.
 */
final class ExcessHistory implements Stateful {
    private static final int SAMPLES_PER_BLOCK = 5;
    private static final long BETWEEN_SAMPLES = 60_000;
    private static final int MOST_BLOCKS = 144;
    private static final int FEWEST_BLOCKS = 8;

    /** The loss must have spanned this share of its mean, or the flow meter's noise would pass for a change of load. */
    private static final double LEAST_SPAN = 0.25;

    /** In milliseconds: what changed within about this long changed suddenly. */
    private static final double RECENT = 2 * 3_600_000.0;

    private final double[] sampledExcess = new double[SAMPLES_PER_BLOCK];
    private final double[] sampledLoss = new double[SAMPLES_PER_BLOCK];
    private final double[] excesses = new double[MOST_BLOCKS];
    private final double[] losses = new double[MOST_BLOCKS];
    private long samples;
    private long nextSample = Long.MIN_VALUE;

    /** Since the excess came; the block in which it came is not kept. */
    private long blocks = -1;

    private double settledShare;
    private long settledBlocks;

    /** The part of the mean excess that follows the loss, and its 95 % limit: 1 for a restriction and 0 for an offset. */
    private double slope = Double.NaN;

    private double slopeLimit;
    private double meanExcess;

    /** Takes a step at which the line runs. */
    void observe(long time, long step, double excess, double band, double loss) {
        if (time < nextSample) {
            return;
        }
        nextSample = time + BETWEEN_SAMPLES;
        sampledExcess[(int) (samples % SAMPLES_PER_BLOCK)] = excess;
        sampledLoss[(int) (samples++ % SAMPLES_PER_BLOCK)] = loss;
        if (samples % SAMPLES_PER_BLOCK == 0) {
            Arrays.sort(sampledExcess);
            Arrays.sort(sampledLoss);
            closeBlock(
                    sampledExcess[SAMPLES_PER_BLOCK / 2],
                    band,
                    sampledLoss[SAMPLES_PER_BLOCK / 2],
                    Math.min(0.1, SAMPLES_PER_BLOCK * Math.max(step, BETWEEN_SAMPLES) / RECENT));
        }
    }

    private void closeBlock(double excess, double band, double loss, double weight) {
        settledShare += Math.max(weight, 1.0 / (double) ++settledBlocks) * (excess / loss - settledShare);
        if (Math.abs(excess) < band || excess * meanExcess < 0) {
            forget();
        } else if (++blocks > 0) {
            excesses[(int) ((blocks - 1) % MOST_BLOCKS)] = excess;
            losses[(int) ((blocks - 1) % MOST_BLOCKS)] = loss;
            fit(band);
        }
    }

    private void forget() {
        blocks = -1;
        slope = Double.NaN;
        meanExcess = 0;
    }

    private void fit(double band) {
        int count = (int) Math.min(blocks, MOST_BLOCKS);
        double meanLoss = 0;
        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        meanExcess = 0;
        for (int block = 0; block < count; block++) {
            meanExcess += excesses[block] / count;
            meanLoss += losses[block] / count;
            lowest = Math.min(lowest, losses[block]);
            highest = Math.max(highest, losses[block]);
        }
        double lossLoss = 0;
        double lossTime = 0;
        double timeTime = 0;
        double lossExcess = 0;
        double timeExcess = 0;
        double excessExcess = 0;
        for (int age = 0; age < count; age++) {
            int block = (int) ((blocks - 1 - age) % MOST_BLOCKS);
            double loss = losses[block] - meanLoss;
            double excess = excesses[block] - meanExcess;
            double time = (count - 1) / 2.0 - age;
            lossLoss += loss * loss;
            lossTime += loss * time;
            timeTime += time * time;
            lossExcess += loss * excess;
            timeExcess += time * excess;
            excessExcess += excess * excess;
        }
        double spread = lossLoss - lossTime * lossTime / timeTime;
        double gradient = (lossExcess - lossTime * timeExcess / timeTime) / spread;
        double scatter = Math.sqrt(
                Math.max(0, excessExcess - timeExcess * timeExcess / timeTime - gradient * gradient * spread) / count);
        boolean significant = count >= FEWEST_BLOCKS && highest - lowest > LEAST_SPAN * Math.abs(meanLoss);
        slope = significant ? gradient * meanLoss / meanExcess : Double.NaN;
        // Neighbouring blocks share their errors, so they count as no more than the fewest.
        slopeLimit = Math.abs(
                3 * Math.max(scatter, band / 5) / Math.sqrt(spread / count * FEWEST_BLOCKS) * meanLoss / meanExcess);
    }

    /** Whether the excess has been shown to stay the same as the flow changes. */
    boolean constant() {
        return Math.abs(slope) + slopeLimit < 0.5;
    }

    boolean followsTheFlow() {
        return slope - slopeLimit > 0.5;
    }

    double meanExcess() {
        return meanExcess;
    }

    /** The excess as a share of the loss over the last hours; NaN if the line has not run for half an hour. */
    double settledShare() {
        return settledBlocks < 6 ? Double.NaN : settledShare;
    }

    @Override
    public void checkpoint(Checkpoint state) {
        state.array("sampledExcess", sampledExcess);
        state.array("sampledLoss", sampledLoss);
        samples = state.field("samples", samples);
        nextSample = state.field("nextSample", nextSample);
        blocks = state.field("blocks", blocks);
        settledShare = state.field("settledShare", settledShare);
        settledBlocks = state.field("settledBlocks", settledBlocks);
        slope = state.field("slope", slope);
        slopeLimit = state.field("slopeLimit", slopeLimit);
        meanExcess = state.field("meanExcess", meanExcess);
        if (blocks > 0) {
            state.array("excesses", excesses);
            state.array("losses", losses);
        }
    }
}
