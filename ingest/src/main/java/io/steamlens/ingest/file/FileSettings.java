package io.steamlens.ingest.file;

import io.steamlens.analytics.config.Groups;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Shape;
import io.steamlens.analytics.config.Values;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** What the user has said about the files, as written and found valid. */
public record FileSettings(Map<Setting, List<String>> said) {
    public static final FileSettings NONE = new FileSettings(Map.of());

    /** The plant file's {@code files} group. */
    public static Shape<FileSettings> shape() {
        Map<Setting, Key<List<String>>> keys = new EnumMap<>(Setting.class);
        for (Setting setting : Setting.values()) {
            Shape<String> one = Values.text().map(setting::checked);
            keys.put(
                    setting,
                    Key.optional(
                            setting.key(),
                            setting.repeatable()
                                    ? Groups.either(one.map(List::of), Groups.listOf(one))
                                    : one.map(List::of),
                            setting.description().replace("Repeat it", "Give a list")));
        }
        return Groups.of(List.<Key<?>>copyOf(keys.values())).map(group -> {
            Map<Setting, List<String>> said = new EnumMap<>(Setting.class);
            keys.forEach((setting, key) -> group.find(key).ifPresent(texts -> said.put(setting, texts)));
            return new FileSettings(said);
        });
    }

    /** These, and for the rest the others. */
    public FileSettings over(FileSettings others) {
        Map<Setting, List<String>> both = new EnumMap<>(Setting.class);
        both.putAll(others.said);
        both.putAll(said);
        return new FileSettings(both);
    }

    List<String> all(Setting setting) {
        return said.getOrDefault(setting, List.of());
    }

    Optional<String> one(Setting setting) {
        return all(setting).stream().findFirst();
    }

    boolean has(Setting setting) {
        return said.containsKey(setting);
    }

    <E extends Enum<E>> Optional<E> choice(Setting setting, Class<E> type) {
        return one(setting).map(text -> Enum.valueOf(type, text.toUpperCase(Locale.ROOT)));
    }
}
