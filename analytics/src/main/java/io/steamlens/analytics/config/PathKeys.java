package io.steamlens.analytics.config;

import static io.steamlens.analytics.units.Dimension.NUMBER;
import static io.steamlens.analytics.units.Dimension.RATIO;

import io.steamlens.analytics.physics.pipe.Element;
import io.steamlens.analytics.physics.pipe.Fitting;
import io.steamlens.analytics.physics.pipe.Friction;
import io.steamlens.analytics.physics.valve.ControlValve;
import io.steamlens.analytics.physics.valve.Trim;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.analytics.units.Figures;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** How a plant file describes a path of pipes, fittings and valves. */
public final class PathKeys {
    /** A diameter, as a length or a nominal size. */
    public static final Shape<Double> DIAMETER = PipeKeys.SIZE.map(PipeKeys.Size::bore);

    private static final Key<Fitting> FITTING =
            Key.required("fitting", Values.choice(Fitting.class), "Makes the item a fitting of this type.");
    private static final Key<Double> K =
            Key.required("k", Values.notNegative(NUMBER), "Makes the item a fitting with this loss coefficient.");
    private static final Key<Integer> COUNT =
            Key.withDefault("count", Values.count(), "1", "How many such fittings there are.");

    private static final Key<Double> KV =
            Key.required("kv", Values.positive(NUMBER), "Makes the item a valve with this Kv when it is fully open.");
    private static final Key<Double> CV = Key.required("cv", Values.positive(NUMBER), "Likewise, with this Cv.");
    private static final Key<SignalText> POSITION =
            Key.optional("position", Values.signal(RATIO, NUMBER), "The valve's travel. Without it, it is fully open.");
    private static final Key<Trim.Characteristic> CHARACTERISTIC = Key.optional(
            "characteristic", Values.choice(Trim.Characteristic.class), "How its Kv follows its `position`.");
    private static final Key<Double> RANGEABILITY = Key.withDefault(
            "rangeability",
            Values.amount(NUMBER).where(ratio -> ratio > 1, "must be over 1."),
            "50",
            "Of an equal-percentage valve.");
    private static final Key<Double> XT = Key.withDefault(
            "xt",
            Values.efficiency(),
            "0.7",
            "Its pressure ratio factor, for steam and gas. The default is a globe valve's; a butterfly valve's is about 0.35.");
    private static final Key<Double> FL =
            Key.withDefault("fl", Values.efficiency(), "0.9", "Its pressure recovery factor, for a liquid.");
    private static final Key<Double> VALVE_SIZE =
            Key.optional("size", DIAMETER, "Of a valve that is smaller than its pipe, and stands between reducers.");

    public static final Shape<DrawnPath> SHAPE =
            Groups.listOf(Groups.byLeadingKey(items())).map(PathKeys::path);

    public static final Key<Friction> FRICTION =
            Key.withDefault("friction", Values.choice(Friction.class), "colebrook", "The law for turbulent friction.");

    private PathKeys() {}

    private static Map<String, Shape<Settings>> items() {
        Map<String, Shape<Settings>> items = new LinkedHashMap<>();
        items.put(PipeKeys.PIPE.name(), PipeKeys.SHAPE);
        items.put(FITTING.name(), Groups.of(FITTING, COUNT, PipeKeys.NAME));
        items.put(K.name(), Groups.of(K, COUNT, PipeKeys.NAME));
        List.of(KV, CV)
                .forEach(size -> items.put(
                        size.name(),
                        Groups.of(size, POSITION, CHARACTERISTIC, RANGEABILITY, XT, FL, VALVE_SIZE, PipeKeys.NAME)));
        return items;
    }

    /** A fitting or a valve has the bore of the pipe before it or, at the very start, of the first pipe. */
    private static DrawnPath path(List<Settings> items) {
        Settings first = items.stream()
                .filter(item -> item.has(PipeKeys.PIPE))
                .findFirst()
                .orElseThrow(() -> new BadTextException(
                        "has no pipe, so its fittings have no bore. Add one, like {pipe: 2 m, bore: DN100}."));
        if (!PipeKeys.hasBore(first)) {
            first.mistake("the first pipe needs a bore. Add it, like bore: 159.3 mm or bore: DN150.");
            return DrawnPath.NONE;
        }
        PipeKeys pipes = new PipeKeys();
        Element pipe = pipes.next(first);
        List<Element> path = new ArrayList<>();
        List<Optional<SignalText>> positions = new ArrayList<>();
        for (Settings item : items) {
            if (item.has(PipeKeys.PIPE)) {
                pipe = pipes.next(item);
                path.add(pipe);
            } else if (item.has(KV) || item.has(CV)) {
                path.add(valve(item, pipe, positions.size()));
                positions.add(item.find(POSITION));
            } else {
                path.add(fitting(item, pipe));
            }
        }
        return new DrawnPath(
                List.copyOf(path),
                List.copyOf(positions),
                pipes.holds,
                items.stream().anyMatch(item -> item.has(PipeKeys.INSULATION)));
    }

    private static Element fitting(Settings item, Element pipe) {
        int count = item.get(COUNT);
        double coefficient = item.find(FITTING).map(Fitting::coefficient).orElseGet(() -> item.get(K));
        String type = item.find(FITTING).map(Values::word).orElse("K " + Figures.of(coefficient, 4));
        Element fitting =
                pipe.fitting(PipeKeys.label(item, count == 1 ? type : count + " × " + type), count * coefficient);
        return item.find(FITTING).map(fitting::with).orElse(fitting);
    }

    private static Element valve(Settings item, Element pipe, int index) {
        item.needs(POSITION, CHARACTERISTIC);
        double kv = item.find(KV).orElseGet(() -> Trim.KV_PER_CV * item.get(CV));
        double size = item.find(VALVE_SIZE).orElse(pipe.diameter());
        if (size > 1.1 * pipe.diameter()) {
            item.mistake(VALVE_SIZE, "is larger than the pipe before it. Leave it out, or correct that pipe's bore.");
        }
        Trim trim = new Trim(
                kv, item.find(CHARACTERISTIC).orElse(Trim.Characteristic.LINEAR), item.get(RANGEABILITY), item.get(XT));
        return pipe.fitting(PipeKeys.label(item, "valve of Kv " + Figures.of(kv, 4)), 0)
                .with(new Element.Valve(
                        new ControlValve(trim, item.get(FL), size, pipe.diameter(), pipe.diameter()), index));
    }
}
