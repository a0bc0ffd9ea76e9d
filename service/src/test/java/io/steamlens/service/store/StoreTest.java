package io.steamlens.service.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.analytics.model.alert.Severity;
import io.steamlens.analytics.model.plant.Screen;
import io.steamlens.ingest.BadInputException;
import io.steamlens.service.Examples;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoreTest {
    private static final Series FLOW = new Series(Series.READING, "FT-1", "value", "kg/s");
    private static final long DAY = 86_400_000;

    @TempDir
    Path folder;

    private Store open(StoreOptions options) {
        return Store.open(folder.resolve("plant.db"), "plant", options);
    }

    private static void write(Store store, long from, int count, long interval, IntToDoubleFunction value) {
        int series = store.archive().register(List.of(FLOW))[0];
        Commit commit = new Commit();
        IntStream.range(0, count)
                .forEach(index -> commit.values.accept(series, from + index * interval, value.applyAsDouble(index)));
        store.commit(commit);
    }

    @Property(seed = "9", tries = 300)
    void aChunkKeepsEveryBit(@ForAll @Size(min = 1, max = 200) List<Long> bits, @ForAll long seed) throws SQLException {
        Random random = new Random(seed);
        Column column = new Column();
        bits.forEach(word -> column.add(random.nextLong(1L << 42), Double.longBitsToDouble(word)));
        Column back = new Column();
        ChunkCodec.decode(ChunkCodec.encode(column, 0, column.size), 0, Long.MAX_VALUE, back);
        assertThat(back.times).isEqualTo(column.times);
        assertThat(Arrays.stream(back.values).mapToLong(Double::doubleToLongBits))
                .isEqualTo(Arrays.stream(column.values)
                        .mapToLong(Double::doubleToLongBits)
                        .boxed()
                        .toList());
    }

    @Test
    void packedAndUnpackedValuesReadAsOneAfterReopening() {
        try (Store store = open(StoreOptions.DEFAULTS)) {
            write(store, 0, 3000, 10, index -> index);
            store.pack();
            write(store, 29_990, 3, 10, index -> -index - 1);
        }
        try (Store store = Store.read(folder.resolve("plant.db"), "plant")) {
            assertThat(Examples.contents(store, 29_980, 30_010).get(FLOW))
                    .containsExactly("29980 2998.0", "29990 -1.0", "30000 -2.0");
            assertThat(store.archive().read(FLOW, 0, Long.MAX_VALUE).size()).isEqualTo(3002);
        }
    }

    @Test
    void aTrendKeepsASinglePeak() {
        try (Store store = open(StoreOptions.DEFAULTS)) {
            write(store, 0, 100_000, 1000, index -> index == 54_321 ? 99 : 1);
            store.pack();
            for (int spans : new int[] {20, 2000}) {
                assertThat(store.archive()
                                .trend(FLOW, Screen.FINITE, 0, 100_000_000, spans)
                                .points())
                        .hasSize(spans)
                        .extracting(Trend.Point::max)
                        .containsOnly(1.0, 99.0)
                        .containsOnlyOnce(99.0);
            }
        }
    }

    @Test
    void theJournalWaitsForAnOutput() {
        try (Store store = open(StoreOptions.DEFAULTS)) {
            Cursor cursor = store.cursor("influxdb", true);
            write(store, 0, 10, 10, index -> index);
            store.pack();
            assertThat(cursor.backlog()).isOne();
            cursor.pass(cursor.next());
        }
        try (Store store = open(StoreOptions.DEFAULTS)) {
            assertThat(store.cursor("influxdb", true).next().isEmpty()).isTrue();
        }
    }

    @Test
    void retentionDropsOnlyWhatIsOld() {
        try (Store store = open(new StoreOptions(Optional.empty(), 2 * DAY, Long.MAX_VALUE))) {
            write(store, 0, 14_400, 60_000, index -> index);
            store.pack();
            store.sweep(10 * DAY);
            assertThat(store.archive().extent().getMin()).isBetween(7 * DAY, 8 * DAY);
        }
    }

    @Test
    void refusesASecondWriterAnotherPlantANewerFormatAndOtherFiles() throws IOException, SQLException {
        try (Store store = open(StoreOptions.DEFAULTS)) {
            assertThat(store.archive().catalogue()).isEmpty();
            assertThatThrownBy(() -> open(StoreOptions.DEFAULTS)).hasMessageContaining("another Steamlens is writing");
        }
        assertThatThrownBy(() -> Store.open(folder.resolve("plant.db"), "other", StoreOptions.DEFAULTS))
                .hasMessageContaining("is the store of the plant plant");
        try (Database database = new Database(folder.resolve("plant.db"), false)) {
            database.run("PRAGMA user_version = " + (Schema.FORMAT + 1));
        }
        assertThatThrownBy(() -> open(StoreOptions.DEFAULTS)).hasMessageContaining("Upgrade Steamlens");
        Path notes = Files.writeString(folder.resolve("notes.txt"), "not a database ".repeat(50));
        assertThatThrownBy(() -> Store.open(notes, "plant", StoreOptions.DEFAULTS))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("is not a Steamlens store");
        assertThat(notes).hasContent("not a database ".repeat(50));
    }

    @Test
    void anAlertGoesThroughItsLifeCycleAcrossARestart() {
        Alert alert = new Alert("main", "high-pressure-loss", Severity.WARNING, 1, 2, OptionalLong.empty(), "", "");
        BiConsumer<Store, Alert> commit = (store, change) -> store.commit(Examples.commitOf(change));
        Function<Store, StoredAlert> stored = store -> store.alerts().find(1).orElseThrow();
        try (Store store = open(StoreOptions.DEFAULTS)) {
            commit.accept(store, alert);
            commit.accept(store, alert);
            assertThat(store.alerts().active())
                    .map(StoredAlert::state)
                    .containsExactly(StoredAlert.State.UNACKNOWLEDGED);
            store.alerts().acknowledge(stored.apply(store), new AlertLog.Action(3, "day shift", "Seen"));
            assertThat(stored.apply(store).state()).isEqualTo(StoredAlert.State.ACKNOWLEDGED);
            store.alerts().shelve(stored.apply(store), 100, new AlertLog.Action(4, "day shift", "Until the stop"));
        }
        try (Store store = open(StoreOptions.DEFAULTS)) {
            store.alerts().endShelvings(99);
            assertThat(stored.apply(store).state()).isEqualTo(StoredAlert.State.SHELVED);
            store.alerts().endShelvings(100);
            assertThat(stored.apply(store).state()).isEqualTo(StoredAlert.State.UNACKNOWLEDGED);
            commit.accept(store, alert.clearedAt(101));
            assertThat(store.alerts().returned()).map(StoredAlert::state).containsExactly(StoredAlert.State.RETURNED);
            store.alerts().acknowledge(stored.apply(store), new AlertLog.Action(102, "night shift", ""));
            assertThat(stored.apply(store).state()).isEqualTo(StoredAlert.State.CLOSED);
            assertThat(store.alerts().eventsOf(1))
                    .map(event -> event.time() + " " + event.type() + " " + event.who())
                    .containsExactly(
                            "2 RAISED ",
                            "3 ACKNOWLEDGED day shift",
                            "4 SHELVED day shift",
                            "100 UNSHELVED ",
                            "101 CLEARED ",
                            "102 ACKNOWLEDGED night shift");
        }
    }

    @Test
    void retentionSaysSoWhenItDropsWhatAnOutputLacks() {
        PrintStream before = System.err;
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        System.setErr(new PrintStream(log, true, UTF_8));
        try (Store store = open(new StoreOptions(Optional.empty(), DAY, Long.MAX_VALUE))) {
            Cursor cursor = store.cursor("influxdb", true);
            write(store, 0, 10, 10, index -> index);
            store.pack();
            store.sweep(System.currentTimeMillis() + 2 * DAY);
            assertThat(cursor.backlog()).isZero();
            assertThat(log.toString(UTF_8)).contains("Retention is dropping values", "that influxdb has not received");
        } finally {
            System.setErr(before);
        }
    }

    @Test
    void aStoreThatAnOutageHasFilledTakesValuesOnceTheOutputHasThem() {
        try (Store store = open(new StoreOptions(Optional.empty(), Long.MAX_VALUE, 1_000_000))) {
            Cursor cursor = store.cursor("influxdb", true);
            store.sweep(0);
            for (int batch = 0; batch < 3; batch++) {
                write(store, batch * 10_000L, 10_000, 1, index -> 1);
                store.pack();
            }
            assertThatThrownBy(() -> write(store, 30_000, 30_000, 1, index -> 1))
                    .hasMessageContaining("is full");
            cursor.pass(cursor.next());
            store.sweep(0);
            write(store, 30_000, 30_000, 1, index -> 1);
            assertThat(store.archive().read(FLOW, 0, Long.MAX_VALUE).size()).isEqualTo(60_000);
        }
    }

    /** The expected values are those of a sorted map that is given the same changes. */
    @Test
    void valuesThatAreReplacedAndRemovedAnywhereReadAsTheLastWritten() {
        Random random = new Random(5);
        TreeMap<Long, Double> expected = new TreeMap<>();
        try (Store store = open(StoreOptions.DEFAULTS)) {
            int series = store.archive().register(List.of(FLOW))[0];
            for (int round = 0; round < 120; round++) {
                Commit commit = new Commit();
                long time = 60_000L * random.nextInt(20_000);
                for (int count = random.nextInt(random.nextBoolean() ? 5 : 1500); count >= 0; count--) {
                    time += 60_000L * (random.nextInt(300) == 0 ? random.nextInt(3000) : random.nextInt(2));
                    boolean removed = random.nextInt(10) == 0;
                    commit.values.accept(series, time, removed ? Column.REMOVED : round);
                    if (removed) {
                        expected.remove(time);
                    } else {
                        expected.put(time, (double) round);
                    }
                }
                store.commit(commit);
                List<String> found = new ArrayList<>();
                long from = 60_000L * random.nextInt(20_000);
                new Scan(store.archive(), List.of(FLOW), from, from + 3 * DAY)
                        .play(Long.MAX_VALUE, (slot, at, value) -> found.add(at + "=" + value));
                assertThat(found)
                        .isEqualTo(expected.subMap(from, from + 3 * DAY).entrySet().stream()
                                .map(Object::toString)
                                .toList());
                assertThat(store.archive()
                                .trend(FLOW, Screen.FINITE, 0, 100 * DAY, 1)
                                .points())
                        .hasSizeLessThan(2)
                        .allSatisfy(point -> assertThat(point.mean())
                                .isCloseTo(
                                        expected.values().stream()
                                                .mapToDouble(value -> value)
                                                .average()
                                                .orElseThrow(),
                                        within(1e-9)));
            }
        }
    }
}
