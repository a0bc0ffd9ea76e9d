package io.steamlens.analytics.model.alert;

import io.steamlens.analytics.config.Groups;
import io.steamlens.analytics.config.Key;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.config.Values;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The alert settings that apply to one asset. The most specific wins: asset before plant, condition before all. */
public final class AlertRules {
    public static final AlertRules DEFAULTS = new AlertRules(List.of());

    private static final Key<Long> DELAY = Key.optional(
            "delay", Values.millis(), "How long a condition must last to be raised, and be gone to clear.");
    private static final Key<Double> TOLERANCE =
            Key.optional("tolerance", Values.fraction(), "The deviation to accept on top of the uncertainty.");
    private static final Key<Severity> SEVERITY =
            Key.optional("severity", Values.choice(Severity.class), "How soon someone should act.");
    private static final Key<Boolean> ENABLED =
            Key.optional("enabled", Values.flag(), "False switches the alerts off.");

    /** The settings, which can stand alone or under a condition's name. */
    public static final List<Key<?>> KEYS = List.of(DELAY, TOLERANCE, SEVERITY, ENABLED);

    private final List<Settings> layers;

    private AlertRules(List<Settings> layers) {
        this.layers = layers;
    }

    /** The {@code alerts} key of a plant or an asset that can raise these conditions. */
    public static Key<Settings> key(List<ConditionType> conditions) {
        List<Key<?>> keys = new ArrayList<>(KEYS);
        conditions.stream()
                .map(ConditionType::name)
                .distinct()
                .map(AlertRules::conditionKey)
                .forEach(keys::add);
        return Key.optional("alerts", Groups.of(keys), "Alert settings, for all conditions or under one's name.")
                .asTuning();
    }

    private static Key<Settings> conditionKey(String name) {
        return Key.optional(name, Groups.of(KEYS), "Settings for this condition alone.");
    }

    /** These rules, overridden by an {@code alerts} group. */
    public AlertRules under(Settings moreSpecific) {
        return new AlertRules(
                Stream.concat(Stream.of(moreSpecific), layers.stream()).toList());
    }

    public boolean enabled(ConditionType type) {
        return find(type, ENABLED).orElse(true);
    }

    /** The condition with the user's settings in place of its defaults. */
    public ConditionType apply(ConditionType type) {
        return layers.isEmpty()
                ? type
                : new ConditionType(
                        type.name(),
                        find(type, SEVERITY).orElse(type.severity()),
                        find(type, DELAY).map(Duration::ofMillis).orElse(type.delay()),
                        find(type, TOLERANCE).orElse(type.tolerance()),
                        type.description());
    }

    /** Likewise, but deaf to settings for all conditions, which are meant for faults and would make a remark chatter or page. */
    public ConditionType applyOwn(ConditionType type) {
        return own(type).apply(type);
    }

    /** Whether it is not switched off under its own name. */
    public boolean enabledByName(ConditionType type) {
        return own(type).enabled(type);
    }

    private AlertRules own(ConditionType type) {
        Key<Settings> own = conditionKey(type.name());
        return new AlertRules(
                layers.stream().flatMap(layer -> layer.find(own).stream()).toList());
    }

    private <T> Optional<T> find(ConditionType type, Key<T> key) {
        Key<Settings> own = conditionKey(type.name());
        return layers.stream()
                .flatMap(layer ->
                        layer.find(own).flatMap(settings -> settings.find(key)).or(() -> layer.find(key)).stream())
                .findFirst();
    }
}
