package io.steamlens.service.plantfile;

import io.steamlens.analytics.model.plant.Tag;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Adds keys to the tags in a plant file's text, and leaves all the rest, comments too, as it is. */
public final class TagEdits {
    private TagEdits() {}

    /** The new text, and the tags that were changed. One that is written in some unusual way is not among them. */
    public record Edited(String text, List<String> tags) {}

    /** The further keys are by the tags' names, and each is YAML. */
    public static Edited add(PlantFile file, String text, Map<String, List<String>> keys) {
        List<String> lines = new ArrayList<>(List.of(text.split("\n", -1)));
        List<String> done = new ArrayList<>();
        List<Tag> lastFirst = new ArrayList<>(file.plant().tags());
        Collections.reverse(lastFirst);
        Map<Integer, Long> tagsOnLine = lastFirst.stream()
                .collect(Collectors.groupingBy(tag -> tag.place().line(), Collectors.counting()));
        for (Tag tag : lastFirst) {
            List<String> more = keys.get(tag.name());
            if (more != null
                    && tagsOnLine.getOrDefault(tag.place().line(), 0L) == 1
                    && addTo(lines, tag.place().line() - 1, more)) {
                done.add(tag.name());
            }
        }
        return new Edited(String.join("\n", lines), done);
    }

    private static boolean addTo(List<String> lines, int at, List<String> keys) {
        Matcher inBraces = Pattern.compile(
                        "(\\s+(?:'[^']*'|\"[^\"]*\"|[^'\"{]+?):\\s*\\{.*?)\\s*,?\\s*(}\\s*(?:#.*)?\r?)")
                .matcher(lines.get(at));
        if (inBraces.matches()) {
            lines.set(at, inBraces.group(1) + ", " + String.join(", ", keys) + inBraces.group(2));
            return true;
        }
        Optional<String> firstKey = lines.stream()
                .skip(at + 1L)
                .filter(line -> !line.isBlank() && !line.strip().startsWith("#"))
                .findFirst();
        if (!lines.get(at).matches("(?s).*:\\s*(#.*)?") || firstKey.isEmpty()) {
            return false;
        }
        String indent = firstKey.get()
                .substring(
                        0,
                        firstKey.get().length() - firstKey.get().stripLeading().length());
        lines.addAll(
                at + 1,
                keys.stream()
                        .map(key -> indent + key + (lines.get(at).endsWith("\r") ? "\r" : ""))
                        .toList());
        return true;
    }
}
