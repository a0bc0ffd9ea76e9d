package io.steamlens.service.cli;

import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.analytics.model.alert.AlertLoad;
import io.steamlens.dashboards.report.ReplayReport;
import io.steamlens.dashboards.text.TextTable;
import io.steamlens.ingest.BadInputException;
import io.steamlens.ingest.file.Exports;
import io.steamlens.ingest.file.PlantSignals;
import io.steamlens.service.file.AtomicWrite;
import io.steamlens.service.replay.Replay;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
            arity = "1..*",
            paramLabel = "FILE",
            description = "Historian exports, or - for standard input.")
    List<Path> files = new ArrayList<>();

    @Mixin
    PeriodOptions period = new PeriodOptions();

    @Option(names = "--uncertainty", description = "Give each result's 95 %% uncertainty too, in a column after it.")
    boolean uncertainty;

    @Mixin
    FileOptions reading = new FileOptions();

    @Option(names = "--out", paramLabel = "DIR", description = "The folder to write to.")
    @Nullable
    Path out;

    @Option(
            names = "--to-store",
            description = "Fill the gaps in the plant's store, and send that on to its outputs. Stop run first.")
    boolean toStore;

    @Override
    public void run() {
        Path folder = out;
        if (folder == null && !toStore) {
            throw new BadInputException("There is nowhere to write. Add --out DIR for files, or --to-store.");
        }
        PlantArguments.Loaded loaded = arguments.load(terminal);
        Exports exports = reading.open(
                files, new PlantSignals(loaded.plant()), loaded.plant().zone(), terminal);
        ZoneId zone = reading.zone(loaded.plant().zone());
        Replay replay = new Replay(loaded.file(), loaded.calibration(), exports, period.from(zone), period.to(zone));
        if (folder != null) {
            toFiles(replay, folder);
        }
        if (toStore) {
            toStore(replay);
        }
    }

    private void toFiles(Replay replay, Path folder) {
        Stream.of("results.csv", "alerts.csv").forEach(name -> AtomicWrite.protect(folder.resolve(name), files));
        ReplayReport report = replay.toFiles(folder, files.get(0).toString(), uncertainty);
        replay.exports().summary().forEach(terminal.err()::println);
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

    private void toStore(Replay replay) {
        Replay.Filled filled = replay.toStore();
        if (out == null) {
            replay.exports().summary().forEach(terminal.err()::println);
        }
        terminal.out()
                .println(Terminal.count(filled.added(), "value") + " added to "
                        + replay.file().storePath() + ".");
        if (filled.expires()) {
            terminal.err().println("Note: some of it is older than the store's retention, so run will drop it again.");
        }
        if (!filled.behind().isEmpty()) {
            throw failure(filled.behind().get(0)
                    + " has not got it all. The next run, or this command again, sends the rest.");
        }
    }
}
