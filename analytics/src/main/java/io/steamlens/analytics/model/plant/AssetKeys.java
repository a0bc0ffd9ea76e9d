package io.steamlens.analytics.model.plant;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.steamlens.analytics.config.Diagnostics;
import io.steamlens.analytics.config.Groups;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Node;
import io.steamlens.analytics.config.Place;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.Shape;
import io.steamlens.analytics.config.SignalText;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.model.alert.AlertRules;
import io.steamlens.analytics.model.asset.AssetKind;
import io.steamlens.analytics.units.Dimension;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a plant file describes an asset: its kind's own keys, and those that all kinds share. */
final class AssetKeys {
    static final String CATEGORY = "asset";

    private static final Key<String> DESCRIPTION = Key.optional(
                    "description", Values.text(), "For the reader of the file.")
            .asTuning();

    private static final Key<List<String>> SUPPRESSED_BY = Key.optional(
                    "suppressed_by", Groups.listOf(Values.name()), "Assets whose alerts explain this one's.")
            .asTuning();

    static final Key<SignalText> WHEN = Key.optional(
                    "when",
                    Values.formula("a condition such as PT-1 > 9 barg", Dimension.NUMBER),
                    "The condition for being in service.")
            .asTuning();
    static final Key<Long> SETTLING = Key.optional("settling", Values.millis(), "The wait after that begins to hold.")
            .asTuning();

    static final Key<Boolean> COUNTED = Key.withDefault(
                    "count_losses", Values.flag(), "true", "Whether its losses are in the site's list.")
            .asTuning();

    static final Key<List<String>> AFTER = Key.optional(
                    "after",
                    Groups.listOf(Values.name()),
                    "The assets that feed it in the process diagram, where that is drawn wrongly.")
            .asTuning();
    static final Key<String> AREA = Key.optional(
                    "area", Values.name(), "The part of the plant that the page groups it under.")
            .asTuning();

    /** An asset that still lacks its name and the plant's alert settings. */
    private interface Valid {
        AssetSpec complete(String name, AlertRules plantRules, List<SignalText> signals, Node node, String units);
    }

    /** An asset's inputs are kept even if it has mistakes, so that they too can be checked. */
    static final class Draft {
        private final @Nullable Valid valid;
        private final Node node;

        /** Its inputs as they are written. */
        final List<SignalText> written;

        /** Likewise, with each formula's names in its place. */
        final List<SignalText> signals;

        final Place place;

        private Draft(@Nullable Valid valid, Diagnostics reading, Node node, Place place) {
            this.valid = valid;
            written = reading.takeSignals();
            signals = written.stream()
                    .flatMap(text -> SignalFormula.namesIn(text, reading))
                    .toList();
            this.node = node;
            this.place = place;
        }

        /** A fit absorbs a tag's wrong unit, so the units count toward the basis. They are by the tags' names. */
        Optional<AssetSpec> complete(String name, AlertRules plantRules, Map<String, String> units) {
            String own = signals.stream()
                    .filter(signal -> !AssetSpec.isCondition(signal))
                    .map(SignalText::text)
                    .filter(units::containsKey)
                    .sorted()
                    .map(units::get)
                    .collect(Collectors.joining(","));
            return Optional.ofNullable(valid).map(asset -> asset.complete(name, plantRules, signals, node, own));
        }
    }

    private AssetKeys() {}

    static Shape<Draft> shape(List<AssetKind> known) {
        Map<String, Shape<Valid>> kinds = new LinkedHashMap<>();
        for (AssetKind kind : known) {
            Key<Settings> alerts = AlertRules.key(kind.allConditions());
            List<Key<?>> keys = Stream.concat(
                            kind.keys().stream(),
                            Stream.of(WHEN, SETTLING, COUNTED, AREA, AFTER, alerts, SUPPRESSED_BY, DESCRIPTION)
                                    .filter(shared -> !kind.hasKey(shared.name())))
                    .toList();
            kinds.put(
                    kind.name(),
                    Groups.of(keys)
                            .map(settings -> (name, plantRules, signals, node, units) -> new AssetSpec(
                                    name,
                                    kind,
                                    settings,
                                    signals,
                                    settings.find(alerts).map(plantRules::under).orElse(plantRules),
                                    settings.find(SUPPRESSED_BY).orElse(List.of()),
                                    digest(canonical(node, keys) + units),
                                    digest(canonical(node, List.of(DESCRIPTION, AREA, AFTER))))));
        }
        Shape<Valid> anyKind = Groups.byWord("kind", kinds);
        return Shape.<Draft>of(anyKind.describe(), List.of(), (node, place, reading) -> {
                    reading.takeSignals();
                    Valid valid = anyKind.read(node, place, reading);
                    return new Draft(valid, reading, node, place);
                })
                .withSchema(anyKind::schema);
    }

    /** The text of all but the tuning keys, whatever its order and spacing. Calibration files hold its digest. */
    private static String canonical(Node node, List<Key<?>> keys) {
        if (node instanceof Node.Sequence sequence) {
            return sequence.items().stream()
                    .map(item -> canonical(item, keys))
                    .collect(Collectors.joining(",", "[", "]"));
        }
        if (node instanceof Node.Mapping mapping) {
            StringJoiner text = new StringJoiner(",", "{", "}");
            for (Node.Entry entry : mapping.entries().stream()
                    .sorted(Comparator.comparing(Node.Entry::key))
                    .toList()) {
                Optional<Key<?>> key = keys.stream()
                        .filter(known -> known.name().equals(entry.key()))
                        .findFirst();
                if (!key.map(Key::tuning).orElse(false)) {
                    text.add(entry.key() + ":"
                            + canonical(
                                    entry.value(),
                                    key.map(known -> known.shape().keys()).orElse(keys)));
                }
            }
            return text.toString();
        }
        return ((Node.Scalar) node).text().replaceAll("\\s", "");
    }

    private static String digest(String text) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)), 0, 6);
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every Java platform has SHA-256", e);
        }
    }
}
