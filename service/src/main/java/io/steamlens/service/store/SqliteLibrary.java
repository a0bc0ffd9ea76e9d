package io.steamlens.service.store;

import static java.util.Objects.requireNonNull;

import io.steamlens.ingest.BadInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.sqlite.SQLiteJDBCLoader;

/**
 * Loads SQLite's native library. The driver unpacks it into the temporary folder and deletes it at an orderly exit, which
 * fails where that folder allows no programs, and leaves a copy behind at each kill.
 */
final class SqliteLibrary {
    private static final String FOLDER = "org.sqlite.tmpdir";
    private static boolean loaded;

    private SqliteLibrary() {}

    /** Unpacks it into the temporary folder or else beside the store, and deletes the file once it is loaded. */
    static synchronized void load(Path store) {
        if (loaded || System.getProperty(FOLDER) != null) {
            return;
        }
        List<Path> places = List.of(
                Path.of(System.getProperty("java.io.tmpdir")),
                requireNonNull(store.toAbsolutePath().getParent()));
        loaded = places.stream().anyMatch(SqliteLibrary::loadIn);
        if (!loaded) {
            throw new BadInputException(
                    "SQLite's library can be run from neither %s nor %s, as on a disk that is mounted noexec. Set TMPDIR to a folder that may be written to and may hold programs."
                            .formatted(places.get(0), places.get(1)));
        }
    }

    private static boolean loadIn(Path place) {
        try {
            Path folder = Files.createTempDirectory(place, "steamlens-");
            try {
                Path trial = Files.createFile(folder.resolve("trial"));
                System.setProperty(FOLDER, folder.toString());
                return trial.toFile().setExecutable(true) && Files.isExecutable(trial) && SQLiteJDBCLoader.initialize();
            } finally {
                System.clearProperty(FOLDER);
                // Windows keeps a loaded library until the process ends.
                try (Stream<Path> files = Files.list(folder)) {
                    files.forEach(file -> file.toFile().delete());
                }
                folder.toFile().delete();
            }
        } catch (Exception | UnsatisfiedLinkError cannotRunThere) {
            return false;
        }
    }
}
