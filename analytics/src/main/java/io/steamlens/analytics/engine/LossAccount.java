package io.steamlens.analytics.engine;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.checkpoint.Stateful;
import io.steamlens.analytics.model.asset.LossType;
import io.steamlens.analytics.uncertainty.Input;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** What the site's losses have come to over some time. */
public final class LossAccount implements Stateful {
    private static final double HOUR = 3.6e6;
    private static final int HOURS = 0;
    private static final int FIRM = 1;
    private static final int UNCERTAINTY = 2;
    private static final int POSSIBLE = 3;
    private static final List<String> NAMES = List.of("hours", "firm", "uncertainty", "possible");

    /**
     * One loss, as means per hour of the hours in which it was known, standstills included.
     *
     * @param possible what an instrument's error would explain as well
     */
    public record Entry(String asset, LossType type, double firm, double uncertainty, double possible, double hours) {}

    public static final Comparator<Entry> RANK = Comparator.comparingDouble(Entry::firm)
            .thenComparingDouble(Entry::possible)
            .reversed()
            .thenComparing(Entry::asset);

    private final LossWatch[] losses;
    private final double[][] sums;

    LossAccount(LossWatch[] losses) {
        this.losses = losses;
        sums = new double[losses.length][NAMES.size()];
    }

    /** Takes the present step, of so many milliseconds. An instrument's error is the same at each, so uncertainties add in full. */
    public void add(long step) {
        double hours = step / HOUR;
        for (int index = 0; index < losses.length; index++) {
            Input cost = losses[index].loss.listed();
            if (cost.available()) {
                boolean firm = losses[index].firm();
                sums[index][HOURS] += hours;
                sums[index][firm ? FIRM : POSSIBLE] += hours * cost.value();
                sums[index][UNCERTAINTY] += firm && cost.value() > 0 ? hours * cost.uncertainty() : 0;
            }
        }
    }

    void fade(double factor) {
        for (double[] own : sums) {
            Arrays.setAll(own, part -> factor * own[part]);
        }
    }

    /** Those that came to anything, with the largest firm sums first. */
    public List<Entry> ranked() {
        return IntStream.range(0, losses.length)
                .filter(index -> sums[index][FIRM] + sums[index][POSSIBLE] > 0)
                .mapToObj(index -> {
                    double[] own = sums[index];
                    return new Entry(
                            losses[index].asset(),
                            losses[index].type(),
                            own[FIRM] / own[HOURS],
                            own[UNCERTAINTY] / own[HOURS],
                            own[POSSIBLE] / own[HOURS],
                            own[HOURS]);
                })
                .sorted(RANK)
                .toList();
    }

    @Override
    public void checkpoint(Checkpoint state) {
        for (int index = 0; index < losses.length; index++) {
            double[] own = sums[index];
            state.part(
                    losses[index].loss.listed().name(),
                    saved -> Arrays.setAll(own, part -> saved.field(NAMES.get(part), own[part])));
        }
    }
}
