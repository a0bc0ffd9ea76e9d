package io.steamlens.service.cli;

import io.steamlens.analytics.units.Spelling;
import io.steamlens.ingest.BadInputException;
import io.steamlens.service.output.DestinationSpec;
import io.steamlens.service.replay.Correcting;
import io.steamlens.service.store.Resend;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "resend", description = "Sends a period of the store again to an output, or its alerts to a receiver.")
final class ResendCommand extends CorrectingCommand {
    @Parameters(index = "1", paramLabel = "OUTPUT", description = "influxdb, kafka, or notify.NAME for a receiver.")
    String output = "";

    @Mixin
    PeriodOptions period = new PeriodOptions();

    @Override
    public void run() {
        PlantArguments.Loaded loaded = arguments.load(terminal);
        Set<String> known = loaded.file().destinations().keySet();
        DestinationSpec destination = loaded.file().destinations().get(output);
        if (destination == null) {
            throw new BadInputException(
                    arguments.path + ": has no output '" + output + "'. " + Spelling.advice(output, known));
        }
        long from = period.from(loaded.plant().zone());
        long to = period.to(loaded.plant().zone());
        Correcting.Outcome outcome = correct(loaded, Map.of(output, destination), store -> {
            LongSummaryStatistics extent = extent(store, from, to);
            // People's actions and the service's own alerts go by the wall clock, and so may be newer than any value.
            long end = Math.max(
                    extent.getMax(), loaded.file().outputs().containsKey(output) ? 0 : System.currentTimeMillis());
            store.resend(
                    Optional.of(output),
                    Math.max(from, extent.getMin()),
                    Math.min(to, end + 1),
                    series -> true,
                    Resend.Alerts.SEND);
        });
        terminal.out()
                .println(
                        outcome.byService()
                                ? "The running service is sending it to " + output
                                        + ". Its page shows what is waiting, under Instruments."
                                : "Sent to " + output + ".");
    }
}
