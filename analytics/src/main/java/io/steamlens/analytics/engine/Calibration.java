package io.steamlens.analytics.engine;

import io.steamlens.analytics.config.Diagnostics;
import io.steamlens.analytics.config.Groups;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Node;
import io.steamlens.analytics.config.Place;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.Shape;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.model.plant.AssetSpec;
import io.steamlens.analytics.model.plant.Plant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The fitted parameters of a plant's assets, by asset. */
public record Calibration(Map<String, Settings> fits) {
    public static final Calibration NONE = new Calibration(Map.of());

    /** The newest format of calibration file that this release reads and the one that it writes. */
    public static final int FORMAT = 2;

    public static final Key<Integer> VERSION = Key.required("version", Values.version(FORMAT), "The file's format.");
    public static final Key<String> PLANT = Key.required("plant", Values.name(), "The plant that it was made for.");
    public static final Key<String> FROM = Key.optional("from", Values.text(), "The start of the period fitted.");
    public static final Key<String> TO = Key.optional("to", Values.text(), "Its end.");
    public static final Key<String> BASIS = Key.required(
            "basis", Values.text(), "A digest of the asset's model and its tags' units, as they were fitted.");
    public static final Key<Long> FITTED_FROM = Key.optional(
            "fitted_from", Values.time(), "The start of this asset's own period, where that is not the file's.");
    public static final Key<Long> FITTED_TO = Key.optional("fitted_to", Values.time(), "Its end.");
    public static final String ASSETS = "assets";

    /** Reads a parsed calibration file. A fit for an asset that has gone is noted; one for a changed asset is a mistake. */
    public static Calibration read(Node root, Plant plant, Diagnostics diagnostics) {
        Key<Map<String, Node>> assets = Key.required(
                ASSETS,
                Groups.named("fit", Shape.of("a group", List.of(), (node, place, unused) -> node)),
                "Each asset's fit.");
        Settings top = Groups.readWhatIsValid(List.of(VERSION, PLANT, FROM, TO, assets), root, Place.TOP, diagnostics);
        top.find(PLANT)
                .filter(name -> !name.equals(plant.name()))
                .ifPresent(name ->
                        diagnostics.note(top.place(PLANT), "was made for " + name + ", not " + plant.name() + "."));
        Map<String, Settings> fits = new HashMap<>();
        Map<String, AssetSpec> specs = plant.assets().stream().collect(Collectors.toMap(AssetSpec::name, spec -> spec));
        top.find(assets).orElse(Map.of()).forEach((name, node) -> {
            Place place = top.place(assets).key(name, node.line());
            Optional.ofNullable(specs.get(name))
                    .ifPresentOrElse(
                            spec -> readFit(spec, node, place, diagnostics).ifPresent(fit -> fits.put(name, fit)),
                            () -> diagnostics.note(place, "the plant has no such asset, so this fit is not used."));
        });
        return new Calibration(fits);
    }

    static Optional<Settings> readFit(AssetSpec spec, Node node, Place place, Diagnostics diagnostics) {
        Settings fit = Groups.of(Stream.concat(
                                Stream.<Key<?>>of(BASIS, FITTED_FROM, FITTED_TO),
                                spec.kind().fitKeysOf().apply(spec.settings()).stream())
                        .toList())
                .read(node, place, diagnostics);
        if (fit != null && !fit.get(BASIS).equals(spec.basis())) {
            fit.mistake(
                    BASIS,
                    "%s has been changed in the plant file, or the unit of one of its tags, since it was fitted. Run calibrate again or, if the change cannot affect the fit, write %s here."
                            .formatted(spec.name(), spec.basis()));
        }
        return Optional.ofNullable(fit);
    }
}
