package io.steamlens.analytics.config;

import static io.steamlens.analytics.units.Dimension.AREA;
import static io.steamlens.analytics.units.Dimension.LENGTH;
import static io.steamlens.analytics.units.Dimension.THERMAL_CONDUCTIVITY;

import io.steamlens.analytics.physics.heat.Insulant;
import io.steamlens.analytics.physics.heat.PipeSurface;
import io.steamlens.analytics.physics.pipe.Element;
import io.steamlens.analytics.physics.pipe.Friction;
import io.steamlens.analytics.physics.pipe.Material;
import io.steamlens.analytics.physics.pipe.NominalSize;
import io.steamlens.analytics.physics.pipe.Schedule;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.analytics.units.Figures;
import io.steamlens.analytics.units.Quantity;
import io.steamlens.analytics.units.Spelling;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** How a plant file describes one pipe of a path. */
final class PipeKeys {
    /** A bore as it was written: a length, or a nominal size. */
    record Size(double bore, Optional<NominalSize> nominal, boolean american) {}

    static final Shape<Size> SIZE =
            Values.text("a length, or a size such as DN150 or NPS 6").map(PipeKeys::size);

    static final Key<Double> PIPE =
            Key.required("pipe", Values.positive(LENGTH), "Makes the item a pipe of this length.");
    static final Key<Size> BORE = Key.optional(
            "bore", SIZE, "The inside diameter, or a nominal size. Left out, it is that of the pipe before.");
    static final Key<Double> SECTION = Key.optional(
            "area", Values.positive(AREA), "With `perimeter`, in place of `bore`, for a duct that is not round.");
    static final Key<String> NAME = Key.optional("name", Values.name(), "What to call the item in results.")
            .asTuning();

    private static final Key<String> SCHEDULE = Key.optional(
            "schedule",
            Values.text("a schedule such as 40 or XS")
                    .map(text -> text.toUpperCase(Locale.ROOT).replaceFirst("^SCH\\.? ?", ""))
                    .where(Schedule.names()::contains, "is not one of " + Spelling.list(Schedule.names()) + "."),
            "With a nominal size: its ASME schedule. An NPS is STD by default.");
    private static final Key<Double> WALL = Key.optional(
            "wall", Values.positive(LENGTH), "In place of `schedule`: its thickness, as EN pipe is bought.");
    private static final Key<Double> OUTSIDE = Key.optional(
            "outside_diameter",
            Values.positive(LENGTH),
            "For heat loss or, with `wall`, in place of `bore`. By default the nominal size's, or the bore plus 6 %.");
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

    private static final Key<Double> THICKNESS =
            Key.required("thickness", Values.notNegative(LENGTH), "Zero for a bare pipe.");
    private static final Key<Double> CONDUCTIVITY =
            Key.optional("conductivity", Values.positive(THERMAL_CONDUCTIVITY), "At its mean temperature.");
    private static final Key<Insulant> INSULANT =
            Key.optional("material", Values.choice(Insulant.BY_NAME), "In place of `conductivity`.");
    private static final Key<Double> EMISSIVITY = Key.optional(
            "emissivity",
            Values.fraction(),
            "Of the outside. By default 0.2 for weathered metal cladding, and 0.8 for a bare pipe.");
    static final Key<Settings> INSULATION = Key.optional(
            "insulation",
            Groups.of(THICKNESS, CONDUCTIVITY, INSULANT, EMISSIVITY),
            "Of this pipe alone. Left out, it is bare.");

    static final Shape<Settings> SHAPE = Groups.of(
            PIPE, BORE, SCHEDULE, WALL, OUTSIDE, SECTION, PERIMETER, ROUGHNESS, MATERIAL, RISE, INSULATION, NAME);

    /** Our own choice for plain carbon steel at steam's temperatures, in Pa, with the mill's tolerance of an eighth taken off. */
    private static final double STRESS = 0.875 * 120e6;

    /** Over this share of the bore a roughness is no roughness. */
    private static final double BEYOND_BELIEF = 0.25;

    /** The highest pressure that the default walls so far are fit for. */
    double holds = Double.POSITIVE_INFINITY;

    private Element last = Element.pipe("", 1, 1, Material.STEEL.roughness(), 0);
    private double lastOutside = 1;

    static boolean hasBore(Settings item) {
        return item.has(BORE) || item.has(SECTION) || (item.has(OUTSIDE) && item.has(WALL));
    }

    private static Size size(String text) {
        String size = text.toUpperCase(Locale.ROOT);
        if (size.startsWith("NPS")) {
            NominalSize nominal = Schedule.ofNps(size.substring(3).strip())
                    .orElseThrow(
                            () -> new BadTextException(
                                    "'" + text
                                            + "' is not in the table of sizes. Give the inside diameter, or a size like NPS 6 or NPS 1-1/2."));
            return new Size(Schedule.outside(nominal) - 2 * Schedule.wall(nominal, "STD"), Optional.of(nominal), true);
        }
        if (size.startsWith("DN")) {
            NominalSize nominal = Arrays.stream(NominalSize.values())
                    .filter(known -> known.name().equals(size.replace(" ", "")))
                    .findFirst()
                    .orElseThrow(() -> new BadTextException(
                            "'" + text + "' is not in the table of sizes. Give the inside diameter, or one of "
                                    + Spelling.list(Arrays.stream(NominalSize.values())
                                            .map(Enum::name)
                                            .toList()) + "."));
            return new Size(nominal.bore(), Optional.of(nominal), false);
        }
        Quantity bore = Quantity.parse(text, LENGTH);
        if (bore.base() < 1e-4 || bore.base() > 20 || bore.plusMinus() != 0) {
            throw new BadTextException("'" + text + "' is not an exact diameter from 0.1 mm to 20 m. Check its unit.");
        }
        return new Size(bore.base(), Optional.empty(), false);
    }

    /** The next pipe of the path. What it leaves out of its size and roughness is as in the one before. */
    Element next(Settings item) {
        item.atMostOne(BORE, SECTION);
        item.atMostOne(ROUGHNESS, MATERIAL);
        item.atMostOne(SCHEDULE, WALL);
        item.needs(PERIMETER, SECTION);
        double diameter = bore(item);
        double area = hasBore(item) ? Element.areaOf(diameter) : last.area();
        if (item.needs(SECTION, PERIMETER)) {
            area = item.get(SECTION);
            diameter = 4 * area / item.get(PERIMETER);
            lastOutside = item.get(PERIMETER) / Math.PI;
            if (Element.areaOf(diameter) > 1.001 * area) {
                item.mistake(PERIMETER, "is too short to enclose that area. Check both.");
            }
        }
        double length = item.get(PIPE);
        double roughness = item.find(ROUGHNESS)
                .or(() -> item.find(MATERIAL).map(Material::roughness))
                .orElse(last.roughness());
        if (roughness > BEYOND_BELIEF * diameter) {
            item.mistake(ROUGHNESS, "the roughness is over a quarter of the bore. Check the units of both.");
        } else if (roughness > Friction.ROUGHEST * diameter) {
            item.note(
                    "has a roughness of over 5 % of its bore, beyond what the friction laws were fitted to. Its loss is rough until it is calibrated.");
        }
        if (Math.abs(item.get(RISE)) > length) {
            item.mistake(RISE, "is more than the pipe's length. Give the whole length, the upright part included.");
        }
        last = new Element(
                label(item, Figures.of(length, 4) + " m of " + Figures.of(1000 * diameter, 4) + " mm pipe"),
                area,
                diameter,
                length,
                roughness,
                item.get(RISE),
                0,
                new Element.Wall(surface(item)));
        return last;
    }

    private double bore(Settings item) {
        Optional<NominalSize> nominal = item.find(BORE).flatMap(Size::nominal);
        boolean american =
                item.has(SCHEDULE) || item.find(BORE).map(Size::american).orElse(false);
        double bore = item.find(BORE).map(Size::bore).orElse(last.diameter());
        double wall = item.number(WALL);
        if (item.has(SCHEDULE)) {
            wall = nominal.map(size -> Schedule.wall(size, item.get(SCHEDULE))).orElse(0.0);
            if (wall == 0) {
                item.mistake(
                        SCHEDULE,
                        nominal.isEmpty()
                                ? "needs a nominal size. Add one, like bore: DN150."
                                : "is not in the table for " + nominal.get() + ". Give its wall.");
            }
        }
        double written = bore;
        lastOutside = item.find(OUTSIDE)
                .or(() -> nominal.map(size -> american ? Schedule.outside(size) : size.outside()))
                .orElse(
                        item.has(BORE) || item.has(WALL)
                                ? written + (wall > 0 ? 2 * wall : 0.06 * written)
                                : lastOutside);
        if (wall > 0 && (nominal.isPresent() || (!item.has(BORE) && item.has(OUTSIDE)))) {
            bore = lastOutside - 2 * wall;
        } else if (nominal.isPresent()) {
            holds = Math.min(holds, STRESS * (lastOutside - bore) / lastOutside);
        }
        if (!item.has(SECTION)
                && (item.has(BORE) || item.has(WALL) || item.has(OUTSIDE))
                && (bore <= 0 || lastOutside <= bore)) {
            item.mistake(
                    item.has(OUTSIDE) ? OUTSIDE : WALL, "leaves no bore, or no wall. Check the sizes and their units.");
        }
        return Math.max(1e-4, bore);
    }

    private PipeSurface surface(Settings item) {
        Optional<Settings> insulation = item.find(INSULATION);
        double thickness = insulation.map(keys -> keys.get(THICKNESS)).orElse(0.0);
        insulation.ifPresent(keys -> {
            keys.atMostOne(CONDUCTIVITY, INSULANT);
            if (thickness > 0 && !keys.has(CONDUCTIVITY) && !keys.has(INSULANT)) {
                keys.mistake("needs what it is made of. Add a material, such as mineral-wool, or a conductivity.");
            }
        });
        return new PipeSurface(
                lastOutside,
                thickness,
                insulation
                        .flatMap(keys -> keys.find(INSULANT)
                                .or(() -> keys.find(CONDUCTIVITY).map(Insulant::of)))
                        .orElse(Insulant.of(1)),
                insulation.flatMap(keys -> keys.find(EMISSIVITY)).orElse(thickness > 0 ? 0.2 : 0.8));
    }

    static String label(Settings item, String what) {
        return item.find(NAME).map(name -> name + " (" + what + ")").orElse(what);
    }
}
