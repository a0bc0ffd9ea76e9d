package io.steamlens.analytics.engine;

import io.steamlens.analytics.checkpoint.Memory;
import io.steamlens.analytics.model.plant.Plant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Samples whose time has not come yet, given out oldest first and otherwise as they came. They mostly come in runs that
 * are in order already, so only the first of each run is in the heap.
 */
public final class ReorderBuffer implements SampleSink, Memory.Keeper {
    private static final class Waiting implements Comparable<Waiting> {
        final long time;
        final long arrival;
        final int slot;
        final double value;

        @Nullable
        Waiting nextInRun;

        Waiting(long time, long arrival, int slot, double value) {
            this.time = time;
            this.arrival = arrival;
            this.slot = slot;
            this.value = value;
        }

        @Override
        public int compareTo(Waiting other) {
            return time != other.time ? Long.compare(time, other.time) : Long.compare(arrival, other.arrival);
        }
    }

    private final PriorityQueue<Waiting> runs = new PriorityQueue<>();
    private final List<String> tags;
    private @Nullable Waiting lastAdded;
    private int size;
    private long arrivals;

    public ReorderBuffer(Plant plant) {
        tags = plant.tags().stream()
                .map(tag -> tag.name() + " " + tag.unit().symbol())
                .toList();
    }

    @Override
    public void accept(int slot, long time, double value) {
        add(new Waiting(time, arrivals++, slot, value));
    }

    private void add(Waiting sample) {
        if (lastAdded != null && lastAdded.compareTo(sample) < 0) {
            lastAdded.nextInRun = sample;
        } else {
            runs.add(sample);
        }
        lastAdded = sample;
        size++;
    }

    /**
     * Gives out the samples up to a time, and the oldest of the rest for as long as there are too many. Each stays in
     * the buffer until the sink returns, so that a state saved in the meantime still has it.
     */
    public void release(long upTo, int mostKept, SampleSink sink) {
        for (Waiting next = runs.peek(); next != null && (next.time <= upTo || size > mostKept); next = runs.peek()) {
            sink.accept(next.slot, next.time, next.value);
            runs.remove();
            size--;
            if (next.nextInRun != null) {
                runs.add(next.nextInRun);
                // A sample that has grown old would keep the rest of its run from being collected young.
                next.nextInRun = null;
            } else if (lastAdded != null && lastAdded.arrival == next.arrival) {
                lastAdded = null;
            }
        }
    }

    /** Tags are saved by name, since a changed plant file may have moved them. */
    @Override
    public void remember(Memory memory) {
        List<Waiting> present = new ArrayList<>();
        for (Waiting first : runs) {
            for (Waiting sample = first; sample != null; sample = sample.nextInRun) {
                present.add(sample);
            }
        }
        boolean restoring = present.isEmpty();
        Map<String, Integer> slots = new HashMap<>();
        for (int slot = 0; restoring && slot < tags.size(); slot++) {
            slots.put(tags.get(slot), slot);
        }
        arrivals = memory.carry(arrivals);
        long count = memory.carry((long) present.size());
        for (int index = 0; index < count; index++) {
            Waiting sample = restoring ? new Waiting(0, 0, 0, 0) : present.get(index);
            int slot = slots.getOrDefault(memory.carry(restoring ? "" : tags.get(sample.slot)), -1);
            Waiting carried = new Waiting(
                    memory.carry(sample.time), memory.carry(sample.arrival), slot, memory.carry(sample.value));
            if (slot >= 0) {
                add(carried);
            }
        }
    }

    public long arrivals() {
        return arrivals;
    }

    public boolean isEmpty() {
        return size == 0;
    }
}
