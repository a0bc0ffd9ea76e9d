package io.steamlens.service.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.steamlens.analytics.engine.Calibrating;
import io.steamlens.analytics.engine.Calibration;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.model.plant.Scaling;
import io.steamlens.analytics.model.plant.Tag;
import io.steamlens.ingest.BadInputException;
import io.steamlens.ingest.source.Samples;
import io.steamlens.service.file.CsvOut;
import io.steamlens.service.plantfile.CalibrationFile;
import io.steamlens.service.plantfile.PlantFile;
import io.steamlens.service.recompute.Offline;
import io.steamlens.service.store.Store;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Sets the simulated site going: its history in a store, its calibration, and its OPC UA server. */
public final class Demo implements AutoCloseable {
    public static final String STORY =
            "In about 20 s a valve on lye-main goes partly shut, and an alert follows within a minute. Other faults come later, and the last day's history has one of each.";

    private static final String PLANT = "demo.yaml";
    private static final long HISTORY_STEP = 60_000;
    private static final long HISTORY = Duration.ofDays(3).toMillis();
    private static final long HEALTHY = Duration.ofDays(2).toMillis();

    private final Path folder;
    private final boolean temporary;
    private final LoopbackServer server = new LoopbackServer(LoopbackServer.freePort());
    private final ScheduledExecutorService ticker = Executors.newSingleThreadScheduledExecutor();
    private final PlantFile file;

    public Demo(Optional<Path> keptIn, Optional<URI> influx) {
        temporary = keptIn.isEmpty();
        try {
            folder = keptIn.isPresent() ? emptyFolder(keptIn.get()) : Files.createTempDirectory("steamlens-demo");
            String text = example().replace("opc.tcp://127.0.0.1:4840", server.endpoint())
                    + influx.map(url -> "\noutputs:\n  influxdb: {url: " + CalibrationFile.scalar(url.toString())
                                    + ", password: \"${INFLUX_TOKEN:-}\"}\n")
                            .orElse("")
                    + "\ncalibration: calibration.yaml\n";
            file = PlantFile.load(Files.writeString(folder.resolve(PLANT), text));
            makeHistory(PlantFile.parse(file.path(), text.replaceFirst("(?m)^step:.*", "step: 1 min"))
                    .plant());
        } catch (IOException e) {
            throw BadInputException.of(keptIn.map(Path::toString).orElse("The temporary folder"), "written", e);
        }
        Site site = new Site(System.currentTimeMillis());
        Runnable tick = () -> {
            long now = System.currentTimeMillis();
            Map<String, Double> values = site.at(now).values();
            file.plant().tags().forEach(tag -> send(tag, now, requireNonNull(values.get(tag.name()))));
        };
        tick.run();
        file.plant()
                .tags()
                .forEach(tag -> server.setUnit(
                        tag.name(),
                        tag.scaling().changesNumbers() ? "mA" : tag.unit().symbol()));
        server.start();
        var unused = ticker.scheduleAtFixedRate(tick, 1, 1, TimeUnit.SECONDS);
    }

    /** As its transmitter would: raw, or as a word, where the plant file says so. */
    private void send(Tag tag, long time, double value) {
        Scaling scaling = tag.scaling();
        double share = (value - scaling.offset()) / scaling.factor();
        scaling.states().entrySet().stream()
                .filter(state -> state.getValue() == value)
                .findFirst()
                .ifPresentOrElse(
                        state -> server.set(tag.name(), time, state.getKey().toUpperCase(Locale.ROOT)),
                        () -> server.set(
                                tag.name(),
                                time,
                                scaling.zero() + scaling.span() * (scaling.root() ? share * share : share)));
    }

    private static Path emptyFolder(Path folder) throws IOException {
        try (Stream<Path> present = Files.list(Files.createDirectories(folder))) {
            if (present.findAny().isPresent()) {
                throw new BadInputException(
                        folder + ": is not empty, and the demo overwrites nothing. Name a new folder.");
            }
        }
        return folder;
    }

    private static String example() throws IOException {
        try (InputStream in = requireNonNull(Demo.class.getResourceAsStream(PLANT))) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    /** The past is stepped by the minute, which keeps the start short. */
    private void makeHistory(Plant plant) throws IOException {
        long end = System.currentTimeMillis() / HISTORY_STEP * HISTORY_STEP;
        Site site = new Site(end + HISTORY_STEP);
        Samples samples = new Samples();
        try (OutputStream out = Files.newOutputStream(folder.resolve("history.csv"));
                CsvOut csv = new CsvOut(out)) {
            csv.text("time")
                    .row(plant.tags().stream()
                            .map(tag -> tag.name() + " [" + tag.unit().symbol() + "]")
                            .toList());
            for (long time = end - HISTORY; time <= end; time += HISTORY_STEP) {
                Map<String, Double> values = site.at(time).values();
                csv.time(time);
                for (int slot = 0; slot < plant.tags().size(); slot++) {
                    double value =
                            requireNonNull(values.get(plant.tags().get(slot).name()));
                    samples.accept(slot, time, value);
                    csv.number(value);
                }
                csv.endRow();
            }
        }
        long from = end - HISTORY;
        List<Calibrating.AssetFit> fits = Calibrating.run(plant, samples::giveAll, from, from + HEALTHY);
        Files.writeString(folder.resolve("calibration.yaml"), CalibrationFile.text(plant, fits, from, from + HEALTHY));
        try (Store store = Store.open(file.storePath(), plant.name(), file.store())) {
            Offline offline = new Offline(store, plant, calibration(), file.basis());
            offline.add(samples::giveAll);
            offline.recompute(true);
        }
    }

    public PlantFile file() {
        return file;
    }

    public String endpoint() {
        return server.endpoint();
    }

    public Calibration calibration() {
        return file.calibration(null);
    }

    @Override
    public void close() {
        ticker.shutdownNow();
        server.close();
        if (temporary) {
            try (Stream<Path> files = Files.list(folder)) {
                for (Path made : files.toList()) {
                    Files.delete(made);
                }
                Files.delete(folder);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
