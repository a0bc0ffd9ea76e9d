package io.steamlens.ingest.source;

import io.steamlens.analytics.config.Place;
import io.steamlens.analytics.config.Shape;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.units.BadTextException;
import io.steamlens.ingest.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A setting that may draw on the environment or a file: {@code ${NAME}}, {@code ${NAME:-default}} or
 * {@code ${file:path}}. It is filled in only when it is needed, and never shown.
 */
public final class Deferred {
    private static final Pattern REFERENCE = Pattern.compile("\\$\\$\\{|\\$\\{(?:file:([^}]+)|(\\w+)(?::-([^}]*))?)}");

    private final String text;
    private final Place place;

    private Deferred(String text, Place place) {
        this.text = text;
        this.place = place;
    }

    /** Text of the given kind. The check applies at load if nothing is to be filled in. */
    public static Shape<Deferred> shape(String description, Consumer<String> check) {
        Shape<String> written = Values.text(description).map(text -> {
            if (REFERENCE.matcher(text).replaceAll("").contains("${")) {
                throw new BadTextException(
                        "has a ${ that is not ${NAME}, ${NAME:-default} or ${file:path}. Write $${ for the characters themselves.");
            }
            if (!text.contains("${")) {
                check.accept(text);
            }
            return text;
        });
        return Shape.of(description, List.of(), (node, place, reading) -> {
            String text = written.read(node, place, reading);
            return text == null ? null : new Deferred(text, place);
        });
    }

    public static Shape<Deferred> shape(String description) {
        return shape(description, text -> {});
    }

    /** The value, or a {@link BadInputException} that names what is missing. */
    public String resolve(Path folder) {
        return REFERENCE.matcher(text).replaceAll(match -> Matcher.quoteReplacement(fill(match, folder)));
    }

    /** As {@link #resolve(Path)}, interpreted by a function that may throw {@link BadTextException}. */
    public <T> T resolve(Path folder, Function<String, T> interpret) {
        try {
            return interpret.apply(resolve(folder));
        } catch (BadTextException e) {
            throw mistake(String.valueOf(e.getMessage()));
        }
    }

    /** Whether both are written alike, and so have the same value. */
    public boolean sameAs(Deferred other) {
        return text.equals(other.text);
    }

    private String fill(MatchResult match, Path folder) {
        if (match.group(1) != null) {
            try {
                return Files.readString(folder.resolve(match.group(1))).strip();
            } catch (IOException e) {
                throw mistake(String.valueOf(
                        BadInputException.of(match.group(1), "read", e).getMessage()));
            }
        }
        if (match.group(2) == null) {
            return "${";
        }
        String value = Optional.ofNullable(System.getenv(match.group(2)))
                .filter(set -> !set.isEmpty())
                .orElse(match.group(3));
        if (value == null) {
            throw mistake("the environment variable " + match.group(2)
                    + " is not set. Set it, or give a default like ${" + match.group(2) + ":-value}.");
        }
        return value;
    }

    private BadInputException mistake(String cause) {
        return new BadInputException("Line " + place.line() + " of the plant file, " + place.path() + ": " + cause);
    }

    @Override
    public String toString() {
        return "(hidden)";
    }
}
