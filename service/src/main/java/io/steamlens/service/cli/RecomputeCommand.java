package io.steamlens.service.cli;

import io.steamlens.dashboards.text.TextTable;
import io.steamlens.service.replay.Correcting;
import io.steamlens.service.store.Checkpoints;
import io.steamlens.service.store.Resend;
import io.steamlens.service.store.Series;
import java.time.ZoneId;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "recompute",
        description = "Works the store's results and totals out again by today's plant file, and corrects its outputs.")
final class RecomputeCommand extends CorrectingCommand {
    @Option(
            names = "--from",
            paramLabel = "TIME",
            description =
                    "The start, like 2024-01-31T14:00. Default: all of the record. It always goes on to the present.")
    @Nullable
    String from;

    @Override
    public void run() {
        PlantArguments.Loaded loaded = arguments.load(terminal);
        ZoneId zone = loaded.plant().zone();
        long wanted = from == null ? 0 : PeriodOptions.parse("--from", from, zone);
        Correcting.Outcome outcome = correct(loaded, loaded.file().outputs(), store -> {
            LongSummaryStatistics extent = extent(store, wanted, Long.MAX_VALUE);
            long first = Math.max(wanted, extent.getMin());
            long start = store.corrections()
                    .startFor(first)
                    .state()
                    .map(Checkpoints.Saved::time)
                    .orElse(extent.getMin());
            terminal.err()
                    .println("Recomputing from " + TextTable.time(start, zone)
                            + (start > first
                                    ? ". Retention has dropped samples that any earlier start would need."
                                    : start < first ? ", the last saved state before that time." : "."));
            // A corrected range changes which readings count.
            store.resend(Optional.empty(), first, extent.getMax() + 1, Series::isReading, Resend.Alerts.LEAVE);
            store.corrections().ask(first);
        });
        terminal.out()
                .println(
                        outcome.byService()
                                ? "The running service has recomputed it, and is sending the corrections on."
                                : "Recomputed. " + Terminal.count(outcome.corrected(), "value") + " changed.");
    }
}
