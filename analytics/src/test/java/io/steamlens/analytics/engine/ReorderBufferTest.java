package io.steamlens.analytics.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.steamlens.analytics.Plants;
import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.model.plant.Plant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ReorderBufferTest {
    private final Plant plant = Plants.of("tags: {FT-1: {unit: kg/s}}");

    /** The reference is a list, sorted by the JDK's stable sort. Each sample's value is its place in the input. */
    @Property(seed = "4", tries = 200)
    void givesWhatAStableSortWouldThroughSavesAndRestores(@ForAll long seed) {
        Random random = new Random(seed);
        ReorderBuffer buffer = new ReorderBuffer(plant);
        List<List<Long>> kept = new ArrayList<>();
        for (long index = 0; index < 300; index++) {
            long time = index / 3 + random.nextInt(6);
            buffer.accept(0, time, (double) index);
            kept.add(List.of(time, index));
            if (random.nextInt(10) == 0 || index == 299) {
                long upTo = index == 299 ? Long.MAX_VALUE : time - random.nextInt(8);
                int mostKept = random.nextInt(40);
                kept.sort(Comparator.comparing(sample -> sample.get(0)));
                long due = kept.stream().filter(sample -> sample.get(0) <= upTo).count();
                List<List<Long>> expected = kept.subList(0, (int) Math.max(due, kept.size() - mostKept));
                List<List<Long>> given = new ArrayList<>();
                buffer.release(upTo, mostKept, (slot, at, value) -> given.add(List.of(at, (long) value)));
                assertThat(given).isEqualTo(expected);
                expected.clear();
            }
            if (random.nextInt(40) == 0) {
                byte[] saved = Checkpoint.save(buffer);
                buffer = new ReorderBuffer(plant);
                Checkpoint.restore(saved, buffer);
            }
        }
        assertThat(buffer.isEmpty()).isTrue();
    }
}
