package io.steamlens.service.replay;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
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
import io.steamlens.service.output.Forwarder;
import io.steamlens.service.output.Forwarders;
import io.steamlens.service.output.Origin;
import io.steamlens.service.plantfile.PlantFile;
import io.steamlens.service.store.Store;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Runs the part of some exports from one time up to another through a plant's engine. */
public record Replay(PlantFile file, Calibration calibration, Exports exports, long from, long to) {
    /**
     * What a replay into the store came to.
     *
     * @param expires whether some of it is older than the store's retention
     * @param behind the outputs that have not got it all
     */
    public record Filled(long added, boolean expires, List<String> behind) {}

    /** Writes results.csv, alerts.csv and report.html there. With no steps at all, it throws and writes nothing. */
    public ReplayReport toFiles(Path folder, String source, boolean withUncertainty) {
        ReplayReport report = exports.inTimeOrder(history -> AtomicWrite.write(folder.resolve("results.csv"), out -> {
            ReplayReport heard = writeResults(history, withUncertainty, out);
            if (heard.steps() == 0) {
                throw new BadInputException(source
                        + (from == Long.MIN_VALUE && to == Long.MAX_VALUE
                                ? ": the tags' columns are empty. Export a period that has samples."
                                : ": has no samples between --from and --to. Choose a period within its range."));
            }
            return heard;
        }));
        AtomicWrite.csv(
                folder.resolve("alerts.csv"), csv -> alertRows(report.load().alerts(), csv));
        AtomicWrite.text(
                folder.resolve("report.html"), report.html(!calibration.fits().isEmpty(), exports.summary()));
        return report;
    }

    private ReplayReport writeResults(History history, boolean withUncertainty, OutputStream out) {
        Engine engine = new Engine(file.plant(), calibration);
        ReplayReport report = new ReplayReport(engine);
        try (ResultRows rows = new ResultRows(engine.outputs(), withUncertainty, out)) {
            engine.replay(
                    sink -> period(history).play((slot, time, value) -> {
                        sink.accept(slot, time, value);
                        report.accept(slot, time, value);
                    }),
                    report.andThen(time -> {
                        if (time < to) {
                            rows.step(time);
                        }
                    }));
        }
        return report;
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
    public Filled toStore() {
        Engine engine = new Engine(file.plant(), calibration);
        try (Store store = Store.open(file.storePath(), file.plant().name(), file.store());
                Forwarders outputs = new Forwarders(
                        file.outputs(),
                        file.plant(),
                        file.folder(),
                        new Origin(store, engine.assets(), new SimpleMeterRegistry()))) {
            long added = exports.afterSorting(history -> new Backfill(engine, store).run(period(history), time -> {}));
            outputs.start();
            outputs.finish(Long.MAX_VALUE);
            return new Filled(
                    added,
                    exports.extent().getMin()
                            < System.currentTimeMillis() - file.store().retention(),
                    outputs.all().stream()
                            .filter(output -> !output.failure().isEmpty())
                            .map(Forwarder::name)
                            .toList());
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
