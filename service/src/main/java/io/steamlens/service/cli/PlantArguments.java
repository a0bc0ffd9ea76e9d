package io.steamlens.service.cli;

import io.steamlens.analytics.engine.Calibration;
import io.steamlens.analytics.engine.Engine;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.service.plantfile.PlantFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The plant file and its calibration. */
final class PlantArguments {
    @Parameters(index = "0", paramLabel = "PLANT", description = "The plant file.")
    Path path = Path.of("");

    @Option(
            names = "--calibration",
            paramLabel = "FILE",
            description = "What calibrate wrote, in place of the plant file's own.")
    @Nullable
    Path calibration;

    record Loaded(PlantFile file, Calibration calibration) {
        Plant plant() {
            return file.plant();
        }

        Engine newEngine() {
            return new Engine(file.plant(), calibration);
        }
    }

    Loaded load(Terminal terminal) {
        PlantFile file = PlantFile.load(path);
        Loaded loaded = new Loaded(file, file.calibration(calibration));
        file.notes().forEach(note -> terminal.err().println("Note: " + note));
        return loaded;
    }
}
