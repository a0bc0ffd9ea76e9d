package io.steamlens.analytics.engine;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.checkpoint.Stateful;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.model.plant.Tag;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Samples whose time has not come yet, given out oldest first and otherwise as they came. They mostly come in runs that
 * are in order already, so only the first of each run is in the heap.
 */
final class ReorderBuffer implements SampleSink, Stateful {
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
    private final List<Tag> tags;
    private @Nullable Waiting lastAdded;
    private int size;
    private long arrivals;

    ReorderBuffer(Plant plant) {
        tags = plant.tags();
    }

    private String nameOf(int slot) {
        return tags.get(slot).name() + " " + tags.get(slot).unit().symbol();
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
    void release(long upTo, int mostKept, SampleSink sink) {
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

    /** Tags are saved by name, since a changed plant file may have moved them. Each has a time, an arrival and a value in turn. */
    @Override
    public void checkpoint(Checkpoint state) {
        arrivals = state.field("arrivals", arrivals);
        state.part("samples", state.restoring() ? this::restoreSamples : this::saveSamples);
    }

    void list(SampleSink sink) {
        List<Waiting> all = new ArrayList<>();
        for (Waiting first : runs) {
            for (Waiting sample = first; sample != null; sample = sample.nextInRun) {
                all.add(sample);
            }
        }
        all.stream().sorted().forEach(sample -> sink.accept(sample.slot, sample.time, sample.value));
    }

    private void saveSamples(Checkpoint state) {
        Map<Integer, DoubleStream.Builder> bySlot = new HashMap<>();
        for (Waiting first : runs) {
            for (Waiting sample = first; sample != null; sample = sample.nextInRun) {
                bySlot.computeIfAbsent(sample.slot, unused -> DoubleStream.builder())
                        .add((double) sample.time)
                        .add((double) sample.arrival)
                        .add(sample.value);
            }
        }
        bySlot.forEach(
                (slot, samples) -> state.list(nameOf(slot), samples.build().toArray()));
    }

    private void restoreSamples(Checkpoint state) {
        for (int slot = 0; slot < tags.size(); slot++) {
            double[] saved = state.list(nameOf(slot), new double[0]);
            for (int at = 0; at + 2 < saved.length; at += 3) {
                add(new Waiting((long) saved[at], (long) saved[at + 1], slot, saved[at + 2]));
            }
        }
    }

    long arrivals() {
        return arrivals;
    }

    boolean isEmpty() {
        return size == 0;
    }
}
