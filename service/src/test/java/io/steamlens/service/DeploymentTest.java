package io.steamlens.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.steamlens.service.cli.Steamlens;
import io.steamlens.service.demo.LoopbackServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files of deploy/, as far as they can be run without containers or Windows. */
class DeploymentTest {
    private static final Path DEPLOY = Path.of("..", "deploy");

    @TempDir
    Path folder;

    private static String basic(String login) {
        return "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8));
    }

    @NeedsServers
    @Test
    void influxDbIsSetUpWithAnyPasswordAndTakesAChangedOne() {
        for (String password : List.of("a b'c\\d\"$e", "it's another")) {
            int port = LoopbackServer.freePort();
            Map<String, String> settings = new HashMap<>(Influxd.settings(folder, port));
            settings.putAll(Map.of(
                    "INFLUX_PASSWORD",
                    password,
                    "GRAFANA_PASSWORD",
                    password + "!",
                    "SETUP_PORT",
                    String.valueOf(LoopbackServer.freePort())));
            try (Child influx = new Child(
                    folder.resolve("log"),
                    settings,
                    List.of("bash", DEPLOY.resolve("start-influxdb").toString(), "run", "-config", "/dev/null"))) {
                BiFunction<String, String, Integer> status = (login, route) -> Http.send(Http.to(
                                        "http://127.0.0.1:" + port + route)
                                .header("Authorization", basic(login))
                                .POST(HttpRequest.BodyPublishers.ofString(route.contains("write") ? "m v=1" : "")))
                        .statusCode();
                Child.eventually(() -> assertThat(status.apply("steamlens:" + password, "/write?db=steamlens"))
                        .as(influx.output())
                        .isEqualTo(204));
                assertThat(status.apply("grafana:" + password + "!", "/query?db=steamlens&q=SELECT+v+FROM+m"))
                        .isEqualTo(200);
                assertThat(status.apply("grafana:" + password + "!", "/write?db=steamlens"))
                        .isEqualTo(403);
                assertThat(status.apply("steamlens:wrong", "/write?db=steamlens"))
                        .isEqualTo(401);
            }
        }
    }

    @NeedsServers
    @Test
    void theStarterPlantFileAnswersPrometheusUnderItsContainersName() throws IOException {
        String nowhere = "127.0.0.1:" + LoopbackServer.freePort();
        Path plant = Files.writeString(
                folder.resolve("plant.yaml"),
                Files.readString(DEPLOY.resolve("plant/plant.yaml"))
                        .replace("/var/lib/steamlens", folder.toString())
                        .replace("0.0.0.0", "127.0.0.1")
                        .replace("dcs.example:4840", nowhere));
        try (Child service = Child.java(
                        folder.resolve("log"),
                        Map.of(
                                "OPERATOR_PASSWORD",
                                "operator-word",
                                "INFLUX_URL",
                                "http://" + nowhere,
                                "INFLUX_PASSWORD",
                                "x"),
                        Steamlens.class.getName(),
                        "run",
                        plant,
                        "--port",
                        0);
                Socket socket = new Socket(
                        InetAddress.getLoopbackAddress(),
                        URI.create(service.page()).getPort())) {
            socket.getOutputStream()
                    .write(("GET /metrics HTTP/1.0\r\nHost: steamlens:8080\r\nAuthorization: "
                                    + basic("operator:operator-word") + "\r\n\r\n")
                            .getBytes(UTF_8));
            assertThat(new String(socket.getInputStream().readNBytes(12), UTF_8))
                    .endsWith("200");
        }
    }

    @Test
    void theWindowsLauncherKeepsPipedInputFromChcp() throws IOException {
        assertThat(Files.readAllLines(DEPLOY.resolve("src/bin/steamlens.cmd")))
                .filteredOn(line -> line.startsWith("chcp"))
                .singleElement()
                .asString()
                .contains("<nul");
    }
}
