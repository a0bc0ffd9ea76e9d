package io.steamlens.service.cli;

import io.steamlens.analytics.units.Figures;
import io.steamlens.ingest.BadInputException;
import io.steamlens.ingest.source.Feed;
import io.steamlens.ingest.source.Source;
import io.steamlens.ingest.source.SourceStatus;
import io.steamlens.service.output.Destination;
import io.steamlens.service.plantfile.PlantFile;
import io.steamlens.service.web.WebServer;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Tries each of a plant's sources, tags, outputs and receivers, and says how it went. */
final class Connections {
    private static final long TO_CONNECT = 25_000;
    private static final long TO_DELIVER = 5000;

    private final PlantFile file;
    private final Terminal terminal;
    private int failures;

    Connections(PlantFile file, Terminal terminal) {
        this.file = file;
        this.terminal = terminal;
    }

    /** Gives the number of failures. */
    int tryAll() {
        file.sources().forEach((name, spec) -> {
            Feed feed = file.feed(name, Map.of());
            try (Source source = spec.probe(feed)) {
                trySource(source, feed);
            } catch (BadInputException e) {
                report(false, "source " + name, String.valueOf(e.getMessage()));
            }
        });
        file.destinations().forEach((name, spec) -> {
            try (Destination destination = spec.open(file.plant(), file.folder())) {
                destination.probe();
                report(true, name, "answers.");
            } catch (IOException | BadInputException e) {
                report(false, name, String.valueOf(e.getMessage()));
            }
        });
        if (file.web().tls().isPresent() || !file.web().users().isEmpty()) {
            try {
                WebServer.probe(file.web(), file.folder());
                report(true, "web", "has the secrets that it needs.");
            } catch (BadInputException e) {
                report(false, "web", String.valueOf(e.getMessage()));
            }
        }
        return failures;
    }

    private void trySource(Source source, Feed feed) {
        Map<Integer, Double> values = new HashMap<>();
        BooleanSupplier answered = () -> !source.status().detail().equals(SourceStatus.CONNECTING);
        await(TO_CONNECT, answered);
        SourceStatus status = source.status();
        report(
                status.connected(),
                "source " + feed.source(),
                status.connected()
                        ? "connected."
                        : (answered.getAsBoolean() ? status.detail() : "no answer. Check its address") + ".");
        if (!status.connected()) {
            return;
        }
        await(TO_DELIVER, () -> {
            source.poll((slot, time, value) -> values.put(slot, value));
            Map<String, String> problems = source.status().tagProblems();
            return !source.behind()
                    && feed.tags().entrySet().stream()
                            .allMatch(tag -> values.containsKey(tag.getKey())
                                    || problems.containsKey(tag.getValue().name()));
        });
        source.examples().forEach(example -> terminal.out().println("        " + Terminal.plain(example) + "."));
        source.status().troubles().standing().values().stream()
                .filter(text -> !text.isEmpty())
                .forEach(text -> report(false, "source " + feed.source(), Terminal.plain(text)));
        source.takeRejects().stream()
                .findFirst()
                .ifPresent(reject -> report(
                        false,
                        "source " + feed.source(),
                        "the record in " + reject.place() + " is rejected: " + Terminal.plain(reject.reason()) + "."));
        Map<String, String> problems = source.status().tagProblems();
        feed.tags().forEach((slot, tag) -> {
            Double value = values.get(slot);
            String problem = problems.getOrDefault(
                    tag.name(),
                    value == null
                            ? "has sent no value lately. Check its address"
                            : value.isNaN() ? "has a bad status" : "");
            String reading =
                    value == null ? "" : Figures.of(value, 5) + tag.unit().suffix();
            boolean inRange = value != null && tag.inRange(value);
            report(
                    problem.isEmpty() && inRange,
                    "  " + tag.name(),
                    !problem.isEmpty()
                            ? problem + "."
                            : inRange ? reading : reading + " is outside its range. Check its unit.");
        });
    }

    private static void await(long millis, BooleanSupplier done) {
        long deadline = System.currentTimeMillis() + millis;
        while (!done.getAsBoolean() && System.currentTimeMillis() < deadline) {
            LockSupport.parkNanos(10_000_000);
        }
    }

    private void report(boolean fine, String what, String outcome) {
        failures += fine ? 0 : 1;
        terminal.out().println((fine ? "ok    " : "FAIL  ") + what + ": " + outcome);
    }
}
