package io.steamlens.service.plantfile;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.steamlens.analytics.config.Diagnostics;
import io.steamlens.analytics.config.Node;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.engine.Calibration;
import io.steamlens.analytics.kinds.AssetKinds;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.model.plant.PlantReader;
import io.steamlens.analytics.model.plant.Tag;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.ingest.BadInputException;
import io.steamlens.ingest.file.FileSettings;
import io.steamlens.ingest.source.Feed;
import io.steamlens.ingest.source.SourceSpec;
import io.steamlens.service.output.DestinationSpec;
import io.steamlens.service.output.notify.Receiver;
import io.steamlens.service.store.StoreOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A plant file that has been read and found valid. Every command loads it this way. */
public final class PlantFile {
    static final int MOST_TAGS = 100_000;

    private final Path path;
    private final Node root;
    private final Plant plant;
    private final Settings settings;
    private final List<String> notes = new ArrayList<>();
    private @Nullable Path givenCalibration;
    private @Nullable Node fits;

    PlantFile(Path path, Node root) {
        this.path = path;
        this.root = root;
        Diagnostics diagnostics = new Diagnostics();
        if (root instanceof Node.Mapping top
                && top.find("tags").map(Node.Entry::value).orElse(root) instanceof Node.Mapping tags
                && tags.entries().size() > MOST_TAGS) {
            throw new BadInputException(
                    path.toString(),
                    tags.line(),
                    "has over " + MOST_TAGS + " tags. Split the plant into several files.");
        }
        if (!(root instanceof Node.Mapping)) {
            throw new BadInputException(
                    path.toString(),
                    root.line(),
                    "is not a plant file, which starts with the keys version and name. Check the order of the arguments.");
        }
        PlantReader.Read read = AssetKinds.READER.read(root, ServiceKeys.KEYS, diagnostics);
        plant = read.plant();
        settings = read.settings();
        checkAddresses(diagnostics);
        outputs().values().forEach(output -> sources().values().forEach(output::checkBeside));
        Yaml.refuseMistakes(path.toString(), diagnostics);
        diagnostics.notes().forEach(note -> notes.add(note.show(path.toString())));
    }

    /** Throws a {@link BadInputException} that lists every mistake. */
    public static PlantFile load(Path path) {
        return new PlantFile(path, Yaml.read(path));
    }

    /** As if the text stood at that path. */
    public static PlantFile parse(Path path, String text) {
        return new PlantFile(path, Yaml.parse(path.toString(), text));
    }

    /** The plant as it would be with these changes. Nothing is written. */
    public PlantFile with(List<Change> changes) {
        Node changed = root;
        for (Change change : changes) {
            try {
                changed = change.apply(changed);
            } catch (BadTextException e) {
                throw new BadInputException("--change " + change.path() + ": " + e.getMessage());
            }
        }
        try {
            return new PlantFile(path, changed);
        } catch (BadInputException e) {
            throw new BadInputException("With --change, the plant is not valid:\n" + e.getMessage());
        }
    }

    private void checkAddresses(Diagnostics diagnostics) {
        for (Tag tag : plant.tags()) {
            SourceSpec source = sources().get(plant.sourceOf(tag));
            try {
                if (source != null) {
                    source.checkAddress(tag);
                } else if (!sources().isEmpty() && plant.sourceOf(tag).isEmpty()) {
                    diagnostics.note(tag.place(), "has no source, so run gets no value for it.");
                }
            } catch (BadTextException e) {
                if (tag.source().isEmpty() && tag.address().isEmpty()) {
                    diagnostics.note(tag.place(), "has no address, so run gets no value for it.");
                } else {
                    diagnostics.mistake(tag.place(), String.valueOf(e.getMessage()));
                }
            }
        }
    }

    public Path path() {
        return path;
    }

    /** What the file's relative paths start from. */
    public Path folder() {
        return requireNonNullElse(path.getParent(), Path.of(""));
    }

    public Plant plant() {
        return plant;
    }

    /** What is allowed but may not have been meant, in the plant file and in a calibration read for it. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    public Map<String, SourceSpec> sources() {
        return settings.find(ServiceKeys.SOURCES).orElse(Map.of());
    }

    /** What the named source is to deliver, carrying on from these positions. */
    public Feed feed(String source, Map<String, Long> positions) {
        Map<Integer, Tag> tags = new LinkedHashMap<>();
        for (int slot = 0; slot < plant.tags().size(); slot++) {
            Tag tag = plant.tags().get(slot);
            if (plant.sourceOf(tag).equals(source) && isAddressed(tag, source)) {
                tags.put(slot, tag);
            }
        }
        return new Feed(plant.name(), source, tags, folder(), positions);
    }

    private boolean isAddressed(Tag tag, String source) {
        try {
            requireNonNull(sources().get(source)).checkAddress(tag);
            return true;
        } catch (BadTextException notedAtLoad) {
            return false;
        }
    }

    /** In milliseconds. */
    public long waitForLate() {
        return settings.get(ServiceKeys.WAIT);
    }

    public Map<String, DestinationSpec> outputs() {
        return settings.find(ServiceKeys.OUTPUTS).orElse(Map.of());
    }

    public Map<String, Receiver> receivers() {
        return settings.find(ServiceKeys.NOTIFY).orElse(Map.of());
    }

    /** The outputs and the receivers, by the names under which the store knows how far they have come. */
    public Map<String, DestinationSpec> destinations() {
        Map<String, DestinationSpec> all = new LinkedHashMap<>(outputs());
        receivers().forEach((name, receiver) -> all.put("notify." + name, receiver));
        return all;
    }

    public FileSettings fileSettings() {
        return settings.find(ServiceKeys.FILES).orElse(FileSettings.NONE);
    }

    public StoreOptions store() {
        return settings.find(ServiceKeys.STORE).orElse(StoreOptions.DEFAULTS);
    }

    /** By default beside the plant file and named after it. */
    public Path storePath() {
        return folder().resolve(store().path()
                .orElse(String.valueOf(path.getFileName()).replaceFirst("\\.ya?ml$", "") + ".db"));
    }

    public WebOptions web() {
        return settings.find(ServiceKeys.WEB).orElse(WebOptions.DEFAULTS);
    }

    /** The calibration in the given file or, without one, in the file that the plant file names, if any. */
    public Calibration calibration(@Nullable Path given) {
        givenCalibration = given;
        Path file = given != null ? given : calibrationPath().orElse(null);
        if (file == null) {
            return Calibration.NONE;
        }
        Diagnostics diagnostics = new Diagnostics();
        fits = Yaml.read(file);
        Calibration calibration = Calibration.read(fits, plant, diagnostics);
        Yaml.refuseMistakes(file.toString(), diagnostics);
        diagnostics.notes().forEach(note -> notes.add(note.show(file.toString())));
        return calibration;
    }

    /** The file that {@link #calibration} was given in place of the plant's own. */
    public @Nullable Path givenCalibration() {
        return givenCalibration;
    }

    /** Digests of all that results rest on, with the calibration that was read for it. */
    public Set<Long> basis() {
        return Digests.ofModel(root, fits);
    }

    /** Whether another file has this source alike, and the same tags from it, so that it can stay connected. */
    public boolean sharesSource(String name, PlantFile other) {
        Function<PlantFile, List<List<Object>>> tags = file -> file.feed(name, Map.of()).tags().entrySet().stream()
                .map(tag -> List.<Object>of(
                        tag.getKey(),
                        tag.getValue().name(),
                        tag.getValue().unit(),
                        tag.getValue().address(),
                        tag.getValue().scaling(),
                        tag.getValue().staleAfter()))
                .toList();
        return other.sources().containsKey(name)
                && Digests.ofSource(root, name) == Digests.ofSource(other.root, name)
                && tags.apply(this).equals(tags.apply(other));
    }

    /** In milliseconds. */
    public long horizon() {
        return settings.get(ServiceKeys.HORIZON);
    }

    /** The one that the plant file names. */
    public Optional<Path> calibrationPath() {
        return settings.find(ServiceKeys.CALIBRATION).map(folder()::resolve);
    }

    /** Of the tags that have one, by their names. */
    public Map<String, String> descriptions() {
        Map<String, String> texts = new HashMap<>();
        if (((Node.Mapping) root).find("tags").map(Node.Entry::value).orElse(null) instanceof Node.Mapping tags) {
            for (Node.Entry tag : tags.entries()) {
                if (tag.value() instanceof Node.Mapping keys
                        && keys.find("description").map(Node.Entry::value).orElse(null) instanceof Node.Scalar text) {
                    texts.put(tag.key(), text.text());
                }
            }
        }
        return texts;
    }
}
