package io.steamlens.service.cli;

import io.steamlens.ingest.BadInputException;
import io.steamlens.service.file.AtomicWrite;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "init", description = "Writes a starting plant file from an export's columns and units.")
final class InitCommand extends Subcommand {
    private static final String ASSETS = """

            # Describe the plant here. docs/reference.md lists the kinds, and examples/ has whole files. A steam line is like this:
            #
            # assets:
            #   main:
            #     kind: line
            #     fluid: steam
            #     flow: FLOW-TAG
            #     inlet_pressure: PRESSURE-TAG
            #     inlet_temperature: TEMPERATURE-TAG
            #     outlet_pressure: PRESSURE-TAG
            #     path:
            #       - {pipe: 120 m, bore: DN150, material: old-steam-pipe}
            #       - {fitting: bend-90, count: 6}
            """;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "Historian exports.")
    List<Path> files = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "PLANT",
            description = "The file to write, which must be new. Default: plant.yaml.")
    Path out = Path.of("plant.yaml");

    @Mixin
    FileOptions reading = new FileOptions();

    @Override
    public void run() {
        if (Files.exists(out)) {
            throw new BadInputException(out + ": exists, and init overwrites nothing. Name a new file with --out.");
        }
        StartingPlant plant = new StartingPlant(files, reading, out, terminal);
        List<String> lines = plant.tagLines(TagLine::of);
        AtomicWrite.text(out, plant.text("init", lines) + ASSETS);
        terminal.out()
                .printf(
                        "Wrote %s with %s, of which %d have a comment on their unit. Settle those, add assets, and run: steamlens check %s%n",
                        out,
                        Terminal.count(lines.size(), "tag"),
                        lines.stream().filter(line -> line.contains("}  # ")).count(),
                        out);
    }
}
