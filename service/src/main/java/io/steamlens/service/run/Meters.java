package io.steamlens.service.run;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.FunctionTimer;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.model.alert.Severity;
import io.steamlens.ingest.source.SourceStatus;
import io.steamlens.service.output.Forwarder;
import io.steamlens.service.store.AlertLog;
import io.steamlens.service.store.Corrections;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** The service's own figures. They are read when asked for, so they cost the loop nothing. */
final class Meters {
    private Meters() {}

    static void register(MeterRegistry meters, Pipeline live) {
        meters.config().commonTags("plant", live.file.plant().name());
        Monitor monitor = live.monitor;
        FunctionCounter.builder(
                        "steamlens.samples", monitor, it -> (double) it.counts().samples())
                .description("Samples stored")
                .register(meters);
        FunctionCounter.builder("steamlens.samples.late", monitor, it ->
                        (double) it.counts().late())
                .description("Samples that came after their step had closed")
                .register(meters);
        FunctionTimer.builder(
                        "steamlens.step",
                        monitor,
                        it -> it.counts().steps(),
                        it -> (double) it.counts().stepNanos(),
                        TimeUnit.NANOSECONDS)
                .description("Steps, and the time that they and their samples took")
                .register(meters);
        Gauge.builder(
                        "steamlens.lag",
                        () -> monitor.snapshot().time() == Long.MIN_VALUE
                                ? Double.NaN
                                : (System.currentTimeMillis()
                                                - monitor.snapshot().time())
                                        / 1000.0)
                .baseUnit("seconds")
                .description("The age of the last stored step")
                .register(meters);
        Gauge.builder("steamlens.paused", () -> monitor.failure().isEmpty() ? 0 : 1)
                .description("1 while the store cannot be written")
                .register(meters);
        Gauge.builder("steamlens.recomputing", () -> live.store.corrections().pendingFrom() == Corrections.NONE ? 0 : 1)
                .description("1 while results are being worked out again")
                .register(meters);
        Gauge.builder("steamlens.store", live.store::bytes)
                .baseUnit("bytes")
                .description("The store's size")
                .register(meters);
        Gauge.builder(
                        "steamlens.heap",
                        () -> Runtime.getRuntime().totalMemory()
                                - Runtime.getRuntime().freeMemory())
                .baseUnit("bytes")
                .description("The heap in use")
                .register(meters);
        for (String source : live.statuses().keySet()) {
            Function<Pipeline, SourceStatus> status =
                    it -> requireNonNull(it.statuses().get(source));
            Gauge.builder("steamlens.source.connected", () -> status.apply(live).connected() ? 1 : 0)
                    .tag("source", source)
                    .description("1 while it is connected")
                    .register(meters);
            FunctionCounter.builder("steamlens.source.rejected", live, it ->
                            (double) status.apply(it).rejected())
                    .tag("source", source)
                    .description("Records or values that could not be used")
                    .register(meters);
            FunctionCounter.builder("steamlens.source.losses", live, it ->
                            (double) status.apply(it).troubles().losses())
                    .tag("source", source)
                    .description("How often it has found samples to be gone")
                    .register(meters);
            FunctionCounter.builder("steamlens.source.redated", live, it ->
                            (double) status.apply(it).redated())
                    .tag("source", source)
                    .description("Values that had no usable time of their own")
                    .register(meters);
        }
        for (Forwarder output : live.forwarders.all()) {
            Gauge.builder("steamlens.output.backlog", output::backlog)
                    .tag("output", output.name())
                    .description("Commits and alert events that wait to be delivered")
                    .register(meters);
            FunctionCounter.builder("steamlens.output.refused", output, it -> (double) it.refused())
                    .tag("output", output.name())
                    .description("Items that the receiver refused for good")
                    .register(meters);
        }
        AlertLog alerts = live.store.alerts();
        FunctionCounter.builder("steamlens.alerts.raised", alerts, it -> (double) it.countRaised())
                .description("Alerts since the store was made")
                .register(meters);
        for (Severity severity : Severity.values()) {
            Gauge.builder(
                            "steamlens.alerts.active",
                            () -> alerts.active().stream()
                                    .filter(stored -> stored.alert().severity() == severity)
                                    .count())
                    .tag("severity", Values.word(severity))
                    .description("Active alerts")
                    .register(meters);
        }
    }
}
