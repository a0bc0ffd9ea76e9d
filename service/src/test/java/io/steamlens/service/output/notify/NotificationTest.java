package io.steamlens.service.output.notify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import com.sun.net.httpserver.HttpServer;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.analytics.model.alert.Severity;
import io.steamlens.service.Child;
import io.steamlens.service.Cli;
import io.steamlens.service.Examples;
import io.steamlens.service.Http;
import io.steamlens.service.NeedsServers;
import io.steamlens.service.demo.LoopbackServer;
import io.steamlens.service.output.Forwarders;
import io.steamlens.service.output.Origin;
import io.steamlens.service.plantfile.PlantFile;
import io.steamlens.service.store.AlertLog;
import io.steamlens.service.store.Store;
import io.steamlens.service.store.StoreOptions;
import io.steamlens.service.store.StoredAlert;
import jakarta.mail.internet.MimeMessage;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@NeedsServers
class NotificationTest {
    private static final String HOSTILE = "<!channel> *a* & \"b\"";

    @TempDir
    Path folder;

    private final long now = System.currentTimeMillis();
    private final Alert alert = new Alert(
            HOSTILE,
            "high-pressure-loss",
            Severity.WARNING,
            now - 9000,
            now - 5000,
            OptionalLong.empty(),
            "Höyry: 0.7 bar\r\nBcc: other@example.com",
            "");
    private final int port = LoopbackServer.freePort();

    private PlantFile plant(String receivers) throws IOException {
        return Examples.write(
                folder.resolve("plant.yaml"),
                Examples.PLANT + "notify:\n"
                        + receivers.replace("PORT", String.valueOf(port)).indent(2));
    }

    /** One life of the service, as far as its receivers can tell. */
    static void running(PlantFile file, BiConsumer<Store, Forwarders> life) {
        try (Store store = Store.open(file.storePath(), "plant", StoreOptions.DEFAULTS);
                Forwarders all = new Forwarders(
                        file.destinations(),
                        file.plant(),
                        file.folder(),
                        new Origin(store, List.of(), new SimpleMeterRegistry()))) {
            all.start();
            life.accept(store, all);
            all.finish(Long.MAX_VALUE);
        }
    }

    private static void commit(Store store, Alert change) {
        store.commit(Examples.commitOf(change));
    }

    private static void awaitDelivery(Forwarders all) {
        Child.eventually(() -> assertThat(all.all()).allMatch(output -> output.backlog() == 0));
    }

    /** Fails twice, and then keeps each body under its path. */
    private HttpServer webhook(Map<String, List<JsonNode>> bodies) throws IOException {
        AtomicInteger calls = new AtomicInteger();
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
        server.createContext("/", exchange -> {
            JsonNode body = Http.parse(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            boolean failing = calls.incrementAndGet() <= 2;
            if (!failing) {
                bodies.computeIfAbsent(
                                exchange.getRequestURI().getPath()
                                        + String.join(
                                                "", exchange.getRequestHeaders().getOrDefault("X-Key", List.of())),
                                unused -> new CopyOnWriteArrayList<>())
                        .add(body);
            }
            exchange.sendResponseHeaders(failing ? 503 : 204, -1);
            exchange.close();
        });
        server.start();
        return server;
    }

    @Test
    void webhooksHearEachEventOnceThroughAnOutageAndARestart() throws IOException {
        PlantFile file = plant("""
                plain: {kind: webhook, url: 'http://127.0.0.1:PORT/secret-path', headers: {X-Key: '+key'}}
                slack: {kind: webhook, url: 'http://127.0.0.1:PORT/slack', format: slack}
                teams: {kind: webhook, url: 'http://127.0.0.1:PORT/teams', format: teams}
                pager: {kind: webhook, url: 'http://127.0.0.1:PORT/pager', severities: critical}
                """);
        running(file, (store, all) -> {
            commit(store, alert);
            Child.eventually(() -> assertThat(all.all().get(0).failure())
                    .contains("cannot be reached")
                    .doesNotContain("secret-path"));
        });
        Map<String, List<JsonNode>> bodies = new ConcurrentHashMap<>();
        HttpServer server = webhook(bodies);
        try {
            running(file, (store, all) -> {
                StoredAlert stored = store.alerts().active().get(0);
                store.alerts().acknowledge(stored, new AlertLog.Action(now, "shift", "On my way"));
                store.alerts().shelve(stored, now + 1000, new AlertLog.Action(now, "shift", ""));
                commit(store, alert.clearedAt(now));
                commit(
                        store,
                        new Alert(
                                HOSTILE,
                                alert.condition(),
                                Severity.WARNING,
                                now,
                                now + 1,
                                OptionalLong.empty(),
                                "Again",
                                ""));
                store.alerts().endShelvings(now + 1000);
                awaitDelivery(all);
            });
        } finally {
            server.stop(0);
        }
        assertThat(bodies).containsOnlyKeys("/secret-path+key", "/slack", "/teams");
        assertThat(bodies.get("/secret-path+key"))
                .map(body -> body.path("event").asText() + " " + body.path("alert_id")
                        + body.path("comment").asText())
                .containsExactly("raised 1", "acknowledged 1On my way", "shelved 1", "unshelved 2");
        assertThat(bodies.get("/slack").get(0).path("text").asText())
                .startsWith("WARNING: &lt;!channel&gt; *a* &amp; \"b\" high-pressure-loss");
        assertThat(bodies.get("/teams")
                        .get(0)
                        .at("/attachments/0/content/body/1/inlines/0/text")
                        .asText())
                .isEqualTo(alert.message());
    }

    @Test
    void aRealAlertmanagerFiresIsRemindedAfterItsRestartAndResolves() throws IOException {
        PlantFile file =
                plant("am: {kind: alertmanager, url: 'http://127.0.0.1:PORT/', link: 'http://localhost:8080/'}");
        ThrowingRunnable firing = () -> assertThat(Http.json("http://127.0.0.1:" + port + "/api/v2/alerts"))
                .singleElement()
                .satisfies(fired -> {
                    assertThat(fired.at("/labels/asset").asText()).isEqualTo(HOSTILE);
                    assertThat(fired.at("/annotations/description").asText()).isEqualTo(alert.message());
                });
        try (Child unused = Child.alertmanager(folder, port)) {
            running(file, (store, all) -> {
                commit(store, alert);
                Child.eventually(firing);
            });
        }
        try (Child unused = Child.alertmanager(folder, port)) {
            running(file, (store, all) -> {
                Child.eventually(firing);
                commit(store, alert.clearedAt(now));
                Child.eventually(() -> assertThat(Http.json("http://127.0.0.1:" + port + "/api/v2/alerts"))
                        .isEmpty());
            });
            assertThat(Cli.succeed("notify", file.path(), "am")).contains("ok    am: sent.");
        }
    }

    @Test
    void aRealMailServerGetsPlainTextAndNeverAPasswordInTheClearByDefault() throws Exception {
        String keys =
                "kind: email, server: '127.0.0.1:PORT', from: Steamlens <lens@example.com>, to: shift@example.com, username: lens, password: mail-word";
        PlantFile file = plant("mail: {" + keys + ", security: none}");
        ServerSetup smtp = new ServerSetup(port, "127.0.0.1", ServerSetup.PROTOCOL_SMTP);
        smtp.setServerStartupTimeout(Child.PATIENCE.toMillis());
        GreenMail server = new GreenMail(smtp);
        server.setUser("lens@example.com", "lens", "mail-word");
        running(file, (store, all) -> {
            commit(store, alert);
            Child.eventually(() -> assertThat(all.all().get(0).failure()).contains("takes no mail"));
            server.start();
            awaitDelivery(all);
        });
        try {
            assertThat(server.getReceivedMessages()).hasSize(1);
            MimeMessage message = server.getReceivedMessages()[0];
            assertThat(message.getSubject())
                    .isEqualTo("WARNING: " + HOSTILE + " high-pressure-loss at test plant, east");
            assertThat(message.getContentType()).startsWith("text/plain");
            assertThat(message.getContent().toString()).contains("Höyry: 0.7 bar");
            assertThat(message.getAllRecipients()).hasSize(1);
            assertThat(Cli.succeed("notify", file.path())).contains("sent");
            assertThat(Cli.run("notify", plant("mail: {" + keys + "}").path()).out())
                    .contains("FAIL", "STARTTLS");
            assertThat(server.getReceivedMessages()).hasSize(2);
        } finally {
            server.stop();
        }
    }

    /** GreenMail has no content filter, so this is a session of RFC 5321 that ends in one's answer. */
    private static String refuseOneMessage(ServerSocket server) {
        try (Socket client = server.accept()) {
            PrintStream out = new PrintStream(client.getOutputStream(), true, UTF_8);
            BufferedReader in = new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8));
            StringBuilder text = new StringBuilder();
            boolean inText = false;
            out.print("220 filter\r\n");
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                if (inText && !line.equals(".")) {
                    text.append(line);
                } else {
                    out.print(
                            inText
                                    ? "554 5.7.1 content refused\r\n"
                                    : line.equals("DATA") ? "354 go on\r\n" : "250 ok\r\n");
                    inText = line.equals("DATA");
                }
            }
            return text.toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void aMessageThatIsRefusedForGoodHoldsUpNoOther() throws IOException {
        PlantFile file = plant(
                "mail: {kind: email, server: '127.0.0.1:PORT', from: a@example.com, to: b@example.com, security: none}");
        try (ServerSocket server = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            server.setSoTimeout((int) Child.PATIENCE.toMillis());
            running(file, (store, all) -> {
                commit(store, alert);
                commit(store, alert.clearedAt(now));
                assertThat(refuseOneMessage(server)).contains("Subject: WARNING");
                assertThat(refuseOneMessage(server)).contains("Subject: ").doesNotContain("Subject: WARNING");
                awaitDelivery(all);
                assertThat(all.all().get(0).refused()).isEqualTo(2);
            });
        }
    }

    @Test
    void aRealAlertmanagerResolvesAtOnceThoughOurClockIsAhead() throws IOException {
        PlantFile file = plant("am: {kind: alertmanager, url: 'http://127.0.0.1:PORT/'}");
        String address = "http://127.0.0.1:" + port;
        try (Child unused = Child.alertmanager(folder, port)) {
            Child.eventually(() ->
                    assertThat(Http.json(address + "/api/v2/alerts").isArray()).isTrue());
            try (Child ahead = new Child(
                    folder.resolve("ahead.log"),
                    Map.of("DONT_FAKE_MONOTONIC", "1", "FAKETIME_FORCE_MONOTONIC_FIX", "0"),
                    Stream.concat(
                                    Stream.of("faketime", "-m", "-f", "+200s"),
                                    Child.javaCommand(FastClock.class.getName(), file.path()).stream())
                            .toList())) {
                assertThat(Long.parseLong(ahead.awaitOutput("(?<=told at )\\d+(?=\\s)")))
                        .isGreaterThan(now + 200_000);
            }
            assertThat(Http.send(Http.to(address + "/metrics")).body())
                    .containsPattern("alertmanager_alerts_received_total\\{status=\"firing\",version=\"v2\"} [1-9]");
            assertThat(Http.json(address + "/api/v2/alerts")).isEmpty();
        }
    }
}
