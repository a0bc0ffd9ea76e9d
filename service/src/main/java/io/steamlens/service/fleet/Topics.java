package io.steamlens.service.fleet;

import static java.util.Objects.requireNonNull;

import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.ingest.BadInputException;
import io.steamlens.ingest.Causes;
import io.steamlens.service.plantfile.FleetFile;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.TopicExistsException;

/** The topics that a fleet reads and writes. Those for its own use start with its name, and it makes them itself. */
final class Topics {
    /** What the fleet writes. */
    enum Sink {
        RESULTS,
        ALERTS,
        /** InfluxDB's lines for all that is neither a result nor an alert. */
        LINES,
        /** For the receivers: an alert's event, or an array of those that stand. */
        NOTICES,
        /** What the partitions tell the {@link RollCall}. */
        HEARD
    }

    final String samples;
    final int partitions;
    private final Map<Sink, String> names = new EnumMap<>(Sink.class);

    Topics(FleetFile file, Admin admin) {
        Settings settings = file.settings();
        samples = settings.get(FleetFile.SAMPLES);
        names.put(Sink.RESULTS, settings.get(FleetFile.RESULTS));
        names.put(Sink.ALERTS, settings.get(FleetFile.ALERTS));
        names.put(Sink.HEARD, file.name() + "-heard");
        if (settings.has(FleetFile.INFLUX)) {
            names.put(Sink.LINES, file.name() + "-influxdb-lines");
        }
        if (!file.receivers().isEmpty()) {
            names.put(Sink.NOTICES, file.name() + "-notices");
        }
        Set<String> present = await(admin.listTopics().names());
        for (Key<String> key : List.of(FleetFile.SAMPLES, FleetFile.RESULTS, FleetFile.ALERTS)) {
            String topic = settings.get(key);
            if (!present.contains(topic)) {
                throw mistake(
                        settings, key, "there is no topic " + topic + ". Make it, or correct " + key.name() + ".");
            } else if (List.of(Sink.HEARD, Sink.LINES, Sink.NOTICES).stream()
                    .anyMatch(own -> topic.equals(names.get(own)))) {
                throw mistake(
                        settings,
                        key,
                        "the fleet needs the name " + topic + " for a topic of its own. Choose another.");
            }
        }
        partitions = partitionsOf(samples, admin);
        names.forEach((sink, topic) -> {
            if (!present.contains(topic)) {
                make(topic, sink == Sink.HEARD ? 1 : partitions, admin, settings);
            } else if (sink == Sink.HEARD && partitionsOf(topic, admin) != 1) {
                throw mistake(
                        settings,
                        FleetFile.NAME,
                        "the topic " + topic + " must have one partition. Delete it, and the fleet makes it anew.");
            }
        });
    }

    private static void make(String topic, int partitions, Admin admin, Settings settings) {
        try {
            admin.createTopics(List.of(new NewTopic(topic, Optional.of(partitions), Optional.empty())))
                    .all()
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join();
        } catch (CompletionException e) {
            if (!(e.getCause() instanceof TopicExistsException)) {
                throw mistake(
                        settings,
                        FleetFile.NAME,
                        "the topic " + topic + " cannot be made: "
                                + Causes.innermost(e).replaceFirst("\\.$", "")
                                + ". Let the fleet make, read and write the topics that start with its name.");
            }
        }
    }

    private static BadInputException mistake(Settings settings, Key<?> key, String text) {
        return new BadInputException("fleet.yaml", settings.place(key).line(), text);
    }

    private static int partitionsOf(String topic, Admin admin) {
        return new Offsets(admin).partitionsOf(List.of(topic)).size();
    }

    /** Throws a {@link CompletionException} if it fails. */
    static <T> T await(KafkaFuture<T> answer) {
        return answer.toCompletionStage().toCompletableFuture().join();
    }

    boolean has(Sink sink) {
        return names.containsKey(sink);
    }

    String of(Sink sink) {
        return requireNonNull(names.get(sink));
    }
}
