package io.steamlens.service.plantfile;

import static java.util.Objects.requireNonNull;

import io.steamlens.analytics.config.Diagnostics;
import io.steamlens.analytics.config.Groups;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Node;
import io.steamlens.analytics.config.Place;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.Shape;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.ingest.source.Deferred;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The {@code web} group of a plant file or a fleet.
 *
 * @param names the host names under which it is opened, beside localhost and IP addresses
 */
public record WebOptions(String address, int port, List<String> names, Map<String, User> users, Optional<Tls> tls) {
    /** Only an operator may acknowledge and shelve. */
    public enum Role {
        VIEWER,
        OPERATOR
    }

    public record User(Role role, Deferred password) {}

    public record Tls(String keystore, Deferred password) {}

    private static final int SHORTEST_PASSWORD = 10;
    private static final Key<String> ADDRESS = Key.withDefault(
            "address",
            Values.text("an IP address"),
            "127.0.0.1",
            "Any but a loopback address needs `users`. `0.0.0.0` is every interface.");
    private static final Key<Integer> PORT = Key.withDefault(
            "port",
            Values.text("a port").map(WebOptions::port),
            "8080",
            "0 takes any free one. `--port` overrides it.");
    private static final Key<List<String>> NAMES = Key.optional(
            "names",
            Groups.listOf(Values.name()),
            "The host names under which the page is opened. Others are refused.");
    private static final Key<Role> ROLE = Key.withDefault(
            "role", Values.choice(Role.class), "viewer", "An operator may acknowledge, shelve and reload.");
    private static final Key<Deferred> PASSWORD = Key.required(
            "password",
            Deferred.shape("text", WebOptions::password),
            "Of at least " + SHORTEST_PASSWORD + " characters.");
    private static final Key<Map<String, User>> USERS = Key.optional(
            "users",
            Groups.named("user", Groups.of(ROLE, PASSWORD).map(keys -> new User(keys.get(ROLE), keys.get(PASSWORD)))),
            "With any, everyone has to log in.");
    private static final Key<String> KEYSTORE =
            Key.required("keystore", Values.text("a file"), "The certificate and its key, as PKCS #12.");
    private static final Key<Deferred> KEY_PASSWORD = Key.required("password", Deferred.shape("text"), "The file's.");
    private static final Key<Tls> TLS = Key.optional(
            "tls",
            Groups.of(KEYSTORE, KEY_PASSWORD).map(keys -> new Tls(keys.get(KEYSTORE), keys.get(KEY_PASSWORD))),
            "Serves HTTPS in place of HTTP.");

    public static final Shape<WebOptions> SHAPE =
            Groups.of(ADDRESS, PORT, NAMES, USERS, TLS).map(WebOptions::of);
    public static final WebOptions DEFAULTS =
            requireNonNull(SHAPE.read(new Node.Mapping(List.of(), 1), Place.TOP, new Diagnostics()));

    private static WebOptions of(Settings keys) {
        WebOptions options = new WebOptions(
                keys.get(ADDRESS),
                keys.get(PORT),
                keys.find(NAMES).orElse(List.of()),
                keys.find(USERS).orElse(Map.of()),
                keys.find(TLS));
        boolean loopback = options.address.matches("localhost|::1|127(\\.\\d{1,3}){3}");
        if (!loopback && options.users.isEmpty()) {
            keys.mistake(
                    ADDRESS,
                    "can be reached from other machines, so it needs users. Add them, like users: {shift: {role: operator, password: \"${SHIFT_PASSWORD}\"}}.");
        } else if (!loopback && options.tls.isEmpty()) {
            keys.note("has no tls, so passwords cross the network in the clear unless a proxy in front encrypts them.");
        }
        if (options.users.keySet().stream().anyMatch(name -> name.contains(":"))) {
            keys.mistake(USERS, "a browser cannot log in with a colon in the name. Rename that user.");
        }
        return options;
    }

    public static int port(String text) {
        if (!text.matches("\\d{1,5}") || Integer.parseInt(text) > 65_535) {
            throw new BadTextException("'" + text + "' is not a port. Give a number from 0 to 65535.");
        }
        return Integer.parseInt(text);
    }

    public static String password(String text) {
        if (text.length() < SHORTEST_PASSWORD) {
            throw new BadTextException("is too short. Choose one of at least " + SHORTEST_PASSWORD + " characters.");
        }
        return text;
    }
}
