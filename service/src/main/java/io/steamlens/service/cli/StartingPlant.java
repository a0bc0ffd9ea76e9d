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
import io.steamlens.service.plantfile.CalibrationFile;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** The text of a plant file with a tag for each of some exports' signals, and no assets. */
final class StartingPlant {
    private final FileOptions reading;
    private final Path out;
    private final ZoneId zone;
    private final Averages averages;
    private final List<Averages.Entry> tags;

    /** Reads the files, and says how. */
    StartingPlant(List<Path> files, FileOptions reading, Path out, Terminal terminal) {
        this.reading = reading;
        this.out = out;
        ZoneId given = reading.zone(ZoneOffset.UTC);
        zone = given;
        FileSignals signals = new FileSignals(Duration.ofDays(1).toMillis());
        Exports exports = reading.open(files, signals, terminal);
        Averager averager = exports.inSignalOrder(history -> {
            Averager made = new Averager(Method.by(Grouping.ALL, PlantCalendar.in(given), true), signals::hold);
            history.play(made);
            return made;
        });
        exports.summary().forEach(terminal.err()::println);
        averages = averager.finish(
                signals.measures(), exports.extent().getMin(), exports.extent().getMax() + 1);
        tags = averages.entries().stream()
                .filter(entry -> !entry.track().periods().isEmpty())
                .toList();
        if (tags.isEmpty()) {
            throw new BadInputException(files.get(0) + ": has no numbers. Export a period that has samples.");
        }
    }

    /** Makes a tag's line from its name, its unit as the file has it, and further keys. */
    interface Lines {
        String of(String name, String unit, String furtherKeys);
    }

    List<String> tagLines(Lines lines) {
        return tags.stream()
                .map(entry -> lines.of(
                        entry.measure().name(),
                        entry.measure().unit(),
                        DoubleStream.of(averages.percentiles(entry, 0.5))
                                .filter(Double::isFinite)
                                .mapToObj(median -> ", typical: " + Figures.of(median, 5))
                                .collect(Collectors.joining())))
                .toList();
    }

    String text(String command, List<String> tagLines) {
        return "# A starting point from steamlens " + command + ". Each typical value is the file's median.\n"
                + head(tags.stream()
                        .mapToDouble(entry -> entry.track().interval())
                        .summaryStatistics()) + String.join("\n", tagLines) + "\n";
    }
    /** The step suits the tag that is sampled most often, and the hold the one that is sampled least. */
    private String head(DoubleSummaryStatistics intervals) {
        double[] round = {1, 2, 5, 10, 30, 60, 300, 600, 900, 1800, 3600, 4 * 3600, 12 * 3600, 86_400, 3 * 86_400};
        double step = Arrays.stream(round)
                .filter(seconds -> seconds <= Math.min(3600, 1.2 * intervals.getMin()))
                .max()
                .orElse(1);
        double hold = Arrays.stream(round)
                .filter(seconds -> seconds >= Math.max(900, 2.5 * intervals.getMax()))
                .min()
                .orElse(3 * 86_400);
        return "version: %d\nname: %s\ntimezone: %s\nstep: %s\nstale_after: %s\n%s\ntags:\n"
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
