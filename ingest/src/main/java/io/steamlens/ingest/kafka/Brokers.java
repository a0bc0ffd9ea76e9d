package io.steamlens.ingest.kafka;

import io.steamlens.analytics.config.Groups;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.Shape;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.ingest.Causes;
import io.steamlens.ingest.source.Deferred;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How to reach a Kafka cluster. */
public final class Brokers {
    public static final Key<Deferred> SERVERS = Key.required(
            "brokers", Deferred.shape("hosts and ports", Brokers::check), "Like `kafka1:9092,kafka2:9092`.");
    public static final Key<Map<String, Deferred>> PROPERTIES = Key.optional(
            "properties",
            Groups.named("property", Deferred.shape("text")),
            "Kafka's own client properties, as for TLS and SASL.");
    public static final Shape<String> TOPIC = Values.text("a topic")
            .where(
                    name -> name.matches("[\\w.-]{1,249}"),
                    "is not a topic's name. Use letters, digits, dots, hyphens and underscores.");

    private static final Pattern SECRET = Pattern.compile("password|jaas|secret|\\.key$");

    private final String servers;
    private final Map<String, String> properties;

    public Brokers(String servers, Map<String, String> properties) {
        this.servers = check(servers);
        this.properties = Map.copyOf(properties);
    }

    public static Brokers of(Settings settings, Path folder) {
        Map<String, String> properties = new HashMap<>();
        settings.find(PROPERTIES)
                .orElse(Map.of())
                .forEach((name, value) -> properties.put(name, value.resolve(folder)));
        return new Brokers(settings.get(SERVERS).resolve(folder, Brokers::check), properties);
    }

    private static String check(String servers) {
        if (!Pattern.compile(",")
                .splitAsStream(servers)
                .allMatch(server -> server.strip().matches("[^\\s/@]+:\\d{1,5}"))) {
            throw new BadTextException("is not a list of brokers. Write it like kafka1:9092,kafka2:9092.");
        }
        return servers;
    }

    /** The user's properties replace the defaults, but not those that the caller's promises rest on. */
    public Map<String, Object> config(Map<String, Object> defaults, Map<String, Object> fixed) {
        Map<String, Object> config = new HashMap<>(Map.of("bootstrap.servers", servers, "enable.metrics.push", false));
        config.putAll(defaults);
        config.putAll(properties);
        config.putAll(fixed);
        return config;
    }

    /** The cause and the fix, with no full stop. The client's own words may quote a secret, which is blanked. */
    public String explain(Throwable failure) {
        String words = Causes.innermost(failure);
        for (Map.Entry<String, String> property : properties.entrySet()) {
            if (SECRET.matcher(property.getKey()).find()) {
                for (String part : Pattern.compile("[\\s\"'=;]+")
                        .splitAsStream(property.getValue())
                        .filter(part -> part.length() > 2 && !part.matches("required|username|password"))
                        .toList()) {
                    words = words.replace(part, "(hidden)");
                }
            }
        }
        boolean silent = Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .anyMatch(org.apache.kafka.common.errors.TimeoutException.class::isInstance);
        return silent
                ? "Kafka at " + servers
                        + " does not answer for the topic. Check that it is running and has the topic, and security.protocol under properties"
                : "Kafka at " + servers + ": " + words.replaceFirst("\\.$", "") + ". Check brokers and properties";
    }
}
