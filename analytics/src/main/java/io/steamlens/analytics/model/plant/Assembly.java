package io.steamlens.analytics.model.plant;

import static io.steamlens.analytics.units.Dimension.PRESSURE;
import static java.util.Objects.requireNonNull;

import io.steamlens.analytics.config.Diagnostics;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.SignalText;
import io.steamlens.analytics.model.asset.Count;
import io.steamlens.analytics.model.asset.Output;
import io.steamlens.analytics.model.asset.Prices;
import io.steamlens.analytics.model.asset.Surroundings;
import io.steamlens.analytics.model.asset.WiredAsset;
import io.steamlens.analytics.model.asset.Wiring;
import io.steamlens.analytics.physics.fluid.Aqueous;
import io.steamlens.analytics.physics.fluid.Fluid;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.uncertainty.Measurement;
import io.steamlens.analytics.uncertainty.Signal;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.analytics.units.DisplayUnits;
import io.steamlens.analytics.units.PlantCalendar;
import io.steamlens.analytics.units.Quantity;
import io.steamlens.analytics.units.Spelling;
import io.steamlens.analytics.units.Unit;
import io.steamlens.analytics.units.Units;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A plant's instruments, constants and assets, built and connected. Loading builds one too, to find mistakes. */
public final class Assembly implements Surroundings {
    private final Plant plant;
    private final Diagnostics diagnostics;

    private final Map<String, Signal> signals = new LinkedHashMap<>();
    private final Map<String, WiredAsset> assets = new LinkedHashMap<>();
    private final List<Runnable> gaugeConstants = new ArrayList<>();
    private final List<String> numberLike = new ArrayList<>();
    private final Map<String, Optional<String>> slips = new HashMap<>();
    private final Map<String, Integer> slots = new HashMap<>();
    private final Instrument[] instruments;
    private final int barometer;
    private final @Nullable Signal atmosphere;
    private final Map<String, Supply> supplies = new HashMap<>();
    private final Map<String, Count> counts = new HashMap<>();

    /** That of the asset that is being built. */
    private Supply supply = new Supply("", 0);

    private long now;

    /** The fits are the calibrated assets' parts of a calibration file, by name. */
    public Assembly(Plant plant, Map<String, Settings> fits, Diagnostics diagnostics) {
        this.plant = plant;
        this.diagnostics = diagnostics;
        instruments = new Instrument[plant.tags().size()];
        barometer = plant.slotOf(plant.atmosphere().text());
        if (barometer >= 0) {
            addInstrument(barometer);
        }
        atmosphere = atmosphere();
        IntStream.range(0, instruments.length).filter(slot -> slot != barometer).forEach(this::addInstrument);
        for (AssetSpec spec : plant.assets()) {
            supply = new Supply(
                    spec.name(), spec.settings().find(AssetKeys.SETTLING).orElse(0L));
            supplies.put(spec.name(), supply);
            spec.settings().find(AssetKeys.WHEN).map(this::signal).ifPresent(supply::onlyWhen);
            if (!spec.kind().hasKey(AssetKeys.SETTLING.name())) {
                spec.settings().needs(AssetKeys.SETTLING, AssetKeys.WHEN);
            }
            WiredAsset asset = new Wiring(spec.name(), spec.kind(), spec.rules(), fits.get(spec.name()), this)
                    .build(spec.settings());
            assets.put(spec.name(), asset);
            counts.putAll(asset.asset().counts());
            for (Output output : asset.outputs()) {
                if (List.of("plant", "asset", "time").contains(output.field())
                        || output.field().endsWith("_uncertainty")) {
                    spec.settings()
                            .mistake(
                                    "the name " + output.field()
                                            + " is taken in InfluxDB, as are plant, asset, time and those that end in _uncertainty. Choose another.");
                }
                if (signals.put(output.name(), output.signal()) != null) {
                    spec.settings()
                            .mistake("its result " + output.name()
                                    + " has the name of a tag or another result. Rename one.");
                }
            }
        }
        supply = new Supply("", 0);
    }

    private void addInstrument(int slot) {
        Tag tag = plant.tags().get(slot);
        slots.put(tag.name(), slot);
        instruments[slot] = new Instrument(tag, slot == barometer, atmosphere);
        signals.put(tag.name(), instruments[slot].signal());
        if (Quantity.looksLikeOne(tag.name())) {
            numberLike.add(tag.name());
        }
    }

    private Signal atmosphere() {
        SignalText text = plant.atmosphere();
        Signal signal = signal(text);
        boolean gauge = barometer >= 0 ? plant.tags().get(barometer).unit().gauge() : !gaugeConstants.isEmpty();
        if (gauge || diagnostics.names(AssetKeys.CATEGORY).contains(assetOf(text.text()))) {
            diagnostics.mistake(text.place(), "must be a constant or a tag in absolute pressure, such as 1.013 bara.");
        } else if (signal.value() < Instrument.THINNEST_AIR || signal.value() > Instrument.THICKEST_AIR) {
            diagnostics.mistake(
                    text.place(), "is not from 0.45 to 1.15 bara, as the air at any plant is. Check its unit.");
        }
        return signal;
    }

    /** The asset's part of a name written as ASSET.RESULT; empty if it has no dot. */
    public static String assetOf(String name) {
        return name.substring(0, Math.max(0, name.indexOf('.')));
    }

    @Override
    public Signal signal(SignalText text) {
        return supply.pass(find(text));
    }

    @Override
    public Optional<Count> count(SignalText flow) {
        return Optional.ofNullable(counts.get(flow.text()))
                .map(count -> new Count(supply.pass(count.rate()), count.seconds()));
    }

    @Override
    public double typical(Input input) {
        Integer slot = slots.get(input.name());
        if (slot == null) {
            return input.look();
        }
        Tag tag = plant.tags().get(slot);
        return tag.unit().toBase(tag.typical()) + (tag.unit().gauge() ? Units.ATMOSPHERE : 0);
    }

    public Supply supplyOf(String asset) {
        return requireNonNull(supplies.get(asset));
    }

    private Signal formula(SignalText text) {
        if (atmosphere == null) {
            throw new BadTextException("cannot be a formula. Give a constant or a tag.");
        }
        SignalFormula formula = new SignalFormula(text.place(), this::named, plant.fluids(), atmosphere);
        try {
            Signal signal = formula.build(text, diagnostics);
            supply.add(formula);
            return signal;
        } catch (ReportedElsewhere e) {
            return broken(text);
        }
    }

    /** A formula names something that has mistakes of its own, so its units cannot be checked. */
    private static final class ReportedElsewhere extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private Signal named(String name) {
        Signal known = signals.get(name);
        if (known != null) {
            return known;
        }
        WiredAsset owner = assets.get(name.contains(".") ? assetOf(name) : name);
        if (owner != null) {
            throw new BadTextException("is not a result of " + owner.name() + ". "
                    + Spelling.advice(
                            name, owner.outputs().stream().map(Output::name).toList()));
        }
        if (diagnostics.names(TagKeys.CATEGORY).contains(name)
                || diagnostics.names(AssetKeys.CATEGORY).contains(assetOf(name))) {
            throw new ReportedElsewhere();
        }
        boolean joined = IntStream.range(0, name.length())
                .anyMatch(at -> name.charAt(at) == '-' && signals.containsKey(name.substring(0, at)));
        throw new BadTextException(
                "is not a tag or a result. "
                        + (joined
                                ? "To subtract, put a space before the minus."
                                : diagnostics.names(AssetKeys.CATEGORY).contains(name)
                                        ? "Name one of the asset's results, like " + name + ".value."
                                        : nearest(name)
                                                .map(near -> "Did you mean " + near + "?")
                                                .orElse(
                                                        "Add it under tags. A name with spaces or signs in it goes in `backticks`.")));
    }

    private Signal find(SignalText text) {
        try {
            Signal known = signals.get(text.text());
            if (known == null) {
                return SignalFormula.isOne(text, diagnostics) ? formula(text) : unknown(text);
            }
            if (!text.dimensions().contains(known.dimension())) {
                throw new BadTextException(mismatch(text, known));
            }
            return known;
        } catch (BadTextException e) {
            diagnostics.mistake(text.place(), String.valueOf(e.getMessage()));
            return broken(text);
        }
    }

    private String mismatch(SignalText text, Signal found) {
        Integer slot = slots.get(text.text());
        if (slot != null) {
            return "the tag " + text.text() + " does not fit: its unit "
                    + Units.mismatch(plant.tags().get(slot).unit(), text.dimensions());
        }
        return "%s is %s, but %s is needed. Name another result."
                .formatted(text.text(), found.dimension().noun(), Units.nouns(text.dimensions()));
    }

    /** A constant, or the name of something that has its own mistakes, or else a mistake. */
    private Signal unknown(SignalText text) {
        String name = text.text();
        WiredAsset owner = assets.get(assetOf(name));
        if (owner != null) {
            throw new BadTextException("%s has no result '%s'. %s"
                    .formatted(
                            owner.name(),
                            name.substring(owner.name().length() + 1),
                            Spelling.advice(
                                    name,
                                    owner.outputs().stream().map(Output::name).toList())));
        }
        if (diagnostics.names(TagKeys.CATEGORY).contains(name)
                || diagnostics.names(AssetKeys.CATEGORY).contains(assetOf(name))) {
            return broken(text);
        }
        // The search is slow in a large plant, so it is left out for what can only be a number.
        boolean plainNumber = Quantity.looksLikeOne(name) && (name.contains(" ") || name.matches("[\\d.]+"));
        Optional<String> near = plainNumber ? Optional.empty() : nearest(name);
        if (Quantity.looksLikeOne(name) && near.isEmpty()) {
            return constant(text, Quantity.parse(name, text.dimensions()));
        }
        throw new BadTextException("'%s' is not a tag, a result or a number with a unit. %s"
                .formatted(
                        name,
                        near.map(other -> "Did you mean " + other + "?")
                                .or(() -> Optional.of("For a formula, start it with =.")
                                        .filter(unused -> name.matches(".*( [-+*/] |\\w\\().*")))
                                .orElse("Add it under tags, or give a constant like "
                                        + text.dimensions().get(0).example() + ".")));
    }

    /** What may be a constant, like 8bara, is taken for a slip only among the few names that look like one too. */
    private Optional<String> nearest(String name) {
        if (Quantity.looksLikeOne(name)) {
            return slips.computeIfAbsent(name, unused -> Spelling.nearest(name, numberLike));
        }
        return diagnostics.maySearch(signals.size()) ? Spelling.nearest(name, signals.keySet()) : Optional.empty();
    }

    private Signal constant(SignalText text, Quantity quantity) {
        Unit unit = quantity.unit();
        if (quantity.base() + (unit.gauge() ? Instrument.THICKEST_AIR : 0)
                < Instrument.lowestPossible(unit.dimension())) {
            throw new BadTextException("'" + text.text() + "' is below "
                    + (unit.dimension() == PRESSURE ? "a perfect vacuum" : "absolute zero")
                    + ". Check its sign and unit.");
        }
        Measurement constant = new Measurement(
                        text.text(),
                        unit.dimension(),
                        unit.gauge() ? atmosphere : null,
                        "constant " + text.place().path())
                .constant();
        Runnable update = () -> constant.set(quantity.base(), quantity.plusMinus() * unit.factor());
        update.run();
        if (unit.gauge()) {
            gaugeConstants.add(update);
        }
        return constant.signal();
    }

    private Signal broken(SignalText text) {
        return new Measurement(
                        text.text(),
                        text.dimensions().get(0),
                        null,
                        "constant " + text.place().path())
                .signal();
    }

    /** Brings the tags and constants to a step's time, the barometer first, since gauge pressures rest on it. */
    public void updateInputs(long time) {
        now = time;
        if (barometer >= 0) {
            instruments[barometer].update(time);
        }
        for (int slot = 0; slot < instruments.length; slot++) {
            if (slot != barometer) {
                instruments[slot].update(time);
            }
        }
        for (int index = 0; barometer >= 0 && index < gaugeConstants.size(); index++) {
            gaugeConstants.get(index).run();
        }
    }

    /** By slot. */
    public List<Instrument> instruments() {
        return List.of(instruments);
    }

    /** In the order of evaluation. */
    public List<WiredAsset> assets() {
        return List.copyOf(assets.values());
    }

    /** A fluid with mistakes of its own stands in as water, so that the checks can go on. */
    @Override
    public Fluid fluid(String name) {
        return plant.fluids().getOrDefault(name, Aqueous.WATER);
    }

    @Override
    public DisplayUnits units() {
        return plant.units();
    }

    @Override
    public Prices prices() {
        return plant.prices();
    }

    @Override
    public PlantCalendar calendar() {
        return plant.calendar();
    }

    @Override
    public long step() {
        return plant.step();
    }

    @Override
    public long now() {
        return now;
    }
}
