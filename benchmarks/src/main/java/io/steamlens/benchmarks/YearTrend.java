package io.steamlens.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import io.steamlens.analytics.engine.Calibration;
import io.steamlens.analytics.engine.Engine;
import io.steamlens.service.Child;
import io.steamlens.service.Examples;
import io.steamlens.service.Http;
import io.steamlens.service.demo.LoopbackServer;
import io.steamlens.service.plantfile.PlantFile;
import io.steamlens.service.store.Commit;
import io.steamlens.service.store.Frames;
import io.steamlens.service.store.Series;
import io.steamlens.service.store.Store;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;

/** A year of one result and its uncertainty, asked for over HTTP as the page does. */
final class YearTrend {
    private static final long YEAR = Duration.ofDays(365).toMillis();

    private YearTrend() {}

    static void run(Path scratch) throws IOException {
        for (long step : List.of(10_000L, 60_000L)) {
            Mill mill = new Mill(1);
            try (LoopbackServer empty = new LoopbackServer(LoopbackServer.freePort()).start()) {
                PlantFile file = Examples.write(
                        scratch.resolve(step + ".yaml"),
                        mill.plant("mill", tag -> "") + "step: " + step
                                + " ms\nsources: {dcs: {kind: opcua, security: none, endpoint: '" + empty.endpoint()
                                + "'}}\n");
                fill(file, mill, step);
                try (Child service = new Child(
                        scratch.resolve("log"),
                        Timed.SMALL_HEAP,
                        List.of(Timed.LAUNCHER, "run", file.path().toString(), "--port", "0"))) {
                    ask(service.page(), step);
                }
            }
        }
    }

    /** One sample in the year is a peak of 99 kg/s. */
    private static void fill(PlantFile file, Mill mill, long step) {
        Series flow = Series.of(new Engine(file.plant(), Calibration.NONE)
                .outputs().stream()
                        .filter(output -> output.field().equals("mass_flow"))
                        .findFirst()
                        .orElseThrow());
        try (Store store = Store.open(file.storePath(), "mill", file.store())) {
            int[] series = store.archive().register(List.of(flow, flow.uncertainty()));
            Commit commit = new Commit();
            Frames frames = commit.values;
            for (long time = Mill.START; time < Mill.START + YEAR; time += step) {
                double value = time == Mill.START + YEAR / 2 ? 99 : mill.at(time)[0] / 3.6;
                frames.accept(series[0], time, value);
                frames.accept(series[1], time, Series.rounded(0.02 * value));
            }
            store.commit(commit);
            store.pack();
        }
    }

    private static void ask(String page, long step) {
        Http.json(page + "api/plant");
        double[] millis = new double[21];
        for (int request = 0; request < millis.length; request++) {
            long start = System.nanoTime();
            JsonNode trend = Http.json(page + "api/series?signal=line-0.mass_flow&points=1000&from=" + Mill.START
                    + "&to=" + (Mill.START + YEAR));
            millis[request] = 1000 * Timed.since(start);
            Timed.requireClose(
                    trend.at("/series/0/max")
                            .valueStream()
                            .mapToDouble(JsonNode::asDouble)
                            .max()
                            .orElse(0),
                    99 * 3.6,
                    1e-4);
        }
        double first = millis[0];
        Arrays.sort(millis);
        System.out.printf(
                "A step of %d s: %.0f ms at the median, and %.0f ms for the first request%n",
                step / 1000, millis[millis.length / 2], first);
    }
}
