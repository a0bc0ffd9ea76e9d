package io.steamlens.analytics.study.discovery;

import io.steamlens.analytics.engine.Calibration;
import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.engine.History;
import io.steamlens.analytics.model.plant.Instrument;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.model.plant.Tag;
import io.steamlens.analytics.units.Dimension;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** A few thousand steps, evenly spread over a history, with each tag as the engine would see it. */
public final class Survey {
    private static final int MOST_STEPS = 4000;

    /** Fewer readings than this show nothing. */
    static final int FEWEST = 100;

    private final List<TagHistory> histories;
    private final long steps;

    private Survey(List<TagHistory> histories, long steps) {
        this.histories = histories;
        this.steps = steps;
    }

    /** Takes the steps from {@code from} up to but not including {@code to}. The descriptions are by the tags' names. */
    public static Survey of(Plant plant, Map<String, String> descriptions, History history, long from, long to) {
        Engine engine = new Engine(plant, Calibration.NONE);
        Instrument[] instruments = engine.instruments().toArray(Instrument[]::new);
        List<double[]> rows = new ArrayList<>();
        double[][] accuracies = new double[instruments.length][2];
        long[] seenAndStride = {0, 1};
        engine.replay(history, time -> {
            if (time < from
                    || time >= to
                    || Arrays.stream(instruments).noneMatch(Instrument::fresh)
                    || seenAndStride[0]++ % seenAndStride[1] != 0) {
                return;
            }
            rows.add(Arrays.stream(instruments)
                    .mapToDouble(instrument -> instrument.signal().value())
                    .toArray());
            for (int slot = 0; slot < instruments.length; slot++) {
                if (instruments[slot].signal().available()) {
                    accuracies[slot][0] += instruments[slot].signal().uncertainty();
                    accuracies[slot][1]++;
                }
            }
            if (rows.size() == MOST_STEPS) {
                IntStream.range(0, MOST_STEPS / 2).forEach(row -> rows.set(row, rows.get(2 * row)));
                rows.subList(MOST_STEPS / 2, MOST_STEPS).clear();
                seenAndStride[1] *= 2;
            }
        });
        return new Survey(
                IntStream.range(0, instruments.length)
                        .mapToObj(slot -> {
                            Tag tag = plant.tags().get(slot);
                            return new TagHistory(
                                    tag,
                                    descriptions.getOrDefault(tag.name(), ""),
                                    rows.stream().mapToDouble(row -> row[slot]).toArray(),
                                    accuracies[slot][0] / accuracies[slot][1]);
                        })
                        .toList(),
                seenAndStride[0]);
    }

    public boolean isTooShort() {
        return steps < FEWEST;
    }

    /** All that had a new reading, kept or not. */
    public long steps() {
        return steps;
    }

    List<TagHistory> all(Dimension... dimensions) {
        return histories.stream()
                .filter(history -> List.of(dimensions).contains(history.dimension))
                .toList();
    }

    /** Those that have enough readings and ever change, less any that is a mere copy of another. */
    List<TagHistory> usable(Dimension... dimensions) {
        Set<Integer> seen = new HashSet<>();
        return all(dimensions).stream()
                .filter(history ->
                        Arrays.stream(history.values).filter(Double::isFinite).count() >= FEWEST)
                .filter(history -> Arrays.stream(history.values).anyMatch(value -> Math.abs(value - history.usual) > 0))
                .filter(history -> seen.add(Arrays.hashCode(history.values)))
                .toList();
    }
}
