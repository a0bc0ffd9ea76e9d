package io.steamlens.service.output.notify;

import io.steamlens.analytics.config.Groups;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.Shape;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.model.alert.Severity;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.ingest.source.Deferred;
import io.steamlens.service.output.WebAddress;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** How a plant file or a fleet describes those who are told of alerts. */
public final class ReceiverKeys {
    private static final Key<List<Severity>> SEVERITIES = Key.optional(
            "severities",
            Groups.either(Values.choice(Severity.class).map(List::of), Groups.listOf(Values.choice(Severity.class))),
            "Those that it is told of. By default warning and critical.");
    private static final Key<String> LINK = Key.optional(
            "link",
            Values.text("a web address").map(text -> WebAddress.parse(text).toString()),
            "Where its people open the page.");
    private static final Key<Deferred> ADDRESS = Key.required(
            "url",
            Deferred.shape("a web address", WebAddress::parse),
            "Only its host is ever shown, since the rest may be a secret.");
    private static final Key<Map<String, Deferred>> HEADERS = Key.optional(
            "headers", Groups.named("header", Deferred.shape("text")), "Like `{Authorization: \"Bearer ${TOKEN}\"}`.");
    private static final Key<Webhook.Format> FORMAT =
            Key.withDefault("format", Values.choice(Webhook.Format.class), "json", "The body's form.");

    public static final Map<String, Shape<Receiver>> KINDS = new TreeMap<>(Map.of(
            "webhook",
                    kind(
                            List.of(ADDRESS, FORMAT, HEADERS),
                            keys -> folder -> new Webhook(endpoint(keys, folder, ""), keys.get(FORMAT))),
            "alertmanager",
                    kind(
                            List.of(ADDRESS, HEADERS),
                            keys -> folder -> new Alertmanager(
                                    endpoint(keys, folder, "/api/v2/alerts"),
                                    keys.find(LINK).orElse(""))),
            "email",
                    kind(Mail.KEYS, keys -> {
                        keys.needs(Mail.USERNAME, Mail.PASSWORD);
                        return folder -> new Mail(keys, folder);
                    })));

    public static final Shape<Map<String, Receiver>> BY_NAME = Groups.named("receiver", Groups.byWord("kind", KINDS));

    private ReceiverKeys() {}

    private static Shape<Receiver> kind(List<Key<?>> own, Function<Settings, Function<Path, Channel>> channel) {
        return Groups.of(
                        Stream.concat(own.stream(), Stream.of(SEVERITIES, LINK)).toList())
                .map(keys -> new Receiver(
                        keys.find(SEVERITIES).orElse(List.of(Severity.WARNING, Severity.CRITICAL)),
                        keys.find(LINK).orElse(""),
                        channel.apply(keys)));
    }

    private static Endpoint endpoint(Settings keys, Path folder, String route) {
        URI base = keys.get(ADDRESS).resolve(folder, WebAddress::parse);
        HttpRequest.Builder request = HttpRequest.newBuilder(
                route.isEmpty() ? base : URI.create(base.toString().replaceFirst("(" + route + ")?/*$", route)));
        keys.find(HEADERS)
                .orElse(Map.of())
                .forEach((name, value) -> value.resolve(folder, text -> {
                    try {
                        return request.header(name, text);
                    } catch (IllegalArgumentException mayQuoteTheSecret) {
                        throw new BadTextException(
                                "cannot be sent as a header. Check its name, and that its value is one line of ASCII.");
                    }
                }));
        return new Endpoint(request.timeout(Endpoint.PATIENCE).setHeader("Content-Type", "application/json"));
    }
}
