package io.steamlens.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A webhook on loopback that keeps the events that it takes. */
public final class Hook implements AutoCloseable {
    public final List<JsonNode> events = new CopyOnWriteArrayList<>();
    public volatile int status = 204;
    private final HttpServer server;

    public Hook() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            JsonNode body = Http.parse(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            int answer = status;
            if (answer == 204) {
                events.add(body);
            }
            exchange.sendResponseHeaders(answer, -1);
            exchange.close();
        });
        server.start();
    }

    /** As a receiver in a plant file. */
    public String keys() {
        return "{kind: webhook, url: 'http://127.0.0.1:" + server.getAddress().getPort() + "/'}";
    }

    /** Each like "raised main high-pressure-loss". */
    public List<String> heard() {
        return events.stream()
                .map(event -> String.join(
                        " ",
                        event.path("event").asText(),
                        event.path("asset").asText(),
                        event.path("condition").asText()))
                .toList();
    }

    /** Waits for that event, and gives the latest such. */
    public JsonNode await(String event) {
        Child.eventually(() -> assertThat(heard()).contains(event));
        return events.get(heard().lastIndexOf(event));
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
