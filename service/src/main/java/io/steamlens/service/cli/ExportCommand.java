package io.steamlens.service.cli;

import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.study.average.Averaging;
import io.steamlens.service.file.AtomicWrite;
import io.steamlens.service.history.Export;
import io.steamlens.service.store.Recorder;
import io.steamlens.service.store.Series;
import io.steamlens.service.store.Store;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "export",
        description = "Writes the store's samples or results as CSV, which every command reads back the same.")
final class ExportCommand extends Subcommand {
    @Mixin
    PlantArguments arguments = new PlantArguments();

    @Option(
            names = "--signal",
            paramLabel = "NAME",
            description = "A tag or ASSET.RESULT, in which * stands for anything. May be repeated. Default: every tag.")
    List<String> wanted = new ArrayList<>();

    @Mixin
    PeriodOptions period = new PeriodOptions();

    @Option(names = "--out", paramLabel = "FILE", description = "The file to write. Default: standard output.")
    @Nullable
    Path out;

    @Override
    public void run() {
        PlantArguments.Loaded loaded = arguments.load(terminal);
        Plant plant = loaded.plant();
        List<Series> tags = plant.tags().stream().map(Series::of).toList();
        List<Series> all = Stream.concat(tags.stream(), Recorder.seriesOf(loaded.newEngine()).stream())
                .toList();
        Set<String> names = option(
                "--signal",
                () -> Averaging.matching(all.stream().map(Series::name).toList(), wanted));
        List<Series> chosen = wanted.isEmpty()
                ? tags
                : all.stream().filter(series -> names.contains(series.name())).toList();
        long from = period.from(plant.zone());
        long to = period.to(plant.zone());
        Path file = out;
        try (Store store = Store.read(loaded.file().storePath(), plant)) {
            if (file != null) {
                AtomicWrite.protect(file, List.of(arguments.path, loaded.file().storePath()));
            }
            long count = file == null
                    ? Export.write(store.archive(), chosen, from, to, terminal.out())
                    : AtomicWrite.write(file, stream -> Export.write(store.archive(), chosen, from, to, stream));
            terminal.err()
                    .println("Wrote " + Terminal.count(count, "value") + " of "
                            + Terminal.count(chosen.size(), "signal") + (file == null ? "." : " to " + file + "."));
        }
    }
}
