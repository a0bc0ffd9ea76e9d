package io.steamlens.service.cli;

import io.steamlens.analytics.engine.Calibrating;
import io.steamlens.analytics.model.calibration.Calibrator;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.ingest.BadInputException;
import io.steamlens.service.file.AtomicWrite;
import io.steamlens.service.history.PastSamples;
import io.steamlens.service.history.StoredSamples;
import io.steamlens.service.plantfile.CalibrationFile;
import io.steamlens.service.plantfile.PlantFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.LongPredicate;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "calibrate", description = "Fits the models to a healthy period of history.")
final class CalibrateCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "PLANT", description = "The plant file.")
    Path plantPath = Path.of("");

    @Parameters(
            index = "1..*",
            arity = "0..*",
            paramLabel = "FILE",
            description = "Historian exports. With none, the store's samples are used.")
    List<Path> files = new ArrayList<>();

    @Mixin
    PeriodOptions period = new PeriodOptions();

    @Option(
            names = "--exclude",
            paramLabel = "FROM/TO",
            description = "A period to leave out, like 2024-01-10/2024-01-12T06:00. May be repeated.")
    List<String> excluded = new ArrayList<>();

    @Mixin
    FileOptions reading = new FileOptions();

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "The calibration file to write.")
    Path out = Path.of("");

    @Override
    public void run() {
        PlantFile file = PlantFile.load(plantPath);
        Plant plant = file.plant();
        AtomicWrite.protect(
                out,
                Stream.concat(Stream.of(plantPath, file.storePath()), files.stream())
                        .toList());
        long from = period.from(reading.zone(plant.zone()));
        long to = period.to(reading.zone(plant.zone()));
        LongPredicate leftOut = excluded.stream()
                .map(text -> PeriodOptions.within("--exclude", text, reading.zone(plant.zone())))
                .reduce(time -> false, LongPredicate::or);
        PastSamples samples = files.isEmpty()
                ? new StoredSamples(file, from, to)
                : PastSamples.of(reading.open(files, plant, file.fileSettings(), terminal));
        LongSummaryStatistics used = new LongSummaryStatistics();
        List<Calibrating.AssetFit> findings = samples.inTimeOrder(history -> Calibrating.run(
                plant,
                sink -> history.play((slot, time, value) -> {
                    if (time >= from && time < to) {
                        used.accept(time);
                    }
                    sink.accept(slot, time, value);
                }),
                from,
                to,
                leftOut));
        if (findings.isEmpty()) {
            throw new BadInputException(
                    plantPath
                            + ": no asset has both a model and a measurement to fit it to. A line needs outlet_pressure or measured_drop.");
        }
        samples.summary().forEach(terminal.err()::println);
        if (used.getCount() == 0) {
            throw new BadInputException((files.isEmpty() ? "The store has" : "The files have")
                    + " no samples between --from and --to. Choose a period within the range above.");
        }
        List<String> refusals = new ArrayList<>();
        for (Calibrating.AssetFit finding : findings) {
            if (finding.outcome() instanceof Calibrator.Fitted fitted) {
                terminal.out().println(finding.asset().name() + " is fitted.");
                fitted.findings().forEach(sentence -> terminal.out().println("  " + sentence.word(plant.units())));
            } else if (finding.outcome() instanceof Calibrator.Refused refused) {
                refusals.add(finding.asset().name() + " cannot be fitted: "
                        + refused.reason().word(plant.units()));
            }
        }
        if (refusals.size() == findings.size()) {
            throw new BadInputException(String.join("\n", refusals) + "\nNothing was written.");
        }
        refusals.forEach(terminal.out()::println);
        AtomicWrite.text(out, CalibrationFile.text(plant, findings, used.getMin(), used.getMax()));
        terminal.err()
                .println("Wrote " + out
                        + ". Use it with --calibration, or name it under calibration in the plant file.");
    }
}
