package io.steamlens.service.cli;

import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.model.asset.Output;
import io.steamlens.analytics.units.Quantity;
import io.steamlens.analytics.units.Spelling;
import io.steamlens.dashboards.text.TextTable;
import io.steamlens.ingest.BadInputException;
import io.steamlens.service.store.Corrections;
import java.time.ZoneId;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "set-total", description = "Sets a running total, as to match a meter's counter.")
final class SetTotalCommand extends CorrectingCommand {
    @Parameters(index = "1", paramLabel = "TOTAL", description = "Like to-lye-plant.mass_total.")
    String name = "";

    @Parameters(index = "2", paramLabel = "AMOUNT", description = "With its unit, like \"1520 t\".")
    String amount = "";

    @Option(names = "--at", paramLabel = "TIME", description = "When it had that amount. Default: the last step.")
    @Nullable
    String at;

    @Override
    public void run() {
        PlantArguments.Loaded loaded = arguments.load(terminal);
        Engine engine = loaded.newEngine();
        Set<String> totals = engine.totals().keySet();
        Output total = engine.outputs().stream()
                .filter(output -> output.name().equals(name) && totals.contains(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        arguments.path + ": has no running total '" + name + "'. " + Spelling.advice(name, totals)));
        double base = option(
                "AMOUNT",
                () -> Quantity.parse(amount, List.of(total.dimension())).base());
        ZoneId zone = loaded.plant().zone();
        OptionalLong given = at == null ? OptionalLong.empty() : OptionalLong.of(PeriodOptions.parse("--at", at, zone));
        long[] time = {0};
        var unused = correct(loaded, loaded.file().outputs(), store -> {
            Corrections corrections = store.corrections();
            time[0] = given.orElse(corrections.lastStep());
            long first = Math.max(
                    extent(store, time[0], time[0] + 1).getMin(),
                    corrections
                            .startFor(time[0])
                            .state()
                            .map(state -> state.time() + 1)
                            .orElse(0L));
            if (time[0] > corrections.lastStep() || time[0] < first) {
                throw new BadInputException(
                        "--at: a total can be set from %s to the last step, at %s. Choose a time within that."
                                .formatted(TextTable.time(first, zone), TextTable.time(corrections.lastStep(), zone)));
            }
            corrections.set(new Corrections.TotalSetting(time[0], name, base));
        });
        terminal.out().println(name + " counts on from " + amount + " at " + TextTable.time(time[0], zone) + ".");
    }
}
