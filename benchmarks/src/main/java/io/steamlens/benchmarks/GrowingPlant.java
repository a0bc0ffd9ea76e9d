package io.steamlens.benchmarks;

import static org.awaitility.Awaitility.await;

import io.steamlens.analytics.engine.Calibration;
import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.engine.SampleSink;
import io.steamlens.ingest.source.Source;
import io.steamlens.ingest.source.SourceStatus;
import io.steamlens.service.Broker;
import io.steamlens.service.Http;
import io.steamlens.service.plantfile.PlantFile;
import io.steamlens.service.run.LivePlant;
import io.steamlens.service.run.Monitor;
import io.steamlens.service.store.Store;
import io.steamlens.service.web.WebServer;
import java.io.IOException;
import java.lang.ref.Reference;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Plants of 1,000, 10,000 and 100,000 tags through each part of the live service, to show what grows faster than they do. */
final class GrowingPlant {
    private static final long STEP = 60_000;
    private static final int SOUND_STEPS = 20;
    private static final int BLOCKED_STEPS = 12;

    private final Mill mill;
    private final long start = (System.currentTimeMillis() / STEP - SOUND_STEPS - BLOCKED_STEPS - 2) * STEP;
    private final StringBuilder line = new StringBuilder();

    private GrowingPlant(int tags) {
        mill = new Mill(tags / 4);
    }

    static void run(Path scratch) throws IOException {
        // The first only warms the code up.
        new GrowingPlant(10_000).measure(scratch.resolve("warm.yaml"));
        for (int tags : List.of(1000, 10_000, 100_000)) {
            System.out.println(tags + " tags: " + new GrowingPlant(tags).measure(scratch.resolve(tags + ".yaml")));
        }
    }

    /** After the sound steps, every line loses three times as much. */
    private double[] readings(int step) {
        double[] values = mill.at(start + step * STEP);
        for (int slot = 0; step >= SOUND_STEPS && slot < values.length; slot += 4) {
            values[slot + 3] -= 2 * (values[slot + 1] - values[slot + 3]);
        }
        return values;
    }

    private String measure(Path path) throws IOException {
        Broker broker = Broker.shared();
        String topic = broker.newTopic(1);
        String text = mill.plant("mill", tag -> "") + "step: 1 min\nsources: {bus: {kind: kafka, brokers: '"
                + broker.servers() + "', topics: " + topic + "}}\n";

        long began = System.nanoTime();
        PlantFile file = PlantFile.parse(path, text);
        double heap = loadAndStep(file, began);
        line.append("; the engine's and the store's heap %.0f MB".formatted(heap - Timed.megabytesInUse()));
        try (KafkaProducer<String, String> producer = KafkaIntake.producer(broker)) {
            for (int step = SOUND_STEPS + BLOCKED_STEPS; step < SOUND_STEPS + BLOCKED_STEPS + 3; step++) {
                double[] values = readings(step);
                for (int slot = 0; slot < values.length; slot++) {
                    var unused = producer.send(
                            new ProducerRecord<>(topic, KafkaIntake.record(slot, start + step * STEP, values[slot])));
                }
            }
        }
        servePage(file);
        return line.toString();
    }

    /** Gives the heap in use at the end. */
    private double loadAndStep(PlantFile file, long began) {
        Engine engine = new Engine(file.plant(), Calibration.NONE);
        line.append("load %.2f s".formatted(Timed.since(began)));
        try (Store store = Store.open(file.storePath(), "mill", file.store())) {
            stepAndFlood(engine, store);
            return Timed.megabytesInUse();
        } finally {
            Reference.reachabilityFence(engine);
        }
    }

    private void stepAndFlood(Engine engine, Store store) {
        Readings source = new Readings();
        Monitor monitor = new Monitor(engine, store, Map.of("bus", source), 0, 0);
        double[] stepping = new double[SOUND_STEPS + BLOCKED_STEPS];
        double[] whole = stepping.clone();
        double flood = 0;
        for (int step = 0; step < whole.length; step++) {
            source.step = step;
            source.values = readings(step);
            long before = monitor.counts().stepNanos();
            long known = store.alerts().countRaised();
            long began = System.nanoTime();
            monitor.poll();
            monitor.commit();
            whole[step] = 1000 * Timed.since(began);
            stepping[step] = (monitor.counts().stepNanos() - before) / 1e6;
            flood += store.alerts().countRaised() > known ? whole[step] : 0;
        }
        int raised = store.alerts().active().size();
        Timed.require(raised >= mill.tags() / 4, "only " + raised + " alerts were raised");
        double step = median(Arrays.stream(stepping, SOUND_STEPS / 2, SOUND_STEPS));
        double commit = median(
                IntStream.range(SOUND_STEPS / 2, SOUND_STEPS).mapToDouble(index -> whole[index] - stepping[index]));
        line.append(
                "; step %.1f ms; commit %.1f ms; both with a flood of %d alerts %.0f ms, and at their slowest %.0f ms"
                        .formatted(
                                step,
                                commit,
                                raised,
                                flood,
                                Arrays.stream(whole).max().orElseThrow()));
    }

    private static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted[sorted.length / 2];
    }

    /** What the overview asks for when it opens, and then what it asks for again and again, with the flood still standing. */
    private void servePage(PlantFile file) {
        try (LivePlant live = new LivePlant(file, Calibration.NONE);
                WebServer web = new WebServer(live, file.web(), file.folder(), 0)) {
            await().atMost(Duration.ofMinutes(3))
                    .until(() -> live.monitor().counts().steps() > 0);
            for (String route : List.of("plant", "state")) {
                int[] size = {0};
                double millis = median(IntStream.range(0, 3).mapToDouble(round -> {
                    long began = System.nanoTime();
                    HttpResponse<String> answer = Http.send(Http.to(web.address() + "api/" + route));
                    Timed.require(answer.statusCode() == 200, answer.body());
                    size[0] = answer.body().length();
                    return 1000 * Timed.since(began);
                }));
                line.append("; the page's %s %.0f ms for %.1f MB".formatted(route, millis, size[0] / 1e6));
            }
        }
    }

    private final class Readings implements Source {
        int step;
        double[] values = {};

        @Override
        public long poll(SampleSink sink) {
            for (int slot = 0; slot < values.length; slot++) {
                sink.accept(slot, start + step * STEP, values[slot]);
            }
            return start + step * STEP + 1;
        }

        @Override
        public SourceStatus status() {
            return new SourceStatus(true, "", Map.of(), 0, 0, SourceStatus.Troubles.NONE);
        }

        @Override
        public void close() {}
    }
}
