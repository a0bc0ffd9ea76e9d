package io.steamlens.analytics.units;

import static io.steamlens.analytics.units.Dimension.PRESSURE;
import static io.steamlens.analytics.units.Dimension.PRESSURE_DIFFERENCE;
import static io.steamlens.analytics.units.Dimension.TEMPERATURE_DIFFERENCE;

import java.util.List;
import java.util.stream.Collectors;

/** Finds units by their spellings. */
public final class Units {
    /** The standard atmosphere, in Pa. */
    public static final double ATMOSPHERE = 101_325;

    private static final UnitTable TABLE = new UnitTable();

    private Units() {}

    /** Every unit that the spelling can mean, the likeliest first. */
    public static List<Unit> meanings(String spelling) {
        return TABLE.find(spelling);
    }

    /** The likeliest meaning of the spelling, as for a tag, where nothing says what to expect. */
    public static Unit of(String spelling) {
        return of(spelling, List.of(Dimension.values()));
    }

    public static Unit of(String spelling, Dimension dimension) {
        return of(spelling, List.of(dimension));
    }

    /** The meaning that fits. Throws {@link BadTextException} if the spelling is unknown or measures something else. */
    public static Unit of(String spelling, List<Dimension> expected) {
        List<Unit> meanings = meanings(spelling);
        for (Unit unit : meanings) {
            if (expected.contains(unit.dimension())) {
                return unit;
            }
        }
        if (meanings.isEmpty()) {
            throw new BadTextException("'" + spelling + "' is not a known unit. " + advice(spelling, expected));
        }
        if (spelling.isBlank()) {
            throw new BadTextException(
                    "the number has no unit. Write it like " + expected.get(0).example() + ".");
        }
        throw new BadTextException(mismatch(meanings.get(0), expected));
    }

    /** Why the unit does not fit, and what would. */
    public static String mismatch(Unit found, List<Dimension> expected) {
        if (found.dimension() == PRESSURE_DIFFERENCE && expected.contains(PRESSURE)) {
            return "'%s' does not say gauge or absolute. Write %s for gauge or %s for absolute."
                    .formatted(
                            found.symbol(),
                            of(found.symbol() + "g").symbol(),
                            of(found.symbol() + "a").symbol());
        }
        if (found.dimension() == PRESSURE && expected.contains(PRESSURE_DIFFERENCE)) {
            return "'%s' is a pressure level, but a difference is needed. Write plain %s."
                    .formatted(found.symbol(), difference(found).symbol());
        }
        return "'%s' is %s, but %s is needed, such as %s."
                .formatted(
                        found.symbol(),
                        found.dimension().noun(),
                        nouns(expected),
                        expected.get(0).example());
    }

    public static String nouns(List<Dimension> dimensions) {
        return dimensions.stream().map(Dimension::noun).collect(Collectors.joining(" or "));
    }

    /** The unit in which to give the gap between two values in this one: bar for barg, K for °C. */
    public static Unit difference(Unit unit) {
        Dimension dimension = unit.dimension().difference();
        if (dimension == unit.dimension()) {
            return unit;
        }
        if (dimension == TEMPERATURE_DIFFERENCE) {
            return of(unit.factor() == 1 ? "K" : "°F", dimension);
        }
        return TABLE.all()
                .filter(other -> other.dimension() == dimension && unit.symbol().startsWith(other.symbol()))
                .findFirst()
                .orElse(dimension.base());
    }

    /** The usual spelling of each unit of these dimensions. */
    public static List<String> symbols(List<Dimension> dimensions) {
        return TABLE.all()
                .filter(unit -> dimensions.contains(unit.dimension()))
                .map(Unit::symbol)
                .distinct()
                .toList();
    }

    /** Nothing is suggested by its likeness: one letter from Mcal/h are units of other sizes, and of other quantities. */
    private static String advice(String spelling, List<Dimension> expected) {
        if (spelling.matches("(?i)tons?(/.*)?")) {
            return "A ton has several sizes. Write t for 1000 kg, or short ton for 2000 lb.";
        }
        if (spelling.matches("(?i)mbtu.*")) {
            return "MBtu is a thousand Btu to some and a million to others. Write kBtu or MMBtu.";
        }
        return "Check its spelling against docs/units.md"
                + (expected.size() == Dimension.values().length
                        ? ". To carry it as it is, with no conversion, write \"{" + spelling + "}\", with the quotes."
                        : ", which lists those for " + nouns(expected) + ".");
    }
}
