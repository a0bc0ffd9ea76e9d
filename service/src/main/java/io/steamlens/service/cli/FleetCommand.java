package io.steamlens.service.cli;

import io.steamlens.ingest.BadInputException;
import io.steamlens.service.fleet.Fleet;
import io.steamlens.service.plantfile.FleetFile;
import io.steamlens.service.plantfile.WebOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "fleet", description = "Monitors a folder of plants from Kafka, sharing them with other instances.")
final class FleetCommand extends Subcommand {
    @Parameters(paramLabel = "DIR", description = "Holds fleet.yaml and the plant files.")
    Path folder = Path.of("");

    @Option(names = "--check", description = "Only check the files.")
    boolean checkOnly;

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "For /metrics, /health and /ready, in place of the one in fleet.yaml. 0 takes any free one.")
    @Nullable
    String port;

    @Override
    public void run() {
        FleetFile file = new FleetFile(folder);
        OptionalInt chosen = chosenPort(file);
        file.notes().forEach(note -> terminal.err().println("Note: " + note));
        file.refusals().forEach(terminal.err()::println);
        String summary = Terminal.count(file.plants().size(), "valid plant")
                + (file.refusals().isEmpty()
                        ? ""
                        : ", and " + Terminal.count(file.refusals().size(), "file")
                                + " left out for the mistakes above");
        if (file.plants().isEmpty() || (checkOnly && !file.refusals().isEmpty())) {
            throw new BadInputException(folder + ": has " + summary
                    + (file.refusals().isEmpty() ? ". Put the plant files beside fleet.yaml." : "."));
        }
        terminal.out().println(folder + " has " + summary + ".");
        if (!checkOnly) {
            serve(file, chosen);
        }
    }

    private OptionalInt chosenPort(FleetFile file) {
        String text = port;
        if (text != null && !file.settings().has(FleetFile.WEB)) {
            throw new BadInputException("--port: fleet.yaml has no web, so nothing is served. Add web: {} to it.");
        }
        return text == null ? OptionalInt.empty() : OptionalInt.of(option("--port", () -> WebOptions.port(text)));
    }

    /** A stop on request is an orderly end, with status 0. */
    private void serve(FleetFile file, OptionalInt chosen) {
        try {
            Fleet fleet = new Fleet(file, chosen);
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                fleet.close();
                Runtime.getRuntime().halt(0);
            }));
            fleet.address()
                    .ifPresent(address -> terminal.out().println("Its metrics, health and ready are under " + address));
            terminal.out().println("Monitoring this instance's share of them. Stop with Ctrl-C.");
            new CompletableFuture<>().join();
        } catch (IOException e) {
            throw failure(String.valueOf(e.getMessage()));
        }
    }
}
