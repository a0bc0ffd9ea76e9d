package io.steamlens.service.cli;

import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.analytics.model.alert.AlertLoad;
import io.steamlens.dashboards.report.ReplayReport;
import io.steamlens.dashboards.text.TextTable;
import io.steamlens.ingest.BadInputException;
import io.steamlens.ingest.file.Exports;
import io.steamlens.service.file.AtomicWrite;
import io.steamlens.service.history.PastSamples;
import io.steamlens.service.history.StoredSamples;
import io.steamlens.service.replay.Replay;
import io.steamlens.service.replay.ResultChoice;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "replay",
        description =
                "Runs history through the engine, into results.csv, alerts.csv and report.html, or into the store.")
final class ReplayCommand extends Subcommand {
    private static final int MOST_LISTED = 20;

    @Mixin
    PlantArguments arguments = new PlantArguments();

    @Parameters(
            index = "1..*",
            arity = "0..*",
            paramLabel = "FILE",
            description = "Historian exports, or - for standard input. With none, the store's samples are replayed.")
    List<Path> files = new ArrayList<>();

    @Mixin
    PeriodOptions period = new PeriodOptions();

    @Mixin
    ResultOptions results = new ResultOptions();

    @Option(
            names = "--threads",
            paramLabel = "NUMBER",
            description = "The most parts of the plant to step at once. Default: one for each core.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Mixin
    FileOptions reading = new FileOptions();

    @Option(names = "--out", paramLabel = "DIR", description = "The folder to write to.")
    @Nullable
    Path out;

    @Option(
            names = "--to-store",
            description =
                    "Fill the gaps in the plant's store, recompute its results, and send that on to its outputs. Stop run first.")
    boolean toStore;

    @Override
    public void run() {
        Path folder = out;
        if (folder == null && !toStore) {
            throw new BadInputException("There is nowhere to write. Add --out DIR for files, or --to-store.");
        }
        if (folder == null && results.narrows()) {
            throw new BadInputException(
                    "--every and --results say what goes into results.csv, and the store gets everything. Add --out DIR, or leave them out.");
        }
        if (threads < 1) {
            throw new BadInputException("--threads: must be 1 or more.");
        }
        PlantArguments.Loaded loaded = arguments.load(terminal);
        ZoneId zone = reading.zone(loaded.plant().zone());
        if (files.isEmpty() && toStore) {
            throw new BadInputException(
                    "--to-store needs files to take samples from. To work the store's own results out again, use steamlens recompute.");
        }
        Exports exports = reading.open(files, loaded.plant(), loaded.file().fileSettings(), terminal);
        PastSamples samples = files.isEmpty()
                ? new StoredSamples(loaded.file(), period.from(zone), period.to(zone))
                : PastSamples.of(exports);
        Replay replay = new Replay(loaded.file(), loaded.calibration(), samples, period.from(zone), period.to(zone));
        if (folder != null) {
            toFiles(replay, folder);
        }
        if (toStore) {
            toStore(replay, exports);
        }
    }

    private void toFiles(Replay replay, Path folder) {
        Stream.of("results.csv", "alerts.csv").forEach(name -> AtomicWrite.protect(folder.resolve(name), files));
        Optional<ResultChoice> choice = results.choice(replay.file().plant(), replay.calibration());
        ReplayReport report = replay.toFiles(
                folder, (files.isEmpty() ? replay.file().storePath() : files.get(0)).toString(), choice, threads);
        if (choice.isEmpty() && Files.exists(folder.resolve("results.csv"))) {
            terminal.err()
                    .println("Note: " + folder.resolve("results.csv")
                            + " is from an earlier replay, and is left as it was.");
        }
        replay.samples().summary().forEach(terminal.err()::println);
        AlertLoad load = report.load();
        Map<List<String>, Alert> firsts = new LinkedHashMap<>();
        load.alerts().forEach(alert -> firsts.putIfAbsent(alert.key(), alert));
        firsts.values().stream()
                .limit(MOST_LISTED)
                .forEach(alert -> terminal.out()
                        .printf(
                                "%s  %s %s: %s%n",
                                TextTable.time(
                                        alert.raised(), replay.file().plant().zone()),
                                alert.asset(),
                                alert.condition(),
                                alert.message()));
        if (load.alerts().size() > 1) {
            terminal.out()
                    .println((load.alerts().size() > Math.min(MOST_LISTED, firsts.size())
                                    ? "Those are the first of their kinds. The rest are in alerts.csv.\n"
                                    : "")
                            + "\n" + load.summary());
            terminal.table(TextTable.of(load), "  ");
            terminal.out().println();
        }
        TextTable judged = report.coverage();
        if (!judged.rows().isEmpty()) {
            terminal.out().println(judged.title() + ":");
            terminal.table(judged.firstRows(MOST_LISTED), "  ");
            terminal.out().println();
        }
        terminal.out()
                .printf(
                        "%s and %s. The report is %s.%n",
                        Terminal.count(report.steps(), "step"),
                        Terminal.count(load.alerts().size(), "alert"),
                        folder.resolve("report.html"));
    }

    private void toStore(Replay replay, Exports exports) {
        Replay.Filled filled = replay.toStore(exports);
        if (out == null) {
            exports.summary().forEach(terminal.err()::println);
        }
        terminal.out()
                .printf(
                        "%s added to %s: %s and %s.%n",
                        Terminal.count(filled.added() + filled.outcome().corrected(), "value"),
                        replay.file().storePath(),
                        Terminal.count(filled.added(), "sample"),
                        Terminal.count(filled.outcome().corrected(), "new or corrected result"));
        long now = System.currentTimeMillis();
        if (exports.extent().getMin() < now - replay.file().store().retention()) {
            terminal.err().println("Note: some of it is older than the store's retention, so run will drop it again.");
        }
        if (exports.extent().getMin() < filled.forgotten()) {
            terminal.err()
                    .println(
                            "Note: retention has dropped samples from before "
                                    + Instant.ofEpochMilli(filled.forgotten())
                                    + ", so the store's results and totals for that time stay as they are. Use --out for its results.");
        }
        if (exports.extent().getMax() > now) {
            terminal.err().println("Note: some of it is dated in the future, and has no results. Check --timezone.");
        }
        CorrectingCommand.checkOutputs(filled.outcome());
    }
}
