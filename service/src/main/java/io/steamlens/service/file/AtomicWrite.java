package io.steamlens.service.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.steamlens.ingest.BadInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** Writes a file beside its place and moves it there when it is whole, so that a failure leaves the old one. */
public final class AtomicWrite {
    private AtomicWrite() {}

    public static <T> T write(Path file, Function<OutputStream, T> writer) {
        Path draft = Path.of(file + ".part");
        try {
            Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
            try {
                T outcome;
                try (OutputStream out = Files.newOutputStream(draft)) {
                    outcome = writer.apply(out);
                }
                if (Files.isDirectory(file)) {
                    throw new BadInputException(file + ": is a folder. Give the name of a file.");
                }
                Files.move(draft, file, StandardCopyOption.REPLACE_EXISTING);
                return outcome;
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw BadInputException.of(file, "written", e);
        }
    }

    public static void text(Path file, String text) {
        write(file, out -> {
            try {
                out.write(text.getBytes(UTF_8));
                return file;
            } catch (IOException e) {
                throw BadInputException.of(file, "written", e);
            }
        });
    }

    public static void csv(Path file, Consumer<CsvOut> writer) {
        write(file, out -> {
            try (CsvOut csv = new CsvOut(out)) {
                writer.accept(csv);
                return file;
            }
        });
    }

    /** Refuses an output that is one of the inputs. */
    public static void protect(Path output, List<Path> inputs) {
        for (Path input : inputs) {
            try {
                if (Files.exists(output) && Files.exists(input) && Files.isSameFile(output, input)) {
                    throw new BadInputException(
                            output + ": is one of the inputs, and would be overwritten. Choose another --out.");
                }
            } catch (IOException e) {
                throw BadInputException.of(input, "read", e);
            }
        }
    }
}
