package io.steamlens.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.steamlens.service.demo.LoopbackServer;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A real InfluxDB on loopback, which keeps its port and data from one start to the next. */
public final class Influxd implements AutoCloseable {
    private final Path folder;
    private final int port = LoopbackServer.freePort();
    private final Map<String, String> settings = new HashMap<>();
    private Child process;

    public Influxd(Path folder, Map<String, String> moreSettings) {
        this.folder = folder;
        settings.putAll(settings(folder, port));
        settings.putAll(moreSettings);
        start();
    }

    public void start() {
        process = new Child(folder.resolve("influxd.log"), settings, List.of("influxd", "run", "-config", "/dev/null"));
        process.awaitOutput("Listening for signals");
    }

    public String url() {
        return "http://127.0.0.1:" + port;
    }

    /** The first statement's series. Times are in milliseconds. */
    public JsonNode series(String query) {
        return series("steamlens", query);
    }

    public JsonNode series(String database, String query) {
        JsonNode answer = Http.parse(
                Http.send(Http.to(url() + "/query?db=" + database + "&epoch=ms&q=" + URLEncoder.encode(query, UTF_8))
                                .POST(HttpRequest.BodyPublishers.noBody()))
                        .body());
        assertThat(answer.findValue("error")).as(query).isNull();
        return answer.at("/results/0/series");
    }

    /** The first value after the time in the first row. */
    public JsonNode first(String query) {
        return series(query).at("/0/values/0/1");
    }

    /** Kills it. */
    @Override
    public void close() {
        process.close();
    }

    /** The environment that keeps it in a folder and on loopback. */
    static Map<String, String> settings(Path folder, int port) {
        return Map.of(
                "INFLUXDB_REPORTING_DISABLED",
                "true",
                "INFLUXDB_HTTP_BIND_ADDRESS",
                "127.0.0.1:" + port,
                "INFLUXDB_BIND_ADDRESS",
                "127.0.0.1:0",
                "INFLUXDB_META_DIR",
                folder.resolve("meta").toString(),
                "INFLUXDB_DATA_DIR",
                folder.resolve("data").toString(),
                "INFLUXDB_DATA_WAL_DIR",
                folder.resolve("wal").toString(),
                "INFLUXDB_MONITOR_STORE_ENABLED",
                "false",
                "INFLUXDB_HTTP_LOG_ENABLED",
                "false");
    }
}
