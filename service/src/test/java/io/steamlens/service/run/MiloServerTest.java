package io.steamlens.service.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import io.steamlens.analytics.engine.Calibration;
import io.steamlens.service.Child;
import io.steamlens.service.Cli;
import io.steamlens.service.Examples;
import io.steamlens.service.NeedsServers;
import io.steamlens.service.demo.LoopbackServer;
import io.steamlens.service.plantfile.PlantFile;
import io.steamlens.service.store.Series;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfigLimits;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@NeedsServers
class MiloServerTest {
    @TempDir
    Path folder;

    private final int port = LoopbackServer.freePort();

    private PlantFile plant(String more) throws IOException {
        return Examples.write(
                folder.resolve("plant.yaml"),
                Examples.fromOpcUa("opc.tcp://127.0.0.1:" + port, "security: none, timeout: 3 s") + more);
    }

    private static DataValue value(Object content, long status, DateTime sourceTime) {
        return new DataValue(new Variant(content), new StatusCode(status), sourceTime, DateTime.now());
    }

    @Test
    void everyChangeArrivesOnceAndARestartWithAnotherNamespaceIndexLeavesAGap() throws IOException {
        try (Listening source = new Listening(plant(""))) {
            source.awaitProblem("Check that the server is running");
            try (LoopbackServer server = new LoopbackServer(port)) {
                server.set("FT-1", System.currentTimeMillis(), 0);
                server.start();
                for (int value = 0; value <= 500; value++) {
                    server.set("FT-1", System.currentTimeMillis(), value);
                    if (value % 50 == 0) {
                        source.await(0, value);
                    }
                }
                assertThat(source.source.status().tagProblems()).containsOnlyKeys("PDT-1");
                server.set("PDT-1", System.currentTimeMillis(), 7);
                source.await(1, 7);
            }
            source.await(0, Double.NaN);
            try (LoopbackServer server = new LoopbackServer(
                    port, config -> {}, made -> made.getNamespaceTable().add("urn:another"))) {
                server.set("FT-1", System.currentTimeMillis(), 501);
                server.start();
                source.await(0, 501);
                assertThat(source.values(0))
                        .isEqualTo(DoubleStream.concat(
                                        IntStream.rangeClosed(0, 500).asDoubleStream(),
                                        DoubleStream.of(Double.NaN, 501))
                                .boxed()
                                .toList());
                assertThat(source.samples(0))
                        .map(Listening.Sample::time)
                        .isSorted()
                        .doesNotHaveDuplicates();
            }
        }
    }

    @Test
    void oddTimesStatusesAndTypesAreTakenForWhatTheyAre() throws IOException {
        long start = System.currentTimeMillis();
        try (LoopbackServer server = new LoopbackServer(port).start()) {
            server.set("FT-1", start, 0);
            server.set("PDT-1", value(new Double[] {1.0, 2.0}, 0, DateTime.now()));
            try (Listening source = new Listening(plant(""))) {
                source.await(0, 0);
                DateTime stuck = DateTime.now();
                server.set("FT-1", value(1.5f, 0, DateTime.MIN_VALUE));
                server.set("FT-1", value(uint(4_000_000_000L), 0xC0, stuck));
                server.set("FT-1", value(true, 0, stuck));
                server.set("FT-1", value(9.0, StatusCodes.Bad_SensorFailure, DateTime.now()));
                server.set("FT-1", value(2, 0, new DateTime(Instant.now().plusSeconds(86_400))));
                source.await(0, 2);
                assertThat(source.values(0)).containsExactly(0.0, 1.5, 4e9, 1.0, Double.NaN, 2.0);
                assertThat(source.samples(0))
                        .allMatch(
                                sample -> sample.time() >= start && sample.time() < System.currentTimeMillis() + 1000);
                assertThat(source.source.status().redated()).isEqualTo(3);
                assertThat(source.source.status().tagProblems().get("PDT-1")).contains("is an array, not a number");
            }
        }
    }

    @Test
    void aSteadyValueIsFreshForAsLongAsTheServerIsHeardAndItsLossIsOneAlert() throws IOException {
        PlantFile file = plant("stale_after: 6 s");
        try (LivePlant live = new LivePlant(file, Calibration.NONE)) {
            try (LoopbackServer server = new LoopbackServer(port).start()) {
                server.set("FT-1", System.currentTimeMillis(), 1.5092);
                server.set("PDT-1", System.currentTimeMillis(), 563);
                Child.eventually(() -> assertThat(Examples.contents(live.store(), 0, Long.MAX_VALUE)
                                .get(Series.of(file.plant().tags().get(0))))
                        .filteredOn(sample -> sample.endsWith(" 1.5092"))
                        .hasSizeGreaterThan(3));
            }
            long lost = System.currentTimeMillis();
            Child.eventually(() -> assertThat(live.monitor().snapshot().time()).isGreaterThan(lost + 12_000));
            Child.eventually(() -> assertThat(live.store().alerts().active())
                    .map(stored -> stored.alert().condition())
                    .containsExactly("source-lost"));
            assertThat(live.monitor()
                            .snapshot()
                            .values()
                            .get("main.drop_predicted")
                            .reason())
                    .contains("FT-1");
        }
    }

    @Test
    void aServerThatLimitsItsCallsStillGivesEveryTag() throws IOException {
        OpcUaServerConfigLimits limits = new OpcUaServerConfigLimits() {
            @Override
            public UInteger getMaxMonitoredItemsPerCall() {
                return uint(70);
            }
        };
        try (LoopbackServer server = new LoopbackServer(port, config -> config.setLimits(limits), made -> {}).start()) {
            try (Listening source = listenToMany(server)) {
                Child.eventually(() -> assertThat(IntStream.range(0, 1200))
                        .allMatch(tag -> source.values(tag).equals(List.of((double) tag))));
            }
            assertThat(Cli.run("browse", server.endpoint()).err())
                    .contains("does not offer security sign-and-encrypt", "choose --security none");
        }
    }

    /** Each of 1,200 tags has its own number for its value. */
    private Listening listenToMany(LoopbackServer server) throws IOException {
        IntStream.range(0, 1200).forEach(tag -> server.set("T" + tag, System.currentTimeMillis(), tag));
        String tags = IntStream.range(0, 1200)
                .mapToObj(tag -> "  T%d: {unit: kg/s, address: 'nsu=urn:steamlens:demo;s=T%d'}\n".formatted(tag, tag))
                .collect(Collectors.joining());
        return new Listening(Examples.write(
                folder.resolve("many.yaml"),
                "version: 1\nname: many\nsources: {dcs: {kind: opcua, security: none, interval: 50 ms, endpoint: '"
                        + server.endpoint() + "'}}\ntags:\n" + tags));
    }

    @Test
    void aServerThatLimitsItsSubscriptionsGivesWhatFitsAndTheRestIsNamed() throws IOException {
        OpcUaServerConfigLimits limits = new OpcUaServerConfigLimits() {
            @Override
            public UInteger getMaxSubscriptionsPerSession() {
                return uint(1);
            }
        };
        try (LoopbackServer server = new LoopbackServer(port, config -> config.setLimits(limits), made -> {}).start();
                Listening source = listenToMany(server)) {
            source.await(999, 999);

            Child.eventually(
                    () -> assertThat(source.source.status().connected()).isTrue());
            assertThat(source.source.status().tagProblems())
                    .hasSize(200)
                    .hasEntrySatisfying("T1000", problem -> assertThat(problem).contains("Raise its limits"));
        }
    }

    @Test
    void aUnitThatTheServerContradictsIsNamedAndConvertsNothing() throws IOException {
        try (LoopbackServer server = new LoopbackServer(port).start()) {
            server.set("FT-1", System.currentTimeMillis(), 5.4);
            server.set("PDT-1", System.currentTimeMillis(), 563);
            server.setUnit("FT-1", "t/h");
            server.setUnit("PDT-1", "Pa");
            PlantFile file = plant("");
            assertThat(Cli.run("check", file.path(), "--connect").out())
                    .containsPattern("FAIL +FT-1: is in kg/s, but its server says t/h")
                    .containsPattern("ok +PDT-1: 563 Pa");
            try (Listening source = new Listening(file)) {
                source.await(0, 5.4);
            }
        }
    }

    @Test
    void aServerThatReadsFewNodesAtOnceCanBeBrowsed() {
        OpcUaServerConfigLimits limits = new OpcUaServerConfigLimits() {
            @Override
            public UInteger getMaxNodesPerRead() {
                return uint(20);
            }
        };
        try (LoopbackServer server = new LoopbackServer(port, config -> config.setLimits(limits), made -> {}).start()) {
            IntStream.range(0, 200).forEach(tag -> server.set("T" + tag, System.currentTimeMillis(), tag));
            assertThat(Cli.succeed("browse", server.endpoint(), "--security", "none"))
                    .contains("s=T0", "s=T199");
        }
    }

    @Test
    void aQueueThatOverflowsAndAnIntervalThatIsRevisedAreTold() throws IOException {
        OpcUaServerConfigLimits limits = new OpcUaServerConfigLimits() {
            @Override
            public Double getMinPublishingInterval() {
                return 2000.0;
            }

            @Override
            public Double getDefaultPublishingInterval() {
                return 2000.0;
            }
        };
        try (LoopbackServer server = new LoopbackServer(port, config -> config.setLimits(limits), made -> {}).start()) {
            server.set("FT-1", System.currentTimeMillis(), 0);
            server.set("PDT-1", System.currentTimeMillis(), 0);
            try (Listening source = new Listening(plant("stale_after: 1 s"))) {
                source.await(0, 0);
                assertThat(source.source.status().tagProblems().get("PDT-1")).contains("only every 2 s");
                IntStream.rangeClosed(1, 1000).forEach(value -> server.set("FT-1", System.currentTimeMillis(), value));
                source.await(0, 1000);
                assertThat(source.source.status().troubles().loss()).contains("queue for FT-1 has overflowed");
                assertThat(source.values(1))
                        .as("a value that is not sampled is not repeated")
                        .hasSize(1);
            }
        }
    }
}
