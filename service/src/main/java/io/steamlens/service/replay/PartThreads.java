package io.steamlens.service.replay;

import static java.util.Objects.requireNonNull;

import io.steamlens.analytics.engine.Activity;
import io.steamlens.analytics.engine.Calibration;
import io.steamlens.analytics.engine.Division;
import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.engine.History;
import io.steamlens.analytics.engine.SampleSink;
import io.steamlens.analytics.engine.StepClock;
import io.steamlens.analytics.model.plant.Instrument;
import io.steamlens.analytics.model.plant.Plant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Steps each part of a plant on a thread of its own, a block at a time, while the caller's thread reads on. */
final class PartThreads implements AutoCloseable {
    /** So many are on their way at once. */
    static final int BLOCKS = 8;

    private record Sent(Block block, CompletableFuture<?> done) {}

    private final Plant plant;
    private final List<Engine> engines = new ArrayList<>();
    private final List<ExecutorService> threads = new ArrayList<>();
    private final ExecutorService formatters;
    private final int[] partOfTag;
    private final int[] slotInPart;
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    PartThreads(Engine whole, Calibration calibration, int cores) {
        plant = whole.plant();
        List<Plant> parts = Division.of(whole, cores);
        Map<String, Integer> slots = new HashMap<>();
        plant.tags().forEach(tag -> slots.put(tag.name(), slots.size()));
        partOfTag = new int[slots.size()];
        slotInPart = new int[slots.size()];
        Map<String, Long> sharers = parts.stream()
                .flatMap(PartThreads::sourcesOf)
                .collect(Collectors.groupingBy(source -> source, Collectors.counting()));
        Map<String, SharedSource> shared = new HashMap<>();
        for (Plant part : parts) {
            for (int own = 0; own < part.tags().size(); own++) {
                int slot = requireNonNull(slots.get(part.tags().get(own).name()));
                partOfTag[slot] = engines.size();
                slotInPart[slot] = own;
            }
            Map<String, Activity.Exchange> exchanges = sourcesOf(part)
                    .filter(source -> sharers.getOrDefault(source, 0L) > 1)
                    .collect(Collectors.toMap(
                            source -> source,
                            source -> shared.computeIfAbsent(
                                            source, unused -> new SharedSource(() -> failure.get() != null))
                                    .join()));
            engines.add(parts.size() == 1 ? whole : new Engine(part, calibration, exchanges));
            threads.add(Executors.newSingleThreadExecutor());
        }
        formatters = Executors.newFixedThreadPool((cores + 3) / 4);
    }

    private static Stream<String> sourcesOf(Plant part) {
        return part.tags().stream().map(part::sourceOf).distinct();
    }

    List<Engine> engines() {
        return engines;
    }

    /** Each part's listener is called on that part's thread. */
    void replay(History history, IntFunction<Engine.Listener> listeners, ResultRows rows) {
        Feed feed = new Feed(
                IntStream.range(0, engines.size())
                        .mapToObj(part -> stepper(part, listeners.apply(part), rows))
                        .toList(),
                rows);
        if (engines.size() > 1) {
            // A full collection keeps objects in the order made. A minor one would mix the parts' in memory, and the
            // cores would fight over it.
            System.gc();
        }
        StepClock.play(plant, history, feed, feed::step);
        feed.finish();
    }

    private Consumer<Block> stepper(int part, Engine.Listener listener, ResultRows rows) {
        Engine engine = engines.get(part);
        Instrument[] instruments = engine.instruments().toArray(Instrument[]::new);
        return block -> {
            Block.Share share = block.shares[part];
            for (int row = 0, sample = 0; row <= block.size && failure.get() == null; row++) {
                for (int end = row < block.size ? share.samplesBefore[row] : share.samples; sample < end; sample++) {
                    instruments[share.slots[sample]].offer(share.times[sample], share.values[sample]);
                }
                if (row < block.size) {
                    engine.stepAt(block.steps[row], listener);
                    rows.collect(part, share.results, row * share.columns);
                }
            }
        };
    }

    private final class Feed implements SampleSink {
        private final List<Consumer<Block>> steppers;
        private final ResultRows rows;
        private final Deque<Sent> sent = new ArrayDeque<>();
        private Block filling;

        Feed(List<Consumer<Block>> steppers, ResultRows rows) {
            this.steppers = steppers;
            this.rows = rows;
            filling = rows.newBlock();
        }

        @Override
        public void accept(int slot, long time, double value) {
            if (filling.addSample(partOfTag[slot], slotInPart[slot], time, value)) {
                send();
            }
        }

        void step(long time) {
            if (filling.addStep(time)) {
                send();
            }
        }

        private void send() {
            Block block = filling;
            CompletableFuture<?>[] stepped = IntStream.range(0, steppers.size())
                    .mapToObj(part -> CompletableFuture.runAsync(
                            () -> guarded(() -> steppers.get(part).accept(block)), threads.get(part)))
                    .toArray(CompletableFuture<?>[]::new);
            sent.add(new Sent(
                    block,
                    CompletableFuture.allOf(stepped)
                            .thenRunAsync(() -> guarded(() -> rows.prepare(block)), formatters)));
            filling = sent.size() < BLOCKS ? rows.newBlock() : takeBack();
        }

        private Block takeBack() {
            Sent oldest = sent.remove();
            oldest.done.join();
            Throwable thrown = failure.get();
            if (thrown instanceof Error error) {
                throw error;
            } else if (thrown instanceof RuntimeException exception) {
                throw exception;
            }
            rows.write(oldest.block);
            oldest.block.clear();
            return oldest.block;
        }

        void finish() {
            send();
            while (!sent.isEmpty()) {
                takeBack();
            }
            rows.finish();
        }
    }

    /** The first failure stops every part, as one may be waiting for the one that failed. */
    private void guarded(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
        }
    }

    @Override
    public void close() {
        failure.compareAndSet(null, new CancellationException());
        threads.forEach(ExecutorService::shutdownNow);
        formatters.shutdownNow();
    }
}
