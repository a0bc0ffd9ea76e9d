package io.steamlens.service.cli;

import io.steamlens.analytics.model.plant.PlantReader;
import io.steamlens.ingest.BadInputException;
import io.steamlens.ingest.Decoding;
import io.steamlens.ingest.file.DateOrder;
import io.steamlens.ingest.file.DecimalMark;
import io.steamlens.ingest.file.Exports;
import io.steamlens.ingest.file.ReadOptions;
import io.steamlens.ingest.file.Signals;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Options that settle what a file leaves open. */
final class FileOptions {
    static final Path STANDARD_INPUT = Path.of("-");

    @Option(
            names = "--timezone",
            paramLabel = "ZONE",
            description = "For times that give no offset, and for calendar periods. Default: the plant's, or UTC.")
    @Nullable
    String zone;

    @Option(
            names = "--date-order",
            paramLabel = "ORDER",
            description = "dmy, mdy or ymd, where the file does not show it.")
    @Nullable
    DateOrder order;

    @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma, where the file does not show it.")
    @Nullable
    DecimalMark decimal;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The code page of text that is not Unicode. Default: windows-1252.")
    Charset codePage = Decoding.WESTERN;

    ZoneId zone(ZoneId otherwise) {
        String name = zone;
        return name == null ? otherwise : Subcommand.option("--timezone", () -> PlantReader.zone(name));
    }

    Exports open(List<Path> files, Signals signals, ZoneId plantZone, Terminal terminal) {
        Exports exports = new Exports(
                signals,
                new ReadOptions(
                        zone(plantZone),
                        Optional.ofNullable(order),
                        Optional.ofNullable(decimal),
                        codePage,
                        terminal::progress));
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
