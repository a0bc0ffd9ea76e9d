package io.steamlens.service.cli;

import io.steamlens.analytics.model.plant.PlantReader;
import io.steamlens.analytics.study.average.Averager;
import io.steamlens.analytics.study.average.Averages;
import io.steamlens.analytics.study.average.Grouping;
import io.steamlens.analytics.study.average.Method;
import io.steamlens.analytics.units.Figures;
import io.steamlens.analytics.units.PlantCalendar;
import io.steamlens.ingest.BadInputException;
import io.steamlens.ingest.file.Exports;
import io.steamlens.ingest.file.FileSignals;
import io.steamlens.service.file.AtomicWrite;
import io.steamlens.service.plantfile.CalibrationFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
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
        ZoneId zone = reading.zone(ZoneOffset.UTC);
        FileSignals signals = new FileSignals(Duration.ofDays(1).toMillis());
        Exports exports = reading.open(files, signals, terminal);
        Averager averager = exports.inSignalOrder(history -> {
            Averager made = new Averager(Method.by(Grouping.ALL, PlantCalendar.in(zone), true), signals::hold);
            history.play(made);
            return made;
        });
        exports.summary().forEach(terminal.err()::println);
        Averages averages = averager.finish(
                signals.measures(), exports.extent().getMin(), exports.extent().getMax() + 1);
        List<Averages.Entry> tags = averages.entries().stream()
                .filter(entry -> !entry.track().periods().isEmpty())
                .toList();
        if (tags.isEmpty()) {
            throw new BadInputException(files.get(0) + ": has no numbers. Export a period that has samples.");
        }
        List<String> lines = tags.stream()
                .map(entry -> TagLine.of(
                        entry.measure().name(),
                        entry.measure().unit(),
                        DoubleStream.of(averages.percentiles(entry, 0.5))
                                .filter(Double::isFinite)
                                .mapToObj(median -> ", typical: " + Figures.of(median, 5))
                                .collect(Collectors.joining())))
                .toList();
        AtomicWrite.text(
                out,
                head(
                                zone,
                                tags.stream()
                                        .mapToDouble(entry -> entry.track().interval())
                                        .summaryStatistics()) + String.join("\n", lines) + "\n" + ASSETS);
        terminal.out()
                .printf(
                        "Wrote %s with %s, of which %d have a comment on their unit. Settle those, add assets, and run: steamlens check %s%n",
                        out,
                        Terminal.count(lines.size(), "tag"),
                        lines.stream().filter(line -> line.contains("}  # ")).count(),
                        out);
    }

    /** The step suits the tag that is sampled most often, and the hold the one that is sampled least. */
    private String head(ZoneId zone, DoubleSummaryStatistics intervals) {
        double[] round = {1, 2, 5, 10, 30, 60, 300, 600, 900, 1800, 3600, 4 * 3600, 12 * 3600, 86_400, 3 * 86_400};
        double step = Arrays.stream(round)
                .filter(seconds -> seconds <= Math.min(3600, 1.2 * intervals.getMin()))
                .max()
                .orElse(1);
        double hold = Arrays.stream(round)
                .filter(seconds -> seconds >= Math.max(900, 2.5 * intervals.getMax()))
                .min()
                .orElse(3 * 86_400);
        return "# A starting point from steamlens init. Each typical value is the file's median.\nversion: %d\nname: %s\ntimezone: %s\nstep: %s\nstale_after: %s\n%s\ntags:\n"
                .formatted(
                        PlantReader.FORMAT,
                        CalibrationFile.scalar(String.valueOf(out.getFileName()).replaceFirst("(?<=.)\\.ya?ml$", "")),
                        CalibrationFile.scalar(Figures.zone(zone)),
                        Figures.duration(step),
                        Figures.duration(hold),
                        fileSettings());
    }

    private String fileSettings() {
        StringJoiner lines = new StringJoiner("\n  ", "\nfiles:\n  ", "\n").setEmptyValue("");
        reading.settings()
                .said()
                .forEach((setting, texts) -> lines.add(setting.key() + ": "
                        + texts.stream()
                                .map(CalibrationFile::scalar)
                                .collect(Collectors.joining(
                                        ", ", texts.size() == 1 ? "" : "[", texts.size() == 1 ? "" : "]"))));
        return lines.toString();
    }
}
