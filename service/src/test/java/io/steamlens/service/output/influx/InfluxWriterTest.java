package io.steamlens.service.output.influx;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.steamlens.service.Cli;
import io.steamlens.service.Examples;
import io.steamlens.service.Http;
import io.steamlens.service.Influxd;
import io.steamlens.service.NeedsServers;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@NeedsServers
class InfluxWriterTest {
    @TempDir
    Path folder;

    private Cli backfill(Influxd influx, String keys) throws IOException {
        return backfill(influx.url(), keys);
    }

    private Cli backfill(String url, String keys) throws IOException {
        Path plant = Files.writeString(
                folder.resolve("plant.yaml"),
                Examples.PLANT.replace("  main:", "  'a b,c=\"d\\e':") + "outputs: {influxdb: {url: '" + url + "', "
                        + keys + "}}");
        return Cli.run(
                "replay", plant, Examples.writeCsv(folder.resolve("data.csv"), Examples.history(1200)), "--to-store");
    }

    @Test
    void splitsWhatIsTooLargeAndGetsPastWhatIsRefusedForGood() throws IOException {
        try (Influxd influx = new Influxd(folder, Map.of("INFLUXDB_HTTP_MAX_BODY_SIZE", "30000"))) {
            influx.series("CREATE DATABASE steamlens");
            assertThat(Http.send(Http.to(influx.url() + "/write?db=steamlens&precision=ms")
                                    .POST(HttpRequest.BodyPublishers.ofString(
                                            "alert active=\"text\" " + Examples.START)))
                            .statusCode())
                    .isEqualTo(204);
            Cli done = backfill(influx, "");
            assertThat(done.status()).as(done.err()).isZero();
            assertThat(influx.first("SELECT count(good) FROM reading").asInt()).isEqualTo(2400);
            assertThat(influx.first("SELECT count(active) FROM alert").asInt()).isOne();
            assertThat(influx.first("SHOW TAG VALUES FROM line WITH KEY = asset")
                            .asText())
                    .isEqualTo("a b,c=\"d\\e");
        }
    }

    @Test
    void aWrongPasswordKeepsTheValuesForTheRightOne() throws IOException {
        try (Influxd influx = new Influxd(folder, Map.of("INFLUXDB_HTTP_AUTH_ENABLED", "true"))) {
            influx.series("CREATE USER steamlens WITH PASSWORD 'right-word' WITH ALL PRIVILEGES");
            assertThat(backfill(influx, "password: wrong-word").err()).contains("influxdb has not got it all");
            assertThat(Cli.run("check", folder.resolve("plant.yaml"), "--connect")
                            .out())
                    .contains("refuses the log-in")
                    .doesNotContain("wrong-word");
            assertThat(backfill(influx, "password: right-word").out()).startsWith("0 values added");
            assertThat(Http.json(influx.url()
                                    + "/query?db=steamlens&u=steamlens&p=right-word&q=SELECT+count(good)+FROM+reading")
                            .at("/results/0/series/0/values/0/1")
                            .asInt())
                    .isEqualTo(2400);
        }
    }

    private static HttpServer proxyAnswering(int status, String text) throws IOException {
        HttpServer proxy = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        proxy.createContext("/", exchange -> {
            exchange.getRequestBody().readAllBytes();
            byte[] body = text.getBytes(UTF_8);
            exchange.sendResponseHeaders(status, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        proxy.start();
        return proxy;
    }

    private void assertThatTheStoreStillHasItAll() throws IOException {
        try (Influxd influx = new Influxd(folder, Map.of())) {
            assertThat(backfill(influx, "").out()).startsWith("0 values added");
            assertThat(influx.first("SELECT count(good) FROM reading").asInt()).isEqualTo(2400);
        }
    }

    @Test
    void whatIsTurnedAwayAsTooMuchOrUnavailableIsSentAgain() throws IOException {
        for (int status : new int[] {429, 503}) {
            HttpServer proxy = proxyAnswering(status, "Try later.");
            try {
                assertThat(backfill("http://127.0.0.1:" + proxy.getAddress().getPort(), "")
                                .err())
                        .contains("influxdb has not got it all");
            } finally {
                proxy.stop(0);
            }
        }
        assertThatTheStoreStillHasItAll();
    }

    @Test
    void aProxyThatRefusesEveryRequestLosesNothingAndTheAddressKeepsItsSecret() throws IOException {
        HttpServer proxy = proxyAnswering(400, "Client sent an HTTP request to an HTTPS server.");
        try {
            assertThat(backfill("http://127.0.0.1:" + proxy.getAddress().getPort() + "/?p=secret-word", "")
                            .err())
                    .contains("influxdb has not got it all");
            assertThat(Cli.run("check", folder.resolve("plant.yaml"), "--connect")
                            .out())
                    .contains("answers 400", "to an HTTPS server. Check url")
                    .doesNotContain("secret-word");
        } finally {
            proxy.stop(0);
        }
        assertThatTheStoreStillHasItAll();
    }
}
