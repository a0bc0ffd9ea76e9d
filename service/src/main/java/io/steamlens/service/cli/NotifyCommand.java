package io.steamlens.service.cli;

import static java.util.Objects.requireNonNull;

import io.steamlens.analytics.units.Spelling;
import io.steamlens.ingest.BadInputException;
import io.steamlens.service.output.notify.Receiver;
import io.steamlens.service.plantfile.FleetFile;
import io.steamlens.service.plantfile.PlantFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "notify", description = "Sends a test notification to the plant's receivers.")
final class NotifyCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "PLANT", description = "The plant file, or a fleet's folder.")
    Path path = Path.of("");

    @Parameters(index = "1..*", paramLabel = "RECEIVER", description = "Names under notify. Default: all.")
    List<String> names = new ArrayList<>();

    @Override
    public void run() {
        if (Files.isDirectory(path)) {
            FleetFile fleet = new FleetFile(path);
            test(fleet.receivers(), fleet.name(), ZoneOffset.UTC, fleet.folder());
        } else {
            PlantFile file = PlantFile.load(path);
            test(file.receivers(), file.plant().name(), file.plant().zone(), file.folder());
        }
    }

    private void test(Map<String, Receiver> receivers, String sender, ZoneId zone, Path folder) {
        if (receivers.isEmpty()) {
            throw new BadInputException(
                    path
                            + ": has no receivers. Add one, like notify: {shift: {kind: webhook, url: \"https://hooks.example/steam\"}}.");
        }
        names.stream().filter(name -> !receivers.containsKey(name)).findFirst().ifPresent(name -> {
            throw new BadInputException(
                    path + ": has no receiver '" + name + "'. " + Spelling.advice(name, receivers.keySet()));
        });
        int failures = 0;
        for (String name : names.isEmpty() ? receivers.keySet() : names) {
            try {
                requireNonNull(receivers.get(name)).test(sender, zone, folder);
                terminal.out().println("ok    " + name + ": sent.");
            } catch (IOException e) {
                terminal.out().println("FAIL  " + name + ": " + e.getMessage());
                failures++;
            }
        }
        if (failures > 0) {
            throw failure(Terminal.count(failures, "receiver") + " could not be told.");
        }
    }
}
