package io.steamlens.service.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.model.plant.Tag;
import io.steamlens.analytics.study.OperatingPoint;
import io.steamlens.analytics.study.WhatIf;
import io.steamlens.analytics.units.Spelling;
import io.steamlens.ingest.BadInputException;
import io.steamlens.service.plantfile.Change;
import io.steamlens.service.plantfile.PointFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "calc",
        description = "Works out one operating point and judges it at once, or sets a what-if beside it.")
final class CalcCommand extends Subcommand {
    enum Format {
        TEXT,
        JSON
    }

    @Mixin
    PlantArguments arguments = new PlantArguments();

    @Option(
            names = "--set",
            paramLabel = "TAG=VALUE",
            description = "A tag's value, bare in the tag's unit or with a unit of its own.")
    List<String> settings = new ArrayList<>();

    @Option(names = "--point", paramLabel = "FILE", description = "Tag values that average has saved.")
    @Nullable
    Path point;

    @Option(
            names = "--change",
            paramLabel = "PATH=VALUE",
            description = "A what-if: a tag, or every key whose path ends so, like roughness or lye-main.path[1].bore.")
    List<String> changes = new ArrayList<>();

    @Option(
            names = "--hours",
            paramLabel = "HOURS",
            description = "Of running in a year, for the saving. Default: 8760.")
    double hours = 8760;

    @Option(
            names = "--profile",
            paramLabel = "NETWORK:FROM:TO",
            description = "Also show the pressure from one node to another.")
    List<String> profiles = new ArrayList<>();

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (the plant's units) or json (SI units).")
    Format format = Format.TEXT;

    @Override
    public void run() {
        if (!(hours > 0 && hours <= 8784)) {
            throw new BadInputException("--hours: a year has from 1 to 8784 hours of running. Correct the number.");
        }
        PlantArguments.Loaded loaded = arguments.load(terminal);
        Plant plant = loaded.plant();
        double[] values = values(plant, List.of());
        OperatingPoint present = evaluate(loaded.newEngine(), values);
        if (changes.isEmpty()) {
            OperatingPointOutput output = new OperatingPointOutput(present);
            show(output::json, () -> output.print(terminal));
        } else {
            List<Change> all =
                    changes.stream().map(text -> split("--change", text)).toList();
            Map<Boolean, List<Change>> ofTags =
                    all.stream().collect(Collectors.partitioningBy(change -> plant.slotOf(change.path()) >= 0));
            Plant changed =
                    loaded.file().with(requireNonNull(ofTags.get(false))).plant();
            List<Change> tagChanges = requireNonNull(ofTags.get(true));
            OperatingPoint other = evaluate(
                    WhatIf.changedFrom(present, new Engine(changed, loaded.calibration())),
                    values(changed, tagChanges));
            List<Tag> changedTags = tagChanges.stream()
                    .map(change -> plant.tags().get(plant.slotOf(change.path())))
                    .toList();
            WhatIfOutput comparison = new WhatIfOutput(WhatIf.of(present, other, changedTags, hours));
            show(comparison::json, () -> comparison.print(terminal));
        }
        List<String> unset = IntStream.range(0, values.length)
                .filter(slot -> Double.isNaN(values[slot]))
                .mapToObj(slot -> plant.tags().get(slot).name())
                .toList();
        if (!unset.isEmpty()) {
            terminal.err()
                    .println("Tags with no value: " + Spelling.list(unset)
                            + ". Give each with --set TAG=VALUE, or as typical in the plant file.");
        }
    }

    private OperatingPoint evaluate(Engine engine, double[] values) {
        OperatingPoint evaluated = OperatingPoint.of(engine, values);
        for (String profile : profiles) {
            OperatingPoint before = evaluated;
            evaluated = option("--profile " + profile, () -> before.withProfile(profile));
        }
        return evaluated;
    }

    private void show(Supplier<ObjectNode> json, Runnable text) {
        if (format == Format.JSON) {
            terminal.out().println(json.get().toPrettyString());
        } else {
            text.run();
        }
    }

    private static Change split(String option, String text) {
        int split = text.lastIndexOf('=');
        if (split < 0) {
            throw new BadInputException(
                    option + " " + text + ": has no value. Write it like " + option + " FT-201=5.2.");
        }
        return new Change(
                text.substring(0, split).strip(), text.substring(split + 1).strip());
    }

    /** Typical values give way to the saved point, that to --set, and that to --change. */
    private double[] values(Plant plant, List<Change> changed) {
        double[] values = plant.tags().stream().mapToDouble(Tag::typical).toArray();
        if (point != null) {
            PointFile.read(point).forEach((name, value) -> {
                if (plant.slotOf(name) >= 0) {
                    set(plant, values, point + ":", new Change(name, value));
                }
            });
        }
        settings.forEach(text -> set(plant, values, "--set", split("--set", text)));
        changed.forEach(change -> set(plant, values, "--change", change));
        return values;
    }

    private static void set(Plant plant, double[] values, String option, Change setting) {
        String place = option + " " + setting.path() + "=" + setting.value();
        int slot = plant.slotOf(setting.path());
        if (slot < 0) {
            throw new BadInputException(place + ": there is no tag '" + setting.path() + "'. "
                    + Spelling.advice(
                            setting.path(), plant.tags().stream().map(Tag::name).toList()));
        }
        values[slot] = option(place, () -> plant.tags().get(slot).parse(setting.value(), plant.constantAtmosphere()));
    }
}
