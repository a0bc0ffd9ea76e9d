package io.steamlens.service.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.steamlens.analytics.engine.Calibration;
import io.steamlens.service.Child;
import io.steamlens.service.Cli;
import io.steamlens.service.Examples;
import io.steamlens.service.Http;
import io.steamlens.service.NeedsServers;
import io.steamlens.service.Schemas;
import io.steamlens.service.demo.LoopbackServer;
import io.steamlens.service.plantfile.PlantFile;
import io.steamlens.service.run.LivePlant;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.assertj.core.api.ThrowingConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@NeedsServers
class ApiTest {
    @TempDir
    Path folder;

    private static final String USERS =
            "users: {eye: {password: viewer-word}, hand: {role: operator, password: operator-word}}";

    private static final String SOUND_PERIOD =
            "\"asset\": \"main\", \"from\": %d, \"to\": %d".formatted(Examples.START, Examples.START + 990_000);

    /** Serves a stored history that has one alert. Its source is never there. */
    private void serving(String web, ThrowingConsumer<String> test) throws IOException {
        PlantFile file = Examples.write(
                folder.resolve("plant.yaml"),
                Examples.fromOpcUa("opc.tcp://127.0.0.1:" + LoopbackServer.freePort(), "security: none") + "web: {"
                        + web + "}\n");
        Cli.succeed(
                "replay",
                file.path(),
                Examples.writeCsv(folder.resolve("data.csv"), Examples.history(2500)),
                "--to-store");
        try (LivePlant live = new LivePlant(file, Calibration.NONE);
                WebServer server = new WebServer(live, file.web(), folder, 0)) {
            test.accept(server.address());
        }
    }

    private static HttpRequest.Builder as(String login, HttpRequest.Builder request) {
        return request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8)));
    }

    private static HttpRequest.Builder post(String address, String body) {
        return Http.to(address)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(body));
    }

    private static int status(HttpRequest.Builder request) {
        return Http.send(request).statusCode();
    }

    @Test
    void everyRouteAnswersAsOpenApiDescribesIt() throws IOException {
        serving("", page -> {
            Child.eventually(
                    () -> assertThat(Http.json(page + "api/state").path("time").isNumber())
                            .isTrue());
            JsonNode description = Http.json(page + "openapi.json");
            String query = "?asset=main&area=plant&signal=FT-1&signal=main.drop_predicted&from=" + Examples.START
                    + "&to=" + (Examples.START + 3_000_000);
            assertThat(description.path("paths").properties()).hasSize(16).allSatisfy(route -> {
                String address = page
                        + route.getKey()
                                .substring(1)
                                .replace("{id}/{action}", "1/acknowledge")
                                .replace("{action}", "preview")
                        + query;
                HttpResponse<String> answer = Http.send(
                        route.getValue().has("get")
                                ? Http.to(address)
                                : post(address, "{\"comment\": \"Seen\", " + SOUND_PERIOD + "}"));
                String type = answer.headers()
                        .firstValue("Content-Type")
                        .orElseThrow()
                        .replaceFirst(";.*", "");
                JsonNode schema = route.getValue()
                        .elements()
                        .next()
                        .path("responses")
                        .path(String.valueOf(answer.statusCode()))
                        .path("content")
                        .path(type)
                        .path("schema");
                assertThat(schema.isObject()).as(address + " " + answer.body()).isTrue();
                if (type.equals("application/json")) {
                    assertThat(Schemas.faults(
                                    ((ObjectNode) schema.deepCopy()).set("components", description.path("components")),
                                    answer.body()))
                            .as(address)
                            .isEmpty();
                }
            });
        });
    }

    @Test
    void aDownloadAveragesToWhatThePageShows() throws IOException {
        serving("", page -> {
            String query = "?signal=FT-1&from=" + Examples.START + "&to=" + (Examples.START + 2_400_000);
            Path download = Files.writeString(
                    folder.resolve("download.csv"),
                    Http.send(Http.to(page + "api/series.csv" + query)).body());
            JsonNode averaged = Http.parse(Cli.succeed(
                            "average",
                            download,
                            "--format",
                            "json",
                            "--from",
                            "2024-01-08",
                            "--to",
                            "2024-01-08T00:40"))
                    .at("/averages/0");
            JsonNode shown = Http.json(page + "api/averages" + query).at("/averages/0");
            assertThat(shown.path("mean").asDouble())
                    .isCloseTo(averaged.path("mean").asDouble(), within(1e-7))
                    .isBetween(1.4, 1.6);
            assertThat(shown.path("coverage").asDouble())
                    .isEqualTo(averaged.path("coverage").asDouble())
                    .isLessThan(1);
            assertThat(Http.json(page + "api/series?signal=FT-2").path("error").asText())
                    .contains("Did you mean FT-1?");
            assertThat(Http.json(page + "api/series?signal=FT-1&from=x")
                            .path("error")
                            .asText())
                    .contains("from must be a whole number");
        });
    }

    @Test
    void otherSitesAndOtherNamesAreRefused() throws IOException {
        serving("names: [lens.example]", page -> {
            String action = page + "api/alerts/1/acknowledge";
            assertThat(status(post(action, "{}").header("Origin", "http://elsewhere.example")))
                    .isEqualTo(403);
            assertThat(status(post(action, "{}").setHeader("Content-Type", "text/plain")))
                    .isEqualTo(403);
            assertThat(status(post(action, "{"))).isEqualTo(400);
            assertThat(status(post(page + "api/alerts/1/shelve", "{\"until\": 5}")))
                    .isEqualTo(400);
            assertThat(Http.send(Http.to(page))
                            .headers()
                            .firstValue("Content-Security-Policy")
                            .orElseThrow())
                    .startsWith("default-src 'self'");
            Map.of("elsewhere.example", "403", "lens.example", "200")
                    .forEach((name, status) -> assertThatCode(() -> {
                                try (Socket socket = new Socket(
                                        InetAddress.getLoopbackAddress(),
                                        URI.create(page).getPort())) {
                                    socket.getOutputStream()
                                            .write(("GET /api/state HTTP/1.0\r\nHost: " + name + "\r\n\r\n")
                                                    .getBytes(UTF_8));
                                    assertThat(new String(
                                                    socket.getInputStream().readNBytes(12), UTF_8))
                                            .endsWith(status);
                                }
                            })
                            .doesNotThrowAnyException());
        });
    }

    @Test
    void aViewerMayLookAndAnOperatorMayActUnderTheirOwnName() throws IOException {
        serving(USERS, page -> {
            assertThat(Stream.of("", "api/state", "metrics", "health", "ready")
                            .map(route -> status(Http.to(page + route))))
                    .containsExactly(401, 401, 401, 200, 503);
            assertThat(status(as("eye:operator-word", Http.to(page)))).isEqualTo(401);
            assertThat(Http.send(as("eye:viewer-word", Http.to(page + "metrics")))
                            .body())
                    .contains("steamlens_source_connected{plant=\"test plant, east\",source=\"dcs\"} 0.0")
                    .doesNotContain("-word");
            assertThat(status(as("eye:viewer-word", post(page + "api/alerts/1/acknowledge", "{}"))))
                    .isEqualTo(403);
            assertThat(Http.parse(Http.send(as(
                                            "hand:operator-word",
                                            post(page + "api/alerts/1/acknowledge", "{\"who\": \"eye\"}")))
                                    .body())
                            .at("/actions/0/who")
                            .asText())
                    .isEqualTo("hand");
        });
        assertThat(Cli.refusal(
                        "check",
                        Files.writeString(folder.resolve("open.yaml"), Examples.PLANT + "web: {address: 0.0.0.0}")))
                .contains("web.address: can be reached from other machines, so it needs users");
    }

    @Test
    void servesTls() throws IOException {
        Child.keytool(
                folder,
                "-genkeypair -keyalg RSA -dname CN=lens -ext san=ip:127.0.0.1 -storepass store-word -keystore "
                        + folder.resolve("web.p12"));
        serving("tls: {keystore: web.p12, password: store-word}", page -> {
            TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
            trust.init(KeyStore.getInstance(folder.resolve("web.p12").toFile(), "store-word".toCharArray()));
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            assertThat(page).startsWith("https:");
            assertThat(HttpClient.newBuilder()
                            .sslContext(context)
                            .proxy(HttpClient.Builder.NO_PROXY)
                            .build()
                            .send(Http.to(page + "health").build(), HttpResponse.BodyHandlers.ofString())
                            .body())
                    .isEqualTo("{\"ok\":true}");
        });
    }

    @Test
    void afterSomeWrongPasswordsAnAddressHasToWait() throws IOException {
        serving(USERS, page -> {
            assertThat(IntStream.range(0, 12)
                            .map(guess -> status(as("hand:guess-" + guess, Http.to(page))))
                            .boxed())
                    .startsWith(401, 401, 401, 401, 401)
                    .contains(429);
            assertThat(status(as("eye:viewer-word", post(page + "api/reload", "{}"))))
                    .isEqualTo(403);
        });
    }

    @Test
    void onlyAnOperatorCalibratesAndAPlantsFirstCalibrationGetsAFile() throws IOException {
        serving(USERS, page -> {
            Function<String, HttpRequest.Builder> action =
                    name -> post(page + "api/calibration/" + name, "{\"who\": \"another\", " + SOUND_PERIOD + "}");
            assertThat(status(as("eye:viewer-word", action.apply("apply")))).isEqualTo(403);
            assertThat(status(as("hand:operator-word", action.apply("undo")))).isEqualTo(422);
            for (String name : List.of("apply", "apply", "undo")) {
                assertThat(status(as("hand:operator-word", action.apply(name)))).isEqualTo(200);
            }
            assertThat(PlantFile.load(folder.resolve("plant.yaml"))
                            .calibration(null)
                            .fits())
                    .containsOnlyKeys("main");
            assertThat(status(as("hand:operator-word", action.apply("undo")))).isEqualTo(200);
            assertThat(PlantFile.load(folder.resolve("plant.yaml"))
                            .calibration(null)
                            .fits())
                    .isEmpty();
            assertThat(Http.parse(Http.send(as("eye:viewer-word", Http.to(page + "api/evidence?asset=main")))
                                    .body())
                            .findValuesAsText("who"))
                    .containsExactly("hand", "hand", "hand", "hand");

            assertThat(status(as("hand:operator-word", action.apply("apply")))).isEqualTo(200);
            String applied = Files.readString(folder.resolve("plant-calibration.yaml"));
            Files.writeString(folder.resolve("plant.yaml"), "broken");
            assertThat(status(as("hand:operator-word", action.apply("undo")))).isEqualTo(422);
            assertThat(folder.resolve("plant-calibration.yaml")).hasContent(applied);
        });
    }
}
