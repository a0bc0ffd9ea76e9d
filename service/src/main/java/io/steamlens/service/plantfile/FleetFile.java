package io.steamlens.service.plantfile;

import io.steamlens.analytics.config.Diagnostics;
import io.steamlens.analytics.config.Groups;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Node;
import io.steamlens.analytics.config.Place;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.engine.Calibration;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.ingest.BadInputException;
import io.steamlens.ingest.kafka.Brokers;
import io.steamlens.service.output.influx.InfluxClient;
import io.steamlens.service.output.influx.InfluxKeys;
import io.steamlens.service.output.notify.Receiver;
import io.steamlens.service.output.notify.ReceiverKeys;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** The {@code fleet.yaml} in a folder of plant files. */
public final class FleetFile {
    private static final String FILE = "fleet.yaml";
    private static final int FORMAT = 1;

    private static final Key<Integer> VERSION =
            Key.required("version", Values.version(FORMAT), "The file's format: " + FORMAT + ".");
    public static final Key<String> NAME = Key.required(
            "name",
            Brokers.TOPIC,
            "Instances of the same name share the plants. It starts the names of their groups and of their own topics.");
    public static final Key<String> SAMPLES =
            Key.required("samples", Brokers.TOPIC, "The topic to read. Each record's key is its plant's name.");
    public static final Key<String> RESULTS = Key.required(
            "results",
            Brokers.TOPIC,
            "The topic for results: a record for each asset and step, or each period of `results_every`.");
    public static final Key<String> ALERTS =
            Key.required("alerts", Brokers.TOPIC, "The topic for alerts, as they are raised and clear.");
    public static final Key<Long> SILENCE = Key.withDefault(
            "silence",
            Values.millis(),
            "1 min",
            "How long a plant's steps wait for samples, before time goes on and its tags go stale.");
    public static final Key<Long> TAKEOVER = Key.withDefault(
            "takeover",
            Values.millis().where(millis -> millis >= 6000 && millis <= 900_000, "must be from 6 s to 15 min."),
            "30 s",
            "How long an instance may be silent before the others take its plants.");
    public static final Key<Function<Path, InfluxClient>> INFLUX = Key.optional(
            "influxdb", InfluxKeys.CONNECTION, "Where the results, alerts, readings and hourly roll-ups go on to.");
    public static final Key<Boolean> READINGS = Key.withDefault(
            "readings", Values.flag(), "true", "Whether InfluxDB gets each raw reading. The dashboards need none.");
    private static final Key<Long> RESULTS_EVERY = Key.optional(
            "results_every",
            Values.millis()
                    .where(
                            millis -> millis >= 1000 && 3_600_000 % millis == 0,
                            "must be from 1 s to 1 h, and go into an hour evenly. Write it like 5 min."),
            "Sends each result's time-weighted mean over such periods, in place of its value at each step.");
    private static final Key<Map<String, Receiver>> NOTIFY = Key.optional(
            "notify",
            ReceiverKeys.BY_NAME,
            "Who is told of all the plants' alerts. Each has a `kind`, as in a plant file.");
    public static final Key<WebOptions> WEB = Key.optional(
            "web",
            WebOptions.SHAPE,
            "Where `/metrics`, `/health` and `/ready` are served. Without it, no port is opened.");
    public static final List<Key<?>> KEYS = List.of(
            VERSION,
            NAME,
            Brokers.SERVERS,
            SAMPLES,
            RESULTS,
            ALERTS,
            SILENCE,
            TAKEOVER,
            RESULTS_EVERY,
            INFLUX,
            READINGS,
            NOTIFY,
            WEB,
            Brokers.PROPERTIES);

    /** A valid plant of the fleet. */
    public record Entry(PlantFile file, Calibration calibration) {}

    private final Path folder;
    private final Settings settings;
    private final Map<String, Entry> plants = new TreeMap<>();
    private final List<String> refusals = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    /** A mistake in a plant file only leaves that plant out. */
    public FleetFile(Path folder) {
        this.folder = folder;
        Path path = folder.resolve(FILE);
        if (!Files.exists(path)) {
            throw new BadInputException(path
                    + ": is missing. Name a folder that holds the plant files and a fleet.yaml, as in docs/fleet.md.");
        }
        Diagnostics diagnostics = new Diagnostics();
        settings = Groups.readWhatIsValid(KEYS, Yaml.read(path), Place.TOP, diagnostics);
        if (diagnostics.reports() == 0
                && Stream.of(SAMPLES, RESULTS, ALERTS)
                                .map(settings::get)
                                .distinct()
                                .count()
                        < 3) {
            settings.mistake(SAMPLES, "samples, results and alerts must be three different topics.");
        }
        Yaml.refuseMistakes(path.toString(), diagnostics);
        try (Stream<Path> files = Files.list(folder)) {
            files.filter(file -> !file.equals(path)
                            && String.valueOf(file.getFileName()).matches("(?i)[^.].*\\.ya?ml"))
                    .sorted()
                    .forEach(this::add);
        } catch (IOException e) {
            throw BadInputException.of(folder, "read", e);
        }
        diagnostics.notes().forEach(note -> notes.add(note.show(path.toString())));
        if (receivers().isEmpty()
                && plants.values().stream()
                        .anyMatch(plant -> !plant.file.receivers().isEmpty())) {
            notes.add(
                    path
                            + ": has no notify, and a fleet does not use those of the plant files, so nobody is told of alerts.");
        }
    }

    private void add(Path path) {
        try {
            Node root = Yaml.read(path);
            if (root instanceof Node.Mapping top
                    && top.find(Calibration.PLANT.name()).isPresent()
                    && top.find(NAME.name()).isEmpty()) {
                return;
            }
            PlantFile file = new PlantFile(path, root);
            Entry other = plants.putIfAbsent(file.plant().name(), new Entry(file, file.calibration(null)));
            if (other != null) {
                refusals.add(path + ": has the same name as " + other.file.path() + ". Give each plant its own.");
            }
        } catch (BadInputException e) {
            refusals.add(String.valueOf(e.getMessage()));
        }
    }

    public Path folder() {
        return folder;
    }

    public Settings settings() {
        return settings;
    }

    public String name() {
        return settings.get(NAME);
    }

    public Map<String, Receiver> receivers() {
        return settings.find(NOTIFY).orElse(Map.of());
    }

    /** The milliseconds from one of a plant's results to the next. They are means if that is more than its step. */
    public long resultsEvery(Plant plant) {
        return Math.max(plant.step(), settings.find(RESULTS_EVERY).orElse(0L));
    }

    /** What is allowed in fleet.yaml but may not have been meant. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    /** By name. Calibration files in the folder are not taken for plants. */
    public Map<String, Entry> plants() {
        return Collections.unmodifiableMap(plants);
    }

    /** What is wrong with each file that was left out. */
    public List<String> refusals() {
        return List.copyOf(refusals);
    }
}
