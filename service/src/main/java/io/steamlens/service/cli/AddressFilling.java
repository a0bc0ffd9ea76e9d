package io.steamlens.service.cli;

import static java.util.Objects.requireNonNull;

import io.steamlens.analytics.model.plant.Tag;
import io.steamlens.analytics.units.Spelling;
import io.steamlens.analytics.units.Unit;
import io.steamlens.analytics.units.Units;
import io.steamlens.ingest.BadInputException;
import io.steamlens.ingest.opcua.Browser;
import io.steamlens.service.file.AtomicWrite;
import io.steamlens.service.plantfile.CalibrationFile;
import io.steamlens.service.plantfile.PlantFile;
import io.steamlens.service.plantfile.TagEdits;
import io.steamlens.service.plantfile.Yaml;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Gives a plant file's tags the addresses of the server's variables that have their names. */
record AddressFilling(Path path, String endpoint, String sourceKeys, Terminal terminal) {
    /** What a server calls the value itself, under a folder or a prefix that has the instrument's name. */
    private static final String VALUE = "(?i)[./:_ ](pv|value|val|mv|meas|out)$";

    private static String plain(String name) {
        return name.replaceFirst(VALUE, "").toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]", "");
    }

    void fill(List<Browser.Variable> variables) {
        String text = Yaml.text(path);
        PlantFile file = PlantFile.parse(path, text);
        if (file.sources().size() > 1 || (file.sources().size() == 1 && !text.contains(endpoint))) {
            throw new BadInputException(path + ": has another source than " + endpoint
                    + ". Print the addresses with --tags, and give each tag its source.");
        }
        Map<String, Set<Browser.Variable>> byName = new HashMap<>();
        for (Browser.Variable variable : variables) {
            String inFolder = variable.path().replaceFirst(VALUE, "");
            Stream.of(
                            variable.name(),
                            inFolder.substring(inFolder.lastIndexOf('/') + 1),
                            variable.address().replaceFirst(".*?;s=", ""))
                    .forEach(name -> byName.computeIfAbsent(plain(name), unused -> new LinkedHashSet<>())
                            .add(variable));
        }
        Map<String, List<String>> keys = new HashMap<>();
        List<Tag> wanted = file.plant().tags().stream()
                .filter(tag -> tag.address().isEmpty())
                .toList();
        for (Tag tag : wanted) {
            List<Browser.Variable> found = List.copyOf(byName.getOrDefault(plain(tag.name()), Set.of()));
            String fault = found.isEmpty()
                    ? "no variable has that name"
                    : found.size() > 1
                            ? "several variables have that name: "
                                    + Spelling.list(found.stream()
                                            .map(Browser.Variable::path)
                                            .toList())
                            : mismatch(tag, found.get(0));
            if (fault.isEmpty()) {
                keys.put(
                        tag.name(),
                        List.of("address: "
                                + CalibrationFile.scalar(
                                        Terminal.plain(found.get(0).address()))));
            } else {
                terminal.out().println(Terminal.plain(tag.name() + " is left without an address: " + fault + "."));
            }
        }
        TagEdits.Edited edited = TagEdits.add(file, text, keys);
        keys.keySet().stream()
                .filter(tag -> !edited.tags().contains(tag))
                .sorted()
                .forEach(tag -> terminal.out()
                        .println(tag + " is not written on a line of its own. Add "
                                + requireNonNull(keys.get(tag)).get(0)));
        if (!edited.tags().isEmpty()) {
            String whole = edited.text()
                    + (file.sources().isEmpty()
                            ? "\nsources:\n  dcs: {kind: opcua, endpoint: " + CalibrationFile.scalar(endpoint)
                                    + sourceKeys + "}\n"
                            : "");
            var unused = PlantFile.parse(path, whole);
            AtomicWrite.text(path, whole);
        }
        terminal.out()
                .printf(
                        "Gave %d of %s an address in %s. Next: steamlens check %s --connect%n",
                        edited.tags().size(), Terminal.count(wanted.size(), "tag"), path, path);
    }

    /** A value in another unit than the export's would be taken as it is, and be wrong. */
    private static String mismatch(Tag tag, Browser.Variable variable) {
        List<Unit> meanings = variable.unit().isEmpty() ? List.of() : Units.meanings(variable.unit());
        if (!variable.numeric() && tag.scaling().states().isEmpty()) {
            return variable.path() + " is no number. Give the tag its states";
        }
        return meanings.isEmpty()
                        || tag.scaling().changesNumbers()
                        || meanings.stream()
                                .anyMatch(unit -> unit.dimension().difference()
                                                == tag.unit().dimension().difference()
                                        && Math.abs(unit.factor() / tag.unit().factor() - 1) < 1e-9)
                ? ""
                : variable.path() + " is in " + variable.unit() + ", and the tag in "
                        + tag.unit().symbol();
    }
}
