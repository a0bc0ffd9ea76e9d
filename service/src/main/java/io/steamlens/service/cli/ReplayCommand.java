package io.steamlens.service.cli;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.analytics.model.alert.AlertLoad;
import io.steamlens.dashboards.report.ReplayReport;
import io.steamlens.dashboards.text.TextTable;
import io.steamlens.ingest.BadInputException;
import io.steamlens.ingest.file.Exports;
import io.steamlens.ingest.file.PlantSignals;
import io.steamlens.service.file.AtomicWrite;
import io.steamlens.service.file.CsvOut;
import io.steamlens.service.output.Forwarder;
import io.steamlens.service.output.Forwarders;
import io.steamlens.service.output.Origin;
import io.steamlens.service.plantfile.PlantFile;
import io.steamlens.service.replay.ResultRows;
import io.steamlens.service.run.Backfill;
import io.steamlens.service.store.Store;
import java.nio.file.Path;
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
        if (folder != null) {
            toFiles(loaded, exports, folder);
        }
        if (toStore) {
            toStore(loaded, exports);
        }
    }

    private void toFiles(PlantArguments.Loaded loaded, Exports exports, Path folder) {
        Stream.of("results.csv", "alerts.csv").forEach(name -> AtomicWrite.protect(folder.resolve(name), files));
        ReplayReport report = exports.inTimeOrder(history -> AtomicWrite.write(folder.resolve("results.csv"), file -> {
            Engine engine = loaded.newEngine();
            ReplayReport listener = new ReplayReport(engine);
            try (ResultRows rows = new ResultRows(engine.outputs(), file)) {
                engine.replay(
                        sink -> history.play((slot, time, value) -> {
                            sink.accept(slot, time, value);
                            listener.accept(slot, time, value);
                        }),
                        listener.andThen(rows));
            }
            if (listener.steps() == 0) {
                throw new BadInputException(
                        files.get(0) + ": the tags' columns are empty. Export a period that has samples.");
            }
            return listener;
        }));
        exports.summary().forEach(terminal.err()::println);
        AlertLoad load = report.load();
        AtomicWrite.csv(folder.resolve("alerts.csv"), csv -> alertRows(load.alerts(), csv));
        AtomicWrite.text(
                folder.resolve("report.html"),
                report.html(!loaded.calibration().fits().isEmpty(), exports.summary()));
        Map<List<String>, Alert> firsts = new LinkedHashMap<>();
        load.alerts().forEach(alert -> firsts.putIfAbsent(alert.key(), alert));
        firsts.values().stream()
                .limit(MOST_LISTED)
                .forEach(alert -> terminal.out()
                        .printf(
                                "%s  %s %s: %s%n",
                                TextTable.time(alert.raised(), loaded.plant().zone()),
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
        terminal.out()
                .printf(
                        "%s and %s. The report is %s.%n",
                        Terminal.count(report.steps(), "step"),
                        Terminal.count(load.alerts().size(), "alert"),
                        folder.resolve("report.html"));
    }

    private static void alertRows(List<Alert> alerts, CsvOut csv) {
        csv.row(List.of("asset", "condition", "severity", "raised", "cleared", "message", "since", "explained_by"));
        for (Alert alert : alerts) {
            csv.text(alert.asset())
                    .text(alert.condition())
                    .text(Values.word(alert.severity()))
                    .time(alert.raised());
            alert.cleared().ifPresentOrElse(csv::time, () -> csv.text(""));
            csv.text(alert.message())
                    .time(alert.since())
                    .text(alert.withdrawnFor())
                    .endRow();
        }
    }

    /** All files are read before the first value is stored, so that a bad one leaves the store as it was. */
    private void toStore(PlantArguments.Loaded loaded, Exports exports) {
        PlantFile file = loaded.file();
        Engine engine = loaded.newEngine();
        try (Store store = Store.open(file.storePath(), file.plant().name(), file.store());
                Forwarders outputs = new Forwarders(
                        file.outputs(),
                        file.plant(),
                        file.folder(),
                        new Origin(store, engine.assets(), new SimpleMeterRegistry()))) {
            long added = exports.afterSorting(history -> new Backfill(engine, store).run(history, time -> {}));
            if (out == null) {
                exports.summary().forEach(terminal.err()::println);
            }
            terminal.out().println(Terminal.count(added, "value") + " added to " + file.storePath() + ".");
            if (exports.extent().getMin()
                    < System.currentTimeMillis() - file.store().retention()) {
                terminal.err()
                        .println("Note: some of it is older than the store's retention, so run will drop it again.");
            }
            outputs.start();
            outputs.finish(Long.MAX_VALUE);
            for (Forwarder output : outputs.all()) {
                if (!output.failure().isEmpty()) {
                    throw failure(output.name()
                            + " has not got it all. The next run, or this command again, sends the rest.");
                }
            }
        }
    }
}
