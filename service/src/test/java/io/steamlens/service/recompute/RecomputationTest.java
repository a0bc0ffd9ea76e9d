package io.steamlens.service.recompute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.steamlens.analytics.engine.Calibration;
import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.ingest.source.Samples;
import io.steamlens.service.Examples;
import io.steamlens.service.Replayed;
import io.steamlens.service.demo.Simulation;
import io.steamlens.service.plantfile.PlantFile;
import io.steamlens.service.run.Monitor;
import io.steamlens.service.run.Scripted;
import io.steamlens.service.store.AlertEvent;
import io.steamlens.service.store.AlertLog;
import io.steamlens.service.store.Corrections;
import io.steamlens.service.store.Cursor;
import io.steamlens.service.store.Series;
import io.steamlens.service.store.Store;
import io.steamlens.service.store.StoreOptions;
import io.steamlens.service.store.StoredAlert;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The live loop and recomputations, driven by hand. Every expected value is what the engine's own replay gives. */
class RecomputationTest {
    private static final long MINUTE = 60_000;
    private static final long DAY = 1440 * MINUTE;
    private static final String SUM = """
            version: 1
            name: p
            step: 1 min
            alerts: {frozen: {enabled: false}}
            tags: {FT: {unit: kg/s}, PT: {unit: barg}}
            assets:
              sum: {kind: total, flow: FT}
              header: {kind: limit, signal: PT, low: 7 barg}
            """;

    @TempDir
    Path folder;

    private final Scripted source = new Scripted();

    private static Plant plant(String text) {
        return PlantFile.parse(Path.of("p.yaml"), text).plant();
    }

    private Store open(String name, Plant plant) {
        return Store.open(folder.resolve(name), plant.name(), StoreOptions.DEFAULTS);
    }

    private Monitor monitor(Store store, Plant plant, long horizon) {
        return new Monitor(new Engine(plant, Calibration.NONE), store, Map.of("dcs", source), 0, horizon);
    }

    private static void recompute(Store store, Monitor monitor) {
        monitor.commit();
        if (store.corrections().pendingFrom() != Corrections.NONE) {
            monitor.adopt(
                    new Recomputation(store, new Engine(monitor.engine().plant(), Calibration.NONE), () -> false));
        }
    }

    /** Gives a tag a value each minute, from one minute after the start up to another. */
    private void send(int slot, int from, int to, double value) {
        IntStream.range(from, to)
                .forEach(minute -> source.samples.accept(slot, Examples.START + minute * MINUTE, value));
    }

    private void reach(Monitor monitor, int minute) {
        source.reached = Examples.START + minute * MINUTE;
        monitor.poll();
        monitor.commit();
    }

    private static double total(Monitor monitor) {
        return monitor.snapshot().values().get("sum.mass_total").value();
    }

    private static List<String> told(Cursor receiver) {
        List<String> told = new ArrayList<>();
        for (Cursor.Batch batch = receiver.next(); !batch.isEmpty(); batch = receiver.next()) {
            batch.events().stream()
                    .filter(AlertEvent::news)
                    .forEach(
                            event -> told.add(event.type() + " " + event.alert().asset()));
            receiver.pass(batch);
        }
        return told;
    }

    /** The demo's site has an asset of every kind, and a fault in most during its last day. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void lateSamplesRestartsAndKilledRecomputationsEndInTheReplaysStore(long seed) throws IOException {
        Plant plant = plant(
                Files.readString(Examples.FOLDER.resolve("demo.yaml")).replaceFirst("(?m)^step:.*", "step: 1 min"));
        long start = System.currentTimeMillis() / DAY * DAY - DAY;
        int minutes = 1440;
        Samples history = new Samples();
        Simulation site = new Simulation(plant, start - MINUTE, MINUTE, start + DAY);
        IntStream.range(0, minutes).forEach(minute -> site.poll(history));
        Random random = new Random(seed);
        long[] cutOffUntil = new long[plant.tags().size()];
        Map<Long, Samples> byArrival = new HashMap<>();
        history.giveAll((slot, time, value) -> {
            long minute = (time - start) / MINUTE;
            cutOffUntil[slot] = random.nextInt(3000) == 0 ? minute + random.nextInt(300) : cutOffUntil[slot];
            long arrival = Math.max(
                    cutOffUntil[slot], minute + (random.nextInt(500) == 0 ? random.nextInt(200) : -random.nextInt(3)));
            byArrival
                    .computeIfAbsent(Math.max(0, Math.min(minutes - 1, arrival)), unused -> new Samples())
                    .accept(slot, time, value);
        });
        int killed = 0;
        Store live = open("live.db", plant);
        Monitor monitor = monitor(live, plant, 7 * DAY);
        for (long minute = 0; minute < minutes; minute++) {
            byArrival.getOrDefault(minute, new Samples()).giveAll(source.samples);
            source.reached = start + minute * MINUTE;
            monitor.poll();
            if (random.nextInt(150) == 0) {
                recompute(live, monitor);
            } else if (random.nextInt(200) == 0) {
                monitor.commit();
                if (live.corrections().pendingFrom() != Corrections.NONE) {
                    new Recomputation(live, new Engine(plant, Calibration.NONE), () -> false)
                            .runTo(source.reached - random.nextInt(30) * MINUTE);
                    killed++;
                }
                live.close();
                live = open("live.db", plant);
                monitor = monitor(live, plant, 7 * DAY);
            }
        }
        recompute(live, monitor);
        try (Store found = live;
                Store replayed = open("replayed.db", plant)) {
            List<Alert> expected = Replayed.into(replayed, new Engine(plant, Calibration.NONE), history::giveAll);
            assertThat(killed).isPositive();
            assertThat(Examples.assertSameValues(found, replayed, 0, Long.MAX_VALUE))
                    .isGreaterThan(300 * minutes);
            assertThat(expected)
                    .hasSizeGreaterThan(2)
                    .allSatisfy(alert -> assertThat(found.alerts()
                                    .between(alert.raised(), alert.cleared().orElse(Long.MAX_VALUE - 1) + 1, 1000))
                            .anyMatch(stored -> stored.alert().key().equals(alert.key())));
        }
    }

    @Test
    void whatWasRaisedAndDoneStaysAndOnlyWhatStillStandsIsNews() {
        Plant plant = plant(SUM);
        try (Store store = open("p.db", plant)) {
            Cursor receiver = store.cursor("notify.shift", false);
            Monitor monitor = monitor(store, plant, DAY);
            send(0, 0, 121, 1);
            send(1, 0, 20, 8);
            reach(monitor, 120);
            assertThat(told(receiver)).containsExactly("RAISED PT");
            StoredAlert stale = store.alerts().active().get(0);
            store.alerts().acknowledge(stale, new AlertLog.Action(source.reached, "shift", "Gateway is down"));
            told(receiver);

            send(1, 20, 40, 5);
            send(1, 40, 100, 8);
            send(1, 100, 121, 5);
            reach(monitor, 120);
            recompute(store, monitor);
            send(0, 121, 122, 1);
            reach(monitor, 121);

            assertThat(told(receiver)).containsExactly("CLEARED PT", "RAISED header");
            assertThat(store.alerts().eventsOf(stale.id()))
                    .map(AlertEvent::comment)
                    .containsExactly("", "Gateway is down", "");
            assertThat(store.alerts().between(0, Long.MAX_VALUE, 10))
                    .map(stored -> stored.alert().asset() + " "
                            + (stored.alert().raised() - Examples.START) / MINUTE + " " + stored.afterwards())
                    .containsExactly("header 121 false", "PT 39 false", "header 22 true");
        }
    }

    @Test
    void aSampleBeyondTheHorizonOrBeforeAChangeOfThePlantWaitsToBeAskedFor() {
        Plant plant = plant(SUM);
        try (Store store = open("p.db", plant)) {
            Monitor monitor = monitor(store, plant, 60 * MINUTE);
            send(0, 0, 121, 1);
            reach(monitor, 120);
            send(0, 10, 11, 2);
            reach(monitor, 120);
            assertThat(store.corrections().pendingFrom()).isEqualTo(Corrections.NONE);
            assertThat(store.corrections().outdatedFrom()).isEqualTo(Examples.START + 10 * MINUTE);

            store.corrections().ask(Examples.START + 10 * MINUTE);
            recompute(store, monitor);
            assertThat(total(monitor)).isEqualTo(121 * 60);
            assertThat(store.corrections().outdatedFrom()).isEqualTo(Corrections.NONE);

            store.corrections().goOnBy(Set.of(1L), monitor.engine());
            send(0, 110, 111, 2);
            reach(monitor, 120);
            assertThat(store.corrections().outdatedFrom()).isEqualTo(Examples.START + 110 * MINUTE);
        }
    }

    @Test
    void aTotalIsRightWhenRetentionHasDroppedItsFirstDays() {
        Plant plant = plant(SUM);
        try (Store store =
                Store.open(folder.resolve("p.db"), "p", new StoreOptions(Optional.empty(), 2 * DAY, Long.MAX_VALUE))) {
            Monitor monitor = monitor(store, plant, DAY);
            for (int day = 0; day < 8; day++) {
                send(0, 1440 * day, 1440 * (day + 1), 1);
                reach(monitor, 1440 * (day + 1) - 1);
            }
            assertThat(store.archive().extent().getMin()).isGreaterThan(Examples.START + DAY);
            send(0, 1440 * 8 - 10, 1440 * 8 - 9, 2);
            reach(monitor, 1440 * 8);
            store.corrections().ask(0);
            recompute(store, monitor);
            assertThat(total(monitor)).isEqualTo((1440 * 8 + 1) * 60);
        }
    }

    @Test
    void aTotalSurvivesItsAbsenceAChangeOfStepAndItsTagsNewName() {
        String without = SUM.replace("  sum:", "  # sum:");
        String renamed = SUM.replace("FT: {", "FT-1: {formerly: FT, ").replace("flow: FT", "flow: FT-1");
        List<Double> totals = new ArrayList<>();
        try (Store store = open("p.db", plant(SUM))) {
            int minute = 0;
            Monitor monitor = null;
            for (String text : List.of(SUM, SUM.replace("1 min", "10 s"), SUM, without, without, SUM, renamed)) {
                monitor = monitor(store, plant(text), DAY);
                send(0, minute, minute + 10, 1);
                minute += 10;
                reach(monitor, minute - 1);
                if (!text.equals(without)) {
                    totals.add(total(monitor) / 60);
                }
            }
            // At 1 kg/s, a minute adds 60 kg. The 20 minutes of its absence add nothing.
            assertThat(totals).containsExactly(9.0, 19.0, 29.0, 39.0, 49.0);
            assertThat(monitor.snapshot().values().get("sum.mass_total").uncertainty())
                    .isCloseTo(0.02 * 49 * 60, within(1e-6));
            assertThat(store.archive()
                            .read(Series.of(plant(renamed).tags().get(0)), 0, Long.MAX_VALUE)
                            .size())
                    .isEqualTo(70);
        }
    }

    @Test
    void aStandingAlertTakesOnANewSeverityAndANewLimit() {
        try (Store store = open("p.db", plant(SUM))) {
            List<String> standing = new ArrayList<>();
            int minute = 0;
            for (String keys :
                    List.of("7 barg", "7 barg", "7 barg, alerts: {severity: critical}", "6 barg", "4 barg")) {
                Monitor monitor = monitor(store, plant(SUM.replace("7 barg", keys)), DAY);
                int minutes = minute == 0 ? 10 : 1;
                send(0, minute, minute + minutes, 1);
                send(1, minute, minute + minutes, 5);
                minute += minutes;
                reach(monitor, minute - 1);
                standing.add(store.alerts().active().stream()
                        .map(stored -> stored.id() + " " + stored.alert().severity() + " "
                                + stored.alert().message().contains(keys.substring(0, 6)))
                        .collect(Collectors.joining()));
            }
            assertThat(standing)
                    .containsExactly("1 WARNING true", "1 WARNING true", "2 CRITICAL true", "3 WARNING true", "");
        }
    }

    @Test
    void nobodyIsToldOfWhatCameAndWentWhileTheServiceWasDown() {
        Plant plant = plant(SUM);
        try (Store store = open("p.db", plant)) {
            Cursor receiver = store.cursor("notify.shift", false);
            send(0, 0, 10, 1);
            send(1, 0, 10, 8);
            reach(monitor(store, plant, DAY), 9);
            send(0, 600, 620, 1);
            send(1, 600, 620, 8);
            reach(monitor(store, plant, DAY), 619);
            assertThat(told(receiver)).isEmpty();
            assertThat(store.alerts().between(0, Long.MAX_VALUE, 10))
                    .singleElement()
                    .matches(stored ->
                            stored.afterwards() && stored.alert().condition().equals("no-data"));
        }
    }

    @Test
    void aWaitingSampleIsWrittenOnceAndOutlastsARestart() throws IOException {
        Plant plant = plant(SUM);
        try (Store store = open("p.db", plant)) {
            Monitor monitor = monitor(store, plant, DAY);
            send(0, 0, 50_000, 1);
            reach(monitor, 0);
            long before = Files.size(folder.resolve("p.db-wal"));
            IntStream.range(1, 4).forEach(minute -> reach(monitor, minute));
            assertThat(Files.size(folder.resolve("p.db-wal")) - before)
                    .as("the samples take 1,200,000 bytes")
                    .isLessThan(300_000);
            Monitor restarted = monitor(store, plant, DAY);
            reach(restarted, 49_999);
            assertThat(total(restarted)).isEqualTo(49_999 * 60);
        }
    }

    @Test
    void whatSamplesThatWaitedThroughARestartShowIsNews() {
        Plant plant = plant(SUM);
        try (Store store = open("p.db", plant)) {
            Cursor receiver = store.cursor("notify.shift", false);
            send(0, 0, 60, 1);
            send(1, 0, 20, 8);
            send(1, 20, 30, 5);
            send(1, 30, 60, 8);
            reach(monitor(store, plant, DAY), 9);
            send(0, 60, 62, 1);
            reach(monitor(store, plant, DAY), 61);
            assertThat(told(receiver)).containsExactly("RAISED header", "CLEARED header");
        }
    }
}
