package io.steamlens.analytics.model.plant;

import static io.steamlens.analytics.units.Dimension.PRESSURE;
import static java.util.Objects.requireNonNull;

import io.steamlens.analytics.config.Diagnostics;
import io.steamlens.analytics.config.FluidKeys;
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
import io.steamlens.analytics.model.asset.Prices;
import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.analytics.units.Dimension;
import io.steamlens.analytics.units.DisplayUnits;
import io.steamlens.analytics.units.PlantCalendar;
import io.steamlens.analytics.units.Quantity;
import io.steamlens.analytics.units.Spelling;
import io.steamlens.analytics.units.Unit;
import java.time.DateTimeException;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns a parsed plant file into a {@link Plant}, reporting every mistake that it can see. */
public final class PlantReader {
    /** The newest format of plant file that this release reads. */
    public static final int FORMAT = 1;

    private static final Key<Integer> VERSION =
            Key.required("version", Values.version(FORMAT), "The file's format: " + FORMAT + ".");
    private static final Key<String> NAME =
            Key.required("name", Values.name(), "Names the plant in the store and in InfluxDB.");
    private static final Key<ZoneId> TIMEZONE = Key.withDefault(
            "timezone",
            Values.text("a time zone").map(PlantReader::zone),
            "UTC",
            "For times without an offset, and for calendar periods.");
    private static final Shape<LocalTime> CLOCK = Values.text("a time of day").map(PlantCalendar::clock);
    private static final Key<LocalTime> DAY_START = Key.optional(
            "day_start",
            CLOCK,
            "When the production day starts, like `06:00`, for totals, averages and dashboards. By default with the first shift, or at midnight.");
    private static final Key<List<LocalTime>> SHIFTS = Key.optional(
            "shifts",
            Groups.listOf(CLOCK),
            "When each shift starts, for `average --by shift`. By default three of eight hours.");
    private static final Key<Long> STEP = Key.withDefault(
            "step",
            Values.millis().where(step -> step >= 100 && step <= 86_400_000, "must be from 100 ms to 1 d."),
            "10 s",
            "The time between evaluations.");
    private static final Key<Long> STALE_AFTER = Key.withDefault(
            "stale_after",
            Values.millis().where(millis -> millis > 0, "must be greater than zero."),
            "15 min",
            "How long a sample holds.");
    private static final Key<SignalText> ATMOSPHERE = Key.withDefault(
            "atmosphere",
            Values.signal(PRESSURE),
            "1.01325 bara",
            "What gauge pressures are relative to: an absolute constant or tag.");

    private static final Key<Map<String, Fluid>> FLUIDS = Key.optional(
            "fluids", Groups.named(FluidKeys.CATEGORY, FluidKeys.SHAPE), "Liquids and gases beyond the built-in ones.");
    private static final Key<Map<String, TagKeys.Draft>> TAGS =
            Key.optional("tags", Groups.named(TagKeys.CATEGORY, TagKeys.SHAPE), "The instruments.");

    private static final Key<Prices> PRICES =
            Key.optional("prices", Prices.SHAPE, "With these, losses are also given in money.");

    private final Key<Settings> alertsKey;
    private final Key<Map<String, AssetKeys.Draft>> assetsKey;

    /** The plant, which is only fit for use if the reading has no mistakes, and the file's top-level settings. */
    public record Read(Plant plant, Settings settings) {}

    /** For plants whose assets are of these kinds. */
    public PlantReader(List<AssetKind> kinds) {
        alertsKey = AlertRules.key(Stream.concat(
                        Stream.concat(TagConditions.ALL.stream(), ServiceConditions.ALL.stream()),
                        kinds.stream().flatMap(kind -> kind.allConditions().stream()))
                .toList());
        assetsKey = Key.optional(
                "assets",
                Groups.named(AssetKeys.CATEGORY, AssetKeys.shape(kinds)),
                "What to model. Each has a `kind`, and may have `when`, `settling`, `alerts`, `suppressed_by` and a `description`.");
    }

    public List<Key<?>> keys() {
        return List.of(
                VERSION,
                NAME,
                TIMEZONE,
                DAY_START,
                SHIFTS,
                STEP,
                STALE_AFTER,
                ATMOSPHERE,
                PRICES,
                alertsKey,
                FLUIDS,
                TAGS,
                assetsKey);
    }

    /** The further keys are the caller's own, such as {@code sources}. They are read first, so that tags can name them. */
    public Read read(Node root, List<Key<?>> furtherKeys, Diagnostics diagnostics) {
        FluidKeys.BUILT_IN.keySet().forEach(name -> diagnostics.define(FluidKeys.CATEGORY, name));
        Settings top = Groups.readWhatIsValid(
                Stream.concat(furtherKeys.stream(), keys().stream()).toList(), root, Place.TOP, diagnostics);

        Map<String, Fluid> fluids = new HashMap<>(FluidKeys.BUILT_IN);
        top.find(FLUIDS).orElse(Map.of()).forEach((name, fluid) -> {
            if (fluids.put(name, fluid) != null) {
                top.mistake(FLUIDS, name + " is built in. Give your fluid another name.");
            }
        });
        AlertRules rules = top.find(alertsKey).map(AlertRules.DEFAULTS::under).orElse(AlertRules.DEFAULTS);
        long staleAfter = top.find(STALE_AFTER).orElse(1L);
        List<Tag> tags = top.find(TAGS).orElse(Map.of()).entrySet().stream()
                .map(tag -> tag.getValue().completion().complete(tag.getKey(), staleAfter, rules))
                .toList();
        Map<String, AssetKeys.Draft> drafts = top.find(assetsKey).orElse(Map.of());
        checkNames(drafts, diagnostics);
        if (diagnostics.names(TagKeys.CATEGORY).isEmpty() && drafts.isEmpty() && diagnostics.reports() == 0) {
            top.mistake(
                    "has neither tags nor assets, so there is nothing to do. See docs/plant-file.md for an example.");
        }

        Map<String, String> tagUnits = tags.stream()
                .collect(Collectors.toMap(Tag::name, tag -> tag.unit().symbol()));
        List<AssetSpec> assets = EvaluationOrder.of(drafts, diagnostics).stream()
                .flatMap(name -> requireNonNull(drafts.get(name)).complete(name, rules, tagUnits).stream())
                .toList();
        SignalText atmosphere = top.find(ATMOSPHERE).orElse(new SignalText("1 bara", Place.TOP, List.of(PRESSURE)));
        Prices prices = top.find(PRICES).orElse(Prices.NONE);
        Plant plant = new Plant(
                top.find(NAME).orElse(""),
                calendar(top),
                top.find(STEP).orElse(1000L),
                atmosphere,
                fluids,
                tags,
                TagKeys.renamed(top.find(TAGS).orElse(Map.of())),
                assets,
                List.copyOf(diagnostics.names("source")),
                rules,
                prices,
                units(tags, assets, atmosphere, prices));

        top.forget(TAGS);
        Assembly trial = new Assembly(plant, Map.of(), diagnostics);
        drafts.values().forEach(draft -> draft.written.forEach(trial::signal));
        return new Read(plant, top);
    }

    private static PlantCalendar calendar(Settings top) {
        ZoneId zone = top.find(TIMEZONE).orElse(ZoneOffset.UTC);
        try {
            PlantCalendar calendar =
                    PlantCalendar.of(zone, top.find(DAY_START), top.find(SHIFTS).orElse(List.of()));
            if (calendar.dayStart().getMinute() != 0) {
                top.mistake(
                        top.has(DAY_START) ? DAY_START : SHIFTS,
                        "the day must start on the hour, since the dashboards add up hours. For other times use average --day-start.");
            }
            return calendar;
        } catch (BadTextException e) {
            top.mistake(SHIFTS, String.valueOf(e.getMessage()));
            return PlantCalendar.in(zone);
        }
    }

    private static void checkNames(Map<String, AssetKeys.Draft> drafts, Diagnostics diagnostics) {
        drafts.forEach((name, draft) -> {
            draft.complete(name, AlertRules.DEFAULTS, Map.of())
                    .ifPresent(spec -> new TreeMap<>(Map.of(
                                    "suppressed_by",
                                    spec.suppressedBy(),
                                    "after",
                                    spec.after().orElse(List.of())))
                            .forEach((key, others) -> others.stream()
                                    .filter(other -> other.equals(name) || !drafts.containsKey(other))
                                    .forEach(other -> diagnostics.mistake(
                                            draft.place,
                                            key + " names '" + other + "', which is not another asset. "
                                                    + (diagnostics.maySearch(drafts.size())
                                                            ? Spelling.advice(other, drafts.keySet())
                                                            : "")))));
            if (name.contains(".")) {
                diagnostics.mistake(
                        draft.place,
                        "an asset's name cannot hold a dot, which separates it from its results. Use a hyphen.");
            }
            if (diagnostics.names(TagKeys.CATEGORY).contains(name)) {
                diagnostics.mistake(
                        draft.place,
                        "a tag has this name too, so their alerts could not be told apart. Rename the asset.");
            }
        });
    }

    public static ZoneId zone(String name) {
        try {
            return ZoneId.of(name);
        } catch (DateTimeException e) {
            String advice = Spelling.nearest(name, new TreeSet<>(ZoneId.getAvailableZoneIds()))
                    .map(near -> "Did you mean " + near + "?")
                    .orElse("Write it like Europe/Helsinki, UTC or +02:00.");
            throw new BadTextException("'" + name + "' is not a time zone. " + advice);
        }
    }

    /** Tags say most about what the plant's people are used to, so constants count only for other dimensions. */
    private static DisplayUnits units(List<Tag> tags, List<AssetSpec> assets, SignalText atmosphere, Prices prices) {
        List<Unit> used = tags.stream()
                .filter(tag -> !tag.name().equals(atmosphere.text()))
                .map(Tag::unit)
                .collect(Collectors.toCollection(ArrayList::new));
        Set<Dimension> tagged = used.stream().map(Unit::dimension).collect(Collectors.toSet());
        assets.stream()
                .flatMap(asset -> asset.signals().stream())
                .flatMap(signal -> constant(signal).stream())
                .map(Quantity::unit)
                .filter(unit -> !tagged.contains(unit.dimension()))
                .forEach(used::add);
        return new DisplayUnits(used, constant(atmosphere).map(Quantity::base).orElse(Double.NaN), prices.currency());
    }

    private static Optional<Quantity> constant(SignalText signal) {
        try {
            return Optional.of(Quantity.parse(signal.text(), signal.dimensions()));
        } catch (BadTextException namesATagOrIsReportedLater) {
            return Optional.empty();
        }
    }
}
