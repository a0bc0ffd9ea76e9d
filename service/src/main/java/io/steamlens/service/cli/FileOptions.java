package io.steamlens.service.cli;

import static io.steamlens.analytics.units.Dimension.ENERGY;
import static io.steamlens.analytics.units.Dimension.MASS;
import static io.steamlens.analytics.units.Dimension.NORMAL_VOLUME;
import static io.steamlens.analytics.units.Dimension.VOLUME;

import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.model.plant.PlantReader;
import io.steamlens.ingest.BadInputException;
import io.steamlens.ingest.file.Exports;
import io.steamlens.ingest.file.FileSettings;
import io.steamlens.ingest.file.FileSignals;
import io.steamlens.ingest.file.PlantSignals;
import io.steamlens.ingest.file.ReadOptions;
import io.steamlens.ingest.file.Setting;
import io.steamlens.ingest.file.Signals;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Options that settle what a file leaves open. */
final class FileOptions {
    static final Path STANDARD_INPUT = Path.of("-");

    @Option(
            names = "--timezone",
            paramLabel = "ZONE",
            description = "For times that give no offset, and for calendar periods. Default: the plant's, or UTC.")
    @Nullable
    String zone;

    private final Map<Setting, OptionSpec> options = new EnumMap<>(Setting.class);

    /** Those that the command has been told of. */
    Predicate<String> totalisers = name -> false;

    @Spec(Spec.Target.MIXEE)
    void addTo(CommandSpec command) {
        for (Setting setting : Setting.values()) {
            OptionSpec.Builder option = OptionSpec.builder(setting.option())
                    .paramLabel(setting.label())
                    .description(setting.description());
            options.put(
                    setting,
                    (setting.repeatable()
                                    ? option.type(List.class).auxiliaryTypes(String.class)
                                    : option.type(String.class))
                            .build());
            command.addOption(options.get(setting));
        }
    }

    /** What was said on the command line. */
    FileSettings settings() {
        Map<Setting, List<String>> said = new EnumMap<>(Setting.class);
        options.forEach((setting, option) -> {
            if (!option.stringValues().isEmpty()) {
                said.put(
                        setting,
                        Subcommand.option(
                                setting.option(),
                                () -> option.stringValues().stream()
                                        .map(setting::checked)
                                        .toList()));
            }
        });
        return new FileSettings(said);
    }

    ZoneId zone(ZoneId otherwise) {
        String name = zone;
        return name == null ? otherwise : Subcommand.option("--timezone", () -> PlantReader.zone(name));
    }

    /** With no plant. */
    Exports open(List<Path> files, FileSignals signals, Terminal terminal) {
        return open(files, signals, new ReadOptions(zone(ZoneOffset.UTC), settings(), totalisers, terminal::progress));
    }

    Exports open(List<Path> files, Plant plant, FileSettings plants, Terminal terminal) {
        return open(
                files,
                new PlantSignals(plant),
                new ReadOptions(
                        zone(plant.zone()),
                        settings().over(plants),
                        totalisers.or(name -> isAnAmount(plant, name)),
                        terminal::progress));
    }

    private static boolean isAnAmount(Plant plant, String tag) {
        return List.of(MASS, VOLUME, NORMAL_VOLUME, ENERGY)
                .contains(plant.tags().get(plant.slotOf(tag)).unit().dimension());
    }

    private static Exports open(List<Path> files, Signals signals, ReadOptions options) {
        Exports exports = new Exports(signals, options);
        for (Path file : files) {
            boolean stream = file.equals(STANDARD_INPUT)
                    || (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file));
            exports.add(file.equals(STANDARD_INPUT) ? "standard input" : file.toString(), stream ? copyOf(file) : file);
        }
        return exports;
    }

    /** A pipe can be read only once, and a file has to be read several times. */
    private static Path copyOf(Path stream) {
        try (InputStream in = stream.equals(STANDARD_INPUT) ? System.in : Files.newInputStream(stream)) {
            Path copy = Files.createTempFile("steamlens-", ".input");
            copy.toFile().deleteOnExit();
            try (OutputStream out = Files.newOutputStream(copy)) {
                in.transferTo(out);
            }
            return copy;
        } catch (IOException e) {
            throw BadInputException.of(stream, "copied to the temporary folder", e);
        }
    }
}
