package io.steamlens.service.replay;

import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.engine.Calibration;
import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.engine.History;
import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.analytics.model.plant.Tag;
import io.steamlens.dashboards.report.ReplayReport;
import io.steamlens.ingest.BadInputException;
import io.steamlens.ingest.file.Exports;
import io.steamlens.service.file.AtomicWrite;
import io.steamlens.service.file.CsvOut;
import io.steamlens.service.history.PastSamples;
import io.steamlens.service.plantfile.PlantFile;
import io.steamlens.service.store.Store;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Runs the past samples from one time up to another through a plant's engine. */
public record Replay(PlantFile file, Calibration calibration, PastSamples samples, long from, long to) {
    /**
     * What a replay into the store came to.
     *
     * @param added how many samples
     * @param forgotten retention has dropped samples from before this time, so no results can be worked out for it
     */
    public record Filled(long added, long forgotten, Correcting.Outcome outcome) {}

    /**
     * Writes alerts.csv and report.html there, and results.csv if there is a choice of results. With no steps at all, it throws and
     * writes nothing.
     */
    public ReplayReport toFiles(Path folder, String source, Optional<ResultChoice> results, int cores) {
        ReplayReport report = samples.inTimeOrder(history -> results.map(choice -> AtomicWrite.write(
                        folder.resolve("results.csv"), out -> run(history, source, choice, cores, out)))
                .orElseGet(() -> run(
                        history,
                        source,
                        new ResultChoice(name -> false, false, 0),
                        cores,
                        OutputStream.nullOutputStream())));
        AtomicWrite.csv(
                folder.resolve("alerts.csv"), csv -> alertRows(report.load().alerts(), csv));
        AtomicWrite.text(
                folder.resolve("report.html"), report.html(!calibration.fits().isEmpty(), samples.summary()));
        return report;
    }

    private ReplayReport run(History history, String source, ResultChoice choice, int cores, OutputStream out) {
        Engine whole = new Engine(file.plant(), calibration);
        try (PartThreads parts = new PartThreads(whole, calibration, cores)) {
            ReplayReport report = new ReplayReport(whole, parts.engines());
            parts.replay(
                    sink -> period(history).play((slot, time, value) -> {
                        sink.accept(slot, time, value);
                        report.accept(slot, time, value);
                    }),
                    report::listener,
                    new ResultRows(whole, parts.engines(), choice, to, out));
            if (report.steps() == 0) {
                throw new BadInputException(source
                        + (from == Long.MIN_VALUE && to == Long.MAX_VALUE
                                ? ": the tags' columns are empty. Export a period that has samples."
                                : ": has no samples between --from and --to. Choose a period within its range."));
            }
            return report;
        }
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
    public Filled toStore(Exports exports) {
        long[] added = {0};
        try (Store store = Store.open(file.storePath(), file.plant().name(), file.store())) {
            Correcting.Outcome outcome = new Correcting(file, calibration).here(store, file.outputs(), offline -> {
                added[0] = exports.afterSorting(history -> offline.add(period(history)));
            });
            return new Filled(added[0], store.corrections().forgottenBefore(), outcome);
        }
    }

    /** A sample from before the start that still holds then is given at the start, as a tag that seldom changes needs. */
    private History period(History whole) {
        return from == Long.MIN_VALUE && to == Long.MAX_VALUE
                ? whole
                : sink -> {
                    List<Tag> tags = file.plant().tags();
                    Map<Integer, Double> holding = new TreeMap<>();
                    whole.play((slot, time, value) -> {
                        if (time < from && time + tags.get(slot).staleAfter() > from) {
                            holding.put(slot, value);
                        } else if (time >= from && time < to) {
                            if (!holding.isEmpty()) {
                                holding.forEach((held, last) -> sink.accept(held, from, last));
                                holding.clear();
                            }
                            sink.accept(slot, time, value);
                        }
                    });
                };
    }
}
