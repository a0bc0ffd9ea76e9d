package io.steamlens.analytics.engine;

import io.steamlens.analytics.config.Diagnostics;
import io.steamlens.analytics.config.Node;
import io.steamlens.analytics.config.Place;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.model.asset.WiredAsset;
import io.steamlens.analytics.model.calibration.Calibrator;
import io.steamlens.analytics.model.plant.AssetSpec;
import io.steamlens.analytics.model.plant.Plant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Fits every asset that can be fitted to a healthy period of a history. */
public final class Calibrating {
    /** What came of one asset. */
    public record AssetFit(AssetSpec asset, Calibrator.Outcome outcome) {}

    private Calibrating() {}

    /**
     * Fits the steps from {@code from} up to but not including {@code to}. An asset that uses a fitted asset's results
     * is fitted in a later pass, so that it sees them as they will be from now on.
     */
    public static List<AssetFit> run(Plant plant, History history, long from, long to) {
        return run(plant, history, from, to, time -> false);
    }

    /** Likewise, without the steps at times that are excluded. */
    public static List<AssetFit> run(Plant plant, History history, long from, long to, LongPredicate excluded) {
        return run(plant, history, from, to, excluded, new HashMap<>(), asset -> true);
    }

    /** Fits one asset anew, while those that it uses keep what they have. Empty if it has nothing to fit. */
    public static Optional<AssetFit> one(
            String asset, Plant plant, Calibration present, History history, long from, long to) {
        Map<String, Settings> others = new HashMap<>(present.fits());
        others.remove(asset);
        return run(plant, history, from, to, time -> false, others, asset::equals).stream()
                .findFirst();
    }

    private static List<AssetFit> run(
            Plant plant,
            History history,
            long from,
            long to,
            LongPredicate excluded,
            Map<String, Settings> fits,
            Predicate<String> wanted) {
        List<AssetFit> findings = new ArrayList<>();
        Set<String> waiting = new Engine(plant, Calibration.NONE)
                .assets().stream()
                        .filter(asset -> asset.asset().calibrator().isPresent())
                        .map(WiredAsset::name)
                        .filter(wanted)
                        .collect(Collectors.toCollection(HashSet::new));
        while (!waiting.isEmpty()) {
            Engine engine = new Engine(plant, new Calibration(Map.copyOf(fits)));
            List<Stage> ready = ready(engine, waiting);
            List<Calibrator> calibrators = ready.stream()
                    .map(stage -> stage.asset.asset().calibrator().orElseThrow())
                    .toList();
            History period = sink -> history.play((slot, time, value) -> {
                if (time < to) {
                    sink.accept(slot, time, value);
                }
            });
            Map<String, Resolution> resolutions = engine.instruments().stream()
                    .collect(Collectors.toMap(instrument -> instrument.tag().errorSource(), Resolution::new));
            engine.replay(period, time -> {
                if (time >= from && time < to && !excluded.test(time)) {
                    resolutions.values().forEach(Resolution::observe);
                    for (int index = 0; index < ready.size(); index++) {
                        if (ready.get(index).fresh()) {
                            calibrators.get(index).observe(time);
                        }
                    }
                }
            });
            for (int index = 0; index < ready.size(); index++) {
                AssetSpec spec = ready.get(index).spec;
                Calibrator.Outcome outcome = calibrators
                        .get(index)
                        .fit(source -> Optional.ofNullable(resolutions.get(source))
                                .map(Resolution::share)
                                .orElse(0.0));
                if (outcome instanceof Calibrator.Fitted fitted) {
                    fits.put(spec.name(), asSettings(spec, fitted));
                }
                findings.add(new AssetFit(spec, outcome));
                waiting.remove(spec.name());
            }
        }
        return findings;
    }

    /** The calibration that a file of these findings would give. */
    public static Calibration asCalibration(List<AssetFit> findings) {
        Map<String, Settings> fits = new HashMap<>();
        for (AssetFit finding : findings) {
            if (finding.outcome() instanceof Calibrator.Fitted fitted) {
                fits.put(finding.asset().name(), asSettings(finding.asset(), fitted));
            }
        }
        return new Calibration(fits);
    }

    private static Settings asSettings(AssetSpec spec, Calibrator.Fitted fitted) {
        List<Node.Entry> entries = asNodes(fitted.entries());
        entries.add(new Node.Entry(Calibration.BASIS.name(), 1, new Node.Scalar(spec.basis(), 1)));
        Diagnostics diagnostics = new Diagnostics();
        return Calibration.readFit(spec, new Node.Mapping(entries, 1), Place.TOP, diagnostics)
                .orElseThrow(() -> new IllegalStateException(
                        "the fit of " + spec.name() + " is not valid: " + diagnostics.mistakes()));
    }

    private static List<Node.Entry> asNodes(Calibrator.Entries written) {
        List<Node.Entry> entries = new ArrayList<>();
        written.values().forEach((key, text) -> entries.add(new Node.Entry(key, 1, new Node.Scalar(text, 1))));
        written.groups()
                .forEach((key, group) -> entries.add(new Node.Entry(key, 1, new Node.Mapping(asNodes(group), 1))));
        return entries;
    }

    /** Those of the waiting assets that rest on no other of them, directly or not. */
    private static List<Stage> ready(Engine engine, Set<String> waiting) {
        Set<String> unsettled = new HashSet<>(waiting);
        List<Stage> ready = new ArrayList<>();
        for (Stage stage : engine.stages()) {
            if (stage.uses(unsettled)) {
                unsettled.add(stage.spec.name());
            } else if (waiting.contains(stage.spec.name())) {
                ready.add(stage);
            }
        }
        return ready;
    }
}
