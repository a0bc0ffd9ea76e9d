package io.steamlens.analytics.config;

import static io.steamlens.analytics.units.Dimension.AREA;
import static io.steamlens.analytics.units.Dimension.LENGTH;
import static io.steamlens.analytics.units.Dimension.NUMBER;

import io.steamlens.analytics.physics.pipe.Element;
import io.steamlens.analytics.physics.pipe.Fitting;
import io.steamlens.analytics.physics.pipe.Friction;
import io.steamlens.analytics.physics.pipe.Material;
import io.steamlens.analytics.physics.pipe.NominalSize;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.analytics.units.Figures;
import io.steamlens.analytics.units.Quantity;
import io.steamlens.analytics.units.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** How a plant file describes a path of pipes and fittings. */
public final class PathKeys {
    /** A diameter, as a length or a nominal size. */
    public static final Shape<Double> DIAMETER =
            Values.text("a length, or a size such as DN150").map(PathKeys::diameter);

    private static final Key<Double> PIPE =
            Key.required("pipe", Values.positive(LENGTH), "Makes the item a pipe of this length.");
    private static final Key<Double> BORE =
            Key.optional("bore", DIAMETER, "The inside diameter. Left out, it is that of the pipe before.");
    private static final Key<Double> SECTION = Key.optional(
            "area", Values.positive(AREA), "With `perimeter`, in place of `bore`, for a duct that is not round.");
    private static final Key<Double> PERIMETER =
            Key.optional("perimeter", Values.positive(LENGTH), "The duct's wetted perimeter.");
    private static final Key<Double> ROUGHNESS = Key.optional(
            "roughness",
            Values.notNegative(LENGTH),
            "Of the wall. With no `material` either, it is that of the pipe before, or of steel.");
    private static final Key<Material> MATERIAL =
            Key.optional("material", Values.choice(Material.class), "In place of `roughness`.");
    private static final Key<Double> RISE =
            Key.withDefault("rise", Values.amount(LENGTH), "0 m", "How much higher the pipe ends than it starts.");
    private static final Key<Fitting> FITTING =
            Key.required("fitting", Values.choice(Fitting.class), "Makes the item a fitting of this type.");
    private static final Key<Double> K =
            Key.required("k", Values.notNegative(NUMBER), "Makes the item a fitting with this loss coefficient.");
    private static final Key<Integer> COUNT =
            Key.withDefault("count", Values.count(), "1", "How many such fittings there are.");
    private static final Key<String> NAME = Key.optional("name", Values.name(), "What to call the item in results.")
            .asTuning();

    public static final Shape<List<Element>> SHAPE =
            Groups.listOf(Groups.byLeadingKey(items())).map(PathKeys::path);

    public static final Key<Friction> FRICTION =
            Key.withDefault("friction", Values.choice(Friction.class), "colebrook", "The law for turbulent friction.");

    private PathKeys() {}

    private static Map<String, Shape<Settings>> items() {
        Map<String, Shape<Settings>> items = new LinkedHashMap<>();
        items.put(PIPE.name(), Groups.of(PIPE, BORE, SECTION, PERIMETER, ROUGHNESS, MATERIAL, RISE, NAME));
        items.put(FITTING.name(), Groups.of(FITTING, COUNT, NAME));
        items.put(K.name(), Groups.of(K, COUNT, NAME));
        return items;
    }

    private static double diameter(String text) {
        String size = text.toUpperCase(Locale.ROOT).replace(" ", "");
        if (size.startsWith("DN")) {
            return Arrays.stream(NominalSize.values())
                    .filter(known -> known.name().equals(size))
                    .findFirst()
                    .orElseThrow(() -> new BadTextException(
                            "'" + text + "' is not in the table of sizes. Give the inside diameter, or one of "
                                    + Spelling.list(Arrays.stream(NominalSize.values())
                                            .map(Enum::name)
                                            .toList()) + "."))
                    .bore();
        }
        Quantity bore = Quantity.parse(text, LENGTH);
        if (bore.base() < 1e-4 || bore.base() > 20 || bore.plusMinus() != 0) {
            throw new BadTextException("'" + text + "' is not an exact diameter from 0.1 mm to 20 m. Check its unit.");
        }
        return bore.base();
    }

    /** A fitting has the bore of the pipe before it or, at the very start, of the first pipe. */
    private static List<Element> path(List<Settings> items) {
        Settings first = items.stream()
                .filter(item -> item.has(PIPE))
                .findFirst()
                .orElseThrow(() -> new BadTextException(
                        "has no pipe, so its fittings have no bore. Add one, like {pipe: 2 m, bore: DN100}."));
        if (!first.has(BORE) && !first.has(SECTION)) {
            first.mistake("the first pipe needs a bore. Add it, like bore: 159.3 mm or bore: DN150.");
            return List.of();
        }
        Element pipe = pipe(first, Element.pipe("", 1, 1, Material.STEEL.roughness(), 0));
        List<Element> path = new ArrayList<>();
        for (Settings item : items) {
            if (item.has(PIPE)) {
                pipe = pipe(item, pipe);
                path.add(pipe);
            } else {
                int count = item.get(COUNT);
                double coefficient =
                        item.find(FITTING).map(Fitting::coefficient).orElseGet(() -> item.get(K));
                String type = item.find(FITTING).map(Values::word).orElse("K " + Figures.of(coefficient, 4));
                path.add(pipe.fitting(label(item, count == 1 ? type : count + " × " + type), count * coefficient));
            }
        }
        return List.copyOf(path);
    }

    private static Element pipe(Settings item, Element before) {
        item.atMostOne(BORE, SECTION);
        item.atMostOne(ROUGHNESS, MATERIAL);
        item.needs(PERIMETER, SECTION);
        double area = item.find(BORE).map(Element::areaOf).orElse(before.area());
        double diameter = item.find(BORE).orElse(before.diameter());
        if (item.needs(SECTION, PERIMETER)) {
            area = item.get(SECTION);
            diameter = 4 * area / item.get(PERIMETER);
            if (Element.areaOf(diameter) > 1.001 * area) {
                item.mistake(PERIMETER, "is too short to enclose that area. Check both.");
            }
        }
        double length = item.get(PIPE);
        double roughness = item.find(ROUGHNESS)
                .or(() -> item.find(MATERIAL).map(Material::roughness))
                .orElse(before.roughness());
        if (roughness > Friction.ROUGHEST * diameter) {
            item.mistake(
                    ROUGHNESS,
                    "the roughness is over 5 % of the bore, beyond the friction laws. Check the units of both.");
        }
        if (Math.abs(item.get(RISE)) > length) {
            item.mistake(RISE, "is more than the pipe's length. Give the whole length, the upright part included.");
        }
        String label = Figures.of(length, 4) + " m of " + Figures.of(1000 * diameter, 4) + " mm pipe";
        return new Element(label(item, label), area, diameter, length, roughness, item.get(RISE), 0);
    }

    private static String label(Settings item, String what) {
        return item.find(NAME).map(name -> name + " (" + what + ")").orElse(what);
    }
}
