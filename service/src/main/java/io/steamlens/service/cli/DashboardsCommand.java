package io.steamlens.service.cli;

import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.dashboards.grafana.Grafana;
import io.steamlens.ingest.BadInputException;
import io.steamlens.service.file.AtomicWrite;
import io.steamlens.service.plantfile.FleetFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "dashboards",
        description = "Generates Grafana's dashboards, alert rules and provisioning for a plant, or a fleet's folder.")
final class DashboardsCommand extends Subcommand {
    @Mixin
    PlantArguments arguments = new PlantArguments();

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The folder to write to. Several plants can share one.")
    Path out = Path.of("");

    private final Set<String> written = new HashSet<>();

    @Override
    public void run() {
        if (Files.isDirectory(arguments.path)) {
            writeFleet(new FleetFile(arguments.path));
        } else {
            Engine engine = arguments.load(terminal).newEngine();
            write(option(arguments.path.toString(), () -> Grafana.files(engine.plant(), engine.assets())));
        }
        terminal.err()
                .println(
                        "Give Grafana the provisioning folder as /etc/grafana/provisioning, and the dashboards folder as /var/lib/grafana/dashboards/steamlens. docs/grafana.md has the rest.");
    }

    /** An overview that left a plant out would seem to show them all, so any mistake stops it. */
    private void writeFleet(FleetFile fleet) {
        if (arguments.calibration != null) {
            throw new BadInputException("--calibration: is for one plant. In a fleet, name it in that plant's file.");
        } else if (!fleet.refusals().isEmpty()) {
            throw new BadInputException(String.join("\n", fleet.refusals()));
        } else if (fleet.plants().isEmpty()) {
            throw new BadInputException(fleet.folder() + ": has no plants. Put the plant files beside fleet.yaml.");
        }
        List<Plant> plants = fleet.plants().values().stream()
                .map(entry -> entry.file().plant())
                .toList();
        write(option(fleet.folder().toString(), () -> Grafana.overview(fleet.name(), plants)));
        for (FleetFile.Entry entry : fleet.plants().values()) {
            Plant plant = entry.file().plant();
            Engine engine = new Engine(plant, entry.calibration());
            write(option(
                    entry.file().path().toString(),
                    () -> Grafana.files(plant, engine.assets(), fleet.name(), fleet.resultsEvery(plant))));
        }
    }

    /** Plants share some of the files. */
    private void write(Map<String, String> files) {
        files.forEach((name, text) -> {
            if (written.add(name)) {
                AtomicWrite.text(out.resolve(name), text);
                terminal.out().println(out.resolve(name));
            }
        });
    }
}
