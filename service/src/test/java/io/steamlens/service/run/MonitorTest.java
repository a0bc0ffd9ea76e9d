package io.steamlens.service.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.steamlens.analytics.engine.Calibration;
import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.ingest.source.Samples;
import io.steamlens.service.Examples;
import io.steamlens.service.Replayed;
import io.steamlens.service.plantfile.PlantFile;
import io.steamlens.service.store.Series;
import io.steamlens.service.store.Store;
import io.steamlens.service.store.StoreOptions;
import io.steamlens.service.store.StoredAlert;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MonitorTest {
    private static final long WAIT = 2000;

    @TempDir
    Path folder;

    private final Plant plant =
            PlantFile.parse(Path.of("p.yaml"), Examples.PLANT).plant();
    private final Scripted source = new Scripted();

    private Store open(String name) {
        return Store.open(folder.resolve(name), plant.name(), StoreOptions.DEFAULTS);
    }

    private Monitor monitor(Store store) {
        return new Monitor(new Engine(plant, Calibration.NONE), store, Map.of("dcs", source), WAIT, 0);
    }

    /** Live, each sample is delayed by up to the wait, so they overtake each other, and the service restarts at times. */
    @Test
    void liveAndReplayedRunsOfTheSameSamplesAgree() {
        Samples history = Examples.history(2500);
        Random random = new Random(11);
        Map<Long, List<Integer>> byArrival = IntStream.range(0, history.size())
                .boxed()
                .collect(Collectors.groupingBy(index -> (history.time(index) + random.nextInt(1500)) / 500));
        try (Store live = open("live.db");
                Store replayed = open("replayed.db")) {
            Monitor monitor = monitor(live);
            for (long tick = Examples.START / 500; tick <= Examples.START / 500 + 5005; tick++) {
                byArrival.getOrDefault(tick, List.of()).forEach(index -> history.give(index, source.samples));
                source.reached = 500 * tick;
                monitor.poll();
                if (random.nextInt(300) == 0) {
                    monitor.stopTrying();
                    monitor.commit();
                    monitor = monitor(live);
                }
            }
            monitor.commit();
            Replayed.into(replayed, new Engine(plant, Calibration.NONE), history::giveAll);

            Map<Series, List<String>> expected = Examples.contents(replayed, Examples.START + 1, Long.MAX_VALUE);
            assertThat(expected.values())
                    .allSatisfy(values -> assertThat(values).hasSize(2500));
            assertThat(Examples.contents(live, Examples.START + 1, Long.MAX_VALUE))
                    .isEqualTo(expected);
            assertThat(live.alerts().between(0, Long.MAX_VALUE, 10))
                    .map(StoredAlert::alert)
                    .containsExactly(replayed.alerts()
                            .between(0, Long.MAX_VALUE, 10)
                            .get(0)
                            .alert());
        }
    }

    @Test
    void aSampleThatMissesItsStepIsCountedAndServesTheNext() {
        try (Store store = open("plant.db")) {
            Monitor monitor = monitor(store);
            source.samples.accept(0, 1000, 1);
            source.reached = 5000 + WAIT;
            monitor.poll();
            source.samples.accept(0, 4000, 2);
            source.reached = 6000 + WAIT;
            monitor.poll();
            monitor.commit();
            assertThat(monitor.counts().late()).isOne();
            assertThat(Examples.contents(store, 5000, 7000).get(new Series("line", "main", "mass_flow", "kg/s")))
                    .containsExactly("5000 1.0", "6000 2.0");
        }
    }

    @Test
    void aStepWaitsForASourceThatIsCatchingUpButNotForEverForOneThatIsDown() {
        Scripted other = new Scripted();
        try (Store store = open("plant.db")) {
            Monitor monitor =
                    new Monitor(new Engine(plant, Calibration.NONE), store, Map.of("dcs", source, "bus", other), 0, 0);
            source.samples.accept(0, 1000, 1);
            source.reached = 900_000;
            other.reached = 5000;
            other.behind = true;
            assertThat(monitor.poll()).isTrue();
            monitor.commit();
            assertThat(monitor.snapshot().time()).isEqualTo(5000);
            other.behind = false;
            monitor.poll();
            monitor.commit();
            assertThat(monitor.snapshot().time()).isEqualTo(600_000);
        }
    }

    @Test
    void aChangedPlantKeepsTheHistoryAndTotalsOfWhatRemainsAndClearsTheRest() {
        String total = "  sum: {kind: total, flow: FT-1}\n";
        try (Store store = open("plant.db")) {
            long time = 0;
            for (String text : List.of(
                    Examples.PLANT + total,
                    Examples.PLANT
                            .replace("tags:\n", "tags:\n  TT-1: {unit: K}\n")
                            .replace("  main:", total + "  renamed:"))) {
                Plant present = PlantFile.parse(Path.of("p.yaml"), text).plant();
                Monitor monitor =
                        new Monitor(new Engine(present, Calibration.NONE), store, Map.of("dcs", source), 0, 0);
                for (int second = 0; second < 10; second++) {
                    source.reached = time += 1000;
                    source.samples.accept(present.slotOf("FT-1"), time, 2);
                    source.samples.accept(present.slotOf("PDT-1"), time, 9000);
                    monitor.poll();
                }
                monitor.commit();
            }
            assertThat(Examples.contents(store, 0, Long.MAX_VALUE).get(new Series("total", "sum", "mass_total", "kg")))
                    .hasSize(20)
                    .endsWith("20000 38.0");
            assertThat(store.alerts().active())
                    .map(stored -> stored.alert().asset())
                    .containsExactly("renamed");
        }
    }
}
