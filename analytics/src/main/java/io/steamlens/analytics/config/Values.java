package io.steamlens.analytics.config;

import static io.steamlens.analytics.units.Dimension.RATIO;
import static io.steamlens.analytics.units.Dimension.TIME;

import io.steamlens.analytics.units.BadTextException;
import io.steamlens.analytics.units.Dimension;
import io.steamlens.analytics.units.Quantity;
import io.steamlens.analytics.units.Spelling;
import io.steamlens.analytics.units.Units;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Shapes of single values. */
public final class Values {
    private static final int LONGEST_NAME = 200;

    private Values() {}

    public static Shape<String> text() {
        return text("text");
    }

    public static Shape<String> text(String description) {
        return Shape.of(
                description, List.of(), (node, place, diagnostics) -> scalar(node, place, diagnostics, description));
    }

    /** Text that can name a column, a series or a node. */
    public static Shape<String> name() {
        return text("a name").map(Values::checkName);
    }

    static String checkName(String name) {
        if (name.isBlank() || name.length() > LONGEST_NAME || !name.equals(name.strip())) {
            throw new BadTextException(
                    "a name must have 1 to " + LONGEST_NAME + " characters and no space at either end.");
        }
        if (name.chars().anyMatch(Character::isISOControl) || name.endsWith("\\")) {
            throw new BadTextException("a name cannot hold a line break or tab, or end in a backslash. Remove it.");
        }
        return name;
    }

    /** The name of something that the document defines elsewhere. */
    public static Shape<String> nameOf(String category) {
        String description = "the name of a " + category;
        return Shape.of(description, List.of(), (node, place, diagnostics) -> {
            String name = scalar(node, place, diagnostics, description);
            if (name == null || diagnostics.names(category).contains(name)) {
                return name;
            }
            diagnostics.mistake(
                    place,
                    "there is no %s named '%s'. %s Define others under %ss."
                            .formatted(category, name, Spelling.advice(name, diagnostics.names(category)), category));
            return null;
        });
    }

    public static Shape<Boolean> flag() {
        return text("true or false").map(text -> switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw new BadTextException("'" + text + "' is neither true nor false. Write one of the two.");
        });
    }

    public static Shape<Integer> count() {
        return text("a whole number").map(text -> {
            if (!text.matches("0*[1-9]\\d{0,5}")) {
                throw new BadTextException("'" + text + "' is not a whole number from 1 to 999999.");
            }
            return Integer.valueOf(text);
        });
    }

    /** A document's format version, which must be one that this release reads. */
    public static Shape<Integer> version(int newest) {
        return count().where(
                        version -> version <= newest,
                        "this release reads format version " + newest
                                + " at most. Upgrade Steamlens, or correct the number.");
    }

    /** One of an enum's constants, written in lower case with hyphens. */
    public static <E extends Enum<E>> Shape<E> choice(Class<E> type) {
        Map<String, E> choices = new LinkedHashMap<>();
        Arrays.stream(type.getEnumConstants()).forEach(constant -> choices.put(word(constant), constant));
        return choice(choices);
    }

    public static <T> Shape<T> choice(Map<String, T> choices) {
        return text("one of " + Spelling.list(choices.keySet()))
                .map(text -> {
                    T choice = choices.get(text);
                    if (choice == null) {
                        throw new BadTextException(
                                "'" + text + "' is not known. " + Spelling.advice(text, choices.keySet()));
                    }
                    return choice;
                })
                .withSchema(() -> Map.of("enum", List.copyOf(choices.keySet())));
    }

    /** How a constant is written in a document. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** An exact number with a unit of one of the dimensions. A pressure level must be absolute. */
    public static Shape<Quantity> quantity(Dimension... dimensions) {
        List<Dimension> expected = List.of(dimensions);
        return text(Units.nouns(expected))
                .map(text -> Quantity.parse(text, expected))
                .where(quantity -> quantity.plusMinus() == 0, "this value is taken as exact. Remove the ± part.")
                .where(
                        quantity -> !quantity.unit().gauge(),
                        "this pressure must be absolute. Write it in bara, psia or kPa(a).");
    }

    /** An exact number of the dimension, in its base unit. */
    public static Shape<Double> amount(Dimension dimension) {
        return quantity(dimension).map(Quantity::base);
    }

    public static Shape<Double> positive(Dimension dimension) {
        return amount(dimension).where(value -> value > 0, "must be greater than zero.");
    }

    public static Shape<Double> notNegative(Dimension dimension) {
        return amount(dimension).where(value -> value >= 0, "cannot be negative.");
    }

    /** A ratio from 0 to 100 %. */
    public static Shape<Double> fraction() {
        return amount(RATIO).where(value -> value >= 0 && value <= 1, "must be from 0 to 100 %. Write it like 65 %.");
    }

    /** A ratio over 0 and up to 100 %. */
    public static Shape<Double> efficiency() {
        return fraction().where(value -> value > 0, "must be greater than zero.");
    }

    /** In milliseconds since 1970. */
    public static Shape<Long> time() {
        return text("a time like 2024-01-31T14:00:00Z").map(text -> {
            try {
                return Instant.parse(text).toEpochMilli();
            } catch (DateTimeParseException | ArithmeticException e) {
                throw new BadTextException("'" + text + "' is not a time. Write one like 2024-01-31T14:00:00Z.");
            }
        });
    }

    /** A duration of up to a hundred years, in milliseconds. */
    public static Shape<Long> millis() {
        return notNegative(TIME)
                .where(seconds -> seconds < 3.2e9, "must be under a hundred years.")
                .map(seconds -> Math.round(1000 * seconds));
    }

    /** A constant, a tag or another asset's result. What the text names is settled once all assets are read. */
    public static Shape<SignalText> signal(Dimension... dimensions) {
        List<Dimension> expected = List.of(dimensions);
        String description = "a signal: " + Units.nouns(expected);
        return Shape.of(description, List.of(), (node, place, diagnostics) -> {
            String text = scalar(
                    node,
                    place,
                    diagnostics,
                    "a tag, a result or " + Units.nouns(expected) + " such as " + dimensions[0].example());
            if (text == null) {
                return null;
            }
            SignalText signal = new SignalText(text, place, expected);
            diagnostics.mention(signal);
            return signal;
        });
    }

    /** A formula of one of the dimensions, which needs no = before it. */
    public static Shape<SignalText> formula(String description, Dimension... dimensions) {
        return Shape.of(description, List.of(), (node, place, diagnostics) -> {
            String text = scalar(node, place, diagnostics, description);
            return text == null
                    ? null
                    : signal(dimensions)
                            .read(new Node.Scalar("= " + text.replaceFirst("^=", ""), node.line()), place, diagnostics);
        });
    }

    /** A signal of any dimension. */
    public static Shape<SignalText> anySignal() {
        return Shape.of("a signal", List.of(), signal(Dimension.values())::read);
    }

    private static @Nullable String scalar(Node node, Place place, Diagnostics diagnostics, String description) {
        if (node instanceof Node.Scalar scalar && !scalar.text().isBlank()) {
            return scalar.text().strip();
        }
        diagnostics.mistake(
                place,
                (node instanceof Node.Scalar ? "has no value" : "must be a single value") + ". Give " + description
                        + ".");
        return null;
    }
}
