package io.steamlens.benchmarks;

import io.steamlens.service.demo.Demo;
import io.steamlens.service.demo.Simulation;
import io.steamlens.service.plantfile.PlantFile;
import io.steamlens.service.recompute.Offline;
import io.steamlens.service.run.LivePlant;
import io.steamlens.service.store.Corrections;
import io.steamlens.service.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.LongStream;

/** Recomputes a month of the demo plant by a corrected plant file, while the demo runs live from its OPC UA server. */
final class MonthRecomputed {
    private static final long MONTH = Duration.ofDays(30).toMillis();
    private static final long BETWEEN_SAMPLES = 10_000;
    private static final long ALLOWED = 1000;

    private MonthRecomputed() {}

    static void run(Path scratch) throws IOException, InterruptedException {
        try (Demo demo = new Demo(Optional.of(scratch.resolve("demo")), Optional.empty())) {
            PlantFile file = demo.file();
            Files.delete(file.storePath());
            long start = System.currentTimeMillis() / BETWEEN_SAMPLES * BETWEEN_SAMPLES - MONTH;
            long began = System.nanoTime();
            try (Store store = Store.open(file.storePath(), file.plant().name(), file.store())) {
                Offline offline = new Offline(store, file.plant(), demo.calibration(), file.basis());
                Simulation site = new Simulation(file.plant(), start, BETWEEN_SAMPLES, start + 2 * MONTH);
                long samples = offline.add(
                        sink -> LongStream.range(0, MONTH / BETWEEN_SAMPLES).forEach(tick -> site.poll(sink)));
                System.out.printf(
                        "%,d samples and %,d results stored in %.0f s%n",
                        samples, offline.recompute(false), Timed.since(began));
            }
            try (LivePlant live = new LivePlant(file, demo.calibration())) {
                // Every gauge pressure rests on the atmosphere, and so do most results.
                Files.writeString(file.path(), Files.readString(file.path()) + "atmosphere: 0.99 bara\n");
                live.reload();
                Thread.sleep(20_000);
                long quietUntil = System.currentTimeMillis() + 60_000;
                System.out.println("Before: "
                        + describe(delays(live, file.waitForLate(), () -> System.currentTimeMillis() < quietUntil)));
                began = System.nanoTime();
                live.store().corrections().ask(start);
                LongSummaryStatistics delays = delays(
                        live,
                        file.waitForLate(),
                        () -> live.store().corrections().pendingFrom() != Corrections.NONE);
                System.out.printf(
                        "Recomputed in %.0f s, in a store of %d MB. Meanwhile: %s%n",
                        Timed.since(began), live.store().bytes() / 1_000_000, describe(delays));
                if (delays.getMax() > ALLOWED) {
                    throw new AssertionError("A live step was over a second late.");
                }
            }
        }
    }

    /** How long after its wait for late samples each step was stored. */
    private static LongSummaryStatistics delays(LivePlant live, long wait, BooleanSupplier goOn)
            throws InterruptedException {
        LongSummaryStatistics delays = new LongSummaryStatistics();
        long step = live.plant().step();
        long seen = live.monitor().snapshot().time();
        for (int look = 0; look % 100 != 0 || goOn.getAsBoolean(); look++) {
            Thread.sleep(5);
            for (long stored = live.monitor().snapshot().time(); seen < stored; seen += step) {
                delays.accept(System.currentTimeMillis() - (seen + step + wait));
            }
        }
        return delays;
    }

    private static String describe(LongSummaryStatistics delays) {
        return "%d live steps were stored %.2f s after they closed on average, and %.2f s at worst"
                .formatted(delays.getCount(), delays.getAverage() / 1000, delays.getMax() / 1000.0);
    }
}
