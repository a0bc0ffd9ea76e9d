package io.steamlens.service.cli;

import io.steamlens.dashboards.text.TextTable;
import io.steamlens.ingest.BadInputException;
import io.steamlens.service.output.DestinationSpec;
import io.steamlens.service.replay.Correcting;
import io.steamlens.service.store.Store;
import java.time.Instant;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.function.Consumer;
import picocli.CommandLine.Mixin;

/** What the commands that change the record share. They work whether or not the service is running. */
abstract class CorrectingCommand extends Subcommand {
    @Mixin
    PlantArguments arguments = new PlantArguments();

    /** Sees the request through, and says so if an output has not got what came of it. */
    Correcting.Outcome correct(
            PlantArguments.Loaded loaded, Map<String, DestinationSpec> destinations, Consumer<Store> request) {
        Correcting.Outcome outcome = new Correcting(loaded.file(), loaded.calibration())
                .run(destinations, request, reached -> {
                    if (terminal.watched()) {
                        terminal.err()
                                .print("Recomputed up to "
                                        + TextTable.time(reached, loaded.plant().zone()) + "\r");
                    }
                });
        checkOutputs(outcome);
        return outcome;
    }

    static void checkOutputs(Correcting.Outcome outcome) {
        if (!outcome.behind().isEmpty()) {
            throw failure(outcome.behind().get(0)
                    + " has not got it all. The next run, or this command again, sends the rest.");
        }
    }

    /** The times of the store's first and last value, which must have some between these two. */
    static LongSummaryStatistics extent(Store store, long from, long to) {
        LongSummaryStatistics extent = store.archive().extent();
        if (extent.getMax() < from || extent.getMin() >= to || extent.getCount() == 0) {
            throw new BadInputException(
                    extent.getCount() == 0
                            ? "The store is empty. Fill it with run or replay --to-store."
                            : "The store has values from %s to %s. Choose a time within that."
                                    .formatted(
                                            Instant.ofEpochMilli(extent.getMin()),
                                            Instant.ofEpochMilli(extent.getMax())));
        }
        return extent;
    }
}
