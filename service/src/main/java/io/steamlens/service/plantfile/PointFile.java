package io.steamlens.service.plantfile;

import io.steamlens.analytics.config.Diagnostics;
import io.steamlens.analytics.config.Groups;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Place;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.Values;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** An operating point as {@code average} saves it and {@code calc} reads it: each tag's value, with its unit. */
public final class PointFile {
    private static final int FORMAT = 1;
    private static final Key<Integer> VERSION = Key.required("version", Values.version(FORMAT), "The file's format.");
    private static final Key<Map<String, String>> VALUES =
            Key.required("values", Groups.named("value", Values.text("a number")), "By tag.");

    private PointFile() {}

    public static String text(String title, Map<String, String> values) {
        return "# " + title + ". Use it with: steamlens calc PLANT --point FILE\nversion: " + FORMAT + "\nvalues:\n"
                + values.entrySet().stream()
                        .map(value -> "  " + CalibrationFile.scalar(value.getKey()) + ": "
                                + CalibrationFile.scalar(value.getValue()) + "\n")
                        .collect(Collectors.joining());
    }

    /** The text of each value, by name. */
    public static Map<String, String> read(Path file) {
        Diagnostics diagnostics = new Diagnostics();
        Settings settings = Groups.readWhatIsValid(List.of(VERSION, VALUES), Yaml.read(file), Place.TOP, diagnostics);
        Yaml.refuseMistakes(file.toString(), diagnostics);
        return settings.get(VALUES);
    }
}
