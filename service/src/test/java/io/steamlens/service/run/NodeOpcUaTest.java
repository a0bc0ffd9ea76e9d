package io.steamlens.service.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.steamlens.analytics.engine.Calibration;
import io.steamlens.service.Child;
import io.steamlens.service.Cli;
import io.steamlens.service.Examples;
import io.steamlens.service.NeedsServers;
import io.steamlens.service.cli.Steamlens;
import io.steamlens.service.demo.LoopbackServer;
import io.steamlens.service.plantfile.PlantFile;
import io.steamlens.service.store.Series;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against a server that shares no code with our client, and that calls itself by a name that does not resolve. */
@NeedsServers
class NodeOpcUaTest {
    @TempDir
    static Path folder;

    private static final String LOGIN = "username: operator, password: s3cret-word";
    private static Child server;
    private static String endpoint;

    private static PlantFile plant(String keys) throws IOException {
        return Examples.write(folder.resolve("plant.yaml"), Examples.fromOpcUa(endpoint, keys));
    }

    /** Neither side trusts the other at first, and each refusal says which file to move. */
    @BeforeAll
    static void anUntrustedServerIsRefusedUntilBothSidesTrustEachOther() throws IOException {
        int port = LoopbackServer.freePort();
        endpoint = "opc.tcp://127.0.0.1:" + port;
        server = new Child(
                folder.resolve("server.log"),
                Map.of(),
                List.of(
                        "node",
                        "src/test/node/server.js",
                        String.valueOf(port),
                        folder.resolve("server").toString()));
        server.awaitOutput("serving");
        try (Listening source = new Listening(plant(LOGIN))) {
            Matcher advice = Pattern.compile("move (\\S+) to (\\S+)")
                    .matcher(source.awaitProblem("Steamlens does not trust the server's certificate"));
            assertThat(advice.find()).isTrue();
            assertThat(source.values(0)).isEmpty();
            Files.move(Path.of(advice.group(1)), Path.of(advice.group(2), "server.der"));

            assertThat(source.awaitProblem("the server does not trust Steamlens"))
                    .contains(folder.resolve("pki/own/steamlens.der").toString());
            try (Stream<Path> rejected = Files.list(folder.resolve("server/pki/rejected"))) {
                Path ours = rejected.findFirst().orElseThrow();
                Files.move(ours, folder.resolve("server/pki/trusted/certs").resolve(ours.getFileName()));
            }
            source.await(1, 40_000);
        }
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void dataResumesAfterTheServerHangsWithItsSocketOpen() throws IOException {
        try (Listening source = new Listening(plant("timeout: 3 s, " + LOGIN))) {
            Child.eventually(() -> assertThat(source.values(0)).hasSizeGreaterThan(20));
            server.signal("STOP");
            long stopped = System.currentTimeMillis();
            try {
                source.await(1, Double.NaN);
                assertThat(source.source.status().connected()).isFalse();
            } finally {
                server.signal("CONT");
            }
            source.await(1, 40_000);
            List<Double> before =
                    source.values(0).stream().takeWhile(value -> !value.isNaN()).toList();
            assertThat(before)
                    .isEqualTo(IntStream.range(0, before.size())
                            .mapToObj(index -> before.get(0) + index)
                            .toList());
            assertThat(source.samples(0).get(before.size()).time())
                    .as("the gap starts when the server was last heard")
                    .isLessThan(stopped + 2000);
        }
    }

    @Test
    void checkTriesEachWayOfLoggingIn() throws IOException {
        Child.keytool(
                folder,
                "-genkeypair -keyalg RSA -dname CN=engineer -ext ku=digitalSignature,nonRepudiation,keyEncipherment,dataEncipherment,keyCertSign -storepass user-word -keystore "
                        + folder.resolve("user.p12"));
        assertThat(Cli.succeed("check", plant("security: sign, " + LOGIN).path(), "--connect"))
                .contains("ok    source dcs", "PDT-1: 40000 Pa");
        assertThat(Cli.succeed(
                        "check",
                        plant("user_certificate: user.p12, password: user-word").path(),
                        "--connect"))
                .contains("PDT-1: 40000 Pa");
        assertThat(Cli.run(
                                "check",
                                plant("username: operator, password: wrong-word")
                                        .path(),
                                "--connect")
                        .out())
                .contains("refused the log-in")
                .doesNotContain("wrong-word");
        assertThat(Cli.run("check", plant("").path(), "--connect").out())
                .contains("does not allow a log-in of the type Anonymous");
        assertThat(Cli.run(
                                "check",
                                plant("username: operator, password: '${NO_SUCH_VARIABLE}'")
                                        .path(),
                                "--connect")
                        .out())
                .contains("NO_SUCH_VARIABLE is not set");
    }

    @Test
    void browseListsVariablesAsABlockThatAPlantFileTakes() throws IOException {
        try (Child browse = Child.java(
                folder.resolve("browse.log"),
                Map.of("OPCUA_PASSWORD", "s3cret-word"),
                Steamlens.class.getName(),
                "browse",
                endpoint,
                "--pki",
                folder.resolve("pki"),
                "--username",
                "operator",
                "--tags")) {
            assertThat(browse.awaitExit()).as(browse.output()).isZero();
            assertThat(browse.output())
                    .contains(
                            "  FT-1: {unit: kg/s, range: [0, 100000], address: 'nsu=urn:steamlens:demo;s=FT-1'}",
                            "# Give its unit.",
                            "2 variables.");
            String pasted = "version: 1\nname: pasted\nsources: {dcs: {kind: opcua, endpoint: '" + endpoint + "', "
                    + LOGIN + "}}\n" + browse.output().replace("2 variables.", "");
            assertThat(Cli.succeed("check", Files.writeString(folder.resolve("pasted.yaml"), pasted), "--connect"))
                    .contains("PDT-1: 40000");
        }
    }

    /** FT-1 counts up, so a sample that is missing shows. PDT-1 never changes. */
    @Test
    void theTimeInWhichTheServiceWasStoppedIsFetchedFromTheHistorian() throws IOException {
        PlantFile file = plant(LOGIN);
        List<Series> tags = file.plant().tags().stream().map(Series::of).toList();
        try (LivePlant live = new LivePlant(file, Calibration.NONE)) {
            Child.eventually(() -> assertThat(live.monitor().counts().samples()).isGreaterThan(20));
        }
        long stopped = System.currentTimeMillis();
        try (Listening meanwhile = new Listening(file)) {
            Child.eventually(() -> assertThat(meanwhile.values(0)).hasSizeGreaterThan(40));
        }
        long started = System.currentTimeMillis();
        try (LivePlant live = new LivePlant(file, Calibration.NONE)) {
            Child.eventually(() -> {
                assertThat(live.monitor().snapshot().time()).isGreaterThan(started);
                Map<Series, List<String>> gap = Examples.contents(live.store(), stopped, started);
                List<Double> counts = gap.get(tags.get(0)).stream()
                        .map(sample -> Double.valueOf(sample.split(" ", -1)[1]))
                        .toList();
                assertThat(counts)
                        .hasSizeGreaterThan(35)
                        .isEqualTo(IntStream.range(0, counts.size())
                                .mapToObj(index -> counts.get(0) + index)
                                .toList());
                assertThat(gap.get(new Series("line", "main", "mass_flow", "kg/s")))
                        .isNotEmpty()
                        .noneMatch(result -> result.endsWith("NaN"));
                assertThat(gap.get(new Series("line", "main", "drop_measured", "Pa")))
                        .isNotEmpty()
                        .allMatch(result -> result.endsWith(" 40000.0"));
            });

            Monitor before = live.monitor();
            long reloaded = System.currentTimeMillis();
            live.reload();
            assertThat(live.monitor()).isNotSameAs(before);
            assertThat(live.sources().get("dcs").connected())
                    .as("an unchanged source stays connected")
                    .isTrue();
            Child.eventually(() -> assertThat(live.monitor().snapshot().time()).isGreaterThan(reloaded + 2000));
            assertThat(Examples.contents(live.store(), reloaded - 200, reloaded + 2000)
                            .get(tags.get(0)))
                    .isNotEmpty()
                    .noneMatch(sample -> sample.endsWith("NaN"));
        }
    }

    @Test
    void aNotificationThatCannotBeRepeatedEndsTheValuesAndSubscribesAnew() throws IOException {
        try (Listening source = new Listening(plant(LOGIN))) {
            Child.eventually(() -> assertThat(source.values(0)).hasSizeGreaterThan(5));
            server.signal("USR2");
            Child.eventually(() -> assertThat(source.values(1)).startsWith(40_000.0, Double.NaN, 40_000.0));
            assertThat(source.source.status().troubles().loss()).contains("A notification from the server was lost");
        }
    }

    /** In a process of its own, since a secured connection leaves what this needs in place. */
    @Test
    void aPasswordThatNeedsTheNewestPolicyIsTakenOnAnUnsecuredChannel(@TempDir Path own) throws IOException {
        int port = LoopbackServer.freePort();
        try (Child open = new Child(
                own.resolve("server.log"),
                Map.of(),
                List.of("node", "src/test/node/server.js", String.valueOf(port), own.toString(), "open"))) {
            open.awaitOutput("serving");
            Path plant = Files.writeString(
                    own.resolve("plant.yaml"),
                    Examples.fromOpcUa("opc.tcp://127.0.0.1:" + port, "security: none, " + LOGIN));
            try (Child check = Child.steamlens(own.resolve("check.log"), "check", plant, "--connect")) {
                assertThat(check.awaitExit()).as(check.output()).isZero();
            }
        }
    }
}
