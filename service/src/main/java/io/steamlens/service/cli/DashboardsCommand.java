package io.steamlens.service.cli;

import io.steamlens.analytics.engine.Engine;
import io.steamlens.dashboards.grafana.Grafana;
import io.steamlens.service.file.AtomicWrite;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "dashboards", description = "Generates Grafana's dashboards, alert rules and provisioning for a plant.")
final class DashboardsCommand extends Subcommand {
    @Mixin
    PlantArguments arguments = new PlantArguments();

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The folder to write to. Several plants can share one.")
    Path out = Path.of("");

    @Override
    public void run() {
        Engine engine = arguments.load(terminal).newEngine();
        option(arguments.path.toString(), () -> Grafana.files(engine.plant(), engine.assets()))
                .forEach((name, text) -> {
                    AtomicWrite.text(out.resolve(name), text);
                    terminal.out().println(out.resolve(name));
                });
        terminal.err()
                .println(
                        "Give Grafana the provisioning folder as /etc/grafana/provisioning, and the dashboards folder as /var/lib/grafana/dashboards/steamlens. docs/grafana.md has the rest.");
    }
}
