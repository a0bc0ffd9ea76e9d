package io.steamlens.service.fleet;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionTimer;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.analytics.model.alert.Severity;
import io.steamlens.service.plantfile.FleetFile;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;

/** An instance's figures, under the names that {@code run} gives them. Plants come and go, so each scrape lists them anew. */
final class Meters {
    /** Those that this instance has now. */
    final Map<String, Figures> plants = new ConcurrentHashMap<>();

    /** The alerts of the roll call by plant, if this instance holds it. */
    final Map<String, Alert> unheard = new ConcurrentHashMap<>();

    /** Records whose key is no valid plant's name. */
    final AtomicLong strays = new AtomicLong();

    private final FleetFile fleet;
    private final Tags source;

    Meters(FleetFile fleet) {
        this.fleet = fleet;
        source = Tags.of("source", fleet.settings().get(FleetFile.SAMPLES));
    }

    /** In Prometheus's text format. A backlog that is not known is NaN. */
    String scrape(Optional<Backlogs.Survey> survey, Set<TopicPartition> own, List<Follower> outputs) {
        PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        meters.config().commonTags("fleet", fleet.name());
        Map<String, Figures> present = Map.copyOf(plants);
        present.forEach((plant, figures) -> addPlant(meters, Tags.of("plant", plant), figures));
        Stream.concat(present.keySet().stream(), unheard.keySet().stream())
                .distinct()
                .forEach(plant -> addAlerts(meters, plant));
        gauge(
                meters,
                "plants",
                Tags.empty(),
                (double) present.values().stream()
                        .filter(figures -> figures.lastStep != Long.MIN_VALUE)
                        .count(),
                "Plants that this instance steps");
        gauge(
                meters,
                "plants.refused",
                Tags.empty(),
                fleet.refusals().size(),
                "Plant files that are left out for mistakes");
        count(meters, "records.stray", source, strays, "Records whose key is no valid plant's name");
        gauge(meters, "source.connected", source, survey.isPresent() ? 1 : 0, "1 while the brokers answer");
        gauge(
                meters,
                "source.backlog",
                source,
                survey.map(found -> own.stream()
                                .mapToDouble(partition -> found.samples().getOrDefault(partition, 0L))
                                .sum())
                        .orElse(Double.NaN),
                "Records that wait in this instance's partitions");
        for (Follower output : outputs) {
            Tags tags = Tags.of("output", output.name);
            gauge(
                    meters,
                    "output.backlog",
                    tags,
                    survey.map(found -> found.outputs().get(output.name))
                            .map(Long::doubleValue)
                            .orElse(Double.NaN),
                    "Records of the whole fleet that wait to be delivered");
            count(meters, "output.refused", tags, output.refused, "Items that the receiver refused for good");
        }
        Runtime runtime = Runtime.getRuntime();
        gauge(
                meters,
                "heap.bytes",
                Tags.empty(),
                (double) (runtime.totalMemory() - runtime.freeMemory()),
                "The heap in use");
        try {
            return meters.scrape();
        } finally {
            meters.close();
        }
    }

    private void addPlant(MeterRegistry meters, Tags plant, Figures figures) {
        count(meters, "samples", plant, figures.samples, "Samples taken");
        count(meters, "samples.late", plant, figures.late, "Samples that came after their step had closed");
        count(
                meters,
                "source.rejected",
                plant.and(source),
                figures.rejected,
                "Records that could not be used, or not wholly");
        count(meters, "alerts.raised", plant, figures.raised, "Alerts since this instance took the plant up");
        gauge(meters, "lag.seconds", plant, figures.lag(System.currentTimeMillis()), "The age of the last step");
        FunctionTimer.builder(
                        "steamlens.step",
                        figures,
                        it -> it.steps.get(),
                        it -> it.nanos.doubleValue(),
                        TimeUnit.NANOSECONDS)
                .tags(plant)
                .description("Steps, and the time that they and their samples took")
                .register(meters);
    }

    private void addAlerts(MeterRegistry meters, String plant) {
        List<Alert> active = Stream.concat(
                        Stream.ofNullable(plants.get(plant)).flatMap(figures -> figures.standing.stream()),
                        Stream.ofNullable(unheard.get(plant)))
                .toList();
        for (Severity severity : Severity.values()) {
            gauge(
                    meters,
                    "alerts.active",
                    Tags.of("plant", plant, "severity", Values.word(severity)),
                    (double) active.stream()
                            .filter(alert -> alert.severity() == severity)
                            .count(),
                    "Active alerts");
        }
    }

    private static void count(MeterRegistry meters, String name, Tags tags, AtomicLong count, String description) {
        Counter.builder("steamlens." + name)
                .tags(tags)
                .description(description)
                .register(meters)
                .increment(count.doubleValue());
    }

    private static void gauge(MeterRegistry meters, String name, Tags tags, double value, String description) {
        Gauge.builder("steamlens." + name, () -> value)
                .tags(tags)
                .description(description)
                .register(meters);
    }
}
