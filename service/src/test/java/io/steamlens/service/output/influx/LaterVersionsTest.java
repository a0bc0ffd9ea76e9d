package io.steamlens.service.output.influx;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.steamlens.service.Cli;
import io.steamlens.service.Examples;
import io.steamlens.service.Http;
import io.steamlens.service.Influxd;
import io.steamlens.service.NeedsServers;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** InfluxDB 2 and 3 cannot be run here. A real InfluxDB 1 stands behind a gate that enforces their documented limits. */
@NeedsServers
class LaterVersionsTest {
    @TempDir
    Path folder;

    private static final class Gate implements AutoCloseable {
        final List<Integer> linesPerWrite = new CopyOnWriteArrayList<>();
        final Set<String> networkColumns = ConcurrentHashMap.newKeySet();
        private final HttpServer server =
                HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        private final Influxd influx;
        private final String version;

        Gate(Influxd influx, String version) throws IOException {
            this.influx = influx;
            this.version = version;
            server.createContext("/", this::pass);
            server.start();
        }

        private void pass(HttpExchange exchange) throws IOException {
            String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
            String request = URLDecoder.decode(exchange.getRequestURI().toString(), UTF_8);
            body.lines()
                    .filter(line -> line.startsWith("network,"))
                    .flatMap(line -> Arrays.stream(line.split(" ", -1)[1].split(",", -1)))
                    .forEach(field -> networkColumns.add(field.split("=", -1)[0]));
            if (version.equals("3.0.0")
                    && !"Token the-token".equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
                answer(exchange, 401, "{\"error\": \"the request was not authenticated\"}");
            } else if (request.startsWith("/ping")) {
                exchange.getResponseHeaders().add("X-Influxdb-Version", version);
                answer(exchange, 200, "{}");
            } else if (version.startsWith("v2") && (request + body).contains("CREATE")) {
                answer(exchange, 200, "{\"results\": [{\"error\": \"not implemented: CREATE DATABASE\"}]}");
            } else if (networkColumns.size() + 3 > 500 || body.length() > 10_485_760) {
                answer(exchange, 422, "{\"error\": \"too many columns, or too large\"}");
            } else {
                linesPerWrite.add((int) body.lines().count());
                HttpResponse<String> real = Http.send(Http.to(influx.url() + exchange.getRequestURI())
                        .header("Content-Type", "application/x-www-form-urlencoded")
                        .POST(HttpRequest.BodyPublishers.ofString(body)));
                answer(exchange, real.statusCode(), real.body());
            }
        }

        private static void answer(HttpExchange exchange, int status, String body) throws IOException {
            exchange.sendResponseHeaders(status, body.isEmpty() ? -1 : 0);
            exchange.getResponseBody().write(body.getBytes(UTF_8));
            exchange.close();
        }

        String output() {
            return "outputs: {influxdb: {url: 'http://127.0.0.1:"
                    + server.getAddress().getPort() + "', password: the-token}}\n";
        }

        @Override
        public void close() {
            server.stop(0);
        }
    }

    @Test
    void aMissingBucketIsFoundByCheck() throws IOException {
        try (Influxd influx = new Influxd(folder, Map.of());
                Gate gate = new Gate(influx, "v2.7.12")) {
            Path plant = Files.writeString(folder.resolve("plant.yaml"), Examples.PLANT + gate.output());
            assertThat(Cli.run("check", plant, "--connect").out())
                    .contains("FAIL  influxdb", "has no bucket for the database steamlens");
            influx.series("CREATE DATABASE steamlens");
            assertThat(Cli.succeed("check", plant, "--connect")).contains("ok    influxdb");
        }
    }

    /** Version 3 answers one write a second, so the lines in a write are the lines in a second. */
    @Test
    void versionThreeTakesTheTokenAndGetsLargeWrites() throws IOException {
        try (Influxd influx = new Influxd(folder, Map.of());
                Gate gate = new Gate(influx, "3.0.0")) {
            Path plant = Files.writeString(
                    folder.resolve("plant.yaml"), Examples.PLANT.replace("step: 1 s", "step: 1 min") + gate.output());
            Cli.succeed(
                    "replay",
                    plant,
                    Examples.writeCsv(folder.resolve("data.csv"), Examples.history(30_000)),
                    "--to-store");
            assertThat(influx.first("SELECT count(good) FROM reading").asInt()).isEqualTo(60_000);
            assertThat(Collections.max(gate.linesPerWrite)).isGreaterThan(30_000);
        }
    }

    @Test
    void aLargeNetworkStaysWithinVersionThreesColumnsAndKeepsEveryResult() throws IOException {
        String text =
                "version: 1\nname: p\nstep: 10 s\ntags: {FT-1: {unit: kg/s}}\nassets:\n  mains:\n    kind: network\n    fluid: water\n    nodes:\n      n0: {pressure: 8 bara, temperature: 20 °C}\n"
                        + IntStream.range(1, 300)
                                .mapToObj(node -> "      n" + node + ": {demand: FT-1}\n")
                                .collect(Collectors.joining())
                        + "    branches:\n"
                        + IntStream.range(1, 300)
                                .mapToObj(node -> "      b" + node + ": {from: n0, to: n" + node
                                        + ", path: [{pipe: 10 m, bore: 100 mm}]}\n")
                                .collect(Collectors.joining());
        try (Influxd influx = new Influxd(folder, Map.of());
                Gate gate = new Gate(influx, "3.0.0")) {
            Cli.succeed(
                    "replay",
                    Files.writeString(folder.resolve("plant.yaml"), text + gate.output()),
                    Examples.writeCsv(folder.resolve("data.csv"), Examples.history(30)),
                    "--to-store");
            assertThat(gate.networkColumns).hasSizeBetween(400, 497).contains("n1.pressure");
            assertThat(
                            influx.series(
                                    "SELECT last(value), last(uncertainty) FROM named_result WHERE result =~ /^n\\d+\\.pressure$/ GROUP BY result"))
                    .hasSizeGreaterThanOrEqualTo(299);
        }
    }
}
