package io.steamlens.service.cli;

import io.steamlens.analytics.model.plant.Plant;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "check", description = "Lists every mistake in a plant file.")
final class CheckCommand extends Subcommand {
    @Mixin
    PlantArguments arguments = new PlantArguments();

    @Option(
            names = "--connect",
            description = "Also try each source, tag, output and receiver. Nothing is written or sent.")
    boolean connect;

    @Override
    public void run() {
        PlantArguments.Loaded loaded = arguments.load(terminal);
        Plant plant = loaded.plant();
        terminal.out()
                .printf(
                        "%s is valid: %s, %s (%d calibrated), %s.%n",
                        arguments.path,
                        Terminal.count(plant.tags().size(), "tag"),
                        Terminal.count(plant.assets().size(), "asset"),
                        loaded.calibration().fits().size(),
                        Terminal.count(loaded.file().sources().size(), "source"));
        int failures = connect ? new Connections(loaded.file(), terminal).tryAll() : 0;
        if (failures > 0) {
            throw failure(Terminal.count(failures, "check") + " failed.");
        }
    }
}
