package io.steamlens.analytics.model.alert;

import java.time.Duration;

/**
 * A condition that an asset kind can raise, with its default settings.
 *
 * @param tolerance a fraction whose meaning the description gives; NaN if the condition has none
 */
public record ConditionType(String name, Severity severity, Duration delay, double tolerance, String description) {
    /** A warning after five minutes. */
    public static ConditionType warning(String name, double tolerance, String description) {
        return new ConditionType(name, Severity.WARNING, Duration.ofMinutes(5), tolerance, description);
    }

    public static ConditionType warning(String name, String description) {
        return warning(name, Double.NaN, description);
    }

    public ConditionType after(Duration otherDelay) {
        return new ConditionType(name, severity, otherDelay, tolerance, description);
    }

    public ConditionType as(Severity otherSeverity) {
        return new ConditionType(name, otherSeverity, delay, tolerance, description);
    }
}
